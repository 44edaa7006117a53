#include "window/export-dialog.h"

#include "base/text.h"
#include "widgets/widgets.h"
#include "window/choosers.h"

#include <string.h>

#define LENGTH_DIGITS 9

typedef struct {
  const char *name, *label;
  gboolean is_mesh;
  CsxUnit unit; /* if it has only one */
} Format;

static const Format formats[] = {
  { "stl", "STL mesh", .is_mesh = TRUE },
  { "3mf", "3MF mesh", .is_mesh = TRUE },
  { "obj", "OBJ mesh", .is_mesh = TRUE },
  { "glb", "glTF mesh, in metres", TRUE, CSX_UNIT_METRE },
  { "msh", "Gmsh mesh", .is_mesh = TRUE },
  { "stl-text", "STL mesh, as text", .is_mesh = TRUE },
  { "step", .label = "STEP" },
  { "iges", .label = "IGES" },
  { "obj-nurbs", .label = "OBJ with free-form surfaces" },
  { "csx", .label = "csx" },
};

typedef struct {
  GtkWindow *parent;
  ViewDocument *document;
  const Format *format;
  CsxUnit unit;
  ViewMeshing meshing; /* in that unit */
  char *path;
} Export;

typedef struct {
  Export export;
  AdwMessageDialog *dialog;
  GtkWidget *format, *unit, *tolerance, *edge_length;
} Form;

static void
export_free (Export *self)
{
  g_object_unref (self->document);
  g_free (self->path);
  g_free (self);
}

static void
finish (Export *self, gboolean is_wanted)
{
  if (is_wanted)
    view_document_export (self->document, self->path, self->format->name, &self->meshing,
                          self->unit);
  export_free (self);
}

static void
on_answer (Export *self, const char *response, AdwMessageDialog *question)
{
  g_signal_handlers_disconnect_by_data (question, self);
  finish (self, g_str_equal (response, "replace"));
}

/* The MTL file that an OBJ file would change, which the file chooser knows nothing of. */
static char *
find_library (const Export *self)
{
  const gsize length = strlen (self->path), stem = length - MIN (length, strlen (".obj"));
  g_autofree char *path = g_strdup_printf ("%.*s.mtl", (int) stem, self->path);

  return g_str_has_prefix (self->format->name, "obj") &&
                 g_ascii_strcasecmp (self->path + stem, ".obj") == 0 &&
                 g_file_test (path, G_FILE_TEST_EXISTS)
             ? view_format_file_name (path)
             : NULL;
}

static void
on_path_chosen (gpointer data, const char *path)
{
  Export *self = data;

  self->path = g_strdup (path);

  g_autofree char *library = path ? find_library (self) : NULL;
  if (!library) {
    finish (self, path != NULL);
    return;
  }

  g_autofree char *body = g_strdup_printf (
      "Colours go to “%s”, which exists. Its materials of the same names are replaced.", library);
  AdwMessageDialog *question = view_question_new (self->parent, "Replace the Materials?", body);
  adw_message_dialog_add_responses (question, "cancel", "_Cancel", "replace", "_Replace", NULL);
  adw_message_dialog_set_response_appearance (question, "replace", ADW_RESPONSE_DESTRUCTIVE);
  g_signal_connect_swapped (question, "response", G_CALLBACK (on_answer), self);
  gtk_window_present (GTK_WINDOW (question));
}

/* Empty is 0. */
static gboolean
read_length (GtkWidget *row, double *length)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (row));

  *length = 0;

  const gboolean is_good =
      !gtk_widget_get_sensitive (row) || !*text || view_parse_positive (text, length);
  (is_good ? gtk_widget_remove_css_class : gtk_widget_add_css_class) (row, "error");
  return is_good;
}

static void
read_form (Form *self)
{
  Export *export = &self->export;

  export->format = &formats[adw_combo_row_get_selected (ADW_COMBO_ROW (self->format))];
  export->unit =
      export->format->unit
          ? export->format->unit
          : view_unit_choices[adw_combo_row_get_selected (ADW_COMBO_ROW (self->unit))].unit;
  gtk_widget_set_visible (self->unit, !export->format->unit);
  gtk_widget_set_sensitive (self->edge_length, export->format->is_mesh);

  const gboolean has_tolerance = read_length (self->tolerance, &export->meshing.tolerance),
                 has_length = read_length (self->edge_length, &export->meshing.edge_length);
  adw_message_dialog_set_response_enabled (self->dialog, "export", has_tolerance && has_length);
  adw_message_dialog_set_response_enabled (
      self->dialog, "show", has_tolerance && has_length && export->meshing.edge_length > 0);
}

/* From now on, the wireframe is that of this export. */
static void
tell_wireframe (const Export *self, gboolean is_shown)
{
  const ViewUnits units = { csx_model_get_unit (self->document->model), self->unit, .size = 1 };
  ViewSettings settings = self->document->settings;

  settings.edge_length = self->meshing.edge_length / view_units_get_factor (&units, 1);
  settings.export_tolerance = self->meshing.tolerance / view_units_get_factor (&units, 1);
  if (is_shown)
    view_settings_show (&settings, &view_wireframe, TRUE);
  view_document_set_settings (self->document, &settings);
}

static void
on_response (Form *self, const char *response)
{
  const Export *export = &self->export;

  if (g_str_equal (response, "show"))
    tell_wireframe (export, TRUE);
  if (!g_str_equal (response, "export"))
    return;
  if (export->format->is_mesh)
    tell_wireframe (export, FALSE);

  /* It never proposes the name of the open file. */
  const char *extension = csx_format_get_extension (export->format->name);
  const char *own = csx_format_from_path (export->document->path);
  const gboolean is_own = own && g_str_equal (csx_format_get_extension (own), extension);
  g_autofree char *ending = g_strconcat (is_own ? "-export" : "", extension, NULL);
  g_object_ref (export->document);
  view_choose_output (export->parent, "Export", export->document->path, ending, on_path_chosen,
                      g_memdup2 (export, sizeof *export));
}

/* Takes @labels. */
static GtkWidget *
new_choice (Form *self, const char *title, GtkStringList *labels)
{
  GtkWidget *row =
      g_object_new (ADW_TYPE_COMBO_ROW, "name", title, "title", title, "model", labels, NULL);

  g_object_unref (labels);
  g_signal_connect_swapped (row, "notify::selected", G_CALLBACK (read_form), self);
  return row;
}

static GtkWidget *
new_length (Form *self, const char *title, double value, const char *tooltip)
{
  g_autofree char *text = view_format_number (value, LENGTH_DIGITS);
  GtkWidget *row = g_object_new (ADW_TYPE_ENTRY_ROW, "name", title, "title", title, "text",
                                 value > 0 ? text : "", "tooltip-text", tooltip,
                                 "activates-default", TRUE, NULL);

  g_signal_connect_swapped (row, "changed", G_CALLBACK (read_form), self);
  return row;
}

static GtkWidget *
new_rows (Form *self, const ViewSettings *settings)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  GtkStringList *format_labels = gtk_string_list_new (NULL),
                *unit_labels = gtk_string_list_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    gtk_string_list_append (format_labels, formats[i].label);
  for (const ViewUnitChoice *choice = view_unit_choices; choice->name; choice++)
    gtk_string_list_append (unit_labels, choice->label);
  self->format = new_choice (self, "Format", format_labels);
  self->unit = new_choice (self, "Unit", unit_labels);
  self->tolerance =
      new_length (self, "Tolerance", settings->export_tolerance,
                  "The greatest distance from the exact shape; by default 1/2000 of the diagonal");
  self->edge_length = new_length (self, "Edge length", settings->edge_length,
                                  "Makes near-equilateral triangles of about this size");
  gtk_widget_add_css_class (list, "boxed-list");
  gtk_list_box_append (GTK_LIST_BOX (list), self->format);
  gtk_list_box_append (GTK_LIST_BOX (list), self->unit);
  gtk_list_box_append (GTK_LIST_BOX (list), self->tolerance);
  gtk_list_box_append (GTK_LIST_BOX (list), self->edge_length);
  return list;
}

void
view_show_export_dialog (GtkWindow *parent, ViewDocument *document)
{
  Form *self = g_new0 (Form, 1);

  self->export = (Export){ parent, .document = document };
  self->dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      parent, "Export",
      "Both lengths are optional, and in the unit of the result. An edge length gives even "
      "triangles for a solver."));
  g_object_set_data_full (G_OBJECT (self->dialog), "form", self, g_free);
  adw_message_dialog_add_responses (self->dialog, "cancel", "_Cancel", "show", "_Show Mesh",
                                    "export", "_Export…", NULL);
  adw_message_dialog_set_response_appearance (self->dialog, "export", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (self->dialog, "export");
  adw_message_dialog_set_extra_child (self->dialog, new_rows (self, &document->settings));
  read_form (self);
  g_signal_connect_swapped (self->dialog, "response", G_CALLBACK (on_response), self);
  gtk_window_present (GTK_WINDOW (self->dialog));
}
