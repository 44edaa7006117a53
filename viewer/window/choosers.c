#include "window/choosers.h"

#include "base/text.h"

#include <string.h>

typedef struct {
  ViewPathFunc chosen;
  gpointer data;
} Choice;

static void
on_file_chosen (GtkNativeDialog *dialog, int response, Choice *choice)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT
                               ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (dialog))
                               : NULL;
  choice->chosen (choice->data, file ? g_file_peek_path (file) : NULL);
  g_free (choice);
  g_object_unref (dialog);
}

static void
show_chooser (GtkFileChooserNative *dialog, ViewPathFunc chosen, gpointer data)
{
  g_signal_connect (dialog, "response", G_CALLBACK (on_file_chosen),
                    g_memdup2 (&(Choice){ chosen, data }, sizeof (Choice)));
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}

void
view_choose_input (GtkWindow *parent, const char *title, ViewPathFunc chosen, gpointer data)
{
  static const char *const suffixes[] = { "csx",  "step", "stp", "p21", "stpz", "igs",
                                          "iges", "obj",  "stl", "3mf", "gz" };
  GtkFileChooserNative *dialog =
      gtk_file_chooser_native_new (title, parent, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  g_autoptr (GtkFileFilter) models = gtk_file_filter_new (), all = gtk_file_filter_new ();

  gtk_file_filter_set_name (models, "STEP, IGES, OBJ, STL, 3MF and csx");
  for (gsize i = 0; i < G_N_ELEMENTS (suffixes); i++)
    gtk_file_filter_add_suffix (models, suffixes[i]);
  gtk_file_filter_set_name (all, "All files");
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (dialog), models);
  gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (dialog), all);
  show_chooser (dialog, chosen, data);
}

static char *
get_stem (const char *path)
{
  char *stem = view_format_file_name (path), *dot = strrchr (stem, '.');

  if (dot && g_ascii_strcasecmp (dot, ".gz") == 0) {
    *dot = '\0';
    dot = strrchr (stem, '.');
  }
  if (dot)
    *dot = '\0';
  return stem;
}

void
view_choose_output (GtkWindow *parent, const char *title, const char *source, const char *ending,
                    ViewPathFunc chosen, gpointer data)
{
  GtkFileChooserNative *dialog =
      gtk_file_chooser_native_new (title, parent, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (source), folder = g_file_get_parent (file);
  g_autofree char *stem = get_stem (source);
  g_autofree char *name = g_strconcat (stem, ending, NULL);

  gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (dialog), folder, NULL);
  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), name);
  show_chooser (dialog, chosen, data);
}
