#pragma once

#include <csx/vec.h>
#include <string.h>

/* Little-endian numbers. */

static inline void
csx_binary_add_word (GString *buffer, guint32 value)
{
  value = GUINT32_TO_LE (value);
  g_string_append_len (buffer, (const char *) &value, sizeof value);
}

static inline void
csx_binary_add_float (GString *buffer, double value)
{
  const float single = (float) value;
  guint32 bits;

  memcpy (&bits, &single, sizeof bits);
  csx_binary_add_word (buffer, bits);
}

static inline void
csx_binary_add_vec3 (GString *buffer, CsxVec3 vector)
{
  csx_binary_add_float (buffer, vector.x);
  csx_binary_add_float (buffer, vector.y);
  csx_binary_add_float (buffer, vector.z);
}

/* The vector as it will read back. */
static inline CsxVec3
csx_binary_round (CsxVec3 vector)
{
  /* Volatile, since some vectorising compilers drop the pair of conversions. */
  const volatile float x = (float) vector.x, y = (float) vector.y, z = (float) vector.z;
  return csx_vec3 (x, y, z);
}

static inline guint32
csx_binary_get_word (const char *data)
{
  guint32 value;

  memcpy (&value, data, sizeof value);
  return GUINT32_FROM_LE (value);
}

static inline double
csx_binary_get_float (const char *data)
{
  const guint32 bits = csx_binary_get_word (data);
  float value;

  memcpy (&value, &bits, sizeof value);
  return value;
}

static inline CsxVec3
csx_binary_get_vec3 (const char *data)
{
  return csx_vec3 (csx_binary_get_float (data), csx_binary_get_float (data + sizeof (float)),
                   csx_binary_get_float (data + 2 * sizeof (float)));
}
