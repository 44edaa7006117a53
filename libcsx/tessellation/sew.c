#include "tessellation/sew.h"

#include "math/box-tree.h"

#define WIDENING 6

/* The boxes of long sides overlap far more often than the sides themselves. */
#define MAX_NEARBY (8 * CSX_MAX_CROWD)

double
csx_sewer_reach (const CsxSewer *self, const CsxSide *a, const CsxSide *b)
{
  const CsxBrepFace *first = csx_brep_face_of (self->brep, a),
                    *second = csx_brep_face_of (self->brep, b);

  const gboolean belong_together =
      first == second || (a->trace.edge_number && a->trace.edge_number == b->trace.edge_number);
  const gboolean may_meet = self->brep->job->options->sew &&
                            first->item->solid == second->item->solid &&
                            first->item->hidden == second->item->hidden;

  return belong_together || may_meet
             ? MIN (self->distance, self->distances->sewing + a->trace.slack + b->trace.slack)
             : -1;
}

static guint32
vertex_of (const CsxSewer *self, const CsxSide *side, guint end)
{
  return csx_sets_find (&self->brep->vertices, side->trace.vertices[end]);
}

static void
collapse (CsxSewer *self, CsxSide *side)
{
  side->trace.collapsed = TRUE;
  csx_sets_join (&self->brep->vertices, side->trace.vertices[0], side->trace.vertices[1]);
}

/* Also collapses the short sides whose ends the sides around them have drawn together. */
static void
drop_sewn (CsxSewer *self)
{
  guint32 kept = 0;

  csx_array_foreach (index, &self->free) {
    CsxSide *side = csx_sewer_side (self, *index);

    if (csx_side_is_free (side) && vertex_of (self, side, 0) == vertex_of (self, side, 1) &&
        csx_trace_length (&side->trace) <=
            3 * MIN (self->distance, self->distances->sewing + side->trace.slack))
      collapse (self, side);
    if (csx_side_is_free (side))
      self->free.at[kept++] = *index;
  }
  self->free.len = kept;
}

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

static gboolean
is_clear_of_ends (const CsxSewer *self, const CsxTrace *trace, CsxVec3 point)
{
  return csx_vec3_distance (point, csx_trace_end (trace, 0)->point) > self->distance &&
         csx_vec3_distance (point, csx_trace_end (trace, 1)->point) > self->distance;
}

/* Those of the sides in @nearby on which @side ends, at @point. */
static void
add_splits (const CsxSewer *self, const CsxSide *side, CsxVec3 point, const CsxIndexArray *nearby,
            SplitArray *splits)
{
  const guint32 before = splits->len;

  csx_array_foreach (index, nearby) {
    const CsxSide *other = csx_sewer_side (self, *index);
    if (other == side || !is_clear_of_ends (self, &other->trace, point))
      continue;

    const CsxSample foot = csx_trace_nearest (&other->trace, point, self->distance / 16);
    if (csx_vec3_distance (foot.point, point) <= csx_sewer_reach (self, side, other))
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

      if (g_hash_table_add (tried, GUINT_TO_POINTER (vertex_of (self, side, end))) &&
          csx_box_tree_search_up_to (&tree, &around, MAX_NEARBY, &nearby))
        add_splits (self, side, point, &nearby, splits);
    }
}

/* Splits free sides where others end on them, as when one long edge meets several short ones. */
static gboolean
split_at_ends (CsxSewer *self)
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
    rest.was_split = csx_sewer_side (self, split->side)->was_split = TRUE;
    rest.trace = csx_trace_split (trace, split->at, csx_sets_add (&brep->vertices));
    csx_array_push (&brep->patches.at[rest.patch].sides, brep->sides.len);
    csx_array_push (&self->free, brep->sides.len);
    csx_array_push (&brep->sides, rest);
  }
  return brep->sides.len > n_sides;
}

typedef struct {
  CsxBox box;
  double slack;
  gboolean touches_seam; /* it is not just a small hole or a small face */
} Rim;

/* Chains the free sides into rims, and returns the side of one at each of their vertices. */
static GHashTable *
find_rims (const CsxSewer *self, CsxDisjointSets *rims)
{
  GHashTable *free_at = g_hash_table_new (NULL, NULL);

  csx_sets_reset (rims, self->free.len);
  for (guint32 i = 0; i < self->free.len; i++)
    for (guint end = 0; end < 2; end++) {
      gpointer vertex = GUINT_TO_POINTER (
                   vertex_of (self, csx_sewer_side (self, self->free.at[i]), end)),
               other;

      if (g_hash_table_lookup_extended (free_at, vertex, NULL, &other))
        csx_sets_join (rims, i, GPOINTER_TO_UINT (other));
      else
        g_hash_table_insert (free_at, vertex, GUINT_TO_POINTER (i));
    }
  return free_at;
}

/* Where three or more faces miss each other at a corner, no two sides of the hole are a pair. */
static void
close_pinholes (CsxSewer *self)
{
  csx_auto_array CsxDisjointSets sets = { 0 };
  g_autoptr (GHashTable) free_at = find_rims (self, &sets);
  g_autofree Rim *rims = g_new (Rim, self->free.len);

  for (guint32 i = 0; i < self->free.len; i++) {
    const CsxTrace *trace = &csx_sewer_side (self, self->free.at[i])->trace;
    Rim *rim = &rims[csx_sets_find (&sets, i)];

    rims[i] = (Rim){ csx_trace_box (trace), trace->slack, FALSE };
    csx_box_add_box (&rim->box, &rims[i].box);
    rim->slack = MAX (rim->slack, trace->slack);
  }
  for (guint32 i = self->first_side; i < self->brep->sides.len; i++) {
    gpointer free;

    if (csx_sewer_side (self, i)->partner != CSX_NO_INDEX &&
        g_hash_table_lookup_extended (
            free_at, GUINT_TO_POINTER (vertex_of (self, csx_sewer_side (self, i), 0)), NULL, &free))
      rims[csx_sets_find (&sets, GPOINTER_TO_UINT (free))].touches_seam = TRUE;
  }
  for (guint32 i = 0; i < self->free.len; i++) {
    const Rim *rim = &rims[csx_sets_find (&sets, i)];

    if (rim->touches_seam &&
        csx_box_diagonal (&rim->box) <= 3 * (self->distances->sewing + rim->slack))
      collapse (self, csx_sewer_side (self, self->free.at[i]));
  }
}

/* A short edge whose ends have become one vertex, or a crumb that splitting has left where two
 * corners just miss each other. */
static gboolean
is_needless (const CsxSewer *self, const CsxSide *side)
{
  const CsxTrace *trace = &side->trace;
  const gboolean is_loop = vertex_of (self, side, 0) == vertex_of (self, side, 1);
  if (!is_loop && !side->was_split)
    return FALSE;

  const double length = csx_trace_length (trace);
  const double limit =
      is_loop ? 3 * (self->distances->sewing + trace->slack) : self->distances->agreement / 2;
  return length <= limit && csx_vec3_distance (csx_trace_end (trace, 0)->point,
                                               csx_trace_end (trace, 1)->point) > length / 2;
}

static void
collapse_needless_edges (CsxSewer *self)
{
  for (guint32 i = self->first_side; i < self->brep->sides.len; i++) {
    CsxSide *side = csx_sewer_side (self, i);
    if (side->partner == CSX_NO_INDEX || !is_needless (self, side))
      continue;

    CsxSide *partner = csx_sewer_side (self, side->partner);
    collapse (self, side);
    collapse (self, partner);
    side->partner = partner->partner = CSX_NO_INDEX;
  }
}

/* The widest gap that any two free sides may have between them. */
static double
widest_reach (const CsxSewer *self)
{
  double slack = 0;

  csx_array_foreach (index, &self->free)
    slack = MAX (slack, csx_sewer_side (self, *index)->trace.slack);
  return self->distances->sewing + 2 * slack;
}

void
csx_brep_sew (CsxBrep *self, guint32 first_side, const CsxDistances *distances)
{
  CsxSewer sewer = {
    .brep = self, .distances = distances, .first_side = first_side, .distance = distances->tiny
  };

  for (guint32 i = first_side; i < self->sides.len; i++) {
    if (self->sides.at[i].trace.collapsed)
      collapse (&sewer, &self->sides.at[i]);
    else
      csx_array_push (&sewer.free, i);
  }
  csx_sewer_match_numbered (&sewer);
  drop_sewn (&sewer);

  while (sewer.free.len && !g_cancellable_is_cancelled (self->job->cancellable)) {
    csx_sewer_match (&sewer);
    drop_sewn (&sewer);
    if (split_at_ends (&sewer)) {
      csx_sewer_match (&sewer);
      drop_sewn (&sewer);
    }

    const double widest = widest_reach (&sewer);
    if (!(sewer.distance < widest && sewer.distance > 0))
      break;
    sewer.distance = sewer.distance * WIDENING * 1.5 > widest ? widest : sewer.distance * WIDENING;
  }
  if (sewer.free.len)
    close_pinholes (&sewer);
  collapse_needless_edges (&sewer);
  csx_array_clear (&sewer.free);
}
