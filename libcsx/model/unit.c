#include <csx/unit.h>

static const struct {
  const char *symbol;
  double millimetres;
} units[] = {
  [CSX_UNIT_NONE] = { NULL, 1 },
  [CSX_UNIT_MILLIMETRE] = { "mm", 1 },
  [CSX_UNIT_CENTIMETRE] = { "cm", 10 },
  [CSX_UNIT_METRE] = { "m", 1e3 },
  [CSX_UNIT_KILOMETRE] = { "km", 1e6 },
  [CSX_UNIT_MICROMETRE] = { "um", 1e-3 },
  [CSX_UNIT_INCH] = { "in", 25.4 },
  [CSX_UNIT_FOOT] = { "ft", 304.8 },
  [CSX_UNIT_MILE] = { "mi", 1609344 },
  [CSX_UNIT_MIL] = { "mil", 25.4e-3 },
  [CSX_UNIT_MICROINCH] = { "uin", 25.4e-6 },
};

/**
 * csx_unit_get_symbol:
 * @unit: a unit
 *
 * Returns: (nullable): its symbol, such as `mm`; %NULL for %CSX_UNIT_NONE
 */
const char *
csx_unit_get_symbol (CsxUnit unit)
{
  g_return_val_if_fail (unit < G_N_ELEMENTS (units), NULL);

  return units[unit].symbol;
}

/**
 * csx_unit_from_symbol:
 * @symbol: a symbol such as `mm`, in any letter case
 *
 * Returns: the unit, or %CSX_UNIT_NONE if the symbol is unknown
 */
CsxUnit
csx_unit_from_symbol (const char *symbol)
{
  g_return_val_if_fail (symbol != NULL, CSX_UNIT_NONE);

  for (CsxUnit unit = CSX_UNIT_NONE + 1; unit < G_N_ELEMENTS (units); unit++)
    if (g_ascii_strcasecmp (symbol, units[unit].symbol) == 0)
      return unit;
  return CSX_UNIT_NONE;
}

/**
 * csx_unit_get_millimetres:
 * @unit: a unit
 *
 * Returns: its length in millimetres; 1 for %CSX_UNIT_NONE
 */
double
csx_unit_get_millimetres (CsxUnit unit)
{
  g_return_val_if_fail (unit < G_N_ELEMENTS (units), 1);

  return units[unit].millimetres;
}
