#include "analysis/shape-fit.h"

#include "math/least-squares.h"

/* A component of a unit vector that is smaller than this is rounding. */
#define NOISE 1e-13

/* A radius of more times the samples' size than this is an artefact of a nearly flat shape. */
#define WIDEST_RADIUS 1e5

static CsxVec3
without_noise (CsxVec3 unit)
{
  return csx_vec3_normalize (csx_vec3 (fabs (unit.x) < NOISE ? 0 : unit.x,
                                       fabs (unit.y) < NOISE ? 0 : unit.y,
                                       fabs (unit.z) < NOISE ? 0 : unit.z));
}

static CsxTransform
frame_along (CsxVec3 origin, CsxVec3 z, CsxVec3 toward_x)
{
  CsxTransform frame = { .z = without_noise (csx_vec3_normalize (z)), .origin = origin };
  const CsxVec3 y = csx_vec3_cross (frame.z, toward_x);

  frame.y = csx_vec3_length (y) > sqrt (NOISE) * csx_vec3_length (toward_x)
                ? csx_vec3_normalize (y)
                : csx_vec3_perpendicular (frame.z);
  frame.x = csx_vec3_cross (frame.y, frame.z);
  return frame;
}

/* A frame whose x is toward the first sample. */
static CsxTransform
frame_for (const CsxShapeSamples *samples, CsxVec3 origin, CsxVec3 z)
{
  return frame_along (origin, z, csx_vec3_sub (samples->at[0].point, origin));
}

CsxShape
csx_shape_move (CsxShape self, const CsxTransform *transform, double scale)
{
  self.frame = frame_along (csx_transform_point (transform, self.frame.origin),
                            csx_transform_vector (transform, self.frame.z),
                            csx_transform_vector (transform, self.frame.x));
  self.radius *= scale;
  self.minor_radius *= scale;
  self.deviation *= scale;
  return self;
}

/* The way from the shape's centre, axis or spine out to a point, in its frame. */
static CsxVec3
outward (const CsxShape *self, CsxVec3 local)
{
  const CsxVec3 radial = csx_vec3 (local.x, local.y, 0);

  if (self->kind == CSX_SHAPE_CIRCLE || self->kind == CSX_SHAPE_TORUS)
    return csx_vec3_add_scaled (local, csx_vec3_normalize (radial), -self->radius);
  return self->kind == CSX_SHAPE_SPHERE || self->kind == CSX_SHAPE_POINT ? local : radial;
}

double
csx_shape_distance (const CsxShape *self, CsxVec3 point)
{
  const CsxVec3 local = csx_frame_locate (&self->frame, point);
  const double reach = csx_vec3_length (outward (self, local));

  switch (self->kind) {
  case CSX_SHAPE_POINT:
  case CSX_SHAPE_LINE:
  case CSX_SHAPE_CIRCLE:
    return reach;
  case CSX_SHAPE_ELLIPSE: {
    const double x = local.x / self->radius, y = local.y / self->minor_radius;
    return hypot (local.z,
                  (x * x + y * y - 1) / (2 * hypot (x / self->radius, y / self->minor_radius)));
  }
  case CSX_SHAPE_PLANE:
    return fabs (local.z);
  case CSX_SHAPE_CONE:
    return fabs ((reach - self->radius) * cos (self->half_angle) -
                 local.z * sin (self->half_angle));
  case CSX_SHAPE_CYLINDER:
  case CSX_SHAPE_SPHERE:
    return fabs (reach - self->radius);
  case CSX_SHAPE_TORUS:
    return fabs (reach - self->minor_radius);
  default:
    return INFINITY;
  }
}

/* Positive if a curve runs anticlockwise, a plane looks along z, or another surface outward. */
static double
measure_sense (const CsxShape *self, const CsxShapeSamples *samples)
{
  double sense = 0;

  csx_array_foreach (sample, samples) {
    const CsxVec3 local = csx_frame_locate (&self->frame, sample->point);

    if (self->kind == CSX_SHAPE_PLANE) {
      sense += csx_vec3_dot (sample->normal, self->frame.z);
    } else if (self->kind > CSX_SHAPE_PLANE) {
      sense +=
          csx_vec3_dot (sample->normal, csx_transform_vector (&self->frame, outward (self, local)));
    } else if (self->kind > CSX_SHAPE_LINE && sample > samples->at) {
      sense += csx_vec3_cross (csx_frame_locate (&self->frame, sample[-1].point), local).z;
    }
  }
  return sense;
}

void
csx_shape_align (CsxShape *self, const CsxShapeSamples *samples)
{
  const gboolean is_against = measure_sense (self, samples) < 0;

  if (self->kind > CSX_SHAPE_PLANE)
    self->is_hollow = is_against;
  else if (is_against)
    self->frame =
        frame_along (self->frame.origin, csx_vec3_scale (self->frame.z, -1), self->frame.x);
  self->deviation = 0;
  csx_array_foreach (sample, samples) {
    const double distance = csx_shape_distance (self, sample->point);

    self->deviation = isnan (distance) ? INFINITY : fmax (self->deviation, distance);
  }
}

/* The fits take samples of a size of about 1, whose centroid is the origin. */

static CsxShape
fit_point (const CsxShapeSamples *samples)
{
  return (CsxShape){ CSX_SHAPE_POINT,
                     .frame = frame_for (samples, samples->at[0].point, csx_vec3 (0, 0, 1)) };
}

static CsxShape
fit_line (const CsxShapeSamples *samples)
{
  const CsxVec3 start = samples->at[0].point;

  return (CsxShape){ CSX_SHAPE_LINE,
                     .frame = frame_for (samples, start,
                                         csx_vec3_sub (csx_array_last (samples).point, start)) };
}

static CsxShape
fit_plane (const CsxShapeSamples *samples)
{
  CsxLeastSquares rows = { .n_columns = 3 };
  double x[3];

  csx_array_foreach (sample, samples)
    csx_least_squares_add (&rows, (double[]){ sample->point.x, sample->point.y, sample->point.z });
  csx_least_squares_solve (&rows, 3, x);
  return (CsxShape){ CSX_SHAPE_PLANE,
                     .frame = frame_along (csx_vec3 (0, 0, 0), csx_vec3 (x[0], x[1], x[2]),
                                           csx_vec3 (1, 0, 0)) };
}

/* A circle in a plane is 1, x, y and x² + y² in linear dependence (Kåsa, 1976). */
static void
add_to_circle (CsxLeastSquares *rows, double x, double y)
{
  csx_least_squares_add (rows, (double[]){ 1, -2 * x, -2 * y, x * x + y * y });
}

static double
solve_circle (const CsxLeastSquares *rows, CsxVec2 *centre)
{
  double x[4];

  csx_least_squares_solve (rows, 1, x);
  *centre = csx_vec2 (x[1], x[2]);
  return sqrt (csx_vec2_dot (*centre, *centre) - x[0]);
}

/* The circle on which the samples lie, seen along the z of @view. */
static CsxShape
fit_round (const CsxShapeSamples *samples, const CsxTransform *view, CsxShapeKind kind)
{
  CsxLeastSquares rows = { .n_columns = 4 };
  CsxVec2 centre;

  csx_array_foreach (sample, samples)
    add_to_circle (&rows, csx_vec3_dot (sample->point, view->x),
                   csx_vec3_dot (sample->point, view->y));

  const double radius = solve_circle (&rows, &centre);
  return (CsxShape){ kind, .radius = radius,
                     .frame = frame_for (
                         samples, csx_transform_point (view, csx_vec3 (centre.x, centre.y, 0)),
                         view->z) };
}

static CsxShape
fit_circle (const CsxShapeSamples *samples)
{
  const CsxShape plane = fit_plane (samples);
  return fit_round (samples, &plane.frame, CSX_SHAPE_CIRCLE);
}

/* As the conic (1 + p) x² + 2 q x y + (1 - p) y² + 2 d x + 2 e y + f = 0. */
static CsxShape
fit_ellipse (const CsxShapeSamples *samples)
{
  const CsxTransform view = fit_plane (samples).frame;
  CsxLeastSquares rows = { .n_columns = 6 };
  double terms[6];

  csx_array_foreach (sample, samples) {
    const double x = csx_vec3_dot (sample->point, view.x), y = csx_vec3_dot (sample->point, view.y);
    csx_least_squares_add (&rows,
                           (double[]){ 1, 2 * x, 2 * y, x * x - y * y, 2 * x * y, x * x + y * y });
  }
  csx_least_squares_solve (&rows, 1, terms);

  const double f = terms[0], d = terms[1], e = terms[2], p = terms[3], q = terms[4];
  const double flatness = hypot (p, q), determinant = 1 - flatness * flatness;
  const CsxVec3 centre =
      csx_vec3 ((q * e - (1 - p) * d) / determinant, (q * d - (1 + p) * e) / determinant, 0);
  const double level = -(f + d * centre.x + e * centre.y), turn = atan2 (-q, -p) / 2;
  return (CsxShape){
    CSX_SHAPE_ELLIPSE,
    .frame = frame_along (csx_transform_point (&view, centre), view.z,
                          csx_transform_vector (&view, csx_vec3 (cos (turn), sin (turn), 0))),
    .radius = sqrt (level / (1 - flatness)),
    .minor_radius = sqrt (level / (1 + flatness)),
  };
}

static CsxShape
fit_sphere (const CsxShapeSamples *samples)
{
  CsxLeastSquares rows = { .n_columns = 5 };
  double x[5];

  csx_array_foreach (sample, samples) {
    const CsxVec3 p = sample->point;
    csx_least_squares_add (&rows,
                           (double[]){ 1, -2 * p.x, -2 * p.y, -2 * p.z, csx_vec3_dot (p, p) });
  }
  csx_least_squares_solve (&rows, 1, x);

  const CsxVec3 centre = csx_vec3 (x[1], x[2], x[3]);
  return (CsxShape){ CSX_SHAPE_SPHERE,
                     .frame = frame_along (centre, csx_vec3 (0, 0, 1), csx_vec3 (1, 0, 0)),
                     .radius = sqrt (csx_vec3_dot (centre, centre) - x[0]) };
}

/* Its axis is at right angles to all normals. */
static CsxShape
fit_cylinder (const CsxShapeSamples *samples)
{
  CsxLeastSquares rows = { .n_columns = 3 };
  double x[3];

  csx_array_foreach (sample, samples)
    csx_least_squares_add (&rows,
                           (double[]){ sample->normal.x, sample->normal.y, sample->normal.z });
  csx_least_squares_solve (&rows, 3, x);

  const CsxTransform view =
      frame_along (csx_vec3 (0, 0, 0), csx_vec3 (x[0], x[1], x[2]), csx_vec3 (1, 0, 0));
  return fit_round (samples, &view, CSX_SHAPE_CYLINDER);
}

/* All normals of a surface of revolution meet its axis, which is linear in the axis's Plücker
 * coordinates (Pottmann and Randrup, "Rotational and helical surface approximation for reverse
 * engineering", 1998). */
static CsxTransform
find_axis (const CsxShapeSamples *samples)
{
  CsxLeastSquares rows = { .n_columns = 6 };
  double x[6];

  csx_array_foreach (sample, samples) {
    const CsxVec3 n = sample->normal, m = csx_vec3_cross (sample->point, n);
    csx_least_squares_add (&rows, (double[]){ n.x, n.y, n.z, m.x, m.y, m.z });
  }
  csx_least_squares_solve (&rows, 3, x);

  const CsxVec3 direction = csx_vec3 (x[3], x[4], x[5]);
  return frame_for (samples, csx_vec3_cross (direction, csx_vec3 (x[0], x[1], x[2])), direction);
}

static CsxShape
fit_cone (const CsxShapeSamples *samples)
{
  const CsxTransform axis = find_axis (samples);
  CsxLeastSquares rows = { .n_columns = 3 };
  double x[3];

  csx_array_foreach (sample, samples) {
    const CsxVec3 local = csx_frame_locate (&axis, sample->point);
    csx_least_squares_add (&rows, (double[]){ -1, -local.z, hypot (local.x, local.y) });
  }
  csx_least_squares_solve (&rows, 2, x);

  const double slope = x[1] / x[2];
  return (CsxShape){ CSX_SHAPE_CONE,
                     .frame = frame_along (axis.origin,
                                           csx_vec3_scale (axis.z, copysign (1, slope)), axis.x),
                     .radius = x[0] / x[2], .half_angle = atan (fabs (slope)) };
}

static CsxShape
fit_torus (const CsxShapeSamples *samples)
{
  CsxShape torus = { CSX_SHAPE_TORUS, .frame = find_axis (samples) };
  CsxLeastSquares rows = { .n_columns = 4 };
  CsxVec2 spine;

  csx_array_foreach (sample, samples) {
    const CsxVec3 local = csx_frame_locate (&torus.frame, sample->point);
    add_to_circle (&rows, hypot (local.x, local.y), local.z);
  }
  torus.minor_radius = solve_circle (&rows, &spine);
  torus.radius = spine.x;
  torus.frame.origin = csx_vec3_add_scaled (torus.frame.origin, torus.frame.z, spine.y);
  return torus;
}

typedef CsxShape (*Fit) (const CsxShapeSamples *samples);

/* @fits end with NULL. */
static CsxShape
try_fits (const Fit *fits, const CsxShapeSamples *samples, double tolerance)
{
  csx_auto_array CsxShapeSamples scaled = { 0 };
  CsxVec3 centroid = { 0, 0, 0 };
  CsxTransform back;
  double size = tolerance;

  csx_array_foreach (sample, samples)
    centroid = csx_vec3_add_scaled (centroid, sample->point, 1.0 / samples->len);
  csx_array_foreach (sample, samples)
    size = fmax (size, csx_vec3_distance (sample->point, centroid));
  size = size > 0 ? size : 1;
  csx_array_foreach (sample, samples)
    csx_array_push (&scaled, (CsxShapeSample){
                                 csx_vec3_scale (csx_vec3_sub (sample->point, centroid), 1 / size),
                                 sample->normal });
  csx_transform_init_scale (&back, size, size, size);
  back.origin = centroid;

  for (const Fit *fit = fits; *fit && scaled.len > 0; fit++) {
    CsxShape shape = (*fit) (&scaled);

    csx_shape_align (&shape, &scaled);
    if (shape.deviation * size <= tolerance && shape.radius >= 0 && shape.radius < WIDEST_RADIUS &&
        csx_vec3_length (shape.frame.z) > 0)
      return csx_shape_move (shape, &back, size);
  }
  return (CsxShape){ .kind = CSX_SHAPE_FREE_FORM };
}

CsxShape
csx_shape_fit_curve (const CsxShapeSamples *samples, double tolerance)
{
  return try_fits ((const Fit[]){ fit_point, fit_line, fit_circle, fit_ellipse, NULL }, samples,
                   tolerance);
}

CsxShape
csx_shape_fit_surface (const CsxShapeSamples *samples, double tolerance)
{
  return try_fits ((const Fit[]){ fit_plane, fit_cylinder, fit_sphere, fit_cone, fit_torus, NULL },
                   samples, tolerance);
}
