/* Names, colours and levels. */

#include "iges/reader.h"

#define FORM_LEVELS 1
#define FORM_NAME 15

static CsxMaterial *
get_standard_material (CsxIgesReader *self, guint number)
{
  static const char *const names[] = { "black",  "red",     "green", "blue",
                                       "yellow", "magenta", "cyan",  "white" };
  CsxMaterial **material = &self->standard_colours[number - 1];
  const CsxVec3 colour = csx_iges_standard_colour (number);

  if (!*material)
    *material = csx_material_new (names[number - 1], colour.x, colour.y, colour.z);
  return *material;
}

static CsxMaterial *
get_material (CsxIgesReader *self, int colour)
{
  if (colour >= 1 && colour <= CSX_IGES_N_COLOURS)
    return get_standard_material (self, (guint) colour);

  CsxIgesEntity *entity = csx_iges_find (self, ABS (colour));
  if (!entity || entity->number != IGES_COLOUR)
    return NULL;
  if (!entity->object) {
    const CsxVec3 percent = csx_iges_vec3 (entity, 1);
    entity->object = csx_material_new (
        csx_iges_record_get_string (&entity->record, 4), CLAMP (percent.x, 0, 100) / 100,
        CLAMP (percent.y, 0, 100) / 100, CLAMP (percent.z, 0, 100) / 100);
  }
  return entity->object;
}

static const CsxIgesEntity *
find_property (const CsxIgesReader *self, int pointer, int form)
{
  const CsxIgesEntity *entity = csx_iges_find (self, pointer);
  return entity && entity->number == IGES_PROPERTY && entity->form == form ? entity : NULL;
}

/* After an entity's own parameters come two counted lists: associations, and then properties. */
static const char *
get_name_property (const CsxIgesReader *self, const CsxIgesEntity *entity)
{
  const int n_associations = csx_iges_int (entity, entity->n_own + 1);
  if (n_associations < 0)
    return NULL;

  const gsize list = entity->n_own + 2 + (gsize) n_associations;
  const int n_properties = csx_iges_int (entity, list);
  for (gsize i = 1; (gssize) i <= n_properties && list + i < entity->record.values.len; i++) {
    const CsxIgesEntity *name = find_property (self, csx_iges_int (entity, list + i), FORM_NAME);
    if (name)
      return csx_iges_record_get_string (&name->record, 2);
  }
  return NULL;
}

/* Of several levels, the first. */
static int
get_level (const CsxIgesReader *self, const CsxIgesEntity *entity)
{
  const CsxIgesEntity *levels = find_property (self, -entity->level, FORM_LEVELS);
  const int level = levels ? csx_iges_int (levels, 2) : entity->level;

  return MAX (level, 0);
}

void
csx_iges_apply_style (CsxIgesReader *self, const CsxIgesEntity *entity, CsxNode *node)
{
  if (!node->name)
    csx_node_set_name (node, get_name_property (self, entity));
  if (!node->name)
    node->name = csx_iges_get_label (self, entity);
  if (!node->material)
    g_set_object (&node->material, get_material (self, entity->colour));
  if (!node->level)
    node->level = get_level (self, entity);
  if (!node->entity)
    node->entity = entity->pointer;
}
