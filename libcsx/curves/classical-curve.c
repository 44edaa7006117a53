#include "curves/curve-private.h"
#include <csx/curves.h>

/* Beyond this, a tractrix lies on its asymptote to the last digit. */
#define MAX_TRACTRIX 40

typedef enum {
  HELIX,
  CYCLOID,
  CARDIOID,
  TRACTRIX,
  LEMNISCATE
} Shape;

G_DECLARE_FINAL_TYPE (CsxClassicalCurve, csx_classical_curve, CSX, CLASSICAL_CURVE, CsxParamCurve)

struct _CsxClassicalCurve {
  CsxParamCurve parent_instance;
  CsxTransform frame;
  CsxInterval domain;
  double size, pitch;
};

CSX_DEFINE_KIND_TYPE (CsxClassicalCurve, csx_classical_curve, CSX_TYPE_PARAM_CURVE)

static Shape
get_shape (gpointer curve)
{
  return csx_geometry_get_kind (curve)->variant;
}

/* Derivative @k of the curve of size 1, as a numerator and a denominator. */
static CsxVec3
unit_derivative (const CsxClassicalCurve *self, Shape shape, double t, guint k, double *denominator)
{
  const double one = k == 0, line = k == 0 ? t : k == 1;
  const CsxVec2 once = csx_jet_turn (csx_unit_circle (t), k);
  const CsxVec2 twice =
      csx_vec2_scale (csx_jet_turn (csx_unit_circle (2 * t), k), ldexp (1, (int) k));
  *denominator = one;
  switch (shape) {
  case HELIX:
    return csx_vec3 (once.x, once.y, line * self->pitch / (2 * G_PI * self->size));
  case CYCLOID:
    return csx_vec3 (line - once.y, one - once.x, 0);
  case CARDIOID:
    return csx_vec3 (once.x + (one + twice.x) / 2, once.y + twice.y / 2, 0);
  case LEMNISCATE:
    *denominator = (3 * one - twice.x) / 2;
    return csx_vec3 (G_SQRT2 * once.x, G_SQRT2 * twice.y / 2, 0);
  default: /* (1, t cosh t - sinh t) / cosh t */
    *denominator = k % 2 ? sinh (t) : cosh (t);
    return csx_vec3 (one, t * *denominator + (k - 1.0) * (k % 2 ? cosh (t) : sinh (t)), 0);
  }
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  const CsxClassicalCurve *self = CSX_CLASSICAL_CURVE (curve);
  const Shape shape = get_shape (curve);
  double *denominator = g_newa (double, order + 1);
  for (guint k = 0; k <= order; k++)
    result[k] = csx_vec3_scale (unit_derivative (self, shape, t, k, &denominator[k]), self->size);
  if (shape == TRACTRIX || shape == LEMNISCATE)
    csx_jet_divide ((CsxJetShape){ 1, order }, result, denominator);
  csx_transform_jet (&self->frame, result, order + 1);
}

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  *domain = CSX_CLASSICAL_CURVE (curve)->domain;
}

/* Cusps count as corners, so that polylines reach their tips. */
static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const CsxInterval domain = CSX_CLASSICAL_CURVE (curve)->domain;
  const Shape shape = get_shape (curve);
  const guint first = joints->len;
  if (shape == TRACTRIX)
    csx_joints_add (joints, 0, 0);
  else
    csx_joints_add_turns (joints, domain);
  if (shape == CYCLOID || shape == CARDIOID) {
    const double phase = shape == CARDIOID ? G_PI : 0, turn = floor (domain.min / (2 * G_PI));
    for (guint i = 0, count = (joints->len - first) / 4 + 3; i < count; i++)
      csx_joints_add (joints, phase + 2 * G_PI * (turn + i), 0);
  }
  csx_joints_tidy (joints, first, domain);
}

static double
get_period (CsxParamCurve *curve)
{
  return get_shape (curve) == CARDIOID || get_shape (curve) == LEMNISCATE ? 2 * G_PI : 0;
}

static void
csx_classical_curve_class_init (CsxClassicalCurveClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  curve_class->get_domain = get_domain;
  curve_class->derivatives = derivatives;
  curve_class->get_joints = get_joints;
  curve_class->get_period = get_period;
}

static gboolean
prepare (gpointer curve, GError **error)
{
  CsxClassicalCurve *self = curve;
  if (self->domain.min == self->domain.max)
    self->domain.max = 2 * G_PI;
  if (get_shape (self) == TRACTRIX && MAX (-self->domain.min, self->domain.max) > MAX_TRACTRIX)
    return csx_invalid (error, "t reaches beyond ±%d", MAX_TRACTRIX);
  return self->size > 0 || csx_invalid (error, "its size is not positive");
}

#define SIZE_FIELD(name, summary) CSX_FIELD (name, NUMBER, 0, CsxClassicalCurve, size, summary)
#define CLASSICAL(shape, ...)                                                                      \
  .get_type = csx_classical_curve_get_type, .variant = (shape), .affine = TRUE,                    \
  .prepare = prepare,                                                                              \
  .fields = CSX_FIELDS (__VA_ARGS__,                                                               \
                        CSX_FIELD ("domain", INTERVAL, CSX_FIELD_OPTIONAL, CsxClassicalCurve,      \
                                   domain, "The range of t; by default from 0 to 2π"),             \
                        CSX_FRAME_FIELD (CsxClassicalCurve))

const CsxKind csx_helix_kind = {
  .name = "helix",
  .summary = "(radius cos t, radius sin t, pitch t / 2π)",
  CLASSICAL (HELIX, SIZE_FIELD ("radius", "Positive"),
             CSX_FIELD ("pitch", NUMBER, 0, CsxClassicalCurve, pitch, "Its rise in one turn")),
};

const CsxKind csx_cycloid_kind = {
  .name = "cycloid",
  .summary = "radius (t - sin t, 1 - cos t)",
  CLASSICAL (CYCLOID, SIZE_FIELD ("radius", "Of the rolling circle")),
};

const CsxKind csx_cardioid_kind = {
  .name = "cardioid",
  .summary = "size (1 + cos t) (cos t, sin t)",
  CLASSICAL (CARDIOID, SIZE_FIELD ("size", "The diameter of the rolling circle")),
};

const CsxKind csx_tractrix_kind = {
  .name = "tractrix",
  .summary = "size (sech t, t - tanh t)",
  CLASSICAL (TRACTRIX, SIZE_FIELD ("size", "The length of the leash")),
};

const CsxKind csx_lemniscate_kind = {
  .name = "lemniscate",
  .summary = "size √2 (cos t, sin t cos t) / (1 + sin² t)",
  CLASSICAL (LEMNISCATE, SIZE_FIELD ("size", "From the centre to each focus")),
};

static CsxParamCurve *
classical_new (const CsxKind *kind, const CsxTransform *frame, double size, double pitch,
               const CsxInterval *domain, GError **error)
{
  CsxClassicalCurve *self = csx_kind_begin (kind);
  self->size = size;
  self->pitch = pitch;
  if (frame)
    self->frame = *frame;
  if (domain)
    self->domain = *domain;
  return csx_kind_finish (self, error);
}

/**
 * csx_helix_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @radius: more than 0
 * @pitch: its rise in one turn; negative for a left-handed one
 * @domain: (nullable): the range of t, or %NULL for [0, 2π]
 * @error: where to report invalid data
 *
 * Makes the helix (@radius cos t, @radius sin t, @pitch t / 2π).
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_helix_new (const CsxTransform *frame, double radius, double pitch, const CsxInterval *domain,
               GError **error)
{
  return classical_new (&csx_helix_kind, frame, radius, pitch, domain, error);
}

/**
 * csx_cycloid_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @radius: more than 0
 * @domain: (nullable): the range of t, or %NULL for [0, 2π]
 * @error: where to report invalid data
 *
 * Makes the cycloid @radius (t - sin t, 1 - cos t, 0).
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_cycloid_new (const CsxTransform *frame, double radius, const CsxInterval *domain,
                 GError **error)
{
  return classical_new (&csx_cycloid_kind, frame, radius, 0, domain, error);
}

/**
 * csx_cardioid_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @size: more than 0
 * @domain: (nullable): the range of t, or %NULL for [0, 2π]
 * @error: where to report invalid data
 *
 * Makes the cardioid @size (1 + cos t) (cos t, sin t, 0).
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_cardioid_new (const CsxTransform *frame, double size, const CsxInterval *domain, GError **error)
{
  return classical_new (&csx_cardioid_kind, frame, size, 0, domain, error);
}

/**
 * csx_tractrix_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @size: more than 0
 * @domain: (nullable): the range of t, within ±40, or %NULL for [0, 2π]
 * @error: where to report invalid data
 *
 * Makes the tractrix @size (sech t, t - tanh t, 0).
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_tractrix_new (const CsxTransform *frame, double size, const CsxInterval *domain, GError **error)
{
  return classical_new (&csx_tractrix_kind, frame, size, 0, domain, error);
}

/**
 * csx_lemniscate_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @size: more than 0
 * @domain: (nullable): the range of t, or %NULL for all of it
 * @error: where to report invalid data
 *
 * Makes Bernoulli's lemniscate, with its foci at (±@size, 0, 0).
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_lemniscate_new (const CsxTransform *frame, double size, const CsxInterval *domain,
                    GError **error)
{
  return classical_new (&csx_lemniscate_kind, frame, size, 0, domain, error);
}
