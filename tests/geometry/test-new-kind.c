/* The kind of curve that docs/geometry.md defines, compiled from that page. */

#include "checks.h"

#include "library-example.h"

/* For the logarithmic spiral e^(t/5) (cos t, sin t), both the length from its pole and the radius
 * of curvature are proportional to the radius. */
static void
test_spiral (void)
{
  g_autoptr (CsxParamCurve) spiral = g_object_new (my_spiral_get_type (), NULL);
  const double speed = sqrt (1.04);
  CsxCurveLocal local;
  csx_param_curve_measure (spiral, 5, &local);
  assert_near (local.curvature, 1 / (G_E * speed), 1e-8);
  assert_near (csx_param_curve_length_at (spiral, 5), 5 * speed * (G_E - 1), 1e-8);
  assert_near (csx_param_curve_find_closest (spiral, &local.point), 5, 1e-9);

  CsxFidelity fidelity;
  g_autoptr (CsxNurbsCurve) nurbs = csx_param_curve_to_nurbs (spiral, 1e-6, TRUE, &fidelity);
  g_assert_cmpint (fidelity, ==, CSX_FIDELITY_WITHIN_TOLERANCE);
  assert_same_point (csx_curve_point (CSX_PARAM_CURVE (nurbs), 5), local.point, 1e-6);

  g_autoptr (CsxParamCurve) plot = csx_curvature_plot_new (spiral);
  assert_near (csx_curve_point (plot, 5 * speed * (G_E - 1)).y, local.curvature, 1e-8);
  g_autoptr (CsxParamSurface) wall = csx_extrusion_new (spiral, &(CsxVec3){ 0, 0, 2 }, NULL);
  assert_near (csx_param_surface_get_area (wall, NULL), 2 * csx_param_curve_get_length (spiral),
               1e-6);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/spiral", test_spiral);
  return g_test_run ();
}
