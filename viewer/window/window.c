/* The main window: its layout and its title. Its other parts have files of their own. */

#include "window/window.h"

#include "base/text.h"
#include "panes/panes.h"

#define INSPECTOR_WIDTH 310

G_DEFINE_FINAL_TYPE (ViewWindow, view_window, ADW_TYPE_APPLICATION_WINDOW)

static void
update_title (ViewWindow *self)
{
  const ViewDocument *document = self->document;
  g_autofree char *name = view_format_file_name (document->path);
  g_autofree char *folder = view_format_folder (document->path);
  g_autofree char *title =
      g_strconcat (view_document_is_modified (document) ? "• " : "", name, NULL);

  gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_title (self->title, title);
  if (!gtk_widget_get_visible (self->stop))
    adw_window_title_set_subtitle (self->title, folder);
}

static void
select_requested_item (ViewWindow *self)
{
  const ViewRequest request = self->request;
  g_autoptr (GError) error = NULL;

  self->request.face = self->request.curve = 0;
  if (!view_request_select (&request, self->document, &error))
    view_document_say (self->document, TRUE, "%s", error->message);
  else if (request.face || request.curve)
    view_viewport_fit (self->viewport, VIEW_SELECTED);
}

/* Before it is meshed, a scene knows its instances but not its solids. */
static void
choose_tab (ViewWindow *self, ViewChange changes)
{
  const ViewDocument *document = self->document;
  const ViewScene *scene = document->picture->scene;

  if ((document->is_bare ? scene->n_parts : scene->n_flying) > 1)
    gtk_stack_set_visible_child_name (self->tabs, "model");
  else if (changes & VIEW_CHANGED_FILE)
    gtk_stack_set_visible_child_name (self->tabs, "overlays");
}

static void
on_changed (ViewWindow *self, ViewChange changes)
{
  const ViewDocument *document = self->document;

  gtk_stack_set_visible_child_name (self->pages,
                                    document->picture || document->job ? "model" : "start");
  if (changes & VIEW_CHANGED_FILE)
    view_window_add_recent (self);
  if (changes & (VIEW_CHANGED_FILE | VIEW_CHANGED_READY))
    choose_tab (self, changes);
  if (changes & VIEW_CHANGED_READY)
    select_requested_item (self);
  view_window_update_actions (self);
  view_window_update_progress (self);
  if (document->path)
    update_title (self);
  else if (!document->job)
    adw_window_title_set_subtitle (self->title, "");
  if (!document->job)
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

  view_window_store_size (self);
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
  g_clear_object (&self->toast);
  g_clear_pointer (&self->next_path, g_free);
  if (self->document) {
    g_signal_handlers_disconnect_by_data (self->document, self);
    view_document_close (self->document);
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
  gtk_widget_class_bind_template_child (widget, ViewWindow, pages);
  gtk_widget_class_bind_template_child (widget, ViewWindow, tabs);
  gtk_widget_class_bind_template_child (widget, ViewWindow, sidebar);
  gtk_widget_class_bind_template_child (widget, ViewWindow, inspector);
  gtk_widget_class_bind_template_child (widget, ViewWindow, centre);
  gtk_widget_class_bind_template_child (widget, ViewWindow, mice);
  gtk_widget_class_bind_template_child (widget, ViewWindow, banner);
  gtk_widget_class_bind_template_child (widget, ViewWindow, stop);
  gtk_widget_class_bind_template_child (widget, ViewWindow, message);
  gtk_widget_class_bind_template_child (widget, ViewWindow, progress);
  gtk_widget_class_bind_template_child (widget, ViewWindow, toasts);
  gtk_widget_class_bind_template_child (widget, ViewWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget, ViewWindow, recent_list);
  gtk_widget_class_bind_template_callback (widget, view_window_hide_message);
}

static void
view_window_init (ViewWindow *self)
{
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  g_signal_connect_object (gtk_recent_manager_get_default (), "changed",
                           G_CALLBACK (view_window_update_recent), self, G_CONNECT_SWAPPED);
}

static void
add_panes (ViewWindow *self)
{
  ViewDocument *document = self->document;
  GtkWidget *inspector = view_inspector_new (document);

  adw_toast_overlay_set_child (self->toasts, GTK_WIDGET (self->viewport));
  gtk_box_append (self->centre, view_section_bar_new (document));
  gtk_box_append (self->centre, view_edit_bar_new (document));
  gtk_box_append (self->centre, view_tool_bar_new (document));
  g_object_set (inspector, "width-request", INSPECTOR_WIDTH, "hexpand", FALSE, NULL);
  gtk_widget_add_css_class (inspector, "background");
  adw_flap_set_flap (self->inspector, inspector);
  gtk_stack_add_titled (self->tabs, view_tree_pane_new (document), "model", "Model");
  gtk_stack_add_titled (self->tabs, view_overlay_pane_new (document), "overlays", "Overlays");
  gtk_stack_add_titled (self->tabs, view_report_pane_new (document), "report", "Report");
}

ViewWindow *
view_window_new (GtkApplication *application, const ViewRequest *request)
{
  ViewWindow *self = g_object_new (VIEW_TYPE_WINDOW, "application", application, NULL);
  ViewCamera camera;

  self->request = *request;
  self->document = view_document_new (&request->settings);
  view_request_init_camera (request, &camera);
  self->viewport = view_viewport_new (self->document, &camera);
  add_panes (self);
  view_window_add_preferences (self);
  view_window_add_actions (self);
  view_window_add_keys (self);
  view_window_update_recent (self);
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (self->document, "message", G_CALLBACK (view_window_show_message), self);
  view_request_open (request, self->document);
  return self;
}
