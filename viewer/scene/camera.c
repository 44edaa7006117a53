#include "scene/camera.h"

#define DISTANCE_IN_SPANS 4.5 /* a field of view of 25° */
#define RADIANS_PER_PIXEL 0.008
#define FIT_MARGIN 1.15
#define FIT_SAMPLES 200 /* elements per patch */
#define MOST_GROWTH 1.6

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
  return DISTANCE_IN_SPANS * self->span;
}

CsxTransform
view_camera_get_frame (const ViewCamera *self)
{
  const double level = cos (self->elevation);
  const CsxVec3 right = { cos (self->azimuth), sin (self->azimuth), 0 };
  const CsxVec3 back = { level * right.y, -level * right.x, sin (self->elevation) };
  return (
      CsxTransform){ right, csx_vec3_cross (back, right), back,
                     csx_vec3_add_scaled (self->target, back, view_camera_get_distance (self)) };
}

static CsxVec3
along_axes (const CsxTransform *frame, CsxVec3 v)
{
  return csx_vec3 (csx_vec3_dot (v, frame->x), csx_vec3_dot (v, frame->y),
                   csx_vec3_dot (v, frame->z));
}

static double
get_pixel_size (const ViewCamera *self, double depth)
{
  return 2 * (self->perspective ? depth / DISTANCE_IN_SPANS : self->span) / self->height;
}

CsxVec3
view_camera_project (const ViewCamera *self, CsxVec3 point)
{
  const CsxTransform frame = view_camera_get_frame (self);
  const CsxVec3 seen = along_axes (&frame, csx_vec3_sub (point, frame.origin));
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

/* Points that show how far an item reaches, along the axes of @frame. */
static void
sample_item (const ViewItem *item, const CsxTransform *frame, GArray *samples)
{
  for (guint i = 0; i < item->shape->n_patches; i++) {
    const ViewPatch *patch = &item->shape->patches[i];
    const guint count = patch->part->n_elements;
    for (guint k = 0; k < count; k += count / FIT_SAMPLES + 1) {
      gsize n;
      const CsxCorner *corners =
          csx_mesh_get_element (item->shape->mesh, patch->part->first_element + k, &n);
      while (n--) {
        const CsxVec3 seen = along_axes (frame, view_item_get_position (item, corners[n].position));
        g_array_append_val (samples, seen);
      }
    }
  }
}

void
view_camera_fit (ViewCamera *self, const ViewScene *scene, const guint8 *states,
                 ViewItemState wanted, double inset)
{
  const CsxTransform frame = view_camera_get_frame (self);
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (CsxVec3));
  CsxBox box = csx_box_empty ();

  for (guint i = 0; i < scene->n_items; i++)
    if ((states[i] & wanted) == wanted)
      sample_item (&scene->items[i], &frame, samples);
  if (samples->len == 0)
    return;
  for (guint i = 0; i < samples->len; i++)
    csx_box_add (&box, g_array_index (samples, CsxVec3, i));

  inset = MIN (inset, self->width / 3);
  const double aspect = (self->width - inset) / self->height;
  CsxVec3 middle = csx_vec3_lerp (box.min, box.max, 0.5);
  double span = 0;
  /* In perspective, near points reach farther, so the middle shifts until both sides touch. */
  for (int pass = 0; pass < 4; pass++) {
    CsxRect room = csx_rect_empty ();
    span = 0;
    for (guint i = 0; i < samples->len; i++) {
      const CsxVec3 p = csx_vec3_sub (g_array_index (samples, CsxVec3, i), middle);
      const double gain = self->perspective ? p.z / DISTANCE_IN_SPANS / FIT_MARGIN : 0;
      span = MAX (span, FIT_MARGIN * (MAX (fabs (p.x) / aspect, fabs (p.y)) + gain));
      csx_rect_add (&room,
                    csx_vec2 (p.x + copysign (gain * aspect, p.x), p.y + copysign (gain, p.y)));
    }
    if (pass < 3 && self->perspective)
      middle = csx_vec3_add (
          middle, csx_vec3 (csx_interval_lerp (room.u, 0.5), csx_interval_lerp (room.v, 0.5), 0));
  }
  self->span = span > 1e-9 * scene->size ? span : scene->size / 2;
  middle.x += self->span * inset / self->height;
  self->target = csx_transform_vector (&frame, middle);
}

void
view_camera_orbit (ViewCamera *self, CsxVec3 anchor, double dx, double dy)
{
  const CsxTransform before = view_camera_get_frame (self);
  const CsxVec3 offset = along_axes (&before, csx_vec3_sub (self->target, anchor));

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

void
view_camera_include (ViewCamera *self, const ViewDrawing *drawing)
{
  double growth = 1;

  for (ViewBatchKind kind = VIEW_BATCH_LINES; kind <= VIEW_BATCH_XRAY; kind++) {
    const GArray *vertices = drawing->batches[kind].vertices;
    for (guint i = 0; i < vertices->len; i += vertices->len / (100 * FIT_SAMPLES) + 1) {
      const ViewVertex *vertex = &g_array_index (vertices, ViewVertex, i);
      const float *p = vertex->position;
      const CsxVec3 seen = view_camera_project (
          self, csx_vec3_add_scaled (drawing->origin, csx_vec3 (p[0], p[1], p[2]), drawing->size));
      if (!view_vertex_shows_selection (vertex))
        growth = MAX (growth, 2.06 * MAX (fabs (seen.x / self->width - 0.5),
                                          fabs (seen.y / self->height - 0.5)));
    }
  }
  self->span *= MIN (growth, MOST_GROWTH);
}
