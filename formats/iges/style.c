/* Names, colours and levels. */

#include "iges/reader.h"

#define FORM_LEVELS 1
#define FORM_NAME 15
#define BRIGHTEST_PERCENT 101 /* that rounding may give */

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
    CsxVec3 share = csx_iges_vec3 (entity, 1);
    const gboolean is_bright = MAX (share.x, MAX (share.y, share.z)) > BRIGHTEST_PERCENT;
    const double full = is_bright ? G_MAXUINT8 : 100;

    if (is_bright)
      csx_iges_remark (entity, CSX_IGES_BRIGHT_COLOUR);
    share = csx_vec3 (share.x / full, share.y / full, share.z / full);
    entity->object =
        csx_material_new (csx_iges_record_get_string (&entity->record, 4), CLAMP (share.x, 0, 1),
                          CLAMP (share.y, 0, 1), CLAMP (share.z, 0, 1));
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
get_level (const CsxIgesReader *self, CsxIgesEntity *entity)
{
  const CsxIgesEntity *levels = find_property (self, -entity->level, FORM_LEVELS);
  const int level = levels ? csx_iges_int (levels, 2) : entity->level;

  if (levels && csx_iges_int (levels, 1) > 1)
    csx_iges_remark (entity, CSX_IGES_MORE_LEVELS);
  return MAX (level, 0);
}

void
csx_iges_apply_style (CsxIgesReader *self, const CsxIgesEntity *entity, CsxNode *node)
{
  CsxIgesEntity *remarked = csx_iges_find (self, (int) entity->pointer);

  if (!node->name)
    csx_node_set_name (node, get_name_property (self, entity));
  if (!node->name)
    node->name = csx_iges_get_label (self, entity);
  if (!node->material)
    g_set_object (&node->material, get_material (self, entity->colour));
  if (!node->material && entity->colour != 0)
    csx_iges_remark (remarked, CSX_IGES_NO_COLOUR);
  if (!node->level)
    node->level = get_level (self, remarked);
  if (!node->entity)
    node->entity = entity->pointer;
}
