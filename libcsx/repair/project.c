/* Finds a space curve's (u, v) by marching along it, each point starting from the one before.
 * The result is continuous in (u, v), across seams too, and ends where it meets a pole. */

#include "repair/sheet.h"

/* How often a step is halved that leaps, and one that loses the surface. */
#define HALVINGS_OF_LEAP 12
#define HALVINGS_WHEN_LOST 2

/* A point this many times farther off than all before has probably found a wrong minimum. */
#define LOST 3

/* The share of the last step at which the way into a pole is read off. */
#define BEFORE_POLE 0.05

typedef struct {
  const CsxTrace *trace;
  CsxProjector *projector;
  double farthest; /* from the surface, of the points that are surely in the right place */
  CsxSampleArray probes;
} March;

static const CsxPole *
find_pole (const CsxChart *chart, CsxVec3 point)
{
  for (guint i = 0; i < chart->n_poles; i++)
    if (csx_vec3_distance (point, chart->poles[i].point) <= chart->resolution)
      return &chart->poles[i];
  return NULL;
}

static void
advance (March *self, CsxSample target, guint halvings)
{
  const CsxChart *chart = self->trace->chart;
  const CsxSample from = csx_array_last (&self->probes);
  const CsxPath path = csx_trace_path (self->trace);
  CsxFoot foot = csx_chart_descend (chart, target.point, from.uv);
  const gboolean is_lost =
      !(foot.distance <= MAX (csx_chart_shortest_probe (chart), LOST * self->farthest));

  if ((csx_chart_is_leap (chart, from.uv, foot.uv) && halvings < HALVINGS_OF_LEAP) ||
      (is_lost && halvings < HALVINGS_WHEN_LOST)) {
    advance (self, path.evaluate (path.data, (from.t + target.t) / 2), halvings + 1);
    advance (self, target, halvings + 1);
    return;
  }
  if (is_lost) {
    const CsxFoot anywhere = csx_projector_search (self->projector, target.point);

    if (anywhere.distance < foot.distance / 2)
      foot = (CsxFoot){ csx_chart_unwrap (chart, anywhere.uv, from.uv), anywhere.distance };
  }
  self->farthest = MAX (self->farthest, foot.distance);
  target.uv = foot.uv;
  csx_array_push (&self->probes, target);
}

/* On a pole any (u, v) along it fits, so an end there takes the one from which it is approached. */
static void
advance_to_end (March *self, CsxSample end)
{
  const CsxPole *pole = find_pole (self->trace->chart, end.point);
  const CsxSample from = csx_array_last (&self->probes);

  if (!pole) {
    advance (self, end, 0);
    return;
  }

  const CsxPath path = csx_trace_path (self->trace);
  const CsxSample close = path.evaluate (path.data, end.t + BEFORE_POLE * (from.t - end.t));
  const CsxVec2 approach = find_pole (self->trace->chart, close.point)
                               ? from.uv
                               : csx_chart_descend (self->trace->chart, close.point, from.uv).uv;

  end.uv = csx_vec2_with (approach, pole->fixed, pole->value);
  csx_array_push (&self->probes, end);
}

/* Starts in the middle, since ends tend to lie on seams and poles. */
static double
march (CsxTrace *trace, CsxProjector *projector)
{
  const CsxPath path = csx_trace_path (trace);
  const CsxSample *probes = trace->probes.at;
  const guint32 last = trace->probes.len - 1, middle = last / 2;
  CsxSample start =
      middle > 0 ? probes[middle] : path.evaluate (path.data, (probes[0].t + probes[1].t) / 2);
  const CsxFoot foot = csx_projector_search (projector, start.point);
  March self = { .trace = trace, .projector = projector, .farthest = foot.distance };

  start.uv = foot.uv;
  csx_array_reserve (&self.probes, (gsize) last + 2);
  csx_array_push (&self.probes, start);
  for (guint32 i = middle; i-- > 1;)
    advance (&self, probes[i], 0);
  advance_to_end (&self, probes[0]);

  for (guint32 i = 0, j = self.probes.len - 1; i < j; i++, j--)
    CSX_SWAP (self.probes.at[i], self.probes.at[j]);
  for (guint32 i = middle + 1; i < last; i++)
    advance (&self, probes[i], 0);
  advance_to_end (&self, probes[last]);

  csx_array_clear (&trace->probes);
  trace->probes = self.probes;
  return self.farthest;
}

static double
project_between_poles (CsxTrace trace, CsxProjector *projector, guint first_pole,
                       CsxTraceArray *traces)
{
  const CsxChart *chart = trace.chart;

  for (guint i = first_pole; i < chart->n_poles; i++) {
    const CsxVec3 pole = chart->poles[i].point;
    const CsxSample nearest =
        csx_trace_nearest (&trace, pole, csx_precision_for (chart->resolution));

    if (csx_vec3_distance (nearest.point, pole) <= chart->resolution &&
        csx_vec3_distance (csx_trace_end (&trace, 0)->point, pole) > chart->resolution &&
        csx_vec3_distance (csx_trace_end (&trace, 1)->point, pole) > chart->resolution) {
      const CsxTrace rest = csx_trace_split (&trace, nearest, 0);
      const double before = project_between_poles (trace, projector, i + 1, traces);
      const double after = project_between_poles (rest, projector, i + 1, traces);

      return MAX (before, after);
    }
  }

  const double distance = march (&trace, projector);
  csx_trace_refine (&trace);
  csx_array_push (traces, trace);
  return distance;
}

double
csx_trace_project (CsxTrace trace, CsxProjector *projector, CsxTraceArray *traces)
{
  const CsxPath path = csx_trace_path (&trace);

  csx_sampler_refine_probes (&path, csx_chart_shortest_probe (trace.chart), &trace.probes);
  return project_between_poles (trace, projector, 0, traces);
}
