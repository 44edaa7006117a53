/* A trim may come as a curve in (u, v), as one in space, or as both, and either may be wrong.
 * Its traces follow the one that the other confirms, or else the likelier. They have no corners. */

#include "curves/joints.h"
#include "math/measure.h"
#include "repair/sheet.h"

#include <csx/curves.h>

/* A turn in (u, v) that marks a corner even where space shows none, as on reaching a pole. */
#define UV_CORNER_TURN 1.0

/* By this share of the domain, a sound (u, v) curve may overstep it. */
#define OVERSTEP 0.01

/* From so many joints on, a polyline on a flat surface needs no seeds between them. */
#define MANY_JOINTS 8

/* A space curve that lies off its surface may miss other curves by these multiples of that offset:
 * its own (u, v) curve, and those of its neighbours, which lie off it as far. */
#define OFFSETS_TO_UV_CURVE 3
#define OFFSETS_TO_NEIGHBOUR 2

typedef CSX_ARRAY (CsxParamCurve *) CurveArray;

static void
flatten (CsxParamCurve *curve, CurveArray *members)
{
  if (!CSX_IS_COMPOSITE_CURVE (curve)) {
    csx_array_push (members, curve);
    return;
  }

  gsize count;
  CsxParamCurve *const *inner =
      csx_composite_curve_get_members (CSX_COMPOSITE_CURVE (curve), &count);
  for (gsize i = 0; i < count; i++)
    flatten (inner[i], members);
}

static gboolean
is_corner (const CsxTrace *trace, const CsxSample *probe)
{
  const CsxPath path = csx_trace_path (trace);
  CsxVec3 flat[3];

  for (int i = 0; i < 3; i++)
    flat[i] = csx_vec2_lift (probe[i - 1].uv);
  if (trace->uv_curve && csx_turn_at (flat[0], flat[1], flat[2]) > UV_CORNER_TURN) {
    const CsxPath in_plane = csx_path_for_curve (trace->uv_curve);
    const CsxSample around[3] = { { .t = probe[-1].t, .point = flat[0] },
                                  { .t = probe->t, .point = flat[1] },
                                  { .t = probe[1].t, .point = flat[2] } };

    if (csx_sampler_is_corner (&in_plane, &around[1]))
      return TRUE;
  }
  return csx_sampler_is_corner (&path, probe);
}

/* Probes the curve that @whole follows, and appends its stretches between corners. */
static void
probe_curve (const CsxSheet *sheet, CsxTrace whole, CsxTraceArray *traces)
{
  CsxParamCurve *curve = whole.uv_curve ? whole.uv_curve : whole.space_curve;
  g_autoptr (GArray) joints = csx_joints_new ();
  csx_auto_array CsxDoubleArray seeds = { 0 };
  const CsxPath path = csx_trace_path (&whole);
  const gboolean on_flat =
      whole.chart->degree[CSX_AXIS_U] == 1 && whole.chart->degree[CSX_AXIS_V] == 1;
  const guint degree = csx_param_curve_get_degree (curve);
  CsxInterval domain;

  /* A line in (u, v) is a curve in space. */
  csx_param_curve_get_domain (curve, &domain);
  csx_param_curve_get_joints (curve, joints);
  csx_sampler_seed (
      joints, degree == 1 && (joints->len < MANY_JOINTS || !on_flat) && whole.uv_curve ? 2 : degree,
      domain, &seeds);
  if (!csx_budget_spend (sheet->budget, seeds.len))
    return;
  csx_array_resize (&whole.probes, seeds.len);
  for (guint32 i = 0; i < seeds.len; i++)
    whole.probes.at[i] = path.evaluate (path.data, seeds.at[i]);

  guint32 first = 0;
  for (guint32 i = 1, joint = 0; i + 1 < seeds.len && joint < joints->len; i++) {
    while (joint + 1 < joints->len && g_array_index (joints, CsxJoint, joint).t < seeds.at[i])
      joint++;

    const CsxJoint *at = &g_array_index (joints, CsxJoint, joint);
    if (at->t == seeds.at[i] && at->continuity == 0 && is_corner (&whole, &whole.probes.at[i])) {
      csx_array_push (traces, csx_trace_copy_part (&whole, first, i));
      first = i;
    }
  }
  if (first == 0) {
    csx_array_push (traces, whole);
  } else {
    csx_array_push (traces, csx_trace_copy_part (&whole, first, seeds.len - 1));
    csx_array_clear (&whole.probes);
  }
}

static void
follow_uv_curve (const CsxSheet *sheet, const CsxTrim *trim, CsxTraceArray *traces)
{
  csx_auto_array CurveArray members = { 0 };

  flatten (trim->uv_curve, &members);
  csx_array_foreach (member, &members)
    probe_curve (
        sheet, (CsxTrace){ .chart = &sheet->chart, .uv_curve = *member, .edge_number = trim->edge },
        traces);
  csx_array_foreach (trace, traces) {
    const guint32 before = trace->probes.len;

    if (csx_budget_holds (sheet->budget))
      csx_trace_refine (trace);
    csx_budget_spend (sheet->budget, trace->probes.len - before);
  }
}

/* Returns the curve's greatest distance from the surface. */
static double
follow_space_curve (const CsxSheet *sheet, CsxProjector *projector, const CsxTrim *trim,
                    const CurveArray *members, CsxTraceArray *traces)
{
  csx_auto_array CsxTraceArray stretches = { 0 };
  double farthest = 0;

  csx_array_foreach (member, members)
    probe_curve (
        sheet,
        (CsxTrace){ .chart = projector->chart, .space_curve = *member, .edge_number = trim->edge },
        &stretches);
  for (guint32 i = 0; i < stretches.len; i++) {
    CsxTrace *stretch = &stretches.at[trim->space_reversed ? stretches.len - 1 - i : i];

    if (trim->space_reversed)
      csx_trace_reverse (stretch);

    const double distance = csx_trace_project (*stretch, projector, traces);
    farthest = MAX (farthest, distance);
  }
  return farthest;
}

/* The trace that passes within @limit of a point, looking from @start on; or NULL. */
static CsxTrace *
find_passing (const CsxTraceArray *traces, guint32 start, CsxVec3 point, double limit)
{
  for (guint32 i = 0; i < traces->len; i++) {
    /* Alternately ahead and behind: the curves may run either way. */
    const guint32 offset = i % 2 ? (i + 1) / 2 : traces->len - i / 2;
    CsxTrace *trace = &traces->at[(start + offset) % traces->len];

    if (csx_vec3_distance (
            point, csx_trace_nearest (trace, point, csx_precision_for (limit)).point) <= limit)
      return trace;
  }
  return NULL;
}

static gboolean
lies_on_any (const CurveArray *members, CsxVec3 point, double limit)
{
  csx_array_foreach (member, members) {
    CsxVec3 foot;

    csx_param_curve_evaluate (*member, csx_param_curve_find_closest (*member, &point), &foot);
    if (csx_vec3_distance (point, foot) <= limit)
      return TRUE;
  }
  return FALSE;
}

/* Whether a trace goes on beyond its twin, where no other space curve does. */
static gboolean
overshoots (const CsxTrace *trace, const CurveArray *members, double limit)
{
  CsxInterval domain;
  CsxVec3 ends[2];

  csx_param_curve_get_domain (trace->space_curve, &domain);
  csx_param_curve_evaluate (trace->space_curve, domain.min, &ends[0]);
  csx_param_curve_evaluate (trace->space_curve, domain.max, &ends[1]);
  for (guint end = 0; end < 2; end++) {
    const CsxVec3 point = csx_trace_end (trace, end)->point;

    if (MIN (csx_vec3_distance (point, ends[0]), csx_vec3_distance (point, ends[1])) > 2 * limit &&
        !lies_on_any (members, point, 2 * limit))
      return TRUE;
  }
  return FALSE;
}

/* Some exporters cross the seam by a line in (u, v) that runs all the way back along the boundary.
 */
static gboolean
is_extra_turn (const CsxTrace *trace, const CurveArray *members, double limit)
{
  return !trace->space_curve && csx_trace_is_whole_turn (trace) &&
         !csx_trace_is_degenerate (trace, limit) &&
         lies_on_any (members, trace->probes.at[trace->probes.len / 2].point, limit);
}

/* Whether the traces pass through points of each space curve. A trace that passes all the inner
 * points of one keeps it, as its likely twin. */
static gboolean
confirm (CsxTraceArray *traces, const CurveArray *members, double limit)
{
  /* Uneven, so as to miss symmetries. */
  static const double shares[] = { 0.5, 0.19, 0.77, 0, 1 };
  enum {
    INNER = 3
  };
  guint32 latest = 0;

  csx_array_foreach (member, members) {
    CsxTrace *twin = NULL;
    CsxInterval domain;

    csx_param_curve_get_domain (*member, &domain);
    for (guint i = 0; i < G_N_ELEMENTS (shares); i++) {
      CsxVec3 point;

      csx_param_curve_evaluate (*member, csx_interval_lerp (domain, shares[i]), &point);
      CsxTrace *passing = find_passing (traces, latest, point, limit);
      if (!passing)
        return FALSE;
      if (i < INNER) {
        twin = i == 0 || passing == twin ? passing : NULL;
        latest = (guint32) (passing - traces->at);
      }
    }
    if (twin)
      twin->space_curve = *member;
    latest++;
  }
  csx_array_foreach (trace, traces)
    if (trace->space_curve
            ? overshoots (trace, members, limit)
            : traces->len > members->len + 1 && is_extra_turn (trace, members, limit))
      return FALSE;
  return TRUE;
}

/* Whether the file's preference decides between a (u, v) curve and a space curve that are
 * not even roughly alike. Exporters state it by habit, so it does not outweigh a space curve that
 * is merely more exact, nor save a (u, v) curve that leaves the surface. */
static gboolean
is_other_curve (const CsxSheet *sheet, CsxTraceArray *given, const CurveArray *members)
{
  const CsxChart *chart = &sheet->chart;
  const CsxRect bounds = csx_traces_bounds (given);

  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    const CsxInterval range = csx_rect_get (&bounds, axis), domain = chart->domain[axis];
    const double margin = OVERSTEP * csx_interval_length (domain);

    if (chart->period[axis] > 0
            ? csx_interval_length (range) > chart->period[axis] + margin
            : range.min < domain.min - margin || range.max > domain.max + margin)
      return FALSE;
  }
  return !confirm (given, members, csx_distances_astray (&sheet->distances));
}

static void
lower (CsxTrace *trace)
{
  trace->lowered = TRUE;
  csx_array_foreach (probe, &trace->probes)
    probe->point = csx_chart_point (trace->chart, probe->uv);
}

void
csx_sheet_trace_trim (CsxSheet *self, CsxProjector *projector, const CsxTrim *trim,
                      CsxTraceArray *traces)
{
  g_auto (CsxTraceArray) given = { 0 };
  g_auto (CsxTraceArray) projected = { 0 };
  csx_auto_array CurveArray members = { 0 };

  if (trim->space_curve)
    flatten (trim->space_curve, &members);
  if (trim->uv_curve)
    follow_uv_curve (self, trim, &given);
  if (given.len && confirm (&given, &members, self->distances.agreement)) {
    csx_traces_move (traces, &given);
    return;
  }

  if (given.len && trim->prefers_uv && is_other_curve (self, &given, &members)) {
    self->repairs |= CSX_REPAIR_PREFERRED_UV_CURVE;
    csx_array_foreach (trace, &given)
      trace->space_curve = NULL;
    csx_traces_move (traces, &given);
    return;
  }

  /* A space curve well off the surface is no better a guide than the (u, v) curve. */
  const double distance = follow_space_curve (self, projector, trim, &members, &projected);
  const gboolean is_astray = !(distance <= csx_distances_astray (&self->distances));
  const gboolean keep_given =
      given.len && (is_astray || (distance > self->distances.sewing &&
                                  confirm (&given, &members, OFFSETS_TO_UV_CURVE * distance)));
  CsxTraceArray *chosen = keep_given ? &given : &projected;

  if (given.len)
    self->repairs |= keep_given ? CSX_REPAIR_IGNORED_SPACE_CURVE : CSX_REPAIR_PROJECTED;
  csx_array_foreach (trace, chosen) {
    trace->offset = is_astray ? 0 : distance;
    trace->slack = trace->offset > self->distances.agreement ? OFFSETS_TO_NEIGHBOUR * distance : 0;
    if (keep_given)
      trace->space_curve = NULL;
    else if (distance > self->distances.sewing)
      lower (trace);
  }
  csx_traces_move (traces, chosen);
}
