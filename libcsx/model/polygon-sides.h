#pragma once

#include "base/array.h"
#include "model/mesh-private.h"

/* A side of a polygon, between two positions of its mesh. */
typedef struct {
  guint32 from, to, element, part;
} CsxPolygonSide;

typedef CSX_ARRAY (CsxPolygonSide) CsxPolygonSides;

/* Appends the sides that have a length, part by part. In a mesh from a file, positions at one place
 * count as the first of them, since many files split their vertices along creases. */
void csx_mesh_gather_sides (CsxMesh *self, CsxPolygonSides *sides);

/* Sorts sides so that those along one edge stand together. */
void csx_sides_sort (CsxPolygonSides *sides);

/* How many sorted sides, from @first on, lie along the same edge. */
guint32 csx_sides_count_along (const CsxPolygonSides *sides, guint32 first);

/* Edges with more than two polygons pass, as where two closed bodies touch. */
gboolean csx_mesh_is_closed (CsxMesh *mesh);
