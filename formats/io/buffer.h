#pragma once

#include "io/number.h"

#include <csx/vec.h>
#include <string.h>

/* Appends to a GString without a call or a check for each byte. */

/* Where to write up to @count bytes; csx_buffer_commit() then says where they end. */
static inline char *
csx_buffer_reserve (GString *buffer, gsize count)
{
  const gsize length = buffer->len;

  if (length + count >= buffer->allocated_len)
    g_string_set_size (buffer, length + count)->len = length;
  return buffer->str + length;
}

static inline void
csx_buffer_commit (GString *buffer, char *end)
{
  *end = '\0';
  buffer->len = (gsize) (end - buffer->str);
}

/* Appends a blank and the number, for each of @count numbers. See csx_format_fixed(). */
static inline void
csx_buffer_add_numbers (GString *buffer, const double *numbers, gsize count, guint decimals)
{
  char *out = csx_buffer_reserve (buffer, count * (CSX_NUMBER_SIZE + 1));

  for (gsize i = 0; i < count; i++) {
    *out++ = ' ';
    out = csx_format_fixed (out, numbers[i], decimals);
  }
  csx_buffer_commit (buffer, out);
}

/* Likewise, and without the sign of a zero. */
static inline void
csx_buffer_add_vec3 (GString *buffer, CsxVec3 vector, guint decimals)
{
  csx_buffer_add_numbers (buffer, (double[]){ vector.x + 0.0, vector.y + 0.0, vector.z + 0.0 }, 3,
                          decimals);
}

static inline void
csx_buffer_add_integer (GString *buffer, guint64 value)
{
  csx_buffer_commit (buffer,
                     csx_format_integer (csx_buffer_reserve (buffer, CSX_NUMBER_SIZE), value));
}
