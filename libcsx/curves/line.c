#include "curves/line.h"
#include "curves/curve-private.h"

struct _CsxLine {
  CsxParamCurve parent_instance;
  CsxVec3 start, end;
};

CSX_DEFINE_KIND_TYPE (CsxLine, csx_line, CSX_TYPE_PARAM_CURVE)

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  *domain = csx_interval (0, 1);
}

static void
evaluate (CsxParamCurve *curve, double t, CsxVec3 *point)
{
  const CsxLine *self = CSX_LINE (curve);
  *point = t == 1 ? self->end : csx_vec3_lerp (self->start, self->end, t);
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  const CsxLine *self = CSX_LINE (curve);
  evaluate (curve, t, result);
  for (guint k = 1; k <= order; k++)
    result[k] = k == 1 ? csx_vec3_sub (self->end, self->start) : csx_vec3 (0, 0, 0);
}

static guint
get_degree (CsxParamCurve *curve)
{
  return 1;
}

static void
csx_line_class_init (CsxLineClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  curve_class->get_domain = get_domain;
  curve_class->evaluate = evaluate;
  curve_class->derivatives = derivatives;
  curve_class->get_degree = get_degree;
}

const CsxKind csx_line_kind = {
  .name = "line",
  .summary = "A straight segment over t in [0, 1]",
  .get_type = csx_line_get_type,
  .fields = CSX_FIELDS (CSX_FIELD ("start", POINT, 0, CsxLine, start, "The point at t = 0"),
                        CSX_FIELD ("end", POINT, 0, CsxLine, end, "The point at t = 1")),
  .affine = TRUE,
};

/**
 * csx_line_new:
 * @start: the point at t = 0
 * @end: the point at t = 1, which may be the same
 *
 * Makes a straight segment.
 *
 * Returns: (transfer full): the curve
 */
CsxParamCurve *
csx_line_new (const CsxVec3 *start, const CsxVec3 *end)
{
  g_return_val_if_fail (start != NULL && end != NULL, NULL);

  CsxLine *self = csx_kind_begin (&csx_line_kind);
  self->start = *start;
  self->end = *end;
  return CSX_PARAM_CURVE (self);
}

CsxParamCurve *
csx_line_new_in_plane (CsxVec2 start, CsxVec2 end)
{
  return csx_line_new (&(CsxVec3){ start.x, start.y, 0 }, &(CsxVec3){ end.x, end.y, 0 });
}
