#include "math/triangle-grid.h"

/* How far a barycentric coordinate may fall below zero by rounding. */
#define ROUNDING 1e-12

/* Long triangles lie in many cells. The grid is made coarser until they take no more than this. */
#define MAX_CELLS_PER_TRIANGLE 32

typedef struct {
  gsize x0, x1, y0, y1;
} Cells;

static gsize
cell_of (const CsxTriangleGrid *self, CsxInterval range, double t)
{
  const double place = (t - range.min) / csx_interval_length (range) * self->side;
  return place > 0 ? (gsize) MIN (place, self->side - 1) : 0;
}

static Cells
cells_of (const CsxTriangleGrid *self, gsize triangle)
{
  CsxRect box = csx_rect_empty ();
  for (guint k = 0; k < 3; k++)
    csx_rect_add (&box, self->vertices[self->indices[3 * triangle + k]]);
  return (Cells){ cell_of (self, self->bounds.u, box.u.min),
                  cell_of (self, self->bounds.u, box.u.max),
                  cell_of (self, self->bounds.v, box.v.min),
                  cell_of (self, self->bounds.v, box.v.max) };
}

static gsize
count_members (const CsxTriangleGrid *self)
{
  gsize total = 0;
  for (gsize i = 0; i < self->n_triangles; i++) {
    const Cells cells = cells_of (self, i);
    total += (cells.x1 - cells.x0 + 1) * (cells.y1 - cells.y0 + 1);
  }
  return total;
}

/* Counts the triangles of each cell, or with @fill lists them while counting down. */
static void
scatter (CsxTriangleGrid *self, gboolean fill)
{
  for (gsize i = self->n_triangles; i-- > 0;) {
    const Cells cells = cells_of (self, i);
    for (gsize y = cells.y0; y <= cells.y1; y++)
      for (gsize *start = self->starts + y * self->side, x = cells.x0; x <= cells.x1; x++)
        if (fill)
          self->members[--start[x]] = i;
        else
          start[x]++;
  }
}

void
csx_triangle_grid_init (CsxTriangleGrid *self, const CsxVec2 *vertices, const guint32 *indices,
                        gsize n_triangles)
{
  *self = (CsxTriangleGrid){
    vertices, indices, n_triangles, csx_rect_empty (), (guint) sqrt ((double) n_triangles / 2) + 1,
    NULL,     NULL
  };
  for (gsize i = 0; i < 3 * n_triangles; i++)
    csx_rect_add (&self->bounds, vertices[indices[i]]);
  while (count_members (self) > MAX_CELLS_PER_TRIANGLE * n_triangles)
    self->side /= 2;

  const gsize n_cells = (gsize) self->side * self->side;
  self->starts = g_new0 (gsize, n_cells + 1);
  scatter (self, FALSE);
  for (gsize i = 1; i <= n_cells; i++)
    self->starts[i] += self->starts[i - 1];
  self->members = g_new (guint32, self->starts[n_cells]);
  scatter (self, TRUE);
}

void
csx_triangle_grid_clear (CsxTriangleGrid *self)
{
  g_clear_pointer (&self->starts, g_free);
  g_clear_pointer (&self->members, g_free);
}

const guint32 *
csx_triangle_grid_near (const CsxTriangleGrid *self, CsxVec2 point, gsize *count)
{
  const gsize cell = cell_of (self, self->bounds.v, point.y) * self->side +
                     cell_of (self, self->bounds.u, point.x);
  *count = self->starts[cell + 1] - self->starts[cell];
  return self->members + self->starts[cell];
}

/* The least barycentric coordinate: negative outside. */
static double
depth_in (const CsxTriangleGrid *self, gsize triangle, CsxVec2 point)
{
  const guint32 *corner = self->indices + 3 * triangle;
  const CsxVec3 share = csx_barycentric (self->vertices[corner[0]], self->vertices[corner[1]],
                                         self->vertices[corner[2]], point);
  return csx_vec3_is_finite (share) ? MIN (share.x, MIN (share.y, share.z)) : -INFINITY;
}

gboolean
csx_triangle_grid_contains (const CsxTriangleGrid *self, CsxVec2 point)
{
  gsize count;
  const guint32 *near = csx_triangle_grid_near (self, point, &count);
  for (gsize i = 0; i < count; i++)
    if (depth_in (self, near[i], point) >= -ROUNDING)
      return TRUE;
  return FALSE;
}

gsize
csx_triangle_grid_find (const CsxTriangleGrid *self, CsxVec2 point)
{
  gsize count, best = 0;
  const guint32 *near = csx_triangle_grid_near (self, point, &count);
  double deepest = -INFINITY;
  for (gsize i = 0; i < (count ? count : self->n_triangles) && deepest < 0; i++) {
    const gsize triangle = count ? near[i] : i;
    const double depth = depth_in (self, triangle, point);
    if (depth > deepest) {
      deepest = depth;
      best = triangle;
    }
  }
  return best;
}
