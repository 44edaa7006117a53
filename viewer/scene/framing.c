#include "scene/framing.h"

#define FIT_MARGIN 1.15
#define OVERLAY_MARGIN 1.03
#define MOST_GROWTH 1.6
#define PATCH_SAMPLES 200
#define BATCH_SAMPLES 20000
#define CENTRING_PASSES 3
#define POINT_SPAN 1e-9 /* of the size: anything less is a single point */

/* Points that show how far an item reaches, along the axes of @frame. */
static void
sample_item (const ViewItem *item, const CsxTransform *frame, GArray *samples)
{
  for (guint i = 0; i < item->shape->n_patches; i++) {
    const ViewPatch *patch = &item->shape->patches[i];
    const guint count = patch->part->n_elements;
    for (guint k = 0; k < count; k += count / PATCH_SAMPLES + 1) {
      gsize n;
      const CsxCorner *corners =
          csx_mesh_get_element (item->shape->mesh, patch->part->first_element + k, &n);
      while (n--) {
        const CsxVec3 seen =
            view_along_axes (frame, view_item_get_position (item, corners[n].position));
        g_array_append_val (samples, seen);
      }
    }
  }
}

/* How much farther out a point seems for being nearer to the eye than the middle is. */
static double
get_gain (const ViewCamera *self, CsxVec3 offset)
{
  return self->perspective ? offset.z / VIEW_DISTANCE_IN_SPANS / FIT_MARGIN : 0;
}

/* In perspective, near points reach farther, so the middle shifts until both sides touch. */
static CsxVec3
find_middle (const ViewCamera *self, const GArray *samples, double aspect)
{
  CsxBox box = csx_box_empty ();

  for (guint i = 0; i < samples->len; i++)
    csx_box_add (&box, g_array_index (samples, CsxVec3, i));
  CsxVec3 middle = csx_vec3_lerp (box.min, box.max, 0.5);
  for (int pass = 0; self->perspective && pass < CENTRING_PASSES; pass++) {
    CsxRect room = csx_rect_empty ();
    for (guint i = 0; i < samples->len; i++) {
      const CsxVec3 p = csx_vec3_sub (g_array_index (samples, CsxVec3, i), middle);
      const double gain = get_gain (self, p);
      csx_rect_add (&room,
                    csx_vec2 (p.x + copysign (gain * aspect, p.x), p.y + copysign (gain, p.y)));
    }
    middle.x += csx_interval_lerp (room.u, 0.5);
    middle.y += csx_interval_lerp (room.v, 0.5);
  }
  return middle;
}

static double
find_span (const ViewCamera *self, const GArray *samples, CsxVec3 middle, double aspect)
{
  double span = 0;

  for (guint i = 0; i < samples->len; i++) {
    const CsxVec3 p = csx_vec3_sub (g_array_index (samples, CsxVec3, i), middle);
    span = MAX (span, MAX (fabs (p.x) / aspect, fabs (p.y)) + get_gain (self, p));
  }
  return FIT_MARGIN * span;
}

void
view_camera_fit (ViewCamera *self, const ViewScene *scene, const guint8 *states,
                 ViewItemState wanted, double inset)
{
  const CsxTransform frame = view_camera_get_frame (self);
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (CsxVec3));

  for (guint i = 0; i < scene->n_items; i++)
    if (view_state_has (states[i], wanted))
      sample_item (&scene->items[i], &frame, samples);
  if (samples->len == 0)
    return;

  inset = MIN (inset, self->width / 3);
  const double aspect = (self->width - inset) / self->height;
  CsxVec3 middle = find_middle (self, samples, aspect);
  const double span = find_span (self, samples, middle, aspect);
  self->span = span > POINT_SPAN * scene->size ? span : scene->size / 2;
  middle.x += self->span * inset / self->height;
  self->target = csx_transform_vector (&frame, middle);
}

void
view_camera_include (ViewCamera *self, const ViewDrawing *drawing)
{
  double growth = 1;

  for (ViewBatchKind kind = VIEW_BATCH_LINES; kind <= VIEW_BATCH_XRAY; kind++) {
    const GArray *vertices = drawing->batches[kind].vertices;
    for (guint i = 0; i < vertices->len; i += vertices->len / BATCH_SAMPLES + 1) {
      const ViewVertex *vertex = &g_array_index (vertices, ViewVertex, i);
      const float *p = vertex->position;
      const CsxVec3 seen = view_camera_project (
          self, csx_vec3_add_scaled (drawing->origin, csx_vec3 (p[0], p[1], p[2]), drawing->size));
      if (!view_vertex_shows_selection (vertex))
        growth = MAX (growth, 2 * OVERLAY_MARGIN *
                                  MAX (fabs (seen.x / self->width - 0.5),
                                       fabs (seen.y / self->height - 0.5)));
    }
  }
  self->span *= MIN (growth, MOST_GROWTH);
}
