#pragma once

/* Finds the points within a fixed reach of a place along each axis, in constant time: a hash table
 * of cubic cells. It is quicker to build than a tree. Any thread may search it. */

#include "base/array.h"

#include <csx/vec.h>

/* 2^64 over it, by which a key is multiplied to spread it: Knuth's Fibonacci hashing. */
#define CSX_GOLDEN_RATIO G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)

typedef struct {
  const CsxVec3 *points; /* not owned */
  double reach;
  guint32 mask;
  guint32 *firsts; /* by slot */
  guint32 *nexts;  /* by point */
} CsxPointGrid;

void csx_point_grid_init (CsxPointGrid *self, const CsxVec3 *points, guint32 count, double reach);
void csx_point_grid_clear (CsxPointGrid *self);

/* Replaces the contents of @found with their indices. Gives up and returns FALSE if there are more
 * than @limit, or far more close by. */
gboolean csx_point_grid_search (const CsxPointGrid *self, CsxVec3 place, guint32 limit,
                                CsxIndexArray *found);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxPointGrid, csx_point_grid_clear)
