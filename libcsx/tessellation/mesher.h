#pragma once

/* Stages 3 and 4: the edges of a boundary representation are sampled (edges.c), and its patches
 * filled with triangles (fill.c, refine.c). Stage 5 then makes oriented meshes (shell-mesh.c). */

#include "math/triangulation.h"
#include "tessellation/brep.h"
#include "tessellation/spacing.h"

/* A vertex of an edge. Index 0 is for the side that the edge follows, 1 for its partner. */
typedef struct {
  CsxVec3 position;
  guint32 vertex; /* CSX_NO_INDEX until it is numbered */
  double t[2];
  CsxSurfacePoint on[2]; /* on a flat patch, at most the (u, v) is set */
} CsxEdgePoint;

typedef struct {
  guint32 sides[2]; /* the second is CSX_NO_INDEX on an open edge */
  CSX_ARRAY (CsxEdgePoint) points;
} CsxEdge;

/* The part of an edge between one point and the next. */
typedef struct {
  guint32 edge, index;
} CsxSegment;

typedef CSX_ARRAY (CsxSegment) CsxSegmentArray;

typedef struct {
  CsxSurfacePoint at;
  guint32 vertex; /* in the boundary representation; CSX_NO_INDEX inside the patch */
  gboolean on_pole;
} CsxFillVertex;

typedef CSX_ARRAY (CsxFillVertex) CsxFillVertexArray;

/* A patch with its triangles, which are anticlockwise about Su × Sv. */
typedef struct {
  CsxTerrain terrain;
  CsxSpacing spacing;
  CsxFillVertexArray vertices;
  CsxIndexArray corners;
  double deviation;
  CsxVec3 worst_place;
  CsxSegmentArray culprits; /* to be split, since the boundary crossed itself */
  guint attempts;
  gboolean is_filled, crosses_itself;
  const char *failure; /* why it has no triangles, or NULL */
} CsxFill;

typedef struct {
  CsxBrep *brep;
  CsxFill *fills; /* one for each patch */
  CSX_ARRAY (CsxEdge) edges;
  guint32 *edge_of_side;
  CsxTriangulation *scratch; /* one for each thread */
  CsxBudget triangles;       /* counted roughly */
} CsxMesher;

/* Runs stages 3 and 4. Fails if cancelled or over the triangle budget. */
gboolean csx_mesher_init (CsxMesher *self, CsxBrep *brep, GError **error);
void csx_mesher_clear (CsxMesher *self);

/* Counts triangles against the budget, and returns whether to go on. */
gboolean csx_mesher_spend (CsxMesher *self, double n_triangles);

static inline gboolean
csx_mesher_may_go_on (const CsxMesher *self)
{
  return csx_budget_holds (&self->triangles) &&
         !g_cancellable_is_cancelled (self->brep->job->cancellable);
}

void csx_set_budget_error (GError **error, guint64 max_triangles);

void csx_mesher_sample_edge (CsxMesher *self, CsxEdge *edge);

/* Adds a point in the middle of a segment. */
void csx_mesher_split_segment (const CsxMesher *self, CsxSegment segment);

/* Sets the triangles, or else the culprits while more attempts are allowed. */
void csx_mesher_fill_patch (CsxMesher *self, guint32 patch, CsxTriangulation *triangulation);

/* Adds vertices until the triangles of a labelled triangulation keep the accuracy. The fill's
 * vertices are those of the triangulation. */
void csx_mesher_refine (CsxMesher *self, CsxFill *fill, CsxTriangulation *triangulation);

/* Makes a mesh of each shell, or NULL where it has no triangles, and settles which way it faces. */
GPtrArray *csx_mesher_make_meshes (CsxMesher *self);

/* Turns the closed meshes outward and the voids among them inward, and their faces with them. */
void csx_brep_orient_closed (CsxBrep *self, GPtrArray *meshes);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxMesher, csx_mesher_clear)
