/* Evaluates, searches, measures and splits traces. Their probes always rise in t. */

#include "repair/trace.h"

#include "math/box-tree.h"
#include "math/measure.h"
#include "surfaces/projector.h"

#define LINE_SEEDS 4
#define MAX_SECANT_STEPS 12

/* Of the chart's resolution. A line off the poles has a length, unless that is mere rounding. */
#define NO_LENGTH 1e-3

/* Of the way to the next probe: near enough to show a tangent, far enough to show curvature. */
#define NEAR_END 0.02

/* A probe next to an end is moved if it lies within this share of where it should be. */
#define UNEVEN 0.1

/* Each halving brings a chord four times nearer to its arc, so this many leave only rounding. */
#define MAX_HALVINGS 24

static CsxSample
evaluate_path (gconstpointer data, double t)
{
  const CsxTrace *self = data;
  CsxParamCurve *curve = self->uv_curve ? self->uv_curve : self->space_curve;
  CsxSample sample = { .t = t };

  if (curve)
    CSX_PARAM_CURVE_GET_CLASS (curve)->evaluate (curve, self->reversed ? -t : t, &sample.point);
  if (self->uv_curve) {
    sample.uv = csx_vec2 (sample.point.x + self->shift.x, sample.point.y + self->shift.y);
  } else if (self->lowered) {
    csx_trace_complete (self, &sample);
  } else if (self->space_curve) {
    return sample;
  } else {
    const CsxSample *start = csx_trace_end (self, 0), *end = csx_trace_end (self, 1);
    sample.uv = csx_vec2_lerp (start->uv, end->uv, (t - start->t) / (end->t - start->t));
  }
  sample.point = csx_chart_point (self->chart, sample.uv);
  return sample;
}

CsxPath
csx_trace_path (const CsxTrace *self)
{
  return (CsxPath){ evaluate_path, self };
}

/* The probe that starts the stretch with @t. */
static guint32
find_probe (const CsxTrace *self, double t)
{
  guint32 low = 0;

  for (guint32 count = self->probes.len - 1; count > 1; count -= count / 2)
    low += self->probes.at[low + count / 2].t <= t ? count / 2 : 0;
  return low;
}

void
csx_trace_complete (const CsxTrace *self, CsxSample *sample)
{
  if (!csx_trace_is_projected (self))
    return;

  const CsxSample *before = &self->probes.at[find_probe (self, sample->t)], *after = before + 1;
  const double share = (sample->t - before->t) / (after->t - before->t);
  const CsxVec2 guess = csx_vec2_lerp (before->uv, after->uv, share);

  sample->uv = share == 0   ? before->uv
               : share == 1 ? after->uv
                            : csx_chart_descend (self->chart, sample->point, guess).uv;
}

CsxSample
csx_trace_evaluate (const CsxTrace *self, double t)
{
  CsxSample sample = evaluate_path (self, t);

  if (!self->lowered)
    csx_trace_complete (self, &sample);
  return sample;
}

CsxVec2
csx_trace_differentiate (const CsxTrace *self, double t, CsxVec2 *velocity)
{
  CsxParamCurve *curve = self->uv_curve ? self->uv_curve : self->space_curve;
  const CsxSample *start = csx_trace_end (self, 0), *end = csx_trace_end (self, 1);
  const double sense = self->reversed ? -1 : 1;
  CsxVec3 jet[2];

  if (!curve) {
    *velocity = csx_vec2_scale (csx_vec2_sub (end->uv, start->uv), 1 / (end->t - start->t));
    return csx_vec2_lerp (start->uv, end->uv, (t - start->t) / (end->t - start->t));
  }
  csx_param_curve_derivatives (curve, sense * t, 1, jet);
  if (self->uv_curve) {
    *velocity = csx_vec2_scale (csx_vec3_xy (jet[1]), sense);
    return csx_vec2_add (csx_vec3_xy (jet[0]), self->shift);
  }

  CsxSample sample = { .t = t, .point = jet[0] };
  csx_trace_complete (self, &sample);

  const CsxTangents at = csx_chart_tangents (self->chart, sample.uv);
  *velocity = csx_tangents_solve (&at, csx_vec3_scale (jet[1], sense));
  return sample.uv;
}

void
csx_trace_get_joints (const CsxTrace *self, GArray *joints)
{
  CsxParamCurve *curve = self->uv_curve ? self->uv_curve : self->space_curve;
  const CsxInterval range = csx_trace_range (self);
  const double sense = self->reversed ? -1 : 1;

  if (curve)
    csx_joints_add_stretch (joints, curve, sense * range.min, sense * range.max, range);
}

static CsxSample
evaluate_completely (gconstpointer data, double t)
{
  return csx_trace_evaluate (data, t);
}

/* A plain curve in (u, v) can run over many pieces of the surface, each with its own bumps. */
static void
probe_surface_pieces (CsxTrace *self)
{
  CsxSampleArray finer = { 0 };

  csx_array_reserve (&finer, self->probes.len);
  for (guint32 i = 0; i + 1 < self->probes.len; i++) {
    const CsxSample *start = &self->probes.at[i], *end = start + 1;
    const guint steps = csx_chart_count_rows (self->chart, start->uv, end->uv);
    const double step = (end->t - start->t) / MAX (steps, 1);

    /* A hook at an end has no probe beyond it to show it. */
    csx_array_push (&finer, *start);
    if (steps > 1 && i == 0)
      csx_array_push (&finer, csx_trace_evaluate (self, start->t + step / 3));
    for (guint j = 1; j < steps; j++)
      csx_array_push (&finer, csx_trace_evaluate (self, start->t + j * step));
    if (steps > 1 && i + 2 == self->probes.len)
      csx_array_push (&finer, csx_trace_evaluate (self, end->t - step / 3));
  }
  csx_array_push (&finer, csx_array_last (&self->probes));
  csx_array_clear (&self->probes);
  self->probes = finer;
}

void
csx_trace_refine (CsxTrace *self)
{
  const CsxPath path = { evaluate_completely, self };

  if (self->chart->joints[CSX_AXIS_U]->len || self->chart->joints[CSX_AXIS_V]->len)
    probe_surface_pieces (self);
  csx_sampler_refine_probes (&path, csx_chart_shortest_probe (self->chart), &self->probes);
}

static gboolean
line_has_no_length (const CsxTrace *self)
{
  return csx_trace_is_degenerate (self, NO_LENGTH * self->chart->resolution);
}

CsxTrace
csx_trace_line (const CsxChart *chart, CsxVec2 from, CsxVec2 to, guint32 start, guint32 end)
{
  CsxTrace self = { .chart = chart, .junctions = { start, end } };

  csx_array_resize (&self.probes, LINE_SEEDS + 1);
  for (guint i = 0; i <= LINE_SEEDS; i++) {
    const double t = (double) i / LINE_SEEDS;
    const CsxVec2 uv = i == LINE_SEEDS ? to : csx_vec2_lerp (from, to, t);

    self.probes.at[i] = (CsxSample){ t, csx_chart_point (chart, uv), uv };
  }
  self.collapsed = line_has_no_length (&self);
  if (!self.collapsed)
    csx_trace_refine (&self);
  return self;
}

/* The probe that starts the nearest side of the polyline. */
static const CsxSample *
nearest_side (const CsxTrace *self, const CsxTraceQuery *query)
{
  const CsxSample *first = &self->probes.at[find_probe (self, query->range.min)], *best = first;
  double least = INFINITY;

  for (const CsxSample *probe = first;
       probe < csx_trace_end (self, 1) && probe->t < query->range.max; probe++) {
    const CsxVec3 foot =
        csx_vec3_lerp (probe->point, probe[1].point,
                       csx_segment_share (probe->point, probe[1].point, query->point));
    const double squared = csx_vec3_distance_squared (foot, query->point);

    if (squared < least) {
      least = squared;
      best = probe;
    }
  }
  return best;
}

CsxSample
csx_trace_nearest_within (const CsxTrace *self, const CsxTraceQuery *query)
{
  const CsxSample *side = nearest_side (self, query);
  const CsxInterval bracket = {
    MAX (query->range.min, side[side > self->probes.at ? -1 : 0].t),
    MIN (query->range.max, side[side + 1 < csx_trace_end (self, 1) ? 2 : 1].t),
  };
  CsxSample best = side[0], other = side[1];

  /* Secant steps: drop the point on the line through the two best samples so far. */
  for (guint i = 0;; i++) {
    if (csx_vec3_distance_squared (other.point, query->point) <
        csx_vec3_distance_squared (best.point, query->point))
      CSX_SWAP (best, other);

    const CsxVec3 along = csx_vec3_sub (other.point, best.point);
    const double length = csx_vec3_length (along);
    const double step = csx_vec3_dot (csx_vec3_sub (query->point, best.point), along) / length;
    if (i == MAX_SECANT_STEPS || !(fabs (step) > query->precision))
      break;

    const double t = csx_interval_clamp (bracket, best.t + (other.t - best.t) * step / length);
    if (t == best.t || t == other.t)
      break;
    other = evaluate_path (self, t);
  }
  return best.t >= bracket.min && best.t <= bracket.max
             ? best
             : evaluate_path (self, csx_interval_clamp (bracket, best.t));
}

CsxSample
csx_trace_nearest (const CsxTrace *self, CsxVec3 point, double precision)
{
  return csx_trace_nearest_within (self,
                                   &(CsxTraceQuery){ point, precision, csx_trace_range (self) });
}

CsxSample
csx_trace_near_end (const CsxTrace *self, guint end, guint step)
{
  const CsxSample *last = csx_trace_end (self, end), *neighbour = end ? last - 1 : last + 1;

  return csx_trace_evaluate (self, last->t + step * NEAR_END * (neighbour->t - last->t));
}

double
csx_trace_length (const CsxTrace *self)
{
  double length = 0;

  for (guint32 i = 1; i < self->probes.len; i++)
    length += csx_vec3_distance (self->probes.at[i - 1].point, self->probes.at[i].point);
  return length;
}

double
csx_trace_area (const CsxTrace *self, CsxVec2 origin)
{
  double area = 0;

  for (guint32 i = 1; i < self->probes.len; i++)
    area += csx_vec2_cross (csx_vec2_sub (self->probes.at[i - 1].uv, origin),
                            csx_vec2_sub (self->probes.at[i].uv, origin)) /
            2;
  return area;
}

static CsxBox
box_of_probes (const CsxTrace *self)
{
  CsxBox box = csx_box_empty ();

  csx_array_foreach (probe, &self->probes)
    csx_box_add (&box, probe->point);
  return box;
}

CsxBox
csx_trace_box (const CsxTrace *self)
{
  const CsxSample *probes = self->probes.at;
  double bulge = 0;

  for (guint32 i = 1; i + 1 < self->probes.len; i++) {
    const double sag =
        csx_segment_distance (probes[i - 1].point, probes[i + 1].point, probes[i].point);
    bulge = MAX (bulge, sag);
  }
  return csx_box_grown (box_of_probes (self), bulge);
}

gboolean
csx_trace_is_degenerate (const CsxTrace *self, double tiny)
{
  const CsxBox box = box_of_probes (self);
  const double extent = csx_box_diagonal (&box);

  if (extent <= tiny || !(extent <= self->chart->resolution))
    return extent <= tiny;

  const CsxSample *start = csx_trace_end (self, 0), *end = csx_trace_end (self, 1);
  return csx_chart_is_singular (self->chart, start->uv, CSX_AXIS_U)
             ? csx_chart_is_singular (self->chart, end->uv, CSX_AXIS_U)
             : csx_chart_is_singular (self->chart, start->uv, CSX_AXIS_V) &&
                   csx_chart_is_singular (self->chart, end->uv, CSX_AXIS_V);
}

gboolean
csx_trace_is_whole_turn (const CsxTrace *self)
{
  const CsxSample *start = csx_trace_end (self, 0), *end = csx_trace_end (self, 1);
  const double *period = self->chart->period;

  return ((period[CSX_AXIS_U] > 0 && fabs (end->uv.x - start->uv.x) > period[CSX_AXIS_U] / 2) ||
          (period[CSX_AXIS_V] > 0 && fabs (end->uv.y - start->uv.y) > period[CSX_AXIS_V] / 2)) &&
         csx_vec3_distance (start->point, end->point) <= self->chart->resolution;
}

void
csx_trace_reverse (CsxTrace *self)
{
  for (guint32 i = 0, j = self->probes.len - 1; i < j; i++, j--)
    CSX_SWAP (self->probes.at[i], self->probes.at[j]);
  csx_array_foreach (probe, &self->probes)
    probe->t = -probe->t;
  CSX_SWAP (self->junctions[0], self->junctions[1]);
  self->reversed = !self->reversed;
}

void
csx_trace_shift (CsxTrace *self, CsxVec2 periods)
{
  self->shift = csx_vec2_add (self->shift, periods);
  csx_array_foreach (probe, &self->probes)
    probe->uv = csx_vec2_add (probe->uv, periods);
}

CsxTrace
csx_trace_copy_part (const CsxTrace *self, guint32 first, guint32 last)
{
  CsxTrace part = *self;

  part.probes.len = part.probes.capacity = last - first + 1;
  part.probes.at = g_memdup2 (&self->probes.at[first], part.probes.len * sizeof (CsxSample));
  return part;
}

/* Probes show curvature only from three on, and show it badly if they are very unevenly spaced. */
static void
even_out (CsxTrace *self, guint end)
{
  const guint32 neighbour = end ? self->probes.len - 2 : 1;
  const guint32 beyond = self->probes.len == 2 ? 1 - end : end ? neighbour - 1 : 2;
  const CsxSample middle =
      csx_trace_evaluate (self, (csx_trace_end (self, end)->t + self->probes.at[beyond].t) / 2);

  if (self->probes.len == 2) {
    const CsxSample last = self->probes.at[1];
    self->probes.at[1] = middle;
    csx_array_push (&self->probes, last);
  } else if (fabs (self->probes.at[neighbour].t - csx_trace_end (self, end)->t) <
             UNEVEN * fabs (middle.t - csx_trace_end (self, end)->t)) {
    self->probes.at[neighbour] = middle;
  }
}

CsxTrace
csx_trace_split (CsxTrace *self, CsxSample at, guint32 junction)
{
  const guint32 before = find_probe (self, at.t);
  CsxTrace rest = csx_trace_copy_part (self, before, self->probes.len - 1);

  self->probes.len = before > 0 && self->probes.at[before].t == at.t ? before + 1 : before + 2;
  *csx_trace_end (self, 1) = *csx_trace_end (&rest, 0) = at;
  self->junctions[1] = rest.junctions[0] = junction;
  even_out (self, 1);
  even_out (&rest, 0);
  if (!self->uv_curve && !self->space_curve) {
    self->collapsed |= line_has_no_length (self);
    rest.collapsed |= line_has_no_length (&rest);
  }
  return rest;
}

CsxRect
csx_traces_bounds (const CsxTraceArray *traces)
{
  CsxRect bounds = csx_rect_empty ();

  csx_array_foreach (trace, traces)
    csx_array_foreach (probe, &trace->probes)
      csx_rect_add (&bounds, probe->uv);
  return bounds;
}

/* What the segment from @from to @to adds to the winding round @point. */
static int
wind (CsxVec2 from, CsxVec2 to, CsxVec2 point)
{
  const CsxVec2 a = csx_vec2_sub (from, point), b = csx_vec2_sub (to, point);

  if ((a.y > 0) == (b.y > 0) || (csx_vec2_cross (a, b) > 0) != (b.y > 0))
    return 0;
  return b.y > 0 ? 1 : -1;
}

int
csx_traces_winding (const CsxTraceArray *traces, CsxVec2 point)
{
  int winding = 0;

  csx_array_foreach (trace, traces)
    for (guint32 i = 1; i < trace->probes.len; i++)
      winding += wind (trace->probes.at[i - 1].uv, trace->probes.at[i].uv, point);
  return winding;
}

/* An arc that turns gently stays within the circle that has its chord as a diameter. */
static int
wind_along_arc (const CsxTrace *self, const CsxSample *from, const CsxSample *to, CsxVec2 point,
                guint halvings)
{
  if (halvings == MAX_HALVINGS ||
      !(csx_vec2_dot (csx_vec2_sub (from->uv, point), csx_vec2_sub (to->uv, point)) < 0))
    return wind (from->uv, to->uv, point);

  const CsxSample middle = csx_trace_evaluate (self, (from->t + to->t) / 2);
  return wind_along_arc (self, from, &middle, point, halvings + 1) +
         wind_along_arc (self, &middle, to, point, halvings + 1);
}

int
csx_trace_wind_exactly (const CsxTrace *self, CsxVec2 point)
{
  int winding = 0;

  for (guint32 i = 1; i < self->probes.len; i++)
    winding += wind_along_arc (self, &self->probes.at[i - 1], &self->probes.at[i], point, 0);
  return winding;
}

void
csx_traces_shift (CsxTraceArray *traces, CsxVec2 periods)
{
  if (periods.x != 0 || periods.y != 0)
    csx_array_foreach (trace, traces)
      csx_trace_shift (trace, periods);
}

void
csx_traces_move (CsxTraceArray *to, CsxTraceArray *from)
{
  if (to->len == 0)
    CSX_SWAP (*to, *from);
  csx_array_foreach (trace, from)
    csx_array_push (to, *trace);
  csx_array_clear (from);
}

void
csx_traces_clear (CsxTraceArray *traces)
{
  csx_array_foreach (trace, traces)
    csx_array_clear (&trace->probes);
  csx_array_clear (traces);
}
