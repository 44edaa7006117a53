/* Operations on splines, and what sets each kind apart. */

#include "checks.h"

#include "curves/power-curve.h"
#include "surfaces/power-surface.h"

static CsxVec3
random_point (void)
{
  const CsxInterval unit = { -1, 1 };
  return (CsxVec3){ random_in (unit), random_in (unit), random_in (unit) };
}

enum {
  N_POINTS = 14
};

/* Rational, unclamped, and with a double knot. */
static CsxNurbsCurve *
random_nurbs (guint degree)
{
  CsxVec3 points[N_POINTS];
  double weights[N_POINTS], knots[2 * N_POINTS] = { 0 };
  for (guint i = 0; i < N_POINTS; i++) {
    points[i] = random_point ();
    weights[i] = random_in (csx_interval (0.5, 2));
  }
  for (guint i = 1; i < 2 * N_POINTS; i++)
    knots[i] = knots[i - 1] + (i == 11 && degree > 1 ? 0 : random_in (csx_interval (0.2, 1)));
  return CSX_NURBS_CURVE (
      csx_nurbs_curve_new (degree, points, N_POINTS, weights, knots, NULL, NULL));
}

static void
assert_part_of (gpointer part, gpointer whole)
{
  for (guint i = 0; i <= 40; i++) {
    const double t = csx_interval_lerp (csx_curve_domain (part), i / 40.0);
    assert_same_point (csx_curve_point (part, t), csx_curve_point (whole, t), 1e-12);
  }
}

static double
textbook_basis (const double *knots, guint degree, double t)
{
  if (degree == 0)
    return knots[0] <= t && t < knots[1];
  const double left = knots[degree] - knots[0], right = knots[degree + 1] - knots[1];
  return (left > 0 ? (t - knots[0]) / left * textbook_basis (knots, degree - 1, t) : 0) +
         (right > 0 ? (knots[degree + 1] - t) / right * textbook_basis (knots + 1, degree - 1, t)
                    : 0);
}

static void
test_definition (void)
{
  for (guint degree = 1; degree <= 9; degree++) {
    g_autoptr (CsxNurbsCurve) curve = random_nurbs (degree);
    gsize count;
    const double *knots = csx_vertex_curve_get_knots (CSX_VERTEX_CURVE (curve), &count),
                 *weights = csx_nurbs_curve_get_weights (curve, NULL);
    const CsxVec3 *points = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (curve), &count);
    for (guint trial = 0; trial < 20; trial++) {
      const double t = random_in (csx_curve_domain (CSX_PARAM_CURVE (curve)));
      CsxVec3 sum = { 0, 0, 0 };
      double total = 0;
      for (gsize i = 0; i < count; i++) {
        const double factor = weights[i] * textbook_basis (knots + i, degree, t);
        sum = csx_vec3_add_scaled (sum, points[i], factor);
        total += factor;
      }
      assert_same_point (csx_curve_point (CSX_PARAM_CURVE (curve), t),
                         csx_vec3_scale (sum, 1 / total), 1e-14);
    }
  }
}

static void
test_refinement (void)
{
  for (guint degree = 1; degree <= 9; degree++) {
    g_autoptr (CsxNurbsCurve) curve = random_nurbs (degree), before = NULL, after = NULL;
    const double t = random_in (csx_curve_domain (CSX_PARAM_CURVE (curve)));
    g_autoptr (CsxNurbsCurve) finer = csx_nurbs_curve_insert_knot (curve, t),
                              higher = csx_nurbs_curve_elevate (curve);
    csx_nurbs_curve_split (curve, t, &before, &after);
    gsize count;
    csx_vertex_curve_get_points (CSX_VERTEX_CURVE (finer), &count);
    g_assert_cmpuint (count, ==, N_POINTS + 1);
    g_assert_cmpuint (csx_param_curve_get_degree (CSX_PARAM_CURVE (higher)), ==, degree + 1);
    g_assert_cmpfloat (csx_curve_domain (CSX_PARAM_CURVE (before)).max, ==, t);
    assert_part_of (finer, curve);
    assert_part_of (higher, curve);
    assert_part_of (before, curve);
    assert_part_of (after, curve);
  }
}

static void
test_cubic_relations (void)
{
  const double knots[] = { -3, -2, -1, 0, 1, 2, 3, 4, 5, 6 };
  CsxVec3 p[6], d[2];
  for (guint i = 0; i < 6; i++)
    p[i] = random_point ();
  g_autoptr (CsxParamCurve) uniform = csx_uniform_bspline_new (p, 6, NULL),
                            general = csx_nurbs_curve_new (3, p, 6, NULL, knots, NULL, NULL);
  assert_part_of (uniform, general);

  g_autoptr (CsxParamCurve) cardinal = csx_cardinal_spline_new (p, 6, 0.2, NULL),
                            beta = csx_beta_spline_new (p, 6, 2, 3, NULL);
  csx_param_curve_derivatives (cardinal, 2, 1, d);
  assert_same_point (d[1], csx_vec3_scale (csx_vec3_sub (p[3], p[1]), 0.4), 1e-14);

  g_autoptr (CsxParamCurve) first = csx_curve_piece_new (beta, 0, 1, NULL, NULL),
                            second = csx_curve_piece_new (beta, 1, 2, NULL, NULL);
  g_autoptr (CsxParamCurve) joined =
      csx_composite_curve_new ((CsxParamCurve *[]){ first, second }, 2, NULL);
  int parametric, geometric;
  csx_composite_curve_get_continuity (CSX_COMPOSITE_CURVE (joined), 0, 1e-9, &parametric,
                                      &geometric);
  g_assert_true (parametric == 0 && geometric == 2);
  csx_composite_curve_get_continuity (CSX_COMPOSITE_CURVE (joined), 1, 1e-9, &parametric,
                                      &geometric);
  g_assert_true (parametric == -1 && geometric == -1);
}

/* The hodograph of a polyline jumps at each joint, and its NURBS must too. */
static void
test_jumps (void)
{
  const CsxVec3 corners[] = { { 0, 0, 0 }, { 1, 0, 0 }, { 1, 2, 0 }, { 0, 2, 3 } };
  g_autoptr (CsxParamCurve) polyline = csx_polyline_new (corners, 4, NULL),
                            steps = csx_hodograph_new (polyline);
  CsxFidelity fidelity;
  g_autoptr (CsxNurbsCurve) nurbs = csx_param_curve_to_nurbs (steps, 1e-6, TRUE, &fidelity);
  g_assert_cmpint (fidelity, ==, CSX_FIDELITY_EXACT);
  assert_part_of (nurbs, steps);
}

static void
test_powers (void)
{
  const double breaks[] = { 1, 3 };
  CsxVec3 terms[16], row = { 0, 0, 0 }, all = { 0, 0, 0 };
  for (guint i = 0; i < 16; i++) {
    const guint power_u = i % 4, power_v = i / 4;
    terms[i] = random_point ();
    all = csx_vec3_add_scaled (all, terms[i], pow (0.7, power_u) * pow (1.5, power_v));
    row = i == 3 ? all : row;
  }
  g_autoptr (CsxParamCurve) curve = csx_nurbs_curve_new_from_powers (3, breaks, 1, terms, NULL);
  g_autoptr (CsxParamSurface) surface =
      csx_nurbs_surface_new_from_powers (breaks, 1, breaks, 1, terms, NULL);
  assert_same_point (csx_curve_point (curve, 1.7), row, 1e-13);
  assert_same_point (csx_surface_point (surface, csx_vec2 (1.7, 2.5)), all, 1e-13);
}

/* With each control point at the mean of its knots, a DMS spline is the identity. */
static void
test_dms_linear_precision (void)
{
  const CsxVec2 vertices[] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } };
  const CsxVec2 knots[] = { { -0.1, -0.05 }, { -0.04, -0.12 }, { 1.1, -0.06 }, { 1.03, -0.1 },
                            { 1.08, 1.02 },  { 1.05, 1.11 },   { -0.07, 1.1 }, { -0.12, 1.03 } };
  const guint32 triangles[] = { 0, 1, 2, 0, 2, 3 };
  CsxVec3 net[12] = { 0 }, *point = net;
  for (const guint32 *corner = triangles; corner < triangles + 6; corner += 3)
    for (guint j = 0; j <= 2; j++)
      for (guint i = 0; i + j <= 2; i++, point++)
        for (guint c = 0; c < 3; c++)
          for (guint k = 0; k < (c == 0 ? 2 - i - j : c == 1 ? i : j); k++) {
            const CsxVec2 knot = k == 0 ? vertices[corner[c]] : knots[2 * (gsize) corner[c]];
            *point = csx_vec3_add (*point, csx_vec3 (knot.x / 2, knot.y / 2, 0));
          }
  g_autoptr (CsxParamRegion) region = csx_triangulated_region_new (vertices, 4, triangles, 6, NULL);
  g_autoptr (CsxParamSurface) spline =
      csx_dms_spline_new (CSX_TRIANGULATED_REGION (region), 2, net, 12, knots, NULL);
  for (guint j = 0; j <= 10; j++)
    for (guint i = 0; i <= 10; i++)
      assert_same_point (csx_surface_point (spline, csx_vec2 (i / 10.0, j / 10.0)),
                         csx_vec3 (i / 10.0, j / 10.0, 0), 1e-12);
}

/* A digest of every bit that the vectorised paths give on the gallery. */
static char *
digest_gallery (void)
{
  g_autoptr (GArray) gallery = gallery_new ();
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA1);
  const double t[] = { 0.11, 0.37, 0.52, 0.93 };
  for (guint i = 0; i < gallery->len; i++) {
    gpointer geometry = g_array_index (gallery, Exhibit, i).geometry;
    CsxVec3 results[64] = { 0 };
    if (CSX_IS_PARAM_CURVE (geometry)) {
      csx_param_curve_evaluate_many (geometry, t, 4, results);
      csx_param_curve_derivatives (geometry, t[1], 1, results + 4);
    } else {
      csx_param_surface_evaluate_grid (geometry, t, 4, t, 4, results, results + 16, results + 32);
      csx_param_surface_derivatives (geometry, t[1], t[2], 1, results + 48);
      csx_param_surface_derivatives (geometry, t[1], t[2], 2, results + 51);
    }
    g_checksum_update (checksum, (const guchar *) results, sizeof results);
  }
  return g_strdup (g_checksum_get_string (checksum));
}

static void
test_portable_path (void)
{
  g_autofree char *digest = digest_gallery ();
  if (g_test_subprocess ()) {
    g_assert_cmpstr (digest, ==, g_getenv ("CSX_NO_AVX2"));
    return;
  }
  g_setenv ("CSX_NO_AVX2", digest, TRUE);
  g_test_trap_subprocess (NULL, 0, 0);
  g_unsetenv ("CSX_NO_AVX2");
  g_test_trap_assert_passed ();
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/definition", test_definition);
  g_test_add_func ("/refinement", test_refinement);
  g_test_add_func ("/cubic-relations", test_cubic_relations);
  g_test_add_func ("/jumps", test_jumps);
  g_test_add_func ("/powers", test_powers);
  g_test_add_func ("/dms-linear-precision", test_dms_linear_precision);
  g_test_add_func ("/portable-path", test_portable_path);
  return g_test_run ();
}
