/* Builds a model's tree again over the replacements of its leaves. Parts that were shared stay
 * shared, unless an instance overrides their colours. */

#include "model/face-private.h"
#include "model/group-private.h"
#include "model/mesh-private.h"
#include "model/model-private.h"
#include "model/overrides.h"
#include "model/point-private.h"
#include "model/wire-private.h"
#include "topology/inventory.h"

/* One pass over one part. */
typedef struct {
  const CsxInventory *inventory;
  guint32 next_item;
  GHashTable *forced; /* the materials that overrides give its leaves, by leaf; or NULL */
} Rebuilder;

static void
find_forced (CsxNode *node, CsxRecolouring colours, GHashTable *forced)
{
  colours = csx_recolouring_at (colours, node);
  if (CSX_IS_GROUP (node))
    for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
      find_forced (CSX_GROUP (node)->children->pdata[i], colours, forced);
  else if (colours.material)
    g_hash_table_insert (forced, node, colours.material);
}

static CsxNode *
recolour_mesh (const Rebuilder *self, CsxMesh *mesh)
{
  CsxMesh *copy = NULL;

  for (guint32 i = 0; i < mesh->n_parts; i++) {
    gpointer source = mesh->parts[i].source ? mesh->parts[i].source : CSX_NODE (mesh);
    CsxMaterial *material = g_hash_table_lookup (self->forced, source);

    if (material && !copy)
      copy = csx_mesh_new_borrowing (mesh);
    if (material)
      g_set_object (&copy->parts[i].material, material);
  }
  return CSX_NODE (copy ? copy : g_object_ref (mesh));
}

static CsxNode *
recolour (const Rebuilder *self, CsxNode *node)
{
  if (CSX_IS_MESH (node))
    return recolour_mesh (self, CSX_MESH (node));
  if (CSX_IS_GROUP (node)) {
    CsxGroup *copy = csx_group_new_like (CSX_GROUP (node));

    for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
      g_ptr_array_add (copy->children, recolour (self, CSX_GROUP (node)->children->pdata[i]));
    return CSX_NODE (copy);
  }

  gpointer source =
      CSX_IS_FACE (node) && CSX_FACE (node)->source ? CSX_NODE (CSX_FACE (node)->source) : node;
  CsxMaterial *material = g_hash_table_lookup (self->forced, source);
  if (!material)
    return g_object_ref (node);

  CsxNode *copy = CSX_IS_FACE (node)   ? CSX_NODE (csx_face_copy (CSX_FACE (node)))
                  : CSX_IS_WIRE (node) ? CSX_NODE (csx_wire_new (CSX_WIRE (node)->curve))
                                       : CSX_NODE (csx_point_new (&CSX_POINT (node)->position));
  csx_node_copy_style (copy, node);
  csx_node_set_material (copy, material);
  return copy;
}

static CsxNode *rebuild_part (const CsxInventory *inventory, const CsxPart *part,
                              CsxRecolouring colours);

static CsxNode *
rebuild_instance (const Rebuilder *self, const CsxInstance *instance, CsxRecolouring colours)
{
  const CsxInventory *inventory = self->inventory;
  const CsxPart *part = &inventory->parts.at[GPOINTER_TO_UINT (
      g_hash_table_lookup (inventory->part_numbers, instance->definition))];
  csx_auto_array CsxPendingOverrides pending = { 0 };
  const CsxRecolouring within = csx_recolouring_within (colours, instance, &pending);
  if (!part->replacement)
    return NULL;

  g_autoptr (CsxNode) definition = csx_recolouring_is_idle (&within)
                                       ? g_object_ref (part->replacement)
                                       : rebuild_part (inventory, part, within);
  CsxNode *copy = CSX_NODE (csx_instance_new (definition, &instance->transform));
  csx_node_copy_style (copy, &instance->parent_instance);
  return copy;
}

static gpointer
take_reference (gconstpointer node, gpointer unused)
{
  return g_object_ref ((gpointer) node);
}

/* Visits the nodes in the order in which they were gathered. Returns a new reference, or NULL. */
static CsxNode *
rebuild (Rebuilder *self, CsxNode *node, CsxRecolouring colours)
{
  if (!csx_inventory_takes (self->inventory, node))
    return NULL;
  colours = csx_recolouring_at (colours, node);
  if (CSX_IS_INSTANCE (node))
    return rebuild_instance (self, CSX_INSTANCE (node), colours);
  if (!CSX_IS_GROUP (node)) {
    CsxNode *replacement = self->inventory->items.at[self->next_item++].replacement;

    return !replacement   ? NULL
           : self->forced ? recolour (self, replacement)
                          : g_object_ref (replacement);
  }

  const CsxGroup *group = CSX_GROUP (node);
  CsxGroup *copy = NULL;
  for (guint i = 0; i < group->children->len; i++) {
    CsxNode *original = group->children->pdata[i];
    const guint32 item = self->next_item;
    g_autoptr (CsxNode) child = rebuild (self, original, colours);
    if (!child)
      continue;

    copy = copy ? copy : csx_group_new_like (group);
    if (CSX_IS_FACE (original) && self->inventory->items.at[item].is_spliced)
      g_ptr_array_extend (copy->children, CSX_GROUP (child)->children, take_reference, NULL);
    else
      csx_group_add (copy, child);
  }
  return CSX_NODE (copy);
}

static CsxNode *
rebuild_part (const CsxInventory *inventory, const CsxPart *part, CsxRecolouring colours)
{
  g_autoptr (GHashTable) forced =
      csx_recolouring_is_idle (&colours) ? NULL : g_hash_table_new (NULL, NULL);

  if (forced)
    find_forced (part->node, colours, forced);
  return rebuild (&(Rebuilder){ inventory, part->first_item, forced }, part->node, colours);
}

CsxModel *
csx_inventory_rebuild (CsxInventory *self)
{
  CsxModel *result = csx_model_new_like (self->model);

  csx_array_foreach (number, &self->inner_first)
    self->parts.at[*number].replacement =
        rebuild_part (self, &self->parts.at[*number], (CsxRecolouring){ 0 });
  if (self->parts.at[0].replacement)
    g_set_object (&result->root, CSX_GROUP (self->parts.at[0].replacement));
  return result;
}
