/* A row of the tree: an expander round a check box and a name. */
#include "panes/tree-row.h"

#include "widgets/index-list.h"

/* G_MAXUINT for a row that is not in use. */
static guint
get_index (GtkWidget *expander)
{
  GtkTreeListRow *row = gtk_tree_expander_get_list_row (GTK_TREE_EXPANDER (expander));

  return row ? view_index_get_for_row (row) : G_MAXUINT;
}

static const ViewBranch *
get_branch (GtkWidget *expander)
{
  const ViewScene *scene = view_widget_get_document (expander)->picture->scene;

  return get_index (expander) < scene->n_branches ? &scene->branches[get_index (expander)] : NULL;
}

static GtkWidget *
get_check (GtkWidget *expander)
{
  return gtk_widget_get_first_child (gtk_tree_expander_get_child (GTK_TREE_EXPANDER (expander)));
}

static void
on_toggled (GtkWidget *expander, GtkCheckButton *check)
{
  const ViewBranch *branch = get_branch (expander);

  if (branch)
    view_document_set_visible (view_widget_get_document (expander), branch->first_item,
                               branch->n_items, gtk_check_button_get_active (check));
}

static void
update_check (GtkWidget *expander, ViewChange changes)
{
  const ViewBranch *branch = changes & VIEW_CHANGED_STATES ? get_branch (expander) : NULL;
  const guint8 *states = view_widget_get_document (expander)->states->data;
  guint n_visible = 0;

  if (!branch)
    return;
  for (guint i = 0; i < branch->n_items; i++)
    n_visible += states[branch->first_item + i] & VIEW_VISIBLE;

  GtkWidget *check = get_check (expander);
  g_signal_handlers_block_by_func (check, on_toggled, expander);
  g_object_set (check, "active", n_visible > 0, "inconsistent",
                n_visible > 0 && n_visible < branch->n_items, NULL);
  g_signal_handlers_unblock_by_func (check, on_toggled, expander);
}

static void
on_right_click (GtkGesture *gesture, int n_presses, double x, double y, GtkPopover *menu)
{
  GtkWidget *expander = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (gesture));
  GtkTreeListRow *row = gtk_tree_expander_get_list_row (GTK_TREE_EXPANDER (expander));
  GtkSelectionModel *selection = gtk_list_view_get_model (
      GTK_LIST_VIEW (gtk_widget_get_ancestor (expander, GTK_TYPE_LIST_VIEW)));

  if (!gtk_selection_model_is_selected (selection, gtk_tree_list_row_get_position (row)))
    gtk_selection_model_select_item (selection, gtk_tree_list_row_get_position (row), TRUE);
  gtk_widget_translate_coordinates (expander, gtk_widget_get_parent (GTK_WIDGET (menu)), x, y, &x,
                                    &y);
  view_context_menu_show (menu, x, y);
}

static void
setup_row (GObject *factory, GtkListItem *item, ViewDocument *document)
{
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "tooltip-text", "Show or hide", NULL);
  /* Unlike a label, it is never measured: a list has 200 rows, and most are out of view. */
  GtkWidget *name = g_object_new (GTK_TYPE_INSCRIPTION, "hexpand", TRUE, "text-overflow",
                                  GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL);
  GtkWidget *expander =
      g_object_new (GTK_TYPE_TREE_EXPANDER, "child",
                    view_box_new (GTK_ORIENTATION_HORIZONTAL, 2, NULL, check, name, NULL), NULL);
  GtkGesture *click = g_object_new (GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);

  g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_toggled), expander);
  g_signal_connect (click, "released", G_CALLBACK (on_right_click),
                    g_object_get_data (factory, "menu"));
  gtk_widget_add_controller (expander, GTK_EVENT_CONTROLLER (click));
  view_widget_follow (expander, document, update_check);
  gtk_list_item_set_child (item, expander);
}

static void
bind_row (GObject *factory, GtkListItem *item, ViewDocument *document)
{
  GtkWidget *expander = gtk_list_item_get_child (item);

  gtk_tree_expander_set_list_row (GTK_TREE_EXPANDER (expander), gtk_list_item_get_item (item));

  g_autofree char *title =
      view_scene_get_branch_title (document->picture->scene, get_index (expander));
  g_object_set (gtk_widget_get_next_sibling (get_check (expander)), "text", title, "tooltip-text",
                title, NULL);
  update_check (expander, VIEW_CHANGED_STATES);
}

GtkListItemFactory *
view_tree_row_factory_new (ViewDocument *document, GtkPopover *menu)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_object_set_data (G_OBJECT (factory), "menu", menu);
  g_signal_connect (factory, "setup", G_CALLBACK (setup_row), document);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), document);
  return factory;
}
