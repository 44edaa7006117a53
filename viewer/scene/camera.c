#include "scene/camera.h"

#define RADIANS_PER_PIXEL 0.008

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

double
view_camera_get_distance (const ViewCamera *self)
{
  return VIEW_DISTANCE_IN_SPANS * self->span;
}

CsxTransform
view_camera_get_frame (const ViewCamera *self)
{
  const double level = cos (self->elevation);
  const CsxVec3 right = { cos (self->azimuth), sin (self->azimuth), 0 };
  const CsxVec3 back = { level * right.y, -level * right.x, sin (self->elevation) };
  const CsxVec3 eye = csx_vec3_add_scaled (self->target, back, view_camera_get_distance (self));

  return (CsxTransform){ right, csx_vec3_cross (back, right), back, eye };
}

CsxVec3
view_along_axes (const CsxTransform *frame, CsxVec3 v)
{
  return csx_vec3 (csx_vec3_dot (v, frame->x), csx_vec3_dot (v, frame->y),
                   csx_vec3_dot (v, frame->z));
}

static double
get_pixel_size (const ViewCamera *self, double depth)
{
  return 2 * (self->perspective ? depth / VIEW_DISTANCE_IN_SPANS : self->span) / self->height;
}

CsxVec3
view_camera_project (const ViewCamera *self, CsxVec3 point)
{
  const CsxTransform frame = view_camera_get_frame (self);
  const CsxVec3 seen = view_along_axes (&frame, csx_vec3_sub (point, frame.origin));
  const double size = get_pixel_size (self, -seen.z);
  return csx_vec3 (self->width / 2 + seen.x / size, self->height / 2 - seen.y / size, -seen.z);
}

CsxVec3
view_camera_unproject (const ViewCamera *self, CsxVec3 pixel)
{
  const CsxTransform frame = view_camera_get_frame (self);
  const double size = get_pixel_size (self, pixel.z);
  return csx_transform_point (&frame, csx_vec3 ((pixel.x - self->width / 2) * size,
                                                (self->height / 2 - pixel.y) * size, -pixel.z));
}

void
view_camera_orbit (ViewCamera *self, CsxVec3 anchor, double dx, double dy)
{
  const CsxTransform before = view_camera_get_frame (self);
  const CsxVec3 offset = view_along_axes (&before, csx_vec3_sub (self->target, anchor));

  self->azimuth -= dx * RADIANS_PER_PIXEL;
  self->elevation = CLAMP (self->elevation + dy * RADIANS_PER_PIXEL, -G_PI_2, G_PI_2);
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
