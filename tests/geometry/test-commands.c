/* csx eval and csx plot, run as a user runs them. */

#include "../formats/files.h"

#include <json-glib/json-glib.h>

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
  save_as (model, "model.csx", NULL, NULL);
}

static JsonNode *
run_json (const char *command)
{
  g_autofree char *output = run_shell (0, command);
  return json_from_string (output, NULL);
}

static JsonObject *
record (JsonNode *root, guint index)
{
  return json_array_get_object_element (json_node_get_array (root), index);
}

static void
assert_vector (JsonObject *object, const char *key, CsxVec3 expected)
{
  JsonArray *array = json_object_get_array_member (object, key);
  const CsxVec3 found =
      csx_vec3 (json_array_get_double_element (array, 0), json_array_get_double_element (array, 1),
                json_array_get_double_element (array, 2));

  g_assert_cmpfloat (csx_vec3_distance (found, expected), <=, 1e-14);
}

static void
test_eval_curve (void)
{
  write_model ();
  g_autoptr (JsonNode) helix = run_json ("csx eval model.csx --curve 1 --at 0 --at 2 --json");
  assert_vector (record (helix, 0), "point", csx_vec3 (6, 0, 0));
  assert_vector (record (helix, 0), "binormal", csx_vec3 (0, -0.8, 0.6));
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (record (helix, 1), "curvature"),
                                  0.12, 1e-14);
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (record (helix, 1), "torsion"),
                                  0.16, 1e-14);
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (record (helix, 1), "arc_length"),
                                  10, 1e-12);

  g_autoptr (JsonNode) line = run_json ("csx eval model.csx --name line --at 0.5 --json");
  g_assert_true (json_object_get_null_member (record (line, 0), "normal"));
  g_assert_true (json_object_get_null_member (record (line, 0), "torsion"));
}

static void
test_eval_face (void)
{
  write_model ();
  g_autoptr (JsonNode) ball =
      run_json ("csx eval model.csx --face 1 --at 0,0 --at 3,0.1 --at 1,1.570797 --json");
  assert_vector (record (ball, 0), "normal", csx_vec3 (-1, 0, 0));
  assert_vector (record (ball, 0), "first_form", csx_vec3 (4, 0, 4));
  assert_vector (record (ball, 0), "second_form", csx_vec3 (-2, 0, -2));
  for (guint i = 0; i < 3; i++) {
    g_assert_cmpint (json_object_get_boolean_member (record (ball, i), "inside"), ==, i != 1);
    g_assert_cmpfloat_with_epsilon (json_object_get_double_member (record (ball, i), "k_min"), -0.5,
                                    1e-12);
    g_assert_cmpfloat_with_epsilon (json_object_get_double_member (record (ball, i), "gaussian"),
                                    0.25, 1e-12);
  }
}

static void
test_plot (void)
{
  write_model ();
  expect (0, "csx plot model.csx --curve 1 --of torsion -", "</svg>");
  expect (0, "csx plot model.csx --name helix out.png && head -c 4 out.png", "\x89PNG");
  expect (0, "ln -s out.png link.svg && csx plot model.csx --curve 1 link.svg && cat out.png",
          "</svg>");
  expect (0,
          "mkfifo pipe.svg; csx plot model.csx --curve 1 pipe.svg & cat pipe.svg; wait; test -p "
          "pipe.svg",
          "</svg>");
  expect (0,
          "sed 's/\"helix\"/\"\\&lt;script\"/' model.csx | csx plot - --name '<script' out.svg && "
          "xmllint --noout out.svg && ! grep '<script' out.svg",
          "");
}

static void
test_mistakes (void)
{
  write_model ();
  expect (2, "csx eval model.csx --at 0", "exactly one of");
  expect (2, "csx eval model.csx --face 0 --at 0,0", "from 1");
  expect (1, "csx eval model.csx --face 2 --at 0,0", "the file has 1");
  expect (2, "csx eval model.csx --face 1 --at 0", "U,V");
  expect (2, "csx eval model.csx --curve 2 --at 1.5", "0 to 1");
  expect (2, "csx eval model.csx --curve 2 --at nan", "one number");
  expect (1, "csx eval model.csx --name cube --at 0", "is named");
  expect (1, "csx plot model.csx --curve 2 --of torsion out.svg", "straight");
  expect (2, "csx plot model.csx --name ball out.svg", "is a face");
  expect (2, "csx plot model.csx --curve 1 out.pdf", ".svg or .png");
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
