/* Lists the points round a patch, side by side: those of its strands, and those along its poles. */

#include "meshing/filler.h"

/* The share of a pole, at each end, in which a grid line would only add a sliver. */
#define POLE_CLEARANCE 1e-3

/* The ends of a pole, and between them a point for each grid line that ends on it. */
static void
find_grid_feet (const CsxFiller *self, const CsxTrace *pole, CsxVec2Array *feet)
{
  const CsxVec2 from = csx_trace_end (pole, 0)->uv, to = csx_trace_end (pole, 1)->uv;
  const CsxVec2 cells = csx_vec2_sub (csx_spacing_locate (&self->fill->spacing, to),
                                      csx_spacing_locate (&self->fill->spacing, from));
  const CsxAxis axis = fabs (cells.x) > fabs (cells.y) ? CSX_AXIS_U : CSX_AXIS_V;
  const CsxDoubleArray *lines = &self->fill->spacing.lines[axis];
  const double start = csx_vec2_get (from, axis), end = csx_vec2_get (to, axis);

  csx_array_push (feet, from);
  for (guint32 i = 1; i + 1 < lines->len && start != end; i++) {
    const double line = lines->at[start < end ? i : lines->len - 1 - i],
                 share = (line - start) / (end - start);

    if (share > POLE_CLEARANCE && share < 1 - POLE_CLEARANCE)
      csx_array_push (feet, csx_vec2_with (csx_vec2_lerp (from, to, share), axis, line));
  }
  csx_array_push (feet, to);
}

/* A pole is one vertex, but a line in (u, v). */
static void
add_pole (CsxFiller *self, const CsxSide *side)
{
  csx_auto_array CsxVec2Array feet = { 0 };

  if (csx_fill_is_shaped (self->fill) && !side->is_speck)
    csx_filler_find_ring (self, &side->trace, &feet);
  else
    find_grid_feet (self, &side->trace, &feet);
  csx_array_foreach (uv, &feet) {
    const CsxFillVertex vertex = { csx_terrain_point (&self->fill->terrain, *uv),
                                   side->trace.junctions[0], TRUE };

    csx_array_push (&self->boundary,
                    (CsxBoundaryPoint){ vertex, uv == feet.at, { CSX_NO_INDEX, 0 } });
  }
}

static void
add_side (CsxFiller *self, guint32 index)
{
  const CsxSide *sides = self->mesher->brep->sides.at, *side = &sides[index];
  const gboolean is_flat = self->fill->spacing.is_flat;

  /* In the plane, a disc needs neither its centre nor its seam. */
  if (is_flat &&
      (side->trace.collapsed || (side->partner != CSX_NO_INDEX &&
                                 sides[side->partner].patch == side->patch && !side->aligned)))
    return;
  if (side->trace.collapsed) {
    add_pole (self, side);
    return;
  }

  const guint32 number = self->mesher->strand_of_side[index];
  const CsxStrand *strand = &self->mesher->strands.at[number];
  const guint which = strand->sides[0] == index ? 0 : 1;
  const gboolean forwards = which == 0 || side->aligned;
  for (guint32 i = 0; i < strand->points.len; i++) {
    const guint32 place = forwards ? i : strand->points.len - 1 - i;
    const CsxStrandPoint *point = &strand->points.at[place];
    CsxFillVertex vertex = { point->on[which], point->vertex, FALSE };

    if (is_flat)
      vertex.at = (CsxSurfacePoint){ vertex.at.uv, self->mesher->points.at[point->vertex],
                                     self->fill->spacing.normal };
    csx_array_push (&self->boundary,
                    (CsxBoundaryPoint){ vertex, i == 0, { number, forwards ? place - 1 : place } });
  }
}

void
csx_filler_take_boundary (CsxFiller *self, const CsxPatch *patch)
{
  const CsxMesher *mesher = self->mesher;
  gsize count = 0;

  for (guint32 i = patch->first_side; i < patch->first_side + patch->n_sides; i++)
    if (mesher->strand_of_side[i] != CSX_NO_INDEX)
      count += mesher->strands.at[mesher->strand_of_side[i]].points.len;
  csx_array_reserve (&self->boundary, count);
  for (guint32 i = patch->first_side; i < patch->first_side + patch->n_sides; i++)
    add_side (self, i);
}
