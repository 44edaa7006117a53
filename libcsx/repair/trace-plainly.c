/* Lines and circles on planes, cylinders, cones, spheres and tori are most trims of most parts.
 * They have no corners, and their (u, v) have a closed form, so they need no search. */

#include "curves/conic.h"
#include "curves/curve-private.h"
#include "curves/line.h"
#include "repair/sheet.h"

/* All arcs have as many steps, so that the polygons of two that run close together do not cross.
 * Beyond this sweep, those steps turn too sharply, and are halved. */
#define STEPS_ON_ARC 13
#define WIDEST_GENTLE_ARC (STEPS_ON_ARC * 25 * G_PI / 180)
#define ROUNDING 1e-9

static void
probe_line (CsxParamCurve *line, CsxSampleArray *probes)
{
  csx_array_resize (probes, 3);
  for (guint i = 0; i < 3; i++)
    probes->at[i] = (CsxSample){ .t = i / 2., .point = csx_curve_point (line, i / 2.) };
}

/* Adds none unless the conic is a circle, of one turn at most. Each step turns the last. */
static void
probe_circle (CsxParamCurve *conic, CsxSampleArray *probes)
{
  const CsxInterval domain = csx_curve_domain (conic);
  const double sweep = csx_interval_length (domain);
  CsxTransform frame;

  if (csx_conic_get_shape (CSX_CONIC (conic), &frame) != CSX_CONIC_ELLIPSE ||
      sweep > 2 * G_PI + ROUNDING ||
      fabs (csx_vec3_dot (frame.x, frame.x) - csx_vec3_dot (frame.y, frame.y)) +
              fabs (csx_vec3_dot (frame.x, frame.y)) >
          ROUNDING * csx_vec3_dot (frame.x, frame.x))
    return;

  const guint steps = sweep > WIDEST_GENTLE_ARC ? 2 * STEPS_ON_ARC : STEPS_ON_ARC;
  const CsxVec2 step = { cos (sweep / steps), sin (sweep / steps) };
  CsxVec2 way = { cos (domain.min), sin (domain.min) };

  csx_array_resize (probes, steps + 1);
  for (guint i = 1; i < steps; i++) {
    way = csx_vec2 (way.x * step.x - way.y * step.y, way.y * step.x + way.x * step.y);
    probes->at[i] = (CsxSample){ .t = csx_interval_lerp (domain, (double) i / steps),
                                 .point = csx_transform_point (&frame, csx_vec2_lift (way)) };
  }
  probes->at[0] = (CsxSample){ .t = domain.min, .point = csx_curve_point (conic, domain.min) };
  probes->at[steps] = (CsxSample){ .t = domain.max, .point = csx_curve_point (conic, domain.max) };
}

static gboolean
nears_pole (const CsxTrace *trace)
{
  const CsxChart *chart = trace->chart;

  for (const CsxPole *pole = chart->poles; pole < chart->poles + chart->n_poles; pole++) {
    const double reach = csx_vec3_distance (trace->probes.at[0].point, trace->probes.at[1].point) +
                         chart->resolution;

    csx_array_foreach (probe, &trace->probes)
      if (csx_vec3_distance_squared (probe->point, pole->point) <= reach * reach)
        return TRUE;
  }
  return FALSE;
}

/* Gives the probes their (u, v), and the trace its offset. Fails where they leap, or lie farther
 * off than @limit. */
static gboolean
project (CsxTrace *trace, double limit)
{
  const CsxChart *chart = trace->chart;
  CsxFoot foot;

  csx_array_foreach (probe, &trace->probes) {
    if (!csx_chart_invert (chart, probe->point, &foot) || !(foot.distance <= limit))
      return FALSE;
    trace->offset = MAX (trace->offset, foot.distance);
    probe->uv = foot.uv;
    if (probe > trace->probes.at && chart->is_round) {
      probe->uv = csx_chart_unwrap (chart, foot.uv, probe[-1].uv);
      if (csx_chart_is_leap (chart, probe[-1].uv, probe->uv))
        return FALSE;
    }
  }

  const CsxVec2 middle = trace->probes.at[(trace->probes.len - 1) / 2].uv;
  const CsxVec2 shift =
      csx_vec2_sub (csx_chart_unwrap (chart, middle, csx_chart_centre (chart)), middle);
  csx_array_foreach (probe, &trace->probes)
    probe->uv = csx_vec2_add (probe->uv, shift);
  return TRUE;
}

static gboolean
is_flat (const CsxChart *chart)
{
  return chart->degree[CSX_AXIS_U] == 1 && chart->degree[CSX_AXIS_V] == 1 &&
         CSX_PARAM_SURFACE_GET_CLASS (chart->surface)->invert;
}

gboolean
csx_sheet_trace_plainly (CsxSheet *self, const CsxTrim *trim, CsxTraceArray *traces)
{
  CsxTrace trace = { .chart = &self->chart,
                     .space_curve = trim->space_curve,
                     .edge_number = trim->edge };

  if (trim->uv_curve || !(self->chart.is_round || is_flat (&self->chart)))
    return FALSE;
  if (CSX_IS_LINE (trim->space_curve))
    probe_line (trim->space_curve, &trace.probes);
  else if (CSX_IS_CONIC (trim->space_curve))
    probe_circle (trim->space_curve, &trace.probes);
  if (trace.probes.len && trim->space_reversed)
    csx_trace_reverse (&trace);
  if (trace.probes.len == 0 || nears_pole (&trace) ||
      !project (&trace, self->distances.agreement)) {
    csx_array_clear (&trace.probes);
    return FALSE;
  }
  csx_budget_spend (self->budget, trace.probes.len);
  csx_array_push (traces, trace);
  return TRUE;
}
