#include "model/group-private.h"
#include "model/model-private.h"
#include "model/overrides.h"

G_DEFINE_FINAL_TYPE (CsxModel, csx_model, G_TYPE_OBJECT)

static void
csx_model_finalize (GObject *object)
{
  CsxModel *self = CSX_MODEL (object);

  g_clear_pointer (&self->breps, g_hash_table_unref);
  g_mutex_clear (&self->lock);
  g_object_unref (self->root);
  g_clear_pointer (&CSX_MODEL (object)->stated, g_array_unref);
  G_OBJECT_CLASS (csx_model_parent_class)->finalize (object);
}

static void
csx_model_class_init (CsxModelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_model_finalize;
}

static void
csx_model_init (CsxModel *self)
{
  self->root = csx_group_new ();
  g_mutex_init (&self->lock);
}

/**
 * csx_model_new:
 * @unit: the unit of all its lengths
 *
 * Returns: (transfer full): an empty model
 */
CsxModel *
csx_model_new (CsxUnit unit)
{
  CsxModel *self = g_object_new (CSX_TYPE_MODEL, NULL);

  self->unit = unit;
  return self;
}

CsxModel *
csx_model_new_like (const CsxModel *other)
{
  CsxModel *self = csx_model_new (other->unit);

  self->resolution = other->resolution;
  csx_node_copy_style (CSX_NODE (self->root), CSX_NODE (other->root));
  return self;
}

/**
 * csx_model_get_root:
 * @self: a model
 *
 * Returns: (transfer none): the group that holds everything
 */
CsxGroup *
csx_model_get_root (CsxModel *self)
{
  g_return_val_if_fail (CSX_IS_MODEL (self), NULL);

  return self->root;
}

/**
 * csx_model_get_unit:
 * @self: a model
 *
 * Returns: the unit of all its lengths
 */
CsxUnit
csx_model_get_unit (CsxModel *self)
{
  g_return_val_if_fail (CSX_IS_MODEL (self), CSX_UNIT_NONE);

  return self->unit;
}

/**
 * csx_model_get_format:
 * @self: a model
 *
 * Returns: (nullable): the name of the format that it was read from
 */
const char *
csx_model_get_format (CsxModel *self)
{
  g_return_val_if_fail (CSX_IS_MODEL (self), NULL);

  return self->format;
}

static gboolean
walk (CsxNode *node, const CsxLeaf *above, CsxRecolouring colours, CsxLeafFunc func,
      gpointer user_data)
{
  colours = csx_recolouring_at (colours, node);

  CsxLeaf here = { .node = node,
                   .transform = above->transform,
                   .material = colours.material ? colours.material
                               : node->material ? node->material
                                                : above->material,
                   .name = node->name ? node->name : above->name,
                   .hidden = node->hidden || above->hidden };

  if (CSX_IS_INSTANCE (node)) {
    const CsxInstance *instance = CSX_INSTANCE (node);
    csx_auto_array CsxPendingOverrides pending = { 0 };

    csx_transform_compose (&above->transform, &instance->transform, &here.transform);
    return walk (instance->definition, &here, csx_recolouring_within (colours, instance, &pending),
                 func, user_data);
  }
  if (!CSX_IS_GROUP (node))
    return func (&here, user_data);

  const GPtrArray *children = CSX_GROUP (node)->children;
  for (guint i = 0; i < children->len; i++)
    if (!walk (children->pdata[i], &here, colours, func, user_data))
      return FALSE;
  return TRUE;
}

gboolean
csx_node_walk (CsxNode *node, CsxLeafFunc func, gpointer user_data)
{
  CsxLeaf top = { 0 };

  csx_transform_init_identity (&top.transform);
  return walk (node, &top, (CsxRecolouring){ 0 }, func, user_data);
}

/**
 * csx_model_walk:
 * @self: a model
 * @func: (scope call): called for each leaf
 * @user_data: passed to @func
 *
 * Visits every face, wire, point and mesh in order, hidden ones too, and once for each instance
 * that shows it.
 *
 * Returns: %FALSE if @func stopped the walk
 */
gboolean
csx_model_walk (CsxModel *self, CsxLeafFunc func, gpointer user_data)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && func != NULL, FALSE);

  return csx_node_walk (CSX_NODE (self->root), func, user_data);
}
