#include "model/node-private.h"

#include <string.h>

G_DEFINE_ABSTRACT_TYPE (CsxNode, csx_node, G_TYPE_OBJECT)

static void
csx_node_finalize (GObject *object)
{
  CsxNode *self = CSX_NODE (object);

  g_free (self->name);
  g_clear_object (&self->material);
  G_OBJECT_CLASS (csx_node_parent_class)->finalize (object);
}

static void
csx_node_class_init (CsxNodeClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_node_finalize;
}

static void
csx_node_init (CsxNode *self)
{
}

/**
 * csx_node_get_name:
 * @self: a node
 *
 * Returns: (nullable): its name
 */
const char *
csx_node_get_name (CsxNode *self)
{
  g_return_val_if_fail (CSX_IS_NODE (self), NULL);

  return self->name;
}

/**
 * csx_node_set_name:
 * @self: a node
 * @name: (nullable): a name, which need not be unique; an empty one counts as none
 *
 * Names it.
 */
void
csx_node_set_name (CsxNode *self, const char *name)
{
  g_return_if_fail (CSX_IS_NODE (self));

  char *copy = name && *name ? g_utf8_make_valid (name, -1) : NULL;
  g_free (self->name);
  self->name = copy;
}

/**
 * csx_node_get_material:
 * @self: a node
 *
 * Returns: (nullable) (transfer none): its own material, or %NULL if it inherits one
 */
CsxMaterial *
csx_node_get_material (CsxNode *self)
{
  g_return_val_if_fail (CSX_IS_NODE (self), NULL);

  return self->material;
}

/**
 * csx_node_set_material:
 * @self: a node
 * @material: (nullable): a material
 *
 * Sets the material of the node, and of all below it that have none of their own.
 */
void
csx_node_set_material (CsxNode *self, CsxMaterial *material)
{
  g_return_if_fail (CSX_IS_NODE (self) && (!material || CSX_IS_MATERIAL (material)));

  g_set_object (&self->material, material);
}

/**
 * csx_node_get_hidden:
 * @self: a node
 *
 * Returns: whether the node itself is marked as hidden
 */
gboolean
csx_node_get_hidden (CsxNode *self)
{
  g_return_val_if_fail (CSX_IS_NODE (self), FALSE);

  return self->hidden;
}

/**
 * csx_node_set_hidden:
 * @self: a node
 * @hidden: whether to hide it, and all below it
 *
 * Hidden nodes are kept in exact formats, and left out of meshes.
 */
void
csx_node_set_hidden (CsxNode *self, gboolean hidden)
{
  g_return_if_fail (CSX_IS_NODE (self));

  self->hidden = hidden != FALSE;
}

/**
 * csx_node_get_level:
 * @self: a node
 *
 * Returns: the number of its level (layer), or 0
 */
int
csx_node_get_level (CsxNode *self)
{
  g_return_val_if_fail (CSX_IS_NODE (self), 0);

  return self->level;
}

/**
 * csx_node_set_level:
 * @self: a node
 * @level: the number of a level (layer), or 0 for none
 *
 * Puts it on a level.
 */
void
csx_node_set_level (CsxNode *self, int level)
{
  g_return_if_fail (CSX_IS_NODE (self) && level >= 0);

  self->level = level;
}

/**
 * csx_node_describe:
 * @self: a node
 *
 * Returns: (transfer full): words for a message, such as `face "lid" (entity 123)`
 */
char *
csx_node_describe (CsxNode *self)
{
  g_return_val_if_fail (CSX_IS_NODE (self), NULL);

  GString *text = g_string_ascii_down (g_string_new (G_OBJECT_TYPE_NAME (self) + strlen ("Csx")));
  if (self->name)
    g_string_append_printf (text, " \"%s\"", self->name);
  if (self->entity)
    g_string_append_printf (text, " (entity %u)", self->entity);
  return g_string_free (text, FALSE);
}

void
csx_node_copy_style (CsxNode *to, const CsxNode *from)
{
  csx_node_set_name (to, from->name);
  g_set_object (&to->material, from->material);
  to->hidden = from->hidden;
  to->level = from->level;
  to->entity = from->entity;
}
