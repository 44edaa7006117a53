#include "geometry/kind.h"
#include <csx/curves.h>

G_DECLARE_FINAL_TYPE (CsxCallbackCurve, csx_callback_curve, CSX, CALLBACK_CURVE, CsxParamCurve)

struct _CsxCallbackCurve {
  CsxParamCurve parent_instance;
  CsxInterval domain;
  CsxCurveFunc func;
  gpointer user_data;
  GDestroyNotify destroy;
};

CSX_DEFINE_KIND_TYPE (CsxCallbackCurve, csx_callback_curve, CSX_TYPE_PARAM_CURVE)

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  *domain = CSX_CALLBACK_CURVE (curve)->domain;
}

static void
evaluate (CsxParamCurve *curve, double t, CsxVec3 *point)
{
  CSX_CALLBACK_CURVE (curve)->func (t, point, CSX_CALLBACK_CURVE (curve)->user_data);
}

static void
finalize (GObject *object)
{
  const CsxCallbackCurve *self = CSX_CALLBACK_CURVE (object);
  if (self->destroy)
    self->destroy (self->user_data);
  G_OBJECT_CLASS (csx_callback_curve_parent_class)->finalize (object);
}

static void
csx_callback_curve_class_init (CsxCallbackCurveClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  CSX_PARAM_CURVE_CLASS (klass)->get_domain = get_domain;
  CSX_PARAM_CURVE_CLASS (klass)->evaluate = evaluate;
}

/**
 * csx_callback_curve_new:
 * @domain: the range of the parameter
 * @func: (scope notified) (closure user_data) (destroy destroy): gives its points
 * @user_data: passed to @func
 * @destroy: (nullable): frees @user_data
 *
 * Makes a curve from a function. Files store it as a NURBS.
 *
 * Returns: (transfer full): the curve
 */
CsxParamCurve *
csx_callback_curve_new (const CsxInterval *domain, CsxCurveFunc func, gpointer user_data,
                        GDestroyNotify destroy)
{
  g_return_val_if_fail (domain != NULL && domain->min < domain->max && func != NULL, NULL);

  CsxCallbackCurve *self = g_object_new (csx_callback_curve_get_type (), NULL);
  self->domain = *domain;
  self->func = func;
  self->user_data = user_data;
  self->destroy = destroy;
  return CSX_PARAM_CURVE (self);
}
