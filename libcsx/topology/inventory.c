#include "topology/inventory.h"

#include "math/transform-private.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/model-private.h"

#include <csx/face.h>

void
csx_item_add_replacement (CsxItem *self, CsxNode *node)
{
  if (!self->replacement) {
    self->replacement = node;
    return;
  }
  if (!self->is_spliced) {
    CsxGroup *group = csx_group_new ();

    g_ptr_array_add (group->children, self->replacement);
    self->replacement = CSX_NODE (group);
    self->is_spliced = TRUE;
  }
  g_ptr_array_add (CSX_GROUP (self->replacement)->children, node);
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
  if (!csx_inventory_takes (self, node))
    return;
  item.node = node;
  item.material = node->material ? node->material : item.material;
  item.hidden = item.hidden || node->hidden;

  if (CSX_IS_GROUP (node)) {
    const CsxGroup *group = CSX_GROUP (node);

    item.group = node;
    item.group_name = node->name ? node->name : item.group_name;
    if (group->is_void && item.solid) {
      item.body = ++self->parts.at[item.part].n_bodies;
    } else if (group->solid) {
      item.solid = item.body = ++self->parts.at[item.part].n_bodies;
      item.solid_group = node;
    }
    for (guint i = 0; i < group->children->len; i++)
      gather (self, group->children->pdata[i], item);
  } else if (CSX_IS_INSTANCE (node)) {
    const CsxInstance *instance = CSX_INSTANCE (node);
    const CsxPlacement placement = { number_part (self, instance->definition), &instance->transform,
                                     node->name };

    csx_array_push (&self->parts.at[item.part].placements, placement);
  } else {
    if (CSX_IS_FACE (node))
      csx_array_push (&self->parts.at[item.part].faces, self->items.len);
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
    gather (self, self->parts.at[i].node, (CsxItem){ .part = i });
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
    CsxPart *outer = &self->parts.at[self->inner_first.at[i]];

    outer->scale = outer->scale > 0 && isfinite (outer->scale) ? outer->scale : 1;
    csx_array_foreach (placement, &outer->placements) {
      CsxPart *inner = &self->parts.at[placement->part];

      inner->copies += outer->copies;
      inner->scale =
          fmax (inner->scale, outer->scale * csx_transform_bound_stretch (placement->transform));
    }
  }
}

void
csx_inventory_clear (CsxInventory *self)
{
  csx_array_foreach (item, &self->items)
    g_clear_object (&item->replacement);
  csx_array_foreach (part, &self->parts) {
    csx_array_clear (&part->placements);
    csx_array_clear (&part->faces);
    g_clear_object (&part->replacement);
  }
  csx_array_clear (&self->items);
  csx_array_clear (&self->parts);
  csx_array_clear (&self->inner_first);
  g_clear_pointer (&self->part_numbers, g_hash_table_unref);
}

typedef struct {
  const CsxInventory *inventory;
  const guint8 *wanted;
  guint8 *leads_to_wanted;
  CsxOccurrenceFunc func;
  gpointer data;
} Expansion;

static void
expand (const Expansion *self, guint32 part, const CsxTransform *transform)
{
  if (self->wanted[part])
    self->func (part, transform, self->data);
  csx_array_foreach (placement, &self->inventory->parts.at[part].placements)
    if (self->leads_to_wanted[placement->part]) {
      CsxTransform placed;

      csx_transform_compose (transform, placement->transform, &placed);
      expand (self, placement->part, &placed);
    }
}

void
csx_inventory_expand (const CsxInventory *self, const guint8 *wanted, CsxOccurrenceFunc func,
                      gpointer data)
{
  g_autofree guint8 *leads_to_wanted = g_memdup2 (wanted, self->parts.len);
  CsxTransform identity;

  csx_array_foreach (part, &self->inner_first)
    csx_array_foreach (placement, &self->parts.at[*part].placements)
      leads_to_wanted[*part] |= leads_to_wanted[placement->part];
  csx_transform_init_identity (&identity);
  expand (&(Expansion){ self, wanted, leads_to_wanted, func, data }, 0, &identity);
}
