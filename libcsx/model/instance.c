#include "model/instance-private.h"

G_DEFINE_FINAL_TYPE (CsxInstance, csx_instance, CSX_TYPE_NODE)

static void
csx_instance_finalize (GObject *object)
{
  CsxInstance *self = CSX_INSTANCE (object);

  csx_array_foreach (override, &self->overrides) {
    for (guint32 i = 0; i < override->n_nodes; i++)
      g_object_unref (override->path[i]);
    g_free (override->path);
    g_object_unref (override->material);
  }
  csx_array_clear (&self->overrides);
  g_clear_object (&self->definition);
  G_OBJECT_CLASS (csx_instance_parent_class)->finalize (object);
}

static void
csx_instance_class_init (CsxInstanceClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_instance_finalize;
}

static void
csx_instance_init (CsxInstance *self)
{
}

/**
 * csx_instance_new:
 * @definition: the node to show, which any number of instances may share
 * @transform: from the definition's coordinates to those around the instance
 *
 * A definition is stored and tessellated once, however many instances it has.
 *
 * Returns: (transfer full): an instance
 */
CsxInstance *
csx_instance_new (CsxNode *definition, const CsxTransform *transform)
{
  g_return_val_if_fail (CSX_IS_NODE (definition) && transform != NULL, NULL);

  CsxInstance *self = g_object_new (CSX_TYPE_INSTANCE, NULL);
  self->definition = g_object_ref (definition);
  self->transform = *transform;
  return self;
}

/**
 * csx_instance_get_definition:
 * @self: an instance
 *
 * Returns: (transfer none): the node that it shows
 */
CsxNode *
csx_instance_get_definition (CsxInstance *self)
{
  g_return_val_if_fail (CSX_IS_INSTANCE (self), NULL);

  return self->definition;
}

/**
 * csx_instance_get_transform:
 * @self: an instance
 *
 * Returns: (transfer none): where it puts its definition
 */
const CsxTransform *
csx_instance_get_transform (CsxInstance *self)
{
  g_return_val_if_fail (CSX_IS_INSTANCE (self), NULL);

  return &self->transform;
}

/**
 * csx_instance_override_material:
 * @self: an instance
 * @path: (array length=n_nodes) (nullable): each instance on the way down from the definition, and
 *   last the node to colour; empty for all of the definition
 * @n_nodes: the length of @path
 * @material: the material
 *
 * Colours something that this instance shows, and no other occurrence of it. Unlike a node's own
 * material, which those below it merely inherit, an override beats theirs. It also beats the
 * overrides of the instances below.
 */
void
csx_instance_override_material (CsxInstance *self, CsxNode *const *path, gsize n_nodes,
                                CsxMaterial *material)
{
  g_return_if_fail (CSX_IS_INSTANCE (self) && (path || n_nodes == 0) && CSX_IS_MATERIAL (material));

  const CsxOverride override = { g_object_ref (material), g_new (CsxNode *, n_nodes),
                                 (guint32) n_nodes };
  for (gsize i = 0; i < n_nodes; i++)
    override.path[i] = g_object_ref (path[i]);
  csx_array_push (&self->overrides, override);
}

/**
 * csx_instance_get_n_overrides:
 * @self: an instance
 *
 * Returns: how often csx_instance_override_material() was applied to it
 */
guint
csx_instance_get_n_overrides (CsxInstance *self)
{
  g_return_val_if_fail (CSX_IS_INSTANCE (self), 0);

  return self->overrides.len;
}

/**
 * csx_instance_get_override:
 * @self: an instance
 * @index: counted from 0
 * @material: (out) (transfer none): the material that it gives
 * @n_nodes: (out): the length of the path
 *
 * Returns: (array length=n_nodes) (transfer none) (nullable): the path to what gets the material
 */
CsxNode *const *
csx_instance_get_override (CsxInstance *self, guint index, CsxMaterial **material, gsize *n_nodes)
{
  g_return_val_if_fail (CSX_IS_INSTANCE (self) && index < self->overrides.len, NULL);
  g_return_val_if_fail (material != NULL && n_nodes != NULL, NULL);

  *material = self->overrides.at[index].material;
  *n_nodes = self->overrides.at[index].n_nodes;
  return self->overrides.at[index].path;
}
