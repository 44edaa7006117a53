#include "curves/nurbs-convert.h"
#include <csx/meta-curves.h>

struct _CsxCurvePiece {
  CsxParamCurve parent_instance;

  CsxParamCurve *source;
  double from, to;
  CsxInterval domain;
};

CSX_DEFINE_KIND_TYPE (CsxCurvePiece, csx_curve_piece, CSX_TYPE_PARAM_CURVE)

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  *domain = CSX_CURVE_PIECE (curve)->domain;
}

static double
get_slope (const CsxCurvePiece *self)
{
  return (self->to - self->from) / csx_interval_length (self->domain);
}

static double
source_parameter (const CsxCurvePiece *self, double t)
{
  if (self->from == self->domain.min && self->to == self->domain.max)
    return t;
  return t == self->domain.max ? self->to : self->from + (t - self->domain.min) * get_slope (self);
}

static void
evaluate (CsxParamCurve *curve, double t, CsxVec3 *point)
{
  const CsxCurvePiece *self = CSX_CURVE_PIECE (curve);
  csx_param_curve_evaluate (self->source, source_parameter (self, t), point);
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  const CsxCurvePiece *self = CSX_CURVE_PIECE (curve);
  const double s = source_parameter (self, t);

  /* The source may have a joint where the piece ends, and would answer for the far side of it. */
  const gboolean at_top = order > 0 && s == MAX (self->from, self->to);
  csx_param_curve_derivatives (self->source, at_top ? nextafter (s, -INFINITY) : s, order, result);
  csx_jet_stretch (order, result, get_slope (self));
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const CsxCurvePiece *self = CSX_CURVE_PIECE (curve);
  csx_joints_add_stretch (joints, self->source, self->from, self->to, self->domain);
}

static guint
get_degree (CsxParamCurve *curve)
{
  return csx_param_curve_get_degree (CSX_CURVE_PIECE (curve)->source);
}

static double
get_period (CsxParamCurve *curve)
{
  const CsxCurvePiece *self = CSX_CURVE_PIECE (curve);
  return csx_param_curve_get_period (self->source) / fabs (get_slope (self));
}

static void
csx_curve_piece_class_init (CsxCurvePieceClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  curve_class->get_domain = get_domain;
  curve_class->evaluate = evaluate;
  curve_class->derivatives = derivatives;
  curve_class->get_joints = get_joints;
  curve_class->get_degree = get_degree;
  curve_class->get_period = get_period;
}

static gboolean
prepare (gpointer curve, GError **error)
{
  CsxCurvePiece *self = curve;
  if (self->domain.min == self->domain.max)
    self->domain = csx_interval (MIN (self->from, self->to), MAX (self->from, self->to));
  return isnormal (get_slope (self)) || csx_invalid (error, "the piece is empty");
}

static CsxParamCurve *
to_nurbs (CsxParamCurve *curve, CsxInterval range, CsxConversion *job)
{
  const CsxCurvePiece *self = CSX_CURVE_PIECE (curve);
  const double from = source_parameter (self, range.min), to = source_parameter (self, range.max);
  return csx_nurbs_reparametrize (
      csx_curve_convert (self->source, csx_interval (MIN (from, to), MAX (from, to)), job), range,
      from > to);
}

const CsxKind csx_curve_piece_kind = {
  .name = "curve-piece",
  .summary = "A stretch of a curve, perhaps reversed or with another range of t",
  .get_type = csx_curve_piece_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("from", NUMBER, 0, CsxCurvePiece, from, "The source's parameter at the start"),
      CSX_FIELD ("to", NUMBER, 0, CsxCurvePiece, to, "The source's parameter at the end"),
      CSX_FIELD ("domain", INTERVAL, CSX_FIELD_OPTIONAL, CsxCurvePiece, domain,
                 "The range of t; by default those two in rising order"),
      CSX_FIELD ("source", CURVE, 0, CsxCurvePiece, source, "The whole curve")),
  .affine = TRUE,
  .prepare = prepare,
  .curve_to_nurbs = to_nurbs,
};

/**
 * csx_curve_piece_new:
 * @source: the geometry that it follows
 * @from: the source's parameter at the start
 * @to: the source's parameter at the end
 * @domain: (nullable): the range of its own parameter, or %NULL for @from and @to in rising order
 * @error: where to report invalid data
 *
 * Makes a stretch of a curve, which runs backwards if @from exceeds @to.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_curve_piece_new (CsxParamCurve *source, double from, double to, const CsxInterval *domain,
                     GError **error)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (source), NULL);

  CsxCurvePiece *self = csx_kind_begin (&csx_curve_piece_kind);
  self->source = g_object_ref (source);
  self->from = from;
  self->to = to;
  if (domain)
    self->domain = *domain;
  return csx_kind_finish (self, error);
}

/**
 * csx_curve_piece_get_source:
 * @self: a curve
 * @from: (out) (optional): the source's parameter at the start
 * @to: (out) (optional): the source's parameter at the end
 *
 * Returns: (transfer none): the whole curve
 */
CsxParamCurve *
csx_curve_piece_get_source (CsxCurvePiece *self, double *from, double *to)
{
  g_return_val_if_fail (CSX_IS_CURVE_PIECE (self), NULL);

  if (from)
    *from = self->from;
  if (to)
    *to = self->to;
  return self->source;
}

/**
 * csx_param_curve_reverse:
 * @self: a curve
 *
 * Returns: (transfer full): a piece that runs backwards over the same domain
 */
CsxParamCurve *
csx_param_curve_reverse (CsxParamCurve *self)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self), NULL);

  const CsxInterval domain = csx_curve_domain (self);
  return csx_curve_piece_new (self, domain.max, domain.min, NULL, NULL);
}
