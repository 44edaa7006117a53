/* The mathematics of the cylinder, the cone, the sphere, the torus and their relatives. */

#include "surfaces/round-surface.h"

CSX_DEFINE_KIND_TYPE (CsxRoundSurface, csx_round_surface, CSX_TYPE_PARAM_SURFACE)

static gboolean
is_ruled (const CsxRoundSurface *self)
{
  return self->shape <= CSX_ROUND_CONE;
}

static gboolean
is_hyperboloid (const CsxRoundSurface *self)
{
  return self->shape >= CSX_ROUND_ONE_SHEET;
}

/* The profile (r, z) and its derivatives. */
static inline void
profile_jet (const CsxRoundSurface *self, double v, guint order, CsxVec2 *result)
{
  if (is_ruled (self)) {
    const CsxVec2 direction = { self->factor, 1 };
    for (guint k = 0; k <= order; k++)
      result[k] = csx_vec2_scale (direction, k == 0 ? v : k == 1);
  } else if (is_hyperboloid (self)) {
    const double c = cosh (v), s = sinh (v);
    for (guint k = 0; k <= order; k++)
      result[k] =
          (k % 2 == 0) == (self->shape == CSX_ROUND_ONE_SHEET) ? csx_vec2 (c, s) : csx_vec2 (s, c);
  } else {
    const CsxVec2 point = csx_vec2_scale (csx_unit_circle (v), self->factor);
    for (guint k = 0; k <= order; k++)
      result[k] = csx_jet_turn (point, k);
  }
  result[0].x += self->offset;
}

/* @turn is (cos u, sin u). */
static inline void
spin (const CsxRoundSurface *self, CsxVec2 turn, const CsxVec2 *profile, guint order,
      CsxVec3 *result)
{
  const CsxTransform *frame = &self->placement;
  for (guint i = 0; i <= order; i++) {
    const CsxVec2 e = csx_jet_turn (turn, i);
    const CsxVec3 outward = csx_vec3_add_scaled (csx_vec3_scale (frame->x, e.x), frame->y, e.y);
    for (guint j = 0; i + j <= order; j++) {
      const CsxVec3 flat = csx_vec3_scale (outward, profile[j].x);
      result[csx_jet_index (i, j)] =
          i == 0 ? csx_vec3_add_scaled (flat, frame->z, profile[j].y) : flat;
    }
  }
  result[0] = csx_vec3_add (result[0], frame->origin);
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  CsxVec2 *profile = g_newa (CsxVec2, order + 1);
  profile_jet (CSX_ROUND_SURFACE (surface), v, order, profile);
  spin (CSX_ROUND_SURFACE (surface), csx_unit_circle (u), profile, order, result);
}

static void
evaluate (CsxParamSurface *surface, double u, double v, CsxVec3 *point)
{
  CsxVec2 profile;
  profile_jet (CSX_ROUND_SURFACE (surface), v, 0, &profile);
  spin (CSX_ROUND_SURFACE (surface), csx_unit_circle (u), &profile, 0, point);
}

static void
evaluate_grid (CsxParamSurface *surface, const double *u, gsize n_u, const double *v, gsize n_v,
               CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  const CsxRoundSurface *self = CSX_ROUND_SURFACE (surface);
  CsxVec2 turns[CSX_GRID_STRIP], profile[2];
  for (gsize first = 0; first < n_u; first += CSX_GRID_STRIP) {
    const gsize count = MIN (n_u - first, CSX_GRID_STRIP);
    for (gsize i = 0; i < count; i++)
      turns[i] = csx_unit_circle (u[first + i]);
    for (gsize j = 0; j < n_v; j++) {
      profile_jet (self, v[j], 1, profile);
      for (gsize i = 0; i < count; i++) {
        CsxVec3 jet[3];
        spin (self, turns[i], profile, 1, jet);
        csx_batch_store (jet, j * n_u + first + i, points, du, dv);
      }
    }
  }
}

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = CSX_ROUND_SURFACE (surface)->domain;
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return axis == CSX_AXIS_V && is_ruled (CSX_ROUND_SURFACE (surface));
}

static double
get_period (CsxParamSurface *surface, CsxAxis axis)
{
  return axis == CSX_AXIS_U || CSX_ROUND_SURFACE (surface)->shape == CSX_ROUND_TORUS ? 2 * G_PI : 0;
}

static double
angle_near (double y, double x, CsxInterval range)
{
  const double angle = atan2 (y, x);
  return angle + 2 * G_PI * round ((csx_interval_lerp (range, 0.5) - angle) / (2 * G_PI));
}

/* The v of the profile's point that is nearest to (r, z). */
static double
invert_profile (const CsxRoundSurface *self, double r, double z)
{
  if (is_ruled (self))
    return ((r - self->offset) * self->factor + z) / (self->factor * self->factor + 1);
  return angle_near (z, r - self->offset, self->domain.v);
}

/* A cone beyond its apex, and a torus that crosses its axis, lie at negative r. */
static gboolean
is_nearer_across_axis (const CsxRoundSurface *self, double r, double z)
{
  if (self->shape != CSX_ROUND_CONE &&
      !(self->shape == CSX_ROUND_TORUS && self->factor > self->offset))
    return FALSE;
  double miss[2];
  for (guint side = 0; side < 2; side++) {
    const CsxVec2 target = { side ? -r : r, z };
    CsxVec2 nearest;
    profile_jet (self, csx_interval_clamp (self->domain.v, invert_profile (self, target.x, z)), 0,
                 &nearest);
    miss[side] = csx_vec2_length (csx_vec2_sub (nearest, target));
  }
  return miss[1] < miss[0];
}

gboolean
csx_round_surface_project (const CsxRoundSurface *self, CsxVec3 point, CsxVec2 *uv,
                           double *distance)
{
  if (!self->inverse.keeps_angles || is_hyperboloid (self))
    return FALSE;

  const CsxVec3 p =
      csx_transform_vector (&self->inverse.map, csx_vec3_sub (point, self->placement.origin));
  const double r = sqrt (p.x * p.x + p.y * p.y),
               side = is_nearer_across_axis (self, r, p.z) ? -1 : 1;
  *uv = csx_vec2 (angle_near (side * p.y, side * p.x, self->domain.u),
                  invert_profile (self, side * r, p.z));

  const CsxVec2 offset = { side * r - self->offset, p.z };
  const double miss =
      is_ruled (self)
          ? csx_vec2_length (csx_vec2 (offset.x - self->factor * uv->y, offset.y - uv->y))
          : fabs (csx_vec2_length (offset) - self->factor);
  *distance = miss * csx_vec3_length (self->placement.z);
  return TRUE;
}

static gboolean
invert (CsxParamSurface *surface, const CsxVec3 *point, CsxVec2 *uv)
{
  double distance;

  return csx_round_surface_project (CSX_ROUND_SURFACE (surface), *point, uv, &distance);
}

/* x² + y² - r(z)² for the quadrics, and the quartic of the torus. */
static gboolean
implicit (CsxParamSurface *surface, const CsxVec3 *point, double *value, CsxVec3 *gradient)
{
  const CsxRoundSurface *self = CSX_ROUND_SURFACE (surface);
  if (!self->inverse.exists)
    return FALSE;

  const CsxVec3 p = csx_transform_point (&self->inverse.map, *point);
  const double r2 = p.x * p.x + p.y * p.y, a = self->offset, b = self->factor;
  double by_r2 = 1, by_z = 2 * p.z;
  if (is_ruled (self)) {
    *value = r2 - (a + b * p.z) * (a + b * p.z);
    by_z = -2 * b * (a + b * p.z);
  } else if (is_hyperboloid (self)) {
    *value = r2 - p.z * p.z + (self->shape == CSX_ROUND_ONE_SHEET ? -1 : 1);
    by_z = -2 * p.z;
  } else if (self->shape == CSX_ROUND_TORUS) {
    const double sum = r2 + p.z * p.z + a * a - b * b;
    *value = sum * sum - 4 * a * a * r2;
    by_r2 = 2 * sum - 4 * a * a;
    by_z = 4 * sum * p.z;
  } else {
    *value = r2 + p.z * p.z - b * b;
  }
  *gradient = csx_inverse_frame_gradient (&self->inverse,
                                          csx_vec3 (2 * p.x * by_r2, 2 * p.y * by_r2, by_z));
  return TRUE;
}

static void
csx_round_surface_class_init (CsxRoundSurfaceClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  surface_class->get_domain = get_domain;
  surface_class->evaluate = evaluate;
  surface_class->derivatives = derivatives;
  surface_class->evaluate_grid = evaluate_grid;
  surface_class->get_degree = get_degree;
  surface_class->get_period = get_period;
  surface_class->invert = invert;
  surface_class->implicit = implicit;
}
