/* Decides which side of each loop the face is on. Files are often wrong about that, so their word
 * counts only where the geometry leaves a choice. */

#include "repair/sheet.h"

/* Probes give areas only roughly, so in a thin ring the file's word on the outer loop decides. */
#define CLAIM_BONUS 1.25

/* Loops may stick out of a period by this share of it without being cut. */
#define OVERHANG 1e-4

#define MAX_NESTING 256

typedef CSX_ARRAY (CsxTraceLoop *) LoopList;

static double
middle_of (const CsxRect *rect, CsxAxis axis)
{
  return csx_interval_lerp (csx_rect_get (rect, axis), 0.5);
}

static void
shift_loop (CsxTraceLoop *loop, CsxAxis axis, double amount)
{
  if (amount == 0)
    return;
  csx_traces_shift (&loop->traces, csx_vec2_along (axis, amount, 0));
  csx_trace_loop_measure (loop);
}

/* Moves a loop by whole periods to lie nearest to the middle of @target. */
static void
bring_near (const CsxChart *chart, CsxTraceLoop *loop, const CsxRect *target)
{
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    const CsxInterval range = csx_rect_get (target, axis);
    const double middle = middle_of (&loop->bounds, axis);

    if (chart->period[axis] > 0 && (middle < range.min || middle > range.max))
      shift_loop (loop, axis,
                  chart->period[axis] *
                      rint ((middle_of (target, axis) - middle) / chart->period[axis]));
  }
}

static gboolean
holds (const CsxRect *rect, CsxVec2 point)
{
  return point.x >= rect->u.min && point.x <= rect->u.max && point.y >= rect->v.min &&
         point.y <= rect->v.max;
}

/* Whether some of the loop lies in what the larger loops have made of the face so far. */
static gboolean
lies_in_material (CsxSheet *sheet, const CsxTraceLoop *loop, CsxTraceLoop *const *larger,
                  guint32 n_larger)
{
  for (guint32 i = 0; i < loop->traces.len; i += loop->traces.len / 4 + 1) {
    const CsxSampleArray *probes = &loop->traces.at[i].probes;

    for (guint32 j = 0; j < probes->len; j += probes->len / 4 + 1) {
      const CsxVec2 point = probes->at[j].uv;
      guint around = 0;
      int winding = 0;

      for (guint32 k = 0; k < n_larger; k++)
        if (holds (&larger[k]->bounds, point)) {
          if (++around > MAX_NESTING) {
            sheet->failure =
                "its loops lie within each other more than " G_STRINGIFY (MAX_NESTING) " deep";
            return FALSE;
          }
          winding += csx_traces_winding (&larger[k]->traces, point);
        }
      if (winding > 0)
        return TRUE;
    }
  }
  return FALSE;
}

static double
claim (const CsxTraceLoop *loop)
{
  const gboolean says_outer =
      loop->role == CSX_LOOP_OUTER || (loop->role == CSX_LOOP_LEFT && loop->area > 0);
  return fabs (loop->area) * (says_outer ? CLAIM_BONUS : 1);
}

static int
by_falling_claim (const void *a, const void *b)
{
  const CsxTraceLoop *first = *(CsxTraceLoop *const *) a, *second = *(CsxTraceLoop *const *) b;
  return claim (first) != claim (second) ? CSX_COMPARE (claim (second), claim (first))
                                         : CSX_COMPARE (first, second);
}

static void
turn_to (CsxTraceLoop *loop, gboolean anticlockwise)
{
  if (anticlockwise ? loop->area < 0 : loop->area > 0)
    csx_trace_loop_reverse (loop);
}

static gboolean
overlap (const CsxRect *a, const CsxRect *b)
{
  return a->u.min < b->u.max && b->u.min < a->u.max && a->v.min < b->v.max && b->v.min < a->v.max;
}

/* For a face whose loops all close in (u, v). Returns the bounds of the outer one. */
static CsxRect
nest (CsxSheet *sheet, LoopList *loops)
{
  const CsxChart *chart = &sheet->chart;

  csx_array_sort (loops, by_falling_claim);

  CsxTraceLoop *outer = loops->at[0];
  const gboolean outer_was_anticlockwise = outer->area > 0;

  bring_near (chart, outer, &(CsxRect){ chart->domain[CSX_AXIS_U], chart->domain[CSX_AXIS_V] });
  turn_to (outer, TRUE);
  for (guint32 i = 1; i < loops->len && !sheet->failure; i++) {
    CsxTraceLoop *loop = loops->at[i];
    const gboolean says_hole =
        loop->role == CSX_LOOP_HOLE ||
        (loop->role == CSX_LOOP_LEFT && (loop->area > 0) != outer_was_anticlockwise);

    bring_near (chart, loop, &outer->bounds);
    turn_to (loop, !(says_hole && overlap (&loop->bounds, &outer->bounds)) &&
                       !lies_in_material (sheet, loop, loops->at, i));
  }
  return outer->bounds;
}

/* The direction along @axis in which a ring has the face above it on the other parameter. */
static int
rising_turn (CsxAxis axis)
{
  return axis == CSX_AXIS_U ? 1 : -1;
}

/* A ring's mean height on the other parameter. */
static double
height_of (const CsxTraceLoop *ring)
{
  const CsxAxis axis = ring->turns[CSX_AXIS_U] ? CSX_AXIS_U : CSX_AXIS_V,
                other = csx_axis_other (axis);
  double sum = 0, span = 0;

  csx_array_foreach (trace, &ring->traces)
    for (guint32 i = 1; i < trace->probes.len; i++) {
      const CsxVec2 a = trace->probes.at[i - 1].uv, b = trace->probes.at[i].uv;

      sum += (csx_vec2_get (b, axis) - csx_vec2_get (a, axis)) *
             (csx_vec2_get (a, other) + csx_vec2_get (b, other)) / 2;
      span += csx_vec2_get (b, axis) - csx_vec2_get (a, axis);
    }
  return sum / span;
}

static int
by_height (const void *a, const void *b)
{
  const CsxTraceLoop *first = *(CsxTraceLoop *const *) a, *second = *(CsxTraceLoop *const *) b;
  const double difference = height_of (first) - height_of (second);
  return difference != 0 ? CSX_COMPARE (difference, 0) : CSX_COMPARE (first, second);
}

static gboolean
has_pole_at (const CsxChart *chart, CsxAxis fixed, double value)
{
  for (guint i = 0; i < chart->n_poles; i++)
    if (chart->poles[i].fixed == fixed && chart->poles[i].value == value)
      return TRUE;
  return FALSE;
}

/* The ring that an odd number of rings lacks, at the pole or the end of the surface. */
static CsxTraceLoop
closing_ring (CsxSheet *sheet, const CsxTraceLoop *lowest, CsxAxis axis)
{
  const CsxChart *chart = &sheet->chart;
  const CsxAxis other = csx_axis_other (axis);
  const CsxInterval heights = chart->domain[other];
  const gboolean pole_below = has_pole_at (chart, other, heights.min),
                 pole_above = has_pole_at (chart, other, heights.max);
  const gboolean face_above = lowest->turns[axis] * rising_turn (axis) > 0;
  const gboolean above = pole_below != pole_above && lowest->role != CSX_LOOP_HOLE ? pole_above
                         : pole_below != pole_above                                ? pole_below
                                                                                   : face_above;
  const CsxVec2 start = csx_vec2_with (csx_trace_end (lowest->traces.at, 0)->uv, other,
                                       above ? heights.max : heights.min);
  const CsxVec2 end = csx_vec2_with (start, axis, csx_vec2_get (start, axis) + chart->period[axis]);
  CsxTraceLoop ring = { .role = CSX_LOOP_OUTER };

  ring.turns[axis] = 1;
  csx_array_push (&ring.traces,
                  csx_trace_line (chart, start, end, sheet->n_junctions, sheet->n_junctions));
  sheet->n_junctions++;
  csx_trace_loop_measure (&ring);
  return ring;
}

/* On a torus two rings bound two bands. The file's (u, v) say which, or else its directions do. */
static void
choose_band (const CsxChart *chart, LoopList *rings, CsxAxis axis)
{
  const CsxAxis other = csx_axis_other (axis);
  CsxTraceLoop *lowest = rings->at[0];
  const CsxTraceLoop *next = rings->at[1];
  const gboolean is_directed = lowest->role == CSX_LOOP_LEFT || lowest->traces.at->edge_number ||
                               csx_trace_is_projected (lowest->traces.at) ||
                               csx_trace_is_projected (next->traces.at);
  const gboolean coincide = height_of (next) - height_of (lowest) < OVERHANG * chart->period[other];

  if (coincide || (is_directed && lowest->turns[axis] * rising_turn (axis) < 0 &&
                   next->turns[axis] * rising_turn (axis) > 0)) {
    shift_loop (lowest, other, chart->period[other]);
    csx_array_sort (rings, by_height);
  }
}

/* For a face with loops that go round along @axis. Returns the bounds of those. */
static CsxRect
stack (CsxSheet *sheet, LoopList *rings, CsxAxis axis, CsxTraceLoop *closing)
{
  CsxRect bounds = csx_rect_empty ();

  csx_array_sort (rings, by_height);
  if (rings->len % 2) {
    *closing = closing_ring (sheet, rings->at[0], axis);
    csx_array_push (rings, closing);
    csx_array_sort (rings, by_height);
  } else if (sheet->chart.period[csx_axis_other (axis)] > 0) {
    choose_band (&sheet->chart, rings, axis);
  }

  for (guint32 i = 0; i < rings->len; i++) {
    CsxTraceLoop *ring = rings->at[i];

    if ((ring->turns[axis] * rising_turn (axis) > 0) != (i % 2 == 0))
      csx_trace_loop_reverse (ring);
    csx_rect_add (&bounds, csx_vec2 (ring->bounds.u.min, ring->bounds.v.min));
    csx_rect_add (&bounds, csx_vec2 (ring->bounds.u.max, ring->bounds.v.max));
  }
  return bounds;
}

/* Keeps the outline within one period, where the surface's evaluation or a hole asks for that. */
static void
fold_if_needed (CsxSheet *sheet, CsxOutline *outline, CsxAxis axis, CsxInterval outer)
{
  const CsxChart *chart = &sheet->chart;
  const CsxRect bounds = csx_traces_bounds (&outline->traces);
  const CsxInterval range = csx_rect_get (&bounds, axis),
                    allowed = chart->wraps[axis] ? chart->domain[axis] : outer;
  const double margin = OVERHANG * chart->period[axis];

  if (range.min >= allowed.min - margin && range.max <= allowed.max + margin)
    return;
  if (chart->wraps[axis] || fabs (csx_interval_length (outer) - chart->period[axis]) <= margin)
    csx_sheet_fold (sheet, outline, axis, allowed.min);
}

/* A loop that goes round in another way than the first is closed by a line instead. */
static void
close_by_line (CsxSheet *sheet, CsxTraceLoop *loop, CsxAxis axis)
{
  CsxTrace *last = &csx_array_last (&loop->traces);
  const CsxVec2 end = csx_trace_end (last, 1)->uv, start = csx_trace_end (loop->traces.at, 0)->uv;
  const guint32 first_junction = last->junctions[1];

  last->junctions[1] = sheet->n_junctions;
  csx_array_push (&loop->traces,
                  csx_trace_line (&sheet->chart, end,
                                  csx_vec2_with (end, axis, csx_vec2_get (start, axis)),
                                  sheet->n_junctions, first_junction));
  sheet->n_junctions++;
  sheet->repairs |= CSX_REPAIR_BRIDGED;
  loop->turns[axis] = 0;
}

CsxOutline
csx_sheet_outline (CsxSheet *self, CsxTraceLoop *loops, guint32 n_loops)
{
  const CsxChart *chart = &self->chart;
  csx_auto_array LoopList rings = { 0 };
  csx_auto_array LoopList others = { 0 };
  CsxOutline outline = { .cell = { { -INFINITY, INFINITY }, { -INFINITY, INFINITY } } };
  CsxTraceLoop closing = { 0 };
  CsxAxis round = CSX_AXIS_U;

  for (CsxTraceLoop *loop = loops; loop < loops + n_loops; loop++) {
    if (rings.len == 0)
      round = loop->turns[CSX_AXIS_U] ? CSX_AXIS_U : CSX_AXIS_V;
    if (loop->turns[csx_axis_other (round)])
      close_by_line (self, loop, csx_axis_other (round));
    if (abs (loop->turns[round]) > 1)
      close_by_line (self, loop, round);

    LoopList *list = loop->turns[round] ? &rings : &others;
    csx_array_push (list, loop);
  }

  const double first_start =
      csx_vec2_get (csx_trace_end ((rings.len ? rings.at[0] : loops)->traces.at, 0)->uv, round);
  const CsxRect outer = rings.len ? stack (self, &rings, round, &closing) : nest (self, &others);
  csx_array_foreach (ring, &rings)
    csx_traces_move (&outline.traces, &(*ring)->traces);
  csx_array_foreach (loop, &others) {
    if (rings.len) {
      bring_near (chart, *loop, &outer);
      turn_to (*loop, FALSE);
    }
    csx_traces_move (&outline.traces, &(*loop)->traces);
  }

  if (rings.len)
    csx_sheet_fold (self, &outline, round,
                    chart->wraps[round] ? chart->domain[round].min : first_start);
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++)
    if (chart->period[axis] > 0)
      if (rings.len == 0 || axis != round)
        fold_if_needed (self, &outline, axis, csx_rect_get (&outer, axis));
  if (chart->wraps[CSX_AXIS_U])
    outline.cell.u = chart->domain[CSX_AXIS_U];
  if (chart->wraps[CSX_AXIS_V])
    outline.cell.v = chart->domain[CSX_AXIS_V];
  return outline;
}
