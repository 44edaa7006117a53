/* The Global section. */

#include "iges/file.h"

#include <string.h>

/* The standard's numbers, less three: the record is parsed from after the two delimiters. */
enum {
  FIELD_SCALE = 10,
  FIELD_UNIT_FLAG = 11,
  FIELD_UNIT_NAME = 12,
  FIELD_RESOLUTION = 16,
};

/* How far stray or missing delimiters may have moved the fields. */
#define MAX_SHIFT 3

static const struct {
  guint flag;
  CsxUnit unit;
  const char *name;
} units[] = {
  { 1, CSX_UNIT_INCH, "INCH" },      { 2, CSX_UNIT_MILLIMETRE, "MM" },
  { 4, CSX_UNIT_FOOT, "FT" },        { 5, CSX_UNIT_MILE, "MI" },
  { 6, CSX_UNIT_METRE, "M" },        { 7, CSX_UNIT_KILOMETRE, "KM" },
  { 8, CSX_UNIT_MIL, "MIL" },        { 9, CSX_UNIT_MICROMETRE, "UM" },
  { 10, CSX_UNIT_CENTIMETRE, "CM" }, { 11, CSX_UNIT_MICROINCH, "UIN" },
};

guint
csx_iges_unit_flag (CsxUnit unit, const char **name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (units[i].unit == unit) {
      *name = units[i].name;
      return units[i].flag;
    }
  return csx_iges_unit_flag (CSX_UNIT_MILLIMETRE, name);
}

static CsxUnit
unit_by_flag (double flag)
{
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (units[i].flag == flag)
      return units[i].unit;
  return CSX_UNIT_NONE;
}

static CsxUnit
unit_by_name (const char *name)
{
  if (!name)
    return CSX_UNIT_NONE;
  return g_ascii_strncasecmp (name, "INCH", 4) == 0 ? CSX_UNIT_INCH : csx_unit_from_symbol (name);
}

/* Reads one of the two fields that declare a delimiter, and the delimiter after it. */
static const char *
read_delimiter (const char *p, char *declared, const char *delimiter)
{
  p += strspn (p, " ");
  if (p[0] == '1' && p[1] == 'H' && p[2] && !g_ascii_isalnum (p[2]) && !strchr (" +-.", p[2])) {
    *declared = p[2];
    p += 3 + strspn (p + 3, " ");
  }
  return p + (*p == *delimiter);
}

/* A flag and a name that agree show where the fields are. */
static guint
find_unit_flag (const CsxIgesRecord *record)
{
  for (guint i = FIELD_UNIT_FLAG - MAX_SHIFT; i <= FIELD_UNIT_FLAG + MAX_SHIFT; i++) {
    const CsxUnit unit = unit_by_flag (csx_iges_record_get (record, i, 0));
    if (unit && unit == unit_by_name (csx_iges_record_get_string (record, i + 1)))
      return i;
  }
  return FIELD_UNIT_FLAG;
}

CsxIgesGlobal
csx_iges_read_global (CsxIgesText *text)
{
  g_autoptr (GString) joined = g_string_new (NULL);
  g_auto (CsxIgesRecord) record = { 0 };

  csx_iges_text_join (text, text->global.at, text->global.len, CSX_IGES_GLOBAL_WIDTH, joined);
  text->delimiter = ',';
  text->terminator = ';';
  const char *p = read_delimiter (joined->str, &text->delimiter, &text->delimiter);
  p = read_delimiter (p, &text->terminator, &text->delimiter);
  csx_iges_record_parse (&record, p, joined->str + joined->len, text->delimiter, text->terminator);

  const guint shift = find_unit_flag (&record) - FIELD_UNIT_FLAG;
  const double resolution = csx_iges_record_get (&record, FIELD_RESOLUTION + shift, 0);
  CsxIgesGlobal global = {
    .unit = unit_by_flag (csx_iges_record_get (&record, FIELD_UNIT_FLAG + shift, 0)),
    .resolution = resolution > 0 && isfinite (resolution) ? resolution : 0,
    .scale = csx_iges_record_get (&record, FIELD_SCALE + shift, 1),
  };
  if (!global.unit)
    global.unit = unit_by_name (csx_iges_record_get_string (&record, FIELD_UNIT_NAME + shift));
  /* The flag and the name both default to inches, in a section that reaches that far. */
  if (!global.unit && record.values.len > FIELD_UNIT_FLAG &&
      csx_iges_record_get (&record, FIELD_UNIT_FLAG, 0) == 0)
    global.unit = CSX_UNIT_INCH;
  return global;
}
