/* Meshes against closed forms: the tolerance, the angle, and no more triangles than those need. */

#include "mesh-facts.h"
#include "shapes.h"

static const CsxVec3 origin = { 0, 0, 0 }, up = { 0, 0, 1 };

static void
test_sphere (void)
{
  g_autoptr (CsxModel) exact = model_of (sphere (10));
  g_autoptr (CsxModel) nurbs = model_of (as_nurbs (sphere (10)));

  for (int step = 0; step < 4; step++) {
    const double tolerance = 0.1 * pow (0.3, step);
    const MeshFacts facts = mesh_facts (exact, tolerance, to_sphere),
                    other = mesh_facts (nurbs, tolerance, to_sphere);

    /* The best mesh has equal triangles whose circumradius r has r² = 2 R tolerance. */
    const double fewest = 4 * G_PI * 100 / (0.75 * sqrt (3) * 2 * 10 * tolerance);

    assert_watertight (&facts, 4000 * G_PI / 3, 0.3 * tolerance);
    assert_watertight (&other, 4000 * G_PI / 3, 0.3 * tolerance);
    g_assert_cmpfloat (facts.deviation, <=, tolerance);
    g_assert_cmpfloat (other.deviation, <=, tolerance);
    g_assert_cmpfloat (facts.triangles, <, 2.7 * fewest);
    g_assert_cmpfloat (other.triangles, <, 1.3 * facts.triangles);
  }
}

static void
test_torus (void)
{
  g_autoptr (CsxModel) model = model_of (torus (20, 5));
  const MeshFacts facts = mesh_facts (model, 0.02, to_torus);

  assert_watertight (&facts, 2 * G_PI * G_PI * 20 * 25, 0.01);
  g_assert_cmpfloat (facts.deviation, <=, 0.02);
}

static void
test_angle (void)
{
  g_autoptr (CsxModel) model = model_of (torus (20, 5));
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (1);

  csx_accuracy_set_angle (accuracy, 12);
  csx_options_set_accuracy (options, accuracy);
  const MeshFacts facts = mesh_facts_with (model, options, NULL);
  g_assert_cmpfloat (facts.greatest_turn, <=, 12.5);
  g_assert_cmpfloat (facts.greatest_turn, >, 9);
}

static void
test_longest_edge (void)
{
  g_autoptr (CsxModel) model = drilled_box (10, 4);
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (0.01);

  csx_accuracy_set_longest_edge (accuracy, 1.5);
  csx_options_set_accuracy (options, accuracy);
  const MeshFacts facts = mesh_facts_with (model, options, NULL);
  assert_watertight (&facts, 8000 - 320 * G_PI, 1e-3);
  g_assert_cmpfloat (facts.longest_edge, <=, 1.5);
}

/* With n segments on a rim, a prism has 2n triangles round it and n - 2 in each cap. */
static void
test_no_needless_points (void)
{
  const double n = ceil (G_PI / acos (1 - 0.01 / 5));
  g_autoptr (CsxModel) can = model_of (cylinder (5, 0, 100));
  g_autoptr (CsxModel) cone = model_of (
      csx_cone_new (NULL, 5, -0.3, &(CsxRect){ { 0, 2 * G_PI }, { 0, 5 / tan (0.3) } }, NULL));

  add_disc (can, origin, 5, 0);
  add_disc (can, csx_vec3 (0, 0, 100), 5, 0);
  add_disc (cone, origin, 5, 0);

  const MeshFacts facts = mesh_facts (can, 0.01, NULL), pointed = mesh_facts (cone, 0.01, NULL);
  assert_watertight (&facts, 2500 * G_PI, 0.004);
  assert_watertight (&pointed, 125 * G_PI / tan (0.3) / 3, 0.004);
  g_assert_cmpfloat (facts.triangles, <=, 4 * 1.1 * n);
  g_assert_cmpfloat (pointed.triangles, <=, 2 * 1.1 * n);
}

/* A cup from one turned polyline: its rims are creases, and its bottom a plane in polar (u, v). */
static void
test_creases (void)
{
  const CsxVec3 profile[] = { { 0, 0, 0 }, { 5, 0, 0 }, { 5, 0, 8 },
                              { 4, 0, 8 }, { 4, 0, 1 }, { 0, 0, 1 } };
  g_autoptr (CsxParamCurve) curve = csx_polyline_new (profile, G_N_ELEMENTS (profile), NULL);
  g_autoptr (CsxModel) model =
      model_of (csx_revolution_new (curve, &origin, &up, &(CsxInterval){ 0, 2 * G_PI }, NULL));
  const MeshFacts facts = mesh_facts (model, 0.01, NULL);

  assert_watertight (&facts, G_PI * (25 * 8 - 16 * 7), 0.005);
  g_assert_cmpfloat (facts.greatest_turn, <, 10);
  g_assert_cmpuint (facts.triangles, <, 450);
}

/* A kind that knows nothing but its domain and its points. */
G_DECLARE_FINAL_TYPE (Ripple, ripple, TEST, RIPPLE, CsxParamSurface)

struct _Ripple {
  CsxParamSurface parent_instance;
};

G_DEFINE_TYPE (Ripple, ripple, CSX_TYPE_PARAM_SURFACE)

static void
ripple_get_domain (CsxParamSurface *self, CsxRect *domain)
{
  *domain = (CsxRect){ { 0, 20 }, { -3, 3 } };
}

static void
ripple_evaluate (CsxParamSurface *self, double u, double v, CsxVec3 *point)
{
  *point = csx_vec3 (u, v, sin (u) * exp (-v * v));
}

static void
ripple_class_init (RippleClass *class)
{
  CSX_PARAM_SURFACE_CLASS (class)->get_domain = ripple_get_domain;
  CSX_PARAM_SURFACE_CLASS (class)->evaluate = ripple_evaluate;
}

static void
ripple_init (Ripple *self)
{
}

static double
to_ripple (CsxVec3 p)
{
  const double bell = exp (-p.y * p.y);
  return (p.z - sin (p.x) * bell) /
         csx_vec3_length (csx_vec3 (cos (p.x) * bell, 2 * p.y * sin (p.x) * bell, 1));
}

static void
test_bare_subclass (void)
{
  g_autoptr (CsxModel) model = model_of (g_object_new (ripple_get_type (), NULL));
  const MeshFacts facts = mesh_facts (model, 0.01, to_ripple);

  g_assert_cmpfloat (facts.deviation, <=, 0.0105);
  g_assert_cmpfloat (facts.area, >, 120);
  g_assert_cmpuint (facts.against_normals, ==, 0);
}

static void
test_thin_ring (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  add_face (model, cylinder (50, 0, 1));
  add_face (model, cylinder (49.95, 0, 1));
  for (int z = 0; z < 2; z++)
    add_space_loop (add_disc (model, csx_vec3 (0, 0, z), 50, 0.3), CSX_LOOP_HOLE,
                    ring (csx_vec3 (0, 0, z), 49.95, 1));

  const MeshFacts facts = mesh_facts (model, 0.2, NULL);
  assert_watertight (&facts, G_PI * (50 * 50 - 49.95 * 49.95), 0.5);
}

/* A quarter of a circle, frayed by less than a file's rounding. */
static void
frayed_arc (double u, double v, CsxVec3 *point, gpointer data)
{
  const double radius = 100 + 1e-5 * sin (9 * v + 300 * u);

  *point = csx_vec3 (radius * cos (u), radius * sin (u), 1e-5 * cos (7 * v - 170 * u));
}

/* Its normals are noise, which no mesh should follow. */
static void
test_thread (void)
{
  g_autoptr (CsxModel) model = model_of (cylinder (50, 0, 1));

  add_face (model, csx_callback_surface_new (&(CsxRect){ { 0, G_PI / 2 }, { 0, 1 } }, frayed_arc,
                                             NULL, NULL));
  for (int length = 0; length <= 1; length++) {
    g_autoptr (CsxOptions) options = csx_options_new ();
    g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (0.1);

    csx_accuracy_set_edge_length (accuracy, length);
    csx_options_set_accuracy (options, accuracy);
    csx_options_set_sew (options, FALSE);

    const MeshFacts facts = mesh_facts_with (model, options, NULL);
    g_assert_cmpuint (facts.triangles, <, length ? 1500 : 200);
    assert_near (facts.area, 100 * G_PI, 0.01);
  }
}

static void
test_sizes_and_tolerances (void)
{
  for (int power = -3; power <= 3; power += 3)
    for (int step = 1; step < 20; step++) {
      const double size = pow (10, power), radius = 0.05 * step * size;
      g_autoptr (CsxModel) model = drilled_box (size, radius);
      const MeshFacts facts = mesh_facts (model, size * 1e-4 * step, NULL);

      assert_watertight (&facts, 2 * size * (4 * size * size - G_PI * radius * radius), 0.01);
    }
}

static void
test_default_tolerance_is_relative (void)
{
  g_autoptr (CsxModel) small = model_of (sphere (10));
  g_autoptr (CsxModel) large = model_of (sphere (1e7));
  const MeshFacts facts = mesh_facts (small, 0, to_sphere);

  assert_near (facts.deviation, 20 * sqrt (3) / 2000, 0.15);
  assert_near (mesh_facts (large, 0, NULL).triangles, facts.triangles, 0.02);
}

static double
to_large_sphere (CsxVec3 p)
{
  return fmin (fabs (csx_vec3_length (p) - 100), fabs (to_sphere (p)));
}

static void
test_instances (void)
{
  g_autoptr (CsxModel) part = model_of (sphere (10));
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (int i = 0; i < 2; i++) {
    CsxTransform map;

    csx_transform_init_scale (&map, i ? -10 : 1, i ? 10 : 1, i ? 10 : 1);
    g_autoptr (CsxInstance) instance =
        csx_instance_new (CSX_NODE (csx_model_get_root (part)), &map);
    csx_group_add (csx_model_get_root (model), CSX_NODE (instance));
  }

  const MeshFacts facts = mesh_facts (model, 0.2, to_large_sphere);
  assert_watertight (&facts, 1001 * 4000 * G_PI / 3, 0.01);
  g_assert_cmpfloat (facts.deviation, <=, 0.2);
}

static void
test_small_body (void)
{
  g_autoptr (CsxModel) model = model_of (sphere (1));
  const MeshFacts facts = mesh_facts (model, 1000, NULL);

  assert_watertight (&facts, 4 * G_PI / 3, 0.15);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/accuracy/sphere", test_sphere);
  g_test_add_func ("/accuracy/torus", test_torus);
  g_test_add_func ("/accuracy/angle", test_angle);
  g_test_add_func ("/accuracy/longest-edge", test_longest_edge);
  g_test_add_func ("/accuracy/no-needless-points", test_no_needless_points);
  g_test_add_func ("/accuracy/creases", test_creases);
  g_test_add_func ("/accuracy/bare-subclass", test_bare_subclass);
  g_test_add_func ("/accuracy/thin-ring", test_thin_ring);
  g_test_add_func ("/accuracy/thread", test_thread);
  g_test_add_func ("/accuracy/sizes-and-tolerances", test_sizes_and_tolerances);
  g_test_add_func ("/accuracy/default-tolerance", test_default_tolerance_is_relative);
  g_test_add_func ("/accuracy/instances", test_instances);
  g_test_add_func ("/accuracy/small-body", test_small_body);
  return g_test_run ();
}
