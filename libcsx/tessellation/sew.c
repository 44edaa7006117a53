#include "tessellation/sew.h"

#include "math/box-tree.h"

#define WIDENING 6

gboolean
csx_sewer_may_join (const CsxSewer *self, const CsxSide *a, const CsxSide *b)
{
  const CsxBrepFace *first = csx_brep_face_of (self->brep, a),
                    *second = csx_brep_face_of (self->brep, b);

  if (first == second || (a->trace.edge_number && a->trace.edge_number == b->trace.edge_number))
    return TRUE;
  return self->brep->job->options->sew && first->item->solid == second->item->solid &&
         first->item->hidden == second->item->hidden;
}

static CsxSide *
side_at (const CsxSewer *self, guint32 index)
{
  return &self->brep->sides.at[index];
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
    CsxSide *side = side_at (self, *index);

    if (csx_side_is_free (side) && vertex_of (self, side, 0) == vertex_of (self, side, 1) &&
        csx_trace_length (&side->trace) <= 3 * self->distance)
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

static void
find_splits (const CsxSewer *self, SplitArray *splits)
{
  g_auto (CsxBoxTree) tree = { 0 };
  csx_auto_array CsxIndexArray nearby = { 0 };

  csx_array_foreach (index, &self->free) {
    const CsxBox box = csx_trace_box (&side_at (self, *index)->trace);
    csx_box_tree_add (&tree, &box, *index);
  }
  csx_box_tree_build (&tree);

  csx_array_foreach (index, &self->free)
    for (guint end = 0; end < 2; end++) {
      const CsxSide *side = side_at (self, *index);
      const CsxVec3 point = csx_trace_end (&side->trace, end)->point;
      const CsxBox around = csx_box_around (point, self->distance);

      csx_box_tree_search (&tree, &around, &nearby);
      csx_array_foreach (other, &nearby) {
        const CsxTrace *trace = &side_at (self, *other)->trace;
        if (!is_clear_of_ends (self, trace, point) ||
            !csx_sewer_may_join (self, side, side_at (self, *other)))
          continue;

        const CsxSample foot = csx_trace_nearest (trace, point, self->distance / 16);
        if (csx_vec3_distance (foot.point, point) <= self->distance)
          csx_array_push (splits, (Split){ *other, foot });
      }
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
    CsxSide rest = *side_at (self, split->side);
    CsxTrace *trace = &side_at (self, split->side)->trace;
    const CsxInterval range = csx_trace_range (trace);

    if (!(split->at.t > range.min && split->at.t < range.max) ||
        !is_clear_of_ends (self, trace, split->at.point))
      continue;
    csx_trace_complete (trace, &split->at);
    rest.trace = csx_trace_split (trace, split->at, csx_sets_add (&brep->vertices));
    csx_array_push (&brep->patches.at[rest.patch].sides, brep->sides.len);
    csx_array_push (&self->free, brep->sides.len);
    csx_array_push (&brep->sides, rest);
  }
  return brep->sides.len > n_sides;
}

typedef struct {
  CsxBox box;
  const CsxBrepFace *face;
  gboolean is_shared; /* more than one face borders it */
} Hole;

/* Where three or more faces miss each other at a corner, no two sides of the hole are a pair. */
static void
close_pinholes (CsxSewer *self)
{
  g_autoptr (GHashTable) side_by_vertex = g_hash_table_new (NULL, NULL);
  csx_auto_array CsxDisjointSets rims = { 0 };
  g_autofree Hole *holes = g_new0 (Hole, self->free.len);

  csx_sets_reset (&rims, self->free.len);
  for (guint32 i = 0; i < self->free.len; i++)
    for (guint end = 0; end < 2; end++) {
      gpointer vertex = GUINT_TO_POINTER (vertex_of (self, side_at (self, self->free.at[i]), end)),
               other;

      if (g_hash_table_lookup_extended (side_by_vertex, vertex, NULL, &other))
        csx_sets_join (&rims, i, GPOINTER_TO_UINT (other));
      else
        g_hash_table_insert (side_by_vertex, vertex, GUINT_TO_POINTER (i));
    }

  for (guint32 i = 0; i < self->free.len; i++) {
    const CsxSide *side = side_at (self, self->free.at[i]);
    const CsxBox box = csx_trace_box (&side->trace);
    Hole *hole = &holes[csx_sets_find (&rims, i)];

    if (!hole->face)
      *hole = (Hole){ box, csx_brep_face_of (self->brep, side), FALSE };
    csx_box_add_box (&hole->box, &box);
    hole->is_shared = hole->is_shared || hole->face != csx_brep_face_of (self->brep, side);
  }
  for (guint32 i = 0; i < self->free.len; i++) {
    const Hole *hole = &holes[csx_sets_find (&rims, i)];

    if (hole->is_shared && csx_box_diagonal (&hole->box) <= 3 * self->distances->sewing)
      collapse (self, side_at (self, self->free.at[i]));
  }
}

void
csx_brep_sew (CsxBrep *self, guint32 first_side, guint32 n_sides, const CsxDistances *distances)
{
  CsxSewer sewer = { .brep = self, .distances = distances, .distance = distances->tiny };

  for (guint32 i = first_side; i < first_side + n_sides; i++) {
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
    if (!(sewer.distance < distances->sewing))
      break;
    sewer.distance = sewer.distance * WIDENING * 1.5 > distances->sewing
                         ? distances->sewing
                         : sewer.distance * WIDENING;
  }
  close_pinholes (&sewer);
  csx_array_clear (&sewer.free);
}
