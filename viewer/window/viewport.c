#include "window/viewport.h"

#include "render/legend.h"
#include "render/renderer.h"
#include "window/panes.h"

#define CLICK_PIXELS 4
#define ZOOM_PER_STEP 1.18

typedef enum {
  DRAG_ORBIT,
  DRAG_PAN,
  DRAG_HANDLE
} DragKind;

struct _ViewViewport {
  GtkBox parent_instance;

  ViewDocument *document;
  GtkGLArea *area;
  GtkWidget *legend;
  ViewRenderer *renderer;
  ViewCamera camera;
  ViewItemState fit_wanted; /* until the user moves the camera, it fits again on each resize */
  ViewDrawing *markers;     /* NULL if outdated */
  CsxVec2 pointer;

  DragKind drag;
  gboolean dragged;
  CsxVec2 drag_start, drag_offset;
  ViewPick pressed;
  CsxVec3 anchor;
  double pinch;
};

G_DEFINE_FINAL_TYPE (ViewViewport, view_viewport, GTK_TYPE_BOX)

static void
redraw (ViewViewport *self)
{
  gtk_gl_area_queue_render (self->area);
  gtk_widget_queue_draw (self->legend);
}

static void
refuse (ViewViewport *self, const char *cause)
{
  g_autoptr (GError) error = g_error_new (
      G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
      VIEW_NEEDS_OPENGL ", so the model cannot be drawn (%s). Exporting still works.", cause);
  g_printerr ("csx-view: %s\n", error->message);
  gtk_gl_area_set_error (self->area, error);
  gtk_widget_hide (self->legend);
}

static void
on_realize (ViewViewport *self)
{
  g_autoptr (GError) error = NULL;

  if (gtk_gl_area_get_error (self->area)) {
    refuse (self, gtk_gl_area_get_error (self->area)->message);
    return;
  }
  gtk_gl_area_make_current (self->area);
  self->renderer = view_renderer_new (&error);
  if (!self->renderer)
    refuse (self, error->message);
}

static void
on_unrealize (ViewViewport *self)
{
  if (self->renderer)
    gtk_gl_area_make_current (self->area);
  g_clear_pointer (&self->renderer, view_renderer_free);
}

static gboolean
on_render (ViewViewport *self)
{
  const ViewDocument *document = self->document;
  const ViewPicture *picture = document->picture;
  g_autofree guint8 *states = g_memdup2 (document->states->data, document->states->len);

  if (picture && !self->markers) {
    self->markers =
        view_picture_draw_markers (picture, states, &document->pick, document->settings.share);
    view_drawing_add_curve (self->markers, &(ViewPen){ VIEW_ORANGE, .width = 5, .xray = TRUE },
                            document->blend_mark);
  }
  for (guint i = 0; document->preview && i < document->states->len; i++)
    states[i] = document->outdated->data[i] ? 0 : states[i];

  const ViewFrame frame = {
    .picture = picture,
    .layers = { picture ? picture->drawing : NULL,
                document->preview ? document->preview->drawing : NULL, self->markers },
    .states = states,
    .camera = &self->camera,
    .pixel_ratio = gtk_widget_get_scale_factor (GTK_WIDGET (self)),
    .dark = view_widget_is_dark (GTK_WIDGET (self)),
  };
  if (self->renderer)
    view_renderer_draw (self->renderer, &frame);
  return TRUE;
}

static void
draw_legend (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  ViewViewport *self = data;
  if (self->document->picture)
    view_legend_paint (cr, self->document->picture, &self->camera,
                       view_widget_is_dark (GTK_WIDGET (self)));
}

static void
on_resize (ViewViewport *self, int width, int height)
{
  self->camera.width = MAX (width, 1);
  self->camera.height = MAX (height, 1);
  if (self->fit_wanted)
    view_viewport_fit (self, self->fit_wanted);
}

static ViewPick
pick_at (ViewViewport *self, CsxVec2 pixel)
{
  const ViewDocument *document = self->document;
  return document->picture ? view_pick (document->picture->scene, document->states->data,
                                        &self->camera, pixel.x, pixel.y)
                           : VIEW_NO_PICK;
}

static void
on_drag_begin (ViewViewport *self, double x, double y, GtkGestureSingle *gesture)
{
  ViewDocument *document = self->document;
  const GdkModifierType keys =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  ViewHandle handle;

  gtk_widget_grab_focus (GTK_WIDGET (self->area));
  self->drag_start = csx_vec2 (x, y);
  self->drag_offset = csx_vec2 (0, 0);
  self->dragged = FALSE;
  self->pressed = pick_at (self, self->drag_start);
  self->anchor = self->pressed.item == VIEW_NO_ITEM ? self->camera.target : self->pressed.point;
  self->drag =
      gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY || keys & GDK_SHIFT_MASK
          ? DRAG_PAN
          : DRAG_ORBIT;
  if (self->drag == DRAG_ORBIT && document->picture && !document->blend_continuity &&
      view_settings_shows (&document->picture->settings, &view_control_net) &&
      view_pick_handle (document->picture->scene, document->states->data,
                        view_settings_get_scope (&document->picture->settings), &self->camera, x, y,
                        &handle) &&
      view_document_begin_drag (document, &handle)) {
    self->drag = DRAG_HANDLE;
    self->anchor = handle.point;
  }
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
  if (self->drag == DRAG_ORBIT)
    view_camera_orbit (&self->camera, self->anchor, step.x, step.y);
  else if (self->drag == DRAG_PAN)
    view_camera_pan (&self->camera, self->anchor, step.x, step.y);
  else {
    const CsxVec3 pixel = view_camera_project (&self->camera, self->anchor);
    view_document_drag_to (
        self->document,
        view_camera_unproject (&self->camera, csx_vec3_add (pixel, csx_vec3 (dx, dy, 0))));
    return;
  }
  redraw (self);
}

static void
on_drag_end (ViewViewport *self, double dx, double dy, GtkGestureSingle *gesture)
{
  const GdkModifierType keys =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));

  if (self->drag == DRAG_HANDLE)
    view_document_end_drag (self->document);
  if (self->dragged || gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY)
    return;
  if (self->document->blend_continuity)
    view_document_pick_edge (self->document, &self->pressed, (keys & GDK_SHIFT_MASK) != 0);
  else
    view_document_pick (self->document, &self->pressed, (keys & GDK_CONTROL_MASK) != 0);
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
                    CLAMP (span * factor, 2e-5 * size, 100 * size) / span);
  self->fit_wanted = 0;
  redraw (self);
}

static gboolean
on_scroll (ViewViewport *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  const gboolean wheel = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL;
  zoom_at (self, self->pointer, pow (ZOOM_PER_STEP, wheel ? dy : dy / 20));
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

static void
on_changed (ViewViewport *self, ViewChange changes)
{
  if (changes & VIEW_CHANGED_FILE)
    view_viewport_fit (self, VIEW_VISIBLE);
  if (changes & ~VIEW_CHANGED_STATUS) {
    g_clear_pointer (&self->markers, view_drawing_unref);
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self->area),
                                     self->document->blend_continuity ? "crosshair" : NULL);
    redraw (self);
  }
}

static void
view_viewport_finalize (GObject *object)
{
  ViewViewport *self = VIEW_VIEWPORT (object);
  g_clear_pointer (&self->markers, view_drawing_unref);
  g_object_unref (self->document);
  G_OBJECT_CLASS (view_viewport_parent_class)->finalize (object);
}

static void
view_viewport_class_init (ViewViewportClass *class)
{
  G_OBJECT_CLASS (class)->finalize = view_viewport_finalize;
}

static void
add_controllers (ViewViewport *self)
{
  GtkGesture *drag = gtk_gesture_drag_new (), *pinch = gtk_gesture_zoom_new ();
  GtkEventController *motion = gtk_event_controller_motion_new (),
                     *scroll =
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

static void
view_viewport_init (ViewViewport *self)
{
  GtkWidget *overlay = gtk_overlay_new ();

  self->area = g_object_new (GTK_TYPE_GL_AREA, "hexpand", TRUE, "vexpand", TRUE, "focusable", TRUE,
                             "auto-render", FALSE, "width-request", 240, NULL);
  gtk_gl_area_set_required_version (self->area, 3, 3);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->area), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  "3D view", -1);
  self->legend = g_object_new (GTK_TYPE_DRAWING_AREA, "can-target", FALSE, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->legend), draw_legend, self, NULL);
  gtk_overlay_set_child (GTK_OVERLAY (overlay), GTK_WIDGET (self->area));
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), self->legend);
  gtk_box_append (GTK_BOX (self), overlay);

  g_signal_connect_swapped (self->area, "realize", G_CALLBACK (on_realize), self);
  g_signal_connect_swapped (self->area, "unrealize", G_CALLBACK (on_unrealize), self);
  g_signal_connect_swapped (self->area, "render", G_CALLBACK (on_render), self);
  g_signal_connect_swapped (self->legend, "resize", G_CALLBACK (on_resize), self);
  g_signal_connect_object (gtk_settings_get_default (), "notify", G_CALLBACK (redraw), self,
                           G_CONNECT_SWAPPED);
  add_controllers (self);
}

ViewViewport *
view_viewport_new (ViewDocument *document, const ViewCamera *camera)
{
  ViewViewport *self = g_object_new (VIEW_TYPE_VIEWPORT, NULL);
  self->document = g_object_ref (document);
  self->camera = *camera;
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  return self;
}

const ViewCamera *
view_viewport_get_camera (ViewViewport *self)
{
  return &self->camera;
}

void
view_viewport_fit (ViewViewport *self, ViewItemState wanted)
{
  const ViewDocument *document = self->document;

  self->fit_wanted = wanted;
  if (document->picture)
    view_camera_fit (&self->camera, document->picture->scene, document->states->data, wanted,
                     view_legend_get_inset (&document->settings));
  redraw (self);
}

void
view_viewport_set_view (ViewViewport *self, const char *name)
{
  view_camera_set_view (&self->camera, name);
  view_viewport_fit (self, self->fit_wanted ? self->fit_wanted : VIEW_VISIBLE);
}

void
view_viewport_set_perspective (ViewViewport *self, gboolean perspective)
{
  self->camera.perspective = perspective;
  redraw (self);
}
