/* Finds the segments to split when coarse edges have made a boundary cross itself. */

#include "math/measure.h"
#include "meshing/filler.h"

/* Of the resolution: a segment that sags less cannot be what crosses. */
#define NEGLIGIBLE_SAG 0.01

/* How far the segment that ends at a boundary point is from its edge, where the patch is filled. */
static double
segment_sag (const CsxFiller *self, guint32 end)
{
  const CsxBoundaryPoint *point = &self->boundary.at[end];
  if (end == self->boundary.len || point->starts_run || point->segment.strand == CSX_NO_INDEX)
    return 0;

  const CsxStrand *strand = &self->mesher->strands.at[point->segment.strand];
  const CsxStrandPoint *a = &strand->points.at[point->segment.index], *b = a + 1;
  const CsxSide *sides = self->mesher->brep->sides.at;
  const gboolean is_flat = self->fill->spacing.is_flat;
  const guint which =
      is_flat || &self->mesher->fills[sides[strand->sides[0]].patch] == self->fill ? 0 : 1;
  const CsxSample middle =
      csx_trace_evaluate (&sides[strand->sides[which]].trace, (a->t[which] + b->t[which]) / 2);
  if (is_flat)
    return csx_segment_distance (a->position, b->position, middle.point);

  const CsxVec2 along = csx_vec2_sub (b->on[which].uv, a->on[which].uv),
                offset = csx_vec2_sub (middle.uv, a->on[which].uv);
  const CsxTangents at = csx_chart_tangents (self->fill->terrain.chart, middle.uv);
  const double length =
      csx_vec3_length (csx_vec3_add_scaled (csx_vec3_scale (at.du, along.x), at.dv, along.y));
  return length > 0 ? fabs (csx_vec2_cross (along, offset)) *
                          csx_vec3_length (csx_vec3_cross (at.du, at.dv)) / length
                    : 0;
}

/* Of the segments that end at these boundary points, blames those that sag most. */
static void
blame (CsxFiller *self, const CsxIndexArray *suspects)
{
  const double negligible = NEGLIGIBLE_SAG * self->fill->terrain.chart->resolution;
  g_autofree double *sags = g_new (double, suspects->len);
  double greatest = 0;

  for (guint32 i = 0; i < suspects->len; i++) {
    sags[i] = segment_sag (self, suspects->at[i]);
    greatest = MAX (sags[i], greatest);
  }
  for (guint32 i = 0; i < suspects->len; i++)
    if (sags[i] > negligible && sags[i] >= greatest / 2)
      csx_array_push (&self->fill->culprits, self->boundary.at[suspects->at[i]].segment);
}

void
csx_filler_blame_crossings (CsxFiller *self)
{
  csx_auto_array CsxIndexArray suspects = { 0 };

  csx_array_foreach (point, &self->crossings) {
    if (*point == CSX_NO_INDEX) {
      blame (self, &suspects);
      suspects.len = 0;
      continue;
    }
    csx_array_push (&suspects, *point);
    if (suspects.len > 1)
      csx_array_push (&suspects, *point + 1);
    if (*point > 0 && self->boundary.at[*point].starts_run)
      csx_array_push (&suspects, *point - 1);
  }
}

void
csx_filler_blame_any (CsxFiller *self)
{
  csx_auto_array CsxIndexArray suspects = { 0 };

  for (guint32 i = 1; i < self->boundary.len; i++)
    csx_array_push (&suspects, i);
  blame (self, &suspects);
}
