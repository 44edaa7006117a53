#include "model/prune.h"

#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/mesh-extract.h"

typedef struct {
  CsxPruneFunc func;
  gpointer data;
  GHashTable *results[2]; /* by node, for each value of `taken`; they may be NULL */
  GHashTable *originals;  /* by copy; owns the copies */
  GHashTable *contents;   /* by pruned definition: see get_content() */
} Pruner;

static CsxNode *prune (Pruner *self, CsxNode *node, gboolean taken);

static CsxNode *
adopt (Pruner *self, gpointer copy, CsxNode *original)
{
  g_hash_table_insert (self->originals, copy, original);
  return copy;
}

static CsxNode *
prune_group (Pruner *self, CsxGroup *group, gboolean taken)
{
  g_autoptr (CsxGroup) copy = csx_group_new_like (group);
  gboolean is_same = TRUE;

  for (guint i = 0; i < group->children->len; i++) {
    CsxNode *child = prune (self, group->children->pdata[i], taken);
    is_same &= child == group->children->pdata[i];
    if (child)
      csx_group_add (copy, child);
  }
  if (copy->children->len == 0)
    return NULL;
  if (is_same)
    return CSX_NODE (group);

  /* Whether what is left still encloses anything is for sewing to find. */
  copy->solid = copy->is_void = FALSE;
  return adopt (self, g_steal_pointer (&copy), CSX_NODE (group));
}

static CsxNode *
prune_mesh (Pruner *self, CsxMesh *mesh, gboolean taken)
{
  g_autofree gboolean *keep = g_new (gboolean, mesh->n_parts);
  guint32 n_kept = 0;

  for (guint32 i = 0; i < mesh->n_parts; i++) {
    const CsxPruneVerdict verdict = self->func (NULL, mesh->parts[i].name, self->data);
    keep[i] = verdict == CSX_PRUNE_INHERIT ? taken : verdict == CSX_PRUNE_TAKE;
    n_kept += keep[i] != FALSE;
  }
  if (n_kept == 0)
    return NULL;
  return n_kept == mesh->n_parts ? CSX_NODE (mesh)
                                 : adopt (self, csx_mesh_extract (mesh, keep), CSX_NODE (mesh));
}

static void
list_content (const Pruner *self, CsxNode *node, GHashTable *content)
{
  CsxNode *original = g_hash_table_lookup (self->originals, node);

  if (g_hash_table_insert (content, original ? original : node, node) && CSX_IS_GROUP (node))
    for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
      list_content (self, CSX_GROUP (node)->children->pdata[i], content);
}

/* The nodes of a pruned definition, down to its instances, by their originals. */
static GHashTable *
get_content (Pruner *self, CsxNode *definition)
{
  GHashTable *content = g_hash_table_lookup (self->contents, definition);

  if (!content) {
    g_hash_table_insert (self->contents, definition, content = g_hash_table_new (NULL, NULL));
    list_content (self, definition, content);
  }
  return content;
}

static void
carry_override (Pruner *self, const CsxOverride *override, CsxInstance *copy)
{
  g_autofree CsxNode **path = g_new (CsxNode *, override->n_nodes);
  CsxNode *within = copy->definition;

  for (guint32 i = 0; i < override->n_nodes; i++) {
    path[i] = within ? g_hash_table_lookup (get_content (self, within), override->path[i]) : NULL;
    if (!path[i])
      return;
    within = CSX_IS_INSTANCE (path[i]) ? CSX_INSTANCE (path[i])->definition : NULL;
  }
  csx_instance_override_material (copy, path, override->n_nodes, override->material);
}

static CsxNode *
prune_instance (Pruner *self, CsxInstance *instance, gboolean taken)
{
  CsxNode *definition = prune (self, instance->definition, taken);

  if (!definition)
    return NULL;
  if (definition == instance->definition)
    return CSX_NODE (instance);

  CsxInstance *copy = csx_instance_new (definition, &instance->transform);
  csx_node_copy_style (CSX_NODE (copy), CSX_NODE (instance));
  csx_array_foreach (override, &instance->overrides)
    carry_override (self, override, copy);
  return adopt (self, copy, CSX_NODE (instance));
}

/* The result is the original's or the pruner's. */
static CsxNode *
prune (Pruner *self, CsxNode *node, gboolean taken)
{
  const CsxPruneVerdict verdict = self->func (node, node->name, self->data);
  gpointer result;

  if (verdict == CSX_PRUNE_DROP)
    return NULL;
  taken = taken || verdict == CSX_PRUNE_TAKE;
  if (g_hash_table_lookup_extended (self->results[taken], node, NULL, &result))
    return result;

  if (CSX_IS_GROUP (node))
    result = prune_group (self, CSX_GROUP (node), taken);
  else if (CSX_IS_INSTANCE (node))
    result = prune_instance (self, CSX_INSTANCE (node), taken);
  else if (CSX_IS_MESH (node))
    result = prune_mesh (self, CSX_MESH (node), taken);
  else
    return taken ? node : NULL;
  g_hash_table_insert (self->results[taken], node, result);
  return result;
}

CsxNode *
csx_node_prune (CsxNode *node, gboolean taken, CsxPruneFunc func, gpointer data)
{
  g_autoptr (GHashTable) untaken_results = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) taken_results = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) originals = g_hash_table_new_full (NULL, NULL, g_object_unref, NULL);
  g_autoptr (GHashTable) contents =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_hash_table_unref);
  Pruner self = { func, data, { untaken_results, taken_results }, originals, contents };
  CsxNode *result = prune (&self, node, taken);

  return result ? g_object_ref (result) : NULL;
}
