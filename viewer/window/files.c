/* Opening, saving and closing without losing changes, and the recent files. */

#include "window/dialogs.h"
#include "window/window.h"

#define MOST_RECENT 10

static void
proceed (ViewWindow *self)
{
  g_autofree char *path = g_steal_pointer (&self->next_path);

  self->may_close = path == NULL;
  if (path)
    view_document_open (self->document, path);
  else
    gtk_window_destroy (GTK_WINDOW (self));
}

static void
save_to (gpointer data, const char *path)
{
  ViewWindow *self = data;

  self->saving_first = path && self->asked_to_save;
  self->asked_to_save = FALSE;
  if (path)
    view_document_save (self->document, path);
}

/* Only the native format loses nothing, so a file of another is never overwritten by a save. */
void
view_window_save (ViewWindow *self, gboolean choose_name)
{
  const char *path = self->document->path;

  if (!choose_name && g_strcmp0 (csx_format_from_path (path), "csx") == 0)
    save_to (self, path);
  else
    view_choose_output (GTK_WINDOW (self), "Save As", path, "csx", save_to, self);
}

void
view_window_resume_leaving (ViewWindow *self)
{
  const gboolean saved = self->saving_first && !view_document_is_modified (self->document);

  self->saving_first = FALSE;
  if (saved)
    proceed (self);
}

static void
on_answer (GtkWindow *dialog, int response, ViewWindow *self)
{
  gtk_window_destroy (dialog);
  self->asked_to_save = response == GTK_RESPONSE_ACCEPT;
  if (response == GTK_RESPONSE_ACCEPT)
    view_window_save (self, FALSE);
  else if (response == GTK_RESPONSE_REJECT)
    proceed (self);
}

void
view_window_leave (ViewWindow *self, const char *path)
{
  g_free (self->next_path);
  self->next_path = g_strdup (path);
  if (!view_document_is_modified (self->document)) {
    proceed (self);
    return;
  }

  g_autofree char *name = g_filename_display_basename (self->document->path);
  GtkWidget *dialog =
      gtk_message_dialog_new (GTK_WINDOW (self), GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION,
                              GTK_BUTTONS_NONE, "Save the changes to “%s”?", name);
  g_object_set (dialog, "secondary-text", "Changes that are not saved will be lost.", NULL);
  gtk_dialog_add_buttons (GTK_DIALOG (dialog), "_Cancel", GTK_RESPONSE_CANCEL, "_Discard",
                          GTK_RESPONSE_REJECT, "_Save", GTK_RESPONSE_ACCEPT, NULL);
  gtk_widget_add_css_class (
      gtk_dialog_get_widget_for_response (GTK_DIALOG (dialog), GTK_RESPONSE_REJECT),
      "destructive-action");
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), GTK_RESPONSE_ACCEPT);
  g_signal_connect (dialog, "response", G_CALLBACK (on_answer), self);
  gtk_window_present (GTK_WINDOW (dialog));
}

static int
compare_recent (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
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
    if (!path || !gtk_recent_info_has_application (link->data, "csx-view") ||
        !gtk_recent_info_exists (link->data))
      continue;
    g_autoptr (GString) label = g_string_new (gtk_recent_info_get_display_name (link->data));
    g_string_replace (label, "_", "__", 0); /* or it would mark a mnemonic */
    g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
    g_menu_item_set_action_and_target_value (item, "win.open-path",
                                             g_variant_new_bytestring (path));
    g_menu_append_item (self->recent, item);
    count++;
  }
  if (count == 0)
    g_menu_append (self->recent, "No Recent Files", "win.none");
  g_list_free_full (all, (GDestroyNotify) gtk_recent_info_unref);
}
