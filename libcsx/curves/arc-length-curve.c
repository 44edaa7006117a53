#include "curves/curve-wrapper.h"
#include <csx/meta-curves.h>

G_DECLARE_FINAL_TYPE (CsxArcLengthCurve, csx_arc_length_curve, CSX, ARC_LENGTH_CURVE, CsxParamCurve)

struct _CsxArcLengthCurve {
  CsxParamCurve parent_instance;
  CsxParamCurve *source;
};

CSX_DEFINE_KIND_TYPE (CsxArcLengthCurve, csx_arc_length_curve, CSX_TYPE_PARAM_CURVE)

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  *domain = csx_interval (0, 1);
}

static void
derivatives (CsxParamCurve *curve, double share, guint order, CsxVec3 *result)
{
  CsxParamCurve *source = CSX_ARC_LENGTH_CURVE (curve)->source;
  const double length = csx_param_curve_get_length (source);
  const double t = csx_param_curve_parameter_at_length (source, share * length);
  double *inner = g_newa (double, order + 1);
  CsxVec3 *outer = g_newa (CsxVec3, order + 1);
  csx_param_curve_parameter_jet (source, t, order, inner);
  csx_param_curve_derivatives (source, t, order, outer);
  csx_jet_compose (order, outer, inner, result);
  if (order > 0 && inner[1] == 0)
    result[1] = csx_param_curve_get_heading (source, t);
  csx_jet_stretch (order, result, length);

  /* Past its ends it runs straight on. */
  const double beyond = (share - CLAMP (share, 0, 1)) * length;
  if (beyond != 0)
    result[0] = csx_vec3_add_scaled (result[0], csx_param_curve_get_heading (source, t), beyond);
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  CsxParamCurve *source = CSX_ARC_LENGTH_CURVE (curve)->source;
  csx_joints_add_by_length (joints, source, csx_param_curve_get_length (source));
}

static guint
get_degree (CsxParamCurve *curve)
{
  return csx_param_curve_get_degree (CSX_ARC_LENGTH_CURVE (curve)->source) == 1;
}

static CsxParamCurve *
transform (CsxParamCurve *curve, const CsxTransform *map)
{
  return csx_transform_is_similarity (map, NULL)
             ? csx_kind_finish (csx_kind_begin_copy (curve, map), NULL)
             : csx_transformed_curve_new (curve, map);
}

static void
csx_arc_length_curve_class_init (CsxArcLengthCurveClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  curve_class->get_domain = get_domain;
  curve_class->derivatives = derivatives;
  curve_class->get_joints = get_joints;
  curve_class->get_degree = get_degree;
  curve_class->transform = transform;
}

const CsxKind csx_arc_length_curve_kind = {
  .name = "arc-length-curve",
  .summary = "A curve run at constant speed over t in [0, 1]",
  .get_type = csx_arc_length_curve_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("source", CURVE, 0, CsxArcLengthCurve, source, "The curve that it follows")),
  .effort = 40,
};

/**
 * csx_arc_length_curve_new:
 * @source: the geometry that it follows
 *
 * Makes a curve of the same shape whose parameter, in [0, 1], is the share of its length.
 *
 * Returns: (transfer full): the curve
 */
CsxParamCurve *
csx_arc_length_curve_new (CsxParamCurve *source)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (source), NULL);

  CsxArcLengthCurve *self = csx_kind_begin (&csx_arc_length_curve_kind);
  self->source = g_object_ref (source);
  return csx_kind_finish (self, NULL);
}
