#include "base/text.h"
#include "render/legend.h"
#include "window/viewport-private.h"
#include "window/widgets.h"

#define LEAST_WIDTH 240

G_DEFINE_FINAL_TYPE (ViewViewport, view_viewport, GTK_TYPE_BOX)

void
view_viewport_redraw (ViewViewport *self)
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
    .layers[VIEW_LAYER_MODEL] = picture ? picture->drawing : NULL,
    .layers[VIEW_LAYER_PREVIEW] = document->preview ? document->preview->drawing : NULL,
    .layers[VIEW_LAYER_MARKERS] = self->markers,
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

static void
on_changed (ViewViewport *self, ViewChange changes)
{
  if (changes & VIEW_CHANGED_FILE)
    view_viewport_fit (self, VIEW_VISIBLE);
  if (changes & ~VIEW_CHANGED_STATUS) {
    g_clear_pointer (&self->markers, view_drawing_unref);
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self->area),
                                     self->document->blend_continuity ? "crosshair" : NULL);
    view_viewport_redraw (self);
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
view_viewport_init (ViewViewport *self)
{
  GtkWidget *overlay = gtk_overlay_new ();

  self->area = g_object_new (GTK_TYPE_GL_AREA, "hexpand", TRUE, "vexpand", TRUE, "focusable", TRUE,
                             "auto-render", FALSE, "width-request", LEAST_WIDTH, NULL);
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
  g_signal_connect_object (gtk_settings_get_default (), "notify", G_CALLBACK (view_viewport_redraw),
                           self, G_CONNECT_SWAPPED);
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
view_viewport_fit (ViewViewport *self, ViewItemState wanted)
{
  const ViewDocument *document = self->document;

  self->fit_wanted = wanted;
  if (document->picture)
    view_camera_fit (&self->camera, document->picture->scene, document->states->data, wanted,
                     view_legend_get_inset (&document->settings));
  view_viewport_redraw (self);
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
  view_viewport_redraw (self);
}
