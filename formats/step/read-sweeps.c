/* Extrusions and revolutions. The file's are endless along the extrusion, and their profiles may be
 * endless too, so both are cut to what the face covers. */

#include "curves/curve-private.h"
#include "step/geometry.h"

/* Of the size of a face: room for what its boundary does between samples. */
#define MARGIN 0.25

/* An endless profile is tried over parameters that start so short, and double. */
#define FIRST_REACH (1. / 1024)
#define MAX_DOUBLINGS 64

/* A profile meets its axis if it comes within this share of its length. */
#define ON_AXIS 1e-9

/* What a sweep keeps constant: the distance from a point, measured across a direction or zero. */
typedef struct {
  CsxVec3 centre, direction;
} Ball;

static double
distance_from (const Ball *ball, CsxVec3 point)
{
  const CsxVec3 offset = csx_vec3_sub (point, ball->centre);

  return csx_vec3_length (
      csx_vec3_add_scaled (offset, ball->direction, -csx_vec3_dot (offset, ball->direction)));
}

static CsxStepCurve
read_stretch (CsxStepWorker *self, CsxStepId id, CsxInterval range)
{
  const CsxStepCut cut = csx_step_cut_between (range.min, range.max);

  return csx_step_curve (self, id, &cut);
}

/* Parameters beyond which an endless profile is farther out than all of the face. */
static CsxInterval
find_reach (CsxStepWorker *self, CsxStepId id, const CsxExtent *extent, const Ball *ball)
{
  CsxInterval range = { -FIRST_REACH, FIRST_REACH };
  double radius = 0;

  csx_array_foreach (point, &extent->points)
    radius = MAX (radius, distance_from (ball, *point));
  for (guint i = 0; i < MAX_DOUBLINGS; i++) {
    g_autoptr (CsxParamCurve) curve = read_stretch (self, id, range).curve;
    if (!curve)
      break;

    const CsxInterval domain = csx_curve_domain (curve);
    const double first = distance_from (ball, csx_curve_point (curve, domain.min));
    const double last = distance_from (ball, csx_curve_point (curve, domain.max));
    if (i == 0)
      radius = (1 + MARGIN) * MAX (radius, MAX (first, last));
    if (first > radius && last > radius)
      break;
    range =
        csx_interval (range.min * (first > radius ? 1 : 2), range.max * (last > radius ? 1 : 2));
  }
  return range;
}

/* From the file's parameter along a profile to one that covers @domain. */
static void
map_profile (const CsxStepCurve *profile, CsxInterval domain, double *scale, double *shift)
{
  *scale = csx_interval_length (domain) / csx_interval_length (profile->range);
  *shift = domain.min - *scale * profile->range.min;
}

static CsxInterval
span_along (const CsxExtent *extent, CsxVec3 step)
{
  CsxInterval span = { INFINITY, -INFINITY };

  csx_array_foreach (point, &extent->points)
    csx_interval_add (&span, csx_vec3_dot (*point, step) / csx_vec3_dot (step, step));
  return span;
}

/* In steps, from the profile. */
static CsxInterval
find_height (CsxParamCurve *profile, CsxVec3 step, const CsxExtent *extent)
{
  g_auto (CsxExtent) base = csx_extent_empty ();

  if (extent->points.len == 0)
    return extent->uv.v;
  csx_extent_add_trim (&base, NULL, profile);

  const CsxInterval face = span_along (extent, step), own = span_along (&base, step);
  const CsxInterval height = { MIN (face.min - own.max, extent->uv.v.min),
                               MAX (face.max - own.min, extent->uv.v.max) };
  const double margin = MARGIN * csx_interval_length (height);
  return csx_interval (height.min - margin, height.max + margin);
}

CsxStepCarrier
csx_step_extrusion (CsxStepWorker *self, CsxStepId id, const CsxExtent *extent)
{
  CsxStepRecord record = csx_step_open_item (&self->parser, id, "SWEPT_SURFACE");
  const CsxStepId curve = csx_step_ref (&record);
  CsxStepCarrier carrier = { 0 };
  GError *error = NULL;

  csx_step_enter (&record, NULL);

  const CsxVec3 step = csx_step_vector (self, csx_step_ref (&record));
  if (csx_extent_is_empty (extent))
    csx_step_fail (&self->parser, id, "is endless, and nothing bounds it");
  if (self->parser.failure)
    return carrier;

  CsxStepCurve profile;
  if (!csx_step_is_endless (self, curve)) {
    profile = csx_step_curve (self, curve, NULL);
  } else if (extent->points.len == 0) {
    profile = read_stretch (self, curve, extent->uv.u);
  } else {
    const Ball ball = { extent->points.at[0], csx_vec3_normalize (step) };
    profile = read_stretch (self, curve, find_reach (self, curve, extent, &ball));
  }

  g_autoptr (CsxParamCurve) base = profile.curve;
  const CsxInterval height = base ? find_height (base, step, extent) : csx_interval (0, 0);
  const CsxVec3 start = csx_vec3_scale (step, height.min);
  const CsxVec3 direction = csx_vec3_scale (step, csx_interval_length (height));
  if (!csx_vec3_is_finite (start) || !(height.min < height.max))
    return (CsxStepCarrier){ .surface = csx_step_fail (&self->parser, id, "has no height") };

  CsxTransform lift;
  csx_transform_init_translation (&lift, &start);

  g_autoptr (CsxParamCurve) lifted = csx_param_curve_transform (base, &lift);
  carrier.surface = csx_extrusion_new (lifted, &direction, &error);
  csx_step_check_made (&self->parser, id, carrier.surface, &error);
  csx_transform_init_scale (&carrier.uv_map, 1, 1 / csx_interval_length (height), 1);
  carrier.uv_map.origin.y = -height.min * carrier.uv_map.y.y;
  map_profile (&profile, csx_interval (0, 1), &carrier.uv_map.x.x, &carrier.uv_map.origin.x);
  return carrier;
}

/* An endless profile that meets the axis ends there, in a pole, on the side of the face. A conic
 * can do so smoothly only at its vertex, where both sides sweep the same surface. */
static CsxInterval
stop_at_axis (CsxStepWorker *self, CsxStepId id, CsxInterval range, const CsxExtent *extent,
              const CsxTransform *axis)
{
  const Ball tube = { axis->origin, axis->z };
  g_autoptr (CsxParamCurve) ahead = read_stretch (self, id, csx_interval (0, range.max)).curve;
  if (!ahead)
    return range;

  const CsxInterval domain = csx_curve_domain (ahead);
  const CsxVec3 start = csx_curve_point (ahead, domain.min);
  const CsxVec3 chord = csx_vec3_sub (csx_curve_point (ahead, domain.max), start);
  const CsxVec3 across = csx_vec3_add_scaled (chord, axis->z, -csx_vec3_dot (chord, axis->z));
  const double share = csx_param_curve_get_degree (ahead) == 1
                           ? csx_vec3_dot (csx_vec3_sub (axis->origin, start), across) /
                                 csx_vec3_dot (across, across)
                           : 0;
  const CsxVec3 pole = csx_vec3_add_scaled (start, chord, share);
  const double t = share * range.max, length = csx_vec3_length (chord);
  if (!(t > range.min && t < range.max && distance_from (&tube, pole) <= ON_AXIS * length))
    return range;

  const double rise = csx_vec3_dot (chord, axis->z);
  const double side =
      csx_interval_lerp (span_along (extent, axis->z), 0.5) - csx_vec3_dot (pole, axis->z);
  const gboolean lies_ahead = fabs (rise) > ON_AXIS * length ? side * rise >= 0 : t <= 0;
  return lies_ahead ? csx_interval (t, range.max) : csx_interval (range.min, t);
}

/* The file turns by u, and we by v, so the normals are opposite. */
CsxStepCarrier
csx_step_revolution (CsxStepWorker *self, CsxStepId id, const CsxExtent *extent)
{
  CsxStepRecord record = csx_step_open_item (&self->parser, id, "SWEPT_SURFACE");
  const CsxStepId curve = csx_step_ref (&record);
  CsxStepCarrier carrier = { .uv_map = { .x = { 0, self->units->angle, 0 }, .z = { 0, 0, 1 } },
                             .flipped = TRUE };
  CsxStepCurve profile;
  GError *error = NULL;

  csx_step_enter (&record, NULL);

  const CsxTransform axis = csx_step_frame (self, csx_step_ref (&record));
  if (!csx_step_is_endless (self, curve) || csx_extent_is_empty (extent)) {
    profile = csx_step_curve (self, curve, NULL);
  } else if (extent->points.len == 0) {
    profile = read_stretch (self, curve, extent->uv.v);
  } else {
    const CsxInterval reach = find_reach (self, curve, extent, &(Ball){ .centre = axis.origin });
    profile = read_stretch (self, curve, stop_at_axis (self, curve, reach, extent, &axis));
  }

  g_autoptr (CsxParamCurve) base = profile.curve;
  if (!base)
    return carrier;
  carrier.surface = csx_revolution_new (base, &axis.origin, &axis.z, NULL, &error);
  csx_step_check_made (&self->parser, id, carrier.surface, &error);
  map_profile (&profile, csx_curve_domain (base), &carrier.uv_map.y.x, &carrier.uv_map.origin.x);
  return carrier;
}
