/* Units belong to each context, and one file may mix them. They go by their factors, not their
 * names. The model takes the unit of the first shape that is read. */

#include "step/reader.h"

/* Files round the degree, and some the inch, by up to this share. */
#define ROUNDING 1e-5

static CsxStepQuantity read_unit (CsxStepReader *self, CsxStepId id);

static CsxStepQuantity
read_si_unit (CsxStepRecord *record)
{
  static const char *const prefixes[] = { "EXA",   "PETA", "TERA",  "GIGA",  "MEGA",  "KILO",
                                          "HECTO", "DECA", "DECI",  "CENTI", "MILLI", "MICRO",
                                          "NANO",  "PICO", "FEMTO", "ATTO",  NULL };
  static const int powers[] = { 18, 15, 12, 9, 6, 3, 2, 1, -1, -2, -3, -6, -9, -12, -15, -18 };
  static const char *const names[] = { "RADIAN", "METRE", "SQUARE_METRE", "CUBIC_METRE", NULL };

  csx_step_skip_inherited (record, 1);

  const int prefix = csx_step_choice (record, prefixes), name = csx_step_choice (record, names);
  const int power = prefix < 0 ? 0 : powers[prefix];
  return (CsxStepQuantity){ pow (10, name > 0 ? (power + 3) * name : power), MAX (name, 0),
                            name == 0 };
}

static CsxStepQuantity
read_derived_unit (CsxStepReader *self, CsxStepRecord *record)
{
  CsxStepQuantity product = { .factor = 1 };

  csx_step_foreach (record) {
    CsxStepRecord element = csx_step_open (self->parser, csx_step_ref (record), NULL);
    const CsxStepQuantity base = read_unit (self, csx_step_ref (&element));
    const double exponent = csx_step_real (&element);

    product.factor *= pow (base.factor, exponent);
    product.lengths += base.lengths * exponent;
  }
  return product;
}

/* One of another kind is a plain 1. */
static CsxStepQuantity
read_unit (CsxStepReader *self, CsxStepId id)
{
  const CsxStepType type = csx_step_type (self->parser, id);
  CsxStepQuantity unit = { .factor = 1 };

  if (type < CSX_STEP_SI_UNIT || type > CSX_STEP_DERIVED_UNIT)
    return unit;

  CsxStepRecord record = csx_step_open (self->parser, id, NULL);
  if (type == CSX_STEP_SI_UNIT)
    return read_si_unit (&record);
  if (!csx_step_descend (&self->worker, id)) {
    unit.factor = 1;
  } else if (type == CSX_STEP_DERIVED_UNIT) {
    unit = read_derived_unit (self, &record);
  } else {
    csx_step_skip_inherited (&record, 1);
    csx_step_skip (&record, 1);
    unit = csx_step_measure (self, csx_step_ref (&record));
  }
  self->worker.depth--;
  if (!(isnormal (unit.factor) && unit.factor > 0))
    csx_step_fail (self->parser, id, "is a unit without a size");
  return unit;
}

CsxStepQuantity
csx_step_measure (CsxStepReader *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open (self->parser, id, "MEASURE_WITH_UNIT");

  if (csx_step_type (self->parser, id) == CSX_STEP_MEASURE_ITEM)
    csx_step_skip_inherited (&record, 1);

  const double value = csx_step_real (&record);
  CsxStepQuantity quantity = read_unit (self, csx_step_ref (&record));
  quantity.factor *= value;
  return quantity;
}

static CsxUnit
name_unit (double millimetres)
{
  for (CsxUnit unit = CSX_UNIT_MILLIMETRE; unit <= CSX_UNIT_MICROINCH; unit++)
    if (fabs (millimetres / csx_unit_get_millimetres (unit) - 1) < ROUNDING)
      return unit;
  return CSX_UNIT_NONE;
}

/* In millimetres; the least of them, or 0. */
static double
read_uncertainty (CsxStepReader *self, CsxStepId context)
{
  CsxStepRecord record = csx_step_open (self->parser, context, NULL);
  double least = 0;

  if (csx_step_try_enter (&record, "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT"))
    csx_step_foreach (&record) {
      const CsxStepQuantity distance = csx_step_measure (self, csx_step_ref (&record));

      if (distance.lengths == 1 && distance.factor > 0 && (least == 0 || distance.factor < least))
        least = distance.factor;
    }
  return csx_step_report (self, CSX_NOTE_SKIPPED) && isfinite (least) ? least : 0;
}

/* Gives a length of 0 if the context states none. */
static CsxStepUnits
read_context (CsxStepReader *self, CsxStepId context)
{
  CsxStepUnits units = { .angle = 1 };

  if (csx_step_type (self->parser, context) != CSX_STEP_CONTEXT)
    return units;

  CsxStepRecord record = csx_step_open (self->parser, context, NULL);
  csx_step_skip_inherited (&record, 2);
  csx_step_foreach (&record) {
    const CsxStepQuantity unit = read_unit (self, csx_step_ref (&record));

    if (unit.lengths == 1 && !self->parser->failure)
      units.length = unit.factor;
    else if (unit.is_angle && !self->parser->failure)
      units.angle = fabs (unit.factor * 180 / G_PI - 1) < ROUNDING ? G_PI / 180 : unit.factor;
  }
  csx_step_report (self, CSX_NOTE_LOST);
  units.resolution = read_uncertainty (self, context);
  return units;
}

const CsxStepUnits *
csx_step_get_units (CsxStepReader *self, CsxStepId context)
{
  CsxStepUnits *units = g_hash_table_lookup (self->units, CSX_STEP_KEY (context));
  CsxModel *model = self->load->model;

  if (units)
    return units;
  units = g_new (CsxStepUnits, 1);
  *units = read_context (self, context);
  g_hash_table_insert (self->units, CSX_STEP_KEY (context), units);

  /* A shape without a unit is in the model's, whatever that turns out to be. */
  if (units->length == 0) {
    *units = (CsxStepUnits){ .length = 1, .angle = units->angle };
    return units;
  }
  units->unit = name_unit (units->length);
  if (model->unit == CSX_UNIT_NONE)
    model->unit = units->unit ? units->unit : CSX_UNIT_MILLIMETRE;
  if (units->unit)
    units->length = csx_unit_get_millimetres (units->unit);
  units->length /= csx_unit_get_millimetres (model->unit);
  units->resolution /= csx_unit_get_millimetres (model->unit);
  return units;
}
