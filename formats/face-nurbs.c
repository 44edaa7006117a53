#include "face-nurbs.h"

#include "curves/conic.h"
#include "math/plane.h"
#include "model/report-private.h"

#include <csx/csx.h>

#define FITS_PER_TOLERANCE 2
#define SPARE_SHARE 0.01
#define CIRCLE_SLACK 1e-12

gboolean
csx_brep_is_folded_flat (CsxBrep *brep, guint face)
{
  CsxShape shape;

  if (csx_brep_get_face (brep, face)->n_loops > 0)
    return FALSE;
  csx_brep_recognise_face (brep, face, &shape);
  return shape.kind == CSX_SHAPE_PLANE;
}

gboolean
csx_curve_is_circle (CsxParamCurve *curve)
{
  CsxTransform m;

  if (!CSX_IS_CONIC (curve) || csx_conic_get_shape (CSX_CONIC (curve), &m) != CSX_CONIC_ELLIPSE)
    return FALSE;

  const double squared = csx_vec3_dot (m.x, m.x);
  return fabs (csx_vec3_dot (m.y, m.y) - squared) + fabs (csx_vec3_dot (m.x, m.y)) <=
         CIRCLE_SLACK * squared;
}

static double
get_tolerance (const CsxFitter *self)
{
  return self->job->options->accuracy.tolerance / FITS_PER_TOLERANCE;
}

static void
count (CsxFitter *self, CsxFidelity fidelity)
{
  self->n_approximated += fidelity >= CSX_FIDELITY_WITHIN_TOLERANCE;
  self->n_beyond_tolerance += fidelity == CSX_FIDELITY_BEYOND_TOLERANCE;
}

/* A curve may lie in (u, v), where the tolerance means nothing, so it is fitted by its own size. */
CsxNurbsCurve *
csx_fitter_make_curve (CsxFitter *self, CsxParamCurve *curve, gboolean keep_parameter)
{
  CsxFidelity fidelity = CSX_FIDELITY_EXACT;
  CsxNurbsCurve *nurbs = csx_param_curve_to_nurbs (curve, 0, keep_parameter, &fidelity);

  count (self, fidelity);
  return nurbs;
}

static void
evaluate_other (double u, double v, CsxVec3 *point, gpointer surface)
{
  csx_param_surface_evaluate (surface, u, v, point);
}

static gboolean
covers (CsxInterval domain, CsxInterval range)
{
  const double slack = 1e-9 * csx_interval_length (domain);
  return range.min >= domain.min - slack && range.max <= domain.max + slack;
}

CsxNurbsSurface *
csx_fitter_make_surface (CsxFitter *self, CsxParamSurface *surface, const CsxRect *bounds)
{
  CsxFidelity fidelity = CSX_FIDELITY_EXACT;
  CsxRect domain;

  csx_param_surface_get_domain (surface, &domain);
  g_autoptr (CsxParamSurface) source =
      covers (domain.u, bounds->u) && covers (domain.v, bounds->v)
          ? g_object_ref (surface)
          : csx_callback_surface_new (bounds, evaluate_other, surface, NULL);
  CsxNurbsSurface *nurbs =
      csx_param_surface_to_nurbs (source, get_tolerance (self), TRUE, &fidelity);
  count (self, fidelity);
  return nurbs;
}

void
csx_fitter_report (const CsxFitter *self)
{
  if (self->n_approximated > 0)
    csx_report_add (self->job->report, CSX_NOTE_APPROXIMATED, NULL, NULL, self->n_approximated,
                    "curves and surfaces that the format cannot hold were fitted by NURBS: %u",
                    self->n_approximated);
  csx_warn_of_misfits (self->job->report, self->n_beyond_tolerance);
}

void
csx_warn_of_misfits (CsxReport *report, guint count)
{
  if (count > 0)
    csx_report_add (
        report, CSX_NOTE_WARNING, NULL, NULL, count,
        "curves and surfaces that are too rough for any NURBS of a fair size to keep the "
        "tolerance: %u",
        count);
}

static CsxInterval
settle (CsxInterval used, CsxInterval domain, double period)
{
  const double length = csx_interval_length (used), spare = SPARE_SHARE * length;

  if (!(length > 0))
    return domain;
  if (period > 0 && length + 2 * spare >= period)
    return csx_interval (used.min, used.min + period);
  if (period > 0 && !covers (domain, used))
    return csx_interval (used.min - spare, used.max + spare);

  const CsxInterval range = { MAX (used.min - spare, domain.min),
                              MIN (used.max + spare, domain.max) };
  return range.min < range.max ? range : domain;
}

CsxRect
csx_face_get_uv_bounds (const CsxFace *face)
{
  CsxRect used = csx_rect_empty (), domain;

  for (guint i = 0; face->n_loops > 0 && i < face->loops[0].n_trims; i++) {
    gsize n_points = 0;
    g_autofree CsxVec3 *points =
        csx_param_curve_to_polyline (face->trims[i].uv_curve, NULL, &n_points);
    for (gsize k = 0; k < n_points; k++)
      csx_rect_add (&used, csx_vec3_xy (points[k]));
  }
  csx_param_surface_get_domain (face->surface, &domain);
  return (CsxRect){
    settle (used.u, domain.u, csx_param_surface_get_period (face->surface, CSX_AXIS_U)),
    settle (used.v, domain.v, csx_param_surface_get_period (face->surface, CSX_AXIS_V))
  };
}

CsxNetView
csx_net_view (CsxNurbsSurface *nurbs, gboolean transposed)
{
  gsize unused;
  CsxNetView view = { .points = csx_vertex_surface_get_points (CSX_VERTEX_SURFACE (nurbs), &unused),
                      .weights = csx_nurbs_surface_get_weights (nurbs, &unused),
                      .transposed = transposed };

  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    const gsize i = transposed ? csx_axis_other (axis) : axis;
    view.count[i] = csx_nurbs_surface_get_count (nurbs, axis);
    view.knots[i] = csx_nurbs_surface_get_knots (nurbs, axis, &view.n_knots[i]);
    view.degree[i] = (guint) (view.n_knots[i] - view.count[i] - 1);
    view.range[2 * i] = view.knots[i][0];
    view.range[2 * i + 1] = view.knots[i][view.n_knots[i] - 1];
  }
  return view;
}
