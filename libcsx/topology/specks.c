/* The one rule for tiny edges. A speck is a ring of sides that only sewing has closed, and that is
 * no larger than the gaps around it explain: a short side whose ends its neighbours have drawn
 * together, or the pinhole where three faces miss each other at a corner. It collapses into its
 * junction. A ring that closes by itself is a small hole or a small face, and stays. */

#include "topology/sew.h"

/* The corners of three faces may each be a gap from the next. */
#define GAPS_ACROSS_SPECK 3

typedef struct {
  CsxBox box;
  double slack;
  gboolean is_closed_by_sewing;
} Ring;

static gboolean
is_speck (const CsxSewer *self, const Ring *ring)
{
  return ring->is_closed_by_sewing &&
         csx_box_diagonal (&ring->box) <=
             GAPS_ACROSS_SPECK * MIN (self->distance, csx_sewer_widest_gap (self, ring->slack));
}

static gboolean
has_ends_apart (const CsxTrace *trace)
{
  return csx_vec3_distance (csx_trace_end (trace, 0)->point, csx_trace_end (trace, 1)->point) >
         csx_trace_length (trace) / 2;
}

static void
collapse (CsxSewer *self, CsxSide *side)
{
  side->trace.collapsed = side->is_speck = TRUE;
  side->partner = CSX_NO_INDEX;
  csx_sets_join (&self->builder->junctions, side->trace.junctions[0], side->trace.junctions[1]);
}

/* Chains the sides at hand by their junctions. */
static void
find_rings (const CsxSewer *self, CsxDisjointSets *rings)
{
  g_autoptr (GHashTable) first_at = g_hash_table_new (NULL, NULL);

  csx_sets_reset (rings, self->free.len);
  for (guint32 i = 0; i < self->free.len; i++)
    for (guint end = 0; end < 2; end++) {
      const CsxSide *side = csx_sewer_side (self, self->free.at[i]);
      gpointer junction = GUINT_TO_POINTER (csx_sewer_junction (self, side, end)), other;

      if (g_hash_table_lookup_extended (first_at, junction, NULL, &other))
        csx_sets_join (rings, i, GPOINTER_TO_UINT (other));
      else
        g_hash_table_insert (first_at, junction, GUINT_TO_POINTER (i));
    }
}

static gboolean
has_short_side (const CsxSewer *self)
{
  csx_array_foreach (index, &self->free) {
    const CsxTrace *trace = &csx_sewer_side (self, *index)->trace;

    if (csx_vec3_distance (trace->probes.at[0].point,
                           trace->probes.at[trace->probes.len / 2].point) <=
        GAPS_ACROSS_SPECK * self->distance)
      return TRUE;
  }
  return FALSE;
}

void
csx_sewer_collapse_free_specks (CsxSewer *self)
{
  if (!has_short_side (self))
    return;

  csx_auto_array CsxDisjointSets sets = { 0 };
  g_autofree Ring *rings = g_new (Ring, self->free.len);

  find_rings (self, &sets);
  for (guint32 i = 0; i < self->free.len; i++) {
    const CsxSide *side = csx_sewer_side (self, self->free.at[i]);
    Ring *ring = &rings[csx_sets_find (&sets, i)];

    rings[i] = (Ring){ .box = csx_trace_box (&side->trace) };
    csx_box_add_box (&ring->box, &rings[i].box);
    ring->slack = MAX (ring->slack, side->trace.slack);
    ring->is_closed_by_sewing |=
        !csx_side_is_free (csx_sewer_side (self, side->next)) && has_ends_apart (&side->trace);
  }
  for (guint32 i = 0; i < self->free.len; i++)
    if (is_speck (self, &rings[csx_sets_find (&sets, i)]))
      collapse (self, csx_sewer_side (self, self->free.at[i]));
}

void
csx_sewer_collapse_sewn_specks (CsxSewer *self)
{
  csx_array_foreach (side, &self->brep->sides)
    if (side->partner != CSX_NO_INDEX &&
        csx_sewer_junction (self, side, 0) == csx_sewer_junction (self, side, 1) &&
        has_ends_apart (&side->trace) &&
        is_speck (self, &(Ring){ csx_trace_box (&side->trace), side->trace.slack, TRUE })) {
      collapse (self, csx_sewer_side (self, side->partner));
      collapse (self, side);
    }
}

void
csx_sewer_collapse_remnants (CsxSewer *self, const CsxIndexArray *sides)
{
  g_autofree double *gaps = sides->len ? g_new0 (double, self->builder->junctions.len) : NULL;

  if (!gaps)
    return;
  csx_array_foreach (side, &self->brep->sides)
    for (guint end = 0; end < 2 && side->partner != CSX_NO_INDEX; end++) {
      double *gap = &gaps[csx_sewer_junction (self, side, end)];
      *gap = MAX (*gap, side->gap);
    }
  csx_array_foreach (index, sides) {
    CsxSide *side = csx_sewer_side (self, *index);
    const guint32 junction = csx_sewer_junction (self, side, 0);

    if (csx_side_is_free (side) && junction == csx_sewer_junction (self, side, 1) &&
        has_ends_apart (&side->trace) &&
        csx_trace_length (&side->trace) <= GAPS_ACROSS_SPECK * gaps[junction])
      collapse (self, side);
  }
}
