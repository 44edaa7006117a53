/* The basis matrix of each kind of cubic. */

#include "curves/cubic-curve.h"
#include <csx/vertex-curves.h>

static double
width_of (const CsxCubicCurve *self, gsize segment)
{
  return self->breaks[segment + 1] - self->breaks[segment];
}

static CsxCubicSegment
hermite_segment (CsxCubicCurve *self, gsize i)
{
  const CsxVec3 *points = csx_vertices (self)->points.items, *tangents = self->tangents.items;
  const double width = width_of (self, i);
  return (CsxCubicSegment){ CSX_HERMITE_BASIS,
                            { points[i], points[i + 1], csx_vec3_scale (tangents[i], width),
                              csx_vec3_scale (tangents[i + 1], width) } };
}

/* Kochanek and Bartels's tangent at point @i, for the segment after it (@side 1) or before it (-1):
 * a mix of the mean velocities on both. At an end, the one velocity stands for both. */
static CsxVec3
mix_tangent (CsxCubicCurve *self, gsize i, double side)
{
  const CsxVec3 *points = csx_vertices (self)->points.items;
  const gsize before = MAX (i, 1) - 1, after = MIN (i, self->n_segments - 1);
  const double half = (1 - self->tension) / 2, corner = side * self->continuity;
  const CsxVec3 arriving =
      csx_vec3_scale (csx_vec3_sub (points[before + 1], points[before]),
                      half * (1 + self->bias) * (1 + corner) / width_of (self, before));
  return csx_vec3_add_scaled (arriving, csx_vec3_sub (points[after + 1], points[after]),
                              half * (1 - self->bias) * (1 - corner) / width_of (self, after));
}

/* Catmull-Rom and cardinal splines are the cases in which some of the parameters are zero. */
static CsxCubicSegment
kochanek_bartels_segment (CsxCubicCurve *self, gsize i)
{
  const CsxVec3 *points = csx_vertices (self)->points.items;
  const double width = width_of (self, i);
  return (CsxCubicSegment){ CSX_HERMITE_BASIS,
                            { points[i], points[i + 1],
                              csx_vec3_scale (mix_tangent (self, i, 1), width),
                              csx_vec3_scale (mix_tangent (self, i + 1, -1), width) } };
}

/* Barsky's matrix. With bias 1 and tension 0 it is that of the uniform B-spline. */
static CsxCubicSegment
beta_segment (CsxCubicCurve *self, gsize i)
{
  const double b = self->bias, b2 = b * b, b3 = b2 * b, t = self->tension;
  const double sum = 2 * b3 + 4 * b2 + 4 * b + t + 2;
  CsxCubicSegment segment = { .basis = {
                                  { 2 * b3, t + 4 * (b2 + b), 2, 0 },
                                  { -6 * b3, 6 * (b3 - b), 6 * b, 0 },
                                  { 6 * b3, -3 * (t + 2 * b3 + 2 * b2), 3 * (t + 2 * b2), 0 },
                                  { -2 * b3, 2 * (t + b3 + b2 + b), -2 * (t + b2 + b + 1), 2 },
                              } };
  for (guint g = 0; g < 4; g++)
    segment.geometry[g] = csx_vec3_scale (csx_vertices (self)->points.items[i + g], 1 / sum);
  return segment;
}

static gboolean
has_points (gpointer curve, gsize least, GError **error)
{
  return csx_vertices (curve)->points.count >= least ||
         csx_invalid (error, "it needs at least %zu points", least);
}

static gboolean
prepare_knots (gpointer curve, GError **error)
{
  return has_points (curve, 2, error) &&
         csx_prepare_point_knots (&csx_vertices (curve)->knots, csx_vertices (curve)->points.count,
                                  error);
}

static gboolean
prepare_hermite (gpointer curve, GError **error)
{
  CsxCubicCurve *self = curve;
  if (self->tangents.count != csx_vertices (self)->points.count)
    return csx_invalid (error, "each point needs a tangent");
  if (!prepare_knots (self, error))
    return FALSE;
  csx_cubic_curve_build (self, self->tangents.count - 1, 1, hermite_segment);
  return TRUE;
}

static gboolean
prepare_kochanek_bartels (gpointer curve, GError **error)
{
  CsxCubicCurve *self = curve;
  if (!has_points (self, 2, error))
    return FALSE;
  csx_cubic_curve_build (self, csx_vertices (self)->points.count - 1, self->continuity == 0,
                         kochanek_bartels_segment);
  return TRUE;
}

static gboolean
prepare_catmull_rom (gpointer curve, GError **error)
{
  return prepare_knots (curve, error) && prepare_kochanek_bartels (curve, error);
}

static gboolean
prepare_beta (gpointer curve, GError **error)
{
  CsxCubicCurve *self = curve;
  if (self->bias <= 0 || self->tension < 0)
    return csx_invalid (error, "the bias must be positive, and the tension not negative");
  if (!has_points (self, 4, error))
    return FALSE;
  csx_cubic_curve_build (self, csx_vertices (self)->points.count - 3,
                         self->bias != 1      ? 0
                         : self->tension != 0 ? 1
                                              : 2,
                         beta_segment);
  return TRUE;
}

static gboolean
prepare_bspline (gpointer curve, GError **error)
{
  CSX_CUBIC_CURVE (curve)->bias = 1;
  return prepare_beta (curve, error);
}

#define SHAPE_FIELD(name, flags, summary)                                                          \
  CSX_FIELD (#name, NUMBER, flags, CsxCubicCurve, name, summary)
#define TENSION_FIELD                                                                              \
  SHAPE_FIELD (tension, CSX_FIELD_OPTIONAL, "Shortens the tangents, to nothing at 1")
#define KNOTS_FIELD CSX_CURVE_KNOTS_FIELD ("The t of each point; by default 0, 1, 2...")
#define THROUGH_FIELD CSX_CURVE_POINTS_FIELD ("At least 2 points to pass through")
#define NEAR_FIELD CSX_CURVE_POINTS_FIELD ("At least 4 control points")
#define CUBIC(...)                                                                                 \
  .get_type = csx_cubic_curve_get_type, .affine = TRUE, .fields = CSX_FIELDS (__VA_ARGS__)

const CsxKind csx_hermite_curve_kind = {
  .name = "hermite-curve",
  .summary = "Cubics through points with given derivatives",
  CUBIC (KNOTS_FIELD, THROUGH_FIELD,
         CSX_FIELD ("tangents", VECTOR, CSX_FIELD_LIST, CsxCubicCurve, tangents,
                    "The derivative at each point")),
  .prepare = prepare_hermite,
};

const CsxKind csx_catmull_rom_kind = {
  .name = "catmull-rom",
  .summary = "Cubics through points, each passed at the mean of the velocities beside it",
  CUBIC (KNOTS_FIELD, THROUGH_FIELD),
  .prepare = prepare_catmull_rom,
};

const CsxKind csx_cardinal_spline_kind = {
  .name = "cardinal-spline",
  .summary = "A uniform Catmull-Rom spline with tension",
  CUBIC (TENSION_FIELD, THROUGH_FIELD),
  .prepare = prepare_kochanek_bartels,
};

const CsxKind csx_kochanek_bartels_kind = {
  .name = "kochanek-bartels",
  .summary = "A uniform Catmull-Rom spline with tension, continuity and bias",
  CUBIC (TENSION_FIELD, SHAPE_FIELD (continuity, CSX_FIELD_OPTIONAL, "Makes corners unless 0"),
         SHAPE_FIELD (bias, CSX_FIELD_OPTIONAL, "Overshoots each point if positive"),
         THROUGH_FIELD),
  .prepare = prepare_kochanek_bartels,
};

const CsxKind csx_uniform_bspline_kind = {
  .name = "uniform-bspline",
  .summary = "A cubic B-spline with even knots and free ends",
  CUBIC (NEAR_FIELD),
  .prepare = prepare_bspline,
};

const CsxKind csx_beta_spline_kind = {
  .name = "beta-spline",
  .summary = "A uniform B-spline with bias and tension, continuous in curvature",
  CUBIC (SHAPE_FIELD (bias, 0, "β1, positive; 1 for none"),
         SHAPE_FIELD (tension, CSX_FIELD_OPTIONAL, "β2, not negative; pulls it to the points"),
         NEAR_FIELD),
  .prepare = prepare_beta,
};

typedef struct {
  double tension, continuity, bias;
} Shape;

static CsxParamCurve *
uniform_new (const CsxKind *kind, const CsxVec3 *points, gsize n_points, Shape shape,
             GError **error)
{
  CsxCubicCurve *self = csx_vertex_curve_begin (kind, points, n_points, NULL, 0);
  self->tension = shape.tension;
  self->continuity = shape.continuity;
  self->bias = shape.bias;
  return csx_kind_finish (self, error);
}

/**
 * csx_hermite_curve_new:
 * @points: (array length=n_points): the control points
 * @n_points: at least 2
 * @tangents: (array): the derivative at each point
 * @knots: (array) (nullable): the t of each point, rising; %NULL for 0, 1, 2...
 * @error: where to report invalid data
 *
 * Makes cubics through points with given derivatives.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_hermite_curve_new (const CsxVec3 *points, gsize n_points, const CsxVec3 *tangents,
                       const double *knots, GError **error)
{
  CsxCubicCurve *self =
      csx_vertex_curve_begin (&csx_hermite_curve_kind, points, n_points, knots, n_points);
  csx_list_set (&self->tangents, tangents, n_points);
  return csx_kind_finish (self, error);
}

/**
 * csx_catmull_rom_new:
 * @points: (array length=n_points): the control points
 * @n_points: at least 2
 * @knots: (array) (nullable): the t of each point, rising; %NULL for 0, 1, 2...
 * @error: where to report invalid data
 *
 * Makes cubics through all the points. Each is passed at the average of the mean velocities on the
 * segments beside it.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_catmull_rom_new (const CsxVec3 *points, gsize n_points, const double *knots, GError **error)
{
  return csx_kind_finish (
      csx_vertex_curve_begin (&csx_catmull_rom_kind, points, n_points, knots, n_points), error);
}

/**
 * csx_cardinal_spline_new:
 * @points: (array length=n_points): the control points
 * @n_points: at least 2
 * @tension: shortens the tangents, to nothing at 1
 * @error: where to report invalid data
 *
 * Makes a Catmull-Rom spline with tension, and point i at t = i.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_cardinal_spline_new (const CsxVec3 *points, gsize n_points, double tension, GError **error)
{
  return uniform_new (&csx_cardinal_spline_kind, points, n_points, (Shape){ .tension = tension },
                      error);
}

/**
 * csx_kochanek_bartels_new:
 * @points: (array length=n_points): the control points
 * @n_points: at least 2
 * @tension: shortens the tangents
 * @continuity: makes corners
 * @bias: overshoots each point if positive
 * @error: where to report invalid data
 *
 * Makes a Kochanek-Bartels spline, with point i at t = i. Its parameters usually lie in [-1, 1],
 * and at 0 give a Catmull-Rom spline.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_kochanek_bartels_new (const CsxVec3 *points, gsize n_points, double tension, double continuity,
                          double bias, GError **error)
{
  return uniform_new (&csx_kochanek_bartels_kind, points, n_points,
                      (Shape){ tension, continuity, bias }, error);
}

/**
 * csx_uniform_bspline_new:
 * @points: (array length=n_points): the control points
 * @n_points: at least 4
 * @error: where to report invalid data
 *
 * Makes a cubic B-spline with even knots and free ends, over [0, @n_points - 3].
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_uniform_bspline_new (const CsxVec3 *points, gsize n_points, GError **error)
{
  return uniform_new (&csx_uniform_bspline_kind, points, n_points, (Shape){ 0 }, error);
}

/**
 * csx_beta_spline_new:
 * @points: (array length=n_points): the control points
 * @n_points: at least 4
 * @bias: β1, positive; 1 for none
 * @tension: β2, not negative; pulls the curve toward the points
 * @error: where to report invalid data
 *
 * Makes a beta-spline over [0, @n_points - 3]. Its tangent and curvature are continuous.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_beta_spline_new (const CsxVec3 *points, gsize n_points, double bias, double tension,
                     GError **error)
{
  return uniform_new (&csx_beta_spline_kind, points, n_points,
                      (Shape){ .tension = tension, .bias = bias }, error);
}
