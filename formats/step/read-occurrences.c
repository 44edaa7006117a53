/* Styles that hold for one occurrence of a part. Each becomes an override on the outermost instance
 * of its path, so that it reaches no other occurrence. */

#include "model/instance-private.h"
#include "step/reader.h"

/* A search among the nodes of a part, as so many bytes of parsing for each. */
#define COST_OF_VISIT 1

static void
extend_path (CsxStepReader *self, CsxStepId id, GPtrArray *path)
{
  const CsxStepType type = csx_step_type (self->parser, id);

  if (type == CSX_STEP_HIGHER_USAGE) {
    CsxStepRecord record = csx_step_open (self->parser, id, NULL);

    csx_step_skip_inherited (&record, 6);
    for (guint i = 0; i < 2; i++) {
      if (csx_step_descend (&self->worker, id))
        extend_path (self, csx_step_ref (&record), path);
      self->worker.depth--;
    }
  } else if (type == CSX_STEP_USAGE || type == CSX_STEP_MAPPED_ITEM ||
             csx_step_is_relationship (type)) {
    CsxNode *node = g_hash_table_lookup (self->nodes, CSX_STEP_KEY (id));

    if (node && CSX_IS_INSTANCE (node))
      g_ptr_array_add (path, node);
  }
}

/* The node with a number, or else @wanted itself, among those that lie in no further instance. */
static CsxNode *
find_in_part (CsxStepReader *self, CsxNode *node, const CsxNode *wanted, guint entity)
{
  if (wanted ? node == wanted : node->entity == entity)
    return node;
  if (!CSX_IS_GROUP (node))
    return NULL;

  const GPtrArray *children = CSX_GROUP (node)->children;
  CsxNode *found = NULL;
  if (csx_step_spend (self->parser, COST_OF_VISIT * children->len))
    for (guint i = 0; i < children->len && !found; i++)
      found = find_in_part (self, children->pdata[i], wanted, entity);
  return found;
}

static gboolean
leads_down (CsxStepReader *self, const GPtrArray *path)
{
  for (guint i = 1; i < path->len; i++)
    if (!find_in_part (self, CSX_INSTANCE (path->pdata[i - 1])->definition, path->pdata[i], 0))
      return FALSE;
  return TRUE;
}

/* Returns whether the path leads to the target. */
static gboolean
resolve (CsxStepReader *self, const CsxStepOccurrence *occurrence, GPtrArray *path)
{
  csx_array_foreach (id, &occurrence->path)
    extend_path (self, *id, path);
  if (path->len == 0)
    return FALSE;
  if (!leads_down (self, path)) {
    for (guint i = 0; i < path->len / 2; i++)
      CSX_SWAP (path->pdata[i], path->pdata[path->len - 1 - i]);
    if (!leads_down (self, path))
      return FALSE;
  }

  const CsxInstance *last = path->pdata[path->len - 1];
  CsxNode *known = g_hash_table_lookup (self->nodes, CSX_STEP_KEY (occurrence->target));
  if (csx_step_type (self->parser, occurrence->target) == CSX_STEP_SHAPE ||
      known == &last->parent_instance)
    return TRUE;

  CsxNode *target = find_in_part (self, last->definition, known,
                                  csx_step_number (self->parser, occurrence->target));
  if (target)
    g_ptr_array_add (path, target);
  return target != NULL;
}

static void
apply (CsxStepReader *self, const CsxStepOccurrence *occurrence)
{
  CsxMaterial *material =
      occurrence->style.surface ? occurrence->style.surface : occurrence->style.curve;
  g_autoptr (GPtrArray) path = g_ptr_array_new ();

  if (!material && !occurrence->style.hidden)
    return;
  if (!resolve (self, occurrence, path)) {
    csx_step_fail (self->parser, occurrence->styled_item, "styles an occurrence that is not shown");
    return;
  }

  CsxNode *last = path->pdata[path->len - 1];
  if (occurrence->style.surface || (material && CSX_IS_WIRE (last)))
    csx_instance_override_material (path->pdata[0], (CsxNode **) path->pdata + 1, path->len - 1,
                                    material);
  if (occurrence->style.hidden && path->len == 1)
    last->hidden = TRUE;
  else if (occurrence->style.hidden)
    csx_step_fail (self->parser, occurrence->styled_item,
                   "hides something in only one occurrence of a part; it stays visible");
}

void
csx_step_style_occurrences (CsxStepReader *self)
{
  csx_array_foreach (occurrence, &self->occurrences) {
    apply (self, occurrence);
    csx_step_report (self, CSX_NOTE_SKIPPED);
  }
}
