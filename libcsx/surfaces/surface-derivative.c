/* A partial derivative of a surface along a curve on it, as a curve. */

#include "surfaces/surface-curve-private.h"
#include <csx/vertex-curves.h>

#define MAX_ORDER 4
#define MAX_SAMPLES 65536

G_DECLARE_FINAL_TYPE (CsxSurfaceDerivative, csx_surface_derivative, CSX, SURFACE_DERIVATIVE,
                      CsxCurveWrapper)

struct _CsxSurfaceDerivative {
  CsxCurveWrapper parent_instance;

  guint order_u, order_v;
  guint n_samples;      /* 0 to be exact */
  CsxCache interpolant; /* a Hermite curve through the samples */
};

CSX_DEFINE_KIND_TYPE (CsxSurfaceDerivative, csx_surface_derivative, CSX_TYPE_CURVE_WRAPPER)

static void
exact_derivatives (CsxSurfaceDerivative *self, double t, guint order, CsxVec3 *result)
{
  csx_surface_curve_partial_jet (CSX_SURFACE_CURVE (csx_curve_source (self)), self->order_u,
                                 self->order_v, t, order, result);
}

static gpointer
interpolate (gpointer curve)
{
  const guint count = CSX_SURFACE_DERIVATIVE (curve)->n_samples;
  g_autofree CsxVec3 *points = g_new (CsxVec3, count), *tangents = g_new (CsxVec3, count);
  g_autofree double *knots = g_new (double, count);
  for (guint i = 0; i < count; i++) {
    CsxVec3 jet[2];
    knots[i] = csx_interval_lerp (csx_curve_domain (curve), (double) i / (count - 1));
    exact_derivatives (curve, knots[i], 1, jet);
    points[i] = jet[0];
    tangents[i] = jet[1];
  }
  return csx_hermite_curve_new (points, count, tangents, knots, NULL);
}

/* NULL if it is exact. */
static CsxParamCurve *
get_interpolant (CsxParamCurve *curve)
{
  CsxSurfaceDerivative *self = CSX_SURFACE_DERIVATIVE (curve);
  return self->n_samples ? (CsxParamCurve *) csx_cache_get (&self->interpolant, self, interpolate,
                                                            g_object_unref)
                         : NULL;
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  CsxParamCurve *interpolant = get_interpolant (curve);
  if (interpolant)
    csx_param_curve_derivatives (interpolant, t, order, result);
  else
    exact_derivatives (CSX_SURFACE_DERIVATIVE (curve), t, order, result);
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const CsxSurfaceDerivative *self = CSX_SURFACE_DERIVATIVE (curve);
  CsxParamCurve *interpolant = get_interpolant (curve);
  const guint first = joints->len;
  csx_param_curve_get_joints (interpolant ? interpolant : csx_curve_source (curve), joints);
  csx_joints_roughen (joints, first, interpolant ? 0 : self->order_u + self->order_v);
}

static guint
get_degree (CsxParamCurve *curve)
{
  return get_interpolant (curve) ? 3 : 0;
}

static double
get_period (CsxParamCurve *curve)
{
  return get_interpolant (curve) ? 0 : csx_param_curve_get_period (csx_curve_source (curve));
}

static void
finalize (GObject *object)
{
  g_clear_object (&CSX_SURFACE_DERIVATIVE (object)->interpolant.data);
  G_OBJECT_CLASS (csx_surface_derivative_parent_class)->finalize (object);
}

static void
csx_surface_derivative_class_init (CsxSurfaceDerivativeClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = finalize;
  curve_class->derivatives = derivatives;
  curve_class->get_joints = get_joints;
  curve_class->get_degree = get_degree;
  curve_class->get_period = get_period;
}

static gboolean
prepare (gpointer curve, GError **error)
{
  const CsxSurfaceDerivative *self = curve;
  if (!CSX_IS_SURFACE_CURVE (csx_curve_source (curve)))
    return csx_invalid (error, "the source is no curve on a surface");
  if (MAX (self->order_u, self->order_v) > MAX_ORDER)
    return csx_invalid (error, "an order exceeds %d", MAX_ORDER);
  return (self->n_samples != 1 && self->n_samples <= MAX_SAMPLES) ||
         csx_invalid (error, "it takes no samples, or from 2 to %d", MAX_SAMPLES);
}

#define COUNT_FIELD(name, member, summary)                                                         \
  CSX_FIELD (name, INTEGER, CSX_FIELD_OPTIONAL, CsxSurfaceDerivative, member, summary)

const CsxKind csx_surface_derivative_kind = {
  .name = "surface-derivative",
  .summary = "A partial derivative of a surface along a curve on it",
  .get_type = csx_surface_derivative_get_type,
  .fields = CSX_FIELDS (
      COUNT_FIELD ("order-u", order_u, "How often it is taken along u, up to 4"),
      COUNT_FIELD ("order-v", order_v, "And along v"),
      COUNT_FIELD ("samples", n_samples, "How many to interpolate; by default it is exact"),
      CSX_CURVE_SOURCE_FIELD),
  .effort = 1000,
  .prepare = prepare,
};

/**
 * csx_surface_derivative_new:
 * @source: a curve on that surface
 * @order_u: how often it is taken along u, up to 4
 * @order_v: and along v
 * @n_samples: 0 to be exact, or for speed the number of even samples to pass cubics through
 * @error: where to report invalid data
 *
 * Makes the curve whose point at t is a partial derivative of a surface, taken on @source at t.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_surface_derivative_new (CsxSurfaceCurve *source, guint order_u, guint order_v, guint n_samples,
                            GError **error)
{
  g_return_val_if_fail (CSX_IS_SURFACE_CURVE (source), NULL);

  CsxSurfaceDerivative *self =
      csx_curve_wrapper_begin (&csx_surface_derivative_kind, CSX_PARAM_CURVE (source));
  self->order_u = order_u;
  self->order_v = order_v;
  self->n_samples = n_samples;
  return csx_kind_finish (self, error);
}
