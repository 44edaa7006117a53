#include "picture/markers.h"

#include "picture/dimensions.h"

#define MOST_MOVING 64           /* items that a moving overlay is drawn on */
#define MOST_MARKED 500          /* picks */
#define NORMAL_LENGTH (1 / 14.0) /* of the model's size */
#define SECTION_REACH 0.7        /* of the face's size */
#define LEAST_SECTION_REACH 4    /* spacings */
#define LEAST_TURN 1e-6          /* radians within that reach: a straighter section is left out */
#define FRAME_MARGIN 0.04        /* of the model's size */
#define HOVER 0xf5a211ffu

void
view_markers_add_moving_overlays (const ViewMarkers *self, gboolean selection_only)
{
  const ViewScene *scene = self->picture->scene;
  const ViewItemState scope =
      view_settings_get_scope (&self->picture->settings) | (selection_only ? VIEW_SELECTED : 0);

  for (guint i = 0, count = 0;
       self->picture->settings.shown && i < scene->n_items && count < MOST_MOVING; i++) {
    if (scene->items[i].kind != VIEW_CURVE || !view_state_has (self->subject->states[i], scope))
      continue;
    g_auto (ViewCanvas) canvas = { self->subject, self->drawing, .item = &scene->items[i] };
    self->drawing->item = i;
    view_canvas_add_geometry (&canvas);
    view_picture_draw_overlays (self->picture, &canvas, TRUE);
    count++;
  }
}

static void
add_comb (const ViewMarkers *self, CsxParamCurve *curve)
{
  const ViewFinding *comb = view_picture_get_finding (self->picture, &view_comb);
  if (comb)
    view_draw_comb (self->drawing, curve, comb->scale);
}

static void
add_highlight (const ViewMarkers *self, const ViewPick *pick, ViewColour colour)
{
  g_autoptr (CsxParamCurve) curve = view_pick_get_curve (pick, self->picture->scene, self->cut);

  self->drawing->item = pick->item;
  view_drawing_add_curve (self->drawing, &(ViewPen){ colour, .width = 4, .xray = TRUE }, curve);
  if (pick->kind == VIEW_PICK_VERTEX)
    view_drawing_add_point (self->drawing, &(ViewPen){ colour, .width = 12, .floats = TRUE },
                            pick->point);
}

void
view_markers_add_hover (const ViewMarkers *self, const ViewPick *pick)
{
  add_highlight (self, pick, HOVER);
}

static void
add_normal_section (const ViewMarkers *self, const ViewItem *face, const CsxSurfaceLocal *local,
                    gboolean is_greatest)
{
  const double reach = MAX (SECTION_REACH * csx_box_diagonal (&face->bounds),
                            LEAST_SECTION_REACH * self->picture->spacing);
  const ViewPen pen = { is_greatest ? VIEW_ORANGE : VIEW_GREEN, .width = 2.2f, .xray = TRUE };
  g_autoptr (CsxParamCurve) circle = csx_surface_local_get_section_circle (
      local, is_greatest ? &local->direction_max : &local->direction_min);

  if (fabs (is_greatest ? local->k_max : local->k_min) * reach > LEAST_TURN)
    view_drawing_add_circle (self->drawing, &pen, circle, reach);
}

static void
add_local_geometry (const ViewMarkers *self, const ViewItem *face, CsxVec2 uv)
{
  static const ViewPen pen = { VIEW_BLUE, .width = 2, .xray = TRUE };
  g_autoptr (CsxParamSurface) surface = view_item_get_surface (face);
  CsxSurfaceLocal local;

  view_item_measure (face, surface, uv, &local);
  if (local.has_normal)
    view_drawing_add_arrow (
        self->drawing, &pen, local.point,
        csx_vec3_add_scaled (local.point, local.normal, NORMAL_LENGTH * self->drawing->size));
  if (local.has_curvature) {
    add_normal_section (self, face, &local, FALSE);
    add_normal_section (self, face, &local, TRUE);
  }
}

static void
add_lone_pick (const ViewMarkers *self, const ViewPick *pick, const ViewReading *reading)
{
  const ViewItem *item = &self->picture->scene->items[pick->item];

  if (pick->kind == VIEW_PICK_PART || pick->kind == VIEW_PICK_BRANCH ||
      !(self->subject->states[pick->item] & VIEW_VISIBLE))
    return;
  self->drawing->item = pick->item;
  if (pick->kind == VIEW_PICK_ITEM && item->kind == VIEW_FACE &&
      self->subject->settings->shows_local_geometry)
    add_local_geometry (self, item, pick->uv);
  if (pick->kind != VIEW_PICK_VERTEX)
    view_drawing_add_point (self->drawing, &(ViewPen){ VIEW_WHITE, .width = 8, .floats = TRUE },
                            pick->point);
  if (reading && reading->tag)
    view_drawing_add_label (self->drawing, pick->point, g_strdup (reading->tag), VIEW_ACCENT);
}

void
view_markers_add_picks (const ViewMarkers *self, const GArray *picks, const ViewReading *reading)
{
  const ViewPick *at = (ViewPick *) picks->data;

  for (guint i = 0; i < MIN (picks->len, MOST_MARKED); i++) {
    if (at[i].kind != VIEW_PICK_ITEM)
      add_highlight (self, &at[i], VIEW_ACCENT);
    if (at[i].kind == VIEW_PICK_EDGE) {
      g_autoptr (CsxParamCurve) curve = view_pick_get_curve (&at[i], self->picture->scene, NULL);
      add_comb (self, curve);
    }
  }
  if (picks->len == 1)
    add_lone_pick (self, at, reading);
  else if (picks->len == 2 && reading && reading->has_separation)
    view_draw_dimensions (self->drawing, self->subject, at, reading);
}

void
view_markers_add_cut (const ViewMarkers *self)
{
  static const ViewPen pen = { VIEW_INK, .width = 1.8f };

  for (guint i = 0; i < self->cut->curves->len; i++) {
    const ViewCutCurve *curve = view_cut_get (self->cut, i);

    self->drawing->item = curve->item;
    view_drawing_add_curve (self->drawing, &pen, curve->line.curve);
    if (curve->line.n_points > 2)
      add_comb (self, curve->line.curve);
  }
}

void
view_find_section_frame (const ViewScene *scene, const ViewLayout *layout, CsxVec3 corners[4])
{
  const CsxBox room = view_scene_get_room (scene, layout);
  const CsxVec3 across = csx_vec3_perpendicular (layout->normal),
                up = csx_vec3_cross (layout->normal, across);
  const CsxInterval u = view_box_get_range (&room, across), v = view_box_get_range (&room, up);
  const double margin = FRAME_MARGIN * scene->size;

  for (guint i = 0; i < 4; i++) {
    corners[i] = csx_vec3_scale (layout->normal, layout->level);
    corners[i] = csx_vec3_add_scaled (corners[i], across,
                                      i == 1 || i == 2 ? u.max + margin : u.min - margin);
    corners[i] = csx_vec3_add_scaled (corners[i], up, i >= 2 ? v.max + margin : v.min - margin);
  }
}

void
view_markers_add_section_frame (const ViewMarkers *self, gboolean is_lit)
{
  const ViewLayout *layout = &self->subject->settings->layout;
  const ViewPen pen = { is_lit ? HOVER : VIEW_ACCENT, .width = is_lit ? 2.5f : 1.5f, .xray = TRUE };
  CsxVec3 corners[4];

  view_find_section_frame (self->picture->scene, layout, corners);
  self->drawing->item = VIEW_NO_ITEM;
  for (guint i = 0; i < 4; i++) {
    view_drawing_add_line (self->drawing, &pen, corners[i], corners[(i + 1) % 4]);
    view_drawing_add_arrow (
        self->drawing, &pen, corners[i],
        csx_vec3_add_scaled (corners[i], layout->normal, FRAME_MARGIN * self->drawing->size));
  }
}
