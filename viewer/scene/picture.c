#include "scene/picture.h"

#define GLYPHS 450            /* on all the faces that are covered */
#define FIELD_TRIANGLES 80000 /* likewise, at the least */
#define MOST_MOVING 64        /* items that a moving overlay is drawn on */

ViewItemState
view_settings_get_scope (const ViewSettings *settings)
{
  return VIEW_VISIBLE | (settings->selection_only ? VIEW_SELECTED : 0);
}

double
view_settings_get_longest_edge (const ViewSettings *settings, const ViewScene *scene)
{
  double area = 0;

  if (!view_settings_get_painter (settings, VIEW_ON_FACES))
    return 0;
  if (scene->longest_edge > 0)
    return scene->longest_edge;
  for (guint i = 0; i < scene->n_items; i++)
    area += scene->items[i].kind == VIEW_FACE && !scene->items[i].hidden ? scene->items[i].area : 0;
  return area > 0 ? MAX (2 * sqrt (area / FIELD_TRIANGLES), scene->size / 400) : 0;
}

static void
canvas_init (ViewCanvas *self, const ViewPicture *picture, ViewDrawing *drawing, guint index,
             gboolean exact)
{
  const ViewItem *item = &picture->scene->items[index];

  drawing->item = index;
  *self = (ViewCanvas){ .drawing = drawing, .item = item, .spacing = picture->spacing };
  if (exact && item->kind == VIEW_FACE)
    self->surface = view_item_get_surface (item);
  if (exact && item->kind == VIEW_CURVE)
    self->curve = view_item_get_curve (item);
}

static void
canvas_clear (ViewCanvas *self)
{
  g_clear_object (&self->surface);
  g_clear_object (&self->curve);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ViewCanvas, canvas_clear)

static void
draw_overlays (const ViewCanvas *canvas, const ViewSettings *settings, gboolean moving)
{
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++)
    if ((*overlay)->draw && (*overlay)->moves == moving && (*overlay)->kinds & canvas->item->kind &&
        view_settings_shows (settings, *overlay)) {
      ViewCanvas own = *canvas;
      own.spacing *= (*overlay)->sparse ? 1.7 : 1;
      (*overlay)->draw (&own);
    }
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
    if ((states[i] & scope) == scope) {
      area += self->scene->items[i].area;
      self->kinds |= self->scene->items[i].kind;
    }
  self->spacing = CLAMP (sqrt (area / GLYPHS), size / 32, size / 18);
}

ViewPicture *
view_picture_new (ViewScene *scene, const guint8 *states, const ViewSettings *settings,
                  const ViewPicture *like, CsxProgressFunc progress, gpointer progress_data,
                  GCancellable *cancellable)
{
  g_autoptr (ViewPicture) self = g_atomic_rc_box_new0 (ViewPicture);
  const ViewScene *frame = like ? like->scene : scene;
  const ViewItemState scope = view_settings_get_scope (settings);
  g_autoptr (GArray) face_samples = g_array_new (FALSE, FALSE, sizeof (ViewSample));
  g_autoptr (GArray) curve_samples = g_array_new (FALSE, FALSE, sizeof (ViewSample));
  GArray *const samples[VIEW_N_CHANNELS] = { face_samples, curve_samples };

  self->scene = view_scene_ref (scene);
  self->settings = *settings;
  self->drawing = view_drawing_new (&frame->bounds, frame->size);
  survey_scope (self, states);
  if (like)
    self->spacing = like->spacing;

  for (guint i = 0; i < scene->n_items; i++) {
    if (g_cancellable_is_cancelled (cancellable))
      return NULL;
    const gboolean covered = settings->shown && (states[i] & scope) == scope;
    g_auto (ViewCanvas) canvas = { 0 };
    canvas_init (&canvas, self, self->drawing, i, covered);
    const ViewChannel channel = canvas.curve ? VIEW_ON_CURVES : VIEW_ON_FACES;
    view_draw_body (&canvas, canvas.surface || canvas.curve ? settings->fields[channel] : NULL,
                    samples[channel]);
    if (covered)
      draw_overlays (&canvas, settings, FALSE);
    if (progress)
      progress ("drawing", (i + 1.0) / scene->n_items, progress_data);
  }
  for (ViewChannel channel = 0; channel < VIEW_N_CHANNELS; channel++)
    self->scales[channel] = view_scale_fit (settings->fields[channel], settings->limits[channel],
                                            samples[channel], frame->size);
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

static void
draw_sections (const ViewCanvas *canvas, CsxVec2 uv)
{
  const double reach = MAX (0.7 * csx_box_diagonal (&canvas->item->bounds), 4 * canvas->spacing);
  CsxSurfaceLocal local;

  view_item_measure (canvas->item, canvas->surface, uv, &local);
  if (local.has_normal)
    view_drawing_add_arrow (
        canvas->drawing, &(ViewPen){ VIEW_BLUE, .width = 2, .xray = TRUE }, local.point,
        csx_vec3_add_scaled (local.point, local.normal, canvas->drawing->size / 14));
  for (guint i = 0; i < 2 && local.has_curvature; i++) {
    g_autoptr (CsxParamCurve) circle = csx_surface_local_get_section_circle (
        &local, i ? &local.direction_max : &local.direction_min);
    if (fabs (i ? local.k_max : local.k_min) * reach > 1e-6)
      view_drawing_add_circle (
          canvas->drawing, &(ViewPen){ i ? VIEW_ORANGE : VIEW_GREEN, .width = 2.2f, .xray = TRUE },
          circle, reach);
  }
}

ViewDrawing *
view_picture_draw_markers (const ViewPicture *self, const guint8 *states, const ViewPick *pick,
                           double share)
{
  const ViewScene *scene = self->scene;
  const ViewItemState scope = view_settings_get_scope (&self->settings);
  const gboolean picked = pick->item < scene->n_items;
  const gboolean one_curve = picked && scene->items[pick->item].kind == VIEW_CURVE;
  ViewDrawing *drawing = view_drawing_new (&scene->bounds, scene->size);

  for (guint i = 0, count = 0; i < scene->n_items && count < MOST_MOVING; i++)
    if (self->settings.shown && scene->items[i].kind == VIEW_CURVE &&
        (states[i] & scope) == scope && (!one_curve || states[i] & VIEW_SELECTED)) {
      g_auto (ViewCanvas) canvas = { 0 };
      canvas_init (&canvas, self, drawing, i, TRUE);
      canvas.share = share;
      drawing->item = VIEW_NO_ITEM; /* or the selection would tint it */
      draw_overlays (&canvas, &self->settings, TRUE);
      count++;
    }
  if (picked && states[pick->item] & VIEW_VISIBLE &&
      scene->items[pick->item].kind & (VIEW_FACE | VIEW_CURVE)) {
    g_auto (ViewCanvas) canvas = { 0 };
    canvas_init (&canvas, self, drawing, pick->item, TRUE);
    drawing->item = VIEW_NO_ITEM;
    if (canvas.surface)
      draw_sections (&canvas, pick->uv);
    view_drawing_add_point (drawing, &(ViewPen){ 0xffffffff, .width = 9 }, pick->point);
  }
  return drawing;
}
