/* The desktop's list of recent files, and our menu of them. */

#include "base/text.h"
#include "window/window.h"

#define MOST_RECENT 10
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

void
view_window_update_recent (ViewWindow *self)
{
  GList *all = g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()),
                            compare_recent);
  guint count = 0;

  g_menu_remove_all (self->recent);
  for (const GList *link = all; link && count < MOST_RECENT; link = link->next) {
    g_autofree char *path = g_filename_from_uri (gtk_recent_info_get_uri (link->data), NULL, NULL);
    if (path && gtk_recent_info_has_application (link->data, PROGRAM) &&
        gtk_recent_info_exists (link->data)) {
      add_item (self->recent, path);
      count++;
    }
  }
  if (count == 0)
    g_menu_append (self->recent, "No Recent Files", "win.none");
  g_list_free_full (all, (GDestroyNotify) gtk_recent_info_unref);
}
