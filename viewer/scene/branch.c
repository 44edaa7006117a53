#include "scene/branch.h"

#include <string.h>

/* Completes a branch that has its node and its place, and returns the number of its leaves. They
 * come in the order of csx_model_walk(). */
static guint
grow (GArray *branches, guint index)
{
  ViewBranch self = g_array_index (branches, ViewBranch, index);

  while (CSX_IS_INSTANCE (self.node)) {
    const CsxTransform outer = self.transform;

    csx_transform_compose (&outer, csx_instance_get_transform (CSX_INSTANCE (self.node)),
                           &self.transform);
    self.instance = self.instance ? self.instance : self.node;
    self.node = csx_instance_get_definition (CSX_INSTANCE (self.node));
    self.placement = index;
  }
  self.n_items = !CSX_IS_GROUP (self.node);
  self.n_children = self.n_items ? 0 : csx_group_get_n_children (CSX_GROUP (self.node));
  self.first_child = branches->len;
  g_array_set_size (branches, branches->len + self.n_children);

  for (guint i = 0; i < self.n_children; i++) {
    g_array_index (branches, ViewBranch, self.first_child + i) = (ViewBranch){
      .node = csx_group_get_child (CSX_GROUP (self.node), i),
      .transform = self.transform,
      .parent = index,
      .placement = self.placement,
      .first_item = self.first_item + self.n_items,
    };
    self.n_items += grow (branches, self.first_child + i);
  }
  g_array_index (branches, ViewBranch, index) = self;
  return self.n_items;
}

ViewBranch *
view_list_branches (CsxModel *model, guint *n_branches)
{
  GArray *branches = g_array_new (FALSE, FALSE, sizeof (ViewBranch));
  ViewBranch root = { .node = CSX_NODE (csx_model_get_root (model)) };

  csx_transform_init_identity (&root.transform);
  g_array_append_val (branches, root);
  grow (branches, VIEW_ROOT);
  *n_branches = branches->len;
  return (ViewBranch *) g_array_free (branches, FALSE);
}

const char *
view_branch_get_name (const ViewBranch *self)
{
  const char *name = self->instance ? csx_node_get_name (self->instance) : NULL;
  return name ? name : csx_node_get_name (self->node);
}

static gboolean
name_holds (CsxNode *node, const char *words)
{
  const char *name = node ? csx_node_get_name (node) : NULL;
  g_autofree char *folded = !name                   ? NULL
                            : g_str_is_ascii (name) ? g_ascii_strdown (name, -1)
                                                    : g_utf8_casefold (name, -1);

  return folded && strstr (folded, words);
}

gboolean
view_branch_matches (const ViewBranch *self, const char *words)
{
  return name_holds (self->instance, words) || name_holds (self->node, words);
}
