#include "meshing/faults.h"

#include "math/crossing.h"
#include "math/measure.h"
#include "math/triangulation.h"

#include <csx/mesh.h>

/* More sides than this at one vertex are sorted by a method that suits many. */
#define FEW_SIDES 24

/* Of the margin: a thinner triangle may well be flat once it is moved, scaled or printed. */
#define THINNEST 0.1

typedef struct {
  guint32 far_end, corner;
} Side;

static int
compare_sides (const void *a, const void *b)
{
  const Side *first = a, *second = b;
  return first->far_end != second->far_end ? CSX_COMPARE (first->far_end, second->far_end)
                                           : CSX_COMPARE (first->corner, second->corner);
}

static void
sort_sides (Side *sides, guint32 count)
{
  if (count > FEW_SIDES) {
    qsort (sides, count, sizeof *sides, compare_sides);
    return;
  }
  for (guint32 i = 1; i < count; i++) {
    const Side side = sides[i];
    guint32 k = i;

    for (; k > 0 && sides[k - 1].far_end > side.far_end; k--)
      sides[k] = sides[k - 1];
    sides[k] = side;
  }
}

/* The sides whose lower end is one vertex. */
static void
pair_at_vertex (Side *sides, guint32 count, guint32 *mates, CsxIndexArray *branches)
{
  sort_sides (sides, count);
  for (guint32 i = 0, end = 0; i < count; i = end) {
    while (end < count && sides[end].far_end == sides[i].far_end)
      end++;
    for (guint32 k = i; k < end; k++) {
      mates[sides[k].corner] = end - i == 2 ? sides[2 * i + 1 - k].corner : CSX_NO_INDEX;
      if (end - i > 2)
        csx_array_push (branches, sides[k].corner);
    }
  }
}

/* A new array that gives for each corner the other one whose side runs along the same edge, or else
 * CSX_NO_INDEX. Those of edges with more are appended to @branches. */
static guint32 *
pair_sides (const CsxTriangles *self, CsxIndexArray *branches)
{
  const guint32 *corners = self->corners.at, count = self->corners.len;
  g_autofree guint32 *starts = g_new0 (guint32, (gsize) self->n_positions + 2);
  g_autofree Side *sides = g_new (Side, (gsize) count + 1);
  guint32 *mates = g_new (guint32, (gsize) count + 1);

  for (guint32 i = 0; i < count; i++)
    starts[MIN (corners[i], corners[csx_half_edge_next (i)]) + 2]++;
  for (guint32 i = 0; i < self->n_positions; i++)
    starts[i + 2] += starts[i + 1];
  for (guint32 i = 0; i < count; i++) {
    const guint32 a = corners[i], b = corners[csx_half_edge_next (i)];
    sides[starts[MIN (a, b) + 1]++] = (Side){ MAX (a, b), i };
  }
  for (guint32 i = 0; i < self->n_positions; i++)
    pair_at_vertex (&sides[starts[i]], starts[i + 1] - starts[i], mates, branches);
  return mates;
}

gboolean
csx_triangle_is_sliver (const CsxVec3 *positions, const guint32 corners[3], double margin)
{
  const CsxVec3 ab = csx_vec3_sub (positions[corners[1]], positions[corners[0]]),
                ac = csx_vec3_sub (positions[corners[2]], positions[corners[0]]);
  const CsxVec3 normal = csx_vec3_cross (ab, ac);
  const double area_squared = csx_vec3_dot (normal, normal),
               length_squared = csx_vec3_dot (ab, ab) + csx_vec3_dot (ac, ac);

  if (area_squared > (margin * margin + DBL_EPSILON * length_squared) * length_squared)
    return FALSE;
  return area_squared < THINNEST * THINNEST * margin * margin * length_squared ||
         csx_triangle_is_flat (positions, corners, margin);
}

void
csx_triangles_find_faults (const CsxTriangles *self, const CsxJob *job, CsxFaults *faults)
{
  csx_faults_clear (faults);

  g_autofree guint32 *mates = pair_sides (self, &faults->branches);
  for (guint32 i = 0; i < self->corners.len; i += 3)
    if (csx_triangle_is_sliver (self->positions, &self->corners.at[i], self->margin))
      csx_array_push (&faults->slivers, i / 3);
  if (self->runs.len > 0)
    csx_triangles_find_crossings (self, mates, job, &faults->crossings);
}

void
csx_triangles_clear (CsxTriangles *self)
{
  csx_array_clear (&self->corners);
  csx_array_clear (&self->runs);
}

void
csx_faults_clear (CsxFaults *self)
{
  csx_array_clear (&self->slivers);
  csx_array_clear (&self->branches);
  csx_array_clear (&self->crossings);
}
