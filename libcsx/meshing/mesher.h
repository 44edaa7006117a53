#pragma once

/* Meshes one part, and only reads its topology. Each pair of sewn sides is sampled once, as a
 * strand (strands.c), and each patch filled with triangles that end on exactly its strands (fill.c,
 * refine.c). So a closed shell gives a closed mesh (shell-mesh.c). Where that is unsound, its
 * patches are filled more finely, and what is left is mended (soundness.c). For shaped triangles,
 * lean ones are made first, and only show the sizes (sizing.c). */

#include "math/triangulation.h"
#include "meshing/faults.h"
#include "meshing/spacing.h"
#include "model/mesh-private.h"
#include "topology/topology.h"

/* A point of a strand. Index 0 is for the side that the strand follows, 1 for its partner. */
typedef struct {
  CsxVec3 position;
  guint32 vertex; /* among the mesher's points; CSX_NO_INDEX until it is numbered */
  double t[2];
  CsxSurfacePoint on[2]; /* on a flat patch, at most the (u, v) is set */
} CsxStrandPoint;

/* The polyline that a side and its partner share. */
typedef struct {
  guint32 sides[2]; /* the second is CSX_NO_INDEX if the first is free */
  CSX_ARRAY (CsxStrandPoint) points;
} CsxStrand;

/* The part of a strand between one point and the next. */
typedef struct {
  guint32 strand, index;
} CsxSegment;

typedef CSX_ARRAY (CsxSegment) CsxSegmentArray;

typedef struct {
  CsxSurfacePoint at;
  guint32 vertex; /* among the mesher's points; CSX_NO_INDEX inside the patch */
  gboolean on_pole;
} CsxFillVertex;

typedef CSX_ARRAY (CsxFillVertex) CsxFillVertexArray;

/* A patch with its triangles, which are anticlockwise about Su × Sv. */
typedef struct {
  CsxTerrain terrain;
  CsxSpacing spacing;
  const CsxSizeField *sizes; /* NULL for lean triangles */
  CsxFillVertexArray vertices;
  CsxIndexArray corners;
  double deviation;
  CsxVec3 worst_place;
  CsxSegmentArray culprits; /* to be split, since the boundary crossed itself */
  /* Where its triangles crossed others, lean ones must have a point, and shaped ones be smaller. */
  CSX_ARRAY (CsxSurfacePoint) pins;
  CsxSizeSources pinches;
  guint attempts;
  gboolean is_cleared; /* its triangles were found sound, and have not changed since */
  gboolean is_filled, crosses_itself;
  const char *failure; /* why it has no triangles, or NULL */
} CsxFill;

/* What the meshers of all parts share. */
typedef struct {
  CsxJob job;
  const CsxTopology *topology;
  CsxBudget foreseen, made;  /* triangles, counted roughly */
  CsxTriangulation *scratch; /* one for each thread */
} CsxMeshing;

/* What meshing a part has to tell. */
typedef struct {
  CsxReport *notes;
  CsxNode *worst_face; /* where the deviation is greatest */
  double deviation;
  CsxVec3 worst_place;
} CsxMeshOutcome;

/* Where the triangles of two faces meet. */
typedef struct {
  CsxNode *faces[2];
  CsxVec3 place;
  const char *verb; /* what the first does to the second */
} CsxMeeting;

/* The mesh of a shell, while it is made sound. */
typedef struct {
  CsxMesh *mesh; /* NULL if it has no triangles */
  CsxTriangles
      triangles;         /* with a run for each patch; the corners are there only during a search */
  CsxIndexArray patches; /* by run */
  CsxFaults faults;
  double moved;       /* by mending crossings; negative if nothing was mended */
  guint32 n_branches; /* when its faults were first blamed */
  gboolean is_done;
  CsxMeeting
      clash; /* of exact faces, so that no mesh of them is sound; without faces if there is none */
} CsxShellMesh;

typedef struct {
  CsxMeshing *meshing;
  guint32 part;
  const CsxBrep *brep;
  CsxAccuracy *accuracies; /* by shell */
  CsxFill *fills;          /* by patch */
  CsxSizeField *sizes;     /* by shell, or NULL */
  CsxShellMesh *shells;
  CsxDisjointSets welded; /* of points; each belongs to one shell, so threads can share it */
  CSX_ARRAY (CsxStrand) strands;
  guint32 *strand_of_side;
  CSX_ARRAY (CsxVec3) points; /* the junctions, and then the inner points of strands */
} CsxMesher;

/* Meshing a part takes these steps. Each does little once the work is stopped. */

/* Makes lean triangles, or enough of them to choose the sizes of shaped ones by. */
void csx_mesher_begin (CsxMesher *self, CsxMeshing *meshing, guint32 part,
                       const CsxAccuracy *accuracy);

/* sizing.c. Counts the shaped triangles to come as foreseen. */
void csx_mesher_forecast_shaped (CsxMesher *self);

/* Gives the items of the part's faces their replacements. */
void csx_mesher_finish (CsxMesher *self, CsxMeshOutcome *outcome);
void csx_mesher_clear (CsxMesher *self);

static inline gboolean
csx_meshing_may_go_on (const CsxMeshing *self)
{
  return csx_budget_holds (&self->foreseen) && csx_budget_holds (&self->made) &&
         !g_cancellable_is_cancelled (self->job.cancellable);
}

/* Counts triangles against the budget, and returns whether to go on. */
static inline gboolean
csx_mesher_spend (CsxMesher *self, double n_triangles)
{
  csx_budget_spend (&self->meshing->made, n_triangles);
  return csx_meshing_may_go_on (self->meshing);
}

/* sizing.c. Sets the sizes, from the lean triangles. */
void csx_mesher_find_sizes (CsxMesher *self);

/* narrows.c. For the patch with this number. */
void csx_mesher_size_narrows (const CsxMesher *self, guint32 number, CsxSizeSources *sources);

/* strands.c */

void csx_mesher_sample_strand (CsxMesher *self, CsxStrand *strand);

/* Adds a point in the middle of a segment. */
void csx_mesher_split_segment (const CsxMesher *self, CsxSegment segment);

/* fill.c. Sets the triangles, or else the culprits while more attempts are allowed. */
void csx_mesher_fill_patch (CsxMesher *self, guint32 patch, CsxTriangulation *triangulation);

/* refine.c. Adds vertices until the triangles of a labelled triangulation keep the accuracy. The
 * fill's vertices are those of the triangulation. */
void csx_mesher_refine (CsxMesher *self, CsxFill *fill, CsxTriangulation *triangulation);

/* shell-mesh.c */

/* Makes the mesh of each shell that is not done, and finds its faults. */
void csx_mesher_gather_shells (CsxMesher *self);

/* Whether a triangle of a fill has two corners at one vertex, and so is in no mesh. */
gboolean csx_mesher_is_collapsed (CsxMesher *self, const CsxFill *fill, guint32 triangle);

/* Each mesh comes to stand in for its first face. Notes the faces that have no triangles. */
void csx_mesher_place_meshes (CsxMesher *self, CsxReport *notes);

/* soundness.c */

/* In the shell with this number. */
void csx_mesher_find_faults (const CsxMesher *self, guint32 number);

/* How far mending may move a point of a shell. */
double csx_mesher_get_leeway (const CsxMesher *self, guint32 shell);

CsxMeeting csx_shell_mesh_describe (const CsxShellMesh *self, const CsxTrianglePair *pair,
                                    const char *verb);

/* Mends the faults that are left, and notes those that resist. */
void csx_mesher_mend_shells (CsxMesher *self, CsxReport *notes);

/* fault-blame.c. Gives the fills at faults their culprits and pins. A shell for which none would
 * help is done. */
void csx_mesher_blame_faults (CsxMesher *self);

static inline void
csx_mesh_get_pair (const CsxMesh *mesh, const CsxTrianglePair *pair, guint32 corners[6])
{
  for (guint i = 0; i < 6; i++)
    corners[i] = mesh->corners[3 * (i < 3 ? pair->first : pair->second) + i % 3].position;
}
