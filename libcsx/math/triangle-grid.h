#pragma once

#include <csx/box.h>

/* Triangles in a plane, sorted into the cells of a grid so that the one under a point is found in
 * constant time. Borrows its arrays. */
typedef struct {
  const CsxVec2 *vertices;
  const guint32 *indices;
  gsize n_triangles;
  CsxRect bounds;
  guint side;    /* cells along each axis */
  gsize *starts; /* side² + 1 offsets into members */
  guint32 *members;
} CsxTriangleGrid;

void csx_triangle_grid_init (CsxTriangleGrid *self, const CsxVec2 *vertices, const guint32 *indices,
                             gsize n_triangles);
void csx_triangle_grid_clear (CsxTriangleGrid *self);

/* The triangles that may hold @point. */
const guint32 *csx_triangle_grid_near (const CsxTriangleGrid *self, CsxVec2 point, gsize *count);

/* Whether a triangle holds @point, on its border too. */
gboolean csx_triangle_grid_contains (const CsxTriangleGrid *self, CsxVec2 point);

/* The triangle that holds @point, or else one that is near it. */
gsize csx_triangle_grid_find (const CsxTriangleGrid *self, CsxVec2 point);

/* Twice the area, positive if the corners run anticlockwise. */
static inline double
csx_triangle_area2 (CsxVec2 a, CsxVec2 b, CsxVec2 c)
{
  return csx_vec2_cross (csx_vec2_sub (b, a), csx_vec2_sub (c, a));
}

/* The shares of @a, @b and @c in @point. */
static inline CsxVec3
csx_barycentric (CsxVec2 a, CsxVec2 b, CsxVec2 c, CsxVec2 point)
{
  const double area = csx_triangle_area2 (a, b, c);
  return csx_vec3 (csx_triangle_area2 (point, b, c) / area, csx_triangle_area2 (a, point, c) / area,
                   csx_triangle_area2 (a, b, point) / area);
}
