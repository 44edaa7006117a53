/* A strand is sampled along one of its sides, and each sample is then found on the other, so that
 * both patches get the same vertices. Either patch may ask for more. */

#include "curves/line.h"
#include "meshing/mesher.h"

/* A segment may span this many cells of a patch's grid. */
#define MAX_SPAN 1.25
#define MAX_DEPTH 8
#define MAX_PIECES 65536
#define MAX_POINTS (16 * MAX_PIECES)

/* By this much of a cell a segment may overshoot whole ones, and not be split once more. */
#define SPAN_SLACK 0.1

/* The boundary takes less than the whole tolerance, which leaves the triangles on it some room. */
#define EDGE_SHARE 0.97

/* Of the tolerance, or of a short segment: how exactly a sample is found on the other side. */
#define FINDING 0.01

typedef struct {
  const CsxMesher *mesher;
  guint n_sides;
  const CsxSide *sides[2];
  const CsxFill *fills[2];
  gboolean share_their_curve;
  CsxStrand *strand;
} Sampling;

static Sampling
begin (const CsxMesher *mesher, CsxStrand *strand)
{
  Sampling self = { .mesher = mesher,
                    .n_sides = strand->sides[1] == CSX_NO_INDEX ? 1 : 2,
                    .strand = strand };

  for (guint i = 0; i < self.n_sides; i++) {
    self.sides[i] = &mesher->brep->sides.at[strand->sides[i]];
    self.fills[i] = &mesher->fills[self.sides[i]->patch];
  }
  self.share_their_curve =
      self.n_sides == 2 &&
      csx_traces_share_their_curve (&self.sides[0]->trace, &self.sides[1]->trace) &&
      self.sides[1]->aligned == (self.sides[0]->trace.reversed == self.sides[1]->trace.reversed);
  return self;
}

/* A flat patch is filled in its own plane, and has no use for (u, v). */
static gboolean
needs_parameters (const Sampling *self, guint side)
{
  return !self->fills[side]->spacing.is_flat || self->mesher->meshing->job.options->keep_parameters;
}

static void
set_on_side (const Sampling *self, guint side, CsxSample sample, CsxStrandPoint *point)
{
  point->t[side] = sample.t;
  if (!needs_parameters (self, side))
    return;
  csx_trace_complete (&self->sides[side]->trace, &sample);
  point->on[side].uv = sample.uv;
  if (!self->fills[side]->spacing.is_flat)
    point->on[side] = csx_terrain_point (&self->fills[side]->terrain, sample.uv);
}

static CsxStrandPoint
end_point (const Sampling *self, guint end)
{
  const CsxTrace *leader = &self->sides[0]->trace;
  CsxStrandPoint point = { .position = csx_trace_end (leader, end)->point,
                           .vertex = leader->junctions[end] };

  set_on_side (self, 0, *csx_trace_end (leader, end), &point);
  if (self->n_sides == 2)
    set_on_side (self, 1,
                 *csx_trace_end (&self->sides[1]->trace, self->sides[1]->aligned ? end : 1 - end),
                 &point);
  return point;
}

/* The point for a sample of the leading side that lies between two others. */
static CsxStrandPoint
inner_point (const Sampling *self, CsxSample sample, const CsxStrandPoint *before,
             const CsxStrandPoint *after)
{
  CsxStrandPoint point = { .position = sample.point, .vertex = CSX_NO_INDEX };

  set_on_side (self, 0, sample, &point);
  if (self->n_sides == 2 && self->share_their_curve) {
    sample.t = self->sides[1]->aligned ? sample.t : -sample.t;
    set_on_side (self, 1, sample, &point);
  } else if (self->n_sides == 2 && needs_parameters (self, 1)) {
    const CsxStrandPoint *low = self->sides[1]->aligned ? before : after,
                         *high = self->sides[1]->aligned ? after : before;
    const double spacing = MIN (csx_vec3_distance (sample.point, before->position),
                                csx_vec3_distance (sample.point, after->position));
    const CsxTraceQuery query = {
      .point = sample.point,
      .precision = FINDING * MIN (self->fills[1]->terrain.accuracy->tolerance, spacing),
      .range = { low->t[1], high->t[1] },
    };

    set_on_side (self, 1, csx_trace_nearest_within (&self->sides[1]->trace, &query), &point);
  }
  return point;
}

static CsxStrandPoint
point_between (const Sampling *self, const CsxStrandPoint *before, const CsxStrandPoint *after,
               double share)
{
  const CsxPath path = csx_trace_path (&self->sides[0]->trace);

  return inner_point (
      self, path.evaluate (path.data, before->t[0] + (after->t[0] - before->t[0]) * share), before,
      after);
}

/* Finds the middle sample first, so that each search has a short stretch of the other side. */
static void
find_points (const Sampling *self, const CsxSample *samples, CsxStrandPoint *points, guint32 last)
{
  if (last < 2)
    return;
  points[last / 2] = inner_point (self, samples[last / 2], &points[0], &points[last]);
  find_points (self, samples, points, last / 2);
  find_points (self, samples + last / 2, points + last / 2, last - last / 2);
}

/* Into how many pieces the patches want a segment split. */
static double
count_pieces (const Sampling *self, const CsxStrandPoint *a, const CsxStrandPoint *b)
{
  const double length = csx_vec3_distance (a->position, b->position);
  double pieces = 1;

  for (guint side = 0; side < self->n_sides; side++) {
    const CsxFill *fill = self->fills[side];
    const CsxSurfacePoint *from = &a->on[side], *to = &b->on[side];
    if (!csx_spacing_bends (&fill->spacing))
      continue;

    const CsxVec2 cells = csx_vec2_sub (csx_spacing_locate (&fill->spacing, to->uv),
                                        csx_spacing_locate (&fill->spacing, from->uv));
    const double span =
        MIN (MAX (fabs (cells.x), fabs (cells.y)), length / fill->terrain.accuracy->tolerance);
    const CsxChord chord = csx_terrain_measure (
        &fill->terrain, from, to,
        csx_surface_point (fill->terrain.chart->surface, csx_vec2_lerp (from->uv, to->uv, 0.5)));

    pieces = fmax (pieces, ceil (chord.badness));
    if (span > MAX_SPAN && !fill->sizes)
      pieces = fmax (pieces, ceil (span - SPAN_SLACK));
  }
  return pieces;
}

/* Appends @end, after whatever points the patches want before it. */
static void
extend_to (const Sampling *self, const CsxStrandPoint *end, guint depth)
{
  const CsxStrandPoint start = csx_array_last (&self->strand->points);
  const gboolean may_split = depth < MAX_DEPTH && self->strand->points.len < MAX_POINTS;
  const guint pieces = may_split ? (guint) fmin (count_pieces (self, &start, end), MAX_PIECES) : 1;

  if (pieces == 1) {
    csx_array_push (&self->strand->points, *end);
    return;
  }
  for (guint left = pieces; left > 1; left--) {
    const CsxStrandPoint next =
        point_between (self, &csx_array_last (&self->strand->points), end, 1.0 / left);
    extend_to (self, &next, depth + 1);
  }
  extend_to (self, end, depth + 1);
}

/* Whether the leading side needs no samples on its own account. */
static gboolean
is_plain_line (const Sampling *self)
{
  const CsxTrace *trace = &self->sides[0]->trace;
  const CsxAccuracy *accuracy = self->fills[0]->terrain.accuracy;

  return csx_trace_is_projected (trace) && !trace->lowered &&
         trace->junctions[0] != trace->junctions[1] && accuracy->segments <= 1 &&
         accuracy->longest_edge == INFINITY && CSX_IS_LINE (trace->space_curve);
}

static void
sample_line (CsxMesher *self, const Sampling *sampling)
{
  const CsxStrandPoint end = end_point (sampling, 1);

  csx_array_reserve (&sampling->strand->points, 2);
  csx_array_push (&sampling->strand->points, end_point (sampling, 0));
  extend_to (sampling, &end, 0);
  csx_mesher_spend (self, (sampling->strand->points.len - 2) * sampling->n_sides);
}

static void
sample_curve (CsxMesher *self, const Sampling *sampling)
{
  CsxStrand *strand = sampling->strand;
  const CsxSide *leader = sampling->sides[0];
  const CsxPath path = csx_trace_path (&leader->trace);
  csx_auto_array CsxSampleArray samples = { 0 };
  CsxAccuracy accuracy =
      csx_accuracy_within (*sampling->fills[0]->terrain.accuracy, self->meshing->made.limit + 2);

  /* The other side lies a gap away, and should be within the tolerance too. */
  accuracy.tolerance = MAX (EDGE_SHARE * accuracy.tolerance - leader->gap, accuracy.tolerance / 2);
  if (leader->trace.junctions[0] == leader->trace.junctions[1])
    accuracy.segments = MAX (accuracy.segments, 3);

  const CsxSampleArray *probes = &leader->trace.probes;
  const CsxSizeField *sizes = sampling->fills[0]->sizes;
  if (!(sizes
            ? csx_sampler_sample_sized (&path, probes->at, probes->len, &accuracy, sizes, &samples)
            : csx_sampler_sample (&path, probes->at, probes->len, &accuracy, &samples)))
    csx_budget_exhaust (&self->meshing->made);
  if (!csx_mesher_spend (self, (samples.len - 2) * sampling->n_sides))
    return;

  const guint32 last = samples.len - 1;
  g_autofree CsxStrandPoint *points = g_new (CsxStrandPoint, samples.len);
  points[0] = end_point (sampling, 0);
  points[last] = end_point (sampling, 1);
  find_points (sampling, samples.at, points, last);

  csx_array_reserve (&strand->points, samples.len);
  csx_array_push (&strand->points, points[0]);
  for (guint32 i = 1; i <= last; i++)
    extend_to (sampling, &points[i], 0);
  csx_mesher_spend (self, (strand->points.len - samples.len) * sampling->n_sides);
}

void
csx_mesher_sample_strand (CsxMesher *self, CsxStrand *strand)
{
  const Sampling sampling = begin (self, strand);

  if (is_plain_line (&sampling))
    sample_line (self, &sampling);
  else
    sample_curve (self, &sampling);
}

void
csx_mesher_split_segment (const CsxMesher *self, CsxSegment segment)
{
  CsxStrand *strand = &self->strands.at[segment.strand];
  const Sampling sampling = begin (self, strand);
  const CsxStrandPoint middle = point_between (&sampling, &strand->points.at[segment.index],
                                               &strand->points.at[segment.index + 1], 0.5);

  csx_array_push (&strand->points, middle);

  CsxStrandPoint *slot = &strand->points.at[segment.index + 1];
  memmove (slot + 1, slot, (strand->points.len - segment.index - 2) * sizeof *slot);
  *slot = middle;
}
