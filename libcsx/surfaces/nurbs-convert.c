/* Any surface as a NURBS: by its kind's own rule, or else by fitting. */

#include "surfaces/nurbs-convert.h"

#include "math/spline-space.h"
#include <csx/nurbs-surface.h>

/* Over all rounds of a fit. At a jump in the surface each round adds only a few rows. */
#define MAX_POINTS 150000

/* The share of the tolerance for each parameter. Their errors add up, one of them magnified. */
#define PROBED_SHARE 0.25

CsxParamSurface *
csx_nurbs_combine (CsxParamCurve *along_u, CsxParamCurve *along_v, CsxCombineFunc combine,
                   gconstpointer data)
{
  g_autoptr (CsxNurbsCurve) u = CSX_NURBS_CURVE (along_u), v = CSX_NURBS_CURVE (along_v);
  if (!u || !v)
    return NULL;
  const gsize n_u = u->basis.count, n_v = v->basis.count;
  g_autofree CsxVec3 *points = g_new (CsxVec3, n_u * n_v);
  g_autofree double *weights = g_new (double, n_u *n_v);
  for (gsize i = 0; i < n_u * n_v; i++) {
    points[i] = combine (u->points[i % n_u], v->points[i / n_u], data);
    weights[i] = csx_nurbs_weight (u, i % n_u) * csx_nurbs_weight (v, i / n_u);
  }
  return csx_nurbs_surface_new (u->degree, v->degree, points, n_u, n_v, weights, u->basis.knots,
                                v->basis.knots, NULL, NULL);
}

static void
init_space (CsxSplineSpace *space, CsxParamSurface *surface, CsxAxis axis)
{
  const CsxRect domain = csx_surface_domain (surface);
  const guint degree = csx_param_surface_get_degree (surface, axis);
  GArray *joints = csx_joints_new ();
  csx_param_surface_get_joints (surface, axis, joints);
  csx_spline_space_init (space, degree ? MIN (degree, CSX_MAX_DEGREE) : CSX_FIT_DEGREE,
                         csx_rect_get (&domain, axis), joints);
}

static CsxParamSurface *
interpolate (CsxParamSurface *surface, const CsxSplineSpace *u, const CsxSplineSpace *v,
             double *rounding)
{
  g_autofree CsxVec3 *points = g_new (CsxVec3, u->count * v->count);
  csx_param_surface_evaluate_grid (surface, u->sites, u->count, v->sites, v->count, points, NULL,
                                   NULL);
  *rounding = csx_fit_rounding (points, u->count * v->count);
  for (gsize j = 0; j < v->count; j++)
    csx_spline_space_solve (u, points + j * u->count, 1);
  for (gsize i = 0; i < u->count; i++)
    csx_spline_space_solve (v, points + i, u->count);
  return csx_nurbs_surface_new (u->degree, v->degree, points, u->count, v->count, NULL, u->knots,
                                v->knots, NULL, NULL);
}

/* The error at each probe along @axis, on the lines where the other parameter adds none. Only the
 * surface's region counts. */
static double *
measure_errors (CsxParamSurface *surface, CsxParamSurface *nurbs, CsxAxis axis,
                const CsxSplineSpace *along, const CsxSplineSpace *across, double *worst)
{
  g_autoptr (CsxParamRegion) region = csx_param_surface_get_region (surface);
  double *errors = g_new0 (double, along->n_probes);
  for (gsize i = 0; i < along->n_probes; i++) {
    for (gsize j = 0; j < across->count; j++) {
      const CsxVec2 uv = csx_vec2_along (axis, along->probes[i], across->sites[j]);
      if (csx_param_region_contains (region, uv.x, uv.y))
        errors[i] = fmax (errors[i], csx_vec3_distance (csx_surface_point (surface, uv),
                                                        csx_surface_point (nurbs, uv)));
    }
    *worst = MAX (*worst, errors[i]);
  }
  return errors;
}

static CsxParamSurface *
fit (CsxParamSurface *surface, CsxConversion *job)
{
  g_auto (CsxSplineSpace) u = { 0 }, v = { 0 };
  init_space (&u, surface, CSX_AXIS_U);
  init_space (&v, surface, CSX_AXIS_V);
  for (gsize n_points = 0;;) {
    const gboolean first = n_points == 0;
    double rounding, worst = 0;
    g_autoptr (CsxParamSurface) nurbs = interpolate (surface, &u, &v, &rounding);
    if (!nurbs)
      return NULL;
    g_autofree double *errors_u = measure_errors (surface, nurbs, CSX_AXIS_U, &u, &v, &worst);
    g_autofree double *errors_v = measure_errors (surface, nurbs, CSX_AXIS_V, &v, &u, &worst);

    const double allowed = MAX (PROBED_SHARE * job->tolerance, rounding);
    n_points += u.count * v.count;

    const gboolean full = n_points > MAX_POINTS;
    const gboolean finer_u = !full && csx_spline_space_refine (&u, errors_u, allowed);
    const gboolean finer_v = !full && csx_spline_space_refine (&v, errors_v, allowed);
    if (!finer_u && !finer_v) {
      if (!first || worst > rounding)
        csx_conversion_admit (job, worst <= PROBED_SHARE * job->tolerance
                                       ? CSX_FIDELITY_WITHIN_TOLERANCE
                                       : CSX_FIDELITY_BEYOND_TOLERANCE);
      return g_steal_pointer (&nurbs);
    }
  }
}

CsxParamSurface *
csx_surface_convert (CsxParamSurface *surface, CsxConversion *job)
{
  const CsxKind *kind = csx_geometry_get_kind (surface);
  CsxParamSurface *nurbs =
      kind && kind->surface_to_nurbs ? kind->surface_to_nurbs (surface, job) : NULL;
  return nurbs ? nurbs : fit (surface, job);
}

static double
estimate_size (CsxParamSurface *surface)
{
  const CsxRect domain = csx_surface_domain (surface);
  CsxBox box = csx_box_empty ();
  for (guint i = 0; i <= 5; i++)
    for (guint j = 0; j <= 5; j++)
      csx_box_add (&box, csx_surface_point (surface, csx_rect_lerp (&domain, i / 5.0, j / 5.0)));
  return csx_box_diagonal (&box);
}

/**
 * csx_param_surface_to_nurbs:
 * @self: a surface
 * @tolerance: how far an approximation may stray, or 0 for a millionth of the surface's size
 * @keep_parameter: whether each (u, v) must give the same point, as trim curves need
 * @fidelity: (out) (optional): how well it succeeded
 *
 * Converts any surface to a NURBS over the same domain. Polynomial kinds convert exactly, round and
 * swept ones with other parameters, and all others are approximated. The NURBS covers the whole
 * rectangle of the domain, so trim it by the surface's region.
 *
 * Returns: (transfer full) (nullable): the NURBS, or %NULL if the surface's points are not finite
 */
CsxNurbsSurface *
csx_param_surface_to_nurbs (CsxParamSurface *self, double tolerance, gboolean keep_parameter,
                            CsxFidelity *fidelity)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && tolerance >= 0, NULL);

  CsxConversion job = { .tolerance = tolerance > 0 ? tolerance
                                                   : CSX_DEFAULT_FIT_SHARE * estimate_size (self),
                        .keep_parameter = keep_parameter };
  CsxParamSurface *nurbs = csx_surface_convert (self, &job);
  if (fidelity)
    *fidelity = job.fidelity;
  return CSX_NURBS_SURFACE (nurbs);
}
