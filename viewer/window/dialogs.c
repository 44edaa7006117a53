#include "window/dialogs.h"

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
view_choose_input (GtkWindow *parent, ViewPathFunc chosen, gpointer data)
{
  static const char *const suffixes[] = { "csx", "igs", "iges", "obj", "stl", "gz" };
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      "Open a Model", parent, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  g_autoptr (GtkFileFilter) models = gtk_file_filter_new (), all = gtk_file_filter_new ();

  gtk_file_filter_set_name (models, "IGES, OBJ, STL and csx");
  for (gsize i = 0; i < G_N_ELEMENTS (suffixes); i++)
    gtk_file_filter_add_suffix (models, suffixes[i]);
  gtk_file_filter_set_name (all, "All files");
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (dialog), models);
  gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (dialog), all);
  show_chooser (dialog, chosen, data);
}

void
view_choose_output (GtkWindow *parent, const char *title, const char *like, const char *format,
                    ViewPathFunc chosen, gpointer data)
{
  GtkFileChooserNative *dialog =
      gtk_file_chooser_native_new (title, parent, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (like), folder = g_file_get_parent (file);
  g_autofree char *stem = g_filename_display_basename (like);

  if (strrchr (stem, '.'))
    *strrchr (stem, '.') = '\0';
  g_autofree char *name = g_strconcat (stem, csx_format_get_extension (format), NULL);
  gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (dialog), folder, NULL);
  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), name);
  show_chooser (dialog, chosen, data);
}

/* In the order of the lists in export.ui. */
static const char *const formats[] = { "obj", "stl", "glb", "iges", "obj-nurbs", "csx" };
static const CsxUnit units[] = { CSX_UNIT_NONE,  CSX_UNIT_MILLIMETRE, CSX_UNIT_CENTIMETRE,
                                 CSX_UNIT_METRE, CSX_UNIT_MICROMETRE, CSX_UNIT_INCH,
                                 CSX_UNIT_FOOT };

typedef struct {
  ViewDocument *document;
  const char *format;
  CsxUnit unit;
  double tolerance;
} Export;

static void
finish_export (gpointer data, const char *path)
{
  g_autofree Export *export = data;
  if (path)
    view_document_export (export->document, path, export->format, export->tolerance, export->unit);
  g_object_unref (export->document);
}

static void
on_export_response (GtkWindow *dialog, int response, ViewDocument *document)
{
  GtkBuilder *builder = g_object_get_data (G_OBJECT (dialog), "builder");
  GtkWidget *entry = GTK_WIDGET (gtk_builder_get_object (builder, "tolerance"));
  const char *text = gtk_editable_get_text (GTK_EDITABLE (entry));
  GtkWindow *parent = gtk_window_get_transient_for (dialog);
  Export export = {
    .format = formats[gtk_drop_down_get_selected (
        GTK_DROP_DOWN (gtk_builder_get_object (builder, "format")))],
    .unit = units[gtk_drop_down_get_selected (
        GTK_DROP_DOWN (gtk_builder_get_object (builder, "unit")))],
  };

  if (response == GTK_RESPONSE_ACCEPT && *text && !view_parse_positive (text, &export.tolerance)) {
    gtk_widget_add_css_class (entry, "error");
    gtk_widget_grab_focus (entry);
    return;
  }
  g_object_set_data (G_OBJECT (dialog), "builder", NULL);
  gtk_window_destroy (dialog);
  if (response == GTK_RESPONSE_ACCEPT) {
    export.document = g_object_ref (document);
    view_choose_output (parent, "Export", document->path, export.format, finish_export,
                        g_memdup2 (&export, sizeof export));
  }
}

void
view_show_export_dialog (GtkWindow *parent, ViewDocument *document)
{
  GtkBuilder *builder = gtk_builder_new_from_resource ("/org/csx/Viewer/window/export.ui");
  GtkWindow *dialog = GTK_WINDOW (gtk_builder_get_object (builder, "dialog"));

  g_object_set_data_full (G_OBJECT (dialog), "builder", builder, g_object_unref);
  g_signal_connect (dialog, "response", G_CALLBACK (on_export_response), document);
  gtk_window_set_transient_for (dialog, parent);
  gtk_window_present (dialog);
}
