/* The model's tree, or the branches whose names hold what is searched for. */
#include "base/text.h"
#include "panes/panes.h"
#include "panes/tree-row.h"
#include "widgets/index-list.h"

#define MOST_FOLLOWED 100 /* picks that get their row shown */
#define MOST_OPENED 20    /* rows that the tree may have at first, by opening its top */

typedef struct {
  GtkWidget *search, *count, *list;
  GtkMultiSelection *selection;
  GArray *tops;        /* the branches of the outermost rows, in rising order */
  GPtrArray *opened;   /* rows that were opened only to show the last picks */
  gboolean is_syncing; /* the selection of the list and that of the document */
} Pane;

static void
pane_free (gpointer data)
{
  Pane *self = data;

  g_clear_pointer (&self->tops, g_array_unref);
  g_ptr_array_unref (self->opened);
  g_free (self);
}

static GtkTreeListModel *
get_tree (const Pane *self)
{
  return GTK_TREE_LIST_MODEL (gtk_multi_selection_get_model (self->selection));
}

static GListModel *
list_children (gpointer item, gpointer document)
{
  const ViewScene *scene = VIEW_DOCUMENT (document)->picture->scene;
  const guint index = view_index_get (item);

  return index < scene->n_branches && scene->branches[index].n_children > 0
             ? view_index_list_new_run (scene->branches[index].first_child,
                                        scene->branches[index].n_children)
             : NULL;
}

static int
compare_indices (gconstpointer first, gconstpointer second)
{
  const guint *a = first, *b = second;

  return (*a > *b) - (*a < *b);
}

/* Opens the way to a branch. NULL if a search has left it out. */
static GtkTreeListRow *
reveal (Pane *self, const ViewScene *scene, guint branch)
{
  const guint parent = scene->branches[branch].parent;
  guint position;

  if (g_array_binary_search (self->tops, &branch, compare_indices, &position))
    return gtk_tree_list_model_get_child_row (get_tree (self), position);

  g_autoptr (GtkTreeListRow) above = branch == VIEW_ROOT ? NULL : reveal (self, scene, parent);
  if (!above)
    return NULL;
  if (!gtk_tree_list_row_get_expanded (above))
    g_ptr_array_add (self->opened, g_object_ref (above));
  gtk_tree_list_row_set_expanded (above, TRUE);
  return gtk_tree_list_row_get_child_row (above, branch - scene->branches[parent].first_child);
}

static void
follow_picks (GtkWidget *root)
{
  Pane *self = view_widget_get_state (root);
  const ViewDocument *document = view_widget_get_document (root);
  GtkSelectionModel *selection = GTK_SELECTION_MODEL (self->selection);
  guint position = GTK_INVALID_LIST_POSITION;

  if (self->is_syncing || !self->tops || !gtk_widget_get_mapped (self->list))
    return;
  self->is_syncing = TRUE;
  gtk_selection_model_unselect_all (selection);
  while (self->opened->len > 0) {
    g_autoptr (GtkTreeListRow) row = g_ptr_array_steal_index (self->opened, self->opened->len - 1);
    gtk_tree_list_row_set_expanded (row, FALSE);
  }
  for (guint i = 0; i < MIN (document->picks->len, MOST_FOLLOWED); i++) {
    const ViewScene *scene = document->picture->scene;
    g_autoptr (GtkTreeListRow) row = reveal (
        self, scene, view_pick_get_branch (&g_array_index (document->picks, ViewPick, i), scene));

    if (row) {
      position = gtk_tree_list_row_get_position (row);
      gtk_selection_model_select_item (selection, position, FALSE);
    }
  }
  self->is_syncing = FALSE;
  if (position != GTK_INVALID_LIST_POSITION)
    gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", position);
}

static void
on_selected (GtkWidget *root)
{
  Pane *self = view_widget_get_state (root);
  ViewDocument *document = view_widget_get_document (root);

  if (self->is_syncing)
    return;

  g_autoptr (GtkBitset) rows =
      gtk_selection_model_get_selection (GTK_SELECTION_MODEL (self->selection));
  g_autoptr (GArray) branches = g_array_new (FALSE, FALSE, sizeof (guint));
  GtkBitsetIter iter;
  guint position;
  for (gboolean has_more = gtk_bitset_iter_init_first (&iter, rows, &position); has_more;
       has_more = gtk_bitset_iter_next (&iter, &position)) {
    g_autoptr (GtkTreeListRow) row = gtk_tree_list_model_get_row (get_tree (self), position);
    const guint branch = view_index_get_for_row (row);

    g_array_append_val (branches, branch);
  }
  g_ptr_array_set_size (self->opened, 0);
  self->is_syncing = TRUE;
  view_document_pick_branches (document, branches);
  self->is_syncing = FALSE;
}

static GArray *
list_tops (const ViewScene *scene, const char *words)
{
  GArray *tops = g_array_new (FALSE, FALSE, sizeof (guint));
  const ViewBranch *root = &scene->branches[VIEW_ROOT];
  const guint end = *words ? scene->n_branches : root->first_child + root->n_children;

  for (guint i = root->first_child; i < end; i++)
    if (!*words || view_branch_matches (&scene->branches[i], words))
      g_array_append_val (tops, i);
  return tops;
}

/* A lone row is opened, and so is a lone row within it. */
static void
open_top (const Pane *self)
{
  GListModel *rows = G_LIST_MODEL (get_tree (self));

  for (guint i = 0; g_list_model_get_n_items (rows) == i + 1 && i < MOST_OPENED; i++) {
    g_autoptr (GtkTreeListRow) row = g_list_model_get_item (rows, i);
    gtk_tree_list_row_set_expanded (row, TRUE);
  }
}

static void
fill (GtkWidget *root)
{
  Pane *self = view_widget_get_state (root);
  ViewDocument *document = view_widget_get_document (root);
  g_autofree char *words =
      g_strstrip (g_utf8_casefold (gtk_editable_get_text (GTK_EDITABLE (self->search)), -1));

  if (!document->picture)
    return;
  g_ptr_array_set_size (self->opened, 0);
  g_clear_pointer (&self->tops, g_array_unref);
  self->tops = list_tops (document->picture->scene, words);

  g_autoptr (GtkTreeListModel) tree = gtk_tree_list_model_new (
      view_index_list_new (self->tops), FALSE, FALSE, list_children, document, NULL);
  g_autofree char *count = view_format_count (self->tops->len, "match", "matches");
  g_object_set (self->count, "label", count, "visible", *words != '\0', NULL);
  gtk_multi_selection_set_model (self->selection, G_LIST_MODEL (tree));
  if (!*words)
    open_top (self);
  follow_picks (root);
}

/* The search waits a moment after each key, so it may not have run yet. */
static void
select_matches (GtkWidget *root)
{
  const Pane *self = view_widget_get_state (root);

  fill (root);
  if (!gtk_widget_get_visible (self->count))
    return;
  view_document_pick_branches (view_widget_get_document (root), self->tops);
  gtk_widget_grab_focus (self->list);
}

static void
stop_search (GtkWidget *root)
{
  const Pane *self = view_widget_get_state (root);

  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  gtk_widget_grab_focus (self->list);
}

static void
on_activated (GtkWidget *list)
{
  gtk_widget_activate_action (list, "win.fit-selection", NULL);
}

static void
on_changed (GtkWidget *root, ViewChange changes)
{
  const Pane *self = view_widget_get_state (root);

  if (changes & VIEW_CHANGED_FILE)
    gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  if (changes & VIEW_CHANGED_ITEMS)
    fill (root);
  else if (changes & VIEW_CHANGED_PICKS)
    follow_picks (root);
}

GtkWidget *
view_tree_pane_new (ViewDocument *document)
{
  GtkWidget *root = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  Pane *self = view_widget_add_state (root, sizeof (Pane), pane_free);

  self->opened = g_ptr_array_new_with_free_func (g_object_unref);
  self->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "name", "search", "placeholder-text",
                               "Search by name", "tooltip-text", "Enter selects all matches", NULL);
  self->count = view_label_new ("", "hint");
  self->selection = gtk_multi_selection_new (NULL);
  self->list = gtk_list_view_new (
      GTK_SELECTION_MODEL (self->selection),
      view_tree_row_factory_new (document, view_context_menu_new (GTK_BOX (root))));
  gtk_widget_set_name (self->list, "tree");
  gtk_widget_set_name (self->count, "matches");
  g_signal_connect_swapped (self->search, "search-changed", G_CALLBACK (fill), root);
  g_signal_connect_swapped (self->search, "activate", G_CALLBACK (select_matches), root);
  g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (stop_search), root);
  g_signal_connect_swapped (self->list, "map", G_CALLBACK (follow_picks), root);
  g_signal_connect (self->list, "activate", G_CALLBACK (on_activated), NULL);
  g_signal_connect_object (self->selection, "selection-changed", G_CALLBACK (on_selected), root,
                           G_CONNECT_SWAPPED);
  gtk_box_append (GTK_BOX (root), view_box_new (GTK_ORIENTATION_VERTICAL, 4, "padded", self->search,
                                                self->count, NULL));
  gtk_box_append (GTK_BOX (root), view_scrolled_new (self->list));
  view_widget_follow (root, document, on_changed);
  return root;
}

void
view_tree_pane_begin_search (GtkWidget *pane)
{
  const Pane *self = view_widget_get_state (pane);

  gtk_widget_grab_focus (self->search);
}
