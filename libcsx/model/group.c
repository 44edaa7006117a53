#include "model/group-private.h"

#include "model/face-private.h"

G_DEFINE_FINAL_TYPE (CsxGroup, csx_group, CSX_TYPE_NODE)

static void
csx_group_finalize (GObject *object)
{
  g_ptr_array_unref (CSX_GROUP (object)->children);
  G_OBJECT_CLASS (csx_group_parent_class)->finalize (object);
}

static void
csx_group_class_init (CsxGroupClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_group_finalize;
}

static void
csx_group_init (CsxGroup *self)
{
  self->children = g_ptr_array_new_with_free_func (g_object_unref);
}

/**
 * csx_group_new:
 *
 * Returns: (transfer full): an empty group
 */
CsxGroup *
csx_group_new (void)
{
  return g_object_new (CSX_TYPE_GROUP, NULL);
}

CsxGroup *
csx_group_new_like (const CsxGroup *other)
{
  CsxGroup *self = csx_group_new ();

  csx_node_copy_style (CSX_NODE (self), &other->parent_instance);
  self->solid = other->solid;
  self->is_void = other->is_void;
  self->unit = other->unit;
  self->resolution = other->resolution;
  return self;
}

/**
 * csx_group_add:
 * @self: a group
 * @child: a node that does not itself contain @self
 *
 * Appends a child, and takes a reference to it.
 */
void
csx_group_add (CsxGroup *self, CsxNode *child)
{
  g_return_if_fail (CSX_IS_GROUP (self) && CSX_IS_NODE (child) && child != CSX_NODE (self));

  g_ptr_array_add (self->children, g_object_ref (child));
}

/**
 * csx_group_remove:
 * @self: a group
 * @index: counted from 0
 *
 * Removes that child. The others keep their order.
 */
void
csx_group_remove (CsxGroup *self, guint index)
{
  g_return_if_fail (CSX_IS_GROUP (self) && index < self->children->len);

  g_ptr_array_remove_index (self->children, index);
}

/**
 * csx_group_get_n_children:
 * @self: a group
 *
 * Returns: the number of its children
 */
guint
csx_group_get_n_children (CsxGroup *self)
{
  g_return_val_if_fail (CSX_IS_GROUP (self), 0);

  return self->children->len;
}

/**
 * csx_group_get_child:
 * @self: a group
 * @index: counted from 0
 *
 * Returns: (transfer none): that child
 */
CsxNode *
csx_group_get_child (CsxGroup *self, guint index)
{
  g_return_val_if_fail (CSX_IS_GROUP (self) && index < self->children->len, NULL);

  return self->children->pdata[index];
}

/**
 * csx_group_get_solid:
 * @self: a group
 *
 * Returns: whether its faces are declared to enclose a volume
 */
gboolean
csx_group_get_solid (CsxGroup *self)
{
  g_return_val_if_fail (CSX_IS_GROUP (self), FALSE);

  return self->solid;
}

/**
 * csx_group_set_solid:
 * @self: a group
 * @solid: whether its faces enclose a volume
 *
 * Declares the group to be a solid, or a closed shell of one.
 */
void
csx_group_set_solid (CsxGroup *self, gboolean solid)
{
  g_return_if_fail (CSX_IS_GROUP (self));

  self->solid = solid != FALSE;
}

/**
 * csx_group_get_void:
 * @self: a group
 *
 * Returns: whether its faces are declared to enclose a hollow in the solid around it
 */
gboolean
csx_group_get_void (CsxGroup *self)
{
  g_return_val_if_fail (CSX_IS_GROUP (self), FALSE);

  return self->is_void;
}

/**
 * csx_group_set_void:
 * @self: a group within a solid group
 * @is_void: whether its faces enclose a hollow in that solid
 *
 * Declares the group to be a void. Its faces should look into the hollow.
 */
void
csx_group_set_void (CsxGroup *self, gboolean is_void)
{
  g_return_if_fail (CSX_IS_GROUP (self));

  self->is_void = is_void != FALSE;
}

/**
 * csx_group_get_source_unit:
 * @self: a group
 *
 * The parts of an assembly may each be drawn in another unit. Reading converts all their lengths to
 * the model's.
 *
 * Returns: the unit that the file has this part in, or %CSX_UNIT_NONE if that is the model's
 */
CsxUnit
csx_group_get_source_unit (CsxGroup *self)
{
  g_return_val_if_fail (CSX_IS_GROUP (self), CSX_UNIT_NONE);

  return self->unit;
}

gboolean
csx_group_has_unpaired_edge (CsxGroup *self)
{
  g_autoptr (GHashTable) unpaired = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < csx_group_get_n_children (self); i++) {
    const CsxFace *face = CSX_FACE (csx_group_get_child (self, i));

    for (guint k = 0; k < face->n_trims; k++) {
      gpointer edge = GUINT_TO_POINTER (face->trims[k].edge);

      if (edge && !g_hash_table_remove (unpaired, edge))
        g_hash_table_add (unpaired, edge);
    }
  }
  return g_hash_table_size (unpaired) > 0;
}
