#include "render/labels.h"

#include "render/paint.h"

/* In pixels. */
#define HEIGHT 20
#define PADDING 7
#define RISE 18 /* from a place to the middle of its label */

#define MOST_MOVES 8   /* of a marker's label, out of the way of others */
#define MOST_TRIALS 60 /* of overlays' labels, since each takes a ray */

typedef struct {
  cairo_t *cr;
  ViewSight sight;
  GArray *taken; /* a CsxRect for each label */
} Painter;

static gboolean
is_free (const Painter *self, const CsxRect *room)
{
  for (guint i = 0; i < self->taken->len; i++) {
    const CsxRect *other = &g_array_index (self->taken, CsxRect, i);
    if (room->u.min < other->u.max && other->u.min < room->u.max && room->v.min < other->v.max &&
        other->v.min < room->v.max)
      return FALSE;
  }
  return TRUE;
}

/* Says whether its place is in the picture. */
static gboolean
find_room (const Painter *self, const ViewLabel *label, double rise, CsxRect *room)
{
  const ViewCamera *camera = self->sight.camera;
  const CsxVec3 seen =
      view_camera_project (camera, view_sight_place (&self->sight, label->item, label->point));

  if (!(seen.x >= 0 && seen.x <= camera->width && seen.y >= 0 && seen.y <= camera->height) ||
      (camera->perspective && seen.z <= 0))
    return FALSE;
  const double width = view_measure_text (self->cr, label->text, TRUE) + 2 * PADDING;
  const double x = round (fmax (fmin (seen.x - width / 2, camera->width - width), 0)),
               y = round (fmax (seen.y - rise - HEIGHT / 2.0, 0));
  *room = (CsxRect){ { x, x + width }, { y, y + HEIGHT } };
  return TRUE;
}

static void
paint (Painter *self, const ViewLabel *label, const CsxRect *room)
{
  view_trace_rounded (self->cr, room->u.min, room->v.min, csx_interval_length (room->u), HEIGHT, 5);
  view_set_source (self->cr, label->colour);
  cairo_fill (self->cr);
  view_set_source (self->cr, VIEW_WHITE);
  view_paint_text (self->cr, label->text, room->u.min + PADDING, csx_interval_lerp (room->v, 0.5),
                   0, TRUE);
  g_array_append_vals (self->taken, room, 1);
}

static void
paint_marker (Painter *self, const ViewLabel *label)
{
  CsxRect room;

  for (int move = 0; find_room (self, label, RISE - move * (HEIGHT + 2), &room); move++)
    if (move == MOST_MOVES || is_free (self, &room)) {
      paint (self, label, &room);
      return;
    }
}

void
view_paint_labels (cairo_t *cr, const ViewFrame *frame)
{
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (CsxRect));
  Painter self = { cr,
                   { frame->picture->scene, frame->states, &frame->settings->layout, frame->camera,
                     NULL },
                   taken };
  const GArray *marks =
      frame->layers[VIEW_LAYER_MARKERS] ? frame->layers[VIEW_LAYER_MARKERS]->labels : NULL;
  const GArray *labels = frame->picture->drawing->labels;

  for (guint i = 0; marks && i < marks->len; i++)
    paint_marker (&self, &g_array_index (marks, ViewLabel, i));
  for (guint i = 0, n_trials = 0; i < labels->len && n_trials < MOST_TRIALS; i++) {
    const ViewLabel *label = &g_array_index (labels, ViewLabel, i);
    CsxRect room;

    if (!(frame->states[label->item] & VIEW_VISIBLE) || !find_room (&self, label, 0, &room) ||
        !is_free (&self, &room))
      continue;
    n_trials++;
    if (view_sight_reaches (&self.sight, view_sight_place (&self.sight, label->item, label->point)))
      paint (&self, label, &room);
  }
}
