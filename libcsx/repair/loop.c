/* Makes a loop of the traces of one of the file's loops: each ends exactly where the next starts in
 * (u, v), but for whole turns round the surface, which are counted. */

#include "repair/loop-order.h"
#include "repair/sheet.h"

/* A gap in (u, v) of this share of the loop's extent is bridged even if space shows none. */
#define WIDE_UV_GAP 0.02

/* Shares of a period: ends that meet in (u, v), and the width of a lune that encloses nothing. */
#define SAME_MERIDIAN 1e-3
#define EMPTY_LUNE 1e-4

static double
end_at (const CsxTrace *trace, guint end, CsxAxis axis)
{
  return csx_vec2_get (csx_trace_end (trace, end)->uv, axis);
}

static CsxTrace *
cyclic (const CsxTraceLoop *loop, guint32 index)
{
  return &loop->traces.at[index % loop->traces.len];
}

void
csx_trace_loop_measure (CsxTraceLoop *self)
{
  self->area = 0;
  csx_array_foreach (trace, &self->traces)
    self->area += csx_trace_area (trace, csx_trace_end (self->traces.at, 0)->uv);
  self->bounds = csx_traces_bounds (&self->traces);
}

void
csx_trace_loop_reverse (CsxTraceLoop *self)
{
  for (guint32 i = 0, j = self->traces.len - 1; i < j; i++, j--)
    CSX_SWAP (self->traces.at[i], self->traces.at[j]);
  csx_array_foreach (trace, &self->traces)
    csx_trace_reverse (trace);
  self->turns[CSX_AXIS_U] = -self->turns[CSX_AXIS_U];
  self->turns[CSX_AXIS_V] = -self->turns[CSX_AXIS_V];
  self->area = -self->area;
}

static gboolean
is_repeat (const CsxTrace *a, const CsxTrace *b)
{
  return a->uv_curve == b->uv_curve && a->space_curve == b->space_curve &&
         a->reversed == b->reversed && csx_trace_end (a, 0)->t == csx_trace_end (b, 0)->t;
}

/* Poles come back when the gaps are bridged, whether or not the file had them. */
static void
drop_idle_traces (const CsxSheet *sheet, CsxTraceArray *traces)
{
  guint32 kept = 0;

  csx_array_foreach (trace, traces) {
    if (csx_trace_is_degenerate (trace, sheet->distances.tiny) ||
        (kept && is_repeat (trace, &traces->at[kept - 1])))
      csx_array_clear (&trace->probes);
    else
      traces->at[kept++] = *trace;
  }
  traces->len = kept;
}

/* Whether a whole turn in the file's (u, v) is taken straight back by the next trace. */
static gboolean
takes_back (const CsxTrace *turn, const CsxTrace *next)
{
  if (!turn->uv_curve || !next->uv_curve || turn->edge_number || !csx_trace_is_whole_turn (turn))
    return FALSE;

  const double near =
      SAME_MERIDIAN * MAX (turn->chart->period[CSX_AXIS_U], turn->chart->period[CSX_AXIS_V]);
  const CsxVec3 middle = turn->probes.at[turn->probes.len / 2].point;
  const double limit = turn->chart->resolution;
  for (guint end = 0; end < 2; end++)
    if (csx_vec2_length (
            csx_vec2_sub (csx_trace_end (turn, end)->uv, csx_trace_end (next, 1 - end)->uv)) > near)
      return FALSE;
  return csx_vec3_distance (csx_trace_nearest (next, middle, csx_precision_for (limit)).point,
                            middle) <= limit;
}

/* Returns whether there were any. A pair may also stand at the two ends of the list. */
static gboolean
drop_turns_taken_back (CsxTraceArray *traces)
{
  const guint32 before = traces->len;
  guint32 first = 0, kept = 0;

  csx_array_foreach (trace, traces) {
    if (kept && takes_back (&traces->at[kept - 1], trace)) {
      csx_array_clear (&traces->at[--kept].probes);
      csx_array_clear (&trace->probes);
    } else {
      traces->at[kept++] = *trace;
    }
  }
  while (first + 2 < kept && takes_back (&traces->at[kept - 1], &traces->at[first])) {
    csx_array_clear (&traces->at[--kept].probes);
    csx_array_clear (&traces->at[first++].probes);
  }
  traces->len = kept - first;
  if (first > 0)
    memmove (traces->at, &traces->at[first], traces->len * sizeof (CsxTrace));
  return traces->len < before;
}

static double
distance_to_ends (const CsxTrace *trace, CsxVec3 point)
{
  return MIN (csx_vec3_distance (csx_trace_end (trace, 0)->point, point),
              csx_vec3_distance (csx_trace_end (trace, 1)->point, point));
}

/* Where on a closed trace its neighbour joins it, if that is not at its start. */
static gboolean
find_entry (const CsxSheet *sheet, const CsxTrace *ring, const CsxTrace *neighbour,
            CsxSample *entry)
{
  const double limit = sheet->distances.sewing;
  const CsxVec3 start = csx_trace_end (ring, 0)->point;

  if (csx_vec3_distance (start, csx_trace_end (ring, 1)->point) > limit ||
      distance_to_ends (neighbour, start) <= limit)
    return FALSE;
  for (guint end = 0; end < 2; end++) {
    const CsxVec3 point = csx_trace_end (neighbour, end)->point;

    *entry = csx_trace_nearest (ring, point, csx_precision_for (sheet->distances.agreement));
    if (csx_vec3_distance (entry->point, point) <= limit &&
        csx_vec3_distance (entry->point, start) > limit)
      return TRUE;
  }
  return FALSE;
}

/* A full circle may be written with any start, wherever the loop goes on from it. */
static void
restart_rings (const CsxSheet *sheet, CsxTraceArray *traces)
{
  for (guint32 i = 0; i < traces->len && traces->len > 1; i++) {
    CsxSample entry;
    if (!find_entry (sheet, &traces->at[i], &traces->at[(i + 1) % traces->len], &entry))
      continue;

    csx_trace_complete (&traces->at[i], &entry);
    const CsxTrace second_half = csx_trace_split (&traces->at[i], entry, 0);
    csx_array_push (traces, second_half);
    memmove (&traces->at[i + 1], &traces->at[i], (traces->len - 1 - i) * sizeof (CsxTrace));
    traces->at[i++] = second_half;
  }
}

/* On a pole, the loop may go on from anywhere along it. */
static gboolean
starts_on_pole (const CsxTraceLoop *loop, guint32 index, CsxAxis axis)
{
  const CsxTrace *trace = cyclic (loop, index),
                 *before = cyclic (loop, index + loop->traces.len - 1);
  const gboolean meets = fabs (end_at (trace, 0, axis) - end_at (before, 1, axis)) <
                         SAME_MERIDIAN * trace->chart->period[axis];

  return (!meets || trace->chart->n_poles > 0) &&
         csx_chart_is_singular (trace->chart, csx_trace_end (trace, 0)->uv, axis);
}

static void
rotate (CsxTraceArray *traces, guint32 first)
{
  g_autofree CsxTrace *copy = g_memdup2 (traces->at, traces->len * sizeof (CsxTrace));

  for (guint32 i = 0; i < traces->len; i++)
    traces->at[i] = copy[(first + i) % traces->len];
}

/* The area of a loop whose steps along poles have no traces yet. */
static double
measure_with_steps (CsxTraceLoop *loop)
{
  const CsxVec2 origin = csx_trace_end (loop->traces.at, 0)->uv;
  double steps = 0;

  for (const CsxTrace *trace = loop->traces.at; trace < &csx_array_last (&loop->traces); trace++)
    steps += csx_vec2_cross (csx_vec2_sub (csx_trace_end (trace, 1)->uv, origin),
                             csx_vec2_sub (csx_trace_end (trace + 1, 0)->uv, origin));
  csx_trace_loop_measure (loop);
  return loop->area + steps / 2;
}

/* A loop through both poles bounds two faces. The file's (u, v) say which is meant; without them,
 * or if they enclose nothing, it is the one on the left. The way back starts at @second_half. */
static void
choose_lune (CsxTraceLoop *loop, CsxAxis axis, guint32 second_half)
{
  const CsxTrace *back = &loop->traces.at[second_half];
  const double period = back->chart->period[axis];
  const double height = end_at (&csx_array_last (&loop->traces), 1, csx_axis_other (axis)) -
                        end_at (back, 0, csx_axis_other (axis));
  const double area_per_period = period * (axis == CSX_AXIS_U ? height : -height);

  const double share = measure_with_steps (loop) / fabs (area_per_period);
  if (!isfinite (share) || (fabs (share) > EMPTY_LUNE && !csx_trace_is_projected (back) &&
                            !csx_trace_is_projected (loop->traces.at)))
    return;

  const double periods = floor (1 + EMPTY_LUNE - share) * (area_per_period > 0 ? 1 : -1);
  for (guint32 i = second_half; i < loop->traces.len; i++)
    csx_trace_shift (&loop->traces.at[i], csx_vec2_along (axis, periods * period, 0));
}

static gboolean
starts_on_lower_pole (const CsxTrace *trace, CsxAxis axis)
{
  const CsxAxis other = csx_axis_other (axis);

  return end_at (trace, 0, other) < csx_interval_lerp (trace->chart->domain[other], 0.5);
}

/* By how many periods to move a trace that leaves a pole, so that the step along the pole has the
 * face on its left, and is a full turn at most. It is just that at the tip of a seam. */
static double
step_along_pole (const CsxTrace *before, const CsxTrace *after, CsxAxis axis)
{
  const double way = starts_on_lower_pole (after, axis) == (axis == CSX_AXIS_U) ? 1 : -1;
  const double step =
      way * (end_at (after, 0, axis) - end_at (before, 1, axis)) / after->chart->period[axis];
  const double least =
      before->space_curve == after->space_curve && before->reversed != after->reversed
          ? 0.5
          : -SAME_MERIDIAN;

  return way * ceil (least - step);
}

/* Moves the traces by whole periods so that each starts where the one before it ends. */
static void
unwrap (CsxTraceLoop *loop, CsxAxis axis)
{
  const double period = loop->traces.at[0].chart->period[axis];
  const guint32 count = loop->traces.len;
  guint32 first_pole = 0, second_pole = 0;

  while (first_pole < count && !starts_on_pole (loop, first_pole, axis))
    first_pole++;
  if (first_pole < count)
    rotate (&loop->traces, first_pole);

  for (guint32 i = 1; i < count; i++) {
    CsxTrace *trace = &loop->traces.at[i];
    double periods = rint ((end_at (trace - 1, 1, axis) - end_at (trace, 0, axis)) / period);

    if (first_pole < count && starts_on_pole (loop, i, axis)) {
      periods = csx_trace_is_projected (trace) ? step_along_pole (trace - 1, trace, axis) : 0;
      if (starts_on_lower_pole (trace, axis) != starts_on_lower_pole (loop->traces.at, axis))
        second_pole = i;
    }
    if (periods != 0)
      csx_trace_shift (trace, csx_vec2_along (axis, periods * period, 0));
  }

  const double turns = rint (
      (end_at (&loop->traces.at[count - 1], 1, axis) - end_at (loop->traces.at, 0, axis)) / period);
  loop->turns[axis] = first_pole < count ? 0 : (int) CLAMP (turns, -CSX_MAX_TURNS, CSX_MAX_TURNS);
  if (second_pole)
    choose_lune (loop, axis, second_pole);
}

/* No gap shows which way a closed curve runs, but a loop cannot go twice round the surface. */
static gboolean
turn_a_ring (const CsxSheet *sheet, CsxTraceLoop *loop, CsxAxis axis)
{
  for (guint32 i = loop->traces.len; i-- > 0;) {
    CsxTrace *trace = &loop->traces.at[i];
    const double span = fabs (end_at (trace, 1, axis) - end_at (trace, 0, axis));

    if (span > sheet->chart.period[axis] / 2 &&
        csx_vec3_distance (csx_trace_end (trace, 0)->point, csx_trace_end (trace, 1)->point) <=
            sheet->distances.sewing) {
      csx_trace_reverse (trace);
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean
needs_bridge (const CsxSheet *sheet, const CsxTraceLoop *loop, const CsxTrace *from,
              const CsxTrace *to, CsxVec2 step)
{
  const CsxSample *end = csx_trace_end (from, 1);
  const double gap = csx_vec3_distance (end->point, csx_trace_end (to, 0)->point);
  const gboolean is_wide = fabs (step.x) > WIDE_UV_GAP * csx_interval_length (loop->bounds.u) ||
                           fabs (step.y) > WIDE_UV_GAP * csx_interval_length (loop->bounds.v);

  /* Edges of a solid meet at their vertex, however far apart their curves end. */
  if (gap > sheet->distances.sewing + from->slack + to->slack)
    return is_wide || !(from->edge_number && to->edge_number);
  if (!is_wide)
    return FALSE;

  const CsxVec3 halfway =
      csx_chart_point (&sheet->chart, csx_vec2_add (end->uv, csx_vec2_scale (step, 0.5)));
  return csx_chart_is_singular (&sheet->chart, end->uv, CSX_AXIS_U) ||
         csx_chart_is_singular (&sheet->chart, end->uv, CSX_AXIS_V) ||
         csx_vec3_distance (halfway, end->point) > 2 * gap + sheet->distances.sewing;
}

/* Gives each trace its junctions, and makes it end exactly where the next starts. */
static void
connect (CsxSheet *sheet, CsxTraceLoop *loop)
{
  const guint32 first_junction = sheet->n_junctions;
  const CsxVec2 round_trip = { loop->turns[CSX_AXIS_U] * sheet->chart.period[CSX_AXIS_U],
                               loop->turns[CSX_AXIS_V] * sheet->chart.period[CSX_AXIS_V] };
  CsxTraceArray joined = { 0 };

  csx_array_reserve (&joined, loop->traces.len);
  for (guint32 i = 0; i < loop->traces.len; i++) {
    CsxTrace *trace = &loop->traces.at[i];
    const CsxTrace *next = cyclic (loop, i + 1);
    const CsxVec2 goal = next > trace ? csx_trace_end (next, 0)->uv
                                      : csx_vec2_add (csx_trace_end (next, 0)->uv, round_trip);
    CsxSample *end = csx_trace_end (trace, 1);

    trace->junctions[0] = sheet->n_junctions++;
    trace->junctions[1] = sheet->n_junctions;
    csx_array_push (&joined, *trace);
    if (!needs_bridge (sheet, loop, trace, next, csx_vec2_sub (goal, end->uv))) {
      end->uv = goal;
      continue;
    }

    csx_array_push (&joined, csx_trace_line (&sheet->chart, end->uv, goal, sheet->n_junctions,
                                             sheet->n_junctions + 1));
    sheet->n_junctions++;
    if (!csx_array_last (&joined).collapsed)
      sheet->repairs |= CSX_REPAIR_BRIDGED;
  }
  csx_array_last (&joined).junctions[1] = first_junction;
  csx_array_clear (&loop->traces);
  loop->traces = joined;
}

void
csx_sheet_join_loop (CsxSheet *self, CsxTraceLoop *loop)
{
  drop_idle_traces (self, &loop->traces);
  if (drop_turns_taken_back (&loop->traces))
    self->repairs |= CSX_REPAIR_EXTRA_TURNS;
  if (loop->traces.len == 0)
    return;

  restart_rings (self, &loop->traces);
  if (csx_traces_order (&loop->traces, &self->distances))
    self->repairs |= CSX_REPAIR_REORDERED;
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    if (self->chart.period[axis] == 0)
      continue;
    unwrap (loop, axis);
    if (abs (loop->turns[axis]) == 2 && turn_a_ring (self, loop, axis)) {
      self->repairs |= CSX_REPAIR_REORDERED;
      unwrap (loop, axis);
    }
  }
  loop->bounds = csx_traces_bounds (&loop->traces);
  connect (self, loop);
  csx_trace_loop_measure (loop);
}
