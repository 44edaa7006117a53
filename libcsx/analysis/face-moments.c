/* Integrates over a trimmed face. By Green's theorem, the integral of f over a patch is that of
 * F dv round its sides, where F is the integral of f along u from a line through the patch; or
 * likewise along v, if that is less work. */

#include "analysis/moments.h"
#include "math/nested-rule.h"
#include "math/transform-private.h"
#include "regions/triangulated-region.h"

/* Of a face's area. The rules' estimates of their error are well on the safe side. */
#define PRECISION 2e-8

/* Of what a face's gaps leave uncertain: to be more exact would gain nothing. */
#define SHARE_OF_GAPS 0.02

/* Of the square of its diagonal: the least area that a face is assumed to have. */
#define THINNEST 1e-5

/* Bounds the work on a patch whose surface is noise, or has kinks that it does not tell of. */
#define SPLITS_PER_PATCH 20000
#define SPLITS_PER_PROBE 200

/* Of a patch's breadth in (u, v): a shorter step adds nothing that would show. */
#define ROUNDING 1e-11

#define CROSSING_STEPS 4

enum {
  AREA,
  AREA_MOMENT,
  VOLUME = AREA_MOMENT + 3,
  MOMENT,
  SECOND = MOMENT + 3,
  N_TERMS = SECOND + 6
};
G_STATIC_ASSERT (N_TERMS == CSX_N_TERMS);

typedef struct {
  const CsxChart *chart;
  CsxTransform frame; /* in which the face is within 1 of the origin, so that the terms are alike */
  double tolerance;
  gint64 splits_left;

  CsxAxis axis;   /* along which F is taken, */
  double start;   /* from here */
  double breadth; /* of the patch, across that axis */
  CsxIntegral inner, outer;
  double across;         /* the other parameter, for the inner integral at hand */
  const CsxTrace *trace; /* for the outer integral at hand, */
  CsxVec2 corners[3];    /* or else a triangle, sorted across */
  CsxTerms sum;
} Integrator;

static void
set_terms (const CsxTransform *frame, CsxVec3 point, CsxVec3 du, CsxVec3 dv, CsxTerms *terms)
{
  const CsxVec3 p = csx_transform_point (frame, point);
  const CsxVec3 normal =
      csx_vec3_cross (csx_transform_vector (frame, du), csx_transform_vector (frame, dv));
  const double area = csx_vec3_length (normal), flux = csx_vec3_dot (p, normal);
  const CsxVec3 q = csx_vec3_scale (p, flux);

  *terms = (CsxTerms){ { area, area * p.x, area * p.y, area * p.z, flux, q.x, q.y, q.z, q.x * p.x,
                         q.x * p.y, q.x * p.z, q.y * p.y, q.y * p.z, q.z * p.z } };
}

static void
sample_line (const double *nodes, guint count, CsxTerms *values, gpointer data)
{
  const Integrator *self = data;
  const gboolean along_u = self->axis == CSX_AXIS_U;
  CsxVec3 points[CSX_MAX_NODES], du[CSX_MAX_NODES], dv[CSX_MAX_NODES];

  csx_param_surface_evaluate_grid (self->chart->surface, along_u ? nodes : &self->across,
                                   along_u ? count : 1, along_u ? &self->across : nodes,
                                   along_u ? 1 : count, points, du, dv);
  for (guint i = 0; i < count; i++)
    set_terms (&self->frame, points[i], du[i], dv[i], &values[i]);
}

/* @factor times the integral along the axis, from @start to @uv. */
static CsxTerms
integrate_line (Integrator *self, double start, CsxVec2 uv, double factor)
{
  const double end = csx_vec2_get (uv, self->axis);
  const CsxInterval range = { MIN (start, end), MAX (start, end) };
  const GArray *joints = self->chart->joints[self->axis];
  const guint first = csx_joints_count_before (joints, range.min);
  const guint count = csx_joints_count_before (joints, range.max) - first;
  CsxTerms sum = { 0 }, scaled = { 0 };

  if (factor == 0 || !isfinite (factor))
    return scaled;
  self->across = csx_vec2_get (uv, csx_axis_other (self->axis));
  csx_integral_add (&self->inner, range, count ? csx_joint_at (joints, first) : NULL, count, &sum);
  csx_terms_add_scaled (&scaled, &sum, start < end ? factor : -factor);
  return scaled;
}

/* What a step in (u, v) along the boundary adds. */
static CsxTerms
sweep (Integrator *self, CsxVec2 uv, CsxVec2 step)
{
  return integrate_line (self, self->start, uv,
                         csx_vec2_cross (csx_vec2_along (self->axis, 1, 0), step));
}

static void
sample_trace (const double *nodes, guint count, CsxTerms *values, gpointer data)
{
  Integrator *self = data;

  for (guint i = 0; i < count; i++) {
    CsxVec2 velocity;
    const CsxVec2 uv = csx_trace_differentiate (self->trace, nodes[i], &velocity);

    values[i] = sweep (self, uv, velocity);
  }
}

/* Where a trace passes a line in (u, v) between two samples, by the rule of false position. */
static double
find_crossing (const CsxTrace *trace, CsxSample low, CsxSample high, CsxAxis axis, double line)
{
  for (guint step = 0;; step++) {
    const double below = csx_vec2_get (low.uv, axis) - line,
                 above = csx_vec2_get (high.uv, axis) - line;
    const double t = low.t + (high.t - low.t) * below / (below - above);

    if (step == CROSSING_STEPS || (!trace->uv_curve && !trace->space_curve))
      return t;

    const CsxSample at = csx_trace_evaluate (trace, t);
    const double miss = csx_vec2_get (at.uv, axis) - line;
    if (!(fabs (miss) > PRECISION * fabs (below - above)))
      return t;
    *((miss < 0) == (below < 0) ? &low : &high) = at;
  }
}

/* F is as smooth across the axis as f is, and one order smoother along it. */
static void
add_crossings (const Integrator *self, CsxAxis axis, GArray *joints)
{
  const GArray *lines = self->chart->joints[axis];
  const double rounding = PRECISION * csx_interval_length (self->chart->domain[axis]);

  for (const CsxSample *a = self->trace->probes.at;
       lines->len && a < csx_trace_end (self->trace, 1); a++) {
    const double from = csx_vec2_get (a->uv, axis), to = csx_vec2_get (a[1].uv, axis);
    const guint end = csx_joints_count_before (lines, MAX (from, to));

    for (guint i = csx_joints_count_before (lines, MIN (from, to));
         i < end && fabs (to - from) > rounding; i++)
      csx_joints_add (joints,
                      find_crossing (self->trace, a[0], a[1], axis, csx_joint_at (lines, i)->t),
                      MAX (csx_joint_at (lines, i)->continuity, axis == self->axis ? 1U : 0U));
  }
}

/* Where traces meet, their curves may miss each other. A step to the probe there closes the loop.
 */
static void
add_bridge (Integrator *self, guint end)
{
  const CsxSample *probe = csx_trace_end (self->trace, end);
  const CsxVec2 miss = csx_vec2_sub (probe->uv, csx_trace_evaluate (self->trace, probe->t).uv);

  if (fabs (csx_vec2_get (miss, csx_axis_other (self->axis))) > ROUNDING * self->breadth) {
    const CsxTerms terms = sweep (self, csx_vec2_sub (probe->uv, csx_vec2_scale (miss, 0.5)), miss);
    csx_terms_add_scaled (&self->sum, &terms, end ? 1 : -1);
  }
}

/* Whether it runs along the axis but for rounding, and so adds nothing. */
static gboolean
is_level (const CsxTrace *trace, CsxAxis across, double rounding)
{
  csx_array_foreach (probe, &trace->probes)
    if (fabs (csx_vec2_get (csx_vec2_sub (probe->uv, trace->probes.at[0].uv), across)) > rounding)
      return FALSE;
  return TRUE;
}

static void
add_trace (Integrator *self, const CsxTrace *trace, GArray *joints)
{
  self->trace = trace;
  self->outer.joints_matter = FALSE;
  g_array_set_size (joints, 0);
  csx_trace_get_joints (trace, joints);
  add_crossings (self, CSX_AXIS_U, joints);
  add_crossings (self, CSX_AXIS_V, joints);
  csx_joints_tidy (joints, 0, csx_trace_range (trace));
  csx_integral_add (&self->outer, csx_trace_range (trace),
                    (const CsxJoint *) (gpointer) joints->data, joints->len, &self->sum);
  for (guint end = 0; trace->uv_curve && end < 2; end++)
    add_bridge (self, end);
}

/* About how many points an integral along an axis takes. */
static guint
estimate_work (const CsxChart *chart, const CsxRect *bounds, CsxAxis axis)
{
  const CsxInterval range = csx_rect_get (bounds, axis);
  const guint pieces = 1 + csx_joints_count_before (chart->joints[axis], range.max) -
                       csx_joints_count_before (chart->joints[axis], range.min);

  return pieces * (chart->degree[axis] == 1 ? 1 : 3);
}

static void
begin_patch (Integrator *self, const CsxRect *bounds, CsxTermsFunc outer)
{
  self->axis = estimate_work (self->chart, bounds, CSX_AXIS_U) <=
                       estimate_work (self->chart, bounds, CSX_AXIS_V)
                   ? CSX_AXIS_U
                   : CSX_AXIS_V;
  self->start = csx_vec2_get (csx_rect_centre (bounds), self->axis);
  self->breadth = csx_interval_length (csx_rect_get (bounds, csx_axis_other (self->axis)));
  self->splits_left = SPLITS_PER_PATCH;
  self->inner = (CsxIntegral){ sample_line, self, self->tolerance / self->breadth,
                               .is_cubic_if_linear = self->chart->degree[self->axis] == 1,
                               .splits_left = &self->splits_left };
  self->outer = (CsxIntegral){ outer, self, self->tolerance, .splits_left = &self->splits_left,
                               .error = self->outer.error };
}

static void
add_patch (Integrator *self, const CsxBrep *brep, const CsxPatch *patch)
{
  g_autoptr (GArray) joints = csx_joints_new ();

  begin_patch (self, &patch->bounds, sample_trace);
  csx_patch_foreach_side (side, brep, patch) {
    self->splits_left += (gint64) SPLITS_PER_PROBE * side->trace.probes.len;
    if (!is_level (&side->trace, csx_axis_other (self->axis), ROUNDING * self->breadth))
      add_trace (self, &side->trace, joints);
  }
}

static CsxVec2
point_across (CsxVec2 a, CsxVec2 b, CsxAxis axis, double value)
{
  return csx_vec2_lerp (
      a, b, (value - csx_vec2_get (a, axis)) / (csx_vec2_get (b, axis) - csx_vec2_get (a, axis)));
}

static void
sample_triangle (const double *nodes, guint count, CsxTerms *values, gpointer data)
{
  Integrator *self = data;
  const CsxAxis across = csx_axis_other (self->axis);
  const CsxVec2 *corners = self->corners;

  for (guint i = 0; i < count; i++) {
    const guint half = nodes[i] < csx_vec2_get (corners[1], across) ? 0 : 1;
    const double start =
        csx_vec2_get (point_across (corners[0], corners[2], across, nodes[i]), self->axis);
    const CsxVec2 end = point_across (corners[half], corners[half + 1], across, nodes[i]);

    values[i] = integrate_line (self, start, end, start < csx_vec2_get (end, self->axis) ? 1 : -1);
  }
}

/* A surface over triangles has kinks between them, and may be wild outside them. */
static void
add_triangles (Integrator *self, const CsxTriangulatedRegion *region)
{
  const CsxRect domain = { self->chart->domain[CSX_AXIS_U], self->chart->domain[CSX_AXIS_V] };
  CsxVec2 *corners = self->corners;

  for (gsize first = 0; first < region->indices.count; first += 3) {
    begin_patch (self, &domain, sample_triangle);

    const CsxAxis across = csx_axis_other (self->axis);
    for (guint i = 0; i < 3; i++) {
      corners[i] = region->vertices.items[region->indices.items[first + i]];
      for (guint k = i;
           k > 0 && csx_vec2_get (corners[k], across) < csx_vec2_get (corners[k - 1], across); k--)
        CSX_SWAP (corners[k], corners[k - 1]);
    }
    for (guint half = 0; half < 2; half++)
      csx_integral_add (&self->outer,
                        csx_interval (csx_vec2_get (corners[half], across),
                                      csx_vec2_get (corners[half + 1], across)),
                        NULL, 0, &self->sum);
  }
}

static void
add_face (Integrator *self, const CsxBrep *brep, const CsxFaceRecord *record)
{
  CsxFace *face = record->public.face;
  g_autoptr (CsxParamRegion) region = face->n_loops  ? NULL
                                      : face->region ? g_object_ref (face->region)
                                                     : csx_param_surface_get_region (face->surface);

  if (region && CSX_IS_TRIANGULATED_REGION (region))
    add_triangles (self, CSX_TRIANGULATED_REGION (region));
  else
    csx_face_foreach_patch (patch, brep, record)
      add_patch (self, brep, patch);
}

/* The area of the strips by which the face's sides may be misplaced. */
static double
measure_gaps (const CsxBrep *brep, const CsxFaceRecord *face)
{
  double area = 0;

  csx_face_foreach_patch (patch, brep, face)
    csx_patch_foreach_side (side, brep, patch)
      if (side->gap > 0)
        area += csx_trace_length (&side->trace) * side->gap / 2;
  return area;
}

/* Undoes the frame, whose unit is @reach. */
static CsxMoments
to_moments (const CsxTerms *terms, double reach)
{
  const double *t = terms->at, *s = t + SECOND, square = reach * reach, cube = square * reach;
  const double fifth = cube * square / 5;

  return (CsxMoments){
    .area = square * t[AREA],
    .volume = cube * t[VOLUME] / 3,
    .area_moment =
        csx_vec3_scale (csx_vec3 (t[AREA_MOMENT], t[AREA_MOMENT + 1], t[AREA_MOMENT + 2]), cube),
    .moment = csx_vec3_scale (csx_vec3 (t[MOMENT], t[MOMENT + 1], t[MOMENT + 2]), cube * reach / 4),
    .second = { csx_vec3_scale (csx_vec3 (s[0], s[1], s[2]), fifth),
                csx_vec3_scale (csx_vec3 (s[1], s[3], s[4]), fifth),
                csx_vec3_scale (csx_vec3 (s[2], s[4], s[5]), fifth) },
  };
}

CsxMoments
csx_brep_integrate_face (const CsxBrep *self, guint32 face, const CsxTransform *transform,
                         CsxVec3 origin)
{
  const CsxFaceRecord *record = &self->faces.at[face];
  const CsxBox *box = &record->sheet.box;
  const double stretch = csx_transform_bound_stretch (transform), diagonal = csx_box_diagonal (box);
  const double reach =
      csx_vec3_distance (csx_transform_point (transform, csx_vec3_lerp (box->min, box->max, 0.5)),
                         origin) +
      stretch * diagonal / 2;

  if (record->n_patches == 0 || !(reach > 0))
    return (CsxMoments){ .origin = origin };

  const double gaps = measure_gaps (self, record), to_frame = stretch / reach;
  const double area = MAX (csx_brep_estimate_area (self, record), THINNEST * diagonal * diagonal);
  Integrator integrator = {
    .chart = &record->sheet.chart,
    .frame = { csx_vec3_scale (transform->x, 1 / reach), csx_vec3_scale (transform->y, 1 / reach),
               csx_vec3_scale (transform->z, 1 / reach),
               csx_vec3_scale (csx_vec3_sub (transform->origin, origin), 1 / reach) },
    .tolerance = MAX (PRECISION * area, SHARE_OF_GAPS * gaps) * to_frame * to_frame,
  };
  add_face (&integrator, self, record);

  CsxMoments moments = to_moments (&integrator.sum, reach);
  moments.origin = origin;
  moments.area_error = integrator.outer.error * reach * reach + gaps * stretch * stretch;
  moments.volume_error = moments.area_error * reach / 3;
  if (!record->public.reversed == (csx_transform_determinant (transform) < 0))
    csx_moments_scale_volume (&moments, -1);
  return moments;
}
