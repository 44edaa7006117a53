#include "model/instance-private.h"

G_DEFINE_FINAL_TYPE (CsxInstance, csx_instance, CSX_TYPE_NODE)

static void
csx_instance_finalize (GObject *object)
{
  g_clear_object (&CSX_INSTANCE (object)->definition);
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
