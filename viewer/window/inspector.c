/* The measures at the picked place, as text that can be copied, above a plot. */

#include "window/facts.h"
#include "window/panes.h"

static void
on_copy (GtkWidget *box)
{
  const ViewDocument *document = view_widget_get_document (box);
  g_auto (GStrv) facts = view_list_facts (document->picture->scene, &document->pick);
  g_autoptr (GString) text = g_string_new (NULL);

  for (char **fact = facts; *fact; fact += 2)
    g_string_append_printf (text, "%s%s%s\n", fact[0], *fact[1] ? "\t" : "", fact[1]);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (box), text->str);
}

static GtkWidget *
new_title (GtkWidget *box, const char *title)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6),
            *label = view_label_new (title, "title-4");
  GtkWidget *copy = g_object_new (GTK_TYPE_BUTTON, "icon-name", "edit-copy-symbolic", "has-frame",
                                  FALSE, "tooltip-text", "Copy all as text", NULL);

  g_object_set (label, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  g_signal_connect_swapped (copy, "clicked", G_CALLBACK (on_copy), box);
  gtk_box_append (GTK_BOX (row), label);
  gtk_box_append (GTK_BOX (row), copy);
  return row;
}

static void
add_fact (GtkGrid *grid, int row, const char *label, const char *value)
{
  if (!*value) {
    gtk_grid_attach (grid, view_label_new (label, "section"), 0, row, 2, 1);
    return;
  }
  GtkWidget *name = view_label_new (label, "dim-label"), *text = view_label_new (value, "numeric");
  g_object_set (name, "yalign", 0.0, NULL);
  g_object_set (text, "selectable", TRUE, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                "hexpand", TRUE, "name", label, NULL);
  gtk_grid_attach (grid, name, 0, row, 1, 1);
  gtk_grid_attach (grid, text, 1, row, 1, 1);
}

static void
on_changed (GtkWidget *box, ViewChange changes)
{
  const ViewDocument *document = view_widget_get_document (box);

  if (!(changes & (VIEW_CHANGED_STATES | VIEW_CHANGED_PICTURE)) || !document->picture)
    return;
  while (gtk_widget_get_first_child (box))
    gtk_box_remove (GTK_BOX (box), gtk_widget_get_first_child (box));

  g_auto (GStrv) facts = view_list_facts (document->picture->scene, &document->pick);
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 10, "row-spacing", 3, NULL);
  gtk_widget_add_css_class (grid, "facts");
  for (int i = 2; facts[i]; i += 2)
    add_fact (GTK_GRID (grid), i / 2, facts[i], facts[i + 1]);
  gtk_box_append (GTK_BOX (box), new_title (box, facts[0]));
  gtk_box_append (GTK_BOX (box), grid);
  if (document->pick.item == VIEW_NO_ITEM) {
    GtkWidget *hint = view_label_new ("Click a face or a curve to measure it there.", "dim-label");
    g_object_set (hint, "wrap", TRUE, "margin-top", 18, NULL);
    gtk_box_append (GTK_BOX (box), hint);
  }
}

GtkWidget *
view_inspector_new (ViewDocument *document)
{
  GtkWidget *root = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0),
            *facts = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);

  gtk_widget_add_css_class (facts, "padded");
  view_widget_follow (facts, document, on_changed);
  gtk_box_append (GTK_BOX (root), view_scrolled_new (facts));
  gtk_box_append (GTK_BOX (root), view_plot_new (document));
  return root;
}
