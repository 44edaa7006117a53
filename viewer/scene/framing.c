#include "scene/framing.h"

#define FIT_MARGIN 1.15
#define OVERLAY_MARGIN 1.03
#define MOST_GROWTH 1.6
#define MOST_SAMPLES 100000
#define MOST_SAMPLED_ITEMS 2000 /* of more, the boxes of their parts tell enough */
#define BATCH_SAMPLES 20000
#define CENTRING_PASSES 3
#define POINT_SPAN 1e-9   /* of the size: anything less is a single point */
#define CLOSE_UP 1.2      /* the span, in sizes of what is looked at */
#define CLOSEST_SPAN 0.02 /* of the model's size */
#define STEADINESS 0.5    /* the weight of the present direction against the normal */

typedef struct {
  CsxTransform frame;
  GArray *points; /* along its axes */
} Samples;

static void
add_sample (Samples *self, CsxVec3 point, CsxVec3 shift)
{
  const CsxVec3 seen = view_along_axes (&self->frame, csx_vec3_add (point, shift));
  g_array_append_val (self->points, seen);
}

static void
sample_item (Samples *self, const ViewItem *item, CsxVec3 shift, guint most)
{
  for (guint i = 0; i < item->shape->n_patches; i++) {
    const ViewPatch *patch = &item->shape->patches[i];
    const gsize step = patch->n_vertices * item->shape->n_patches / most + 1;
    for (gsize k = 0; k < patch->n_vertices; k += step)
      add_sample (self, view_item_get_position (item, patch->vertices[k].position), shift);
  }
}

/* Points that show how far the wanted items reach. */
static void
sample_scene (Samples *self, const ViewSight *sight, ViewItemState wanted)
{
  const ViewScene *scene = sight->scene;
  guint count = 0;

  for (guint i = 0; i < scene->n_items; i++)
    count += view_state_has (sight->states[i], wanted);
  for (const ViewPart *part = scene->parts; part < scene->parts + scene->n_parts; part++) {
    const CsxVec3 shift = view_part_get_shift (part, sight->layout);
    CsxBox box = csx_box_empty ();

    for (guint i = 0; i < part->n_items; i++) {
      const ViewItem *item = &scene->items[part->items[i]];
      if (!view_state_has (sight->states[part->items[i]], wanted))
        continue;
      if (count > MOST_SAMPLED_ITEMS)
        csx_box_add_box (&box, &item->bounds);
      else
        sample_item (self, item, shift, MOST_SAMPLES / count);
    }
    for (guint i = 0; i < 8 && !csx_box_is_empty (&box); i++)
      add_sample (self, view_box_get_corner (&box, i), shift);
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
view_camera_fit (ViewCamera *self, const ViewSight *sight, ViewItemState wanted, double inset)
{
  const ViewScene *scene = sight->scene;
  const CsxTransform frame = view_camera_get_frame (self);
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (CsxVec3));

  sample_scene (&(Samples){ frame, samples }, sight, wanted);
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

/* Of the 26 ways to look at a cube. Slanted views show more than square ones. */
static CsxVec3
choose_direction (const ViewCamera *self, const ViewSight *sight, CsxVec3 normal)
{
  const CsxVec3 present = view_camera_get_frame (self).z;
  const CsxVec3 ideal = csx_vec3_add_scaled (normal, present, STEADINESS);
  ViewCamera trial = *self;
  ViewSight view = *sight;
  CsxVec3 best = present;
  double best_score = -INFINITY;

  view.camera = &trial;
  for (int i = 0; i < 27; i++) {
    const int x = i % 3 - 1, y = i / 3 % 3 - 1, z = i / 9 - 1, slant = x * x + y * y + z * z;
    const CsxVec3 direction = csx_vec3_normalize (csx_vec3 (x, y, z));
    double score = csx_vec3_dot (direction, ideal) + STEADINESS * slant / 2;

    view_camera_look_from (&trial, direction);
    score += view_sight_reaches (&view, self->target) ? 10 : 0;
    if (slant > 0 && score > best_score) {
      best_score = score;
      best = direction;
    }
  }
  return best;
}

void
view_camera_turn_to (ViewCamera *self, const ViewSight *sight, const ViewPick *pick)
{
  const ViewScene *scene = sight->scene;
  const ViewItem *item = &scene->items[pick->item];
  const CsxBox *bounds = pick->kind == VIEW_PICK_EDGE
                             ? &item->shape->skeleton->edges[pick->index].line.bounds
                             : &item->bounds;
  const double scale = pick->kind == VIEW_PICK_EDGE ? csx_vec3_length (item->transform.x) : 1;

  self->target = view_sight_place (sight, pick->item, pick->point);
  self->span = CLAMP (CLOSE_UP * scale * csx_box_diagonal (bounds), CLOSEST_SPAN * scene->size,
                      scene->size / 2);
  view_camera_look_from (self, choose_direction (self, sight, view_pick_get_normal (pick, scene)));
}
