/* The main window: its layout and its title. Its other parts have files of their own. */

#include "window/window.h"

#include "base/text.h"
#include "window/panes.h"

#define INSPECTOR_WIDTH 340

G_DEFINE_FINAL_TYPE (ViewWindow, view_window, GTK_TYPE_APPLICATION_WINDOW)

static char *
describe_folder (const char *path)
{
  g_autofree char *parent = g_path_get_dirname (path);
  g_autoptr (GFile) home = g_file_new_for_path (g_get_home_dir ());
  g_autoptr (GFile) folder = g_file_new_for_path (parent);
  g_autofree char *below = g_file_get_relative_path (home, folder);
  g_autofree char *shortened = below ? g_build_filename ("~", below, NULL) : g_strdup (parent);
  g_autofree char *name = g_filename_display_name (shortened);

  return view_make_plain (name);
}

static void
update_title (ViewWindow *self)
{
  const ViewDocument *document = self->document;
  g_autofree char *name = view_format_file_name (document->path);
  g_autofree char *folder = describe_folder (document->path);
  g_autofree char *title =
      g_strconcat (view_document_is_modified (document) ? "• " : "", name, NULL);

  gtk_window_set_title (GTK_WINDOW (self), title);
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->subtitle, folder);
  gtk_widget_show (GTK_WIDGET (self->subtitle));
}

static void
select_requested_item (ViewWindow *self)
{
  g_autoptr (GError) error = NULL;
  guint item;

  if (!view_request_find_item (&self->request, self->document->picture->scene, &item, &error)) {
    g_autofree char *message = view_make_plain (error->message);
    view_window_show_message (self, message, TRUE);
  }
  self->request.face = self->request.curve = 0;
  if (item != VIEW_NO_ITEM) {
    view_document_set_visible (self->document, item, 1, TRUE);
    view_document_select (self->document, item, 1);
    view_viewport_fit (self->viewport, VIEW_SELECTED);
  }
}

static const char *
choose_page (const ViewDocument *document)
{
  if (document->picture)
    return "model";
  return document->job ? "opening" : "empty";
}

static void
on_changed (ViewWindow *self, ViewChange changes)
{
  gtk_stack_set_visible_child_name (self->pages, choose_page (self->document));
  if (changes & VIEW_CHANGED_FILE) {
    view_window_add_recent (self);
    select_requested_item (self);
  }
  if (self->document->path)
    update_title (self);
  view_window_update_actions (self);
  view_window_update_progress (self);
  if (!self->document->job)
    view_window_resume_leaving (self);
}

static gboolean
on_drop (ViewWindow *self, const GValue *value)
{
  const char *path = g_file_peek_path (g_value_get_object (value));
  if (path)
    view_window_leave (self, path);
  return path != NULL;
}

static gboolean
view_window_close_request (GtkWindow *window)
{
  ViewWindow *self = VIEW_WINDOW (window);

  if (self->may_close || !view_document_is_modified (self->document))
    return GTK_WINDOW_CLASS (view_window_parent_class)->close_request (window);
  view_window_leave (self, NULL);
  return TRUE;
}

static void
view_window_dispose (GObject *object)
{
  ViewWindow *self = VIEW_WINDOW (object);

  g_clear_handle_id (&self->progress_timer, g_source_remove);
  g_clear_handle_id (&self->banner_timer, g_source_remove);
  g_clear_pointer (&self->next_path, g_free);
  if (self->document) {
    g_signal_handlers_disconnect_by_data (self->document, self);
    view_document_cancel (self->document);
  }
  g_clear_object (&self->document);
  G_OBJECT_CLASS (view_window_parent_class)->dispose (object);
}

static void
view_window_class_init (ViewWindowClass *class)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = view_window_dispose;
  GTK_WINDOW_CLASS (class)->close_request = view_window_close_request;
  gtk_widget_class_set_template_from_resource (widget, VIEW_RESOURCES "/window/window.ui");
  gtk_widget_class_bind_template_child (widget, ViewWindow, title);
  gtk_widget_class_bind_template_child (widget, ViewWindow, subtitle);
  gtk_widget_class_bind_template_child (widget, ViewWindow, message);
  gtk_widget_class_bind_template_child (widget, ViewWindow, pages);
  gtk_widget_class_bind_template_child (widget, ViewWindow, tabs);
  gtk_widget_class_bind_template_child (widget, ViewWindow, centre);
  gtk_widget_class_bind_template_child (widget, ViewWindow, sidebar);
  gtk_widget_class_bind_template_child (widget, ViewWindow, banner);
  gtk_widget_class_bind_template_child (widget, ViewWindow, busy);
  gtk_widget_class_bind_template_child (widget, ViewWindow, progress);
  gtk_widget_class_bind_template_child (widget, ViewWindow, recent);
  gtk_widget_class_bind_template_callback (widget, view_window_hide_message);
}

static void
view_window_init (ViewWindow *self)
{
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (style, VIEW_RESOURCES "/window/style.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  g_signal_connect_object (gtk_recent_manager_get_default (), "changed",
                           G_CALLBACK (view_window_update_recent), self, G_CONNECT_SWAPPED);
}

ViewWindow *
view_window_new (GtkApplication *application, const ViewRequest *request)
{
  ViewWindow *self = g_object_new (VIEW_TYPE_WINDOW, "application", application, "default-width",
                                   request->width, "default-height", request->height, NULL);
  ViewDocument *document = self->document = view_document_new (&request->settings);
  ViewCamera camera;

  self->request = *request;
  view_request_init_camera (request, &camera);
  self->viewport = view_viewport_new (document, &camera);
  self->inspector = view_inspector_new (document);
  gtk_widget_set_size_request (self->inspector, INSPECTOR_WIDTH, -1);
  gtk_paned_set_start_child (self->centre, GTK_WIDGET (self->viewport));
  gtk_paned_set_end_child (self->centre, self->inspector);
  gtk_stack_add_titled (self->tabs, view_overlay_pane_new (document), "overlays", "Overlays");
  gtk_stack_add_titled (self->tabs, view_tree_pane_new (document), "model", "Model");
  gtk_stack_add_titled (self->tabs, view_report_pane_new (document), "report", "Report");

  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "message", G_CALLBACK (view_window_show_message), self);
  view_window_add_actions (self);
  view_window_update_recent (self);
  if (request->path)
    view_document_open (document, request->path);
  return self;
}
