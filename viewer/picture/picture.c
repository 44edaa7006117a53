#include "picture/picture.h"

#include "picture/body.h"

#define GLYPHS 450               /* on all the faces that are covered */
#define FIELD_TRIANGLES 80000    /* likewise, at the least */
#define FINEST_EDGE (1 / 400.0)  /* of the size */
#define LEAST_SPACING (1 / 32.0) /* of the size of what is covered */
#define MOST_SPACING (1 / 18.0)
#define SPARSE_SPACING 1.7

ViewMeshing
view_settings_get_meshing (const ViewSettings *settings, const ViewScene *scene)
{
  double area = 0;

  if (settings->edge_length > 0 && view_settings_shows (settings, &view_wireframe))
    return (ViewMeshing){ settings->export_tolerance, .edge_length = settings->edge_length };
  if (!view_settings_get_painter (settings, VIEW_ON_FACES))
    return (ViewMeshing){ 0 };
  if (scene->meshing.longest_edge > 0)
    return scene->meshing;
  for (guint i = 0; i < scene->n_items; i++)
    if (scene->items[i].kind == VIEW_FACE && !scene->items[i].hidden)
      area += scene->items[i].area;
  return (ViewMeshing){ .longest_edge = area > 0 ? MAX (2 * sqrt (area / FIELD_TRIANGLES),
                                                        FINEST_EDGE * scene->size)
                                                 : 0 };
}

static void
find_suitable (ViewPicture *self, const ViewSubject *subject)
{
  for (guint k = 0; view_overlays[k]; k++)
    for (guint i = 0; i < self->scene->n_items && !(self->present & 1u << k); i++)
      if (view_overlay_suits (view_overlays[k], &self->scene->items[i])) {
        self->possible |= 1u << k;
        self->present |= view_subject_covers (subject, i) ? 1u << k : 0;
      }
}

static double
choose_spacing (const ViewSubject *subject)
{
  const ViewScene *scene = subject->scene;
  const CsxBox bounds =
      view_scene_get_bounds (scene, subject->states, view_settings_get_scope (subject->settings));
  const double size = csx_box_diagonal (&bounds) > 0 ? csx_box_diagonal (&bounds) : scene->size;
  double area = 0;

  for (guint i = 0; i < scene->n_items; i++)
    area += view_subject_covers (subject, i) ? scene->items[i].area : 0;
  return CLAMP (sqrt (area / GLYPHS), LEAST_SPACING * size, MOST_SPACING * size);
}

void
view_picture_draw_overlays (const ViewPicture *self, const ViewCanvas *canvas, gboolean moving)
{
  for (guint i = 0; view_overlays[i]; i++) {
    const ViewOverlay *overlay = view_overlays[i];
    ViewCanvas own = *canvas;

    if (!overlay->draw || overlay->moves != moving || !(self->settings.shown & 1u << i) ||
        !view_overlay_suits (overlay, canvas->item))
      continue;
    own.spacing = self->spacing * (overlay->sparse ? SPARSE_SPACING : 1);
    own.finding = &self->findings[i];
    overlay->draw (&own);
  }
}

static void
draw_item (const ViewPicture *self, ViewCanvas *canvas, guint index,
           GArray *const samples[VIEW_N_CHANNELS])
{
  const ViewChannel channel = canvas->item->kind == VIEW_CURVE ? VIEW_ON_CURVES : VIEW_ON_FACES;
  const gboolean covered = self->settings.shown && view_subject_covers (canvas->subject, index);
  const ViewField *field = covered ? self->settings.fields[channel] : NULL;

  canvas->drawing->item = index;
  canvas->spacing = self->spacing;
  if (covered)
    view_canvas_add_geometry (canvas);
  if (field &&
      !view_overlay_suits (view_settings_get_painter (&self->settings, channel), canvas->item))
    field = NULL;
  view_draw_body (canvas, field, samples[channel]);
  if (covered)
    view_picture_draw_overlays (self, canvas, FALSE);
  view_canvas_clear (canvas);
}

void
view_picture_draw_item (const ViewPicture *self, const ViewSubject *subject, ViewDrawing *drawing,
                        guint index, ViewShape *shape)
{
  ViewItem item = self->scene->items[index];

  view_shape_imitate (shape, item.shape);
  item.shape = shape;
  draw_item (self, &(ViewCanvas){ subject, drawing, .item = &item }, index,
             (GArray *[VIEW_N_CHANNELS]){ NULL });
}

ViewPicture *
view_picture_new (const ViewSubject *subject, CsxProgressFunc progress, gpointer progress_data)
{
  g_autoptr (ViewPicture) self = g_atomic_rc_box_new0 (ViewPicture);
  g_autoptr (GArray) face_samples = g_array_new (FALSE, FALSE, sizeof (ViewSample));
  g_autoptr (GArray) curve_samples = g_array_new (FALSE, FALSE, sizeof (ViewSample));
  GArray *const samples[VIEW_N_CHANNELS] = { face_samples, curve_samples };
  ViewScene *scene = subject->scene;

  self->scene = view_scene_ref (scene);
  self->settings = *subject->settings;
  self->drawing = view_drawing_new (scene, scene->tolerance);
  self->spacing = choose_spacing (subject);
  find_suitable (self, subject);
  for (guint i = 0; view_overlays[i]; i++)
    if (view_overlays[i]->survey && self->settings.shown & self->possible & 1u << i)
      view_overlays[i]->survey (subject, self->drawing, &self->findings[i]);

  for (guint i = 0; i < scene->n_items; i++) {
    if (g_cancellable_is_cancelled (subject->cancellable))
      return NULL;
    draw_item (self, &(ViewCanvas){ subject, self->drawing, .item = &scene->items[i] }, i, samples);
    if (progress)
      progress ("drawing", (i + 1.0) / scene->n_items, progress_data);
  }
  for (ViewChannel channel = 0; channel < VIEW_N_CHANNELS; channel++)
    if (self->settings.fields[channel])
      self->spreads[channel] =
          view_spread_find (self->settings.fields[channel], samples[channel], scene->size);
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

  for (ViewFinding *finding = self->findings; finding < self->findings + VIEW_MAX_OVERLAYS;
       finding++) {
    g_free (finding->summary);
    g_clear_pointer (&finding->spots, g_array_unref);
  }
  view_scene_unref (self->scene);
  view_drawing_unref (self->drawing);
}

void
view_picture_unref (ViewPicture *self)
{
  g_atomic_rc_box_release_full (self, picture_clear);
}

const ViewFinding *
view_picture_get_finding (const ViewPicture *self, const ViewOverlay *overlay)
{
  const ViewFinding *finding = &self->findings[view_overlay_get_index (overlay)];
  return finding->summary ? finding : NULL;
}

ViewScale
view_picture_get_scale (const ViewPicture *self, const ViewSettings *settings, ViewChannel channel)
{
  const ViewField *field = self->settings.fields[channel];
  const ViewUnits units = view_scene_get_units (self->scene, settings->unit);
  const ViewSettings *chosen = settings->fields[channel] == field ? settings : &self->settings;

  return field ? view_scale_new (field, chosen->limits[channel], self->spreads[channel], &units)
               : (ViewScale){ 0 };
}
