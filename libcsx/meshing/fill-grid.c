/* Chooses the grid points for a patch, by the winding of its boundary along each row. */

#include "math/measure.h"
#include "meshing/filler.h"

/* Grid points keep this many cells away from the boundary. */
#define CLEARANCE 0.4

/* Per grid point: the change of winding from the one before it in its row, and whether it is too
 * near the boundary. */
typedef struct {
  gint16 step;
  guint8 blocked;
} GridPoint;

static void
mark_grid (const CsxFiller *self, CsxVec2 from, CsxVec2 to, GridPoint *grid)
{
  const CsxSpacing *spacing = &self->fill->spacing;
  const CsxDoubleArray *u = &spacing->lines[CSX_AXIS_U], *v = &spacing->lines[CSX_AXIS_V];
  const CsxVec2 a = csx_spacing_locate (spacing, from), b = csx_spacing_locate (spacing, to);
  const guint32 last_row = MIN ((guint32) (MAX (a.y, b.y) + CLEARANCE), v->len - 1);
  const guint32 last_column = MIN ((guint32) (MAX (a.x, b.x) + CLEARANCE), u->len - 1);

  for (guint32 j = (guint32) MIN (a.y, b.y); j <= last_row; j++) {
    GridPoint *row = &grid[(gsize) j * u->len];

    for (guint32 i = (guint32) MIN (a.x, b.x); i <= last_column; i++)
      if (csx_segment_distance (csx_vec2_lift (a), csx_vec2_lift (b), csx_vec3 (i, j, 0)) <
          CLEARANCE)
        row[i].blocked = TRUE;
    if ((from.y > v->at[j]) != (to.y > v->at[j])) {
      const double crossing = from.x + (to.x - from.x) * (v->at[j] - from.y) / (to.y - from.y);
      GridPoint *after = &row[csx_double_array_find (u, crossing) + 1];

      after->step = (gint16) (after->step + (from.y > to.y ? 1 : -1));
    }
  }
}

void
csx_filler_find_grid_points (const CsxFiller *self, CsxVec2Array *points)
{
  const CsxDoubleArray *u = &self->fill->spacing.lines[CSX_AXIS_U],
                       *v = &self->fill->spacing.lines[CSX_AXIS_V];
  if (u->len < 3 || v->len < 3)
    return;

  g_autofree GridPoint *grid = g_new0 (GridPoint, (gsize) u->len * v->len);
  for (guint32 i = 1; i < self->boundary.len; i++)
    if (!self->boundary.at[i].starts_run)
      mark_grid (self, self->plane.at[i - 1], self->plane.at[i], grid);

  for (guint32 j = 1; j + 1 < v->len; j++) {
    const GridPoint *row = &grid[(gsize) j * u->len];
    int winding = 0;

    for (guint32 i = 1; i + 1 < u->len; i++)
      if ((winding += row[i].step) > 0 && !row[i].blocked)
        csx_array_push (points, csx_vec2 (u->at[i], v->at[j]));
  }
}
