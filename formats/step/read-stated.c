/* The volume, area and centre that the sender measured, which the model keeps for checking. */

#include "model/stated.h"
#include "step/reader.h"

/* Exporters write blanks or underscores, in either case. */
static gboolean
is_named (CsxStepRecord *record, const char *const *names)
{
  g_autofree char *text = csx_step_string (record, NULL);
  g_autofree char *plain = text ? g_ascii_strdown (g_strdelimit (text, "_", ' '), -1) : NULL;

  return plain && g_strv_contains (names, plain);
}

/* An aspect must stand for exactly one body. */
static CsxStepId
find_body (CsxStepReader *self, CsxStepId aspect)
{
  CsxStepId body = 0;
  gboolean is_alone = TRUE;

  csx_step_foreach_link (link, self, CSX_STEP_ITEMS_OF, aspect) {
    is_alone &= !body || body == link->value;
    body = link->value;
  }
  csx_step_foreach_link (link, self, CSX_STEP_SHAPES_OF, aspect) {
    const CsxIndexArray *items = &csx_step_get_shape (self, link->value)->items;

    is_alone &= items->len == 1 && (!body || body == items->at[0]);
    body = items->len ? items->at[0] : body;
  }
  return is_alone && csx_step_is_body (csx_step_type (self->parser, body)) ? body : 0;
}

/* Returns FALSE for a size of 0, with which a sender shows that it has measured nothing. */
static gboolean
read_value (CsxStepReader *self, CsxStepId id, const CsxStepUnits *units, CsxStated *stated)
{
  static const char *const names[] = { "volume measure", "surface area measure",
                                       "wetted area measure", "centre point", NULL };
  const CsxStepType type = csx_step_type (self->parser, id);

  if (type != CSX_STEP_POINT && type != CSX_STEP_MEASURE_ITEM)
    return TRUE;

  CsxStepRecord record = csx_step_open (self->parser, id, "REPRESENTATION_ITEM");
  if (!is_named (&record, names))
    return TRUE;
  if (type == CSX_STEP_POINT) {
    self->worker.units = units;
    stated->centre = csx_step_point (&self->worker, id);
    stated->has_centre = TRUE;
    return TRUE;
  }

  const CsxStepQuantity measure = csx_step_measure (self, id);
  const double value =
      measure.factor / pow (csx_unit_get_millimetres (self->load->model->unit), measure.lengths);
  if (measure.lengths == 2)
    stated->area = value;
  else if (measure.lengths == 3)
    stated->volume = value;
  return value > 0;
}

static void
read_property (CsxStepReader *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open (self->parser, id, NULL);
  const CsxStepId property = csx_step_ref (&record), values = csx_step_ref (&record);
  const CsxStepType type = csx_step_type (self->parser, values);

  if (csx_step_type (self->parser, property) != CSX_STEP_PROPERTY ||
      (type != CSX_STEP_REPRESENTATION && type != CSX_STEP_SHAPE))
    return;
  record = csx_step_open (self->parser, property, NULL);
  if (!is_named (&record, (const char *const[]){ "geometric validation property", NULL }))
    return;

  const CsxStepId subject = csx_step_get_subject (self, csx_step_get_subject (self, property));
  const CsxStepId holder = csx_step_type (self->parser, subject) == CSX_STEP_ASPECT
                               ? find_body (self, subject)
                               : subject;
  CsxStated stated = { .node = holder ? g_hash_table_lookup (self->nodes, CSX_STEP_KEY (holder))
                                      : NULL };
  if (!stated.node || self->parser->failure)
    return;

  const CsxStepShape *shape = csx_step_get_shape (self, values);
  csx_step_spend (self->parser, shape->items.len);
  csx_array_foreach (item, &shape->items)
    if (!read_value (self, *item, shape->units, &stated))
      return;
  /* Creo gives the sums for all the solids of a part as those of its last. */
  if (holder != subject) {
    record = csx_step_open (self->parser, subject, NULL);
    csx_step_skip (&record, 2);
    stated.whole = g_hash_table_lookup (
        self->nodes, CSX_STEP_KEY (csx_step_get_subject (self, csx_step_ref (&record))));
  }
  if (!self->parser->failure)
    csx_model_add_stated (self->load->model, &stated);
}

void
csx_step_read_stated (CsxStepReader *self)
{
  csx_array_foreach (id, &self->landmarks)
    if (csx_step_type (self->parser, *id) == CSX_STEP_PROPERTY_LINK) {
      read_property (self, *id);
      csx_step_report (self, CSX_NOTE_SKIPPED);
    }
}
