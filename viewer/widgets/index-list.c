#include "widgets/index-list.h"

G_DECLARE_FINAL_TYPE (ViewIndexList, view_index_list, VIEW, INDEX_LIST, GObject)

struct _ViewIndexList {
  GObject parent_instance;
  GArray *indices; /* or NULL for a run */
  guint first, count;
};

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return VIEW_INDEX_LIST (model)->count;
}

static gpointer
get_item (GListModel *model, guint position)
{
  const ViewIndexList *self = VIEW_INDEX_LIST (model);

  if (position >= self->count)
    return NULL;

  GObject *item = g_object_new (G_TYPE_OBJECT, NULL);
  const guint index =
      self->indices ? g_array_index (self->indices, guint, position) : self->first + position;
  g_object_set_data (item, "index", GUINT_TO_POINTER (index));
  return item;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (ViewIndexList, view_index_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
view_index_list_finalize (GObject *object)
{
  g_clear_pointer (&VIEW_INDEX_LIST (object)->indices, g_array_unref);
  G_OBJECT_CLASS (view_index_list_parent_class)->finalize (object);
}

static void
view_index_list_class_init (ViewIndexListClass *class)
{
  G_OBJECT_CLASS (class)->finalize = view_index_list_finalize;
}

static void
view_index_list_init (ViewIndexList *self)
{
}

GListModel *
view_index_list_new_run (guint first, guint count)
{
  ViewIndexList *self = g_object_new (view_index_list_get_type (), NULL);

  self->first = first;
  self->count = count;
  return G_LIST_MODEL (self);
}

GListModel *
view_index_list_new (GArray *indices)
{
  GListModel *self = view_index_list_new_run (0, indices->len);

  VIEW_INDEX_LIST (self)->indices = g_array_ref (indices);
  return self;
}

guint
view_index_get (gpointer item)
{
  return GPOINTER_TO_UINT (g_object_get_data (item, "index"));
}

guint
view_index_get_for_row (GtkTreeListRow *row)
{
  g_autoptr (GObject) item = gtk_tree_list_row_get_item (row);

  return item ? view_index_get (item) : G_MAXUINT;
}
