#include "curves/curve-wrapper.h"
#include "curves/nurbs-convert.h"
#include "math/transform-private.h"

G_DECLARE_FINAL_TYPE (CsxTransformedCurve, csx_transformed_curve, CSX, TRANSFORMED_CURVE,
                      CsxCurveWrapper)

struct _CsxTransformedCurve {
  CsxCurveWrapper parent_instance;
  CsxTransform frame;
};

CSX_DEFINE_KIND_TYPE (CsxTransformedCurve, csx_transformed_curve, CSX_TYPE_CURVE_WRAPPER)

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  csx_param_curve_derivatives (csx_curve_source (curve), t, order, result);
  csx_transform_jet (&CSX_TRANSFORMED_CURVE (curve)->frame, result, order + 1);
}

static guint
get_degree (CsxParamCurve *curve)
{
  return csx_param_curve_get_degree (csx_curve_source (curve));
}

static void
csx_transformed_curve_class_init (CsxTransformedCurveClass *klass)
{
  CSX_PARAM_CURVE_CLASS (klass)->derivatives = derivatives;
  CSX_PARAM_CURVE_CLASS (klass)->get_degree = get_degree;
}

static CsxParamCurve *
to_nurbs (CsxParamCurve *curve, CsxInterval range, CsxConversion *job)
{
  const CsxTransform *frame = &CSX_TRANSFORMED_CURVE (curve)->frame;
  CsxConversion inner = *job;
  inner.tolerance /= csx_transform_bound_stretch (frame);
  g_autoptr (CsxParamCurve) nurbs = csx_curve_convert (csx_curve_source (curve), range, &inner);
  job->fidelity = inner.fidelity;
  return nurbs ? csx_kind_transform (nurbs, frame) : NULL;
}

const CsxKind csx_transformed_curve_kind = {
  .name = "transformed-curve",
  .summary = "The image of a curve under an affine map",
  .get_type = csx_transformed_curve_get_type,
  .fields = CSX_FIELDS (CSX_FRAME_FIELD (CsxTransformedCurve),
                        CSX_FIELD ("source", CURVE, CSX_FIELD_FIXED, CsxCurveWrapper, source,
                                   "The curve before the map")),
  .affine = TRUE,
  .curve_to_nurbs = to_nurbs,
};

CsxParamCurve *
csx_transformed_curve_new (CsxParamCurve *source, const CsxTransform *transform)
{
  /* Mapping never fails, so the map goes in after the checks. */
  CsxTransformedCurve *self =
      csx_kind_finish (csx_curve_wrapper_begin (&csx_transformed_curve_kind, source), NULL);
  self->frame = *transform;
  return CSX_PARAM_CURVE (self);
}
