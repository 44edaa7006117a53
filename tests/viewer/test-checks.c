/* Sections, explosions and the overlays that judge a shape, against known geometry. */
#include "fixtures.h"
#include "shot.h"

#define SMALL 0.4 /* the scale at which a block fits the picture */

/* Takes @node. */
static CsxInstance *
shrink (gpointer node)
{
  g_autoptr (CsxNode) definition = node;
  CsxTransform scale;

  csx_transform_init_scale (&scale, SMALL, SMALL, SMALL);
  return csx_instance_new (definition, &scale);
}

/* The share of a short line's pixels that are darker than the lightest. */
static double
measure_hatching (const Shot *shot, double x, double y)
{
  double lightest = 0, count = 0;

  for (int i = 0; i < UNIT; i++)
    lightest = fmax (lightest, pixel_at (shot, x + (double) i / UNIT, y).y);
  for (int i = 0; i < UNIT; i++)
    count += pixel_at (shot, x + (double) i / UNIT, y).y < 0.85 * lightest;
  return count / UNIT;
}

static void
test_caps (void)
{
  g_autoptr (CsxMaterial) red = csx_material_new ("red", 0.75, 0.25, 0.125);
  CsxFace *torus = fixture_torus (ORIGIN);
  g_auto (Shot) shot = SHOT_INIT;

  csx_node_set_material (CSX_NODE (torus), red);
  shoot_top (&shot, torus, "");
  g_assert_cmpfloat (measure_hatching (&shot, -0.5, 3), ==, 0);

  /* There the tube is 1.6 wide, and narrower below. */
  g_assert_true (view_layout_parse_plane (&shot.settings.layout, "z=-0.6"));
  capture (&shot);
  g_assert_cmpfloat (redness (&shot, 0, 3), >, 0.35);
  g_assert_cmpfloat (measure_hatching (&shot, -0.5, 3), >, 0.05);
  g_assert_true (is_background (&shot, 0, 3.9) && is_background (&shot, 0, 2.1));
  g_assert_false (is_background (&shot, 0, 3.7) || is_background (&shot, 0, 2.3));
}

/* Two tori 8 apart: each flies twice its distance from the middle. */
static void
test_explosion (void)
{
  CsxGroup *pair = csx_group_new ();
  g_auto (Shot) shot = SHOT_INIT;

  for (int side = -1; side <= 1; side += 2) {
    g_autoptr (CsxFace) torus = fixture_torus (ORIGIN);
    fixture_place (pair, torus, csx_vec3 (4 * side, 0, 0), NULL);
  }
  shoot_top (&shot, pair, "");
  g_assert_false (is_background (&shot, 1, 0));
  /* Neither has a colour of its own. */
  g_assert_cmpfloat (csx_vec3_distance (pixel_at (&shot, -4, 3), pixel_at (&shot, 4, 3)), >, 0.1);

  shot.settings.layout.explosion = 0.25;
  g_assert_cmpuint (capture (&shot).geometry_bytes, ==, 0);
  g_assert_true (is_background (&shot, 1.9, 0) && is_background (&shot, 4.1, 0));
  g_assert_false (is_background (&shot, 2.1, 0) || is_background (&shot, -3.9, 0));
}

/* Of the colour map, over all vertices. */
static void
assert_values (const Shot *shot, double least, double most)
{
  const GArray *vertices = shot->picture->drawing->batches[VIEW_BATCH_FACES].vertices;
  CsxInterval range = { INFINITY, -INFINITY };

  for (guint i = 0; i < vertices->len; i++)
    if (g_array_index (vertices, ViewVertex, i).value[1] > 0)
      csx_interval_add (&range, g_array_index (vertices, ViewVertex, i).value[0]);
  g_assert_cmpfloat_with_epsilon (range.min, least, 1e-3);
  g_assert_cmpfloat_with_epsilon (range.max, most, 1e-3);
}

static void
test_thickness (void)
{
  static const CsxVec2 corners[] = { { 0, 0 }, { 20, 0 }, { 20, 5 }, { 0, 5 } };
  g_auto (Shot) shot = SHOT_INIT;

  shoot_top (&shot, shrink (fixture_prism (corners, 4, 10, 0)), "thickness");
  assert_values (&shot, SMALL * 5, SMALL * 20);
}

static void
test_least_radius (void)
{
  g_auto (Shot) shot = SHOT_INIT;

  shoot_top (&shot, fixture_torus (ORIGIN), "radius");
  assert_values (&shot, 1, 1);
}

static void
test_draft (void)
{
  g_auto (Shot) slanted = SHOT_INIT, torus = SHOT_INIT;

  slanted.settings.pull = csx_vec3 (0.8, 0, 0.6);
  shoot_top (&slanted, fixture_plate (ORIGIN), "draft");
  assert_values (&slanted, 36.8699, 36.8699);

  torus.settings.pull = csx_vec3 (0, 1, 0);
  shoot_top (&torus, fixture_torus (ORIGIN), "draft");
  g_assert_cmpfloat (redness (&torus, 0, 3.5), >, 0.3);
  g_assert_cmpfloat (redness (&torus, 0, 2.5), <, -0.3);
}

static void
test_deviation (void)
{
  g_autoptr (CsxModel) other = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxParamSurface) thicker = csx_torus_new (NULL, 3, 1.25, NULL, NULL);
  g_autoptr (CsxFace) face = csx_face_new (thicker, NULL);
  g_auto (Shot) shot = SHOT_INIT;

  csx_group_add (csx_model_get_root (other), CSX_NODE (face));
  shot.other = csx_locator_new (other, NULL, NULL, NULL, NULL);
  shoot_top (&shot, fixture_torus (ORIGIN), "deviation");
  assert_values (&shot, 0.25, 0.25);
}

static void
assert_summary (gpointer node, const ViewOverlay *overlay, const char *summary)
{
  g_auto (Shot) shot = SHOT_INIT;

  shoot_top (&shot, node, overlay->name);
  g_assert_cmpstr (view_picture_get_finding (shot.picture, overlay)->summary, ==, summary);
}

static void
test_edge_counts (void)
{
  assert_summary (fixture_block (12), &view_continuity, "0 open, 14 G0, 0 G1, 0 G2");
  assert_summary (fixture_block (12), &view_open_edges, "none");
}

/* Each half has three portholes, and its sheer and the top of its transom. The keel is closed. */
static void
test_mirrored_half (void)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "samples", "hull.csx", NULL);
  g_autoptr (CsxModel) hull = csx_model_load (path, NULL, NULL, NULL, NULL, NULL);

  assert_summary (g_object_ref (csx_model_get_root (hull)), &view_open_edges, "10");
}

static void
test_numbers (void)
{
  static const struct {
    double value;
    int power;
    const char *text;
  } cases[] = {
    { 2.04978e-10, 1, "0 mm" },      { 4000, 1, "4000 mm" },       { 11.9999999996, 1, "12 mm" },
    { 2.5e-5, -2, "0.000025 mm⁻²" }, { 4.2e7, 3, "42000000 mm³" }, { -1e-17, -1, "0 mm⁻¹" },
  };
  const ViewUnits units = { CSX_UNIT_MILLIMETRE, .size = 100 };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = view_units_format (&units, cases[i].value, cases[i].power, 3);
    g_assert_cmpstr (text, ==, cases[i].text);
  }

  const ViewUnits fitted = { CSX_UNIT_MILLIMETRE, .size = 100, .doubt = 3e-4 };
  g_autofree char *diameter = view_units_format (&fitted, 52.0122, 1, VIEW_DIGITS);
  g_assert_cmpstr (diameter, ==, "52.012 mm");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/checks/caps", test_caps);
  g_test_add_func ("/checks/explosion", test_explosion);
  g_test_add_func ("/checks/thickness", test_thickness);
  g_test_add_func ("/checks/least-radius", test_least_radius);
  g_test_add_func ("/checks/draft", test_draft);
  g_test_add_func ("/checks/deviation", test_deviation);
  g_test_add_func ("/checks/edge-counts", test_edge_counts);
  g_test_add_func ("/checks/mirrored-half", test_mirrored_half);
  g_test_add_func ("/checks/numbers", test_numbers);
  return shot_run_tests ();
}
