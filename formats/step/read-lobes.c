/* A profile that crosses its axis sweeps several lobes, which meet in poles, and a face lies on one
 * of them. Open CASCADE writes a ball as a whole circle that turns about its diameter: two lobes
 * that coincide, with opposite normals. */

#include "curves/curve-private.h"
#include "curves/line.h"
#include "math/measure.h"
#include "step/geometry.h"
#include "surfaces/chart.h"

/* A prime, so that few steps end on the axis. */
#define PROFILE_STEPS 61
#define TRIM_STEPS 16
#define BISECTIONS 60
#define MAX_LOBES 8

/* Of the profile's greatest distance from the axis. */
#define ON_AXIS 1e-6

/* A lobe fits a face as well as another unless it misses by so many times more. */
#define CLEARLY_WORSE 1.5

/* A line in (u, v) that is no steeper than this keeps to one place on the profile. */
#define LEVEL 1e-9

typedef struct {
  CsxParamCurve *profile;
  CsxInterval domain;
  CsxVec3 origin, axis;
  CsxVec3 outward; /* from the axis to the profile's farthest point */
  /* Of the profile's parameter. The last may run on past the end of a closed one. */
  CsxInterval lobes[MAX_LOBES];
  guint n_lobes;
} Lobes;

static CsxVec3
from_axis (const Lobes *self, CsxVec3 point)
{
  const CsxVec3 offset = csx_vec3_sub (point, self->origin);

  return csx_vec3_add_scaled (offset, self->axis, -csx_vec3_dot (offset, self->axis));
}

static CsxVec3
point_at (const Lobes *self, double t)
{
  return csx_curve_point (self->profile,
                          t > self->domain.max ? t - csx_interval_length (self->domain) : t);
}

static gboolean
is_on_axis (const Lobes *self, double t)
{
  return csx_vec3_length (from_axis (self, point_at (self, t))) <=
         ON_AXIS * csx_vec3_length (self->outward);
}

static gboolean
is_outward (const Lobes *self, double t)
{
  return csx_vec3_dot (from_axis (self, point_at (self, t)), self->outward) > 0;
}

static double
find_crossing (const Lobes *self, CsxInterval between)
{
  const gboolean starts_outward = is_outward (self, between.min);

  for (guint i = 0; i < BISECTIONS; i++) {
    const double middle = csx_interval_lerp (between, 0.5);

    *(is_outward (self, middle) == starts_outward ? &between.min : &between.max) = middle;
  }
  return between.max;
}

static void
find_lobes (Lobes *self)
{
  double start = self->domain.min, before = NAN;

  for (guint i = 0; i <= PROFILE_STEPS; i++) {
    const CsxVec3 way = from_axis (
        self, point_at (self, csx_interval_lerp (self->domain, (double) i / PROFILE_STEPS)));

    self->outward = csx_vec3_length (way) > csx_vec3_length (self->outward) ? way : self->outward;
  }
  for (guint i = 0; i <= PROFILE_STEPS && self->n_lobes + 1 < MAX_LOBES; i++) {
    const double t = csx_interval_clamp (
        self->domain, csx_interval_lerp (self->domain, (double) i / PROFILE_STEPS));
    if (is_on_axis (self, t))
      continue;

    if (!isnan (before) && is_outward (self, before) != is_outward (self, t)) {
      const double pole = find_crossing (self, csx_interval (before, t));

      if (is_on_axis (self, pole)) {
        self->lobes[self->n_lobes++] = csx_interval (start, pole);
        start = pole;
      }
    }
    before = t;
  }

  const double gap =
      csx_vec3_distance (point_at (self, self->domain.min), point_at (self, self->domain.max));
  if (self->n_lobes > 0 && gap <= ON_AXIS * csx_vec3_length (self->outward) &&
      !is_on_axis (self, self->domain.min))
    self->lobes[0] = csx_interval (start, self->lobes[0].max + csx_interval_length (self->domain));
  else
    self->lobes[self->n_lobes++] = csx_interval (start, self->domain.max);
}

/* The lobe that a parameter lies in, if need be a whole turn on. */
static guint
find_lobe_at (const Lobes *self, double t)
{
  const double turn = csx_interval_length (self->domain);
  guint lobe = self->n_lobes - 1;

  t -= turn * floor ((t - self->domain.min) / turn);
  while (lobe > 0 && !(t >= self->lobes[lobe].min && t <= self->lobes[lobe].max))
    lobe--;
  return lobe;
}

/* A parameter of the profile within an edge's curve in (u, v), or NaN. */
static double
read_hint (CsxStepWorker *worker, CsxStepId edge, CsxStepId surface, const CsxTransform *uv_map)
{
  g_autoptr (CsxParamCurve) curve = csx_step_find_uv_curve (worker, edge, surface);
  if (!curve)
    return NAN;

  const CsxInterval domain = csx_curve_domain (curve);
  const CsxVec3 start = csx_curve_point (curve, domain.min),
                middle = csx_curve_point (curve, csx_interval_lerp (domain, 0.5));
  if (CSX_IS_LINE (curve) && fabs (middle.y - start.y) > LEVEL * fabs (middle.x - start.x))
    return NAN;
  return csx_transform_point (uv_map, middle).x;
}

/* Its distance from the axis and its height. */
static CsxVec3
flatten (const Lobes *self, CsxVec3 point)
{
  return csx_vec3 (csx_vec3_length (from_axis (self, point)),
                   csx_vec3_dot (csx_vec3_sub (point, self->origin), self->axis), 0);
}

/* The sum of the distances of a face's points from a lobe. */
static double
measure_miss (const Lobes *self, CsxInterval lobe, const CsxExtent *extent)
{
  CsxVec3 corners[PROFILE_STEPS + 1];
  double sum = 0;

  for (guint i = 0; i <= PROFILE_STEPS; i++)
    corners[i] =
        flatten (self, point_at (self, csx_interval_lerp (lobe, (double) i / PROFILE_STEPS)));
  csx_array_foreach (point, &extent->points) {
    const CsxVec3 flat = flatten (self, *point);
    double least = INFINITY;

    for (guint i = 0; i < PROFILE_STEPS; i++)
      least = fmin (least, csx_segment_distance (corners[i], corners[i + 1], flat));
    sum += least + ON_AXIS * csx_vec3_length (self->outward);
  }
  return sum;
}

/* Gives the lobe that fits best, and returns whether another fits as well. */
static gboolean
find_nearest (const Lobes *self, const CsxExtent *extent, guint *best)
{
  double misses[MAX_LOBES];
  gboolean has_rival = FALSE;

  *best = 0;
  for (guint i = 0; i < self->n_lobes; i++) {
    misses[i] = measure_miss (self, self->lobes[i], extent);
    *best = misses[i] < misses[*best] ? i : *best;
  }
  for (guint i = 0; i < self->n_lobes; i++)
    has_rival |= i != *best && misses[i] <= CLEARLY_WORSE * misses[*best];
  return has_rival;
}

/* Positive if the smaller side of the loops in hand has its front away from @centre. */
static double
measure_bulge (const CsxStepWorker *worker, CsxVec3 centre)
{
  CsxVec3 area = { 0, 0, 0 }, middle = { 0, 0, 0 };

  csx_array_foreach (trim, &worker->trims) {
    const CsxInterval domain = csx_curve_domain (trim->space_curve);
    CsxVec3 from = csx_vec3_sub (csx_curve_point (trim->space_curve, domain.min), centre);

    for (guint i = 1; i <= TRIM_STEPS; i++) {
      const CsxVec3 to = csx_vec3_sub (
          csx_curve_point (trim->space_curve, csx_interval_lerp (domain, (double) i / TRIM_STEPS)),
          centre);

      area = csx_vec3_add_scaled (area, csx_vec3_cross (from, to), trim->space_reversed ? -1 : 1);
      middle = csx_vec3_add_scaled (middle, csx_vec3_add (from, to), csx_vec3_distance (from, to));
      from = to;
    }
  }
  return csx_vec3_dot (area, middle);
}

/* Whether the face would be the greater part of its lobe. */
static gboolean
takes_greater_part (const Lobes *self, CsxInterval lobe, const CsxStepWorker *worker,
                    const CsxStepCarrier *carrier, gboolean same_sense)
{
  const CsxVec3 centre = csx_vec3_lerp (point_at (self, lobe.min), point_at (self, lobe.max), 0.5);
  CsxRect domain;

  csx_param_surface_get_domain (carrier->surface, &domain);

  const CsxTangents at = csx_surface_tangents (carrier->surface, csx_rect_centre (&domain));
  const double outward =
      csx_vec3_dot (csx_vec3_cross (at.du, at.dv), csx_vec3_sub (at.point, centre));
  return (same_sense == carrier->flipped ? -1 : 1) * outward * measure_bulge (worker, centre) < 0;
}

/* The carrier's map of (u, v) no longer holds then. */
static void
keep_lobe (CsxStepWorker *worker, CsxStepId id, const Lobes *self, CsxInterval lobe,
           CsxStepCarrier *carrier)
{
  const gboolean wraps = lobe.max > self->domain.max;
  const CsxStepCut cut = { { .parameter = lobe.min, .has_parameter = true },
                           { .parameter =
                                 lobe.max - (wraps ? csx_interval_length (self->domain) : 0),
                             .has_parameter = true },
                           FALSE };
  g_autoptr (CsxParamCurve) piece =
      csx_param_curve_get_period (self->profile) > 0
          ? csx_curve_piece_new (self->profile, lobe.min, lobe.max, NULL, NULL)
          : csx_step_cut_bounded (
                worker, id, (CsxStepCurve){ g_object_ref (self->profile), FALSE, self->domain },
                &cut)
                .curve;
  g_autoptr (CsxParamSurface) surface =
      piece ? csx_revolution_new (piece, &self->origin, &self->axis, NULL, NULL) : NULL;

  if (surface)
    g_set_object (&carrier->surface, surface);
}

/* The file's curves in (u, v) tell the lobe. Without them the edges do, and between lobes that
 * coincide, the face is taken to be the smaller one that its loops bound. */
void
csx_step_choose_lobe (CsxStepWorker *self, CsxStepId id, CsxStepCarrier *carrier,
                      gboolean same_sense)
{
  Lobes lobes = { 0 };
  g_autoptr (CsxParamCurve) profile = lobes.profile = g_object_ref (
      csx_revolution_get_profile (CSX_REVOLUTION (carrier->surface), &lobes.origin, &lobes.axis));
  double hint = NAN;

  lobes.axis = csx_vec3_normalize (lobes.axis);
  lobes.domain = csx_curve_domain (profile);
  find_lobes (&lobes);
  if (lobes.n_lobes < 2)
    return;
  csx_array_foreach (trim, &self->trims)
    if (trim->edge && !isfinite (hint))
      hint = read_hint (self, trim->edge - self->first_edge, id, &carrier->uv_map);

  guint chosen = find_lobe_at (&lobes, hint);
  const gboolean has_rival = !isfinite (hint) && find_nearest (&lobes, &self->extent, &chosen);
  keep_lobe (self, id, &lobes, lobes.lobes[chosen], carrier);
  if (has_rival && takes_greater_part (&lobes, lobes.lobes[chosen], self, carrier, same_sense))
    carrier->flipped = !carrier->flipped;
}
