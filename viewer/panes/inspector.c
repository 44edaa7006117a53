/* The measures of the selection, as text that can be copied. */
#include "panes/panes.h"

typedef struct {
  GtkWidget *title, *unit, *facts, *hint, *fold, *local;
} Inspector;

static void
add_fact (GtkGrid *grid, int row, const ViewFact *fact)
{
  if (!fact->value) {
    gtk_grid_attach (grid, view_label_new (fact->label, "section"), 0, row, 2, 1);
    return;
  }

  GtkWidget *label = view_label_new (fact->label, "dim-label"),
            *value = view_wrapping_label_new (fact->value, "numeric");
  g_object_set (label, "yalign", 0.0, NULL);
  g_object_set (value, "selectable", TRUE, "name", fact->label, NULL);
  gtk_grid_attach (grid, label, 0, row, 1, 1);
  gtk_grid_attach (grid, value, 1, row, 1, 1);
}

static void
show_facts (GtkWidget *bin, const ViewFacts *facts)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 10, "row-spacing", 4, NULL);

  gtk_widget_add_css_class (grid, "facts");
  for (guint i = 0; facts && i < facts->rows->len; i++)
    add_fact (GTK_GRID (grid), (int) i, &g_array_index (facts->rows, ViewFact, i));
  adw_bin_set_child (ADW_BIN (bin), grid);
}

static const char *
get_hint (const ViewDocument *document)
{
  if (document->picks->len == 0)
    return "Click a face, an edge or a vertex to measure it. A double click takes the part.";
  return document->picks->len == 1 ? "Ctrl+click another for the distance between them." : "";
}

static void
show_reading (GtkWidget *root)
{
  const Inspector *self = view_widget_get_state (root);
  const ViewDocument *document = view_widget_get_document (root);
  const ViewReading *reading = document->reading;
  const gboolean has_local = reading && reading->local.rows->len > 0;

  gtk_label_set_text (GTK_LABEL (self->title), reading ? reading->title : "…");
  gtk_label_set_text (GTK_LABEL (self->hint), reading ? get_hint (document) : "");
  show_facts (self->facts, reading ? &reading->facts : NULL);
  show_facts (self->local,
              has_local && document->settings.shows_local_geometry ? &reading->local : NULL);
  gtk_widget_set_visible (self->fold, has_local);
}

static void
on_changed (GtkWidget *root, ViewChange changes)
{
  const Inspector *self = view_widget_get_state (root);
  const ViewUnits units = view_document_get_units (view_widget_get_document (root));

  if (changes & VIEW_CHANGED_SETTINGS) {
    g_autofree char *symbol = view_units_get_symbol (&units, 1);

    if (g_strcmp0 (symbol, gtk_menu_button_get_label (GTK_MENU_BUTTON (self->unit))) != 0)
      gtk_menu_button_set_label (GTK_MENU_BUTTON (self->unit), symbol);
    gtk_widget_set_sensitive (self->unit, units.own != CSX_UNIT_NONE);
  }
  if (changes & VIEW_CHANGED_READING)
    show_reading (root);
}

static void
on_folded (GtkWidget *root, GParamSpec *property, GtkExpander *fold)
{
  ViewDocument *document = view_widget_get_document (root);
  ViewSettings settings = document->settings;

  settings.shows_local_geometry = gtk_expander_get_expanded (fold);
  view_document_set_settings (document, &settings);
  show_reading (root);
}

static GtkWidget *
new_unit_button (void)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  for (const ViewUnitChoice *choice = view_unit_choices; choice->name; choice++) {
    g_autofree char *action = g_strconcat ("win.unit::", choice->name, NULL);
    g_menu_append (menu, choice->label, action);
  }
  return g_object_new (GTK_TYPE_MENU_BUTTON, "menu-model", menu, "has-frame", FALSE, "valign",
                       GTK_ALIGN_START, "tooltip-text", "The unit of all that is read and typed",
                       NULL);
}

GtkWidget *
view_inspector_new (ViewDocument *document)
{
  GtkWidget *box = view_box_new (GTK_ORIENTATION_VERTICAL, 10, "padded", NULL),
            *root = view_scrolled_new (box);
  GtkWidget *copy =
      view_button_new (GTK_TYPE_BUTTON, "edit-copy-symbolic", "win.copy", "Copy all as text");
  Inspector *self = view_widget_add_state (root, sizeof (Inspector), g_free);

  *self = (Inspector){ view_wrapping_label_new ("", "title-4"),
                       new_unit_button (),
                       adw_bin_new (),
                       view_wrapping_label_new ("", "hint"),
                       gtk_expander_new ("Forms and curvature"),
                       adw_bin_new () };
  g_object_set (copy, "has-frame", FALSE, "valign", GTK_ALIGN_START, NULL);
  g_object_set (self->title, "name", "reading", "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  g_object_set (self->fold, "name", "fold", "child",
                view_box_new (GTK_ORIENTATION_VERTICAL, 6, "local", self->local,
                              view_plot_new (document), NULL),
                NULL);
  g_signal_connect_swapped (self->fold, "notify::expanded", G_CALLBACK (on_folded), root);
  gtk_box_append (GTK_BOX (box), view_box_new (GTK_ORIENTATION_HORIZONTAL, 0, NULL, self->title,
                                               self->unit, copy, NULL));
  gtk_box_append (GTK_BOX (box), self->facts);
  gtk_box_append (GTK_BOX (box), self->fold);
  gtk_box_append (GTK_BOX (box), self->hint);
  view_widget_follow (root, document, on_changed);
  return root;
}
