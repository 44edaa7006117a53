/* The differential geometry of a surface at one place. */

#include "surfaces/surface-private.h"

#include <float.h>

/* Rounding spoils the curvature where one partial derivative is this much shorter than the other.
 * If a pole is that near, its curvature is the better value. */
#define NEAR_POLE 1e-5

/* How well the meridians through a pole must fit one tangent plane, and one shape operator. */
#define POLE_SLACK 1e-5

/* The share of the way to the domain's middle from which other limits are taken. */
#define LIMIT_STEP 1e-4

/* Curvatures that differ by less than this share count as equal. */
#define UMBILIC 1e-7

enum {
  S,
  SU,
  SV,
  SUU,
  SUV,
  SVV,
  JET_SIZE
};

/* The shape operator in the orthonormal frame (x, normal × x). */
typedef struct {
  CsxVec3 x;
  double xx, xy, yy;
} Shape;

static void
set_curvatures (CsxSurfaceLocal *local, Shape shape)
{
  const double spread = hypot ((shape.xx - shape.yy) / 2, shape.xy);
  const CsxVec2 turn = csx_unit_circle (atan2 (2 * shape.xy, shape.xx - shape.yy) / 2);
  if (!isfinite (spread))
    return;
  local->has_curvature = TRUE;
  local->mean = (shape.xx + shape.yy) / 2;
  local->gaussian = shape.xx * shape.yy - shape.xy * shape.xy;
  local->k_min = local->mean - spread;
  local->k_max = local->mean + spread;
  local->direction_max = csx_vec3_add_scaled (csx_vec3_scale (shape.x, turn.x),
                                              csx_vec3_cross (local->normal, shape.x), turn.y);
  local->direction_min = csx_vec3_cross (local->normal, local->direction_max);
}

static void
measure_regular (const CsxVec3 *jet, CsxSurfaceLocal *local)
{
  const CsxVec3 cross = csx_vec3_cross (jet[SU], jet[SV]);
  local->normal = csx_vec3_normalize (cross);
  local->has_normal = TRUE;

  /* In that frame, Su = (a, 0) and Sv = (skew a, c). */
  const double a = csx_vec3_length (jet[SU]), c = csx_vec3_length (cross) / a,
               skew = csx_vec3_dot (jet[SU], jet[SV]) / (a * a);
  const double l = csx_vec3_dot (jet[SUU], local->normal),
               m = csx_vec3_dot (jet[SUV], local->normal),
               n = csx_vec3_dot (jet[SVV], local->normal);
  set_curvatures (local,
                  (Shape){ csx_vec3_scale (jet[SU], 1 / a), l / (a * a), (m - skew * l) / (a * c),
                           (n - skew * (2 * m - skew * l)) / (c * c) });
}

static gboolean
measure_inward (CsxParamSurface *surface, const CsxRect *domain, CsxVec2 uv, double share,
                CsxSurfaceLocal *local)
{
  const CsxVec2 off_middle = csx_rect_lerp (domain, 0.47, 0.52);
  const CsxVec2 near = csx_vec2_lerp (uv, off_middle, share);
  CsxVec3 jet[JET_SIZE];
  csx_param_surface_derivatives (surface, near.x, near.y, 2, jet);
  *local = (CsxSurfaceLocal){ 0 };
  if (csx_surface_jet_is_regular (jet, domain))
    measure_regular (jet, local);
  return local->has_curvature;
}

/* Extrapolates from two places further in, if they agree. */
static void
measure_limit (CsxParamSurface *surface, const CsxRect *domain, CsxVec2 uv, CsxSurfaceLocal *local)
{
  CsxSurfaceLocal near, far;
  if (!measure_inward (surface, domain, uv, LIMIT_STEP, &near) ||
      !measure_inward (surface, domain, uv, 2 * LIMIT_STEP, &far))
    return;
  local->normal = csx_vec3_normalize (csx_vec3_lerp (far.normal, near.normal, 2));
  local->has_normal = TRUE;

  const double drift = fabs (near.k_min - far.k_min) + fabs (near.k_max - far.k_max);
  const CsxVec3 x = csx_vec3_normalize (csx_vec3_cross (near.direction_min, local->normal));
  if (drift <= sqrt (LIMIT_STEP) * (fabs (near.k_min) + fabs (near.k_max)))
    set_curvatures (local, (Shape){ x, 2 * near.k_max - far.k_max, 0, 2 * near.k_min - far.k_min });
}

#define N_MERIDIANS 5

typedef struct {
  CsxVec3 tangent, bend;
} Meridian; /* its first two derivatives by arc length */

/* FALSE unless the whole line through @uv along @axis is one point, which the meridians leave. */
static gboolean
find_meridians (CsxParamSurface *surface, const CsxRect *domain, CsxVec2 uv, CsxAxis axis,
                Meridian *meridians)
{
  static const double shares[N_MERIDIANS] = { 0.03, 0.21, 0.43, 0.58, 0.87 };
  const CsxInterval along = csx_rect_get (domain, axis),
                    across = csx_rect_get (domain, csx_axis_other (axis));
  for (guint i = 0; i < N_MERIDIANS; i++) {
    const CsxVec2 at = csx_vec2_with (uv, axis, csx_interval_lerp (along, shares[i]));
    CsxVec3 jet[JET_SIZE];
    csx_param_surface_derivatives (surface, at.x, at.y, 2, jet);
    const CsxVec3 away = jet[axis == CSX_AXIS_U ? SV : SU];
    const double speed = csx_vec3_length (away);
    if (!(csx_vec3_length (jet[axis == CSX_AXIS_U ? SU : SV]) * csx_interval_length (along) <
          NEAR_POLE * NEAR_POLE * speed * csx_interval_length (across)))
      return FALSE;
    meridians[i] =
        (Meridian){ csx_vec3_scale (away, 1 / speed),
                    csx_vec3_scale (jet[axis == CSX_AXIS_U ? SVV : SUU], 1 / (speed * speed)) };
  }
  return TRUE;
}

/* Each meridian gives the normal curvature in its direction, and three of those fix the shape
 * operator. The others check it. */
static void
fit_shape (const Meridian *meridians, CsxSurfaceLocal *local)
{
  const CsxVec3 x = meridians[0].tangent, y = csx_vec3_cross (local->normal, x);
  CsxVec3 rows[N_MERIDIANS], moments = { 0, 0, 0 };
  CsxTransform gram = { 0 };
  for (guint i = 0; i < N_MERIDIANS; i++) {
    const double c = csx_vec3_dot (meridians[i].tangent, x),
                 s = csx_vec3_dot (meridians[i].tangent, y);
    const CsxVec3 row = rows[i] = csx_vec3 (c * c, 2 * c * s, s * s);
    gram = (CsxTransform){ csx_vec3_add_scaled (gram.x, row, row.x),
                           csx_vec3_add_scaled (gram.y, row, row.y),
                           csx_vec3_add_scaled (gram.z, row, row.z), gram.origin };
    moments = csx_vec3_add_scaled (moments, row, csx_vec3_dot (meridians[i].bend, local->normal));
  }
  if (!csx_transform_invert (&gram, &gram))
    return;
  const CsxVec3 shape = csx_transform_vector (&gram, moments);
  for (guint i = 0; i < N_MERIDIANS; i++)
    if (fabs (csx_vec3_dot (rows[i], shape) - csx_vec3_dot (meridians[i].bend, local->normal)) >
        POLE_SLACK * (csx_vec3_length (shape) + csx_vec3_length (meridians[i].bend)))
      return;
  set_curvatures (local, (Shape){ x, shape.x, shape.y, shape.z });
}

/* FALSE if @uv lies on no pole along @axis. */
static gboolean
measure_pole (CsxParamSurface *surface, const CsxRect *domain, CsxVec2 uv, CsxAxis axis,
              CsxSurfaceLocal *local)
{
  Meridian meridians[N_MERIDIANS];
  CsxSurfaceLocal near;
  if (!find_meridians (surface, domain, uv, axis, meridians) ||
      !measure_inward (surface, domain, uv, LIMIT_STEP, &near))
    return FALSE;

  CsxVec3 normal = { 0, 0, 0 };
  for (guint i = 1; i < N_MERIDIANS; i++) {
    const CsxVec3 cross = csx_vec3_cross (meridians[i - 1].tangent, meridians[i].tangent);
    normal = csx_vec3_add_scaled (normal, cross, copysign (1, csx_vec3_dot (cross, near.normal)));
  }
  if (csx_vec3_length (normal) < POLE_SLACK)
    return FALSE;
  normal = csx_vec3_normalize (normal);
  for (guint i = 0; i < N_MERIDIANS; i++)
    if (fabs (csx_vec3_dot (meridians[i].tangent, normal)) > POLE_SLACK)
      return TRUE;
  local->normal = normal;
  local->has_normal = TRUE;
  fit_shape (meridians, local);
  return TRUE;
}

/* On a very long strip, one partial derivative is dwarfed everywhere, and not for a singularity. */
static gboolean
is_merely_thin (CsxParamSurface *surface, const CsxRect *domain, CsxVec2 uv, const CsxVec3 *jet)
{
  const CsxVec3 directions[] = { jet[S], csx_vec3_normalize (jet[SU]),
                                 csx_vec3_normalize (jet[SV]) };
  CsxSurfaceLocal middle;
  return csx_surface_jet_is_regular (directions, &(CsxRect){ { 0, 1 }, { 0, 1 } }) &&
         !measure_inward (surface, domain, uv, 1, &middle);
}

static void
measure_shape (CsxParamSurface *surface, const CsxRect *domain, CsxVec2 uv, const CsxVec3 *jet,
               CsxSurfaceLocal *local)
{
  const double reach_u = csx_vec3_length (jet[SU]) * csx_interval_length (domain->u),
               reach_v = csx_vec3_length (jet[SV]) * csx_interval_length (domain->v);
  const CsxAxis shorter = reach_u < reach_v ? CSX_AXIS_U : CSX_AXIS_V,
                longer = csx_axis_other (shorter);
  if (!csx_surface_jet_is_regular (jet, domain) &&
      measure_pole (surface, domain, uv, shorter, local))
    return;

  const CsxInterval range = csx_rect_get (domain, longer);
  const double t = csx_vec2_get (uv, longer),
               border = t - range.min < range.max - t ? range.min : range.max;
  CsxSurfaceLocal pole = *local;
  if (MIN (reach_u, reach_v) < NEAR_POLE * MAX (reach_u, reach_v) &&
      fabs (t - border) < NEAR_POLE * csx_interval_length (range))
    measure_pole (surface, domain, csx_vec2_with (uv, longer, border), shorter, &pole);

  if (csx_surface_jet_is_regular (jet, domain) || is_merely_thin (surface, domain, uv, jet))
    measure_regular (jet, local);
  else
    measure_limit (surface, domain, uv, local);
  if (pole.has_curvature && local->has_normal)
    set_curvatures (
        local, (Shape){ csx_vec3_normalize (csx_vec3_cross (pole.direction_min, local->normal)),
                        pole.k_max, 0, pole.k_min });
}

/**
 * csx_param_surface_measure:
 * @self: a surface
 * @u: the first parameter
 * @v: the second parameter
 * @local: (out caller-allocates): the measures
 *
 * Gives the normal, the fundamental forms and the curvatures, and says which are defined. At a pole
 * they are limits, and on a joint those of one side.
 */
void
csx_param_surface_measure (CsxParamSurface *self, double u, double v, CsxSurfaceLocal *local)
{
  g_return_if_fail (CSX_IS_PARAM_SURFACE (self) && local != NULL);

  const CsxRect domain = csx_surface_domain (self);
  CsxVec3 jet[JET_SIZE];
  csx_param_surface_derivatives (self, u, v, 2, jet);
  *local = (CsxSurfaceLocal){ .point = jet[S], .du = jet[SU], .dv = jet[SV] };
  measure_shape (self, &domain, csx_vec2 (u, v), jet, local);
  for (guint k = 0; k < 3; k++) {
    local->first_form[k] = csx_vec3_dot (jet[k < 2 ? SU : SV], jet[k < 1 ? SU : SV]);
    local->second_form[k] = csx_vec3_dot (jet[SUU + k], local->normal);
  }

  /* On a plane, both curvatures are what rounding of the points leaves over the surface's size. */
  const double size = csx_vec3_length (jet[SU]) * csx_interval_length (domain.u) +
                      csx_vec3_length (jet[SV]) * csx_interval_length (domain.v);
  const double noise = 1e5 * DBL_EPSILON * (size + csx_vec3_length (jet[S])) / (size * size);
  local->is_umbilic =
      local->has_curvature && local->k_max - local->k_min <= UMBILIC * fabs (local->mean) + noise;
}

/**
 * csx_surface_local_get_normal_curvature:
 * @self: the measures at one place
 * @direction: a tangent there; any other vector stands for its shadow in the tangent plane
 *
 * Returns: the curvature of the normal section in that direction, by Euler's formula; 0 if it is
 *   undefined
 */
double
csx_surface_local_get_normal_curvature (const CsxSurfaceLocal *self, const CsxVec3 *direction)
{
  g_return_val_if_fail (self != NULL && direction != NULL, 0);

  const double x = csx_vec3_dot (*direction, self->direction_max),
               y = csx_vec3_dot (*direction, self->direction_min);
  return x * x + y * y > 0 ? (self->k_max * x * x + self->k_min * y * y) / (x * x + y * y) : 0;
}
