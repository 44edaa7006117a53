/* The part of a picture that is drawn again for each pick, and for each step of the slider. */

#include "picture/picture.h"

#define MOST_MOVING 64           /* items that a moving overlay is drawn on */
#define NORMAL_LENGTH (1 / 14.0) /* of the model's size */
#define SECTION_REACH 0.7        /* of the face's size */
#define LEAST_SECTION_REACH 4    /* spacings */
#define LEAST_TURN 1e-6          /* radians within that reach: a straighter section is left out */

static void
draw_section (const ViewCanvas *canvas, const CsxSurfaceLocal *local, CsxVec3 direction,
              double curvature, ViewColour colour)
{
  const double reach = MAX (SECTION_REACH * csx_box_diagonal (&canvas->item->bounds),
                            LEAST_SECTION_REACH * canvas->spacing);
  const ViewPen pen = { colour, .width = 2.2f, .xray = TRUE };
  g_autoptr (CsxParamCurve) circle = csx_surface_local_get_section_circle (local, &direction);

  if (fabs (curvature) * reach > LEAST_TURN)
    view_drawing_add_circle (canvas->drawing, &pen, circle, reach);
}

static void
draw_normal_and_sections (const ViewCanvas *canvas, CsxVec2 uv)
{
  static const ViewPen pen = { VIEW_BLUE, .width = 2, .xray = TRUE };
  const double length = NORMAL_LENGTH * canvas->drawing->size;
  CsxSurfaceLocal local;

  view_item_measure (canvas->item, canvas->surface, uv, &local);
  if (local.has_normal)
    view_drawing_add_arrow (canvas->drawing, &pen, local.point,
                            csx_vec3_add_scaled (local.point, local.normal, length));
  if (local.has_curvature) {
    draw_section (canvas, &local, local.direction_min, local.k_min, VIEW_GREEN);
    draw_section (canvas, &local, local.direction_max, local.k_max, VIEW_ORANGE);
  }
}

static void
draw_pick (const ViewPicture *self, ViewDrawing *drawing, const ViewPick *pick)
{
  static const ViewPen dot = { VIEW_WHITE, .width = 9 };
  g_auto (ViewCanvas) canvas = { .drawing = drawing,
                                 .item = &self->scene->items[pick->item],
                                 .spacing = self->spacing };

  view_canvas_add_geometry (&canvas);
  if (canvas.surface)
    draw_normal_and_sections (&canvas, pick->uv);
  if (canvas.surface || canvas.curve)
    view_drawing_add_point (drawing, &dot, pick->point);
}

static void
draw_moving_overlays (const ViewPicture *self, ViewDrawing *drawing, const guint8 *states,
                      ViewItemState scope, double share)
{
  for (guint i = 0, count = 0; i < self->scene->n_items && count < MOST_MOVING; i++) {
    const ViewItem *item = &self->scene->items[i];
    if (item->kind != VIEW_CURVE || !view_state_has (states[i], scope))
      continue;
    g_auto (ViewCanvas)
        canvas = { .drawing = drawing, .item = item, .spacing = self->spacing, .share = share };
    view_canvas_add_geometry (&canvas);
    view_settings_draw (&self->settings, &canvas, TRUE);
    count++;
  }
}

ViewDrawing *
view_picture_draw_markers (const ViewPicture *self, const guint8 *states, const ViewPick *pick,
                           double share)
{
  const ViewScene *scene = self->scene;
  const gboolean picked = pick->item < scene->n_items;
  ViewDrawing *drawing = view_drawing_new (&scene->bounds, scene->size);
  ViewItemState scope = view_settings_get_scope (&self->settings);

  if (picked && scene->items[pick->item].kind == VIEW_CURVE)
    scope |= VIEW_SELECTED;
  if (self->settings.shown)
    draw_moving_overlays (self, drawing, states, scope, share);
  if (picked && states[pick->item] & VIEW_VISIBLE)
    draw_pick (self, drawing, pick);
  return drawing;
}
