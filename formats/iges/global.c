/* The Global section. */

#include "iges/file.h"
#include "io/text.h"
#include "model/report-private.h"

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

#define FLAG_BY_NAME 3

/* Of each unit, the name that the standard gives it and the other ways to spell it. */
typedef struct {
  guint flag;
  CsxUnit unit;
  double stretch;
  const char *name, *spellings;
} Unit;

static const Unit units[] = {
  { 1, CSX_UNIT_INCH, 1, "INCH", "IN INCHE ZOLL" },
  { 2, CSX_UNIT_MILLIMETRE, 1, "MM", "MILLIMETER MILLIMETRE" },
  { 4, CSX_UNIT_FOOT, 1, "FT", "FOOT FEET" },
  { 5, CSX_UNIT_MILE, 1, "MI", "MILE" },
  { 6, CSX_UNIT_METRE, 1, "M", "METER METRE" },
  { 7, CSX_UNIT_KILOMETRE, 1, "KM", "KILOMETER KILOMETRE" },
  { 8, CSX_UNIT_MIL, 1, "MIL", "THOU MILLIINCH MILLIINCHE" },
  { 9, CSX_UNIT_MICROMETRE, 1, "UM", "MICRON MICROMETER MICROMETRE" },
  { 10, CSX_UNIT_CENTIMETRE, 1, "CM", "CENTIMETER CENTIMETRE" },
  { 11, CSX_UNIT_MICROINCH, 1, "UIN", "MICROINCH MICROINCHE" },
  { FLAG_BY_NAME, CSX_UNIT_METRE, 0.1, "DM", "DECIMETER DECIMETRE" },
  { FLAG_BY_NAME, CSX_UNIT_FOOT, 3, "YD", "YARD" },
  { FLAG_BY_NAME, CSX_UNIT_MICROMETRE, 1e-3, "NM", "NANOMETER NANOMETRE" },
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

static const Unit *
unit_by_flag (double flag)
{
  for (gsize i = 0; i < G_N_ELEMENTS (units) && flag != FLAG_BY_NAME; i++)
    if (units[i].flag == flag)
      return &units[i];
  return NULL;
}

/* In any case, with a plural's S, and whatever blanks and stops stand in it. */
static const Unit *
unit_by_name (const char *name)
{
  g_autoptr (GString) word = g_string_new (" ");

  for (const char *p = name; p && *p; p++)
    if (!strchr (" .-_", *p))
      g_string_append_c (word, g_ascii_toupper (*p));
  if (word->str[word->len - 1] == 'S')
    g_string_truncate (word, word->len - 1);
  g_string_append_c (word, ' ');
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++) {
    g_autofree char *words = g_strdup_printf (" %s %s ", units[i].name, units[i].spellings);
    if (strstr (words, word->str))
      return &units[i];
  }
  return NULL;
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
    const Unit *unit = unit_by_flag (csx_iges_record_get (record, i, 0));
    if (unit && unit == unit_by_name (csx_iges_record_get_string (record, i + 1)))
      return i;
  }
  return FIELD_UNIT_FLAG;
}

/* The flag counts before the name. Both default to inches, in a section that reaches that far.
 * NULL if the file does not tell. */
static const Unit *
choose_unit (const CsxIgesRecord *record, guint at_flag, const CsxJob *job)
{
  const double flag = csx_iges_record_get (record, at_flag, 0);
  const char *raw = csx_iges_record_get_string (record, at_flag + 1);
  g_autofree char *name = raw && *raw ? csx_text_decode (NULL, raw, strlen (raw)) : NULL;
  const Unit *flagged = unit_by_flag (flag), *named = unit_by_name (name);

  if (flagged && named && flagged != named)
    csx_report_add (job->report, CSX_NOTE_WARNING, NULL, NULL, 0,
                    "the Global section gives the unit as %s by its flag, but names it \"%.40s\"; "
                    "the flag was followed",
                    flagged->name, name);
  if (flagged || named)
    return flagged ? flagged : named;
  if (flag != 0 || name) {
    if (!job->options->input_unit)
      csx_report_add (job->report, CSX_NOTE_WARNING, NULL, NULL, 0,
                      "the unit with the flag %.0f and the name \"%.40s\" is unknown; give it with "
                      "--input-unit",
                      flag, name ? name : "");
    return NULL;
  }
  if (record->values.len <= at_flag || job->options->input_unit)
    return NULL;
  csx_report_add (
      job->report, CSX_NOTE_WARNING, NULL, NULL, 0,
      "the Global section states no unit, which in IGES means inches; if that is wrong, "
      "give the --input-unit");
  return unit_by_flag (1);
}

CsxIgesGlobal
csx_iges_read_global (CsxIgesText *text, const CsxJob *job)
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
  const double scale = csx_iges_record_get (&record, FIELD_SCALE + shift, 1);
  const Unit *unit = choose_unit (&record, FIELD_UNIT_FLAG + shift, job);

  /* Other readers do not apply it either, and exporters that set it often do not mean it. */
  if (scale != 1 && scale > 0 && isfinite (scale))
    csx_report_add (job->report, CSX_NOTE_WARNING, NULL, NULL, scale,
                    "the model space scale is not applied; by it, the real object is %.6g times "
                    "this size",
                    1 / scale);
  return (CsxIgesGlobal){ .unit = unit ? unit->unit : CSX_UNIT_NONE,
                          .stretch = unit ? unit->stretch : 1,
                          .resolution = resolution > 0 && isfinite (resolution) ? resolution : 0 };
}
