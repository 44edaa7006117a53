/* Some programs write each face of an unsewn model as a product of its own. Faces of different
 * parts are never sewn, so such products become plain groups in the one that holds them. */

#include "model/instance-private.h"
#include "step/reader.h"

/* Whether a node is a single face, which is declared to be of no solid. */
static gboolean
is_loose_face (CsxNode *node)
{
  while (CSX_IS_GROUP (node) && !CSX_GROUP (node)->solid && CSX_GROUP (node)->children->len == 1)
    node = CSX_GROUP (node)->children->pdata[0];
  return CSX_IS_FACE (node);
}

/* Whether a node is an instance of a loose face that adds nothing to it. */
static gboolean
is_mere_wrapper (CsxNode *node, GHashTable *repeated)
{
  if (!CSX_IS_INSTANCE (node))
    return FALSE;

  const CsxInstance *instance = CSX_INSTANCE (node);
  return !node->material && !node->hidden && !node->level &&
         csx_transform_is_identity (&instance->transform) &&
         !g_hash_table_contains (repeated, instance->definition) &&
         CSX_IS_GROUP (instance->definition) && is_loose_face (instance->definition);
}

static void
unwrap_children (CsxGroup *self, GHashTable *repeated)
{
  guint count = 0;

  for (guint i = 0; i < self->children->len; i++)
    count += is_mere_wrapper (self->children->pdata[i], repeated) ? 1 : 0;
  for (guint i = 0; count > 1 && i < self->children->len; i++) {
    if (!is_mere_wrapper (self->children->pdata[i], repeated))
      continue;

    g_autoptr (CsxInstance) wrapper = self->children->pdata[i];
    CsxGroup *face = CSX_GROUP (wrapper->definition);
    self->children->pdata[i] = g_object_ref (face);
    self->resolution = MAX (self->resolution, face->resolution);
    face->resolution = 0;
  }
}

void
csx_step_gather_loose_faces (CsxStepReader *self)
{
  g_autoptr (GHashTable) placed = g_hash_table_new (NULL, NULL),
                         repeated = g_hash_table_new (NULL, NULL);

  /* The style of an occurrence names the instances that lead to it. */
  if (self->occurrences.len > 0)
    return;
  for (guint i = 0; i < self->made->len; i++) {
    CsxNode *node = self->made->pdata[i];

    if (CSX_IS_INSTANCE (node) && !g_hash_table_add (placed, CSX_INSTANCE (node)->definition))
      g_hash_table_add (repeated, CSX_INSTANCE (node)->definition);
  }
  for (guint i = 0; i < self->made->len; i++)
    if (CSX_IS_GROUP (self->made->pdata[i]))
      unwrap_children (self->made->pdata[i], repeated);
}
