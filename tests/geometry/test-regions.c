#include "checks.h"

static CsxParamCurve *
circle_at (double x, double radius, gboolean clockwise)
{
  return csx_circle_new (
      &(CsxTransform){ { 1, 0, 0 }, { 0, clockwise ? -1 : 1, 0 }, { 0, 0, 1 }, { x, 0, 0 } },
      radius, NULL, NULL);
}

/* A ring with an island in its hole, and a disc beside it, in no useful order or direction. */
static CsxParamRegion *
rings_new (void)
{
  CsxParamCurve *borders[] = { circle_at (0, 2, FALSE), circle_at (6, 1, TRUE),
                               circle_at (0, 3, TRUE), circle_at (0.5, 1, FALSE) };
  CsxParamRegion *region = csx_bounded_region_new (borders, 4, NULL);
  for (guint i = 0; i < 4; i++)
    g_object_unref (borders[i]);
  return region;
}

static double
area_of (gpointer region)
{
  g_autoptr (CsxParamSurface) plane =
      csx_plane_new (NULL, &(CsxRect){ { -9, 9 }, { -9, 9 } }, NULL);
  return csx_param_surface_get_area (plane, region);
}

static void
test_bounded (void)
{
  g_autoptr (CsxParamRegion) original = rings_new (), region = copy_by_fields (original);
  for (guint i = 0; i < 200; i++) {
    const CsxVec2 e = csx_unit_circle (i * G_PI / 100);
    for (int side = -1; side <= 1; side++) {
      const double nudge = side * 1e-10;
      g_assert_cmpint (csx_param_region_contains (region, (3 + nudge) * e.x, (3 + nudge) * e.y), ==,
                       side <= 0);
      g_assert_cmpint (csx_param_region_contains (region, (2 + nudge) * e.x, (2 + nudge) * e.y), ==,
                       side >= 0);
      g_assert_cmpint (csx_param_region_contains (region, 6 + (1 + nudge) * e.x, (1 + nudge) * e.y),
                       ==, side <= 0);
    }
  }
  CsxRect bounds;
  csx_param_region_get_bounds (region, &bounds);
  assert_near (bounds.u.min + bounds.v.min, -6, 1e-12);
  assert_near (bounds.u.max + bounds.v.max, 10, 1e-12);
  assert_near (area_of (region), 7 * G_PI, 1e-9);
}

static void
test_tessellation (void)
{
  g_autoptr (CsxParamRegion) region = rings_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (1e-3);
  g_autoptr (CsxParamRegion) polygons = csx_param_region_to_polygons (region, accuracy);
  g_autoptr (CsxTriangulatedRegion) triangles = csx_param_region_to_triangles (region, accuracy);
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (CSX_PARAM_REGION (triangles));
  g_assert_cmpuint (borders->len, ==, 4);
  assert_near (area_of (polygons), 7 * G_PI, 1e-3 * 14 * G_PI);
  assert_near (area_of (triangles), area_of (polygons), 1e-9);
  for (guint i = 0; i < 2000; i++) {
    const double u = random_in (csx_interval (-4, 8)), v = random_in (csx_interval (-4, 4));
    g_assert_cmpint (csx_param_region_contains (polygons, u, v), ==,
                     csx_param_region_contains (CSX_PARAM_REGION (triangles), u, v));
  }
}

static void
test_simple_kinds (void)
{
  g_autoptr (CsxParamRegion) rect = csx_rect_region_new (&(CsxRect){ { 0, 2 }, { 1, 4 } }, NULL);
  g_autoptr (CsxParamRegion) triangle =
      csx_triangle_region_new (&(CsxVec2){ 0, 0 }, &(CsxVec2){ 0, 3 }, &(CsxVec2){ 2, 0 }, NULL);
  g_autoptr (CsxParamRegion) rect_copy = copy_by_fields (rect),
                             triangle_copy = copy_by_fields (triangle);
  assert_near (area_of (rect_copy), 6, 1e-12);
  assert_near (area_of (triangle_copy), 3, 1e-12);
  g_assert_true (csx_param_region_contains (rect, 2, 1) &&
                 !csx_param_region_contains (rect, 1, 0.99));
  g_assert_true (csx_param_region_contains (triangle, 1, 1.5) &&
                 !csx_param_region_contains (triangle, 1, 1.51));
  g_assert_null (
      csx_triangle_region_new (&(CsxVec2){ 0, 0 }, &(CsxVec2){ 1, 1 }, &(CsxVec2){ 2, 2 }, NULL));
}

static void
test_closest_respects_holes (void)
{
  g_autoptr (CsxParamRegion) region = rings_new ();
  g_autoptr (CsxParamSurface) plane =
      csx_plane_new (NULL, &(CsxRect){ { -9, 9 }, { -9, 9 } }, NULL);
  CsxVec2 uv;
  assert_near (csx_param_surface_find_closest (plane, region, &(CsxVec3){ -1.7, 0, 0.4 }, &uv), 0.5,
               1e-12);
  assert_near (uv.x, -2, 1e-9);
}

/* The answers are prepared once, and must still follow an edit deep within a border. */
static void
test_follows_edits (void)
{
  const CsxVec3 corners[] = { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 0 } };
  g_autoptr (CsxParamCurve) polygon = csx_polyline_new (corners, 4, NULL),
                            border = csx_param_curve_reverse (polygon);
  g_autoptr (CsxParamRegion) region = csx_bounded_region_new (&border, 1, NULL);

  for (guint reach = 1; reach <= 3; reach++) {
    CsxRect bounds;
    csx_vertex_curve_move_point (CSX_VERTEX_CURVE (polygon), 1, &(CsxVec3){ reach, 0, 0 });
    csx_param_region_get_bounds (region, &bounds);
    g_assert_cmpfloat (bounds.u.max, ==, reach);
    g_assert_true (csx_param_region_contains (region, reach - 0.5, 0.1));
    g_assert_false (csx_param_region_contains (region, reach + 0.5, 0.1));
  }
}

static void
test_random_points (void)
{
  g_autoptr (CsxParamRegion) region = rings_new ();
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 20000; i++) {
    const double u = g_rand_double_range (random, -4, 8), v = g_rand_double_range (random, -4, 4);
    const int depth =
        (hypot (u, v) < 3) + (hypot (u, v) < 2) + (hypot (u - 0.5, v) < 1) + (hypot (u - 6, v) < 1);
    g_assert_cmpint (csx_param_region_contains (region, u, v), ==, depth % 2);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/bounded", test_bounded);
  g_test_add_func ("/follows-edits", test_follows_edits);
  g_test_add_func ("/random-points", test_random_points);
  g_test_add_func ("/tessellation", test_tessellation);
  g_test_add_func ("/simple-kinds", test_simple_kinds);
  g_test_add_func ("/closest-respects-holes", test_closest_respects_holes);
  return g_test_run ();
}
