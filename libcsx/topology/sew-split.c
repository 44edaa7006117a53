/* Splits sides so that those along one edge have the same ends. It leaves no crumbs. */

#include "math/box-tree.h"
#include "topology/sew.h"

/* The boxes of long sides overlap far more often than the sides themselves. */
#define MAX_NEARBY (8 * CSX_MAX_CROWD)

typedef struct {
  guint32 side;
  CsxSample at;
} Split;

typedef CSX_ARRAY (Split) SplitArray;

static int
from_the_end (const void *a, const void *b)
{
  const Split *first = a, *second = b;
  return first->side != second->side ? CSX_COMPARE (first->side, second->side)
                                     : CSX_COMPARE (second->at.t, first->at.t);
}

/* Corners that agree are one, and a later pass will join them. */
static gboolean
is_clear_of_ends (const CsxSewer *self, const CsxTrace *trace, CsxVec3 point)
{
  const double clearance = MAX (self->distance, trace->chart->resolution / 2);

  return csx_vec3_distance (point, csx_trace_end (trace, 0)->point) > clearance &&
         csx_vec3_distance (point, csx_trace_end (trace, 1)->point) > clearance;
}

/* Those of the sides in @nearby on which @side ends, at @point. */
static void
add_splits (const CsxSewer *self, const CsxSide *side, CsxVec3 point, const CsxIndexArray *nearby,
            SplitArray *splits)
{
  const guint32 before = splits->len;

  csx_array_foreach (index, nearby) {
    const CsxSide *other = csx_sewer_side (self, *index);
    const double reach = csx_sewer_reach (self, side, other);
    if (other == side || reach < 0 || !is_clear_of_ends (self, &other->trace, point))
      continue;

    const CsxSample foot =
        csx_trace_nearest (&other->trace, point, csx_precision_for (self->distance));
    if (csx_vec3_distance (foot.point, point) <= reach)
      csx_array_push (splits, (Split){ *index, foot });
  }
  if (splits->len - before > CSX_MAX_CROWD)
    splits->len = before;
}

static void
find_splits (const CsxSewer *self, SplitArray *splits)
{
  g_autoptr (GHashTable) tried = g_hash_table_new (NULL, NULL);
  g_auto (CsxBoxTree) tree = { 0 };
  csx_auto_array CsxIndexArray nearby = { 0 };

  csx_array_foreach (index, &self->free) {
    const CsxBox box = csx_trace_box (&csx_sewer_side (self, *index)->trace);
    csx_box_tree_add (&tree, &box, *index);
  }
  csx_box_tree_build (&tree);

  csx_array_foreach (index, &self->free)
    for (guint end = 0; end < 2; end++) {
      const CsxSide *side = csx_sewer_side (self, *index);
      const CsxVec3 point = csx_trace_end (&side->trace, end)->point;
      const CsxBox around = csx_box_around (point, self->distance);

      if (g_hash_table_add (tried, GUINT_TO_POINTER (csx_sewer_junction (self, side, end))) &&
          csx_box_tree_search_up_to (&tree, &around, MAX_NEARBY, &nearby))
        add_splits (self, side, point, &nearby, splits);
    }
}

gboolean
csx_sewer_split (CsxSewer *self)
{
  CsxBrep *brep = self->brep;
  csx_auto_array SplitArray splits = { 0 };
  const guint32 n_sides = brep->sides.len;

  find_splits (self, &splits);
  csx_array_sort (&splits, from_the_end);
  csx_array_foreach (split, &splits) {
    CsxSide rest = *csx_sewer_side (self, split->side);
    CsxTrace *trace = &csx_sewer_side (self, split->side)->trace;
    const CsxInterval range = csx_trace_range (trace);

    if (!(split->at.t > range.min && split->at.t < range.max) ||
        !is_clear_of_ends (self, trace, split->at.point))
      continue;
    csx_trace_complete (trace, &split->at);
    rest.trace = csx_trace_split (trace, split->at, csx_sets_add (&self->builder->junctions));
    csx_sewer_side (self, split->side)->next = brep->sides.len;
    csx_array_push (&self->free, brep->sides.len);
    csx_array_push (&brep->sides, rest);
  }
  return brep->sides.len > n_sides;
}
