#include "curves/curve-wrapper.h"
#include <csx/meta-curves.h>
#include <string.h>

G_DECLARE_FINAL_TYPE (CsxHodograph, csx_hodograph, CSX, HODOGRAPH, CsxCurveWrapper)

struct _CsxHodograph {
  CsxCurveWrapper parent_instance;
};

CSX_DEFINE_KIND_TYPE (CsxHodograph, csx_hodograph, CSX_TYPE_CURVE_WRAPPER)

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  CsxVec3 *jet = g_newa (CsxVec3, order + 2);
  csx_param_curve_derivatives (csx_curve_source (curve), t, order + 1, jet);
  memcpy (result, jet + 1, (order + 1) * sizeof *result);
}

/* Not one less, since the derivative of a rational curve is no simpler than the curve. */
static guint
get_degree (CsxParamCurve *curve)
{
  return csx_param_curve_get_degree (csx_curve_source (curve));
}

static void
csx_hodograph_class_init (CsxHodographClass *klass)
{
  klass->parent_class.roughness = 1;
  CSX_PARAM_CURVE_CLASS (klass)->derivatives = derivatives;
  CSX_PARAM_CURVE_CLASS (klass)->get_degree = get_degree;
}

const CsxKind csx_hodograph_kind = {
  .name = "hodograph",
  .summary = "The derivative of a curve, as a curve",
  .get_type = csx_hodograph_get_type,
  .fields = CSX_FIELDS (CSX_CURVE_SOURCE_FIELD),
};

/**
 * csx_hodograph_new:
 * @source: the geometry that it follows
 *
 * Makes the curve whose point at t is the derivative of @source there.
 *
 * Returns: (transfer full): the curve
 */
CsxParamCurve *
csx_hodograph_new (CsxParamCurve *source)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (source), NULL);

  return csx_kind_finish (csx_curve_wrapper_begin (&csx_hodograph_kind, source), NULL);
}
