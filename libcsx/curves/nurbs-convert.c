/* Any curve as a NURBS: by its kind's own rule, or else by fitting. */

#include "curves/nurbs-convert.h"

#include "math/spline-space.h"

#include <float.h>

#define MAX_POINTS 50000

/* The rest of the tolerance covers what lies between the probes. */
#define PROBED_SHARE 0.7

/* The end of a stretch as seen from within it, in case the curve jumps there. */
static void
approach_end (CsxParamCurve *curve, double end, double other_end, double rounding, CsxVec3 *point)
{
  const double step =
      MIN (128 * DBL_EPSILON * MAX (fabs (end), fabs (other_end)), fabs (other_end - end) / 4);
  const double offset = copysign (step, other_end - end);
  const CsxVec3 limit = csx_vec3_lerp (csx_curve_point (curve, end + offset),
                                       csx_curve_point (curve, end + 2 * offset), -1);
  if (csx_vec3_distance (limit, *point) > rounding)
    *point = limit;
}

static CsxParamCurve *
interpolate (CsxParamCurve *curve, const CsxSplineSpace *space, double *rounding)
{
  g_autofree CsxVec3 *points = g_new (CsxVec3, space->count);
  csx_param_curve_evaluate_many (curve, space->sites, space->count, points);
  *rounding = csx_fit_rounding (points, space->count);
  approach_end (curve, space->domain.min, space->domain.max, *rounding, &points[0]);
  approach_end (curve, space->domain.max, space->domain.min, *rounding, &points[space->count - 1]);
  csx_spline_space_solve (space, points, 1);
  return csx_nurbs_curve_new (space->degree, points, space->count, NULL, space->knots, NULL, NULL);
}

/* For a stretch without corners. Takes over its @joints. */
static CsxParamCurve *
fit (CsxParamCurve *curve, guint degree, CsxInterval range, GArray *joints, CsxConversion *job)
{
  g_auto (CsxSplineSpace) space;
  csx_spline_space_init (&space, degree ? MIN (degree, CSX_MAX_DEGREE) : CSX_FIT_DEGREE, range,
                         joints);
  for (gboolean first = TRUE;; first = FALSE) {
    double rounding, worst = 0;
    g_autoptr (CsxParamCurve) nurbs = interpolate (curve, &space, &rounding);
    if (!nurbs)
      return NULL;
    g_autofree double *errors = g_new (double, space.n_probes);
    for (gsize i = 0; i < space.n_probes; i++) {
      errors[i] = csx_vec3_distance (csx_curve_point (curve, space.probes[i]),
                                     csx_curve_point (nurbs, space.probes[i]));
      worst = MAX (worst, errors[i]);
    }

    const double allowed = MAX (PROBED_SHARE * job->tolerance, rounding);
    if (space.count > (job->max_points ? job->max_points : MAX_POINTS) ||
        !csx_spline_space_refine (&space, errors, allowed)) {
      if (!first || worst > rounding)
        csx_conversion_admit (job, worst <= job->tolerance ? CSX_FIDELITY_WITHIN_TOLERANCE
                                                           : CSX_FIDELITY_BEYOND_TOLERANCE);
      return g_steal_pointer (&nurbs);
    }
  }
}

static CsxParamCurve *
fit_between_corners (CsxParamCurve *curve, CsxInterval range, CsxConversion *job)
{
  g_autoptr (GArray) joints = csx_joints_new ();
  g_autoptr (GPtrArray) parts = csx_nurbs_parts_new ();
  const guint degree = csx_param_curve_get_degree (curve);
  csx_joints_add_stretch (joints, curve, range.min, range.max, range);
  csx_joints_add (joints, range.max, 0);
  for (guint i = 0, first = 0; i < joints->len; i++) {
    if (csx_joint_at (joints, i)->continuity > 0)
      continue;
    range.max = csx_joint_at (joints, i)->t;
    GArray *inner =
        g_array_append_vals (csx_joints_new (), csx_joint_at (joints, first), i - first);
    g_ptr_array_add (parts, fit (curve, degree, range, inner, job));
    range.min = range.max;
    first = i + 1;
  }
  return csx_nurbs_join (parts, job);
}

CsxParamCurve *
csx_curve_convert (CsxParamCurve *curve, CsxInterval range, CsxConversion *job)
{
  const CsxKind *kind = csx_geometry_get_kind (curve);
  if (!(range.min < range.max))
    return NULL;
  CsxParamCurve *nurbs =
      kind && kind->curve_to_nurbs ? kind->curve_to_nurbs (curve, range, job) : NULL;
  return nurbs ? nurbs : fit_between_corners (curve, range, job);
}

/**
 * csx_param_curve_to_nurbs:
 * @self: a curve
 * @tolerance: how far an approximation may stray, or 0 for a millionth of the curve's size
 * @keep_parameter: whether each t must give the same point; conics are then approximated too
 * @fidelity: (out) (optional): how well it succeeded
 *
 * Converts any curve to a NURBS with clamped ends and the same domain. Polynomial and rational
 * kinds convert exactly, conics with another parameter, and all others are approximated.
 *
 * Returns: (transfer full) (nullable): the NURBS, or %NULL if the curve's points are not finite
 */
CsxNurbsCurve *
csx_param_curve_to_nurbs (CsxParamCurve *self, double tolerance, gboolean keep_parameter,
                          CsxFidelity *fidelity)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self) && tolerance >= 0, NULL);

  if (tolerance == 0)
    tolerance = CSX_DEFAULT_FIT_SHARE * csx_box_diagonal (&csx_param_curve_get_sketch (self)->box);
  CsxConversion job = { .tolerance = tolerance, .keep_parameter = keep_parameter };
  CsxParamCurve *nurbs = csx_curve_convert (self, csx_curve_domain (self), &job);
  if (fidelity)
    *fidelity = job.fidelity;
  return CSX_NURBS_CURVE (nurbs);
}
