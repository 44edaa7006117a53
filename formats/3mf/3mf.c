#include "3mf/3mf.h"

static const char *const unit_names[] = {
  [CSX_UNIT_MICROMETRE] = "micron",
  [CSX_UNIT_MILLIMETRE] = "millimeter",
  [CSX_UNIT_CENTIMETRE] = "centimeter",
  [CSX_UNIT_METRE] = "meter",
  [CSX_UNIT_INCH] = "inch",
  [CSX_UNIT_FOOT] = "foot",
};

const char *
csx_3mf_name_unit (CsxUnit unit)
{
  return unit < G_N_ELEMENTS (unit_names) ? unit_names[unit] : NULL;
}

CsxUnit
csx_3mf_find_unit (const char *name)
{
  for (CsxUnit unit = 0; unit < G_N_ELEMENTS (unit_names); unit++)
    if (unit_names[unit] && g_ascii_strcasecmp (name, unit_names[unit]) == 0)
      return unit;
  return CSX_UNIT_NONE;
}

const CsxFormat csx_3mf_format = {
  .name = "3mf",
  .title = "3MF",
  .extensions = { ".3mf" },
  .recognise = csx_3mf_recognise,
  .read = csx_3mf_read,
  .write = csx_3mf_write,
  .meshes_only = TRUE,
  .single_precision = TRUE,
};
