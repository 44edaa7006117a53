#include "curves/curve-private.h"

#include "math/stencil.h"

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CsxParamCurve, csx_param_curve, CSX_TYPE_GEOMETRY)

CsxParamCurvePrivate *
csx_param_curve_get_private (CsxParamCurve *self)
{
  return csx_param_curve_get_instance_private (self);
}

/* Serves kinds that supply derivatives. */
static void
default_evaluate (CsxParamCurve *self, double t, CsxVec3 *point)
{
  const CsxParamCurveClass *klass = CSX_PARAM_CURVE_GET_CLASS (self);
  *point = csx_vec3 (0, 0, 0);
  g_return_if_fail (klass->derivatives != csx_param_curve_differentiate);

  klass->derivatives (self, t, 0, point);
}

static CsxVec3
point_on_curve (double t, gconstpointer curve)
{
  return csx_curve_point ((CsxParamCurve *) curve, t);
}

void
csx_param_curve_differentiate (CsxParamCurve *self, double t, guint order, CsxVec3 *result)
{
  if (order == 0) {
    csx_param_curve_evaluate (self, t, result);
    return;
  }
  g_autoptr (GArray) joints = csx_joints_new ();
  csx_param_curve_get_joints (self, joints);
  CsxInterval piece = csx_joints_find_smooth (joints, csx_curve_domain (self), t);
  csx_interval_add (&piece, t);
  CsxStencil stencil = CSX_STENCIL_ON_STACK (order);
  csx_stencil_differentiate (&stencil, point_on_curve, self, piece, t, result);
}

static void
default_evaluate_many (CsxParamCurve *self, const double *t, gsize count, CsxVec3 *points)
{
  for (gsize i = 0; i < count; i++)
    csx_param_curve_evaluate (self, t[i], &points[i]);
}

static void
default_evaluate_even (CsxParamCurve *self, double from, double to, gsize count, CsxVec3 *points)
{
  double t[64];
  const double step = (to - from) / (double) (count - 1);
  for (gsize first = 0; first < count; first += G_N_ELEMENTS (t)) {
    const gsize n = MIN (count - first, G_N_ELEMENTS (t));
    for (gsize i = 0; i < n; i++)
      t[i] = first + i + 1 < count ? from + step * (double) (first + i) : to;
    csx_param_curve_evaluate_many (self, t, n, points + first);
  }
}

static void
default_get_joints (CsxParamCurve *self, GArray *joints)
{
}

static guint
default_get_degree (CsxParamCurve *self)
{
  return 0;
}

static double
default_get_period (CsxParamCurve *self)
{
  return 0;
}

static CsxParamCurve *
default_transform (CsxParamCurve *self, const CsxTransform *transform)
{
  CsxParamCurve *copy = csx_kind_transform (self, transform);
  return copy ? copy : csx_transformed_curve_new (self, transform);
}

static void
finalize (GObject *object)
{
  CsxParamCurvePrivate *priv = csx_param_curve_get_private (CSX_PARAM_CURVE (object));
  g_free (priv->sketch.data);
  g_free (priv->lengths.data);
  G_OBJECT_CLASS (csx_param_curve_parent_class)->finalize (object);
}

static void
csx_param_curve_class_init (CsxParamCurveClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  klass->evaluate = default_evaluate;
  klass->derivatives = csx_param_curve_differentiate;
  klass->evaluate_many = default_evaluate_many;
  klass->evaluate_even = default_evaluate_even;
  klass->get_joints = default_get_joints;
  klass->get_degree = default_get_degree;
  klass->get_period = default_get_period;
  klass->transform = default_transform;
}

static void
csx_param_curve_init (CsxParamCurve *self)
{
}

/* The calls that inner loops make do not check the type of their curve. */

/**
 * csx_param_curve_get_domain:
 * @self: a curve
 * @domain: (out caller-allocates): finite and not empty
 *
 * Gives the range of the parameter.
 */
void
csx_param_curve_get_domain (CsxParamCurve *self, CsxInterval *domain)
{
  CSX_PARAM_CURVE_GET_CLASS (self)->get_domain (self, domain);
}

/**
 * csx_param_curve_evaluate:
 * @self: a curve
 * @t: a parameter
 * @point: (out caller-allocates): the point at @t
 *
 * Gives a point. The library's own kinds continue past their domain.
 */
void
csx_param_curve_evaluate (CsxParamCurve *self, double t, CsxVec3 *point)
{
  CSX_PARAM_CURVE_GET_CLASS (self)->evaluate (self, t, point);
}

/**
 * csx_param_curve_derivatives: (skip)
 * @self: a curve
 * @t: a parameter
 * @order: the highest derivative
 * @result: (array): room for @order + 1 vectors: C, C', C''...
 *
 * Gives a point and its derivatives. At a joint they are those of one side.
 */
void
csx_param_curve_derivatives (CsxParamCurve *self, double t, guint order, CsxVec3 *result)
{
  CSX_PARAM_CURVE_GET_CLASS (self)->derivatives (self, t, order, result);
}

/**
 * csx_param_curve_evaluate_many: (skip)
 * @self: a curve
 * @t: (array length=count): the parameters
 * @count: how many
 * @points: (array length=count): room for the points
 *
 * Gives many points, fastest if the parameters are in order.
 */
void
csx_param_curve_evaluate_many (CsxParamCurve *self, const double *t, gsize count, CsxVec3 *points)
{
  CSX_PARAM_CURVE_GET_CLASS (self)->evaluate_many (self, t, count, points);
}

/**
 * csx_param_curve_evaluate_even: (skip)
 * @self: a curve
 * @from: the first parameter
 * @to: the last
 * @count: at least 2
 * @points: (array length=count): room for the points
 *
 * Gives points at even steps of the parameter.
 */
void
csx_param_curve_evaluate_even (CsxParamCurve *self, double from, double to, gsize count,
                               CsxVec3 *points)
{
  g_return_if_fail (CSX_IS_PARAM_CURVE (self) && count >= 2);

  CSX_PARAM_CURVE_GET_CLASS (self)->evaluate_even (self, from, to, count, points);
}

/**
 * csx_param_curve_get_joints: (skip)
 * @self: a curve
 * @joints: (element-type CsxJoint): an array
 *
 * Appends the places where its pieces meet, in rising order.
 */
void
csx_param_curve_get_joints (CsxParamCurve *self, GArray *joints)
{
  CSX_PARAM_CURVE_GET_CLASS (self)->get_joints (self, joints);
}

/**
 * csx_param_curve_get_degree:
 * @self: a curve
 *
 * Returns: the degree of its polynomial or rational pieces, or 0 if it has none
 */
guint
csx_param_curve_get_degree (CsxParamCurve *self)
{
  return CSX_PARAM_CURVE_GET_CLASS (self)->get_degree (self);
}

/**
 * csx_param_curve_get_period:
 * @self: a curve
 *
 * Returns: the period with which evaluation repeats, or 0 if it does not
 */
double
csx_param_curve_get_period (CsxParamCurve *self)
{
  return CSX_PARAM_CURVE_GET_CLASS (self)->get_period (self);
}

/**
 * csx_param_curve_transform:
 * @self: a curve
 * @transform: an affine map
 *
 * Maps the curve exactly, and keeps its parameter.
 *
 * Returns: (transfer full): a copy of the same kind if that can hold the image, and otherwise a
 *   wrapper
 */
CsxParamCurve *
csx_param_curve_transform (CsxParamCurve *self, const CsxTransform *transform)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self) && transform != NULL, NULL);

  return CSX_PARAM_CURVE_GET_CLASS (self)->transform (self, transform);
}
