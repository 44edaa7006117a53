/* Saving, and leaving a file without losing changes. */

#include "base/text.h"
#include "window/choosers.h"
#include "window/window.h"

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
    view_choose_output (GTK_WINDOW (self), "Save As", path, ".csx", save_to, self);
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
on_answer (ViewWindow *self, const char *response)
{
  self->asked_to_save = g_str_equal (response, "save");
  if (self->asked_to_save)
    view_window_save (self, FALSE);
  else if (g_str_equal (response, "discard"))
    proceed (self);
}

static void
ask_to_save (ViewWindow *self)
{
  g_autofree char *name = view_format_file_name (self->document->path);
  g_autofree char *body =
      g_strdup_printf ("Changes to “%s” that are not saved will be lost.", name);
  AdwMessageDialog *dialog = view_question_new (GTK_WINDOW (self), "Save the Changes?", body);

  adw_message_dialog_add_responses (dialog, "cancel", "_Cancel", "discard", "_Discard", "save",
                                    "_Save", NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_answer), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

void
view_window_leave (ViewWindow *self, const char *path)
{
  g_free (self->next_path);
  self->next_path = g_strdup (path);
  if (view_document_is_modified (self->document))
    ask_to_save (self);
  else
    proceed (self);
}
