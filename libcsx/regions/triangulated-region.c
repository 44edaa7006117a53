#include "regions/triangulated-region.h"
#include "base/array.h"

#include <stdlib.h>

CSX_DEFINE_KIND_TYPE (CsxTriangulatedRegion, csx_triangulated_region, CSX_TYPE_PARAM_REGION)

typedef struct {
  guint32 from, to;
  gboolean used;
} Edge;

static int
compare_edges (const void *first, const void *second)
{
  const Edge *a = first, *b = second;
  return a->from != b->from ? CSX_COMPARE (a->from, b->from) : CSX_COMPARE (a->to, b->to);
}

/* The sorted edges that no triangle runs along the other way. */
static GArray *
find_border_edges (const CsxTriangulatedRegion *self)
{
  const gsize count = self->indices.count;
  g_autofree Edge *edges = g_new (Edge, count);
  for (gsize i = 0; i < count; i++)
    edges[i] =
        (Edge){ self->indices.items[i], self->indices.items[i % 3 == 2 ? i - 2 : i + 1], FALSE };
  qsort (edges, count, sizeof *edges, compare_edges);

  GArray *border = g_array_new (FALSE, FALSE, sizeof (Edge));
  for (gsize i = 0; i < count; i++)
    if (!bsearch (&(Edge){ edges[i].to, edges[i].from, FALSE }, edges, count, sizeof *edges,
                  compare_edges))
      g_array_append_val (border, edges[i]);
  return border;
}

static Edge *
find_unused_from (GArray *edges, guint32 vertex)
{
  const gsize first = csx_count_before (edges->data, edges->len, sizeof (Edge),
                                        &(Edge){ .from = vertex }, compare_edges);

  for (gsize i = first; i < edges->len && g_array_index (edges, Edge, i).from == vertex; i++)
    if (!g_array_index (edges, Edge, i).used)
      return &g_array_index (edges, Edge, i);
  return NULL;
}

static GPtrArray *
get_borders (CsxParamRegion *region)
{
  const CsxTriangulatedRegion *self = CSX_TRIANGULATED_REGION (region);
  g_autoptr (GArray) edges = find_border_edges (self);
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (CsxVec2));
  GPtrArray *borders = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = 0; i < edges->len; i++) {
    Edge *edge = &g_array_index (edges, Edge, i);
    const guint32 start = edge->from;
    g_array_set_size (corners, 0);
    for (; edge && !edge->used;
         edge = edge->to == start ? NULL : find_unused_from (edges, edge->to)) {
      edge->used = TRUE;
      g_array_append_val (corners, self->vertices.items[edge->from]);
    }
    if (corners->len >= 3)
      csx_borders_add_polygon (borders, &g_array_index (corners, CsxVec2, 0), corners->len);
  }
  return borders;
}

static gboolean
contains (CsxParamRegion *region, double u, double v)
{
  return csx_triangle_grid_contains (&CSX_TRIANGULATED_REGION (region)->grid, csx_vec2 (u, v));
}

static void
get_bounds (CsxParamRegion *region, CsxRect *bounds)
{
  *bounds = CSX_TRIANGULATED_REGION (region)->grid.bounds;
}

static void
finalize (GObject *object)
{
  csx_triangle_grid_clear (&CSX_TRIANGULATED_REGION (object)->grid);
  csx_list_set (&CSX_TRIANGULATED_REGION (object)->indices, NULL, 0); /* no field of a triangle */
  G_OBJECT_CLASS (csx_triangulated_region_parent_class)->finalize (object);
}

static void
csx_triangulated_region_class_init (CsxTriangulatedRegionClass *klass)
{
  CsxParamRegionClass *region_class = CSX_PARAM_REGION_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = finalize;
  region_class->get_borders = get_borders;
  region_class->contains = contains;
  region_class->get_bounds = get_bounds;
}

static gboolean
prepare (gpointer region, GError **error)
{
  CsxTriangulatedRegion *self = region;
  const CsxVec2 *vertices = self->vertices.items;
  if (self->indices.count % 3 != 0)
    return csx_invalid (error, "each triangle needs three indices");

  double total = 0;
  for (guint32 *corner = self->indices.items; corner < self->indices.items + self->indices.count;
       corner += 3) {
    if (MAX (corner[0], MAX (corner[1], corner[2])) >= self->vertices.count)
      return csx_invalid (error, "an index is beyond the %zu vertices", self->vertices.count);
    const double area =
        csx_triangle_area2 (vertices[corner[0]], vertices[corner[1]], vertices[corner[2]]);
    total += fabs (area);
    if (area < 0) {
      const guint32 second = corner[1];
      corner[1] = corner[2];
      corner[2] = second;
    }
  }
  if (!isnormal (total))
    return csx_invalid (error, "the region has no area");
  csx_triangle_grid_init (&self->grid, vertices, self->indices.items, self->indices.count / 3);
  return TRUE;
}

static gboolean
prepare_triangle (gpointer region, GError **error)
{
  static const guint32 indices[] = { 0, 1, 2 };
  CsxTriangulatedRegion *self = region;
  if (self->vertices.count != 3)
    return csx_invalid (error, "a triangle has three corners");
  csx_list_set (&self->indices, indices, 3);
  return prepare (self, error);
}

const CsxKind csx_triangulated_region_kind = {
  .name = "triangulated-region",
  .summary = "Triangles in (u, v) that share their vertices",
  .get_type = csx_triangulated_region_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("vertices", UV, CSX_FIELD_LIST, CsxTriangulatedRegion, vertices, "Their (u, v)"),
      CSX_FIELD ("triangles", INTEGER, CSX_FIELD_LIST, CsxTriangulatedRegion, indices,
                 "Three vertices each, counted from 0")),
  .prepare = prepare,
};

const CsxKind csx_triangle_region_kind = {
  .name = "triangle-region",
  .summary = "A triangle in (u, v)",
  .get_type = csx_triangulated_region_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("corners", UV, CSX_FIELD_LIST, CsxTriangulatedRegion, vertices, "Three (u, v)")),
  .prepare = prepare_triangle,
};

/**
 * csx_triangle_region_new:
 * @a: a corner
 * @b: another
 * @c: the third
 * @error: where to report invalid data
 *
 * Makes a region of one triangle, which is a `CsxTriangulatedRegion`.
 *
 * Returns: (transfer full): the region, or %NULL with @error set
 */
CsxParamRegion *
csx_triangle_region_new (const CsxVec2 *a, const CsxVec2 *b, const CsxVec2 *c, GError **error)
{
  g_return_val_if_fail (a != NULL && b != NULL && c != NULL, NULL);

  const CsxVec2 corners[] = { *a, *b, *c };
  CsxTriangulatedRegion *self = csx_kind_begin (&csx_triangle_region_kind);
  csx_list_set (&self->vertices, corners, 3);
  return csx_kind_finish (self, error);
}

/**
 * csx_triangulated_region_new:
 * @vertices: (array length=n_vertices): their (u, v)
 * @n_vertices: the number of vertices
 * @indices: (array length=n_indices): three vertices per triangle, in either direction
 * @n_indices: the number of indices
 * @error: where to report invalid data
 *
 * Makes a region from triangles that do not overlap, and share the vertices where they meet.
 *
 * Returns: (transfer full): the region, or %NULL with @error set
 */
CsxParamRegion *
csx_triangulated_region_new (const CsxVec2 *vertices, gsize n_vertices, const guint32 *indices,
                             gsize n_indices, GError **error)
{
  CsxTriangulatedRegion *self = csx_kind_begin (&csx_triangulated_region_kind);
  csx_list_set (&self->vertices, vertices, n_vertices);
  csx_list_set (&self->indices, indices, n_indices);
  return csx_kind_finish (self, error);
}

/**
 * csx_triangulated_region_get_vertices:
 * @self: a region
 * @n_vertices: (out): the length of the array
 *
 * Returns: (array length=n_vertices) (transfer none): the vertices
 */
const CsxVec2 *
csx_triangulated_region_get_vertices (CsxTriangulatedRegion *self, gsize *n_vertices)
{
  g_return_val_if_fail (CSX_IS_TRIANGULATED_REGION (self) && n_vertices != NULL, NULL);

  *n_vertices = self->vertices.count;
  return self->vertices.items;
}

/**
 * csx_triangulated_region_get_indices:
 * @self: a region
 * @n_indices: (out): the length of the array
 *
 * Returns: (array length=n_indices) (transfer none): three vertices per triangle, anticlockwise
 */
const guint32 *
csx_triangulated_region_get_indices (CsxTriangulatedRegion *self, gsize *n_indices)
{
  g_return_val_if_fail (CSX_IS_TRIANGULATED_REGION (self) && n_indices != NULL, NULL);

  *n_indices = self->indices.count;
  return self->indices.items;
}
