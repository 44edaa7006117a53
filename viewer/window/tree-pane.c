/* The model's tree. The leaves below a row are a run of the scene's items. */

#include "base/text.h"
#include "window/panes.h"

G_DECLARE_FINAL_TYPE (ViewRow, view_row, VIEW, ROW, GObject)

struct _ViewRow {
  GObject parent_instance;
  CsxNode *node;
  guint first, count;
};

G_DEFINE_FINAL_TYPE (ViewRow, view_row, G_TYPE_OBJECT)

static void
view_row_finalize (GObject *object)
{
  g_object_unref (VIEW_ROW (object)->node);
  G_OBJECT_CLASS (view_row_parent_class)->finalize (object);
}

static void
view_row_class_init (ViewRowClass *class)
{
  G_OBJECT_CLASS (class)->finalize = view_row_finalize;
}

static void
view_row_init (ViewRow *self)
{
}

static CsxNode *
resolve (CsxNode *node)
{
  while (CSX_IS_INSTANCE (node))
    node = csx_instance_get_definition (CSX_INSTANCE (node));
  return node;
}

static guint
count_leaves (CsxNode *node)
{
  guint count = 0;

  node = resolve (node);
  if (!CSX_IS_GROUP (node))
    return 1;
  for (guint i = 0; i < csx_group_get_n_children (CSX_GROUP (node)); i++)
    count += count_leaves (csx_group_get_child (CSX_GROUP (node), i));
  return count;
}

static GListModel *
list_children (CsxGroup *group, guint first)
{
  GListStore *store = g_list_store_new (view_row_get_type ());

  for (guint i = 0; i < csx_group_get_n_children (group); i++) {
    g_autoptr (ViewRow) row = g_object_new (view_row_get_type (), NULL);
    row->node = g_object_ref (csx_group_get_child (group, i));
    row->first = first;
    row->count = count_leaves (row->node);
    first += row->count;
    g_list_store_append (store, row);
  }
  return G_LIST_MODEL (store);
}

static GListModel *
expand (gpointer item, gpointer data)
{
  const ViewRow *row = item;
  CsxNode *node = resolve (row->node);
  return CSX_IS_GROUP (node) ? list_children (CSX_GROUP (node), row->first) : NULL;
}

/* The tree keeps it alive. */
static const ViewRow *
get_row (GtkTreeListRow *tree_row)
{
  g_autoptr (ViewRow) row = tree_row ? gtk_tree_list_row_get_item (tree_row) : NULL;
  return row;
}

static const ViewRow *
get_selected_row (GtkWidget *list)
{
  return get_row (gtk_single_selection_get_selected_item (view_list_view_get_selection (list)));
}

static char *
get_title (const ViewRow *row, const ViewScene *scene)
{
  CsxNode *node = resolve (row->node);
  const char *name = csx_node_get_name (csx_node_get_name (row->node) ? row->node : node);

  if (!CSX_IS_GROUP (node) && row->first < scene->n_items)
    return view_item_get_title (&scene->items[row->first]);
  if (!name)
    name = node == row->node ? "Group" : "Instance";
  g_autofree char *title = g_strdup_printf ("%s (%u)", name, row->count);
  return view_make_plain (title);
}

static void
on_toggled (GtkWidget *check, GtkWidget *expander)
{
  const ViewRow *row = get_row (gtk_tree_expander_get_list_row (GTK_TREE_EXPANDER (expander)));
  if (row)
    view_document_set_visible (view_widget_get_document (expander), row->first, row->count,
                               gtk_check_button_get_active (GTK_CHECK_BUTTON (check)));
}

static void
update_check (GtkWidget *expander, ViewChange changes)
{
  const ViewRow *row = get_row (gtk_tree_expander_get_list_row (GTK_TREE_EXPANDER (expander)));
  const GByteArray *states = view_widget_get_document (expander)->states;
  guint n_visible = 0;

  if (!row || !(changes & VIEW_CHANGED_STATES))
    return;
  GtkWidget *check =
      gtk_widget_get_first_child (gtk_tree_expander_get_child (GTK_TREE_EXPANDER (expander)));
  for (guint i = row->first; i < MIN (row->first + row->count, states->len); i++)
    n_visible += states->data[i] & VIEW_VISIBLE;
  g_signal_handlers_block_by_func (check, on_toggled, expander);
  g_object_set (check, "active", n_visible > 0, "inconsistent",
                n_visible > 0 && n_visible < row->count, NULL);
  g_signal_handlers_unblock_by_func (check, on_toggled, expander);
}

static void
setup_row (ViewDocument *document, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4), *label = view_label_new ("", NULL);
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "tooltip-text", "Show or hide", NULL);
  GtkWidget *expander = g_object_new (GTK_TYPE_TREE_EXPANDER, "child", box, NULL);

  gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_END);
  gtk_box_append (GTK_BOX (box), check);
  gtk_box_append (GTK_BOX (box), label);
  g_signal_connect (check, "toggled", G_CALLBACK (on_toggled), expander);
  view_widget_follow (expander, document, update_check);
  gtk_list_item_set_child (item, expander);
}

static void
bind_row (ViewDocument *document, GtkListItem *item)
{
  GtkTreeExpander *expander = GTK_TREE_EXPANDER (gtk_list_item_get_child (item));
  GtkTreeListRow *tree_row = gtk_list_item_get_item (item);
  g_autofree char *title = get_title (get_row (tree_row), document->picture->scene);

  gtk_tree_expander_set_list_row (expander, tree_row);
  g_object_set (gtk_widget_get_last_child (gtk_tree_expander_get_child (expander)), "label", title,
                "tooltip-text", title, NULL);
  update_check (GTK_WIDGET (expander), VIEW_CHANGED_STATES);
}

static void
on_selected (GtkWidget *list)
{
  const ViewRow *row = get_selected_row (list);
  if (row)
    view_document_select (view_widget_get_document (list), row->first, row->count);
}

/* Opens the way to an item, and returns the position of its row. */
static guint
reveal (GListModel *rows, guint index)
{
  for (guint i = 0; i < g_list_model_get_n_items (rows); i++) {
    g_autoptr (GtkTreeListRow) tree_row = g_list_model_get_item (rows, i);
    const ViewRow *row = get_row (tree_row);
    if (index < row->first || index >= row->first + row->count)
      continue;
    if (!CSX_IS_GROUP (resolve (row->node)))
      return i;
    gtk_tree_list_row_set_expanded (tree_row, TRUE);
  }
  return GTK_INVALID_LIST_POSITION;
}

static gboolean
shows_selection (const ViewRow *row, const ViewDocument *document)
{
  const guint item = document->pick.item;

  if (row->first >= document->states->len || !(document->states->data[row->first] & VIEW_SELECTED))
    return FALSE;
  return item == VIEW_NO_ITEM || (row->first == item && row->count == 1);
}

static void
follow_pick (GtkWidget *list, GtkSingleSelection *selection, const ViewDocument *document)
{
  const ViewRow *row = get_selected_row (list);
  const guint item = document->pick.item;

  if (row && shows_selection (row, document))
    return;
  g_signal_handlers_block_by_func (selection, on_selected, list);
  const guint position =
      item == VIEW_NO_ITEM ? GTK_INVALID_LIST_POSITION : reveal (G_LIST_MODEL (selection), item);
  gtk_single_selection_set_selected (selection, position);
  g_signal_handlers_unblock_by_func (selection, on_selected, list);
  if (position != GTK_INVALID_LIST_POSITION && gtk_widget_get_mapped (list))
    gtk_widget_activate_action (list, "list.scroll-to-item", "u", position);
}

static void
on_changed (GtkWidget *list, ViewChange changes)
{
  const ViewDocument *document = view_widget_get_document (list);
  GtkSingleSelection *selection = view_list_view_get_selection (list);

  if (changes & VIEW_CHANGED_ITEMS && document->model) {
    g_autoptr (GtkTreeListModel) tree = gtk_tree_list_model_new (
        list_children (csx_model_get_root (document->model), 0), FALSE, FALSE, expand, NULL, NULL);
    g_autoptr (GtkTreeListRow) first = gtk_tree_list_model_get_row (tree, 0);
    if (g_list_model_get_n_items (G_LIST_MODEL (tree)) == 1)
      gtk_tree_list_row_set_expanded (first, TRUE);
    gtk_single_selection_set_model (selection, G_LIST_MODEL (tree));
  }
  if (changes & VIEW_CHANGED_STATES)
    follow_pick (list, selection, document);
}

GtkWidget *
view_tree_pane_new (ViewDocument *document)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect_swapped (factory, "setup", G_CALLBACK (setup_row), document);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind_row), document);
  GtkWidget *list = view_list_view_new ("tree", factory, on_selected);
  view_widget_follow (list, document, on_changed);
  return view_scrolled_new (list);
}
