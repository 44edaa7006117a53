/* The notes from loading and meshing, the gravest first. */

#include "base/text.h"
#include "window/panes.h"

static const struct {
  CsxNoteKind kind;
  const char *heading;
  gboolean has_length;
} kinds[] = {
  { CSX_NOTE_LOST, "Lost", FALSE },
  { CSX_NOTE_UNSOUND, "Unsound", FALSE },
  { CSX_NOTE_WARNING, "Warning", FALSE },
  { CSX_NOTE_REPAIRED, "Repaired", FALSE },
  { CSX_NOTE_APPROXIMATED, "Approximated", FALSE },
  { CSX_NOTE_SKIPPED, "Skipped", FALSE },
  { CSX_NOTE_GAP, "Sewing", TRUE },
  { CSX_NOTE_DEVIATION, "Accuracy of the display", TRUE },
  { CSX_NOTE_OPEN_EDGE, "Open edge", TRUE },
};

static void
add_row (GListStore *store, const char *heading, const char *text, CsxNode *node)
{
  g_autofree char *plain = view_make_plain (text);
  g_autoptr (GtkStringObject) note = gtk_string_object_new (plain);

  g_object_set_data (G_OBJECT (note), "heading", (gpointer) heading);
  if (node)
    g_object_set_data_full (G_OBJECT (note), "node", g_object_ref (node), g_object_unref);
  g_list_store_append (store, note);
}

static void
add_notes (GListStore *store, CsxReport *report, gsize rank, CsxUnit unit)
{
  g_autofree char *symbol = view_format_unit (unit, 1);

  for (guint i = 0; i < csx_report_get_n_notes (report); i++) {
    if (csx_report_get_kind (report, i) != kinds[rank].kind)
      continue;
    g_autoptr (GString) text = g_string_new (csx_report_get_message (report, i));
    g_autofree char *length = view_format_number (csx_report_get_value (report, i), 3);
    if (kinds[rank].has_length)
      g_string_append_printf (text, ": %s %s", length, symbol);
    add_row (store, kinds[rank].heading, text->str, csx_report_get_node (report, i));
  }
}

static void
on_changed (GtkWidget *list, ViewChange changes)
{
  const ViewDocument *document = view_widget_get_document (list);

  if (!(changes & VIEW_CHANGED_ITEMS) || !document->picture)
    return;
  const ViewScene *scene = document->picture->scene;
  g_autoptr (GListStore) store = g_list_store_new (GTK_TYPE_STRING_OBJECT);
  for (gsize rank = 0; rank < G_N_ELEMENTS (kinds); rank++) {
    add_notes (store, document->report, rank, scene->unit);
    add_notes (store, scene->report, rank, scene->unit);
  }
  if (g_list_model_get_n_items (G_LIST_MODEL (store)) == 0)
    add_row (store, "All is well", "Nothing was lost, skipped or repaired.", NULL);
  gtk_single_selection_set_model (view_list_view_get_selection (list), G_LIST_MODEL (store));
}

static void
on_selected (GtkWidget *list)
{
  ViewDocument *document = view_widget_get_document (list);
  GObject *note = gtk_single_selection_get_selected_item (view_list_view_get_selection (list));
  const CsxNode *node = note ? g_object_get_data (note, "node") : NULL;

  for (guint i = 0; node && i < document->picture->scene->n_items; i++)
    if (document->picture->scene->items[i].node == node) {
      view_document_select (document, i, 1);
      return;
    }
}

static void
setup_row (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0), *text = view_label_new ("", NULL);

  g_object_set (text, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
  gtk_box_append (GTK_BOX (box), view_label_new ("", "heading"));
  gtk_box_append (GTK_BOX (box), text);
  gtk_list_item_set_child (item, box);
}

static void
bind_row (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *box = gtk_list_item_get_child (item);
  GtkStringObject *note = gtk_list_item_get_item (item);

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (box)),
                      g_object_get_data (G_OBJECT (note), "heading"));
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)),
                      gtk_string_object_get_string (note));
}

GtkWidget *
view_report_pane_new (ViewDocument *document)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (setup_row), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);
  GtkWidget *list = view_list_view_new ("report", factory, on_selected);
  gtk_list_view_set_show_separators (GTK_LIST_VIEW (list), TRUE);
  view_widget_follow (list, document, on_changed);
  return view_scrolled_new (list);
}
