#include "surfaces/vertex-surface-private.h"

typedef CsxVec3List CsxVertexSurfacePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CsxVertexSurface, csx_vertex_surface, CSX_TYPE_PARAM_SURFACE)

gpointer
csx_vertex_surface_get_private (gpointer self)
{
  return csx_vertex_surface_get_instance_private (self);
}

static void
default_get_net (CsxVertexSurface *self, GArray *indices)
{
}

static void
finalize (GObject *object)
{
  csx_list_set (csx_net_points (object), NULL, 0);
  G_OBJECT_CLASS (csx_vertex_surface_parent_class)->finalize (object);
}

static void
csx_vertex_surface_class_init (CsxVertexSurfaceClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  klass->get_net = default_get_net;
}

static void
csx_vertex_surface_init (CsxVertexSurface *self)
{
}

gpointer
csx_vertex_surface_begin (const CsxKind *kind, const CsxVec3 *points, gsize n_points)
{
  gpointer self = csx_kind_begin (kind);
  csx_list_set (csx_net_points (self), points, n_points);
  return self;
}

gboolean
csx_prepare_grid (gpointer surface, guint columns, gsize *rows, GError **error)
{
  const gsize count = csx_net_points (surface)->count;
  if (columns < 2 || count % columns != 0 || count / columns < 2)
    return csx_invalid (error, "%zu points make no grid of %u columns and at least 2 × 2", count,
                        columns);
  *rows = count / columns;
  return TRUE;
}

void
csx_net_add_grid (GArray *indices, gsize columns, gsize rows)
{
  for (gsize i = 0; i < columns * rows; i++) {
    if (i % columns > 0)
      csx_net_add_edge (indices, i - 1, i);
    if (i >= columns)
      csx_net_add_edge (indices, i - columns, i);
  }
}

void
csx_net_add_triangle (GArray *indices, gsize first, guint degree)
{
  for (guint j = 0; j < degree; j++)
    for (guint i = 0; i + j < degree; i++) {
      const gsize corner = first + csx_triangle_net_index (degree, i, j),
                  above = first + csx_triangle_net_index (degree, i, j + 1);
      csx_net_add_edge (indices, corner, corner + 1);
      csx_net_add_edge (indices, corner + 1, above);
      csx_net_add_edge (indices, above, corner);
    }
}

/**
 * csx_vertex_surface_setup:
 * @self: a surface
 * @points: (array length=n_points): the control points
 * @n_points: the number of points
 *
 * For subclasses: sets all the control points, which are copied.
 */
void
csx_vertex_surface_setup (CsxVertexSurface *self, const CsxVec3 *points, gsize n_points)
{
  g_return_if_fail (CSX_IS_VERTEX_SURFACE (self) && csx_geometry_get_kind (self) == NULL);

  csx_list_set (csx_net_points (self), points, n_points);
  csx_geometry_changed (CSX_GEOMETRY (self));
}

/**
 * csx_vertex_surface_get_points:
 * @self: a surface
 * @n_points: (out): the length of the array
 *
 * Returns: (array length=n_points) (transfer none): the control points, in the order that its
 *   constructor takes
 */
const CsxVec3 *
csx_vertex_surface_get_points (CsxVertexSurface *self, gsize *n_points)
{
  g_return_val_if_fail (CSX_IS_VERTEX_SURFACE (self) && n_points != NULL, NULL);

  *n_points = csx_net_points (self)->count;
  return csx_net_points (self)->items;
}

/**
 * csx_vertex_surface_move_point:
 * @self: a surface
 * @index: counted from 0
 * @point: its new place
 *
 * Moves a control point, and emits `changed`.
 */
void
csx_vertex_surface_move_point (CsxVertexSurface *self, gsize index, const CsxVec3 *point)
{
  g_return_if_fail (CSX_IS_VERTEX_SURFACE (self) && index < csx_net_points (self)->count);
  g_return_if_fail (point != NULL && csx_vec3_is_finite (*point));

  csx_net_points (self)->items[index] = *point;
  csx_geometry_changed (CSX_GEOMETRY (self));
}

/**
 * csx_vertex_surface_get_net:
 * @self: a surface
 * @n_indices: (out): the length of the array
 *
 * Returns: (array length=n_indices) (transfer full): two indices of control points for each edge of
 *   the net
 */
guint32 *
csx_vertex_surface_get_net (CsxVertexSurface *self, gsize *n_indices)
{
  g_return_val_if_fail (CSX_IS_VERTEX_SURFACE (self) && n_indices != NULL, NULL);

  g_autoptr (GArray) indices = g_array_new (FALSE, FALSE, sizeof (guint32));
  CSX_VERTEX_SURFACE_GET_CLASS (self)->get_net (self, indices);
  return g_array_steal (indices, n_indices);
}
