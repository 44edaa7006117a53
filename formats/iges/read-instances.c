/* What places a node: the matrix of a group, instances of subfigures and of solids, assemblies. */

#include "iges/reader.h"

#include <csx/csx.h>

CsxNode *
csx_iges_make_instance (CsxNode *definition, const CsxTransform *placement, GError **error)
{
  CsxTransform inverse;

  if (!csx_transform_invert (placement, &inverse) || !csx_vec3_is_finite (placement->origin))
    return csx_iges_invalid (error, "its placement is flat or not finite");
  return CSX_NODE (csx_instance_new (definition, placement));
}

CsxNode *
csx_iges_place_group (CsxIgesReader *self, const CsxIgesEntity *entity, CsxGroup *group,
                      GError **error)
{
  g_autoptr (CsxNode) node = CSX_NODE (group);
  CsxTransform matrix;

  csx_iges_apply_style (self, entity, node);
  if (!csx_iges_get_matrix (self, entity->matrix, &matrix, error))
    return NULL;
  return csx_transform_is_identity (&matrix) ? g_steal_pointer (&node)
                                             : csx_iges_make_instance (node, &matrix, error);
}

/* That of a network has a scale for each axis, and a designator that may serve as its name. */
CSX_IGES_BUILDER (instance)
{
  const gboolean is_network = entity->number == IGES_NETWORK_INSTANCE;
  CsxIgesEntity *subfigure =
      csx_iges_follow (self, entity, 1, is_network ? IGES_NETWORK : IGES_SUBFIGURE, error);
  CsxNode *definition = subfigure ? csx_iges_build (self, subfigure, error) : NULL;
  const double size = csx_iges_record_get (&entity->record, 5, 1);
  CsxTransform matrix, scale, placement;

  if (!definition || !csx_iges_get_matrix (self, entity->matrix, &matrix, error))
    return NULL;
  csx_transform_init_scale (&scale, size,
                            is_network ? csx_iges_record_get (&entity->record, 6, size) : size,
                            is_network ? csx_iges_record_get (&entity->record, 7, size) : size);
  csx_transform_compose (&matrix, &scale, &placement);
  placement.origin = csx_vec3_add (placement.origin, csx_iges_vec3 (entity, 2));

  CsxNode *instance = csx_iges_make_instance (definition, &placement, error);
  if (!instance)
    return NULL;
  csx_iges_apply_style (self, entity, instance);
  if (is_network && !instance->name)
    csx_node_set_name (instance, csx_iges_record_get_string (&entity->record, 9));
  return instance;
}

/* An instance of the solid that parameter @index leads to, under the matrix at a pointer. */
static CsxNode *
place_solid (CsxIgesReader *self, const CsxIgesEntity *from, gsize index, int matrix_pointer,
             GError **error)
{
  CsxIgesEntity *solid = csx_iges_follow (self, from, index, 0, error);
  if (solid && solid->type->role != CSX_IGES_NODE)
    return csx_iges_invalid (
        error, "parameter %zu points to an entity of type %d, not to a solid with faces", index,
        solid->number);

  CsxNode *definition = solid ? csx_iges_build (self, solid, error) : NULL;
  CsxTransform matrix;
  if (!definition || !csx_iges_get_matrix (self, matrix_pointer, &matrix, error))
    return NULL;
  return csx_iges_make_instance (definition, &matrix, error);
}

CSX_IGES_BUILDER (solid_instance)
{
  CsxNode *instance = place_solid (self, entity, 1, entity->matrix, error);

  if (instance)
    csx_iges_apply_style (self, entity, instance);
  return instance;
}

/* The record lists all items, and then a matrix for each. */
CSX_IGES_BUILDER (assembly)
{
  const gsize count = csx_iges_count (entity, 1);
  CsxGroup *group = csx_group_new ();

  for (gsize at = 2; at < 2 + count && !self->fatal; at++) {
    g_autoptr (GError) failure = NULL;
    g_autoptr (CsxNode) item =
        place_solid (self, entity, at, csx_iges_int (entity, at + count), &failure);

    if (item)
      csx_group_add (group, item);
    else
      csx_iges_note (self, CSX_NOTE_LOST, entity, "an item is missing: %s", failure->message);
  }
  return csx_iges_place_group (self, entity, group, error);
}
