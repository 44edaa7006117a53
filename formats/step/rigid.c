#include "step/rigid.h"

#include "census.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/mapped-copy.h"
#include "model/model-private.h"
#include "topology/inventory.h"

typedef struct {
  GHashTable *parts;    /* the copies, by the original and its deformation */
  GPtrArray *originals; /* keeps those keys unique */
} Copier;

static CsxNode *copy_tree (const Copier *self, CsxNode *node);

/* Splits a map into a deformation, and the rigid motion that follows it. */
static void
split_map (const CsxTransform *map, CsxTransform *deformation, CsxTransform *motion)
{
  const double handedness = csx_transform_determinant (map) < 0 ? -1 : 1;

  if (csx_transform_is_similarity (map, NULL)) {
    const double scale = csx_is_rigid (map) ? 1 : csx_vec3_length (map->x);

    csx_transform_init_scale (deformation, scale, scale, handedness * scale);
    *motion =
        (CsxTransform){ csx_vec3_scale (map->x, 1 / scale), csx_vec3_scale (map->y, 1 / scale),
                        csx_vec3_scale (map->z, handedness / scale), map->origin };
  } else {
    *deformation = (CsxTransform){ .x = map->x, .y = map->y, .z = map->z };
    csx_transform_init_translation (motion, &map->origin);
  }
}

static CsxNode *
get_part (const Copier *self, CsxNode *definition, const CsxTransform *deformation)
{
  const CsxVec3 columns[] = { deformation->x, deformation->y, deformation->z };
  g_autoptr (GString) key = g_string_new (NULL);

  g_string_printf (key, "%p", (gpointer) definition);
  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    g_string_append_printf (key, " %.12g %.12g %.12g", columns[i].x, columns[i].y, columns[i].z);

  CsxNode *part = g_hash_table_lookup (self->parts, key->str);
  if (part)
    return part;
  if (!csx_transform_is_identity (deformation))
    g_ptr_array_add (self->originals, definition = csx_node_bake (definition, deformation));
  part = copy_tree (self, definition);
  g_hash_table_insert (self->parts, g_strdup (key->str), part);
  return part;
}

static CsxNode *
copy_tree (const Copier *self, CsxNode *node)
{
  if (CSX_IS_GROUP (node)) {
    CsxGroup *copy = csx_group_new_like (CSX_GROUP (node));

    for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
      g_ptr_array_add (copy->children, copy_tree (self, CSX_GROUP (node)->children->pdata[i]));
    return CSX_NODE (copy);
  }
  if (!CSX_IS_INSTANCE (node))
    return g_object_ref (node);

  CsxTransform deformation, motion;
  split_map (&CSX_INSTANCE (node)->transform, &deformation, &motion);

  CsxNode *copy = CSX_NODE (
      csx_instance_new (get_part (self, CSX_INSTANCE (node)->definition, &deformation), &motion));
  csx_node_copy_style (copy, node);
  return copy;
}

CsxModel *
csx_model_make_rigid (CsxModel *model, gboolean include_hidden)
{
  g_autoptr (GHashTable) parts =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  g_autoptr (GPtrArray) originals = g_ptr_array_new_with_free_func (g_object_unref);
  g_auto (CsxInventory) inventory = { 0 };

  csx_inventory_init (&inventory, model, include_hidden);
  csx_array_foreach (item, &inventory.items)
    item->replacement = g_object_ref (item->node);

  CsxModel *result = csx_inventory_rebuild (&inventory);
  g_autoptr (CsxNode) root = copy_tree (&(Copier){ parts, originals }, CSX_NODE (result->root));
  g_set_object (&result->root, CSX_GROUP (root));
  return result;
}
