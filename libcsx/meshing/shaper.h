#pragma once

/* Fills a patch with nearly equilateral triangles. They are joined in the filler's plane, but
 * measured in space. Each pole gets a ring of points (shaped-poles.c), a front advances from the
 * boundary (shaped-front.c), and flips and moves even out the rest (shaped-polish.c). */

#include "meshing/filler.h"

/* What shaping knows of a vertex, besides what the fill does. */
typedef struct {
  CsxVec3 dx, dy; /* how its point moves in space with its place in the plane */
  double size;    /* of the edges around it */
  guint32 source; /* of that size, as a hint */
} CsxShapedVertex;

typedef struct {
  CsxFiller *filler;
  CsxFill *fill;
  CsxTriangulation *triangulation;
  CSX_ARRAY (CsxShapedVertex) vertices;
  CsxSizeField pinches;
  guint32 first_inner; /* the vertices from this one on may move */
} CsxShaper;

/* The surface at a place in the plane. */
typedef struct {
  CsxVec2 place;
  CsxTangents tangents;
} CsxSpot;

/* shaped-fill.c */

CsxSpot csx_shaper_find_spot (const CsxShaper *self, CsxVec2 place);
CsxSurfacePoint csx_shaper_lift (const CsxShaper *self, const CsxSpot *spot);

/* Whether a new point keeps its distance from the corners of a triangle, and from the boundary. */
gboolean csx_shaper_is_clear (const CsxShaper *self, CsxVec3 point, guint32 triangle, double size);

/* Inserts a spot at the half-edge that was found for it, or with @splits on that half-edge. Returns
 * the new vertex, or 0. */
guint32 csx_shaper_insert (CsxShaper *self, const CsxSpot *spot, guint32 edge, gboolean splits);

/* shaped-poles.c. Inserts the rings, and measures each pole as its ring is. */
void csx_shaper_ring_poles (CsxShaper *self);

/* shaped-front.c */

/* Whether to flip, by the circle in the surface's metric at p. It is a `CsxFlipRule`. */
gboolean csx_shaper_is_in_circle (guint32 a, guint32 b, guint32 p, guint32 q, gconstpointer shaper);

/* Adds vertices until all triangles are about their size. FALSE if the work was stopped. */
gboolean csx_shaper_advance (CsxShaper *self);

/* shaped-polish.c */

/* Whether to flip, by the shape in space. It is a `CsxFlipRule`. */
gboolean csx_shaper_is_better_flipped (guint32 a, guint32 b, guint32 p, guint32 q,
                                       gconstpointer shaper);

/* Improves the triangles around the vertices from @first on. */
void csx_shaper_polish (CsxShaper *self, guint32 first);

static inline CsxVec3
csx_shaper_point (const CsxShaper *self, guint32 vertex)
{
  return self->fill->vertices.at[vertex].at.point;
}

/* Whether two vertices are one in space, as on a pole. */
static inline gboolean
csx_shaper_are_one (const CsxShaper *self, guint32 a, guint32 b)
{
  const guint32 point = self->fill->vertices.at[a].vertex;
  return point != CSX_NO_INDEX && point == self->fill->vertices.at[b].vertex;
}

/* The next half-edge that starts at the same vertex, anticlockwise. */
static inline guint32
csx_shaper_turn (const CsxShaper *self, guint32 edge)
{
  return self->triangulation->edges.at[csx_half_edge_previous (edge)].twin;
}

static inline gboolean
csx_shaper_is_inside (const CsxShaper *self, guint32 edge)
{
  return self->triangulation->triangles.at[edge / 3].winding > 0;
}
