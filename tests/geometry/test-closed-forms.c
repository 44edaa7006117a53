/* Curvature and the fundamental forms against textbook formulas: on the exact kinds, and on twins
 * of them that supply only points. `--verbose` prints the worst error of each case. */

#include "checks.h"

#define N_STEPS 16

typedef struct {
  double scale;
  gboolean points_only;
  double worst;
} Trial;

/* Errors count as a share of @size, the usual magnitude of the quantity. */
static void
compare (Trial *trial, double value, double expected, double size)
{
  const double error = fabs (value - expected) / MAX (size, fabs (expected));
  g_assert_cmpfloat (error, <=, trial->points_only ? 1e-5 : 1e-9);
  trial->worst = MAX (trial->worst, error);
}

static CsxTransform
frame_for (const Trial *trial)
{
  CsxTransform frame;
  csx_transform_init_frame (&frame, &(CsxVec3){ 3 * trial->scale, -trial->scale, 2 * trial->scale },
                            &(CsxVec3){ 1, 2, 3 }, NULL);
  return frame;
}

static void
curve_point (double t, CsxVec3 *point, gpointer curve)
{
  csx_param_curve_evaluate (curve, t, point);
}

static void
surface_point (double u, double v, CsxVec3 *point, gpointer surface)
{
  csx_param_surface_evaluate (surface, u, v, point);
}

static CsxParamCurve *
choose_curve (const Trial *trial, CsxParamCurve *exact)
{
  const CsxInterval domain = csx_curve_domain (exact);
  return trial->points_only ? csx_callback_curve_new (&domain, curve_point, exact, g_object_unref)
                            : exact;
}

static CsxParamSurface *
choose_surface (const Trial *trial, CsxParamSurface *exact)
{
  const CsxRect domain = csx_surface_domain (exact);
  return trial->points_only
             ? csx_callback_surface_new (&domain, surface_point, exact, g_object_unref)
             : exact;
}

static void
check_helix (Trial *trial)
{
  const CsxTransform frame = frame_for (trial);
  const double r = 2 * trial->scale, c = 0.5 * trial->scale, square = r * r + c * c;
  g_autoptr (CsxParamCurve) helix =
      choose_curve (trial, csx_helix_new (&frame, r, 2 * G_PI * c, &(CsxInterval){ 0, 60 }, NULL));
  for (guint i = 0; i <= N_STEPS; i++) {
    const double t = 60.0 * i / N_STEPS;
    CsxCurveLocal local;
    csx_param_curve_measure (helix, t, &local);
    compare (trial, local.curvature, r / square, 0);
    compare (trial, local.torsion, c / square, 0);
    compare (trial,
             csx_vec3_distance (local.normal,
                                csx_transform_vector (&frame, csx_vec3 (-cos (t), -sin (t), 0))),
             0, 1);
    compare (trial, csx_param_curve_length_at (helix, t), t * sqrt (square), r);
  }
}

static void
check_cycloid (Trial *trial)
{
  const CsxTransform frame = frame_for (trial);
  const double r = trial->scale;
  g_autoptr (CsxParamCurve) cycloid = choose_curve (trial, csx_cycloid_new (&frame, r, NULL, NULL));
  for (guint i = 0; i <= N_STEPS; i++) {
    const double t = 2 * G_PI * i / N_STEPS;
    CsxCurveLocal local;
    csx_param_curve_measure (cycloid, t, &local);
    compare (trial, csx_param_curve_length_at (cycloid, t), 4 * r * (1 - cos (t / 2)), r);
    compare (trial,
             csx_vec3_distance (local.tangent, csx_transform_vector (
                                                   &frame, csx_vec3 (sin (t / 2), cos (t / 2), 0))),
             0, 1);
    g_assert_cmpint (local.has_curvature, ==, i % N_STEPS != 0);
    compare (trial, local.curvature, local.has_curvature ? 1 / (4 * r * sin (t / 2)) : 0, 1 / r);
    compare (trial, local.torsion, 0, 1 / r);
  }
}

typedef struct {
  double first[3], second[3], k1, k2;
} Forms;

/* Consumes @exact. @speed is the usual length of its derivatives. */
static void
check_forms (Trial *trial, CsxParamSurface *exact, double speed,
             Forms (*expect) (double scale, double u, double v))
{
  g_autoptr (CsxParamSurface) surface = choose_surface (trial, exact);
  const CsxRect domain = csx_surface_domain (surface);
  const double k = 1 / trial->scale;
  for (guint j = 0; j <= N_STEPS; j++)
    for (guint i = 0; i <= N_STEPS; i++) {
      const double u = csx_interval_lerp (domain.u, (double) i / N_STEPS),
                   v = csx_interval_lerp (domain.v, (double) j / N_STEPS);
      const Forms forms = expect (trial->scale, u, v);
      CsxSurfaceLocal local;
      csx_param_surface_measure (surface, u, v, &local);
      g_assert_true (local.has_curvature);
      for (guint n = 0; n < 3; n++) {
        compare (trial, local.first_form[n], forms.first[n], speed * speed);
        compare (trial, local.second_form[n], forms.second[n], speed * speed * k);
      }
      compare (trial, local.k_min, MIN (forms.k1, forms.k2), k);
      compare (trial, local.k_max, MAX (forms.k1, forms.k2), k);
      compare (trial, local.gaussian, forms.k1 * forms.k2, k * k);
      compare (trial, local.mean, (forms.k1 + forms.k2) / 2, k);
      compare (trial, csx_surface_local_get_normal_curvature (&local, &local.dv),
               forms.second[2] / forms.first[2], k);
      g_assert_cmpint (local.is_umbilic, ==, forms.k1 == forms.k2);
    }
}

static Forms
sphere_forms (double r, double u, double v)
{
  const double c2 = cos (v) * cos (v);
  return (Forms){ { r * r * c2, 0, r * r }, { -r * c2, 0, -r }, -1 / r, -1 / r };
}

static void
check_sphere (Trial *trial)
{
  const CsxTransform frame = frame_for (trial);
  g_autoptr (CsxParamSurface) sphere =
      choose_surface (trial, csx_sphere_new (&frame, trial->scale, NULL, NULL));
  compare (trial, csx_param_surface_get_area (sphere, NULL), 4 * G_PI * trial->scale * trial->scale,
           0);
  check_forms (trial, csx_sphere_new (&frame, trial->scale, NULL, NULL), trial->scale,
               sphere_forms);
}

static Forms
torus_forms (double r, double u, double v)
{
  const double reach = 3 * r + r * cos (v);
  return (
      Forms){ { reach * reach, 0, r * r }, { -reach * cos (v), 0, -r }, -cos (v) / reach, -1 / r };
}

static void
check_torus (Trial *trial)
{
  const CsxTransform frame = frame_for (trial);
  check_forms (trial, csx_torus_new (&frame, 3 * trial->scale, trial->scale, NULL, NULL),
               trial->scale, torus_forms);
}

/* z = (u² - v²) / 2s */
static Forms
saddle_forms (double s, double u, double v)
{
  const double p = u / s, q = -v / s, w = sqrt (1 + p * p + q * q);
  const double gaussian = -1 / (s * s * pow (w, 4)), mean = (q * q - p * p) / (2 * s * pow (w, 3)),
               spread = sqrt (mean * mean - gaussian);
  return (Forms){
    { 1 + p * p, p * q, 1 + q * q }, { 1 / (s * w), 0, -1 / (s * w) }, mean - spread, mean + spread
  };
}

static void
check_saddle (Trial *trial)
{
  const CsxTransform frame = frame_for (trial);
  const double s = trial->scale;
  check_forms (
      trial,
      csx_paraboloid_new (&frame, 0.5 / s, -0.5 / s, &(CsxRect){ { -s, s }, { -s, s } }, NULL), 1,
      saddle_forms);
}

/* The pole of an ellipsoid is no umbilic, and its NURBS form has knots there too. */
static void
check_poles (Trial *trial)
{
  const CsxTransform frame = frame_for (trial);
  const double s = trial->scale;
  g_autoptr (CsxParamSurface) ellipsoid =
      csx_ellipsoid_new (&frame, &(CsxVec3){ 3 * s, 2 * s, s }, NULL, NULL);
  g_autoptr (CsxParamSurface) surface =
      trial->points_only
          ? choose_surface (trial, g_object_ref (ellipsoid))
          : CSX_PARAM_SURFACE (csx_param_surface_to_nurbs (ellipsoid, 0, FALSE, NULL));
  for (guint i = 0; i <= N_STEPS; i++) {
    const double side = i % 2 ? 1 : -1;
    CsxSurfaceLocal local;
    csx_param_surface_measure (surface, 2 * G_PI * i / N_STEPS,
                               side * (G_PI_2 - (i % 3 ? 0 : 1e-7)), &local);
    compare (trial, local.k_min, -1 / (4 * s), 0);
    compare (trial, local.k_max, -1 / (9 * s), 0);
    compare (trial, csx_vec3_dot (local.normal, frame.z), side, 0);
    compare (trial, fabs (csx_vec3_dot (local.direction_max, frame.x)), 1, 0);
  }
}

typedef struct {
  const char *path;
  void (*check) (Trial *trial);
} Case;

static void
run_at_all_scales (gconstpointer data)
{
  for (int points_only = 0; points_only < 2; points_only++) {
    Trial trial = { .points_only = points_only };
    for (int power = -3; power <= 3; power++) {
      trial.scale = pow (10, power);
      ((const Case *) data)->check (&trial);
    }
    g_test_message ("%s: worst error %.1e", points_only ? "points only" : "exact", trial.worst);
  }
}

static void
test_undefined (void)
{
  const CsxVec3 row[] = {
    { 0.1, 0.2, 0.3 }, { 0.1, 0.2, 0.3 }, { 0.7, 1.4, 2.1 }, { 1.1, 2.2, 3.3 }
  };
  g_autoptr (CsxParamCurve) straight = csx_bezier_curve_new (row, 4, NULL, NULL);
  g_autoptr (CsxParamCurve) twin =
      choose_curve (&(Trial){ .points_only = TRUE }, g_object_ref (straight));
  g_autoptr (CsxParamCurve) dot = csx_line_new (&row[0], &row[1]);
  CsxCurveLocal local;
  for (guint i = 0; i < 22; i++) {
    csx_param_curve_measure (i < 11 ? straight : twin, i % 11 / 10.0, &local);
    g_assert_true (local.has_curvature && !local.has_normal && local.curvature == 0);
    assert_same_point (local.tangent, csx_vec3_normalize (row[0]), 1e-9);
  }
  csx_param_curve_measure (dot, 0.5, &local);
  g_assert_false (local.has_tangent || local.has_curvature);

  g_autoptr (CsxParamSurface) cone =
      csx_cone_new (NULL, 0, 0.5, &(CsxRect){ { 0, 2 * G_PI }, { 0, 1 } }, NULL);
  CsxSurfaceLocal tip;
  csx_param_surface_measure (cone, 1, 0, &tip);
  g_assert_true (!tip.has_normal && !tip.has_curvature && tip.gaussian == 0);
}

static void
narrow_bump (double t, CsxVec3 *point, gpointer data)
{
  *point = csx_vec3 (t, exp (-(t - 1) * (t - 1) * 25), 0);
}

static void
test_extreme_proportions (void)
{
  g_autoptr (CsxParamCurve) bump =
      csx_callback_curve_new (&(CsxInterval){ 0, 500 }, narrow_bump, NULL, NULL);
  CsxCurveLocal top;
  csx_param_curve_measure (bump, 1, &top);
  assert_near (top.curvature, 50, 1e-5);

  g_autoptr (CsxParamSurface) wire =
      csx_cylinder_new (NULL, 1e-3, &(CsxRect){ { 0, 6 }, { -1e9, 1e9 } }, NULL);
  CsxSurfaceLocal side;
  csx_param_surface_measure (wire, 1, 0, &side);
  assert_near (side.k_min, -1e3, 1e-9);
}

/* Each point satisfies the curve's own equation. */
static void
test_classical_equations (void)
{
  g_autoptr (CsxParamCurve) cardioid = csx_cardioid_new (NULL, 2, NULL, NULL);
  g_autoptr (CsxParamCurve) lemniscate = csx_lemniscate_new (NULL, 2, NULL, NULL);
  g_autoptr (CsxParamCurve) tractrix = csx_tractrix_new (NULL, 2, NULL, NULL);
  g_autoptr (CsxParamCurve) hyperbola =
      csx_hyperbola_new (NULL, 2, 3, &(CsxInterval){ -1, 1 }, NULL);
  g_autoptr (CsxParamCurve) plot = csx_curvature_plot_new (cardioid);
  for (guint i = 1; i < N_STEPS; i++) {
    const double t = 0.19 * i;
    const CsxVec3 a = csx_curve_point (cardioid, t), b = csx_curve_point (lemniscate, t);
    assert_near (csx_vec3_dot (a, a) * (csx_vec3_dot (a, a) - 4 * a.x), 4 * a.y * a.y, 1e-12);
    assert_near (pow (csx_vec3_dot (b, b), 2), 8 * (b.x * b.x - b.y * b.y), 1e-12);
    assert_same_point (csx_curve_point (tractrix, t),
                       csx_vec3 (2 / cosh (t), 2 * (t - tanh (t)), 0), 1e-13);
    assert_same_point (csx_curve_point (hyperbola, t / 3),
                       csx_vec3 (2 / cos (t / 3), 3 * tan (t / 3), 0), 1e-13);
    assert_near (csx_curve_point (plot, 8 * sin (t / 2)).y, 3 / (8 * cos (t / 2)), 1e-9);
  }
}

int
main (int argc, char **argv)
{
  static const Case cases[] = { { "/helix", check_helix },   { "/cycloid", check_cycloid },
                                { "/sphere", check_sphere }, { "/torus", check_torus },
                                { "/saddle", check_saddle }, { "/poles", check_poles } };
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_test_add_data_func (cases[i].path, &cases[i], run_at_all_scales);
  g_test_add_func ("/undefined", test_undefined);
  g_test_add_func ("/extreme-proportions", test_extreme_proportions);
  g_test_add_func ("/classical-equations", test_classical_equations);
  return g_test_run ();
}
