/* Sections, against closed forms. */

#include "../formats/files.h"
#include "../meshing/shapes.h"

#define EXACT 1e-6

static const CsxVec3 x_axis = { 1, 0, 0 }, z_axis = { 0, 0, 1 };

/* A @length or an @area of NaN is not checked. */
static void
assert_section (CsxModel *model, CsxVec3 normal, double level, guint loops, double length,
                double area)
{
  g_autoptr (CsxLocator) locator = csx_locator_new (model, NULL, NULL, NULL, NULL);
  const CsxVec3 point = csx_vec3_scale (csx_vec3_normalize (normal), level);
  g_autoptr (CsxSection) section = csx_locator_compute_section (locator, &point, &normal, NULL);

  g_assert_cmpuint (csx_section_get_n_loops (section), ==, loops);
  g_assert_false (fabs (csx_section_get_length (section) - length) > EXACT * length);
  if (!isnan (area))
    g_assert_cmpfloat (fabs (csx_section_get_area (section) - area), <=, EXACT * area);
}

static void
test_drilled_box (void)
{
  g_autoptr (CsxModel) model = drilled_box (5, 2);
  const double levels[] = { 1, 5, -5 };

  for (guint i = 0; i < G_N_ELEMENTS (levels); i++)
    assert_section (model, z_axis, levels[i], 2, 40 + 4 * G_PI, 100 - 4 * G_PI);
  assert_section (model, x_axis, 0, 2, 52, 60);
  assert_section (model, x_axis, 1.2, 2, 53.6, 68);
  assert_section (model, x_axis, 5, 1, 40, 100);
  assert_section (model, csx_vec3 (0, 0.6, 0.8), 0, 2, NAN, (100 - 4 * G_PI) / 0.8);
}

static void
test_edges_and_vertices (void)
{
  g_autoptr (CsxModel) model = drilled_box (5, 2), cube = csx_model_new (CSX_UNIT_MILLIMETRE);

  add_box (cube, csx_vec3 (0, 0, 0), csx_vec3 (1, 1, 1));
  assert_section (model, csx_vec3 (1, 1, 0), 0, 2, 40 + 2 * (10 * G_SQRT2 - 4),
                  10 * (10 * G_SQRT2 - 4));
  assert_section (cube, csx_vec3 (1, 1, 1), 1 / sqrt (3), 1, 3 * G_SQRT2, sqrt (3) / 2);
  assert_section (cube, csx_vec3 (1, 1, 1), sqrt (3), 0, 0, 0);
  assert_section (cube, csx_vec3 (1, 1, 0), G_SQRT2, 0, 0, 0);
}

/* These cut less deep than the mesh's tolerance. */
static void
test_nearly_tangent (void)
{
  g_autoptr (CsxModel) round = ball (csx_vec3 (0, 0, 0), 10), drilled = drilled_box (5, 2);

  for (guint i = 0; i < 20; i++) {
    const double level = 10 - pow (10, random_between (-4, -1)),
                 radius = sqrt (100 - level * level);
    const double angle = random_between (-0.3, 0.3), depth = pow (10, random_between (-4, -2));

    assert_section (round, random_point (1), level, 1, 2 * G_PI * radius, G_PI * radius * radius);
    assert_section (drilled, csx_vec3 (cos (angle), sin (angle), 0), 2 - depth, 2, NAN,
                    100 / cos (angle) - 20 * sqrt (4 - (2 - depth) * (2 - depth)));
  }
  assert_section (round, csx_vec3 (1, 2, 3), 10, 0, 0, 0);
  assert_section (drilled, x_axis, 2, 1, 40, 100);
  assert_section (drilled, x_axis, -2, 1, 40, 100);
}

static void
test_torus (void)
{
  g_autoptr (CsxModel) model = model_of (as_nurbs (torus (5, 2)));

  assert_section (model, z_axis, 0, 2, 20 * G_PI, 40 * G_PI);
  assert_section (model, z_axis, 1.2, 2, 20 * G_PI, 32 * G_PI);
  assert_section (model, x_axis, 0, 2, 8 * G_PI, 8 * G_PI);
}

static void
test_open_faces (void)
{
  g_autoptr (CsxModel) tube = model_of (cylinder (2, 0, 3)),
                       sheet = model_of (plane (csx_vec3 (0, 0, 0), z_axis, 1));
  g_autoptr (CsxLocator) locator = csx_locator_new (tube, NULL, NULL, NULL, NULL);
  g_autoptr (CsxSection) lines = csx_locator_compute_section (locator, &x_axis, &x_axis, NULL);

  assert_near (csx_section_get_length (lines), 6, EXACT);
  g_assert_true (isnan (csx_section_get_area (lines)));
  assert_section (tube, z_axis, 0, 1, 4 * G_PI, 4 * G_PI);
  assert_section (sheet, z_axis, 0, 1, 8, 4);
  add_face (tube, cylinder (1, 0, 3));
  assert_section (tube, z_axis, 1, 2, 6 * G_PI, 3 * G_PI);
}

static void
test_areas_sum_to_the_volume (void)
{
  g_autoptr (CsxModel) tyre = model_of (torus (5, 2)), drilled = drilled_box (5, 2);
  const guint n_slices = 200;

  for (guint round = 0; round < 4; round++) {
    const CsxTransform motion = random_motion (50);
    g_autoptr (CsxModel) model = placed (round % 2 ? tyre : drilled, &motion);
    g_autoptr (CsxFigures) figures = figures_of (model);
    g_autoptr (CsxLocator) locator = csx_locator_new (model, NULL, NULL, NULL, NULL);
    const double low = figures->bounds.min.z, height = figures->bounds.max.z - low;
    double volume = 0;

    for (guint i = 0; i < n_slices; i++) {
      g_autoptr (CsxSection) section = csx_locator_compute_section (
          locator, &(CsxVec3){ 0, 0, low + height * (i + 0.5) / n_slices }, &z_axis, NULL);
      volume += csx_section_get_area (section) * height / n_slices;
    }
    assert_near (volume, figures->volume, 1e-4);
  }
}

static void
test_command (void)
{
  g_autoptr (CsxModel) drilled = drilled_box (5, 2), filleted = filleted_box (2);

  save_as (drilled, "drilled.csx", NULL, NULL);
  save_as (filleted, "filleted.csx", NULL, NULL);
  expect (0, "csx section drilled.csx top.svg --plane z=5",
          "2 loops; length 52.56637 mm, area 87.43363 mm²");
  expect (0, "xmllint top.svg", "<circle cx=\"0\" cy=\"0\" r=\"2\"/>");
  expect (0, "csx section -q drilled.csx - --to svg --plane z=0 --unit cm", "width=\"10.5656");
  expect (0, "csx section -q filleted.csx side.dxf --plane y=1 && grep -c LINE side.dxf", "4");
  expect (0, "grep -A12 ARC side.dxf | tr '\\n' ' '", "10 8 20 4 40 2 50 0 51 90");
  expect (0, "csx section -q drilled.csx c.igs --plane 0,0,1:0,0,1 && csx info c.igs", "circle");
  expect (0, "csx convert -q drilled.csx d.stl && csx section d.stl d.dxf --plane x=4 --json",
          "\"area\": 100,");
  expect (0, "grep -c LINE d.dxf", "4");
  expect (1, "csx section drilled.csx none.svg --plane y=7 || { test ! -e none.svg && exit 1; }",
          "whose y runs from -5 to 5");
  expect (2, "csx section drilled.csx none.svg --plane 1,2,3:0,0,0", "give a plane");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sections/drilled-box", test_drilled_box);
  g_test_add_func ("/sections/edges-and-vertices", test_edges_and_vertices);
  g_test_add_func ("/sections/nearly-tangent", test_nearly_tangent);
  g_test_add_func ("/sections/torus", test_torus);
  g_test_add_func ("/sections/open-faces", test_open_faces);
  g_test_add_func ("/sections/areas-sum-to-the-volume", test_areas_sum_to_the_volume);
  g_test_add_func ("/sections/command", test_command);
  return g_test_run ();
}
