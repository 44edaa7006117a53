#include "checks.h"

static void
test_curve_figures (void)
{
  /* Its curvature is 2/5, and its torsion -1/5. */
  g_autoptr (CsxParamCurve) helix = csx_helix_new (NULL, 2, -2 * G_PI, NULL, NULL);
  CsxCurveLocal local, on_circle;
  csx_param_curve_measure (helix, 0, &local);
  g_autoptr (CsxParamCurve) circle = csx_curve_local_get_osculating_circle (&local);
  csx_param_curve_measure (circle, 0, &on_circle);
  assert_same_point (on_circle.binormal, local.binormal, 1e-14);
  assert_same_point (csx_curve_point (circle, G_PI), csx_vec3 (-3, 0, 0), 1e-14);

  g_autoptr (CsxParamSurface) cylinder = csx_curve_local_get_torsion_cylinder (&local, 1, 1);
  assert_same_point (csx_surface_point (cylinder, csx_vec2 (G_PI, 0)), csx_vec3 (12, 0, 0), 1e-13);
  assert_near (
      fabs (csx_vec3_dot (csx_vec3_sub (csx_surface_point (cylinder, csx_vec2 (0, 1)), local.point),
                          local.binormal)),
      1, 1e-13);

  gsize count;
  g_autofree CsxVec3 *comb = csx_param_curve_get_comb (helix, 9, 5, &count);
  g_assert_cmpuint (count, ==, 18);
  for (gsize i = 0; i < count; i++)
    assert_near (hypot (comb[i].x, comb[i].y), i % 2 ? 4 : 2, 1e-12);
}

/* On the indicatrix, |k| r² is the square of the scale. */
static void
check_indicatrix (double b, double reach, guint n_curves)
{
  g_autoptr (CsxParamSurface) surface =
      csx_paraboloid_new (NULL, 2, b, &(CsxRect){ { -1, 1 }, { -1, 1 } }, NULL);
  CsxSurfaceLocal local;
  csx_param_surface_measure (surface, 0, 0, &local);
  g_autoptr (GPtrArray) curves = csx_surface_local_get_indicatrix (&local, 1, reach);
  g_assert_cmpuint (curves->len, ==, n_curves);
  for (guint i = 0; i < curves->len; i++) {
    const CsxInterval domain = csx_curve_domain (curves->pdata[i]);
    const CsxVec3 p = csx_curve_point (curves->pdata[i], random_in (domain));
    assert_near (fabs (4 * p.x * p.x + 2 * b * p.y * p.y), 1, 1e-12);
    if (n_curves > 1)
      assert_near (csx_vec3_length (csx_curve_point (curves->pdata[i], domain.max)), reach, 1e-12);
  }
}

static void
test_surface_figures (void)
{
  check_indicatrix (0.5, 3, 1);
  check_indicatrix (0.5, 0.8, 2);
  check_indicatrix (-0.5, 3, 4);
  check_indicatrix (0, 3, 2);

  g_autoptr (CsxParamSurface) cylinder =
      csx_cylinder_new (NULL, 2, &(CsxRect){ { 0, 6 }, { 0, 1 } }, NULL);
  CsxSurfaceLocal local;
  csx_param_surface_measure (cylinder, 0, 0, &local);
  g_autoptr (CsxParamCurve) section =
      csx_surface_local_get_section_circle (&local, &(CsxVec3){ 0, 1, 1 });
  g_autoptr (CsxParamCurve) metric = csx_surface_local_get_metric_ellipse (&local, 0.1);
  g_assert_null (csx_surface_local_get_section_circle (&local, &local.dv));
  assert_same_point (csx_curve_point (section, G_PI), csx_vec3 (-6, 0, 0), 1e-13);
  assert_same_point (csx_curve_point (metric, 0), csx_vec3 (2, 0.2, 0), 1e-14);
  assert_same_point (csx_curve_point (metric, G_PI_2), csx_vec3 (2, 0, 0.1), 1e-14);
}

static gboolean
check_torus_field (const CsxLeaf *leaf, gpointer checked)
{
  CsxMesh *mesh = CSX_MESH (leaf->node);
  gsize n_corners, count;
  g_autofree CsxFieldSample *field = csx_mesh_compute_field (mesh, CSX_QUANTITY_K_MIN, &n_corners);
  const CsxVec3 *positions = csx_mesh_get_positions (mesh, &count);
  for (gsize i = 0; i < n_corners; i++, ++*(gsize *) checked) {
    const CsxVec3 p = positions[csx_mesh_get_element (mesh, i / 3, &count)[i % 3].position];
    g_assert_true (field[i].defined);
    assert_near (field[i].value, 1 - 3 / hypot (p.x, p.y), 1e-9);
  }
  return TRUE;
}

static void
test_field (void)
{
  g_autoptr (CsxParamSurface) torus =
      csx_torus_new (NULL, 3, 1, &(CsxRect){ { 0, 5 }, { 0, 2 * G_PI } }, NULL);
  g_autoptr (CsxFace) face = csx_face_new (torus, NULL);
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  csx_face_set_reversed (face, TRUE);
  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  g_autoptr (CsxModel) meshed = csx_model_tessellate (model, NULL, NULL, NULL, NULL);
  gsize checked = 0;
  csx_model_walk (meshed, check_torus_field, &checked);
  g_assert_cmpuint (checked, >, 300);
}

static double
distance_to_lines (const GPtrArray *lines, guint except, CsxVec3 point)
{
  double nearest = INFINITY;
  for (guint i = 0; i < lines->len; i++)
    if (i != except)
      nearest =
          fmin (nearest, csx_vec3_distance (point, csx_curve_point (lines->pdata[i],
                                                                    csx_param_curve_find_closest (
                                                                        lines->pdata[i], &point))));
  return nearest;
}

/* An ellipsoid has four umbilics and two poles, and its lines of curvature lie on confocal
 * quadrics. This gives the parameters of the two that pass through a point of it. */
static CsxVec2
confocal (CsxVec3 p)
{
  const double sum = 9 + 4 + 1 - csx_vec3_dot (p, p);
  const double product = 49 - 5 * p.x * p.x - 10 * p.y * p.y - 13 * p.z * p.z,
               spread = sqrt (fmax (sum * sum / 4 - product, 0));
  return csx_vec2 (sum / 2 - spread, sum / 2 + spread);
}

static void
test_lines_on_ellipsoid (void)
{
  const double spacing = 0.3;
  g_autoptr (CsxParamSurface) ellipsoid =
      csx_ellipsoid_new (NULL, &(CsxVec3){ 3, 2, 1 }, NULL, NULL);
  for (CsxQuantity family = CSX_QUANTITY_K_MIN; family <= CSX_QUANTITY_K_MAX; family++) {
    g_autoptr (GPtrArray) lines =
        csx_param_surface_trace_curvature_lines (ellipsoid, NULL, family, spacing);
    for (guint i = 0; i < lines->len; i++) {
      const CsxInterval domain = csx_curve_domain (lines->pdata[i]);
      const CsxVec3 a = csx_curve_point (lines->pdata[i], 0),
                    b = csx_curve_point (lines->pdata[i], floor (domain.max / 2));
      const CsxVec2 drift = csx_vec2_sub (confocal (a), confocal (b));
      assert_near (family == CSX_QUANTITY_K_MIN ? drift.y : drift.x, 0, 0.05);
      g_assert_cmpfloat (distance_to_lines (lines, i, b), >, 0.3 * spacing);
    }
    for (guint i = 0; i < 100; i++)
      g_assert_cmpfloat (
          distance_to_lines (
              lines, G_MAXUINT,
              csx_surface_point (ellipsoid, csx_vec2 (random_in (csx_interval (0, 6.28)),
                                                      random_in (csx_interval (-1.57, 1.57))))),
          <, 1.2 * spacing);
  }
  g_autoptr (CsxParamSurface) sphere = csx_sphere_new (NULL, 1, NULL, NULL);
  g_autoptr (GPtrArray) none =
      csx_param_surface_trace_curvature_lines (sphere, NULL, CSX_QUANTITY_K_MIN, 0);
  g_assert_cmpuint (none->len, ==, 0);
}

static void
test_lines_stop_at_trims (void)
{
  g_autoptr (CsxParamSurface) trough =
      csx_paraboloid_new (NULL, 0.2, 0, &(CsxRect){ { -3, 3 }, { -3, 3 } }, NULL);
  g_autoptr (CsxParamCurve) outer = csx_circle_new (NULL, 2, NULL, NULL),
                            hole = csx_circle_new (NULL, 1, NULL, NULL);
  g_autoptr (CsxParamRegion) ring =
      csx_bounded_region_new ((CsxParamCurve *[]){ outer, hole }, 2, NULL);
  g_autoptr (GPtrArray) lines =
      csx_param_surface_trace_curvature_lines (trough, ring, CSX_QUANTITY_K_MAX, 0);
  g_assert_cmpuint (lines->len, >, 15);
  for (guint i = 0; i < lines->len; i++) {
    const CsxVec3 start = csx_curve_point (lines->pdata[i], 0),
                  end = csx_curve_point (lines->pdata[i], csx_curve_domain (lines->pdata[i]).max);
    assert_near (fabs (hypot (start.x, start.y) - 1.5), 0.5, 1e-9);
    assert_near (fabs (hypot (end.x, end.y) - 1.5), 0.5, 1e-9);
    assert_near (start.y, end.y, 1e-9);
    g_assert_true (csx_param_region_contains (ring, (start.x + end.x) / 2, start.y));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/curve-figures", test_curve_figures);
  g_test_add_func ("/surface-figures", test_surface_figures);
  g_test_add_func ("/field", test_field);
  g_test_add_func ("/lines-on-ellipsoid", test_lines_on_ellipsoid);
  g_test_add_func ("/lines-stop-at-trims", test_lines_stop_at_trims);
  return g_test_run ();
}
