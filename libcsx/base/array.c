#include "base/array.h"

/* Most arrays stay this small, and are then allocated only once. */
#define FIRST_BYTES 128
#define FIRST_ITEMS 4

gpointer
csx_array_grow (gpointer items, guint32 *capacity, gsize count, gsize item_size)
{
  g_assert (count <= G_MAXUINT32);

  const gsize least = items ? MIN (2 * (gsize) *capacity, G_MAXUINT32)
                            : MAX (FIRST_BYTES / (guint) item_size, count > 1 ? 0 : FIRST_ITEMS);
  *capacity = (guint32) MAX (count, least);
  return items ? g_realloc_n (items, *capacity, item_size) : g_malloc_n (*capacity, item_size);
}

void
csx_array_clear (gpointer array)
{
  CSX_ARRAY (void) untyped;

  memcpy (&untyped, array, sizeof untyped);
  g_free (untyped.at);
  memset (array, 0, sizeof untyped);
}

guint32
csx_double_array_find (const CsxDoubleArray *array, double value)
{
  guint32 low = 0;

  for (guint32 count = array->len - 1; count > 1; count -= count / 2)
    low += array->at[low + count / 2] <= value ? count / 2 : 0;
  return low;
}

gsize
csx_count_before (gconstpointer items, gsize count, gsize item_size, gconstpointer key,
                  GCompareFunc compare)
{
  gsize low = 0;

  for (gsize high = count; low < high;) {
    const gsize middle = low + (high - low) / 2;

    if (compare ((const char *) items + middle * item_size, key) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

int
csx_compare_doubles (const void *a, const void *b)
{
  return CSX_COMPARE (*(const double *) a, *(const double *) b);
}

int
csx_compare_indices (const void *a, const void *b)
{
  return CSX_COMPARE (*(const guint32 *) a, *(const guint32 *) b);
}

void
csx_indices_sort_and_thin (CsxIndexArray *indices)
{
  guint32 kept = 0;

  csx_array_sort (indices, csx_compare_indices);
  csx_array_foreach (index, indices)
    if (kept == 0 || indices->at[kept - 1] != *index)
      indices->at[kept++] = *index;
  indices->len = kept;
}
