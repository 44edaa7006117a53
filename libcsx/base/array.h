#pragma once

#include <glib.h>
#include <stdlib.h>

/* A typed, growing array that lives in its owner, for hot paths where GArray's calls and casts
 * would show. All zeros is an empty array. Growing moves the items. */
#define CSX_ARRAY(Type)                                                                            \
  struct {                                                                                         \
    Type *at;                                                                                      \
    guint32 len, capacity;                                                                         \
  }

/* Frees a local array at the end of its scope. */
#define csx_auto_array __attribute__ ((cleanup (csx_array_clear)))

#define csx_array_reserve(array, count)                                                            \
  ((count) > (array)->capacity                                                                     \
       ? (void) ((array)->at = csx_array_grow ((array)->at, &(array)->capacity, (count),           \
                                               sizeof *(array)->at))                               \
       : (void) 0)

/* New items are not initialised. */
#define csx_array_resize(array, count)                                                             \
  (csx_array_reserve (array, count), (array)->len = (guint32) (count))

/* The value must not read the array's length. */
#define csx_array_push(array, ...)                                                                 \
  (csx_array_reserve (array, (gsize) (array)->len + 1), (array)->at[(array)->len++] = (__VA_ARGS__))

#define csx_array_last(array) ((array)->at[(array)->len - 1])

#define csx_array_sort(array, compare)                                                             \
  ((array)->len > 1 ? qsort ((array)->at, (array)->len, sizeof *(array)->at, (compare)) : (void) 0)

/* Runs a pointer named @item over the array, which must not grow meanwhile. */
#define csx_array_foreach(item, array)                                                             \
  for (__typeof__ (*(array)->at) *item = (array)->at; item && item < (array)->at + (array)->len;   \
       item++) /* NOLINT(bugprone-macro-parentheses) */

#define CSX_SWAP(a, b)                                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    const __typeof__ (a) swapped = (a);                                                            \
    (a) = (b);                                                                                     \
    (b) = swapped;                                                                                 \
  }                                                                                                \
  G_STMT_END

/* -1, 0 or 1, for sorting. */
#define CSX_COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

typedef CSX_ARRAY (guint32) CsxIndexArray;
typedef CSX_ARRAY (double) CsxDoubleArray;

gpointer csx_array_grow (gpointer items, guint32 *capacity, gsize count, gsize item_size);

/* Frees the items of any CSX_ARRAY and leaves it empty. */
void csx_array_clear (gpointer array);

/* The i below len - 1 with at[i] <= value < at[i + 1] in a rising array, or the nearest such. */
guint32 csx_double_array_find (const CsxDoubleArray *array, double value);

/* How many of the sorted @items come before @key. @compare gets an item and the key. */
gsize csx_count_before (gconstpointer items, gsize count, gsize item_size, gconstpointer key,
                        GCompareFunc compare);

/* The index of the first item of a sorted CSX_ARRAY that is not before @key. */
#define csx_array_lower_bound(array, key, compare)                                                 \
  ((guint32) csx_count_before ((array)->at, (array)->len, sizeof *(array)->at, (key), (compare)))

/* Also serves for structs that start with a double. */
int csx_compare_doubles (const void *a, const void *b);
int csx_compare_indices (const void *a, const void *b);

/* Leaves each index once, in rising order. */
void csx_indices_sort_and_thin (CsxIndexArray *indices);
