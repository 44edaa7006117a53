#include "curves/vertex-curve-private.h"
#include "math/basis.h"
#include "math/stencil.h"
#include <csx/vertex-curves.h>

G_DECLARE_FINAL_TYPE (CsxLagrangeCurve, csx_lagrange_curve, CSX, LAGRANGE_CURVE, CsxVertexCurve)

struct _CsxLagrangeCurve {
  CsxVertexCurve parent_instance;
};

CSX_DEFINE_KIND_TYPE (CsxLagrangeCurve, csx_lagrange_curve, CSX_TYPE_VERTEX_CURVE)

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  const CsxNumberList *knots = &csx_vertices (curve)->knots;
  *domain = csx_interval (knots->items[0], knots->items[knots->count - 1]);
}

static guint
get_degree (CsxParamCurve *curve)
{
  return csx_vertices (curve)->points.count - 1;
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  const CsxVertexCurvePrivate *vertices = csx_vertices (curve);
  const gsize count = vertices->points.count;
  double *factors = g_newa (double, (order + 1) * count);
  csx_lagrange_basis (vertices->knots.items, count, t, order, factors);
  for (guint k = 0; k <= order; k++)
    result[k] = csx_vec4_xyz (
        csx_basis_blend (factors + k * count, count - 1, vertices->points.items, NULL, 0, 1));
}

static void
csx_lagrange_curve_class_init (CsxLagrangeCurveClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  curve_class->get_domain = get_domain;
  curve_class->derivatives = derivatives;
  curve_class->get_degree = get_degree;
}

static gboolean
prepare (gpointer curve, GError **error)
{
  CsxVertexCurvePrivate *vertices = csx_vertices (curve);
  if (vertices->points.count < 2 || vertices->points.count > CSX_MAX_ORDER)
    return csx_invalid (error, "a Lagrange curve takes from 2 to %d points", CSX_MAX_ORDER);
  return csx_prepare_point_knots (&vertices->knots, vertices->points.count, error);
}

const CsxKind csx_lagrange_curve_kind = {
  .name = "lagrange-curve",
  .summary = "The one polynomial through all the points",
  .get_type = csx_lagrange_curve_get_type,
  .fields = CSX_FIELDS (CSX_CURVE_KNOTS_FIELD ("The t of each point; by default 0, 1, 2..."),
                        CSX_CURVE_POINTS_FIELD ("From 2 to 32 points to pass through")),
  .affine = TRUE,
  .prepare = prepare,
};

/**
 * csx_lagrange_curve_new:
 * @points: (array length=n_points): the control points
 * @n_points: from 2 to %CSX_MAX_DEGREE + 1
 * @knots: (array) (nullable): the t of each point, rising; %NULL for 0, 1, 2...
 * @error: where to report invalid data
 *
 * Makes the one polynomial through all the points.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_lagrange_curve_new (const CsxVec3 *points, gsize n_points, const double *knots, GError **error)
{
  return csx_kind_finish (
      csx_vertex_curve_begin (&csx_lagrange_curve_kind, points, n_points, knots, n_points), error);
}
