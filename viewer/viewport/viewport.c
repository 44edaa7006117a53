/* The widget, its camera and its drawing. */
#include "base/text.h"
#include "render/cube.h"
#include "render/legend.h"
#include "scene/framing.h"
#include "viewport/viewport-private.h"

#define REST_MS 200 /* without a move, before the view is refined */

G_DEFINE_FINAL_TYPE (ViewViewport, view_viewport, GTK_TYPE_BOX)

void
view_viewport_redraw (ViewViewport *self)
{
  gtk_gl_area_queue_render (self->area);
  gtk_widget_queue_draw (self->legend);
}

void
view_viewport_update_markers (ViewViewport *self)
{
  const gboolean is_button = csx_vec3_length (self->cube_cell) > 0;

  g_clear_pointer (&self->markers, view_drawing_unref);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->area), is_button             ? "pointer"
                                                            : self->is_on_section ? "move"
                                                            : self->document->blending.continuity
                                                                ? "crosshair"
                                                                : NULL);
  view_viewport_redraw (self);
}

static gboolean
on_rest (gpointer data)
{
  ViewViewport *self = data;

  self->rest_timer = 0;
  view_document_look (self->document, &self->camera);
  if (self->markers && self->markers->tolerance > view_camera_get_tolerance (&self->camera))
    view_viewport_update_markers (self);
  return G_SOURCE_REMOVE;
}

static void
follow_camera (ViewViewport *self)
{
  g_clear_handle_id (&self->rest_timer, g_source_remove);
  self->rest_timer = g_timeout_add (REST_MS, on_rest, self);
  view_viewport_redraw (self);
}

static void
refuse (ViewViewport *self, const char *cause)
{
  g_autoptr (GError) error = g_error_new (
      G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
      VIEW_NEEDS_OPENGL ", so the model cannot be drawn (%s). Exporting still works.", cause);

  view_print_error (error->message);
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

static ViewFrame
make_frame (const ViewViewport *self, ViewDrawing *markers)
{
  ViewFrame frame = markers ? view_document_get_frame (self->document, &self->camera, markers)
                            : (ViewFrame){ .camera = &self->camera };

  frame.pixel_ratio = gtk_widget_get_scale_factor (GTK_WIDGET (self->area));
  frame.dark = view_style_is_dark ();
  return frame;
}

static ViewFrame
get_frame (ViewViewport *self)
{
  if (view_document_is_drawn (self->document) && !self->markers) {
    self->markers = view_document_draw_markers (
        self->document, &self->camera, self->hover.kind == VIEW_PICK_NONE ? NULL : &self->hover);
    view_document_draw_section_frame (self->document, self->markers, self->is_on_section);
  }

  ViewFrame frame = make_frame (self, self->markers);
  frame.hovered = self->hover.kind == VIEW_PICK_ITEM ? self->hover.item + 1 : 0;
  return frame;
}

static gboolean
on_render (ViewViewport *self)
{
  const ViewFrame frame = get_frame (self);

  if (self->renderer)
    view_renderer_draw (self->renderer, &frame);
  return TRUE;
}

static void
draw_legend (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  ViewViewport *self = data;
  const ViewFrame frame = get_frame (self);

  if (!frame.picture)
    return;
  view_legend_paint (cr, &frame, VIEW_CUBE_ROOM);
  view_cube_paint (cr, &self->camera, self->cube_cell, frame.dark);
}

static void
fit_again (ViewViewport *self)
{
  const ViewDocument *document = self->document;

  if (self->fit_wanted && view_document_is_drawn (self->document)) {
    const ViewSight sight = view_document_get_sight (document, &self->camera);
    view_camera_fit (&self->camera, &sight, self->fit_wanted,
                     view_legend_get_inset (&document->settings));
  }
  follow_camera (self);
}

static void
on_resize (ViewViewport *self, int width, int height)
{
  self->camera.width = MAX (width, 1);
  self->camera.height = MAX (height, 1);
  fit_again (self);
}

static void
turn_to_pick (ViewViewport *self, const ViewPick *pick)
{
  const ViewSight sight = view_document_get_sight (self->document, &self->camera);
  ViewCamera camera = self->camera;

  view_camera_turn_to (&camera, &sight, pick);
  view_viewport_set_camera (self, &camera);
}

static void
on_changed (ViewViewport *self, ViewChange changes)
{
  const ViewDocument *document = self->document;
  const double inset = view_legend_get_inset (&document->settings);
  const gboolean needs_room =
      self->explosion != document->settings.layout.explosion || self->inset != inset;

  self->explosion = document->settings.layout.explosion;
  self->inset = inset;
  if (changes & (VIEW_CHANGED_PICTURE | VIEW_CHANGED_STATES | VIEW_CHANGED_FOCUS))
    self->hover = VIEW_NO_PICK;
  if (changes & VIEW_CHANGED_FILE)
    self->drag.kind = VIEW_DRAG_NONE;
  if (changes & VIEW_CHANGED_READY)
    view_viewport_fit (self, VIEW_VISIBLE);
  else if (needs_room)
    fit_again (self);
  if (changes & VIEW_CHANGED_FOCUS && view_document_get_pick (document))
    turn_to_pick (self, view_document_get_pick (document));
  /* The figures of the whole model show in the panes alone. */
  if (changes == VIEW_CHANGED_READING && document->picks->len == 0)
    return;
  if (changes & ~(VIEW_CHANGED_STATUS | VIEW_CHANGED_DIGEST))
    view_viewport_update_markers (self);
}

static void
view_viewport_finalize (GObject *object)
{
  ViewViewport *self = VIEW_VIEWPORT (object);

  g_clear_handle_id (&self->rest_timer, g_source_remove);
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
view_viewport_init (ViewViewport *self)
{
  GtkWidget *overlay = gtk_overlay_new ();

  self->mouse = view_mice;
  self->hover = VIEW_NO_PICK;
  self->area = g_object_new (GTK_TYPE_GL_AREA, "hexpand", TRUE, "vexpand", TRUE, "focusable", TRUE,
                             "auto-render", FALSE, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->area), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  "3D view", -1);
  self->legend = g_object_new (GTK_TYPE_DRAWING_AREA, "can-target", FALSE, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->legend), draw_legend, self, NULL);
  gtk_overlay_set_child (GTK_OVERLAY (overlay), GTK_WIDGET (self->area));
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), self->legend);
  gtk_box_append (GTK_BOX (self), overlay);
  self->menu = view_context_menu_new (GTK_BOX (self));

  g_signal_connect (self->area, "create-context", G_CALLBACK (view_create_context), NULL);
  g_signal_connect_swapped (self->area, "realize", G_CALLBACK (on_realize), self);
  g_signal_connect_swapped (self->area, "unrealize", G_CALLBACK (on_unrealize), self);
  g_signal_connect_swapped (self->area, "render", G_CALLBACK (on_render), self);
  g_signal_connect_swapped (self->legend, "resize", G_CALLBACK (on_resize), self);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (view_viewport_redraw), self, G_CONNECT_SWAPPED);
  view_viewport_add_controllers (self);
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
view_viewport_set_camera (ViewViewport *self, const ViewCamera *camera)
{
  self->camera = *camera;
  self->fit_wanted = 0;
  follow_camera (self);
}

void
view_viewport_fit (ViewViewport *self, ViewItemState wanted)
{
  self->fit_wanted = wanted;
  fit_again (self);
  /* The next selection is not to be framed unasked. */
  if (wanted & VIEW_SELECTED && gtk_widget_get_width (self->legend) > 0)
    self->fit_wanted = 0;
}

void
view_viewport_turn (ViewViewport *self, const ViewCamera *camera)
{
  self->camera = *camera;
  fit_again (self);
}

gboolean
view_viewport_is_at_rest (ViewViewport *self)
{
  return self->rest_timer == 0;
}

void
view_viewport_set_mouse (ViewViewport *self, const ViewMouse *mouse)
{
  self->mouse = mouse;
}

const ViewPick *
view_viewport_get_hover (ViewViewport *self)
{
  return &self->hover;
}

gboolean
view_viewport_save_image (ViewViewport *self, const char *path, GError **error)
{
  if (!self->renderer || !view_document_is_drawn (self->document)) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                         "There is no picture to save");
    return FALSE;
  }

  g_autoptr (ViewDrawing) markers =
      view_document_draw_markers (self->document, &self->camera, NULL);
  const ViewFrame frame = make_frame (self, markers);
  gtk_gl_area_make_current (self->area);
  return view_renderer_save (self->renderer, &frame, path, error);
}
