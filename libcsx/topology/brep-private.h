#pragma once

/* A boundary representation has two levels. Users see vertices, edges and faces. Below those lie
 * junctions, sides and patches: the same, cut further along seams and creases, so that each patch
 * is smooth and plainly bounded in (u, v). Meshing and measuring work on the lower level.
 *
 * Once its builder has finished, nothing changes it. */

#include "base/disjoint-sets.h"
#include "repair/sheet.h"

#include <csx/brep.h>

/* What the model states of a face. A boundary representation holds as long as this does. */
typedef struct {
  CsxFace *face;
  const CsxNode *group; /* the nearest one above it; only compared */
  guint32 solid;        /* a number for the solid group around it, or 0 */
  guint32 body;         /* likewise, but each void has one of its own */
  gboolean hidden;
  guint revision; /* of the face, its sense and all its geometry */
} CsxDeclaration;

/* What else decides the outcome of sewing. */
typedef struct {
  gboolean sew;      /* faces are joined even where the file does not say that they meet */
  double distance;   /* the widest gap to close, or 0 to follow the part's size */
  double resolution; /* the file's, or 0 */
} CsxSewingRules;

/* A trace, with its place in the topology. */
typedef struct {
  CsxTrace trace;
  guint32 patch;
  guint32 next;      /* in its patch's loop */
  guint32 partner;   /* the side that it is sewn to, or CSX_NO_INDEX */
  gboolean aligned;  /* the two run the same way */
  gboolean is_speck; /* collapsed by sewing, unlike a pole */
  double gap;        /* between it and its partner */
} CsxSide;

/* A smooth part of a face, on the left of its sides. Those stand loop by loop. */
typedef struct {
  guint32 face;
  guint32 first_side, n_sides;
  CsxRect cell;   /* the seams and creases around it; infinite where there are none */
  CsxRect bounds; /* of its probes */
} CsxPatch;

/* Where what the file declares was wrong. */
typedef enum {
  CSX_MEND_PARTED = 1 << 0,   /* of a face: an edge that it should share is not shared */
  CSX_MEND_JOINED = 1 << 1,   /* of a face in a solid: an edge that is not shared should be */
  CSX_MEND_TURNED = 1 << 2,   /* of a face: it looked the wrong way */
  CSX_MEND_NOT_VOID = 1 << 3, /* of a shell's first face: it is not inside its solid */
} CsxMends;

typedef struct {
  CsxBrepFace public;
  CsxSheet sheet; /* whose outlines have become patches */
  guint32 first_patch, n_patches;
  CsxMends mends;
} CsxFaceRecord;

typedef struct {
  CsxBrepUse public;
  guint32 first_side, n_sides; /* in `use_sides`, in the direction of their traces */
} CsxUseRecord;

typedef struct {
  CsxBrepShell public;
  guint32 first_face, n_faces; /* in `shell_faces` */
  double open_length;          /* of its free sides */
  CsxBox box;                  /* of its faces' sheets */
} CsxShellRecord;

struct _CsxBrep {
  GObject parent_instance;

  CsxNode *part;
  CsxSewingRules rules;
  CSX_ARRAY (CsxDeclaration) declarations; /* by face */
  CSX_ARRAY (CsxParamCurve *) kept;        /* those of each trim, or NULL: an edit may drop them */
  CsxDistances distances;

  CSX_ARRAY (CsxPatch) patches;  /* face by face */
  CSX_ARRAY (CsxSide) sides;     /* patch by patch */
  CSX_ARRAY (CsxVec3) junctions; /* each belongs to one shell */

  CSX_ARRAY (CsxBrepVertex) vertices;
  CSX_ARRAY (CsxBrepEdge) edges; /* each runs the way of the traces of its first use */
  CSX_ARRAY (CsxUseRecord) uses;
  CSX_ARRAY (CsxBrepLoop) loops;
  CSX_ARRAY (CsxFaceRecord) faces;
  CSX_ARRAY (CsxShellRecord) shells;
  CSX_ARRAY (CsxBrepSolid) solids;
  CsxIndexArray use_sides, shell_faces;
  guint32 n_open_edges;
};

/* Run a pointer over the sides of a patch, the patches of a face, or the numbers of a shell's
 * faces. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define CSX_FOREACH_IN(Type, item, array, first, count)                                            \
  for (Type *item = (count) ? &(array).at[first] : NULL;                                           \
       item && item < &(array).at[first] + (count); item++)
#define csx_patch_foreach_side(side, brep, patch)                                                  \
  CSX_FOREACH_IN (const CsxSide, side, (brep)->sides, (patch)->first_side, (patch)->n_sides)
#define csx_face_foreach_patch(patch, brep, face)                                                  \
  CSX_FOREACH_IN (const CsxPatch, patch, (brep)->patches, (face)->first_patch, (face)->n_patches)
#define csx_shell_foreach_face(number, brep, shell)                                                \
  CSX_FOREACH_IN (const guint32, number, (brep)->shell_faces, (shell)->first_face, (shell)->n_faces)
#define csx_use_foreach_side(number, brep, use)                                                    \
  CSX_FOREACH_IN (const guint32, number, (brep)->use_sides, (use)->first_side, (use)->n_sides)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline guint32
csx_brep_face_number (const CsxBrep *self, const CsxSide *side)
{
  return self->patches.at[side->patch].face;
}

static inline const CsxFaceRecord *
csx_brep_face_of (const CsxBrep *self, const CsxSide *side)
{
  return &self->faces.at[csx_brep_face_number (self, side)];
}

/* The number of a shell's first face, which stands for it where all are declared alike. */
static inline guint32
csx_brep_first_face (const CsxBrep *self, const CsxShellRecord *shell)
{
  return self->shell_faces.at[shell->first_face];
}

/* Each side's probes lie elsewhere in memory. A pass over the sides in their order, which reads
 * little but their ends, asks for those of a later one meanwhile. */
static inline void
csx_brep_look_ahead (const CsxBrep *self, guint32 side)
{
  const guint32 later = side + 12;

  if (later < self->sides.len) {
    __builtin_prefetch (csx_trace_end (&self->sides.at[later].trace, 0));
    __builtin_prefetch (&csx_trace_end (&self->sides.at[later].trace, 1)->point);
  }
}

static inline gboolean
csx_side_is_free (const CsxSide *side)
{
  return side->partner == CSX_NO_INDEX && !side->trace.collapsed;
}

/* brep.c. Roughly, from its probes and the stretch at its centre. */
double csx_brep_estimate_area (const CsxBrep *self, const CsxFaceRecord *face);

/* edges.c. Whether the face goes on beyond the side, which is then a seam or a crease. */
gboolean csx_brep_is_inner (const CsxBrep *self, const CsxSide *side);

/* edge-curves.c. A new curve along sides that follow each other: the file's own if that serves, or
 * else one within @tolerance. */
CsxParamCurve *csx_brep_make_curve (const CsxBrep *self, const guint32 *sides, guint32 count,
                                    double tolerance);

/* edge-curves.c. A point about halfway along an edge, and the length of its probes' polyline. */
CsxVec3 csx_brep_get_edge_middle (const CsxBrep *self, const CsxBrepEdge *edge);
double csx_brep_estimate_edge_length (const CsxBrep *self, const CsxBrepEdge *edge);

/* brep-report.c. Adds notes on repairs and lost faces. */
void csx_brep_report (const CsxBrep *self, CsxReport *report);

/* brep-report.c. Leaves out those that are marked in @is_met, which may be NULL. */
void csx_brep_report_open_edges (const CsxBrep *self, const guint8 *is_met, CsxReport *report);
