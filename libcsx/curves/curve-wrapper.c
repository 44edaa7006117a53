#include "curves/curve-wrapper.h"

G_DEFINE_ABSTRACT_TYPE (CsxCurveWrapper, csx_curve_wrapper, CSX_TYPE_PARAM_CURVE)

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  csx_param_curve_get_domain (csx_curve_source (curve), domain);
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const guint first = joints->len;
  csx_param_curve_get_joints (csx_curve_source (curve), joints);
  csx_joints_roughen (joints, first,
                      ((CsxCurveWrapperClass *) G_OBJECT_GET_CLASS (curve))->roughness);
}

static double
get_period (CsxParamCurve *curve)
{
  return csx_param_curve_get_period (csx_curve_source (curve));
}

static void
csx_curve_wrapper_class_init (CsxCurveWrapperClass *klass)
{
  klass->parent_class.get_domain = get_domain;
  klass->parent_class.get_joints = get_joints;
  klass->parent_class.get_period = get_period;
}

static void
csx_curve_wrapper_init (CsxCurveWrapper *self)
{
}

gpointer
csx_curve_wrapper_begin (const CsxKind *kind, CsxParamCurve *source)
{
  CsxCurveWrapper *self = csx_kind_begin (kind);
  self->source = g_object_ref (source);
  return self;
}
