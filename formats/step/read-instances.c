/* Where one shape is placed in another: by a relationship, or by a mapped item. */

#include "io/caps.h"
#include "step/reader.h"

CsxNode *
csx_step_add_instance (CsxStepReader *self, CsxGroup *parent, CsxStepId id, CsxNode *definition,
                       const CsxTransform *transform)
{
  const double size = csx_vec3_length (transform->x) + csx_vec3_length (transform->origin);

  if (!(size <= CSX_MAX_REACH && isnormal (csx_transform_determinant (transform))))
    csx_step_fail (self->parser, id, "is placed too far away, or scaled too far");
  if (!csx_step_report (self, CSX_NOTE_LOST) || !definition)
    return NULL;

  CsxNode *instance = CSX_NODE (csx_instance_new (definition, transform));
  instance->entity = id ? csx_step_number (self->parser, id) : 0;
  csx_group_add (parent, instance);
  g_ptr_array_add (self->made, instance);
  g_hash_table_insert (self->nodes, CSX_STEP_KEY (id), instance);
  return instance;
}

static CsxTransform
read_frame (CsxStepReader *self, CsxStepId id, const CsxStepUnits *units)
{
  self->worker.units = units;
  return csx_step_frame (&self->worker, id);
}

/* Takes the one frame to the other. */
static CsxTransform
bring_together (const CsxTransform *from, const CsxTransform *to)
{
  CsxTransform result = { 0 };

  csx_transform_invert (from, &result);
  csx_transform_compose (to, &result, &result);
  return result;
}

CsxNode *
csx_step_add_mapped_item (CsxStepReader *self, CsxGroup *parent, CsxStepId id,
                          const CsxStepUnits *units)
{
  CsxStepRecord record = csx_step_open_item (self->parser, id, NULL);
  const CsxStepId map = csx_step_ref (&record), target = csx_step_ref (&record);

  if (csx_step_type (self->parser, map) != CSX_STEP_MAP)
    csx_step_fail_type (self->parser, map, "a representation map");
  record = csx_step_open (self->parser, map, NULL);

  const CsxStepId origin = csx_step_ref (&record), shape = csx_step_ref (&record);
  if (!csx_step_report (self, CSX_NOTE_LOST) ||
      csx_step_type (self->parser, shape) == CSX_STEP_AUXILIARY_SHAPE)
    return NULL;

  CsxNode *definition = csx_step_get_definition (self, shape);
  const CsxTransform from = read_frame (self, origin, csx_step_get_shape (self, shape)->units);
  const CsxTransform to = read_frame (self, target, units);
  const CsxTransform transform = bring_together (&from, &to);
  CsxNode *instance = csx_step_add_instance (self, parent, id, definition, &transform);
  if (!instance)
    return NULL;

  const CsxStepStyle style = csx_step_get_style (&self->worker, id, (CsxStepStyle){ 0 });
  instance->name = csx_step_item_name (&self->worker, id);
  instance->hidden = style.hidden;
  instance->level = style.level;
  if (style.surface)
    csx_instance_override_material (CSX_INSTANCE (instance), NULL, 0, style.surface);
  return instance;
}

static int
compare_ids (const void *a, const void *b)
{
  return CSX_COMPARE (*(const CsxStepId *) a, *(const CsxStepId *) b);
}

static gboolean
has_placement (const CsxStepShape *shape, CsxStepId id)
{
  const guint32 index = csx_array_lower_bound (&shape->placements, &id, compare_ids);

  return index < shape->placements.len && shape->placements.at[index] == id;
}

CsxTransform
csx_step_get_placing (CsxStepReader *self, CsxStepId relationship, CsxStepId pair[2])
{
  const CsxStepType type = csx_step_type (self->parser, relationship);
  CsxTransform result;

  csx_transform_init_identity (&result);
  if (!csx_step_is_relationship (type))
    csx_step_fail_type (self->parser, relationship, "a relationship of shapes");

  CsxStepRecord record = csx_step_open_pair (self, relationship, pair);
  if (type == CSX_STEP_RELATIONSHIP || self->parser->failure)
    return result;

  const CsxStepShape *first = csx_step_get_shape (self, pair[0]);
  const CsxStepShape *second = csx_step_get_shape (self, pair[1]);
  csx_step_enter (&record, NULL);

  const CsxStepId transformation = csx_step_ref (&record);
  if (csx_step_type (self->parser, transformation) != CSX_STEP_ITEM_TRANSFORMATION)
    return read_frame (self, transformation, second->units);
  record = csx_step_open (self->parser, transformation, NULL);
  csx_step_skip (&record, 2);

  CsxStepId a = csx_step_ref (&record), b = csx_step_ref (&record);
  if (!(has_placement (first, a) && has_placement (second, b)) && has_placement (first, b) &&
      has_placement (second, a))
    CSX_SWAP (a, b);

  const CsxTransform from = read_frame (self, a, first->units);
  const CsxTransform to = read_frame (self, b, second->units);
  return bring_together (&from, &to);
}

static void
read_shape (CsxStepReader *self, CsxStepId id, CsxStepShape *shape)
{
  const CsxStepType type = csx_step_type (self->parser, id);
  guint32 n_kept = 0;

  if (type != CSX_STEP_SHAPE && type != CSX_STEP_REPRESENTATION)
    csx_step_fail_type (self->parser, id, "a shape");

  CsxStepRecord record = csx_step_open (self->parser, id, "REPRESENTATION");
  csx_step_skip (&record, 1);
  csx_step_gather_refs (&record, &shape->items, self->losses);

  const CsxStepId context = self->parser->failure ? 0 : csx_step_optional_ref (&record);
  csx_step_report (self, CSX_NOTE_LOST);
  shape->units = csx_step_get_units (self, context);
  csx_array_foreach (item, &shape->items) {
    const CsxStepType kind = csx_step_type (self->parser, *item);

    if (kind >= CSX_STEP_DIRECTION && kind <= CSX_STEP_OPERATOR)
      csx_array_push (&shape->placements, *item);
    else
      shape->items.at[n_kept++] = *item;
  }
  shape->items.len = n_kept;
  csx_array_sort (&shape->placements, compare_ids);
}

CsxStepShape *
csx_step_get_shape (CsxStepReader *self, CsxStepId representation)
{
  CsxStepShape *shape = g_hash_table_lookup (self->shapes, CSX_STEP_KEY (representation));

  if (!shape) {
    shape = g_new0 (CsxStepShape, 1);
    g_hash_table_insert (self->shapes, CSX_STEP_KEY (representation), shape);
    read_shape (self, representation, shape);
  }
  return shape;
}
