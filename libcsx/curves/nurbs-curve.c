#include "curves/nurbs-convert.h"

CSX_DEFINE_KIND_TYPE (CsxNurbsCurve, csx_nurbs_curve, CSX_TYPE_VERTEX_CURVE)

/* @tangent may be NULL. */
CSX_INLINE void
evaluate_degree (const CsxNurbsCurve *self, guint degree, gsize span, double t, CsxVec3 *point,
                 CsxVec3 *tangent)
{
  double values[CSX_MAX_ORDER], slopes[CSX_MAX_ORDER];
  const double *weights = self->weights.items;
  slopes[0] = 0;
  csx_basis_evaluate_degree (self->basis.knots, degree, span, t, values, tangent ? slopes : NULL);
  const CsxVec4 sum = csx_basis_blend (values, degree, self->points, weights, span - degree, 1);
  const CsxVec4 place = weights ? sum / sum[3] : sum;
  *point = csx_vec4_xyz (place);
  if (tangent) {
    const CsxVec4 slope = csx_basis_blend (slopes, degree, self->points, weights, span - degree, 1);
    *tangent = csx_vec4_xyz (weights ? (slope - place * slope[3]) / sum[3] : slope);
  }
}

CSX_INLINE void
evaluate_span (const CsxNurbsCurve *self, gsize span, double t, CsxVec3 *point, CsxVec3 *tangent)
{
  if (self->degree == 3)
    evaluate_degree (self, 3, span, t, point, tangent);
  else if (self->degree == 1)
    evaluate_degree (self, 1, span, t, point, tangent);
  else if (self->degree == 2)
    evaluate_degree (self, 2, span, t, point, tangent);
  else
    evaluate_degree (self, self->degree, span, t, point, tangent);
}

CSX_INLINE void
evaluate (CsxParamCurve *curve, double t, CsxVec3 *point)
{
  const CsxNurbsCurve *self = (CsxNurbsCurve *) curve;
  evaluate_span (self, csx_basis_find_span (&self->basis, t), t, point, NULL);
}

CSX_INLINE void
evaluate_many (CsxParamCurve *curve, const double *t, gsize count, CsxVec3 *points)
{
  const CsxNurbsCurve *self = (CsxNurbsCurve *) curve;
  gsize span = self->basis.first_span;
  for (gsize i = 0; i < count; i++) {
    span = csx_basis_follow_span (&self->basis, span, t[i]);
    evaluate_span (self, span, t[i], &points[i], NULL);
  }
}

void
csx_project_jet (CsxJetShape shape, const CsxVec4 *weighted, gboolean rational, CsxVec3 *result)
{
  double *weight = csx_jet_newa (double, shape);
  for (gsize k = 0; k < csx_jet_size (shape); k++) {
    result[k] = csx_vec4_xyz (weighted[k]);
    weight[k] = weighted[k][3];
  }
  if (rational)
    csx_jet_divide (shape, result, weight);
}

static G_GNUC_NO_INLINE void
higher_derivatives (const CsxNurbsCurve *self, gsize span, double t, guint order, CsxVec3 *result)
{
  const gsize width = self->degree + 1;
  double *factors = g_newa (double, (order + 1) * width);
  CsxVec4 *weighted = g_newa (CsxVec4, order + 1);
  csx_basis_derivatives (&self->basis, span, t, order, factors);
  for (guint k = 0; k <= order; k++)
    weighted[k] = csx_basis_blend (factors + k * width, self->degree, self->points,
                                   self->weights.items, span - self->degree, 1);
  csx_project_jet ((CsxJetShape){ 1, order }, weighted, self->weights.count > 0, result);
}

CSX_INLINE void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  const CsxNurbsCurve *self = (CsxNurbsCurve *) curve;
  const gsize span = csx_basis_find_span (&self->basis, t);
  if (order <= 1)
    evaluate_span (self, span, t, &result[0], order ? &result[1] : NULL);
  else
    higher_derivatives (self, span, t, order, result);
}

CSX_SIMD_VARIANTS (evaluate, (CsxParamCurve * curve, double t, CsxVec3 *point), (curve, t, point))
CSX_SIMD_VARIANTS (evaluate_many,
                   (CsxParamCurve * curve, const double *t, gsize count, CsxVec3 *points),
                   (curve, t, count, points))
CSX_SIMD_VARIANTS (derivatives, (CsxParamCurve * curve, double t, guint order, CsxVec3 *result),
                   (curve, t, order, result))

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  *domain = CSX_NURBS_CURVE (curve)->basis.domain;
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  csx_basis_get_joints (&CSX_NURBS_CURVE (curve)->basis, joints);
}

static guint
get_degree (CsxParamCurve *curve)
{
  return CSX_NURBS_CURVE (curve)->degree;
}

static void
csx_nurbs_curve_class_init (CsxNurbsCurveClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  curve_class->get_domain = get_domain;
  curve_class->evaluate = CSX_SIMD_PICK (evaluate);
  curve_class->evaluate_many = CSX_SIMD_PICK (evaluate_many);
  curve_class->derivatives = CSX_SIMD_PICK (derivatives);
  curve_class->get_joints = get_joints;
  curve_class->get_degree = get_degree;
}

gboolean
csx_prepare_weights (CsxNumberList *weights, gsize n_points, GError **error)
{
  if (weights->count > 0 && weights->count != n_points)
    return csx_invalid (error, "%zu points need as many weights, not %zu", n_points,
                        weights->count);
  gboolean all_one = TRUE;
  for (gsize i = 0; i < weights->count; i++) {
    if (!(weights->items[i] > 0))
      return csx_invalid (error, "weight %zu is not positive", i + 1);
    all_one &= weights->items[i] == 1;
  }
  if (all_one)
    csx_list_set (weights, NULL, 0);
  return TRUE;
}

gboolean
csx_prepare_basis (CsxBasis *basis, guint degree, gsize count, CsxNumberList *knots,
                   CsxInterval range, GError **error)
{
  if (knots->count == 0 && degree < count) {
    *knots = (CsxNumberList){ g_new (double, count + degree + 1), count + degree + 1 };
    csx_basis_fill_uniform (degree, count, knots->items);
  }
  return csx_basis_init (basis, degree, count, knots->items, knots->count, range, error);
}

static gboolean
prepare (gpointer curve, GError **error)
{
  CsxNurbsCurve *self = curve;
  CsxVertexCurvePrivate *vertices = csx_vertices (self);
  self->points = vertices->points.items;
  return csx_prepare_basis (&self->basis, self->degree, vertices->points.count, &vertices->knots,
                            self->range, error) &&
         csx_prepare_weights (&self->weights, vertices->points.count, error);
}

static gboolean
prepare_bezier (gpointer curve, GError **error)
{
  CSX_NURBS_CURVE (curve)->degree = csx_vertices (curve)->points.count - 1;
  csx_list_set (&csx_vertices (curve)->knots, NULL, 0);
  return prepare (curve, error);
}

#define WEIGHTS_FIELD                                                                              \
  CSX_FIELD ("weights", NUMBER, CSX_FIELD_LIST | CSX_FIELD_OPTIONAL, CsxNurbsCurve, weights,       \
             "One per point, positive; by default 1")

const CsxKind csx_nurbs_curve_kind = {
  .name = "nurbs-curve",
  .summary = "A B-spline, rational if it has weights",
  .get_type = csx_nurbs_curve_get_type,
  .fields =
      CSX_FIELDS (CSX_FIELD ("degree", INTEGER, 0, CsxNurbsCurve, degree, "From 1 to 31"),
                  CSX_FIELD ("domain", INTERVAL, CSX_FIELD_OPTIONAL, CsxNurbsCurve, range,
                             "The range of t; by default all that the knots allow"),
                  CSX_CURVE_KNOTS_FIELD (
                      "As many as points + degree + 1; by default 0, 1, 2... with clamped ends"),
                  CSX_CURVE_POINTS_FIELD ("The control points, not multiplied by their weights"),
                  WEIGHTS_FIELD),
  .affine = TRUE,
  .prepare = prepare,
  .curve_to_nurbs = csx_nurbs_cut,
};

const CsxKind csx_bezier_curve_kind = {
  .name = "bezier-curve",
  .summary = "One Bézier segment over t in [0, 1], rational if it has weights",
  .get_type = csx_nurbs_curve_get_type,
  .fields = CSX_FIELDS (CSX_CURVE_POINTS_FIELD ("From 2 to 32 control points"), WEIGHTS_FIELD),
  .affine = TRUE,
  .prepare = prepare_bezier,
  .curve_to_nurbs = csx_nurbs_cut,
};

/**
 * csx_nurbs_curve_new:
 * @degree: from 1 to %CSX_MAX_DEGREE
 * @points: (array length=n_points): the control points, not multiplied by their weights
 * @n_points: more than @degree
 * @weights: (array) (nullable): one per point, positive; %NULL for a plain B-spline
 * @knots: (array) (nullable): @n_points + @degree + 1, never falling, clamped or not; %NULL for 0,
 *   1, 2... with clamped ends
 * @domain: (nullable): the range of t, which is cut to that of the knots; %NULL for all of it
 * @error: where to report invalid data
 *
 * Makes a B-spline or a NURBS. Beyond its knots it continues its end spans.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_nurbs_curve_new (guint degree, const CsxVec3 *points, gsize n_points, const double *weights,
                     const double *knots, const CsxInterval *domain, GError **error)
{
  CsxNurbsCurve *self = csx_vertex_curve_begin (&csx_nurbs_curve_kind, points, n_points, knots,
                                                n_points + degree + 1);
  self->degree = degree;
  csx_list_set (&self->weights, weights, n_points);
  if (domain && !(knots && degree < n_points && domain->min <= knots[degree] &&
                  domain->max >= knots[n_points]))
    self->range = *domain;
  return csx_kind_finish (self, error);
}

/**
 * csx_bezier_curve_new:
 * @points: (array length=n_points): the control points
 * @n_points: from 2 to %CSX_MAX_DEGREE + 1
 * @weights: (array) (nullable): one per point, positive
 * @error: where to report invalid data
 *
 * Makes a Bézier curve over [0, 1]. It is a `CsxNurbsCurve` whose degree and knots follow the
 * number of its points.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_bezier_curve_new (const CsxVec3 *points, gsize n_points, const double *weights, GError **error)
{
  CsxNurbsCurve *self = csx_vertex_curve_begin (&csx_bezier_curve_kind, points, n_points, NULL, 0);
  csx_list_set (&self->weights, weights, n_points);
  return csx_kind_finish (self, error);
}

/**
 * csx_nurbs_curve_get_weights:
 * @self: a curve
 * @n_weights: (out) (optional): the length of the array
 *
 * Returns: (array length=n_weights) (transfer none) (nullable): a weight per point, or %NULL if all
 *   are 1
 */
const double *
csx_nurbs_curve_get_weights (CsxNurbsCurve *self, gsize *n_weights)
{
  g_return_val_if_fail (CSX_IS_NURBS_CURVE (self), NULL);

  if (n_weights)
    *n_weights = self->weights.count;
  return self->weights.items;
}
