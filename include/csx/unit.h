#pragma once

#include <csx/macros.h>

G_BEGIN_DECLS

/**
 * CsxUnit:
 * @CSX_UNIT_NONE: not stated; millimetres are assumed where a unit is needed
 * @CSX_UNIT_MILLIMETRE: `mm`
 * @CSX_UNIT_CENTIMETRE: `cm`
 * @CSX_UNIT_METRE: `m`
 * @CSX_UNIT_KILOMETRE: `km`
 * @CSX_UNIT_MICROMETRE: `um`
 * @CSX_UNIT_INCH: `in`
 * @CSX_UNIT_FOOT: `ft`
 * @CSX_UNIT_MILE: `mi`
 * @CSX_UNIT_MIL: `mil`, a thousandth of an inch
 * @CSX_UNIT_MICROINCH: `uin`
 *
 * A unit of length.
 */
typedef enum {
  CSX_UNIT_NONE,
  CSX_UNIT_MILLIMETRE,
  CSX_UNIT_CENTIMETRE,
  CSX_UNIT_METRE,
  CSX_UNIT_KILOMETRE,
  CSX_UNIT_MICROMETRE,
  CSX_UNIT_INCH,
  CSX_UNIT_FOOT,
  CSX_UNIT_MILE,
  CSX_UNIT_MIL,
  CSX_UNIT_MICROINCH,
} CsxUnit;

CSX_API const char *csx_unit_get_symbol (CsxUnit unit);
CSX_API CsxUnit csx_unit_from_symbol (const char *symbol);
CSX_API double csx_unit_get_millimetres (CsxUnit unit);

G_END_DECLS
