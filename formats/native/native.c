#include "native/native.h"

#include <string.h>

#define SNIFF_SIZE 4096

const char *const csx_native_roles[] = { "outer", "hole", "left", NULL };
const char *const csx_native_primitives[] = { "polygons", "lines", "points", NULL };

static gboolean
recognise (const CsxInput *input)
{
  const gsize size = MIN (input->size, SNIFF_SIZE);
  gsize first = 0;

  while (first < size && g_ascii_isspace (input->data[first]))
    first++;
  return first < size && input->data[first] == '<' && memmem (input->data, size, "<csx", 4);
}

const CsxFormat csx_native_format = {
  .name = "csx",
  .title = "csx",
  .extensions = { ".csx" },
  .recognise = recognise,
  .read = csx_native_read,
  .write = csx_native_write,
};
