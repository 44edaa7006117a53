/* The graph of a curve's curvature or torsion over its arc length, as a curve. */

#include "curves/curve-wrapper.h"
#include <csx/meta-curves.h>

/* The highest derivative that each depends on. */
typedef enum {
  CURVATURE = 2,
  TORSION = 3
} Measure;

G_DECLARE_FINAL_TYPE (CsxCurvePlot, csx_curve_plot, CSX, CURVE_PLOT, CsxParamCurve)

struct _CsxCurvePlot {
  CsxCurveWrapper wrapper;
};

CSX_DEFINE_KIND_TYPE (CsxCurvePlot, csx_curve_plot, CSX_TYPE_PARAM_CURVE)

static Measure
get_measure (gpointer plot)
{
  return csx_geometry_get_kind (plot)->variant;
}

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  const double length = csx_param_curve_get_length (csx_curve_source (curve));
  *domain = csx_interval (0, isnormal (length) ? length : 1);
}

/* The jet in t of |C' × C''| / |C'|³, or of (C' × C'') · C''' / |C' × C''|². */
static void
measure_jet (CsxParamCurve *source, Measure measure, double t, guint order, double *result)
{
  const CsxJetShape shape = { 1, order };
  CsxVec3 *d = g_newa (CsxVec3, order + measure + 1), *cross = csx_jet_newa (CsxVec3, shape);
  double *above = csx_jet_newa (double, shape), *below = csx_jet_newa (double, shape);
  csx_param_curve_derivatives (source, t, order + measure, d);
  csx_jet_cross (shape, d + 1, d + 2, cross);
  if (measure == CURVATURE) {
    csx_jet_length_power (shape, cross, 1, above);
    csx_jet_length_power (shape, d + 1, -3, below);
  } else {
    csx_jet_dot (shape, cross, d + 3, above);
    csx_jet_length_power (shape, cross, -2, below);
  }
  csx_jet_multiply (shape, above, below, result);
}

static void
derivatives (CsxParamCurve *curve, double length, guint order, CsxVec3 *result)
{
  CsxParamCurve *source = csx_curve_source (curve);
  const double t = csx_param_curve_parameter_at_length (source, length);
  CsxVec3 *graph = g_newa0 (CsxVec3, order + 1);
  double *jet = g_newa (double, order + 1);
  CsxCurveLocal local;
  csx_param_curve_measure (source, t, &local);
  if (local.has_normal && order > 0) {
    measure_jet (source, get_measure (curve), t, order, jet);
    for (guint k = 1; k <= order; k++)
      graph[k].y = jet[k];
  }
  graph[0].y = get_measure (curve) == CURVATURE ? local.curvature : local.torsion;

  csx_param_curve_parameter_jet (source, t, order, jet);
  csx_jet_compose (order, graph, jet, result);
  result[0].x = length;
  if (order > 0)
    result[1].x = 1;
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const guint first = joints->len;
  csx_joints_add_by_length (joints, csx_curve_source (curve), 1);
  csx_joints_roughen (joints, first, get_measure (curve));
}

static void
csx_curve_plot_class_init (CsxCurvePlotClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  curve_class->get_domain = get_domain;
  curve_class->derivatives = derivatives;
  curve_class->get_joints = get_joints;
}

#define PLOT(measure)                                                                              \
  .get_type = csx_curve_plot_get_type, .variant = (measure), .effort = 40,                         \
  .fields = CSX_FIELDS (CSX_CURVE_SOURCE_FIELD)

const CsxKind csx_curvature_plot_kind = {
  .name = "curvature-plot",
  .summary = "(s, curvature) over the arc length s of a curve",
  PLOT (CURVATURE),
};

const CsxKind csx_torsion_plot_kind = {
  .name = "torsion-plot",
  .summary = "(s, torsion) over the arc length s of a curve",
  PLOT (TORSION),
};

/**
 * csx_curvature_plot_new:
 * @source: the geometry that it follows
 *
 * Makes the graph (s, curvature, 0) over the arc length s of @source. It is 0 where the curvature
 * is undefined.
 *
 * Returns: (transfer full): the curve
 */
CsxParamCurve *
csx_curvature_plot_new (CsxParamCurve *source)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (source), NULL);

  return csx_kind_finish (csx_curve_wrapper_begin (&csx_curvature_plot_kind, source), NULL);
}

/**
 * csx_torsion_plot_new:
 * @source: the geometry that it follows
 *
 * Makes the graph (s, torsion, 0) over the arc length s of @source. It is 0 where the torsion is
 * undefined.
 *
 * Returns: (transfer full): the curve
 */
CsxParamCurve *
csx_torsion_plot_new (CsxParamCurve *source)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (source), NULL);

  return csx_kind_finish (csx_curve_wrapper_begin (&csx_torsion_plot_kind, source), NULL);
}
