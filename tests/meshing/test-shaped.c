/* Shaped triangles: their form and size, and that they are still closed and true. */

#include "mesh-facts.h"
#include "shapes.h"

static const CsxVec3 origin = { 0, 0, 0 }, up = { 0, 0, 1 };

static CsxOptions *
shaped_options (double tolerance, double edge_length)
{
  CsxOptions *options = csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (tolerance);

  csx_accuracy_set_edge_length (accuracy, edge_length);
  csx_options_set_accuracy (options, accuracy);
  return options;
}

static MeshFacts
shaped_facts (CsxModel *model, double tolerance, double edge_length, DistanceFunc distance)
{
  g_autoptr (CsxOptions) options = shaped_options (tolerance, edge_length);
  const MeshFacts facts = mesh_facts_with (model, options, distance);

  g_assert_cmpfloat (facts.longest_edge, <=, 1.8 * edge_length);
  g_assert_cmpfloat (facts.deviation, <=, tolerance);
  g_assert_cmpfloat (facts.off_surface, <=, 1e-9);
  g_assert_cmpfloat (facts.quality, >, 0.93);
  return facts;
}

/* The side of as many equilateral triangles with the same area. */
static double
mean_size (const MeshFacts *facts)
{
  return sqrt (facts->area / facts->triangles / (sqrt (3) / 4));
}

static double
to_ground (CsxVec3 p)
{
  return p.z;
}

static void
test_poles_and_seams (void)
{
  for (int is_nurbs = 0; is_nurbs < 2; is_nurbs++) {
    g_autoptr (CsxModel) round = model_of (is_nurbs ? as_nurbs (sphere (10)) : sphere (10));
    g_autoptr (CsxModel) hoop = model_of (is_nurbs ? as_nurbs (torus (20, 5)) : torus (20, 5));
    const MeshFacts facts = shaped_facts (round, 0.1, 1, to_sphere),
                    other = shaped_facts (hoop, 0.1, 1, to_torus);

    assert_watertight (&facts, 4000 * G_PI / 3, 0.005);
    assert_watertight (&other, 2 * G_PI * G_PI * 20 * 25, 0.01);
    assert_near (mean_size (&facts), 1, 0.08);
    assert_near (mean_size (&other), 1, 0.08);
    g_assert_cmpfloat (facts.worst_quality, >, 0.7);
    g_assert_cmpfloat (other.worst_quality, >, 0.7);
  }
}

static void
test_accuracy_comes_first (void)
{
  g_autoptr (CsxModel) model = model_of (sphere (10));
  const MeshFacts by_tolerance = shaped_facts (model, 0.01, 8, to_sphere),
                  by_angle = shaped_facts (model, 2, 15, to_sphere);

  /* Equilateral triangles with sides of √(6 R tolerance) would just do. */
  assert_near (mean_size (&by_tolerance), 0.8 * sqrt (6 * 10 * 0.01), 0.15);
  g_assert_cmpfloat (by_angle.greatest_turn, <=, 31);
}

static void
test_cone (void)
{
  g_autoptr (CsxModel) model =
      model_of (csx_cone_new (NULL, 0, atan (0.5), &(CsxRect){ { 0, 2 * G_PI }, { 0, 10 } }, NULL));
  const MeshFacts facts = shaped_facts (model, 0.05, 1, NULL);

  g_assert_cmpuint (facts.collapsed + facts.against_normals + facts.crowded, ==, 0);
  g_assert_cmpfloat (facts.worst_quality, >, 0.4);
}

/* A square whose parameters crowd into one corner, and are a thousand times longer one way. */
static void
test_bad_parameters (void)
{
  const double steps[] = { 0, 0.1, 0.4, 10 };
  const double knots_u[] = { 0, 0, 0, 0, 1, 1, 1, 1 },
               knots_v[] = { 0, 0, 0, 0, 1e3, 1e3, 1e3, 1e3 };
  CsxVec3 points[16];

  for (guint i = 0; i < 16; i++)
    points[i] = csx_vec3 (steps[i % 4], steps[i / 4], 0);

  g_autoptr (CsxModel) model =
      model_of (csx_nurbs_surface_new (3, 3, points, 4, 4, NULL, knots_u, knots_v, NULL, NULL));
  g_autoptr (CsxOptions) options = shaped_options (0.01, 0.5);
  csx_options_set_keep_parameters (options, TRUE); /* so that it is not filled as a plane */

  const MeshFacts facts = mesh_facts_with (model, options, to_ground);
  assert_near (facts.area, 100, 1e-9);
  assert_near (mean_size (&facts), 0.5, 0.1);
  g_assert_cmpfloat (facts.quality, >, 0.95);
  g_assert_cmpfloat (facts.worst_quality, >, 0.6);
}

static void
test_small_features (void)
{
  g_autoptr (CsxModel) drilled = drilled_box (10, 0.3);
  g_autoptr (CsxModel) filleted = filleted_box (0.2);
  g_autoptr (CsxModel) plate = csx_model_new (CSX_UNIT_NONE);

  add_box (plate, origin, csx_vec3 (10, 8, 0.2));

  const MeshFacts facts[] = { shaped_facts (drilled, 0.1, 2, NULL),
                              shaped_facts (filleted, 0.1, 2, NULL),
                              shaped_facts (plate, 0.1, 2, NULL) };
  assert_watertight (&facts[0], 8000 - G_PI * 0.09 * 20, 1e-4);
  assert_watertight (&facts[1], 480 - (1 - G_PI / 4) * 0.04 * 8, 1e-4);
  assert_watertight (&facts[2], 16, 1e-12);
  for (guint i = 0; i < G_N_ELEMENTS (facts); i++) {
    g_assert_cmpfloat (facts[i].worst_quality, >, 0.5);
    g_assert_cmpfloat (facts[i].longest_edge, >, 1); /* the small ones stay near the feature */
  }
}

static void
test_any_place_and_length (void)
{
  for (guint i = 0; i < 8; i++) {
    const double radius = random_between (1, 9), length = random_between (0.8, 4);
    const CsxTransform motion = random_motion (100);
    g_autoptr (CsxModel) part = drilled_box (10, radius);
    g_autoptr (CsxModel) model = placed (part, &motion);
    const MeshFacts facts = shaped_facts (model, 0.02, length, NULL);

    assert_watertight (&facts, 8000 - G_PI * radius * radius * 20, 0.005);
  }
}

static void
test_threads (void)
{
  g_autoptr (CsxModel) model = filleted_box (1);
  g_autoptr (CsxOptions) options = shaped_options (0.01, 0.5);

  csx_options_set_threads (options, 1);
  g_autoptr (GBytes) alone = csx_model_save_to_bytes (model, "obj", options, NULL, NULL, NULL);
  csx_options_set_threads (options, 4);
  g_autoptr (GBytes) together = csx_model_save_to_bytes (model, "obj", options, NULL, NULL, NULL);
  g_assert_true (g_bytes_equal (alone, together));
}

static void
note_stage (const char *stage, double fraction, gpointer data)
{
  *(gboolean *) data |= g_str_equal (stage, "Choosing sizes");
}

static void
test_limit (void)
{
  g_autoptr (CsxModel) model = drilled_box (10, 4);
  g_autoptr (CsxOptions) options = shaped_options (0.1, 1e-4);
  g_autoptr (GError) error = NULL;
  gboolean has_begun = FALSE;

  csx_options_set_progress (options, note_stage, &has_begun, NULL);
  g_assert_null (csx_model_tessellate (model, options, NULL, NULL, &error));
  g_assert_error (error, CSX_ERROR, CSX_ERROR_LIMIT);
  g_assert_false (has_begun);

  /* A limit that is just enough is not refused. */
  g_autoptr (CsxOptions) enough = shaped_options (0.1, 1);
  const guint count = mesh_facts_with (model, enough, NULL).triangles;
  csx_options_set_max_triangles (enough, count + count / 100);
  g_assert_cmpuint (mesh_facts_with (model, enough, NULL).triangles, ==, count);
}

static void
test_quality_note (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  g_autoptr (CsxReport) report = csx_report_new ();

  add_box (model, origin, csx_vec3 (1, 1, 1));
  g_assert_true (csx_model_check (model, NULL, report, NULL, NULL));

  const guint note = find_note (report, CSX_NOTE_QUALITY, "smallest angle 45 degrees");
  assert_near (csx_report_get_value (report, note), sqrt (3) / 2, 1e-12);
}

static void
test_free_curves (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  g_autoptr (CsxParamCurve) axis = line (origin, csx_vec3_scale (up, 10));
  g_autoptr (CsxWire) wire = csx_wire_new (axis);
  g_autoptr (CsxOptions) options = shaped_options (0.1, 1);
  g_autoptr (CsxReport) report = csx_report_new ();

  csx_group_add (csx_model_get_root (model), CSX_NODE (wire));
  add_box (model, origin, csx_vec3 (3, 3, 3));

  g_autoptr (CsxModel) meshes = csx_model_tessellate (model, options, report, NULL, NULL);
  g_assert_cmpuint (csx_group_get_n_children (csx_model_get_root (meshes)), ==, 1);
  g_assert_cmpfloat (
      csx_report_get_value (report, find_note (report, CSX_NOTE_WARNING, "left out")), ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/shaped/poles-and-seams", test_poles_and_seams);
  g_test_add_func ("/shaped/accuracy-comes-first", test_accuracy_comes_first);
  g_test_add_func ("/shaped/cone", test_cone);
  g_test_add_func ("/shaped/bad-parameters", test_bad_parameters);
  g_test_add_func ("/shaped/small-features", test_small_features);
  g_test_add_func ("/shaped/any-place-and-length", test_any_place_and_length);
  g_test_add_func ("/shaped/threads", test_threads);
  g_test_add_func ("/shaped/limit", test_limit);
  g_test_add_func ("/shaped/quality-note", test_quality_note);
  g_test_add_func ("/shaped/free-curves", test_free_curves);
  return g_test_run ();
}
