/* Cuts outlines along lines of constant u or v: seams and creases. The traces are shared out to the
 * two sides, and each side is closed again by counting the ends that are left loose on the line. */

#include "math/measure.h"
#include "repair/sheet.h"

/* Points within this share of the outline's extent from a line are on it. */
#define ON_LINE 1e-4

/* Shares of that margin: how exactly a crossing is found, and what shifting may round away. */
#define CROSSING_PRECISION 1e-5
#define SHIFT_ROUNDING 1e-4
#define ROOT_STEPS 24

/* A crossing keeps this share of a probe's step from the probe, so that no piece is empty. */
#define LEAST_PIECE 1e-6

/* A milder kink is left to refinement. */
#define CREASE_TURN (3 * G_PI / 180)
#define CREASE_PROBES 5

/* Of the domain: clear of rounding, and too short for the normal to turn. */
#define BESIDE_CREASE 1e-9

typedef struct {
  CsxAxis axis;
  double value, margin;
} Line;

static double
offset_from (const Line *line, const CsxSample *sample)
{
  return csx_vec2_get (sample->uv, line->axis) - line->value;
}

static int
side_of (const Line *line, const CsxSample *sample)
{
  const double offset = offset_from (line, sample);
  return (offset > line->margin) - (offset < -line->margin);
}

static void
snap (const Line *line, CsxSample *sample)
{
  if (side_of (line, sample) == 0)
    sample->uv = csx_vec2_with (sample->uv, line->axis, line->value);
}

/* By false position, with every other step a bisection. */
static CsxSample
find_crossing (const Line *line, const CsxTrace *trace, CsxSample before, CsxSample after)
{
  const double margin = LEAST_PIECE * (after.t - before.t);
  const CsxInterval inside = { before.t + margin, after.t - margin };
  CsxSample middle = before;

  for (guint i = 0; i < ROOT_STEPS; i++) {
    const double share = i % 2 ? 0.5
                               : offset_from (line, &before) /
                                     (offset_from (line, &before) - offset_from (line, &after));

    middle = csx_trace_evaluate (trace, before.t + (after.t - before.t) * share);
    if (fabs (offset_from (line, &middle)) <= CROSSING_PRECISION * line->margin)
      break;
    if ((offset_from (line, &middle) > 0) == (offset_from (line, &after) > 0))
      after = middle;
    else
      before = middle;
  }
  middle.t = csx_interval_clamp (inside, middle.t);
  middle.uv = csx_vec2_with (middle.uv, line->axis, line->value);
  return middle;
}

/* Whether the way between two probes on the line is along it. Those of a short trace may be so
 * close that several are on the line where it only crosses. */
static gboolean
runs_along (const Line *line, const CsxTrace *trace, const CsxSample *from, const CsxSample *to)
{
  return trace->collapsed ||
         csx_vec3_distance (
             csx_chart_point (trace->chart, csx_vec2_with (from->uv, line->axis, line->value)),
             csx_chart_point (trace->chart, csx_vec2_with (to->uv, line->axis, line->value))) >
             csx_vec3_distance (from->point, to->point) / 2;
}

/* The last of the probes from @first on that are on the line. */
static guint32
follow_line (const Line *line, const CsxTrace *trace, guint32 first)
{
  while (first + 1 < trace->probes.len && side_of (line, &trace->probes.at[first + 1]) == 0)
    first++;
  return first;
}

/* The side that the trace starts on, 0 for along the line. Returns whether it leaves that, and
 * where. */
static gboolean
find_change (const Line *line, const CsxTrace *trace, int *side, CsxSample *change)
{
  const CsxSample *probes = trace->probes.at;
  const guint32 last = trace->probes.len - 1;
  guint32 start = 0;

  if (side_of (line, probes) == 0) {
    const guint32 end = follow_line (line, trace, 0);

    if (end < last && (end == 0 || !runs_along (line, trace, probes, &probes[end])))
      start = end + 1;
  }
  *side = side_of (line, &probes[start]);
  for (guint32 i = start + 1; i <= last; i++) {
    const int here = side_of (line, &probes[i]);
    if (here == *side)
      continue;
    if (here == 0 && i < last && follow_line (line, trace, i) == last &&
        !runs_along (line, trace, &probes[i], &probes[last]))
      break;

    if (here * *side < 0) {
      *change = find_crossing (line, trace, probes[i - 1], probes[i]);
    } else if (*side == 0) {
      *change = probes[i - 1];
    } else if (i + 1 < trace->probes.len && side_of (line, &probes[i + 1]) != *side) {
      *change = probes[i];
    } else {
      continue;
    }
    snap (line, change);
    if (change->t > probes[0].t && change->t < csx_trace_end (trace, 1)->t)
      return TRUE;
  }
  return FALSE;
}

/* The side of the line on which the face is, for a declared edge that runs along it; else 0. */
static int
side_of_edge (const Line *line, CsxTrace *trace)
{
  const CsxAxis along = csx_axis_other (line->axis);
  const double way = csx_vec2_get (csx_trace_end (trace, 1)->uv, along) -
                     csx_vec2_get (csx_trace_end (trace, 0)->uv, along);

  if (!trace->edge_number || way == 0 ||
      !runs_along (line, trace, trace->probes.at, &trace->probes.at[trace->probes.len / 2]))
    return 0;
  csx_array_foreach (probe, &trace->probes)
    snap (line, probe);
  return (way > 0) == (line->axis == CSX_AXIS_U) ? -1 : 1;
}

/* Moves what is below the line from @traces to @below. What lies along it is dropped, unless a
 * neighbour counts on it: closing brings it back where it is needed. */
static void
divide (CsxSheet *sheet, const Line *line, CsxTraceArray *traces, CsxTraceArray *below)
{
  CsxTraceArray above = { 0 };

  csx_array_foreach (whole, traces) {
    CsxTrace trace = *whole;

    snap (line, csx_trace_end (&trace, 0));
    snap (line, csx_trace_end (&trace, 1));
    for (gboolean goes_on = TRUE; goes_on;) {
      CsxSample change;
      int side;

      goes_on = find_change (line, &trace, &side, &change);
      const CsxTrace rest =
          goes_on ? csx_trace_split (&trace, change, sheet->n_junctions++) : trace;
      side = side ? side : side_of_edge (line, &trace);
      if (side < 0)
        csx_array_push (below, trace);
      else if (side > 0)
        csx_array_push (&above, trace);
      else
        csx_array_clear (&trace.probes);
      trace = rest;
    }
  }
  csx_array_clear (traces);
  *traces = above;
}

typedef struct {
  CsxVec2 uv;
  double place;
  guint32 junction;
  int arrivals; /* 1 for the end of a trace, -1 for its start */
} LooseEnd;

static int
by_place (const void *a, const void *b)
{
  const LooseEnd *first = a, *second = b;
  return first->place != second->place ? CSX_COMPARE (first->place, second->place)
                                       : CSX_COMPARE (first->junction, second->junction);
}

/* Adds traces along the line until as many leave each point of it as arrive. */
static void
close_along (CsxSheet *sheet, const Line *line, CsxTraceArray *traces)
{
  csx_auto_array CSX_ARRAY (LooseEnd) ends = { 0 };
  int surplus = 0;

  csx_array_foreach (trace, traces)
    for (guint end = 0; end < 2; end++) {
      const CsxSample *sample = csx_trace_end (trace, end);

      if (offset_from (line, sample) == 0)
        csx_array_push (&ends, (LooseEnd){ sample->uv,
                                           csx_vec2_get (sample->uv, csx_axis_other (line->axis)),
                                           trace->junctions[end], end ? 1 : -1 });
    }
  csx_array_sort (&ends, by_place);

  for (guint32 i = 0; i + 1 < ends.len; i++) {
    surplus += ends.at[i].arrivals;
    if (abs (surplus) > CSX_MAX_WINDING) {
      sheet->failure =
          "its boundary winds round a point more than " G_STRINGIFY (CSX_MAX_WINDING) " times";
      return;
    }

    const LooseEnd *from = &ends.at[surplus > 0 ? i : i + 1],
                   *to = &ends.at[surplus > 0 ? i + 1 : i];
    if (from->place != to->place || from->junction != to->junction)
      for (int copy = 0; copy < abs (surplus); copy++)
        csx_array_push (
            traces, csx_trace_line (&sheet->chart, from->uv, to->uv, from->junction, to->junction));
  }
}

/* Shifting rounds, so ends that should be at one place are put there again. */
static void
realign (const CsxSheet *sheet, const Line seams[2], CsxTraceArray *traces)
{
  g_autofree const CsxSample **first_at = g_new0 (const CsxSample *, sheet->n_junctions);

  csx_array_foreach (trace, traces)
    for (guint end = 0; end < 2; end++) {
      CsxSample *sample = csx_trace_end (trace, end);
      const CsxSample **first = &first_at[trace->junctions[end]];

      snap (&seams[0], sample);
      snap (&seams[1], sample);
      if (!*first)
        *first = sample;
      else if (csx_vec2_length (csx_vec2_sub ((*first)->uv, sample->uv)) <
               SHIFT_ROUNDING * seams[0].margin)
        sample->uv = (*first)->uv;
    }
}

void
csx_sheet_fold (CsxSheet *self, CsxOutline *outline, CsxAxis axis, double start)
{
  const double period = self->chart.period[axis];
  const CsxRect bounds = csx_traces_bounds (&outline->traces);
  const CsxInterval range = csx_rect_get (&bounds, axis);
  const Line seams[2] = { { axis, start, ON_LINE * period },
                          { axis, start + period, ON_LINE * period } };
  const double first = floor ((range.min - start) / period);
  CsxTraceArray folded = { 0 };

  for (guint i = 0; outline->traces.len && i < CSX_MAX_TURNS + 2; i++) {
    const Line seam = { axis, start + (first + i) * period, seams[0].margin };
    CsxTraceArray strip = { 0 };

    divide (self, &seam, &outline->traces, &strip);
    csx_traces_shift (&strip, csx_vec2_along (axis, (1 - first - i) * period, 0));
    csx_traces_move (&folded, &strip);
  }
  if (outline->traces.len) {
    self->failure = "its boundary winds round the surface without end";
    csx_traces_clear (&folded);
  }

  realign (self, seams, &folded);
  close_along (self, &seams[0], &folded);
  close_along (self, &seams[1], &folded);
  csx_traces_clear (&outline->traces);
  outline->traces = folded;
}

static gboolean
is_crease (const CsxChart *chart, CsxAxis axis, double value, const CsxRect *bounds)
{
  const double step = BESIDE_CREASE * csx_interval_length (chart->domain[axis]);

  for (guint i = 0; i < CREASE_PROBES; i++) {
    const double across =
        csx_interval_lerp (csx_rect_get (bounds, csx_axis_other (axis)), (i + 0.5) / CREASE_PROBES);
    CsxVec3 normals[2];

    for (guint side = 0; side < 2; side++) {
      const CsxTangents at = csx_surface_tangents (
          chart->surface, csx_vec2_along (axis, side ? value + step : value - step, across));
      normals[side] = csx_vec3_normalize (csx_vec3_cross (at.du, at.dv));
    }
    if (csx_turn_between (normals[0], normals[1]) > CREASE_TURN)
      return TRUE;
  }
  return FALSE;
}

/* The places of creases along u and along v, rising. */
typedef struct {
  const double *at[2];
  guint32 len[2];
} Creases;

/* Halves the creases each time, so that a net of them takes n log n. */
static void
cut_along (CsxSheet *sheet, CsxOutline outline, Creases creases)
{
  const CsxAxis axis = creases.len[CSX_AXIS_U] >= creases.len[CSX_AXIS_V] ? CSX_AXIS_U : CSX_AXIS_V;

  if (outline.traces.len == 0 || sheet->failure) {
    csx_traces_clear (&outline.traces);
    return;
  }
  if (creases.len[axis] == 0) {
    csx_array_push (&sheet->outlines, outline);
    return;
  }

  const guint32 middle = creases.len[axis] / 2;
  const CsxRect bounds = csx_traces_bounds (&outline.traces);
  const CsxInterval range = csx_rect_get (&bounds, axis);
  const Line line = { axis, creases.at[axis][middle],
                      ON_LINE * csx_interval_length (range) / creases.len[axis] };
  CsxOutline below = { .cell = outline.cell };
  Creases lower = creases, upper = creases;

  if (range.max <= line.value + line.margin) {
    CSX_SWAP (below.traces, outline.traces);
  } else if (range.min < line.value - line.margin) {
    divide (sheet, &line, &outline.traces, &below.traces);
    close_along (sheet, &line, &below.traces);
    close_along (sheet, &line, &outline.traces);
  }
  if (axis == CSX_AXIS_U)
    below.cell.u.max = outline.cell.u.min = line.value;
  else
    below.cell.v.max = outline.cell.v.min = line.value;
  lower.len[axis] = middle;
  upper.at[axis] += middle + 1;
  upper.len[axis] -= middle + 1;
  cut_along (sheet, below, lower);
  cut_along (sheet, outline, upper);
}

/* Whether the outline reaches both seams of a surface that closes both ways, and has more to it.
 * Other readers lose such a face, so it is cut in four. */
static gboolean
is_notched_torus (const CsxChart *chart, const CsxOutline *outline, const CsxRect *bounds)
{
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++)
    if (!chart->wraps[axis] ||
        csx_interval_length (csx_rect_get (bounds, axis)) < (1 - ON_LINE) * chart->period[axis])
      return FALSE;
  return outline->traces.len > 4;
}

static void
find_creases (const CsxChart *chart, CsxAxis axis, const CsxRect *bounds, CsxDoubleArray *found)
{
  const CsxInterval range = csx_rect_get (bounds, axis);
  const double margin = ON_LINE * csx_interval_length (range);

  for (guint i = 0; i < chart->joints[axis]->len; i++) {
    const CsxJoint *joint = &g_array_index (chart->joints[axis], CsxJoint, i);

    if (joint->continuity == 0 && joint->t >= range.min - margin &&
        joint->t <= range.max + margin && is_crease (chart, axis, joint->t, bounds))
      csx_array_push (found, joint->t);
  }
}

void
csx_sheet_cut (CsxSheet *self)
{
  if (self->outlines.len == 0)
    return;

  const CsxOutline outline = self->outlines.at[--self->outlines.len];
  const CsxRect bounds = csx_traces_bounds (&outline.traces);
  CsxDoubleArray lines[2] = { 0 };

  self->is_quartered = is_notched_torus (&self->chart, &outline, &bounds);
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    find_creases (&self->chart, axis, &bounds, &lines[axis]);
    if (self->is_quartered && lines[axis].len == 0)
      csx_array_push (&lines[axis], csx_interval_lerp (csx_rect_get (&bounds, axis), 0.5));
  }
  cut_along (self, outline,
             (Creases){ { lines[0].at, lines[1].at }, { lines[0].len, lines[1].len } });
  csx_array_clear (&lines[CSX_AXIS_U]);
  csx_array_clear (&lines[CSX_AXIS_V]);
  while (self->failure && self->outlines.len > 0)
    csx_traces_clear (&self->outlines.at[--self->outlines.len].traces);
}
