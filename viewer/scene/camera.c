#include "scene/camera.h"

#define RADIANS_PER_PIXEL 0.008
#define END_ON 0.1   /* the sine of the angle below which a line is seen as a point */
#define AT_POLE 1e-9 /* radians */

void
view_camera_init (ViewCamera *self, double width, double height)
{
  *self = (ViewCamera){ .span = 1, .perspective = TRUE, .width = width, .height = height };
  view_camera_set_view (self, "iso");
}

gboolean
view_camera_set_view (ViewCamera *self, const char *name)
{
  static const struct {
    const char *name;
    double azimuth, elevation;
  } views[] = { { "iso", 45, 35.264 }, { "front", 0, 0 }, { "back", 180, 0 },  { "left", -90, 0 },
                { "right", 90, 0 },    { "top", 0, 90 },  { "bottom", 0, -90 } };

  for (gsize i = 0; i < G_N_ELEMENTS (views); i++)
    if (g_str_equal (name, views[i].name)) {
      self->azimuth = views[i].azimuth * G_PI / 180;
      self->elevation = views[i].elevation * G_PI / 180;
      return TRUE;
    }
  return FALSE;
}

gboolean
view_camera_set_up (ViewCamera *self, const char *name)
{
  static const char *const names[] = { [VIEW_UP_Z] = "z", [VIEW_UP_Y] = "y", [VIEW_UP_X] = "x" };

  for (ViewUpAxis up = 0; up < G_N_ELEMENTS (names); up++)
    if (g_ascii_strcasecmp (name, names[up]) == 0) {
      self->up = up;
      return TRUE;
    }
  return FALSE;
}

CsxTransform
view_camera_get_ground (const ViewCamera *self)
{
  static const CsxTransform grounds[] = {
    [VIEW_UP_Z] = { .x.x = 1, .y.y = 1, .z.z = 1 },
    [VIEW_UP_Y] = { .x.x = 1, .y.z = -1, .z.y = 1 },
    [VIEW_UP_X] = { .x.y = 1, .y.z = 1, .z.x = 1 },
  };
  return grounds[self->up];
}

void
view_camera_look_from (ViewCamera *self, CsxVec3 direction)
{
  const CsxTransform ground = view_camera_get_ground (self);
  const CsxVec3 back = view_along_axes (&ground, direction);
  const double level = hypot (back.x, back.y);

  self->azimuth = level > AT_POLE * fabs (back.z) ? atan2 (back.x, -back.y) : 0;
  self->elevation = atan2 (back.z, level);
}

double
view_camera_get_distance (const ViewCamera *self)
{
  return VIEW_DISTANCE_IN_SPANS * self->span;
}

CsxTransform
view_camera_get_frame (const ViewCamera *self)
{
  const CsxTransform ground = view_camera_get_ground (self);
  const double level = cos (self->elevation), c = cos (self->azimuth), s = sin (self->azimuth);
  const CsxVec3 right = csx_transform_vector (&ground, csx_vec3 (c, s, 0));
  const CsxVec3 back =
      csx_transform_vector (&ground, csx_vec3 (level * s, -level * c, sin (self->elevation)));
  const CsxVec3 eye = csx_vec3_add_scaled (self->target, back, view_camera_get_distance (self));

  return (CsxTransform){ right, csx_vec3_cross (back, right), back, eye };
}

CsxVec3
view_along_axes (const CsxTransform *frame, CsxVec3 v)
{
  return csx_vec3 (csx_vec3_dot (v, frame->x), csx_vec3_dot (v, frame->y),
                   csx_vec3_dot (v, frame->z));
}

double
view_camera_get_pixel_size (const ViewCamera *self, double depth)
{
  return 2 * (self->perspective ? depth / VIEW_DISTANCE_IN_SPANS : self->span) / self->height;
}

CsxVec3
view_camera_project (const ViewCamera *self, CsxVec3 point)
{
  const CsxTransform frame = view_camera_get_frame (self);
  const CsxVec3 seen = view_along_axes (&frame, csx_vec3_sub (point, frame.origin));
  const double size = view_camera_get_pixel_size (self, -seen.z);
  return csx_vec3 (self->width / 2 + seen.x / size, self->height / 2 - seen.y / size, -seen.z);
}

CsxVec3
view_camera_unproject (const ViewCamera *self, CsxVec3 pixel)
{
  const CsxTransform frame = view_camera_get_frame (self);
  const double size = view_camera_get_pixel_size (self, pixel.z);
  return csx_transform_point (&frame, csx_vec3 ((pixel.x - self->width / 2) * size,
                                                (self->height / 2 - pixel.y) * size, -pixel.z));
}

void
view_camera_orbit (ViewCamera *self, CsxVec3 anchor, double dx, double dy)
{
  const CsxTransform before = view_camera_get_frame (self);
  const CsxVec3 offset = view_along_axes (&before, csx_vec3_sub (self->target, anchor));

  /* Past a pole the model hangs upside down, and must still follow the pointer. */
  self->azimuth -= (cos (self->elevation) < 0 ? -dx : dx) * RADIANS_PER_PIXEL;
  self->elevation = remainder (self->elevation + dy * RADIANS_PER_PIXEL, 2 * G_PI);
  const CsxTransform after = view_camera_get_frame (self);
  self->target = csx_vec3_add (anchor, csx_transform_vector (&after, offset));
}

void
view_camera_pan (ViewCamera *self, CsxVec3 anchor, double dx, double dy)
{
  const CsxVec3 pixel = csx_vec3_add (view_camera_project (self, anchor), csx_vec3 (dx, dy, 0));
  self->target =
      csx_vec3_add (self->target, csx_vec3_sub (anchor, view_camera_unproject (self, pixel)));
}

void
view_camera_zoom (ViewCamera *self, CsxVec3 anchor, double factor)
{
  self->target = csx_vec3_lerp (anchor, self->target, factor);
  self->span *= factor;
}

double
view_camera_find_on_line (const ViewCamera *self, CsxVec2 pixel, CsxVec3 point, CsxVec3 direction)
{
  const CsxVec3 from = view_camera_unproject (self, csx_vec3 (pixel.x, pixel.y, 0));
  const CsxVec3 ahead = view_camera_unproject (self, csx_vec3 (pixel.x, pixel.y, self->span));
  const CsxVec3 sight = csx_vec3_normalize (csx_vec3_sub (ahead, from));
  const CsxVec3 across = csx_vec3_add_scaled (direction, sight, -csx_vec3_dot (direction, sight));

  return csx_vec3_length (across) < END_ON
             ? NAN
             : csx_vec3_dot (csx_vec3_sub (from, point), across) / csx_vec3_dot (across, across);
}

double
view_camera_slide (const ViewCamera *self, CsxVec3 anchor, CsxVec3 direction, CsxVec2 offset)
{
  const CsxVec3 seen = view_camera_project (self, anchor);
  const CsxVec2 start = { seen.x, seen.y };
  const double step =
      view_camera_find_on_line (self, csx_vec2_add (start, offset), anchor, direction) -
      view_camera_find_on_line (self, start, anchor, direction);
  const double toward_eye = copysign (1, csx_vec3_dot (direction, view_camera_get_frame (self).z));

  return isnan (step) ? toward_eye * offset.y * view_camera_get_pixel_size (self, seen.z) : step;
}
