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

typedef struct {
  guint32 side;
  guint end;
} End;

typedef struct {
  const CsxSewer *sewer;
  CsxBoxTree tree;
  CSX_ARRAY (End) ends; /* one for each junction */
  SplitArray *found;    /* by task */
} Search;

static void
search_splits (gsize task, guint worker, gpointer data)
{
  const Search *self = data;
  csx_auto_array CsxIndexArray nearby = { 0 };

  csx_sewer_foreach_in_task (i, task, self->ends.len) {
    const CsxSide *side = csx_sewer_side (self->sewer, self->ends.at[i].side);
    const CsxVec3 point = csx_trace_end (&side->trace, self->ends.at[i].end)->point;
    const CsxBox around = csx_box_around (point, self->sewer->distance);

    if (csx_box_tree_search_up_to (&self->tree, &around, MAX_NEARBY, &nearby))
      add_splits (self->sewer, side, point, &nearby, &self->found[task]);
  }
}

static void
find_splits (const CsxSewer *self, SplitArray *splits)
{
  g_autofree guint8 *is_listed = g_new0 (guint8, self->builder->junctions.len);
  Search search = { .sewer = self };

  csx_array_foreach (index, &self->free) {
    const CsxSide *side = csx_sewer_side (self, *index);
    const CsxBox box = csx_trace_box (&side->trace);

    csx_box_tree_add (&search.tree, &box, *index);
    for (guint end = 0; end < 2; end++) {
      const guint32 junction = csx_sewer_junction (self, side, end);

      if (!is_listed[junction])
        csx_array_push (&search.ends, (End){ *index, end });
      is_listed[junction] = TRUE;
    }
  }
  csx_box_tree_build (&search.tree);

  const gsize n_tasks = csx_sewer_count_tasks (search.ends.len);
  g_autofree SplitArray *found = search.found = g_new0 (SplitArray, n_tasks);
  csx_job_run (self->builder->job, NULL, n_tasks, search_splits, &search);
  for (gsize i = 0; i < n_tasks; i++) {
    csx_array_foreach (split, &found[i])
      csx_array_push (splits, *split);
    csx_array_clear (&found[i]);
  }
  csx_box_tree_clear (&search.tree);
  csx_array_clear (&search.ends);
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
