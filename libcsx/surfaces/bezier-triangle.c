#include "surfaces/vertex-surface-private.h"
#include <csx/vertex-surfaces.h>
#include <string.h>

G_DECLARE_FINAL_TYPE (CsxBezierTriangle, csx_bezier_triangle, CSX, BEZIER_TRIANGLE,
                      CsxVertexSurface)

struct _CsxBezierTriangle {
  CsxVertexSurface parent_instance;
  guint degree;
};

CSX_DEFINE_KIND_TYPE (CsxBezierTriangle, csx_bezier_triangle, CSX_TYPE_VERTEX_SURFACE)

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = (CsxRect){ { 0, 1 }, { 0, 1 } };
}

static CsxParamRegion *
get_region (CsxParamSurface *surface)
{
  return csx_triangle_region_new (&(CsxVec2){ 0, 0 }, &(CsxVec2){ 1, 0 }, &(CsxVec2){ 0, 1 }, NULL);
}

/* One step of de Casteljau's algorithm, in place. With a direction for @shares it differentiates.
 */
static void
reduce (CsxVec3 *net, guint degree, guint level, CsxVec3 shares)
{
  for (guint j = 0; j < level; j++) {
    CsxVec3 *row = net + csx_triangle_net_index (degree, 0, j), *above = row + degree + 1 - j;
    for (guint i = 0; i + j < level; i++)
      row[i] = csx_vec3_add_scaled (
          csx_vec3_add_scaled (csx_vec3_scale (row[i], shares.x), row[i + 1], shares.y), above[i],
          shares.z);
  }
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  const guint degree = CSX_BEZIER_TRIANGLE (surface)->degree;
  const CsxVec3List *points = csx_net_points (surface);
  CsxVec3 *net = g_newa (CsxVec3, points->count);
  for (guint i = 0; i <= order; i++)
    for (guint j = 0; i + j <= order; j++) {
      memcpy (net, points->items, points->count * sizeof *net);
      for (guint step = 0; step < degree; step++) {
        const double n = degree - step;
        reduce (net, degree, degree - step,
                step < i       ? csx_vec3 (-n, n, 0)
                : step < i + j ? csx_vec3 (-n, 0, n)
                               : csx_vec3 (1 - u - v, u, v));
      }
      result[csx_jet_index (i, j)] = i + j <= degree ? net[0] : csx_vec3 (0, 0, 0);
    }
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return CSX_BEZIER_TRIANGLE (surface)->degree;
}

static void
get_net (CsxVertexSurface *surface, GArray *indices)
{
  csx_net_add_triangle (indices, 0, CSX_BEZIER_TRIANGLE (surface)->degree);
}

static void
csx_bezier_triangle_class_init (CsxBezierTriangleClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  surface_class->get_domain = get_domain;
  surface_class->get_region = get_region;
  surface_class->derivatives = derivatives;
  surface_class->get_degree = get_degree;
  CSX_VERTEX_SURFACE_CLASS (klass)->get_net = get_net;
}

static gboolean
prepare (gpointer surface, GError **error)
{
  CsxBezierTriangle *self = surface;
  for (self->degree = 1; self->degree <= CSX_MAX_DEGREE; self->degree++)
    if (csx_triangle_net_size (self->degree) == csx_net_points (self)->count)
      return TRUE;
  return csx_invalid (error, "a Bézier triangle has 3, 6, 10... points, not %zu",
                      csx_net_points (self)->count);
}

const CsxKind csx_bezier_triangle_kind = {
  .name = "bezier-triangle",
  .summary = "A triangular Bézier patch with the barycentric coordinates (1 - u - v, u, v)",
  .get_type = csx_bezier_triangle_get_type,
  .fields = CSX_FIELDS (CSX_NET_POINTS_FIELD (
      "3, 6, 10... control points in rows along u, each one shorter than the last")),
  .affine = TRUE,
  .prepare = prepare,
};

/**
 * csx_bezier_triangle_new:
 * @points: (array length=n_points): the control points in rows along u, from v = 0 on, each one
 *   shorter than the last
 * @n_points: their number, which is (n + 1) (n + 2) / 2 for the degree n
 * @error: where to report invalid data
 *
 * Makes a triangular Bézier patch. Its barycentric coordinates are (1 - u - v, u, v), and its
 * region is the triangle in which none is negative.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_bezier_triangle_new (const CsxVec3 *points, gsize n_points, GError **error)
{
  return csx_kind_finish (csx_vertex_surface_begin (&csx_bezier_triangle_kind, points, n_points),
                          error);
}
