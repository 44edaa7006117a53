#include "tessellation/inventory.h"

#include "math/transform-private.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/model-private.h"

static gboolean
is_taken (const CsxInventory *self, const CsxNode *node)
{
  return self->include_hidden || !node->hidden;
}

static guint32
number_part (CsxInventory *self, CsxNode *node)
{
  gpointer number;

  if (g_hash_table_lookup_extended (self->part_numbers, node, NULL, &number))
    return GPOINTER_TO_UINT (number);
  g_hash_table_insert (self->part_numbers, node, GUINT_TO_POINTER (self->parts.len));
  csx_array_push (&self->parts, (CsxPart){ .node = node });
  return self->parts.len - 1;
}

/* @item holds what the node inherits. */
static void
gather (CsxInventory *self, CsxNode *node, CsxItem item)
{
  if (!is_taken (self, node))
    return;
  item.node = node;
  item.material = node->material ? node->material : item.material;
  item.hidden = item.hidden || node->hidden;

  if (CSX_IS_GROUP (node)) {
    const CsxGroup *group = CSX_GROUP (node);

    item.group = node;
    item.group_name = node->name ? node->name : item.group_name;
    item.solid = group->solid ? ++self->n_solids : item.solid;
    for (guint i = 0; i < group->children->len; i++)
      gather (self, group->children->pdata[i], item);
  } else if (CSX_IS_INSTANCE (node)) {
    const CsxInstance *instance = CSX_INSTANCE (node);
    const CsxPlacement placement = { number_part (self, instance->definition),
                                     &instance->transform };

    csx_array_push (&self->parts.at[item.part].placements, placement);
  } else {
    csx_array_push (&self->items, item);
  }
}

static void
list_inner_first (CsxInventory *self, guint32 part, gboolean *listed)
{
  if (listed[part])
    return;
  listed[part] = TRUE;
  csx_array_foreach (placement, &self->parts.at[part].placements)
    list_inner_first (self, placement->part, listed);
  csx_array_push (&self->inner_first, part);
}

void
csx_inventory_init (CsxInventory *self, CsxModel *model, gboolean include_hidden)
{
  *self = (CsxInventory){ .model = model,
                          .include_hidden = include_hidden,
                          .part_numbers = g_hash_table_new (NULL, NULL) };

  number_part (self, CSX_NODE (model->root));
  for (guint32 i = 0; i < self->parts.len; i++) {
    self->parts.at[i].first_item = self->items.len;
    gather (self, self->parts.at[i].node, (CsxItem){ .part = i, .box = csx_box_empty () });
    self->parts.at[i].n_items = self->items.len - self->parts.at[i].first_item;
  }
  if (self->items.len == 0 && !include_hidden) {
    csx_inventory_clear (self);
    csx_inventory_init (self, model, TRUE);
    return;
  }

  g_autofree gboolean *listed = g_new0 (gboolean, self->parts.len);
  list_inner_first (self, 0, listed);
  self->parts.at[0].copies = 1;
  for (guint32 i = self->parts.len; i-- > 0;) {
    const CsxPart *outer = &self->parts.at[self->inner_first.at[i]];

    csx_array_foreach (placement, &outer->placements)
      self->parts.at[placement->part].copies += outer->copies;
  }
}

void
csx_inventory_clear (CsxInventory *self)
{
  csx_array_foreach (item, &self->items)
    g_clear_object (&item->replacement);
  csx_array_foreach (part, &self->parts) {
    csx_array_clear (&part->placements);
    g_clear_object (&part->replacement);
  }
  csx_array_clear (&self->items);
  csx_array_clear (&self->parts);
  csx_array_clear (&self->inner_first);
  g_clear_pointer (&self->part_numbers, g_hash_table_unref);
}

static double
model_diagonal (const CsxInventory *self)
{
  g_autofree CsxBox *boxes = g_new (CsxBox, self->parts.len);

  csx_array_foreach (number, &self->inner_first) {
    const CsxPart *part = &self->parts.at[*number];
    CsxBox box = csx_box_empty (), placed;

    for (guint32 i = 0; i < part->n_items; i++)
      csx_box_add_box (&box, &self->items.at[part->first_item + i].box);
    csx_array_foreach (placement, &part->placements) {
      csx_transform_box (placement->transform, &boxes[placement->part], &placed);
      csx_box_add_box (&box, &placed);
    }
    boxes[*number] = box;
  }
  return csx_box_diagonal (&boxes[0]);
}

void
csx_inventory_resolve_accuracy (CsxInventory *self, const CsxAccuracy *accuracy)
{
  const CsxAccuracy whole = csx_accuracy_resolve (accuracy, model_diagonal (self));
  g_autofree double *scales = g_new0 (double, self->parts.len);

  for (guint32 i = self->parts.len; i-- > 0;) {
    const guint32 number = self->inner_first.at[i];
    const double scale = scales[number] > 0 && isfinite (scales[number]) ? scales[number] : 1;
    CsxPart *part = &self->parts.at[number];

    part->accuracy = whole;
    part->accuracy.tolerance /= scale;
    part->accuracy.longest_edge /= scale;
    csx_array_foreach (placement, &part->placements)
      scales[placement->part] = fmax (scales[placement->part],
                                      scale * csx_transform_bound_stretch (placement->transform));
  }
}

/* Visits the nodes in the order in which they were gathered. Returns a new reference, or NULL. */
static CsxNode *
rebuild (CsxInventory *self, CsxNode *node, guint32 *next_item)
{
  CsxNode *copy = NULL;

  if (!is_taken (self, node))
    return NULL;
  if (CSX_IS_GROUP (node)) {
    const CsxGroup *group = CSX_GROUP (node);

    for (guint i = 0; i < group->children->len; i++) {
      g_autoptr (CsxNode) child = rebuild (self, group->children->pdata[i], next_item);

      if (child && !copy)
        copy = CSX_NODE (csx_group_new ());
      if (child)
        csx_group_add (CSX_GROUP (copy), child);
    }
    if (copy)
      CSX_GROUP (copy)->solid = group->solid;
  } else if (CSX_IS_INSTANCE (node)) {
    const CsxInstance *instance = CSX_INSTANCE (node);
    const guint32 number = number_part (self, instance->definition);

    if (self->parts.at[number].replacement)
      copy = CSX_NODE (csx_instance_new (self->parts.at[number].replacement, &instance->transform));
  } else {
    return g_steal_pointer (&self->items.at[(*next_item)++].replacement);
  }
  if (copy)
    csx_node_copy_style (copy, node);
  return copy;
}

CsxModel *
csx_inventory_rebuild (CsxInventory *self)
{
  CsxModel *result = csx_model_new_like (self->model);

  csx_array_foreach (number, &self->inner_first) {
    CsxPart *part = &self->parts.at[*number];
    guint32 next_item = part->first_item;

    part->replacement = rebuild (self, part->node, &next_item);
  }
  if (self->parts.at[0].replacement)
    g_set_object (&result->root, CSX_GROUP (self->parts.at[0].replacement));
  return result;
}
