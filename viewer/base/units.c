#include "base/units.h"

#include "base/text.h"

/* Of the model's size: what the library's measures are sure to. */
#define RESOLUTION 1e-7
/* A doubt spoils its own decimal place, so the one above is the last to be shown. */
#define PLACE_ABOVE 10

const ViewUnitChoice view_unit_choices[] = {
  { "own", "As in the File", CSX_UNIT_NONE },
  { "mm", "Millimetres", CSX_UNIT_MILLIMETRE },
  { "cm", "Centimetres", CSX_UNIT_CENTIMETRE },
  { "m", "Metres", CSX_UNIT_METRE },
  { "um", "Micrometres", CSX_UNIT_MICROMETRE },
  { "in", "Inches", CSX_UNIT_INCH },
  { "ft", "Feet", CSX_UNIT_FOOT },
  { 0 },
};

static CsxUnit
get_unit (const ViewUnits *self)
{
  return self->own && self->shown ? self->shown : self->own;
}

double
view_units_get_factor (const ViewUnits *self, int power)
{
  return pow (csx_unit_get_millimetres (self->own) / csx_unit_get_millimetres (get_unit (self)),
              power);
}

char *
view_units_get_symbol (const ViewUnits *self, int power)
{
  static const char *const powers[] = { "⁻²", "⁻¹", "", "", "²", "³" };
  const CsxUnit unit = get_unit (self);
  const char *symbol = unit == CSX_UNIT_NONE         ? "unit"
                       : unit == CSX_UNIT_MICROMETRE ? "µm"
                                                     : csx_unit_get_symbol (unit);
  return g_strconcat (power ? symbol : "", powers[power + 2], NULL);
}

gboolean
view_units_is_noise (const ViewUnits *self, double value, int power)
{
  return fabs (value) < pow (RESOLUTION, MAX (power, 1)) * pow (self->size, power) ||
         (power == 1 && fabs (value) < self->doubt);
}

/* Rounds to the decimal place of @step. */
static double
round_to (double value, double step)
{
  const double place = pow (10, floor (log10 (step)));
  return isfinite (value / place) ? round (value / place) * place : value;
}

char *
view_units_format_bare (const ViewUnits *self, double value, int power, int digits)
{
  const double factor = view_units_get_factor (self, power);

  if (isinf (value))
    return g_strdup ("∞");
  if (view_units_is_noise (self, value, power))
    return g_strdup ("0");
  return view_format_number (
      power == 0 || power == 1
          ? round_to (factor * value, factor * fmax (RESOLUTION * pow (self->size, power),
                                                     power * PLACE_ABOVE * self->doubt))
          : factor * value,
      digits);
}

char *
view_units_format (const ViewUnits *self, double value, int power, int digits)
{
  g_autofree char *number = view_units_format_bare (self, value, power, digits);
  g_autofree char *symbol = view_units_get_symbol (self, power);

  return power && isfinite (value) ? g_strjoin (" ", number, symbol, NULL)
                                   : g_steal_pointer (&number);
}

double
view_units_round_coordinate (const ViewUnits *self, double value)
{
  const double factor = view_units_get_factor (self, 1);

  return round_to (factor * value,
                   factor * fmax (100 * RESOLUTION * self->size, PLACE_ABOVE * self->doubt));
}

static char *
format_coordinate (const ViewUnits *self, double value)
{
  return view_format_number (view_units_round_coordinate (self, value), DBL_DIG);
}

char *
view_units_format_three (const ViewUnits *self, CsxVec3 lengths, const char *separator)
{
  g_autofree char *x = format_coordinate (self, lengths.x),
                  *y = format_coordinate (self, lengths.y),
                  *z = format_coordinate (self, lengths.z),
                  *symbol = view_units_get_symbol (self, 1);
  return g_strconcat (x, separator, y, separator, z, " ", symbol, NULL);
}
