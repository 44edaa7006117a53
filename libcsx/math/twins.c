#include "math/twins.h"

#include <string.h>

static guint64
hash_point (CsxVec3 point)
{
  const double coordinates[] = { point.x + 0.0, point.y + 0.0, point.z + 0.0 };
  guint64 words[3], hash = 0;

  memcpy (words, coordinates, sizeof words);
  for (gsize i = 0; i < G_N_ELEMENTS (words); i++) {
    hash = (hash ^ words[i] ^ words[i] >> 32) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  return hash;
}

guint32 *
csx_find_twins (const CsxVec3 *points, guint32 count)
{
  const gsize mask = ((gsize) 2 << g_bit_storage (count)) - 1;
  g_autofree guint32 *slots = g_new0 (guint32, mask + 1); /* an index plus one */
  guint32 *twins = g_new (guint32, count);

  for (guint32 i = 0; i < count; i++) {
    gsize slot = hash_point (points[i]) & mask;
    while (slots[slot] && csx_vec3_distance_squared (points[slots[slot] - 1], points[i]) != 0)
      slot = (slot + 1) & mask;
    if (!slots[slot])
      slots[slot] = i + 1;
    twins[i] = slots[slot] - 1;
  }
  return twins;
}
