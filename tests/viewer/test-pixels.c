/* Rendered pixels against known geometry. */
#include "fixtures.h"
#include "shot.h"

#define STRAY_PIXELS 20
#define FAR csx_vec3 (1.3e8, -0.7e8, 0.9e8) /* over ten million times the size of the medley */

static double
get_limit (const Shot *shot, ViewChannel channel)
{
  return view_picture_get_scale (shot->picture, &shot->settings, channel).limit;
}

static void
test_curvature_map (void)
{
  g_auto (Shot) gaussian = SHOT_INIT, mean = SHOT_INIT;

  shoot_top (&gaussian, fixture_torus (ORIGIN), "gaussian");
  g_assert_cmpfloat (redness (&gaussian, 0, 3.8), >, 0.15);
  g_assert_cmpfloat (redness (&gaussian, 0, 2.2), <, -0.15);
  g_assert_cmpfloat (fabs (redness (&gaussian, 0, 3)), <, 0.05);
  g_assert_true (is_background (&gaussian, 0, 1.9) && is_background (&gaussian, 0, 4.1));
  /* K is least on the inner equator, at -1 / (1 × 2). */
  g_assert_cmpfloat_with_epsilon (get_limit (&gaussian, VIEW_ON_FACES), 0.5, 1e-9);

  shoot_top (&mean, fixture_torus (ORIGIN), "mean");
  g_assert_cmpfloat (redness (&mean, 0, 3), <, -0.15);
}

/* The bar runs down the right margin, from red through grey to blue. */
static void
test_legend (void)
{
  const double x = 9.25, top = 7.7, bottom = 1.5;
  g_auto (Shot) plain = SHOT_INIT, gaussian = SHOT_INIT;

  shoot_top (&plain, fixture_torus (ORIGIN), "");
  shoot_top (&gaussian, fixture_torus (ORIGIN), "gaussian");
  g_assert_true (is_background (&plain, x, top));
  g_assert_cmpfloat (redness (&gaussian, x, top), >, 0.4);
  g_assert_cmpfloat (fabs (redness (&gaussian, x, (top + bottom) / 2)), <, 0.05);
  g_assert_cmpfloat (redness (&gaussian, x, bottom), <, -0.4);
}

/* How far from the middle the picture reaches in a direction. */
static double
measure_reach (const Shot *self, double dx, double dy)
{
  int pixels = SIDE / 2 - 1;

  while (pixels > 0 && is_background (self, dx * pixels / UNIT, dy * pixels / UNIT))
    pixels--;
  return (double) pixels / UNIT;
}

/* The ends of an ellipse's axes have curvatures a / b² and b / a². */
static void
test_comb (void)
{
  const double a = 6, b = 4;
  g_autoptr (CsxParamCurve) ellipse = csx_ellipse_new (NULL, a, b, NULL, NULL);
  g_auto (Shot) shot = SHOT_INIT;

  shoot_top (&shot, csx_wire_new (ellipse), "comb");
  const double longest = measure_reach (&shot, -1, 0) - a,
               shortest = measure_reach (&shot, 0, -1) - b;
  g_assert_cmpfloat (longest, >, 1);
  g_assert_cmpfloat_with_epsilon (shortest, longest * pow (b / a, 3), 2.0 / UNIT);
}

/* On a sphere the stripes lie at equal steps of latitude. */
static void
test_zebra (void)
{
  const double radius = 9;
  g_autoptr (CsxParamSurface) sphere = csx_sphere_new (NULL, radius, NULL, NULL);
  g_autoptr (GArray) latitudes = g_array_new (FALSE, FALSE, sizeof (double));
  g_auto (Shot) shot = SHOT_INIT;

  shoot (&shot, csx_face_new (sphere, NULL), "zebra", "front", ORIGIN);
  for (int row = 1; row < 0.6 * radius * UNIT; row++) {
    const double y = (row + 0.5) / UNIT, latitude = asin (y / radius);
    if ((pixel_at (&shot, 0, y).x > 0.5) != (pixel_at (&shot, 0, y - 1.0 / UNIT).x > 0.5))
      g_array_append_val (latitudes, latitude);
  }

  const double *at = (double *) latitudes->data;
  g_assert_cmpuint (latitudes->len, >=, 6);
  for (guint i = 3; i < latitudes->len; i++)
    g_assert_cmpfloat_with_epsilon (at[i] - at[i - 2], at[2] - at[0], 0.01);
}

static void
test_mirrored (void)
{
  g_autoptr (CsxFace) torus = fixture_torus (ORIGIN);
  g_auto (Shot) plain = SHOT_INIT, mean = SHOT_INIT;
  CsxTransform mirror;

  csx_transform_init_scale (&mirror, -1, 1, 1);
  csx_face_set_reversed (torus, TRUE);
  shoot_top (&plain, csx_instance_new (CSX_NODE (torus), &mirror), "");
  shoot_top (&mean, csx_instance_new (CSX_NODE (torus), &mirror), "mean");
  g_assert_cmpfloat (redness (&plain, 0, 3), <, 0);
  g_assert_cmpfloat (redness (&mean, 0, 3), <, -0.15);
}

static void
test_hole (void)
{
  g_auto (Shot) top = SHOT_INIT, bottom = SHOT_INIT, trims = SHOT_INIT, ghost = SHOT_INIT;

  shoot_top (&top, fixture_plate (ORIGIN), "");
  g_assert_true (is_background (&top, 2, 0) && is_background (&top, 2.9, 0));
  g_assert_false (is_background (&top, 3.1, 0) || is_background (&top, -2, 0));
  shoot (&bottom, fixture_plate (ORIGIN), "", "bottom", ORIGIN);
  g_assert_cmpfloat (redness (&bottom, -2, 0) - redness (&top, -2, 0), >, 0.15);
  shoot_top (&trims, fixture_plate (ORIGIN), "trims");
  g_assert_cmpfloat (redness (&trims, 3, 0), >, 0.5);
  g_assert_cmpfloat (redness (&trims, 4, 0), <, -0.5);
  shoot_top (&ghost, fixture_plate (ORIGIN), "untrimmed");
  g_assert_cmpfloat (redness (&ghost, 2, 0), <, -0.05);
  g_assert_cmpfloat (redness (&ghost, -2, 0), ==, redness (&trims, -2, 0));
}

/* A plane seen from behind is one colour, wherever rounding falls. */
static void
test_even_shade (void)
{
  g_auto (Shot) shot = SHOT_INIT;

  shoot_top (&shot, fixture_plate (ORIGIN), "");
  shot.camera.perspective = TRUE;
  shot.camera.elevation = -1;
  capture (&shot);
  for (int i = 0; i < 60; i++)
    g_assert_cmpfloat_with_epsilon (redness (&shot, -2, i / 20.0 - 1.5), redness (&shot, -2, 0),
                                    0.02);
}

static void
assert_same_when_far (const char *overlay)
{
  g_auto (Shot) here = SHOT_INIT, there = SHOT_INIT;

  shoot (&here, fixture_medley (ORIGIN), overlay, "iso", ORIGIN);
  shoot (&there, fixture_medley (FAR), overlay, "iso", FAR);
  g_test_message ("with the overlay \"%s\"", overlay);
  g_assert_cmpuint (count_differences (&here, &there), <=, STRAY_PIXELS);
}

static void
test_far_from_origin (void)
{
  assert_same_when_far ("");
  for (guint i = 0; view_overlays[i]; i++)
    assert_same_when_far (view_overlays[i]->name);
}

static ViewPick
pick_at (const Shot *self, double x, double y)
{
  const ViewSight sight = { self->picture->scene, self->states->data, &self->settings.layout,
                            &self->camera, NULL };

  return view_pick_at (&sight, csx_vec2 (SIDE / 2.0 + UNIT * x, SIDE / 2.0 - UNIT * y));
}

static void
test_far_picking (void)
{
  const struct {
    guint item;
    CsxVec3 point;
  } places[] = { { 0, { 0, 3.6, 3.8 } }, { 1, { -1.25, 0.5, 0 } }, { 2, { -5, 0, 0.5 } } };
  g_auto (Shot) shot = SHOT_INIT;

  shoot (&shot, fixture_medley (FAR), "", "top", FAR);
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++) {
    const ViewPick pick = pick_at (&shot, places[i].point.x, places[i].point.y);
    g_assert_cmpuint (pick.item, ==, places[i].item);
    g_assert_cmpfloat (csx_vec3_distance (csx_vec3_sub (pick.point, FAR), places[i].point), <,
                       1.0 / UNIT);
  }
  g_assert_cmpuint (pick_at (&shot, 1.5, 0).item, ==, VIEW_NO_ITEM);
}

/* The legend alone would make the images differ, so it is the vertices that are compared. */
static void
test_every_overlay (void)
{
  g_auto (Shot) plain = SHOT_INIT;

  shoot_top (&plain, fixture_medley (ORIGIN), "");
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++) {
    g_auto (Shot) shot = SHOT_INIT;
    shoot_top (&shot, fixture_medley (ORIGIN), (*overlay)->name);
    gssize added = 0;
    for (ViewBatchKind kind = 0; kind < VIEW_N_BATCHES; kind++)
      added += (gssize) shot.picture->drawing->batches[kind].vertices->len +
               shot.markers->batches[kind].vertices->len -
               plain.picture->drawing->batches[kind].vertices->len;
    g_assert_cmpuint (count_differences (&plain, &shot), >, 0);
    if ((*overlay)->draw && *overlay != &view_network)
      g_assert_cmpint (added, >, 0);
    if (*overlay == &view_curve_curvature) /* 5 / (5² + (1 / 2π)²) */
      g_assert_cmpfloat_with_epsilon (get_limit (&shot, VIEW_ON_CURVES), 0.2, 1e-9);
  }
}

static void
test_cost (void)
{
  g_autoptr (CsxFace) plate = fixture_plate (ORIGIN);
  CsxGroup *group = csx_group_new ();
  g_auto (Shot) one = SHOT_INIT, many = SHOT_INIT;

  for (int i = 0; i < 50; i++)
    fixture_place (group, plate, csx_vec3 (0, 0, -i), NULL);
  shoot_top (&one, fixture_plate (ORIGIN), "trims");
  shoot_top (&many, group, "trims");
  view_camera_orbit (&many.camera, many.camera.target, 30, -20);
  many.states->data[3] = 0;
  const ViewFrameCost orbit = capture (&many), first = capture (&one);
  g_assert_cmpuint (orbit.geometry_bytes, ==, 0);
  g_assert_cmpuint (first.geometry_bytes, >, 0);
  g_assert_cmpuint (orbit.draw_calls, ==, first.draw_calls);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/pixels/curvature-map", test_curvature_map);
  g_test_add_func ("/pixels/legend", test_legend);
  g_test_add_func ("/pixels/comb", test_comb);
  g_test_add_func ("/pixels/zebra", test_zebra);
  g_test_add_func ("/pixels/mirrored", test_mirrored);
  g_test_add_func ("/pixels/hole", test_hole);
  g_test_add_func ("/pixels/even-shade", test_even_shade);
  g_test_add_func ("/pixels/far-from-origin", test_far_from_origin);
  g_test_add_func ("/pixels/far-picking", test_far_picking);
  g_test_add_func ("/pixels/every-overlay", test_every_overlay);
  g_test_add_func ("/pixels/cost", test_cost);
  return shot_run_tests ();
}
