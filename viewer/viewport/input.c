/* Pointing, clicking and scrolling in the 3D view. */
#include "render/cube.h"
#include "viewport/viewport-private.h"

#define ZOOM_PER_STEP 1.18
#define TOUCHPAD_STEP 20 /* pixels that count as one step of a wheel */

/* An edge to blend from belongs to the face that the pointer is on. */
static ViewPick
pick_at (const ViewViewport *self, CsxVec2 pixel)
{
  const ViewSight sight = view_document_get_sight (self->document, &self->camera);
  const ViewPick face =
      self->document->blending.continuity ? view_pick_face_at (&sight, pixel) : VIEW_NO_PICK;

  return face.kind == VIEW_PICK_NONE ? view_pick_at (&sight, pixel) : face;
}

static void
set_hover (ViewViewport *self, CsxVec3 cube_cell, gboolean is_on_section, ViewPick pick)
{
  if (csx_vec3_distance (cube_cell, self->cube_cell) == 0 && is_on_section == self->is_on_section &&
      view_pick_equal (&pick, &self->hover, self->document->picture->scene))
    return;
  self->cube_cell = cube_cell;
  self->is_on_section = is_on_section;
  self->hover = pick;
  view_viewport_update_markers (self);
}

static void
on_motion (ViewViewport *self, double x, double y)
{
  CsxVec3 place;

  self->pointer = csx_vec2 (x, y);
  if (!view_document_is_drawn (self->document) || self->drag.kind != VIEW_DRAG_NONE)
    return;

  const CsxVec3 cell = view_cube_find_direction (&self->camera, self->pointer);
  const gboolean is_on_cube = csx_vec3_length (cell) > 0;
  const gboolean is_on_section =
      !is_on_cube && view_viewport_find_section (self, self->pointer, &place);
  set_hover (self, cell, is_on_section,
             is_on_cube || is_on_section ? VIEW_NO_PICK : pick_at (self, self->pointer));
}

static void
on_leave (ViewViewport *self)
{
  if (view_document_is_drawn (self->document) && self->drag.kind == VIEW_DRAG_NONE)
    set_hover (self, csx_vec3 (0, 0, 0), FALSE, VIEW_NO_PICK);
}

static void
click (ViewViewport *self, CsxVec2 pixel, GdkModifierType keys)
{
  ViewDocument *document = self->document;
  const CsxVec3 cell = view_cube_find_direction (&self->camera, pixel);
  const gboolean extends = (keys & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) != 0;
  ViewCamera camera = self->camera;
  ViewPick pick = pick_at (self, pixel);

  if (csx_vec3_length (cell) > 0) {
    view_camera_look_from (&camera, cell);
    view_viewport_turn (self, &camera);
  } else if (document->blending.continuity)
    view_document_pick_border (document, &pick, (keys & GDK_SHIFT_MASK) != 0);
  else if (self->n_presses == 2 && pick.kind != VIEW_PICK_NONE)
    view_document_pick_part (document, &pick, extends);
  else
    view_document_pick (document, &pick, extends);
}

/* The menu is for what is under the pointer, unless that is among the selected. */
static void
show_menu (ViewViewport *self, CsxVec2 pixel)
{
  const ViewPick pick = pick_at (self, pixel);

  if (pick.kind != VIEW_PICK_NONE && !(self->document->states->data[pick.item] & VIEW_SELECTED))
    view_document_pick (self->document, &pick, FALSE);
  view_context_menu_show (self->menu, pixel.x, pixel.y);
}

static GdkModifierType
get_keys (GtkGestureSingle *gesture)
{
  return gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
}

static void
on_drag_begin (ViewViewport *self, double x, double y, GtkGestureSingle *gesture)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->area));
  if (view_document_is_drawn (self->document))
    view_viewport_begin_drag (self, csx_vec2 (x, y),
                              gtk_gesture_single_get_current_button (gesture), get_keys (gesture));
}

static void
on_drag_update (ViewViewport *self, double dx, double dy)
{
  view_viewport_drag_to (self, csx_vec2 (dx, dy));
}

static void
on_drag_end (ViewViewport *self, double dx, double dy, GtkGestureSingle *gesture)
{
  const ViewDrag drag = self->drag;
  const guint button = gtk_gesture_single_get_current_button (gesture);

  view_viewport_end_drag (self);
  if (drag.has_moved || drag.kind == VIEW_DRAG_NONE || drag.kind == VIEW_DRAG_HANDLE)
    return;
  if (button == GDK_BUTTON_PRIMARY)
    click (self, drag.start, get_keys (gesture));
  else if (button == GDK_BUTTON_SECONDARY)
    show_menu (self, drag.start);
}

static void
on_pressed (ViewViewport *self, int n_presses)
{
  self->n_presses = n_presses;
}

static gboolean
on_scroll (ViewViewport *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  const gboolean is_wheel =
      gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL;
  const double steps = (self->mouse->pulls_wheel ? -dy : dy) / (is_wheel ? 1 : TOUCHPAD_STEP);

  if (view_document_is_drawn (self->document))
    view_viewport_zoom_at (self, self->pointer, pow (ZOOM_PER_STEP, steps));
  return TRUE;
}

static void
on_pinch_begin (ViewViewport *self)
{
  view_viewport_end_drag (self);
  self->pinch = 1;
}

static void
on_pinch (ViewViewport *self, double scale, GtkGesture *gesture)
{
  CsxVec2 middle = self->pointer;

  gtk_gesture_get_bounding_box_center (gesture, &middle.x, &middle.y);
  if (view_document_is_drawn (self->document))
    view_viewport_zoom_at (self, middle, self->pinch / scale);
  self->pinch = scale;
}

void
view_viewport_add_controllers (ViewViewport *self)
{
  GtkGesture *drag = gtk_gesture_drag_new (), *press = gtk_gesture_click_new (),
             *pinch = gtk_gesture_zoom_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (press, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  gtk_widget_add_controller (GTK_WIDGET (self->area), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (self->area), GTK_EVENT_CONTROLLER (press));
  gtk_widget_add_controller (GTK_WIDGET (self->area), GTK_EVENT_CONTROLLER (pinch));
  gtk_widget_add_controller (GTK_WIDGET (self->area), motion);
  gtk_widget_add_controller (GTK_WIDGET (self->area), scroll);
}
