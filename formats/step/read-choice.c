/* Spares the leaves that the user's choice of names is going to leave out. A point stands in for
 * each, so that the tree keeps all its names until that choice is made. */

#include "model/instance-private.h"
#include "model/prune.h"
#include "step/reader.h"

typedef struct {
  const CsxOptions *options;
  GHashTable *reached[2]; /* the groups and instances that stay, by whether they are taken whole */
} Choice;

static void
reach (const Choice *self, CsxNode *node, gboolean taken)
{
  const CsxPruneVerdict verdict = csx_options_judge_name (self->options, node->name);

  taken = taken || verdict == CSX_PRUNE_TAKE;
  if (verdict == CSX_PRUNE_DROP || !g_hash_table_add (self->reached[taken], node))
    return;
  if (CSX_IS_INSTANCE (node))
    reach (self, CSX_INSTANCE (node)->definition, taken);
  for (guint i = 0; CSX_IS_GROUP (node) && i < CSX_GROUP (node)->children->len; i++)
    reach (self, CSX_GROUP (node)->children->pdata[i], taken);
}

/* Returns whether the leaf is needed. The parts of a mesh have names of their own. */
static gboolean
settle (CsxStepReader *self, const Choice *choice, const CsxStepLeaf *leaf, CsxNode *nameless)
{
  if (g_hash_table_contains (choice->reached[TRUE], leaf->parent) ||
      csx_step_is_tessellated (csx_step_type (self->parser, leaf->id)))
    return TRUE;

  g_autofree char *name = csx_step_item_name (&self->worker, leaf->id);
  if (csx_options_judge_name (choice->options, name) == CSX_PRUNE_TAKE)
    return TRUE;

  gpointer *slot = &leaf->parent->children->pdata[leaf->index];
  g_object_unref (*slot);
  if (name || self->occurrences.len) {
    *slot = csx_point_new (&(CsxVec3){ 0, 0, 0 });
    CSX_NODE (*slot)->name = g_steal_pointer (&name);
    CSX_NODE (*slot)->entity = csx_step_number (self->parser, leaf->id);
  } else {
    *slot = g_object_ref (nameless);
  }
  return FALSE;
}

void
csx_step_spare_leaves (CsxStepReader *self, CsxGroup *root)
{
  const CsxOptions *options = self->load->job->options;
  if (!options->only && !options->exclude)
    return;

  g_autoptr (GHashTable) partly = g_hash_table_new (NULL, NULL),
                         wholly = g_hash_table_new (NULL, NULL);
  g_autoptr (CsxPoint) nameless = csx_point_new (&(CsxVec3){ 0, 0, 0 });
  const Choice choice = { options, { partly, wholly } };
  guint32 n_kept = 0;

  reach (&choice, CSX_NODE (root), !options->only);
  csx_array_foreach (leaf, &self->leaves)
    if (settle (self, &choice, leaf, CSX_NODE (nameless)))
      self->leaves.at[n_kept++] = *leaf;
  self->leaves.len = n_kept;
}
