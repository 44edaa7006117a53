/* A short description can stand for work without end. Each such case is refused or cut short. */

#include "curves/curve-private.h"
#include "mesh-facts.h"
#include "shapes.h"

static const CsxVec3 origin = { 0, 0, 0 }, up = { 0, 0, 1 };

static void
test_triangles (void)
{
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (1e-14);

  csx_options_set_accuracy (options, accuracy);
  for (int flat = 0; flat < 2; flat++) {
    g_autoptr (CsxModel) model = flat ? drilled_box (10, 5) : model_of (sphere (10));
    g_autoptr (GError) error = NULL;

    g_assert_null (csx_model_tessellate (model, options, NULL, NULL, &error));
    g_assert_error (error, CSX_ERROR, CSX_ERROR_LIMIT);
  }
}

static void
cancel_while_meshing (const char *stage, double fraction, gpointer cancellable)
{
  if (g_str_equal (stage, "Meshing"))
    g_cancellable_cancel (cancellable);
}

static void
test_cancel (void)
{
  g_autoptr (CsxModel) model = model_of (sphere (10));
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  csx_options_set_progress (options, cancel_while_meshing, cancellable, NULL);
  g_assert_null (csx_model_tessellate (model, options, NULL, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* A composite of many copies of one zigzag. */
static CsxParamCurve *
long_zigzag (void)
{
  enum {
    COUNT = 200
  };
  CsxVec3 corners[COUNT];
  CsxParamCurve *members[COUNT];

  for (int i = 0; i < COUNT; i++)
    corners[i] = csx_vec3 (i, i % 2, 0);

  g_autoptr (CsxParamCurve) zigzag = csx_polyline_new (corners, COUNT, NULL);
  for (int i = 0; i < COUNT; i++)
    members[i] = zigzag;
  return csx_composite_curve_new (members, COUNT, NULL);
}

static void
test_points_on_curves (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  g_autoptr (CsxParamCurve) curve = long_zigzag ();
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxWire) wire = csx_wire_new (curve);
  g_autoptr (GError) error = NULL;

  csx_options_set_max_triangles (options, 500);
  for (int i = 0; i < 1000; i++)
    csx_group_add (csx_model_get_root (model), CSX_NODE (wire));
  g_assert_null (csx_model_tessellate (model, options, NULL, NULL, &error));
  g_assert_error (error, CSX_ERROR, CSX_ERROR_LIMIT);
  g_assert_nonnull (strstr (error->message, "1000100 points"));
}

static void
assert_face_is_lost (CsxModel *model, const char *cause)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) meshes = csx_model_tessellate (model, NULL, report, NULL, NULL);

  g_assert_cmpuint (csx_group_get_n_children (csx_model_get_root (meshes)), ==, 0);
  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_LOST), ==, 1);
  for (guint i = 0; i < csx_report_get_n_notes (report); i++)
    if (csx_report_get_kind (report, i) == CSX_NOTE_LOST)
      g_assert_nonnull (strstr (csx_report_get_message (report, i), cause));
}

static void
test_turns (void)
{
  g_autoptr (CsxModel) tube =
      model_of (csx_cylinder_new (NULL, 1, &(CsxRect){ { 0, 1e9 }, { 0, 1 } }, NULL));
  g_autoptr (CsxModel) tyre =
      model_of (csx_torus_new (NULL, 2, 1, &(CsxRect){ { 0, 1e3 }, { 0, 1e3 } }, NULL));

  assert_face_is_lost (tube, "more than 4096 times");
  assert_face_is_lost (tyre, "more than 4096 times");
}

static void
test_nested_loops (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  CsxFace *face = add_face (model, plane (origin, up, 1000));

  for (int radius = 1; radius <= 300; radius++)
    add_space_loop (face, CSX_LOOP_LEFT, ring (origin, radius, 0));
  assert_face_is_lost (model, "more than 256 deep");
}

/* So far out, neighbouring parameters are many turns apart, and no halving makes a segment flat. */
static void
test_curve_of_noise (void)
{
  g_autoptr (CsxParamCurve) circle = csx_circle_new (NULL, 1, &(CsxInterval){ 0, 1e18 }, NULL);

  g_assert_cmpuint (csx_param_curve_get_sketch (circle)->count, <, 2000000);
}

static void
test_tangle (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  CsxVec3 star[501];
  const gsize n = G_N_ELEMENTS (star);

  for (gsize i = 0; i < n; i++) {
    const double angle = 2 * G_PI * (double) i * 200 / (double) n;
    star[i] = csx_vec3 (cos (angle), sin (angle), 0);
  }
  add_space_loop (add_face (model, plane (origin, up, 2)), CSX_LOOP_OUTER,
                  csx_polyline_new (star, n, NULL));
  assert_face_is_lost (model, "crosses itself too often");
}

static void
test_crowd (void)
{
  for (guint copies = 10; copies <= 100; copies *= 10) {
    g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);

    for (guint i = 0; i < copies; i++)
      add_box (model, origin, csx_vec3 (1, 1, 1));

    const MeshFacts facts = mesh_facts (model, 0, NULL);
    assert_near (facts.area, 6.0 * copies, 1e-12);
    g_assert_cmpuint (facts.triangles, <=, 24 * (gsize) copies);
    g_assert_cmpuint (facts.open, ==, copies == 10 ? 0 : 24 * copies);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/budgets/triangles", test_triangles);
  g_test_add_func ("/budgets/cancel", test_cancel);
  g_test_add_func ("/budgets/points-on-curves", test_points_on_curves);
  g_test_add_func ("/budgets/turns", test_turns);
  g_test_add_func ("/budgets/nested-loops", test_nested_loops);
  g_test_add_func ("/budgets/curve-of-noise", test_curve_of_noise);
  g_test_add_func ("/budgets/tangle", test_tangle);
  g_test_add_func ("/budgets/crowd", test_crowd);
  return g_test_run ();
}
