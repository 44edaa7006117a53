#pragma once

/* Closes the holes of meshes, whether they were read or made. holes.c finds the rings of open edges
 * and joins the caps on; caps.c makes one cap. */

#include "base/array.h"
#include "model/job.h"
#include "model/mesh-private.h"

#include <csx/model.h>

/* A ring of positions, in the direction that its cap's triangles run. */
typedef struct {
  CsxIndexArray positions;
  CsxVec3 area; /* twice the vector area */
  CsxBox box;
  guint32 part, shell; /* of a polygon beside it */
  guint32 outer;       /* the ring in whose cap it is an island, or CSX_NO_INDEX */
} CsxHole;

typedef struct {
  CSX_ARRAY (CsxVec3) positions; /* the mesh's, and then those of caps */
  CsxIndexArray corners;         /* of all caps */
  GHashTable *chords;            /* the edges that join two positions on rings, by csx_edge_key() */
  double edge_length;            /* of shaped triangles, or 0 */
} CsxCapping;

static inline gint64
csx_edge_key (guint32 a, guint32 b)
{
  return (gint64) ((guint64) MIN (a, b) << 32 | MAX (a, b));
}

/* caps.c. Whether @inner is an island in the plane of @outer. */
gboolean csx_capping_encloses (const CsxCapping *self, const CsxHole *outer, const CsxHole *inner);

/* caps.c. Appends triangles that span the first of @holes. The others are its islands. */
void csx_capping_add_cap (CsxCapping *self, const CsxHole *const *holes, guint count);

/* holes.c. Takes a model of meshes, and gives one with caps; or NULL if those would pass the limit
 * on triangles. Notes each cap, and what is left open. */
CsxModel *csx_job_fill_holes (const CsxJob *job, CsxModel *meshes);
