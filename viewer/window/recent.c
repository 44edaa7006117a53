/* The desktop's list of recent files, in our menu and on the start page. */

#include "base/text.h"
#include "window/window.h"

#define MOST_RECENT 10
#define MOST_ON_START_PAGE 5
#define PROGRAM "csx-view"

void
view_window_add_recent (ViewWindow *self)
{
  const GtkRecentData data = { .mime_type = (char *) "application/octet-stream",
                               .app_name = (char *) PROGRAM,
                               .app_exec = (char *) PROGRAM " %f" };
  g_autofree char *uri = g_filename_to_uri (self->document->path, NULL, NULL);

  gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &data);
}

static int
compare_recent (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

static void
add_item (GMenu *menu, const char *path)
{
  g_autofree char *name = view_format_file_name (path);
  g_autoptr (GString) label = g_string_new (name);

  g_string_replace (label, "_", "__", 0); /* or it would mark a mnemonic */
  g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target_value (item, "win.open-path", g_variant_new_bytestring (path));
  g_menu_append_item (menu, item);
}

static void
add_row (GtkListBox *list, const char *path)
{
  g_autofree char *name = view_format_file_name (path), *folder = view_format_folder (path);
  GtkWidget *title = view_label_new (name, NULL), *subtitle = view_label_new (folder, "hint");
  GtkWidget *row = g_object_new (
      GTK_TYPE_LIST_BOX_ROW, "child",
      view_box_new (GTK_ORIENTATION_VERTICAL, 2, "padded", title, subtitle, NULL), NULL);

  gtk_label_set_ellipsize (GTK_LABEL (title), PANGO_ELLIPSIZE_MIDDLE);
  gtk_label_set_ellipsize (GTK_LABEL (subtitle), PANGO_ELLIPSIZE_START);
  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (row), g_variant_new_bytestring (path));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "win.open-path");
  gtk_list_box_append (list, row);
}

void
view_window_update_recent (ViewWindow *self)
{
  GList *all = g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()),
                            compare_recent);
  guint count = 0;

  g_menu_remove_all (self->recent_menu);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->recent_list, 0));)
    gtk_list_box_remove (self->recent_list, GTK_WIDGET (row));
  for (const GList *link = all; link && count < MOST_RECENT; link = link->next) {
    g_autofree char *path = g_filename_from_uri (gtk_recent_info_get_uri (link->data), NULL, NULL);
    if (path && gtk_recent_info_has_application (link->data, PROGRAM) &&
        gtk_recent_info_exists (link->data)) {
      add_item (self->recent_menu, path);
      if (count++ < MOST_ON_START_PAGE)
        add_row (self->recent_list, path);
    }
  }
  gtk_widget_set_visible (GTK_WIDGET (self->recent_list), count > 0);
  if (count == 0)
    g_menu_append (self->recent_menu, "No Recent Files", "win.none");
  g_list_free_full (all, (GDestroyNotify) gtk_recent_info_unref);
}
