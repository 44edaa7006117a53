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
  { CSX_NOTE_REPAIRED, "Repaired", FALSE },
  { CSX_NOTE_APPROXIMATED, "Approximated", FALSE },
  { CSX_NOTE_SKIPPED, "Skipped", FALSE },
  { CSX_NOTE_GAP, "Sewing", TRUE },
  { CSX_NOTE_DEVIATION, "Accuracy of the display", TRUE },
  { CSX_NOTE_OPEN_EDGE, "Open edge", TRUE },
};

static void
add_notes (GListStore *store, CsxReport *report, gsize rank, CsxUnit unit)
{
  g_autofree char *symbol = view_format_unit (unit, 1);

  for (guint i = 0; i < csx_report_get_n_notes (report); i++) {
    if (csx_report_get_kind (report, i) != kinds[rank].kind)
      continue;
    g_autofree char *message = g_utf8_make_valid (csx_report_get_message (report, i), -1),
                    *number = view_format_number (csx_report_get_value (report, i), 3),
                    *length = g_strdup_printf (": %s %s", number, symbol),
                    *markup =
                        g_markup_printf_escaped ("<b>%s</b>\n%s%s", kinds[rank].heading, message,
                                                 kinds[rank].has_length ? length : "");
    g_autoptr (GtkStringObject) note = gtk_string_object_new (markup);
    if (csx_report_get_node (report, i))
      g_object_set_data_full (G_OBJECT (note), "node",
                              g_object_ref (csx_report_get_node (report, i)), g_object_unref);
    g_list_store_append (store, note);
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
  if (g_list_model_get_n_items (G_LIST_MODEL (store)) == 0) {
    g_autoptr (GtkStringObject) note =
        gtk_string_object_new ("Nothing was lost, skipped or repaired.");
    g_list_store_append (store, note);
  }
  g_object_set (gtk_list_view_get_model (GTK_LIST_VIEW (list)), "model", store, NULL);
}

static void
on_selected (GtkWidget *list, guint position, guint count, GtkSingleSelection *selection)
{
  ViewDocument *document = view_widget_get_document (list);
  GObject *note = gtk_single_selection_get_selected_item (selection);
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
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE,
                                               "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
}

static void
bind_row (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_markup (GTK_LABEL (gtk_list_item_get_child (item)),
                        gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

GtkWidget *
view_report_pane_new (ViewDocument *document)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  GtkSelectionModel *selection =
      g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, NULL);

  g_signal_connect (factory, "setup", G_CALLBACK (setup_row), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);
  GtkWidget *list = gtk_list_view_new (selection, factory);
  g_object_set (list, "name", "report", "show-separators", TRUE, NULL);
  g_signal_connect_object (selection, "selection-changed", G_CALLBACK (on_selected), list,
                           G_CONNECT_SWAPPED);
  view_widget_follow (list, document, on_changed);
  return view_scroll (list);
}
