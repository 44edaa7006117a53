#include "curves/nurbs-convert.h"

struct _CsxConic {
  CsxParamCurve parent_instance;

  CsxTransform frame;
  double a, b; /* the frame's x and y are stretched by these */
  CsxInterval domain;
  CsxConicShape shape;
};

CSX_DEFINE_KIND_TYPE (CsxConic, csx_conic, CSX_TYPE_PARAM_CURVE)

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  *domain = CSX_CONIC (curve)->domain;
}

static CsxVec3
place (const CsxConic *self, CsxVec2 unit)
{
  return csx_vec3_add_scaled (csx_vec3_scale (self->frame.x, self->a * unit.x), self->frame.y,
                              self->b * unit.y);
}

/* (1, sin t) / cos t */
static void
hyperbola_jet (const CsxConic *self, double t, guint order, CsxVec3 *result)
{
  double *cosine = g_newa (double, order + 1);
  for (guint k = 0; k <= order; k++) {
    const CsxVec2 turned = csx_jet_turn (csx_unit_circle (t), k);
    cosine[k] = turned.x;
    result[k] = place (self, csx_vec2 (k == 0, turned.y));
  }
  csx_jet_divide ((CsxJetShape){ 1, order }, result, cosine);
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  const CsxConic *self = CSX_CONIC (curve);
  if (self->shape == CSX_CONIC_ELLIPSE) {
    const CsxVec2 unit = csx_unit_circle (t);
    for (guint k = 0; k <= order; k++)
      result[k] = place (self, csx_jet_turn (unit, k));
  } else if (self->shape == CSX_CONIC_PARABOLA) {
    const CsxVec2 unit[] = { { t, t * t }, { 1, 2 * t }, { 0, 2 }, { 0, 0 } };
    for (guint k = 0; k <= order; k++)
      result[k] = place (self, unit[MIN (k, 3)]);
  } else {
    hyperbola_jet (self, t, order, result);
  }
  result[0] = csx_vec3_add (result[0], self->frame.origin);
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  if (CSX_CONIC (curve)->shape == CSX_CONIC_ELLIPSE)
    csx_joints_add_turns (joints, CSX_CONIC (curve)->domain);
}

static guint
get_degree (CsxParamCurve *curve)
{
  return CSX_CONIC (curve)->shape == CSX_CONIC_PARABOLA ? 2 : 0;
}

static double
get_period (CsxParamCurve *curve)
{
  return CSX_CONIC (curve)->shape == CSX_CONIC_ELLIPSE ? 2 * G_PI : 0;
}

static void
csx_conic_class_init (CsxConicClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  curve_class->get_domain = get_domain;
  curve_class->derivatives = derivatives;
  curve_class->get_joints = get_joints;
  curve_class->get_degree = get_degree;
  curve_class->get_period = get_period;
}

static gboolean
prepare (gpointer curve, GError **error)
{
  CsxConic *self = curve;
  self->shape = csx_geometry_get_kind (self)->variant;
  if (self->shape == CSX_CONIC_PARABOLA) {
    self->a = 1;
    return self->b != 0 || csx_invalid (error, "the coefficient is zero");
  }
  if (self->shape == CSX_CONIC_ELLIPSE && self->domain.min == self->domain.max)
    self->domain.max = 2 * G_PI;
  if (self->shape == CSX_CONIC_HYPERBOLA &&
      (self->domain.min <= -G_PI_2 || self->domain.max >= G_PI_2))
    return csx_invalid (error, "a hyperbola's parameter lies between -π/2 and π/2");
  return (self->a > 0 && self->b > 0) || csx_invalid (error, "a radius is not positive");
}

static gboolean
prepare_circle (gpointer curve, GError **error)
{
  CSX_CONIC (curve)->b = CSX_CONIC (curve)->a;
  return prepare (curve, error);
}

static CsxParamCurve *
to_nurbs (CsxParamCurve *curve, CsxInterval range, CsxConversion *job)
{
  CsxTransform placement;
  const CsxConicShape shape = csx_conic_get_shape (CSX_CONIC (curve), &placement);
  if (shape == CSX_CONIC_PARABOLA || job->keep_parameter)
    return NULL;
  csx_conversion_admit (job, CSX_FIDELITY_SAME_SHAPE);
  return csx_nurbs_arc (shape, FALSE, &placement, range);
}

#define SIZE_FIELD(name, member, summary) CSX_FIELD (name, NUMBER, 0, CsxConic, member, summary)
#define ANGLES_FIELD                                                                               \
  CSX_FIELD ("domain", INTERVAL, CSX_FIELD_OPTIONAL, CsxConic, domain,                             \
             "The range of t in radians; by default a full turn")
#define CONIC(shape, ...)                                                                          \
  .get_type = csx_conic_get_type, .variant = (shape), .affine = TRUE, .curve_to_nurbs = to_nurbs,  \
  .fields = CSX_FIELDS (__VA_ARGS__, CSX_FRAME_FIELD (CsxConic))

const CsxKind csx_circle_kind = {
  .name = "circle",
  .summary = "radius (cos t, sin t)",
  CONIC (CSX_CONIC_ELLIPSE, SIZE_FIELD ("radius", a, "Positive"), ANGLES_FIELD),
  .prepare = prepare_circle,
};

const CsxKind csx_ellipse_kind = {
  .name = "ellipse",
  .summary = "(a cos t, b sin t)",
  CONIC (CSX_CONIC_ELLIPSE, SIZE_FIELD ("a", a, "The radius along x"),
         SIZE_FIELD ("b", b, "The radius along y"), ANGLES_FIELD),
  .prepare = prepare,
};

const CsxKind csx_parabola_kind = {
  .name = "parabola",
  .summary = "(t, coefficient t²)",
  CONIC (CSX_CONIC_PARABOLA, SIZE_FIELD ("coefficient", b, "Not zero"),
         CSX_FIELD ("domain", INTERVAL, 0, CsxConic, domain, "The range of t")),
  .prepare = prepare,
};

const CsxKind csx_hyperbola_kind = {
  .name = "hyperbola",
  .summary = "(a sec t, b tan t)",
  CONIC (
      CSX_CONIC_HYPERBOLA, SIZE_FIELD ("a", a, "The radius along x"),
      SIZE_FIELD ("b", b, "The radius along y"),
      CSX_FIELD ("domain", INTERVAL, 0, CsxConic, domain, "The range of t, between -π/2 and π/2")),
  .prepare = prepare,
};

static CsxParamCurve *
conic_new (const CsxKind *kind, const CsxTransform *frame, double a, double b,
           const CsxInterval *domain, GError **error)
{
  if (domain && !(domain->min < domain->max)) {
    csx_invalid (error, "the range of the parameter is empty");
    return NULL;
  }
  CsxConic *self = csx_kind_begin (kind);
  self->a = a;
  self->b = b;
  if (frame)
    self->frame = *frame;
  if (domain)
    self->domain = *domain;
  return csx_kind_finish (self, error);
}

/**
 * csx_circle_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @radius: more than 0
 * @domain: (nullable): the angles, or %NULL for a full turn
 * @error: where to report invalid data
 *
 * Makes the arc @radius (cos t, sin t, 0).
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_circle_new (const CsxTransform *frame, double radius, const CsxInterval *domain, GError **error)
{
  return conic_new (&csx_circle_kind, frame, radius, radius, domain, error);
}

/**
 * csx_ellipse_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @a: the radius along x
 * @b: the radius along y
 * @domain: (nullable): the angles, or %NULL for a full turn
 * @error: where to report invalid data
 *
 * Makes the arc (@a cos t, @b sin t, 0).
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_ellipse_new (const CsxTransform *frame, double a, double b, const CsxInterval *domain,
                 GError **error)
{
  return conic_new (&csx_ellipse_kind, frame, a, b, domain, error);
}

/**
 * csx_parabola_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @coefficient: not 0
 * @domain: the range of the parameter
 * @error: where to report invalid data
 *
 * Makes the arc (t, @coefficient t², 0).
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_parabola_new (const CsxTransform *frame, double coefficient, const CsxInterval *domain,
                  GError **error)
{
  return conic_new (&csx_parabola_kind, frame, 1, coefficient, domain, error);
}

/**
 * csx_hyperbola_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @a: the radius along x
 * @b: the radius along y
 * @domain: the range of t, between -π/2 and π/2
 * @error: where to report invalid data
 *
 * Makes the arc (@a sec t, @b tan t, 0).
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_hyperbola_new (const CsxTransform *frame, double a, double b, const CsxInterval *domain,
                   GError **error)
{
  return conic_new (&csx_hyperbola_kind, frame, a, b, domain, error);
}

CsxConicShape
csx_conic_get_shape (const CsxConic *self, CsxTransform *placement)
{
  *placement =
      (CsxTransform){ csx_vec3_scale (self->frame.x, self->a),
                      csx_vec3_scale (self->frame.y, self->b), self->frame.z, self->frame.origin };
  return self->shape;
}
