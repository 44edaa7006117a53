/* What the mouse and the fingers do in the 3D view. */

#include "window/viewport-private.h"

#define CLICK_PIXELS 4
#define ZOOM_PER_STEP 1.18
#define TOUCHPAD_STEP 20 /* pixels that count as one step of a wheel */
#define LEAST_SPAN 2e-5  /* of the size: closer, floats would show */
#define MOST_SPAN 100

static ViewPick
pick_at (ViewViewport *self, CsxVec2 pixel)
{
  const ViewDocument *document = self->document;
  return document->picture ? view_pick (document->picture->scene, document->states->data,
                                        &self->camera, pixel.x, pixel.y)
                           : VIEW_NO_PICK;
}

static gboolean
is_held (GtkGestureSingle *gesture, GdkModifierType key)
{
  return (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)) & key) != 0;
}

/* Begins to drag the control point at a pixel, if there is one. */
static gboolean
grab_handle (ViewViewport *self, CsxVec2 pixel)
{
  ViewDocument *document = self->document;
  const ViewPicture *picture = document->picture;
  ViewHandle handle;

  if (!picture || document->blend_continuity ||
      !view_settings_shows (&picture->settings, &view_control_net))
    return FALSE;
  const ViewItemState scope = view_settings_get_scope (&picture->settings);
  if (!view_pick_handle (picture->scene, document->states->data, scope, &self->camera, pixel.x,
                         pixel.y, &handle) ||
      !view_document_begin_drag (document, &handle))
    return FALSE;
  self->anchor = handle.point;
  return TRUE;
}

static void
on_drag_begin (ViewViewport *self, double x, double y, GtkGestureSingle *gesture)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->area));
  self->drag_offset = csx_vec2 (0, 0);
  self->dragged = FALSE;
  self->pressed = pick_at (self, csx_vec2 (x, y));
  self->anchor = self->pressed.item == VIEW_NO_ITEM ? self->camera.target : self->pressed.point;
  if (gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY ||
      is_held (gesture, GDK_SHIFT_MASK))
    self->drag = VIEW_DRAG_PAN;
  else
    self->drag = grab_handle (self, csx_vec2 (x, y)) ? VIEW_DRAG_HANDLE : VIEW_DRAG_ORBIT;
}

static void
on_drag_update (ViewViewport *self, double dx, double dy)
{
  const CsxVec2 step = csx_vec2_sub (csx_vec2 (dx, dy), self->drag_offset);

  self->dragged |= hypot (dx, dy) >= CLICK_PIXELS;
  if (!self->dragged)
    return;
  self->drag_offset = csx_vec2 (dx, dy);
  self->fit_wanted = 0;
  if (self->drag == VIEW_DRAG_ORBIT)
    view_camera_orbit (&self->camera, self->anchor, step.x, step.y);
  else if (self->drag == VIEW_DRAG_PAN)
    view_camera_pan (&self->camera, self->anchor, step.x, step.y);
  else {
    const CsxVec3 pixel = view_camera_project (&self->camera, self->anchor);
    view_document_drag_to (
        self->document,
        view_camera_unproject (&self->camera, csx_vec3_add (pixel, csx_vec3 (dx, dy, 0))));
    return;
  }
  view_viewport_redraw (self);
}

static void
on_drag_end (ViewViewport *self, double dx, double dy, GtkGestureSingle *gesture)
{
  if (self->drag == VIEW_DRAG_HANDLE)
    view_document_end_drag (self->document);
  if (self->dragged || gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY)
    return;
  if (self->document->blend_continuity)
    view_document_pick_edge (self->document, &self->pressed, is_held (gesture, GDK_SHIFT_MASK));
  else
    view_document_pick (self->document, &self->pressed, is_held (gesture, GDK_CONTROL_MASK));
}

static void
on_motion (ViewViewport *self, double x, double y)
{
  self->pointer = csx_vec2 (x, y);
}

static void
zoom_at (ViewViewport *self, CsxVec2 pixel, double factor)
{
  if (!self->document->picture)
    return;
  const ViewPick pick = pick_at (self, pixel);
  const double size = self->document->picture->scene->size, span = self->camera.span;
  const double depth = pick.item == VIEW_NO_ITEM
                           ? view_camera_get_distance (&self->camera)
                           : view_camera_project (&self->camera, pick.point).z;

  view_camera_zoom (&self->camera,
                    view_camera_unproject (&self->camera, csx_vec3 (pixel.x, pixel.y, depth)),
                    CLAMP (span * factor, LEAST_SPAN * size, MOST_SPAN * size) / span);
  self->fit_wanted = 0;
  view_viewport_redraw (self);
}

static gboolean
on_scroll (ViewViewport *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  const gboolean wheel = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL;
  zoom_at (self, self->pointer, pow (ZOOM_PER_STEP, wheel ? dy : dy / TOUCHPAD_STEP));
  return TRUE;
}

static void
on_pinch_begin (ViewViewport *self)
{
  self->pinch = 1;
}

static void
on_pinch (ViewViewport *self, double scale, GtkGesture *gesture)
{
  CsxVec2 middle = self->pointer;
  gtk_gesture_get_bounding_box_center (gesture, &middle.x, &middle.y);
  zoom_at (self, middle, self->pinch / scale);
  self->pinch = scale;
}

void
view_viewport_add_controllers (ViewViewport *self)
{
  GtkGesture *drag = gtk_gesture_drag_new (), *pinch = gtk_gesture_zoom_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  gtk_widget_add_controller (GTK_WIDGET (self->area), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (self->area), GTK_EVENT_CONTROLLER (pinch));
  gtk_widget_add_controller (GTK_WIDGET (self->area), motion);
  gtk_widget_add_controller (GTK_WIDGET (self->area), scroll);
}
