/* Surfaces of every kind. Each stays the kind that it is, and an endless one is bounded by what its
 * face covers. */

#include "math/plane.h"
#include "step/geometry.h"

/* A torus whose radii differ by less than this share touches its axis. */
#define SAME_RADIUS 1e-9

/* A cone is read in the other unit of angle if its boundary then fits so many times better. */
#define BETTER_FIT 100

/* Takes what a constructor gave. The file's parameters are in the units @u and @v. */
static CsxStepCarrier
carry (const CsxStepRecord *record, CsxParamSurface *surface, GError **error, double u, double v)
{
  CsxStepCarrier carrier = { .surface =
                                 csx_step_check_made (record->parser, record->id, surface, error) };

  csx_transform_init_scale (&carrier.uv_map, u, v, 1);
  return carrier;
}

/* Shares the points of @extent. */
static CsxExtent
in_units (const CsxExtent *extent, double u, double v)
{
  CsxExtent scaled = *extent;

  if (extent->uv.u.min <= extent->uv.u.max)
    scaled.uv = (CsxRect){ { extent->uv.u.min * u, extent->uv.u.max * u },
                           { extent->uv.v.min * v, extent->uv.v.max * v } };
  return scaled;
}

/* The distance from the axis, and along it. */
static CsxVec2
around_axis (const CsxTransform *frame, CsxVec3 point)
{
  const CsxVec3 offset = csx_vec3_sub (point, frame->origin);

  return csx_vec2 (csx_vec3_length (csx_vec3_cross (offset, frame->z)),
                   csx_vec3_dot (offset, frame->z));
}

static double
miss_cone (const CsxExtent *extent, const CsxTransform *frame, double radius, double half_angle)
{
  const double slope = tan (half_angle);
  double sum = 0;

  if (!(fabs (half_angle) < G_PI_2))
    return INFINITY;
  csx_array_foreach (point, &extent->points) {
    const CsxVec2 p = around_axis (frame, *point);
    sum += fabs (p.x - fabs (radius + p.y * slope));
  }
  return sum + SAME_RADIUS * fabs (radius) * extent->points.len;
}

/* Exporters leave out their unit of angle, or state one and write the other. */
static double
read_half_angle (CsxStepWorker *self, CsxStepRecord *record, const CsxExtent *extent,
                 const CsxTransform *frame, double radius)
{
  const double value = csx_step_real (record), stated = value * self->units->angle;
  const double other = self->units->angle == 1 ? value * G_PI / 180 : value;

  if (!(BETTER_FIT * miss_cone (extent, frame, radius, other) <
        miss_cone (extent, frame, radius, stated)))
    return stated;
  csx_step_mend (self, CSX_STEP_MENDED_ANGLE, record->id);
  return other;
}

static CsxStepCarrier
read_cone (CsxStepWorker *self, CsxStepRecord *record, CsxTransform frame, const CsxExtent *extent)
{
  const double length = self->units->length, angle = self->units->angle;
  const double radius = csx_step_length (self, record);
  const double half_angle = csx_step_type (&self->parser, record->id) == CSX_STEP_CONE
                                ? read_half_angle (self, record, extent, &frame, radius)
                                : 0;
  /* A negative radius, often mere rounding at the apex, moves the frame there. */
  const double shift = radius < 0 && half_angle != 0 ? -radius / tan (half_angle) : 0;
  CsxExtent own = in_units (extent, angle, length);
  GError *error = NULL;

  frame.origin = csx_vec3_add_scaled (frame.origin, frame.z, shift);
  own.uv.v = csx_interval (own.uv.v.min - shift, own.uv.v.max - shift);

  CsxParamSurface *surface =
      half_angle == 0 ? csx_extent_make_cylinder (&own, &frame, radius, &error)
                      : csx_extent_make_cone (&own, &frame, MAX (radius, 0), half_angle, &error);
  CsxStepCarrier carrier = carry (record, surface, &error, angle, length);
  carrier.uv_map.origin.y = -shift;
  return carrier;
}

/* A torus that crosses its axis is two closed surfaces, an apple around a lemon. */
static gboolean
lies_on_lemon (const CsxExtent *extent, const CsxTransform *frame, double radius, double tube,
               gboolean if_unsure)
{
  double apple = 0, lemon = 0;

  csx_array_foreach (point, &extent->points) {
    const CsxVec2 p = around_axis (frame, *point);

    apple += fabs (hypot (p.x - radius, p.y) - tube);
    lemon += fabs (hypot (p.x + radius, p.y) - tube);
  }
  return if_unsure ? !(2 * apple < lemon) : 2 * lemon < apple;
}

/* SolidWorks writes a lemon as a torus of negative radius, which is half a turn round from ours. */
static CsxStepCarrier
read_torus (CsxStepWorker *self, CsxStepRecord *record, const CsxTransform *frame,
            const CsxExtent *extent)
{
  const double stated = csx_step_length (self, record), radius = fabs (stated);
  const double tube = csx_step_length (self, record), angle = self->units->angle;
  const gboolean selects = csx_step_type (&self->parser, record->id) == CSX_STEP_DEGENERATE_TORUS;
  CsxRect domain = { { 0, 2 * G_PI }, { 0, 2 * G_PI } };
  gboolean selects_lemon = FALSE, is_lemon = FALSE;
  GError *error = NULL;

  if (selects) {
    csx_step_enter (record, NULL);
    selects_lemon = !csx_step_flag (record);
  }
  if (radius <= SAME_RADIUS * tube)
    return carry (record, csx_sphere_new (frame, tube, NULL, &error), &error, angle, angle);
  if (radius < tube * (1 + SAME_RADIUS)) {
    const double pole = radius < tube * (1 - SAME_RADIUS) ? acos (-radius / tube) : G_PI;

    is_lemon =
        pole < G_PI && lies_on_lemon (extent, frame, radius, tube, selects_lemon || stated < 0);
    domain.v = is_lemon ? csx_interval (pole, 2 * G_PI - pole) : csx_interval (-pole, pole);
  }

  CsxStepCarrier carrier = carry (record, csx_torus_new (frame, radius, tube, &domain, &error),
                                  &error, angle, stated < 0 ? -angle : angle);
  if (stated < 0)
    carrier.uv_map.origin = csx_vec3 (G_PI, G_PI, 0);
  carrier.flipped = stated < 0 || (selects && is_lemon);
  carrier.is_two_faced = is_lemon;
  return carrier;
}

static CsxStepCarrier
read_elementary (CsxStepWorker *self, CsxStepId id, CsxStepType type, const CsxExtent *extent)
{
  CsxStepRecord record = csx_step_open_item (&self->parser, id, "ELEMENTARY_SURFACE");
  const CsxTransform frame = csx_step_frame (self, csx_step_ref (&record));
  const double length = self->units->length, angle = self->units->angle;
  GError *error = NULL;

  if (type <= CSX_STEP_CONE && csx_extent_is_empty (extent))
    csx_step_fail (&self->parser, id, "is endless, and nothing bounds it");
  if (self->parser.failure)
    return (CsxStepCarrier){ 0 };
  if (type == CSX_STEP_PLANE) {
    const CsxExtent own = in_units (extent, length, length);
    return carry (&record, csx_extent_make_plane (&own, &frame, &error), &error, length, length);
  }

  csx_step_enter (&record, type == CSX_STEP_DEGENERATE_TORUS ? "TOROIDAL_SURFACE" : NULL);
  if (type <= CSX_STEP_CONE)
    return read_cone (self, &record, frame, extent);
  if (type != CSX_STEP_SPHERE)
    return read_torus (self, &record, &frame, extent);
  return carry (&record, csx_sphere_new (&frame, csx_step_length (self, &record), NULL, &error),
                &error, angle, angle);
}

/* Goes round a closed surface where the order of the limits is against the sense. */
static double
find_window_end (const CsxStepCarrier *basis, CsxAxis axis, const double limits[2], gboolean rises)
{
  const CsxVec2 step = csx_vec3_xy (axis == CSX_AXIS_U ? basis->uv_map.x : basis->uv_map.y);
  const double period =
      csx_param_surface_get_period (basis->surface, step.x != 0 ? CSX_AXIS_U : CSX_AXIS_V) /
      csx_vec2_length (step);

  if (rises ? limits[1] > limits[0] : limits[1] < limits[0])
    return limits[1];
  return limits[1] + (rises ? period : -period);
}

/* Its own parameters start from 0 at the first limits. */
static CsxStepCarrier
read_rectangle (CsxStepWorker *self, CsxStepRecord *record, const CsxExtent *extent)
{
  const CsxStepId basis = csx_step_ref (record);
  const gboolean kept_parameters = self->keeps_parameters;
  CsxExtent own = *extent;
  double limits[2][2];
  gboolean rises[2];

  for (guint i = 0; i < 4; i++)
    limits[i / 2][i % 2] = csx_step_real (record);
  own.uv = csx_rect_empty ();
  for (guint i = 0; i < 2; i++) {
    rises[i] = csx_step_flag (record);
    csx_rect_add (&own.uv, csx_vec2 (limits[0][i], limits[1][i]));
  }
  self->keeps_parameters = TRUE;

  CsxStepCarrier carrier = csx_step_surface (self, basis, &own);
  self->keeps_parameters = kept_parameters;
  if (!carrier.surface)
    return carrier;

  const CsxTransform shift = { .x = { rises[0] ? 1 : -1, 0, 0 },
                               .y = { 0, rises[1] ? 1 : -1, 0 },
                               .z = { 0, 0, 1 },
                               .origin = { limits[0][0], limits[1][0], 0 } };
  const CsxVec3 corner = { find_window_end (&carrier, CSX_AXIS_U, limits[0], rises[0]),
                           find_window_end (&carrier, CSX_AXIS_V, limits[1], rises[1]), 0 };
  carrier.has_window = TRUE;
  carrier.window = csx_rect_empty ();
  csx_rect_add (&carrier.window, csx_vec3_xy (csx_transform_point (&carrier.uv_map, shift.origin)));
  csx_rect_add (&carrier.window, csx_vec3_xy (csx_transform_point (&carrier.uv_map, corner)));
  csx_transform_compose (&carrier.uv_map, &shift, &carrier.uv_map);
  carrier.flipped ^= rises[0] != rises[1];
  return carrier;
}

static CsxStepCarrier
read_offset (CsxStepWorker *self, CsxStepRecord *record, const CsxExtent *extent)
{
  CsxStepCarrier carrier = csx_step_surface (self, csx_step_ref (record), extent);
  g_autoptr (CsxParamSurface) basis = g_steal_pointer (&carrier.surface);
  const double distance = csx_step_length (self, record);
  GError *error = NULL;

  if (self->parser.failure)
    return carrier;
  carrier.surface = csx_offset_surface_new (basis, carrier.flipped ? -distance : distance, &error);
  csx_step_check_made (&self->parser, record->id, carrier.surface, &error);
  return carrier;
}

static CsxStepCarrier
read_replica (CsxStepWorker *self, CsxStepRecord *record, const CsxExtent *extent)
{
  const CsxStepId parent = csx_step_ref (record);
  const CsxTransform map = csx_step_frame (self, csx_step_ref (record));
  g_auto (CsxExtent) unmapped = { .uv = extent->uv };
  CsxTransform inverse;

  if (!csx_transform_invert (&map, &inverse))
    return (CsxStepCarrier){ .surface = csx_step_fail (&self->parser, record->id, "has no size") };
  csx_array_foreach (point, &extent->points)
    csx_array_push (&unmapped.points, csx_transform_point (&inverse, *point));

  CsxStepCarrier carrier = csx_step_surface (self, parent, &unmapped);
  g_autoptr (CsxParamSurface) source = carrier.surface;
  carrier.surface = source ? csx_param_surface_transform (source, &map) : NULL;
  return carrier;
}

static CsxStepCarrier
read_surface (CsxStepWorker *self, CsxStepId id, const CsxExtent *extent)
{
  const CsxStepType type = csx_step_type (&self->parser, id);
  CsxStepCarrier carrier = { 0 };

  if (!csx_step_is_surface (type) || type == CSX_STEP_COMPOSITE_SURFACE)
    return (CsxStepCarrier){ .surface =
                                 csx_step_fail_type (&self->parser, id, "a face's surface") };
  if (type <= CSX_STEP_DEGENERATE_TORUS)
    return read_elementary (self, id, type, extent);
  if (type == CSX_STEP_EXTRUSION)
    return csx_step_extrusion (self, id, extent);
  if (type == CSX_STEP_REVOLUTION)
    return csx_step_revolution (self, id, extent);
  if (type <= CSX_STEP_BEZIER_SURFACE) {
    carrier.surface = csx_step_spline_surface (self, id);
    csx_transform_init_identity (&carrier.uv_map);
    return carrier;
  }

  CsxStepRecord record = csx_step_open_item (&self->parser, id, NULL);
  switch (type) {
  case CSX_STEP_TRIMMED_SURFACE:
    return read_rectangle (self, &record, extent);
  case CSX_STEP_OFFSET_SURFACE:
    return read_offset (self, &record, extent);
  case CSX_STEP_SURFACE_REPLICA:
    return read_replica (self, &record, extent);
  default: /* bounded by curves, under a face that has bounds of its own */
    if (csx_extent_is_empty (extent))
      csx_step_fail_type (&self->parser, id, "the basis of another surface");
    return csx_step_surface (self, csx_step_ref (&record), extent);
  }
}

CsxStepCarrier
csx_step_surface (CsxStepWorker *self, CsxStepId id, const CsxExtent *extent)
{
  CsxStepCarrier carrier =
      csx_step_descend (self, id) ? read_surface (self, id, extent) : (CsxStepCarrier){ 0 };

  self->depth--;
  if (!carrier.surface)
    csx_step_fail (&self->parser, id, "gives no surface");
  if (self->parser.failure)
    g_clear_object (&carrier.surface);
  return carrier;
}
