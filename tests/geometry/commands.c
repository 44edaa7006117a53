/* csx eval and csx plot, run as a user runs them. */

#include "../formats/scratch.h"
#include "checks.h"

#include <json-glib/json-glib.h>
#include <string.h>

static void
add (CsxModel *model, const char *name, gpointer node, const CsxTransform *transform)
{
  g_autoptr (CsxInstance) instance = csx_instance_new (node, transform);
  csx_node_set_name (node, name);
  csx_group_add (csx_model_get_root (model), CSX_NODE (instance));
  g_object_unref (node);
}

/* A helix, a line, and a ball with a hole whose instance doubles and mirrors it. */
static void
write_model (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxParamCurve) helix = csx_helix_new (NULL, 3, 8 * G_PI, NULL, NULL);
  g_autoptr (CsxParamCurve) line = csx_line_new (&(CsxVec3){ 0, 0, 0 }, &(CsxVec3){ 0, 0, 2 });
  g_autoptr (CsxParamSurface) sphere = csx_sphere_new (NULL, 1, NULL, NULL);
  CsxTransform map;
  csx_transform_init_translation (&map, &(CsxVec3){ 3, 0, 0 });
  g_autoptr (CsxParamCurve) hole = csx_circle_new (&map, 0.5, NULL, NULL);
  CsxFace *face = csx_face_new (sphere, NULL);
  csx_face_add_loop (face, CSX_LOOP_HOLE);
  csx_face_add_trim (face, hole, NULL);

  add (model, "helix", csx_wire_new (helix), &map);
  add (model, "line", csx_wire_new (line), &map);
  csx_transform_init_scale (&map, -2, 2, 2);
  add (model, "ball", face, &map);
  g_autofree char *path = g_build_filename (scratch (""), "model.csx", NULL);
  g_assert_true (csx_model_save (model, path, NULL, NULL, NULL, NULL, NULL));
}

/* Gives the standard output, or after a failure the standard error. */
static char *
run (const char *arguments, int expected_status)
{
  g_autofree char *line = g_strconcat ("csx ", arguments, NULL), *output = NULL, *errors = NULL;
  g_auto (GStrv) argv = g_strsplit (line, " ", -1);
  int status;
  g_free (argv[0]);
  argv[0] = g_test_build_filename (G_TEST_BUILT, "cli", "csx", NULL);
  g_assert_true (
      g_spawn_sync (scratch (""), argv, NULL, 0, NULL, NULL, &output, &errors, &status, NULL));
  g_assert_cmpint (WEXITSTATUS (status), ==, expected_status);
  return expected_status ? g_steal_pointer (&errors) : g_steal_pointer (&output);
}

static JsonNode *
run_json (const char *arguments)
{
  g_autofree char *output = run (arguments, 0);
  return json_from_string (output, NULL);
}

static JsonObject *
record (JsonNode *root, guint index)
{
  return json_array_get_object_element (json_node_get_array (root), index);
}

static CsxVec3
get_vector (JsonObject *object, const char *key)
{
  JsonArray *array = json_object_get_array_member (object, key);
  return csx_vec3 (json_array_get_double_element (array, 0),
                   json_array_get_double_element (array, 1),
                   json_array_get_double_element (array, 2));
}

static void
test_eval_curve (void)
{
  write_model ();
  g_autoptr (JsonNode) helix = run_json ("eval model.csx --curve 1 --at 0 --at 2 --json");
  assert_same_point (get_vector (record (helix, 0), "point"), csx_vec3 (6, 0, 0), 1e-14);
  assert_same_point (get_vector (record (helix, 0), "binormal"), csx_vec3 (0, -0.8, 0.6), 1e-14);
  assert_near (json_object_get_double_member (record (helix, 1), "curvature"), 0.12, 1e-14);
  assert_near (json_object_get_double_member (record (helix, 1), "torsion"), 0.16, 1e-14);
  assert_near (json_object_get_double_member (record (helix, 1), "arc_length"), 10, 1e-12);

  g_autoptr (JsonNode) line = run_json ("eval model.csx --name line --at 0.5 --json");
  g_assert_true (json_object_get_null_member (record (line, 0), "normal"));
  g_assert_true (json_object_get_null_member (record (line, 0), "torsion"));
}

static void
test_eval_face (void)
{
  write_model ();
  g_autoptr (JsonNode) ball =
      run_json ("eval model.csx --face 1 --at 0,0 --at 3,0.1 --at 1,1.570797 --json");
  assert_same_point (get_vector (record (ball, 0), "normal"), csx_vec3 (-1, 0, 0), 1e-14);
  assert_same_point (get_vector (record (ball, 0), "first_form"), csx_vec3 (4, 0, 4), 1e-14);
  assert_same_point (get_vector (record (ball, 0), "second_form"), csx_vec3 (-2, 0, -2), 1e-14);
  for (guint i = 0; i < 3; i++) {
    g_assert_cmpint (json_object_get_boolean_member (record (ball, i), "inside"), ==, i != 1);
    assert_near (json_object_get_double_member (record (ball, i), "k_min"), -0.5, 1e-12);
    assert_near (json_object_get_double_member (record (ball, i), "gaussian"), 0.25, 1e-12);
  }
}

static void
test_plot (void)
{
  write_model ();
  g_autofree char *svg = run ("plot model.csx --curve 1 --of torsion -", 0), *png = NULL;
  g_assert_nonnull (strstr (svg, "</svg>"));
  g_free (run ("plot model.csx --name helix out.png", 0));
  g_autofree char *path = g_build_filename (scratch (""), "out.png", NULL);
  g_assert_true (g_file_get_contents (path, &png, NULL, NULL) && g_str_has_prefix (png, "\x89PNG"));
}

static void
test_mistakes (void)
{
  static const struct {
    const char *arguments;
    int status;
    const char *message;
  } cases[] = {
    { "eval model.csx --at 0", 2, "exactly one of" },
    { "eval model.csx --face 0 --at 0,0", 2, "from 1" },
    { "eval model.csx --face 2 --at 0,0", 1, "the file has 1" },
    { "eval model.csx --face 1 --at 0", 2, "U,V" },
    { "eval model.csx --curve 2 --at 1.5", 2, "0 to 1" },
    { "eval model.csx --curve 2 --at nan", 2, "one number" },
    { "eval model.csx --name cube --at 0", 1, "is named" },
    { "plot model.csx --curve 2 --of torsion out.svg", 1, "straight" },
    { "plot model.csx --name ball out.svg", 2, "is a face" },
    { "plot model.csx --curve 1 out.pdf", 2, ".svg or .png" },
  };
  write_model ();
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *errors = run (cases[i].arguments, cases[i].status);
    g_assert_cmpstr (strstr (errors, cases[i].message) ? cases[i].message : errors, ==,
                     cases[i].message);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/eval-curve", test_eval_curve);
  g_test_add_func ("/eval-face", test_eval_face);
  g_test_add_func ("/plot", test_plot);
  g_test_add_func ("/mistakes", test_mistakes);
  return g_test_run ();
}
