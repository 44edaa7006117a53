#include "picture/picture.h"

#include "picture/body.h"

#define GLYPHS 450               /* on all the faces that are covered */
#define FIELD_TRIANGLES 80000    /* likewise, at the least */
#define FINEST_EDGE (1 / 400.0)  /* of the size */
#define LEAST_SPACING (1 / 32.0) /* of the size of what is covered */
#define MOST_SPACING (1 / 18.0)

double
view_settings_get_longest_edge (const ViewSettings *settings, const ViewScene *scene)
{
  double area = 0;

  if (!view_settings_get_painter (settings, VIEW_ON_FACES))
    return 0;
  if (scene->longest_edge > 0)
    return scene->longest_edge;
  for (guint i = 0; i < scene->n_items; i++)
    if (scene->items[i].kind == VIEW_FACE && !scene->items[i].hidden)
      area += scene->items[i].area;
  return area > 0 ? MAX (2 * sqrt (area / FIELD_TRIANGLES), FINEST_EDGE * scene->size) : 0;
}

static void
survey_scope (ViewPicture *self, const guint8 *states)
{
  const ViewItemState scope = view_settings_get_scope (&self->settings);
  const CsxBox bounds = view_scene_get_bounds (self->scene, states, scope);
  const double size =
      csx_box_diagonal (&bounds) > 0 ? csx_box_diagonal (&bounds) : self->scene->size;
  double area = 0;

  for (guint i = 0; i < self->scene->n_items; i++)
    if (view_state_has (states[i], scope)) {
      area += self->scene->items[i].area;
      self->kinds |= self->scene->items[i].kind;
    }
  self->spacing = CLAMP (sqrt (area / GLYPHS), LEAST_SPACING * size, MOST_SPACING * size);
}

static void
draw_item (ViewPicture *self, guint index, guint8 state, GArray *const samples[VIEW_N_CHANNELS])
{
  const ViewSettings *settings = &self->settings;
  const gboolean covered =
      settings->shown && view_state_has (state, view_settings_get_scope (settings));
  g_auto (ViewCanvas) canvas = { .drawing = self->drawing,
                                 .item = &self->scene->items[index],
                                 .spacing = self->spacing };

  self->drawing->item = index;
  if (covered)
    view_canvas_add_geometry (&canvas);
  const ViewChannel channel = canvas.curve ? VIEW_ON_CURVES : VIEW_ON_FACES;
  view_draw_body (&canvas, canvas.surface || canvas.curve ? settings->fields[channel] : NULL,
                  samples[channel]);
  if (covered)
    view_settings_draw (settings, &canvas, FALSE);
}

ViewPicture *
view_picture_new (ViewScene *scene, const guint8 *states, const ViewSettings *settings,
                  const ViewPicture *base, CsxProgressFunc progress, gpointer progress_data,
                  GCancellable *cancellable)
{
  g_autoptr (ViewPicture) self = g_atomic_rc_box_new0 (ViewPicture);
  const ViewScene *reference = base ? base->scene : scene;
  g_autoptr (GArray) face_samples = g_array_new (FALSE, FALSE, sizeof (ViewSample));
  g_autoptr (GArray) curve_samples = g_array_new (FALSE, FALSE, sizeof (ViewSample));
  GArray *const samples[VIEW_N_CHANNELS] = { face_samples, curve_samples };

  self->scene = view_scene_ref (scene);
  self->settings = *settings;
  self->drawing = view_drawing_new (&reference->bounds, reference->size);
  survey_scope (self, states);
  if (base)
    self->spacing = base->spacing;

  for (guint i = 0; i < scene->n_items; i++) {
    if (g_cancellable_is_cancelled (cancellable))
      return NULL;
    draw_item (self, i, states[i], samples);
    if (progress)
      progress ("drawing", (i + 1.0) / scene->n_items, progress_data);
  }
  for (ViewChannel channel = 0; channel < VIEW_N_CHANNELS; channel++)
    self->scales[channel] = view_scale_fit (settings->fields[channel], settings->limits[channel],
                                            samples[channel], reference->size);
  return g_steal_pointer (&self);
}

ViewPicture *
view_picture_ref (ViewPicture *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
picture_clear (gpointer data)
{
  ViewPicture *self = data;
  view_scene_unref (self->scene);
  view_drawing_unref (self->drawing);
}

void
view_picture_unref (ViewPicture *self)
{
  g_atomic_rc_box_release_full (self, picture_clear);
}
