#include "curves/curve-wrapper.h"
#include <csx/meta-curves.h>

G_DECLARE_FINAL_TYPE (CsxOffsetCurve, csx_offset_curve, CSX, OFFSET_CURVE, CsxCurveWrapper)

struct _CsxOffsetCurve {
  CsxCurveWrapper parent_instance;

  CsxVec3 normal;
  double distance;
  CsxParamCurve *law; /* its x is added to the distance; may be NULL */
  gboolean by_length;
};

CSX_DEFINE_KIND_TYPE (CsxOffsetCurve, csx_offset_curve, CSX_TYPE_CURVE_WRAPPER)

static void
distance_jet (CsxOffsetCurve *self, double t, guint order, double *result)
{
  CsxVec3 *law = g_newa0 (CsxVec3, order + 1);
  if (self->law && self->by_length) {
    CsxVec3 *outer = g_newa (CsxVec3, order + 1);
    csx_param_curve_length_jet (csx_curve_source (self), t, order, result);
    csx_param_curve_derivatives (self->law, result[0], order, outer);
    csx_jet_compose (order, outer, result, law);
  } else if (self->law) {
    csx_param_curve_derivatives (self->law, t, order, law);
  }
  for (guint k = 0; k <= order; k++)
    result[k] = law[k].x;
  result[0] += self->distance;
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  CsxOffsetCurve *self = CSX_OFFSET_CURVE (curve);
  const CsxJetShape shape = { 1, order };
  const CsxVec3 normal = csx_vec3_normalize (self->normal);
  CsxVec3 *base = g_newa (CsxVec3, order + 2), *side = csx_jet_newa (CsxVec3, shape);
  double *distance = csx_jet_newa (double, shape);

  csx_param_curve_derivatives (csx_curve_source (self), t, order + 1, base);
  for (guint k = 0; k <= order; k++)
    side[k] = csx_vec3_cross (normal, base[k + 1]);
  csx_jet_normalize (shape, side);
  if (csx_vec3_length (base[1]) == 0)
    side[0] = csx_vec3_normalize (
        csx_vec3_cross (normal, csx_param_curve_get_heading (csx_curve_source (self), t)));

  distance_jet (self, t, order, distance);
  csx_jet_scale (shape, side, distance, result);
  for (guint k = 0; k <= order; k++)
    result[k] = csx_vec3_add (result[k], base[k]);
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const CsxOffsetCurve *self = CSX_OFFSET_CURVE (curve);
  const guint first = joints->len;
  if (self->law)
    csx_param_curve_get_joints (self->law, joints);
  for (guint i = first; self->by_length && i < joints->len; i++)
    csx_joint_at (joints, i)->t =
        csx_param_curve_parameter_at_length (csx_curve_source (curve), csx_joint_at (joints, i)->t);
  CSX_PARAM_CURVE_CLASS (csx_offset_curve_parent_class)->get_joints (curve, joints);
  csx_joints_tidy (joints, first, csx_curve_domain (curve));
}

static double
get_period (CsxParamCurve *curve)
{
  return CSX_OFFSET_CURVE (curve)->law ? 0 : csx_param_curve_get_period (csx_curve_source (curve));
}

static CsxParamCurve *
transform (CsxParamCurve *curve, const CsxTransform *map)
{
  double scale;
  if (CSX_OFFSET_CURVE (curve)->law || !csx_transform_is_similarity (map, &scale))
    return csx_transformed_curve_new (curve, map);
  CsxOffsetCurve *copy = csx_kind_begin_copy (curve, map);
  copy->distance *= copysign (scale, csx_transform_determinant (map));
  CsxParamCurve *image = csx_kind_finish (copy, NULL);
  return image ? image : csx_transformed_curve_new (curve, map);
}

static void
csx_offset_curve_class_init (CsxOffsetCurveClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  klass->parent_class.roughness = 1;
  curve_class->derivatives = derivatives;
  curve_class->get_joints = get_joints;
  curve_class->get_period = get_period;
  curve_class->transform = transform;
}

static gboolean
prepare (gpointer curve, GError **error)
{
  return csx_vec3_length (CSX_OFFSET_CURVE (curve)->normal) > 0 ||
         csx_invalid (error, "the normal is zero");
}

const CsxKind csx_offset_curve_kind = {
  .name = "offset-curve",
  .summary = "A curve moved sideways, along normal × tangent",
  .get_type = csx_offset_curve_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("normal", VECTOR, 0, CsxOffsetCurve, normal, "The normal of its plane"),
      CSX_FIELD ("distance", NUMBER, CSX_FIELD_OPTIONAL, CsxOffsetCurve, distance,
                 "How far, to the left"),
      CSX_FIELD ("by-length", BOOLEAN, CSX_FIELD_OPTIONAL, CsxOffsetCurve, by_length,
                 "The law is read at the source's arc length, not at t"),
      CSX_CURVE_SOURCE_FIELD,
      CSX_FIELD ("law", CURVE, CSX_FIELD_OPTIONAL | CSX_FIELD_FIXED, CsxOffsetCurve, law,
                 "A curve whose x is added to the distance")),
  .effort = 10,
  .prepare = prepare,
};

/**
 * csx_offset_curve_new:
 * @source: the geometry that it follows
 * @normal: the normal of the source's plane
 * @distance: positive to the left
 * @error: where to report invalid data
 *
 * Makes the curve that keeps a distance from @source, in the direction of @normal × its tangent.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_offset_curve_new (CsxParamCurve *source, const CsxVec3 *normal, double distance, GError **error)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (source) && normal != NULL, NULL);

  CsxOffsetCurve *self = csx_curve_wrapper_begin (&csx_offset_curve_kind, source);
  self->normal = *normal;
  self->distance = distance;
  return csx_kind_finish (self, error);
}

/**
 * csx_offset_curve_new_varying:
 * @source: the geometry that it follows
 * @normal: the normal of the source's plane
 * @law: a curve whose x is the distance
 * @by_length: whether @law is read at the arc length from the start of @source, or at its parameter
 * @error: where to report invalid data
 *
 * Makes an offset curve whose distance varies.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_offset_curve_new_varying (CsxParamCurve *source, const CsxVec3 *normal, CsxParamCurve *law,
                              gboolean by_length, GError **error)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (source) && normal != NULL && CSX_IS_PARAM_CURVE (law),
                        NULL);

  CsxOffsetCurve *self = csx_curve_wrapper_begin (&csx_offset_curve_kind, source);
  self->normal = *normal;
  self->law = g_object_ref (law);
  self->by_length = by_length != FALSE;
  return csx_kind_finish (self, error);
}
