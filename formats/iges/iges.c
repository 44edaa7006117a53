/* What the reader and the writer share. */

#include "iges/reader.h"
#include "iges/writer.h"

CsxVec3
csx_iges_standard_colour (guint number)
{
  static const CsxVec3 colours[] = { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 },
                                     { 1, 1, 0 }, { 1, 0, 1 }, { 0, 1, 1 }, { 1, 1, 1 } };
  return colours[number - 1];
}

const CsxFormat csx_iges_format = {
  .name = "iges",
  .title = "IGES",
  .extensions = { ".igs", ".iges" },
  .recognise = csx_iges_recognise,
  .read = csx_iges_read,
  .write = csx_iges_write,
};
