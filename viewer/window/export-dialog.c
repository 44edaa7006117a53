#include "window/export-dialog.h"

#include "base/text.h"
#include "window/choosers.h"

/* In the order of the lists in export.ui. */
static const char *const formats[] = { "obj", "stl", "glb",      "iges", "obj-nurbs",
                                       "csx", "3mf", "stl-text", "msh",  "step" };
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

static guint
get_selected (GtkBuilder *builder, const char *list)
{
  return gtk_drop_down_get_selected (GTK_DROP_DOWN (gtk_builder_get_object (builder, list)));
}

static void
on_export_response (GtkWindow *dialog, int response, ViewDocument *document)
{
  GtkBuilder *builder = g_object_get_data (G_OBJECT (dialog), "builder");
  GtkWidget *entry = GTK_WIDGET (gtk_builder_get_object (builder, "tolerance"));
  const char *text = gtk_editable_get_text (GTK_EDITABLE (entry));
  GtkWindow *parent = gtk_window_get_transient_for (dialog);
  Export export = {
    .format = formats[get_selected (builder, "format")],
    .unit = units[get_selected (builder, "unit")],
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
  GtkBuilder *builder = gtk_builder_new_from_resource (VIEW_RESOURCES "/window/export.ui");
  GtkWindow *dialog = GTK_WINDOW (gtk_builder_get_object (builder, "dialog"));

  g_object_set_data_full (G_OBJECT (dialog), "builder", builder, g_object_unref);
  g_signal_connect (dialog, "response", G_CALLBACK (on_export_response), document);
  gtk_window_set_transient_for (dialog, parent);
  gtk_window_present (dialog);
}
