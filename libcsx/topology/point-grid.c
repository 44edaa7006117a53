#include "topology/point-grid.h"

#include <csx/mesh.h>
#include <string.h>

/* So wide a cell mostly holds all that a search covers. */
#define REACHES_PER_CELL 8

/* A search may look at so many points for each that it may find. */
#define EFFORT 64

/* Keeps the number of a cell within an integer. */
#define FARTHEST_CELL 1e18

typedef struct {
  gint64 x, y, z;
} Cell;

/* Round coordinates lie in the middles of cells. */
static inline gint64
cell_along (const CsxPointGrid *self, double place)
{
  const double cells = place / (REACHES_PER_CELL * self->reach) + 0.5;

  return cells > -FARTHEST_CELL ? (gint64) floor (MIN (cells, FARTHEST_CELL))
                                : (gint64) -FARTHEST_CELL;
}

static inline Cell
cell_at (const CsxPointGrid *self, CsxVec3 place, double shift)
{
  return (Cell){ cell_along (self, place.x + shift), cell_along (self, place.y + shift),
                 cell_along (self, place.z + shift) };
}

static inline guint32
slot_of (const CsxPointGrid *self, Cell cell)
{
  guint64 hash = (guint64) cell.x * CSX_GOLDEN_RATIO;

  hash = ((hash ^ hash >> 32) + (guint64) cell.y) * CSX_GOLDEN_RATIO;
  hash = ((hash ^ hash >> 32) + (guint64) cell.z) * CSX_GOLDEN_RATIO;
  return (guint32) (hash >> 32) & self->mask;
}

void
csx_point_grid_init (CsxPointGrid *self, const CsxVec3 *points, guint32 count, double reach)
{
  const gsize n_slots = (gsize) 1 << g_bit_storage (count);

  *self = (CsxPointGrid){ points, fmax (reach, G_MINDOUBLE), (guint32) (n_slots - 1),
                          g_new (guint32, n_slots), g_new (guint32, count) };
  memset (self->firsts, 0xff, n_slots * sizeof *self->firsts);
  for (guint32 i = 0; i < count; i++) {
    guint32 *first = &self->firsts[slot_of (self, cell_at (self, points[i], 0))];

    self->nexts[i] = *first;
    *first = i;
  }
}

void
csx_point_grid_clear (CsxPointGrid *self)
{
  g_clear_pointer (&self->firsts, g_free);
  g_clear_pointer (&self->nexts, g_free);
}

/* Other cells share its slot, and may be searched too. */
static gboolean
search_cell (const CsxPointGrid *self, Cell cell, CsxVec3 place, guint32 limit,
             CsxIndexArray *found)
{
  guint32 effort = EFFORT * limit;

  for (guint32 i = self->firsts[slot_of (self, cell)]; i != CSX_NO_INDEX; i = self->nexts[i]) {
    const CsxVec3 way = csx_vec3_sub (self->points[i], place);

    if (fabs (way.x) <= self->reach && fabs (way.y) <= self->reach && fabs (way.z) <= self->reach) {
      const Cell own = cell_at (self, self->points[i], 0);

      if (own.x == cell.x && own.y == cell.y && own.z == cell.z)
        csx_array_push (found, i);
    }
    if (found->len > limit || effort-- == 0)
      return FALSE;
  }
  return TRUE;
}

gboolean
csx_point_grid_search (const CsxPointGrid *self, CsxVec3 place, guint32 limit, CsxIndexArray *found)
{
  const Cell low = cell_at (self, place, -self->reach), high = cell_at (self, place, self->reach);

  found->len = 0;
  for (gint64 x = low.x; x <= MIN (high.x, low.x + 1); x++)
    for (gint64 y = low.y; y <= MIN (high.y, low.y + 1); y++)
      for (gint64 z = low.z; z <= MIN (high.z, low.z + 1); z++)
        if (!search_cell (self, (Cell){ x, y, z }, place, limit, found))
          return FALSE;
  return TRUE;
}
