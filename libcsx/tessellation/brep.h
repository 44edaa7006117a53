#pragma once

/* The faces of a model, repaired (stage 1) and sewn (stage 2) into a boundary representation.
 * Everything refers to everything else by index. */

#include "base/disjoint-sets.h"
#include "model/job.h"
#include "tessellation/inventory.h"
#include "tessellation/sheet.h"

#include <csx/mesh.h>

/* One patch's use of an edge. */
typedef struct {
  CsxTrace trace;
  guint32 patch;
  guint32 partner;    /* the side that it is sewn to, or CSX_NO_INDEX */
  gboolean aligned;   /* the two run the same way */
  gboolean was_split; /* by sewing */
  double gap;         /* between the two */
} CsxSide;

/* A smooth part of a face, on the left of its sides. */
typedef struct {
  guint32 face;
  CsxIndexArray sides;
  CsxRect cell;
} CsxPatch;

typedef struct {
  CsxSheet sheet;
  CsxItem *item;
  guint32 first_patch, n_patches;
  guint32 shell;
  gboolean flipped; /* its front in the shell is against Su × Sv */
} CsxBrepFace;

/* Faces that hang together by their edges. */
typedef struct {
  CsxIndexArray faces;
  gboolean closed;
  double open_length;   /* of its free sides */
  guint32 around;       /* the shell that it is a void in, or CSX_NO_INDEX */
  CsxAccuracy accuracy; /* that of its part, or finer if it is small */
} CsxShell;

typedef struct {
  const CsxJob *job;
  CsxInventory *inventory;
  CsxCutRule cut;
  CsxBudget curve_points;        /* of trims and wires, which a short file may wind without end */
  CSX_ARRAY (CsxBrepFace) faces; /* part by part */
  CSX_ARRAY (CsxPatch) patches;
  CSX_ARRAY (CsxSide) sides;
  CSX_ARRAY (CsxVec3) points; /* of the vertices */
  CSX_ARRAY (CsxShell) shells;
  CsxDisjointSets vertices; /* while sewing */
  /* While sewing: 2f stands for face f seen from Su × Sv, and 2f + 1 for its other side. */
  CsxDisjointSets fronts;
} CsxBrep;

/* Also gives the items of the faces their boxes. Fails as csx_brep_may_go_on() does. */
gboolean csx_brep_init (CsxBrep *self, CsxInventory *inventory, const CsxJob *job, CsxCutRule cut,
                        GError **error);

/* Fails if the job is cancelled, or its curves have taken too many points. */
gboolean csx_brep_may_go_on (const CsxBrep *self, GError **error);
void csx_brep_clear (CsxBrep *self);

/* Gives each part and each shell its own accuracy. */
void csx_brep_resolve_accuracy (CsxBrep *self, const CsxAccuracy *accuracy);

/* Records that the faces of two sewn sides have one front. If they are known to disagree already,
 * as on a one-sided shell, nothing changes. */
void csx_brep_join_fronts (CsxBrep *self, const CsxSide *side);

/* Sews the sides from @first_side on, which are those of one part. */
void csx_brep_sew (CsxBrep *self, guint32 first_side, const CsxDistances *distances);

/* Adds notes on repairs, lost faces, open edges and the widest gap to the job's report. */
void csx_brep_report (const CsxBrep *self);

static inline CsxBrepFace *
csx_brep_face_of (const CsxBrep *self, const CsxSide *side)
{
  return &self->faces.at[self->patches.at[side->patch].face];
}

static inline gboolean
csx_side_is_free (const CsxSide *side)
{
  return side->partner == CSX_NO_INDEX && !side->trace.collapsed;
}

static inline const CsxAccuracy *
csx_brep_accuracy_of (const CsxBrep *self, const CsxBrepFace *face)
{
  return &self->shells.at[face->shell].accuracy;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxBrep, csx_brep_clear)
