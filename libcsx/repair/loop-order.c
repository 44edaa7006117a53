/* Finds the directions of a loop's traces by dynamic programming, and if gaps remain, their order
 * by nearest ends. A loop that is right as it stands is not changed. */

#include "repair/loop-order.h"

/* Looking for a better order takes quadratic time, and no sane loop that needs it is this long. */
#define MAX_TRACES_TO_SORT 4096

/* Of the agreement distance: enough to break ties, and less than any real gap. */
#define COST_OF_TURNING (1.0 / 64)

typedef struct {
  CsxVec2 uv_weights;
  double turning; /* the cost of turning a trace round */
} Costs;

/* The gap in space. The one in (u, v) counts a little, to tell the two sides of a seam apart. */
static double
gap_cost (const Costs *costs, const CsxTrace *from, guint from_end, const CsxTrace *to,
          guint to_end)
{
  const CsxSample *a = csx_trace_end (from, from_end), *b = csx_trace_end (to, to_end);
  const double in_space = csx_vec3_distance (a->point, b->point);

  if (csx_trace_is_projected (from) || csx_trace_is_projected (to))
    return in_space;
  return in_space + fabs (a->uv.x - b->uv.x) * costs->uv_weights.x +
         fabs (a->uv.y - b->uv.y) * costs->uv_weights.y;
}

static double
widest_gap (const CsxTraceArray *traces)
{
  double widest = 0;

  for (guint32 i = 0; i < traces->len; i++) {
    const double gap =
        csx_vec3_distance (csx_trace_end (&traces->at[i], 1)->point,
                           csx_trace_end (&traces->at[(i + 1) % traces->len], 0)->point);
    widest = MAX (widest, gap);
  }
  return widest;
}

/* The least cost of the loop in its present order, with the first trace turned or not. Bit s of
 * @came_turned[i] tells whether trace i - 1 is then turned, given that s says so of trace i. */
static double
cheapest_turns (const Costs *costs, const CsxTraceArray *traces, guint first_turned,
                guint8 *came_turned)
{
  double totals[2] = { first_turned ? INFINITY : 0, first_turned ? 0 : INFINITY };

  for (guint32 step = 1; step <= traces->len; step++) {
    const CsxTrace *from = &traces->at[step - 1], *to = &traces->at[step % traces->len];
    const double before[2] = { totals[0], totals[1] };

    came_turned[step] = 0;
    for (guint turned = 0; turned < 2; turned++) {
      const double straight = before[0] + gap_cost (costs, from, 1, to, turned);
      const double backward = before[1] + gap_cost (costs, from, 0, to, turned);

      totals[turned] = MIN (straight, backward) + turned * costs->turning;
      came_turned[step] |= (guint8) ((backward < straight) << turned);
    }
  }
  return totals[first_turned];
}

/* Turns traces so as to make the loop cheapest, and returns its cost. */
static double
turn (const Costs *costs, CsxTraceArray *traces, gboolean *changed)
{
  const gsize stride = (gsize) traces->len + 1;
  g_autofree guint8 *came_turned = g_new (guint8, 2 * stride);
  const double straight = cheapest_turns (costs, traces, 0, came_turned);
  const double backward = cheapest_turns (costs, traces, 1, came_turned + stride);
  const guint8 *choices = backward < straight ? came_turned + stride : came_turned;
  guint turned = backward < straight;

  for (guint32 step = traces->len; step > 0; step--) {
    turned = choices[step] >> turned & 1;
    if (turned) {
      csx_trace_reverse (&traces->at[step - 1]);
      *changed = TRUE;
    }
  }
  return MIN (straight, backward);
}

/* Chains each trace to the nearest free end, without turning any, and returns the loop's cost. */
static double
chain_greedily (const Costs *costs, CsxTraceArray *traces)
{
  guint tail = 1;
  double total = 0;

  for (guint32 done = 1; done < traces->len; done++) {
    guint32 best = done;
    guint best_end = 0;
    double least = INFINITY;

    for (guint32 i = done; i < traces->len; i++)
      for (guint end = 0; end < 2; end++) {
        const double cost = gap_cost (costs, &traces->at[done - 1], tail, &traces->at[i], end) +
                            end * costs->turning;

        if (cost < least) {
          least = cost;
          best = i;
          best_end = end;
        }
      }
    CSX_SWAP (traces->at[done], traces->at[best]);
    tail = 1 - best_end;
    total += least;
  }
  return total + gap_cost (costs, &csx_array_last (traces), tail, &traces->at[0], 0);
}

/* Whether its gaps in space are all that count, and turning a trace would cost more than those. */
static gboolean
is_plainly_right (const CsxTraceArray *traces, const CsxDistances *distances)
{
  csx_array_foreach (trace, traces)
    if (!csx_trace_is_projected (trace))
      return FALSE;
  return traces->len * widest_gap (traces) < COST_OF_TURNING * distances->agreement;
}

gboolean
csx_traces_order (CsxTraceArray *traces, const CsxDistances *distances)
{
  if (is_plainly_right (traces, distances))
    return FALSE;

  const CsxRect bounds = csx_traces_bounds (traces);
  const double width = csx_interval_length (bounds.u), height = csx_interval_length (bounds.v);
  const Costs costs = {
    .uv_weights = { width > 0 ? distances->agreement / width : 0,
                    height > 0 ? distances->agreement / height : 0 },
    .turning = COST_OF_TURNING * distances->agreement,
  };
  gboolean changed = FALSE;

  const double cost = turn (&costs, traces, &changed);
  if (widest_gap (traces) <= distances->sewing || traces->len > MAX_TRACES_TO_SORT)
    return changed;

  csx_auto_array CsxTraceArray sorted = { g_memdup2 (traces->at, traces->len * sizeof (CsxTrace)),
                                          traces->len, traces->len };
  if (chain_greedily (&costs, &sorted) < cost / 2) {
    CSX_SWAP (sorted, *traces);
    turn (&costs, traces, &changed);
    changed = TRUE;
  }
  return changed;
}
