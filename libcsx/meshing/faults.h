#pragma once

/* Finds what makes a mesh unsound: triangles without area, edges with more than two, and triangles
 * that meet where they should not. What is known of how runs of them were made spares most tests.
 */

#include "base/array.h"
#include "model/job.h"

#include <csx/box.h>

/* What is known of the triangles of a run among themselves. */
typedef enum {
  CSX_RUN_UNKNOWN,
  CSX_RUN_SMOOTH, /* they fill a region of one smooth surface, so two that face alike do not meet */
  CSX_RUN_FLAT,   /* they fill a region of a plane, and no two meet */
} CsxRunKind;

typedef struct {
  guint32 first, count;
  CsxRunKind kind;
  gboolean is_cleared; /* it is known to meet no other run that is */
} CsxTriangleRun;

typedef struct {
  const CsxVec3 *positions;
  guint32 n_positions;
  CsxIndexArray corners;
  CSX_ARRAY (CsxTriangleRun) runs; /* in order; without any, no crossings are sought */
  double margin;                   /* as in crossing.h */
} CsxTriangles;

typedef struct {
  guint32 first, second;
} CsxTrianglePair;

typedef CSX_ARRAY (CsxTrianglePair) CsxTrianglePairs;

typedef struct {
  CsxIndexArray slivers;  /* triangles that are flat, or far thinner than the margin */
  CsxIndexArray branches; /* corners at which a side starts that more than two triangles share */
  CsxTrianglePairs crossings; /* in a tangle, only some of them */
} CsxFaults;

void csx_triangles_find_faults (const CsxTriangles *self, const CsxJob *job, CsxFaults *faults);
void csx_triangles_clear (CsxTriangles *self);
void csx_faults_clear (CsxFaults *self);

gboolean csx_triangle_is_sliver (const CsxVec3 *positions, const guint32 corners[3], double margin);

/* crossings.c. @mates gives for each corner the other whose side runs along the same edge. */
void csx_triangles_find_crossings (const CsxTriangles *self, const guint32 *mates,
                                   const CsxJob *job, CsxTrianglePairs *crossings);

static inline guint32
csx_faults_count (const CsxFaults *self)
{
  return self->slivers.len + self->branches.len + self->crossings.len;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxTriangles, csx_triangles_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxFaults, csx_faults_clear)
