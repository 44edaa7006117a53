#include "repair/trace-curves.h"

#include "curves/line.h"
#include "curves/nurbs-convert.h"
#include "math/measure.h"
#include "repair/distances.h"

#include <csx/csx.h>

/* A fit that needs more control points than this is following noise. */
#define POINTS_PER_PROBE 8
#define SPARE_POINTS 200

#define NEAR_END 0.1 /* of the way along a trace */

/* Shares of the tolerance: how exactly a pacer is followed, and how far two curves may be out of
 * step before one is fitted anew. */
#define PACING 0.01
#define OUT_OF_STEP 4

/* One of a trace's two aspects, as a function for fitting. */
typedef struct {
  const CsxTrace *trace;
  gboolean in_space;
  CsxParamCurve *pacer; /* if set, it gives the parameter, over @pace */
  CsxInterval pace;     /* from its parameter at the trace's start to that at the end */
  double precision;
  CsxVec2 speeds; /* scale (u, v) to about lengths on the surface */
} Aspect;

static CsxVec3
aspect_of (const Aspect *self, const CsxSample *sample)
{
  return self->in_space
             ? sample->point
             : csx_vec3 (sample->uv.x * self->speeds.x, sample->uv.y * self->speeds.y, 0);
}

/* The sample beside the pacer, at a share of its way. */
static CsxSample
keep_pace (const Aspect *self, double share)
{
  const CsxInterval range = csx_trace_range (self->trace);
  CsxTraceQuery query = { .precision = self->precision, .range = range };

  if (share <= 0 || share >= 1)
    return *csx_trace_end (self->trace, share >= 1);

  /* Near one end of a closed trace, the other end is as near. */
  if (share < NEAR_END)
    query.range.max = csx_interval_lerp (range, 1 - NEAR_END);
  else if (share > 1 - NEAR_END)
    query.range.min = csx_interval_lerp (range, NEAR_END);
  csx_param_curve_evaluate (self->pacer, csx_interval_lerp (self->pace, share), &query.point);

  CsxSample sample = csx_trace_nearest_within (self->trace, &query);
  csx_trace_complete (self->trace, &sample);
  return sample;
}

static void
evaluate_aspect (double t, CsxVec3 *point, gpointer data)
{
  const Aspect *self = data;
  const CsxSample sample = self->pacer ? keep_pace (self, t) : csx_trace_evaluate (self->trace, t);

  *point = aspect_of (self, &sample);
}

static gboolean
is_straight (const Aspect *self, double tolerance)
{
  const CsxTrace *trace = self->trace;
  const CsxVec3 start = aspect_of (self, csx_trace_end (trace, 0)),
                end = aspect_of (self, csx_trace_end (trace, 1));

  for (guint32 i = 1; i < trace->probes.len; i++) {
    const CsxSample middle =
        csx_trace_evaluate (trace, (trace->probes.at[i - 1].t + trace->probes.at[i].t) / 2);

    if (csx_segment_distance (start, end, aspect_of (self, &middle)) > tolerance ||
        csx_segment_distance (start, end, aspect_of (self, &trace->probes.at[i])) > tolerance)
      return FALSE;
  }
  return TRUE;
}

/* NULL if a line will do, or if a pacer is too erratic to follow. */
static CsxParamCurve *
fit (Aspect *aspect, double tolerance)
{
  const CsxInterval range = aspect->pacer ? csx_interval (0, 1) : csx_trace_range (aspect->trace);
  if (!aspect->pacer && is_straight (aspect, tolerance))
    return NULL;

  g_autoptr (CsxParamCurve) exact = csx_callback_curve_new (&range, evaluate_aspect, aspect, NULL);
  CsxConversion job = { .tolerance = tolerance,
                        .keep_parameter = TRUE,
                        .max_points =
                            SPARE_POINTS + POINTS_PER_PROBE * (gsize) aspect->trace->probes.len };
  g_autoptr (CsxParamCurve) fitted = csx_curve_convert (exact, range, &job);
  return aspect->pacer && job.fidelity == CSX_FIDELITY_BEYOND_TOLERANCE ? NULL
                                                                        : g_steal_pointer (&fitted);
}

/* The part of a curve between two parameters. */
static CsxParamCurve *
stretch_of (CsxParamCurve *curve, double from, double to)
{
  CsxInterval domain;

  csx_param_curve_get_domain (curve, &domain);
  return from == domain.min && to == domain.max ? g_object_ref (curve)
                                                : csx_curve_piece_new (curve, from, to, NULL, NULL);
}

static CsxParamCurve *
followed_stretch (const CsxTrace *self)
{
  const CsxInterval range = csx_trace_range (self);
  const double sign = self->reversed ? -1 : 1;

  return stretch_of (self->uv_curve ? self->uv_curve : self->space_curve, sign * range.min,
                     sign * range.max);
}

/* Consumes the curve, which may be NULL. */
static CsxParamCurve *
mapped (CsxParamCurve *curve, const CsxTransform *map)
{
  if (!curve || csx_transform_is_identity (map))
    return curve;

  CsxParamCurve *result = csx_param_curve_transform (curve, map);
  g_object_unref (curve);
  return result;
}

static CsxParamCurve *
fit_uv_curve (Aspect aspect, double tolerance)
{
  const CsxTrace *self = aspect.trace;
  CsxTransform back;

  aspect.speeds = csx_vec2 (G_MINFLOAT, G_MINFLOAT);

  csx_array_foreach (probe, &self->probes) {
    const CsxTangents at = csx_chart_tangents (self->chart, probe->uv);
    aspect.speeds = csx_vec2 (fmax (aspect.speeds.x, csx_vec3_length (at.du)),
                              fmax (aspect.speeds.y, csx_vec3_length (at.dv)));
  }
  csx_transform_init_scale (&back, 1 / aspect.speeds.x, 1 / aspect.speeds.y, 1);
  return mapped (fit (&aspect, tolerance), &back);
}

CsxParamCurve *
csx_trace_to_uv_curve (const CsxTrace *self, double tolerance)
{
  const CsxVec2 start = csx_trace_end (self, 0)->uv, end = csx_trace_end (self, 1)->uv;
  CsxParamCurve *curve = NULL;

  if (self->uv_curve) {
    CsxTransform shift;

    csx_transform_init_translation (&shift, &(CsxVec3){ self->shift.x, self->shift.y, 0 });
    curve = mapped (followed_stretch (self), &shift);
  } else if (self->space_curve) {
    curve = fit_uv_curve ((Aspect){ .trace = self }, tolerance);
  }
  return curve ? curve : csx_line_new_in_plane (start, end);
}

static gboolean
is_in_step (const Aspect *aspect, CsxParamCurve *uv_curve, double tolerance)
{
  enum {
    STEPS = 7
  };
  CsxInterval domain;

  csx_param_curve_get_domain (uv_curve, &domain);
  for (guint i = 1; i < STEPS; i++) {
    const double share = (double) i / STEPS;
    CsxVec3 uv;

    csx_param_curve_evaluate (uv_curve, csx_interval_lerp (domain, share), &uv);
    if (csx_vec3_distance (csx_chart_point (aspect->trace->chart, csx_vec3_xy (uv)),
                           csx_chart_point (aspect->trace->chart, keep_pace (aspect, share).uv)) >
        tolerance)
      return FALSE;
  }
  return TRUE;
}

CsxParamCurve *
csx_trace_to_uv_curve_in_step (const CsxTrace *self, CsxParamCurve *space_curve, gboolean reversed,
                               double tolerance)
{
  g_autoptr (CsxParamCurve) own = csx_trace_to_uv_curve (self, tolerance);
  Aspect aspect = { .trace = self, .pacer = space_curve, .precision = PACING * tolerance };

  csx_param_curve_get_domain (space_curve, &aspect.pace);
  if (reversed)
    CSX_SWAP (aspect.pace.min, aspect.pace.max);

  CsxParamCurve *fitted =
      is_in_step (&aspect, own, OUT_OF_STEP * tolerance) ? NULL : fit_uv_curve (aspect, tolerance);
  return fitted ? fitted : g_steal_pointer (&own);
}

CsxParamCurve *
csx_trace_find_space_curve (const CsxTrace *self)
{
  static const double shares[4] = { 0, 0.25, 0.75, 1 };
  const double limit = 2 * self->chart->resolution;
  CsxVec3 points[4];
  CsxInterval domain;

  if (!self->space_curve || !self->uv_curve)
    return self->space_curve && !self->lowered ? followed_stretch (self) : NULL;

  csx_param_curve_get_domain (self->space_curve, &domain);
  for (guint i = 0; i < 4; i++)
    csx_param_curve_evaluate (self->space_curve, csx_interval_lerp (domain, shares[i]), &points[i]);

  const CsxSample early = csx_trace_nearest (self, points[1], csx_precision_for (limit)),
                  late = csx_trace_nearest (self, points[2], csx_precision_for (limit));
  const gboolean forwards = early.t < late.t;
  if (csx_vec3_distance (early.point, points[1]) > limit ||
      csx_vec3_distance (late.point, points[2]) > limit ||
      csx_vec3_distance (csx_trace_end (self, !forwards)->point, points[0]) > limit ||
      csx_vec3_distance (csx_trace_end (self, forwards)->point, points[3]) > limit)
    return NULL;
  return forwards ? g_object_ref (self->space_curve)
                  : stretch_of (self->space_curve, domain.max, domain.min);
}

CsxParamCurve *
csx_trace_fit_space_curve (const CsxTrace *self, double tolerance)
{
  CsxParamCurve *curve = fit (&(Aspect){ .trace = self, .in_space = TRUE }, tolerance);

  return curve ? curve
               : csx_line_new (&csx_trace_end (self, 0)->point, &csx_trace_end (self, 1)->point);
}
