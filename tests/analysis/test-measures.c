/* Area, volume, centres, inertia and bounds, against closed forms. */

#include "../formats/files.h"
#include "../meshing/shapes.h"
#include "math/nested-rule.h"

#define EXACT 1e-7

static void
assert_point (CsxVec3 found, CsxVec3 wanted, double size)
{
  g_assert_cmpfloat (csx_vec3_distance (found, wanted), <=, EXACT * size);
}

static void
sample_powers (const double *nodes, guint count, CsxTerms *values, gpointer data)
{
  for (guint i = 0; i < count; i++)
    for (guint k = 0; k < CSX_N_TERMS; k++)
      values[i].at[k] = pow (nodes[i], 10 + k);
}

/* The last rule alone is exact up to degree 23. */
static void
test_rule (void)
{
  CsxIntegral integral = { sample_powers, .splits_left = &(gint64){ 0 } };
  CsxTerms sum = { 0 };

  csx_integral_add (&integral, csx_interval (0, 1), NULL, 0, &sum);
  for (guint k = 0; k < CSX_N_TERMS; k++)
    assert_near (sum.at[k], 1.0 / (11 + k), 1e-14);
}

static void
test_torus (gconstpointer is_nurbs)
{
  const double big = 5, small = 1.5, volume = 2 * G_PI * G_PI * big * small * small;
  const double about_axis = volume * (big * big + 0.75 * small * small),
               across = volume * (big * big / 2 + 0.625 * small * small);
  const CsxTransform frame = { { 0, 1, 0 }, { 0, 0, 1 }, { 1, 0, 0 }, { 1e4, -20, 3 } };
  CsxParamSurface *surface = csx_torus_new (&frame, big, small, NULL, NULL);
  g_autoptr (CsxModel) model = model_of (is_nurbs ? as_nurbs (surface) : surface);
  g_autoptr (CsxFigures) figures = figures_of (model);
  const double inertia[9] = { about_axis, 0, 0, 0, across, 0, 0, 0, across };

  assert_near (figures->area, 4 * G_PI * G_PI * big * small, EXACT);
  assert_near (figures->volume, volume, EXACT);
  assert_point (figures->area_centre, frame.origin, big);
  assert_point (figures->volume_centre, frame.origin, big);
  assert_point (csx_vec3_sub (figures->bounds.max, figures->bounds.min), csx_vec3 (3, 13, 13), big);
  for (guint i = 0; i < 9; i++)
    g_assert_cmpfloat_with_epsilon (figures->inertia[i], inertia[i], EXACT * about_axis);
}

static void
test_box_of_turned_shapes (void)
{
  g_autoptr (CsxModel) tube = model_of (cylinder (2, -3, 3)),
                       tyre = model_of (as_nurbs (torus (2, 0.5)));
  g_autoptr (CsxModel) round = model_of (sphere (2));

  for (guint round_number = 0; round_number < 40; round_number++) {
    const CsxTransform motion = random_motion (10);
    const CsxVec3 z = motion.z, up = { fabs (z.x), fabs (z.y), fabs (z.z) };
    const CsxVec3 rim = { 2 * hypot (z.y, z.z), 2 * hypot (z.z, z.x), 2 * hypot (z.x, z.y) };
    CsxModel *const shapes[] = { tube, tyre, round };
    const CsxVec3 reaches[] = { csx_vec3_add_scaled (rim, up, 3),
                                csx_vec3_add (rim, csx_vec3 (0.5, 0.5, 0.5)),
                                { 2, 2, 2 } };

    for (guint i = 0; i < G_N_ELEMENTS (shapes); i++) {
      g_autoptr (CsxModel) turned = placed (shapes[i], &motion);
      g_autoptr (CsxFigures) figures = figures_of (turned);

      assert_point (figures->bounds.max, csx_vec3_add (motion.origin, reaches[i]), 4);
      assert_point (figures->bounds.min, csx_vec3_sub (motion.origin, reaches[i]), 4);
    }
  }
}

/* The moment of inertia about an axis through the centre. */
static double
inertia_about (const CsxFigures *figures, CsxVec3 axis)
{
  const double *m = figures->inertia;
  return csx_vec3_dot (axis, csx_vec3 (m[0] * axis.x + m[1] * axis.y + m[2] * axis.z,
                                       m[3] * axis.x + m[4] * axis.y + m[5] * axis.z,
                                       m[6] * axis.x + m[7] * axis.y + m[8] * axis.z));
}

/* As an instance, and with the motion worked into the faces by a writer that has no instances. */
static void
test_moving_changes_nothing (void)
{
  for (guint round = 0; round < 8; round++) {
    g_autoptr (CsxModel) model = filleted_box (random_between (0.5, 5));
    CsxTransform motion = random_motion (1000);

    motion.x = csx_vec3_scale (motion.x, round % 2 ? -1 : 1);

    g_autoptr (CsxModel) instance = placed (model, &motion);
    g_autoptr (CsxModel) baked = load_file (save_as (instance, "moved.obj", "obj-nurbs", NULL));
    g_autoptr (CsxFigures) before = figures_of (model);
    for (guint i = 0; i < 2; i++) {
      g_autoptr (CsxFigures) after = figures_of (i ? baked : instance);
      const double share = i ? 1e-4 : EXACT; /* that writer fits its trims */
      const CsxVec3 axis = random_motion (1).x;

      assert_near (after->area, before->area, share);
      assert_near (after->volume, before->volume, share);
      assert_near (inertia_about (after, csx_transform_vector (&motion, axis)),
                   inertia_about (before, axis), share);
      assert_point (after->volume_centre, csx_transform_point (&motion, before->volume_centre),
                    10 * share / EXACT);
      assert_point (after->area_centre, csx_transform_point (&motion, before->area_centre),
                    10 * share / EXACT);
    }
  }
}

static void
test_mesh (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  add_box (model, csx_vec3 (1, 1, 1), csx_vec3 (3, 4, 5));

  g_autoptr (CsxModel) mesh = load_file (save_as (model, "box.stl", NULL, NULL));
  g_autoptr (CsxFigures) figures = figures_of (mesh);
  assert_near (figures->volume, 24, EXACT);
  assert_near (figures->inertia[0], 24 * (9 + 16) / 12.0, EXACT);
  assert_point (figures->volume_centre, csx_vec3 (2, 2.5, 3), 1);
}

static void
test_bill_of_materials (void)
{
  g_autoptr (CsxModel) model =
      load_text ("<csx version='1'><instance><face id='ball' "
                 "name='ball'><sphere><radius>1</radius></sphere></face></instance>"
                 "<instance transform='0 1 0 1 0 0 0 0 1 3 0 0'><use ref='ball'/></instance>"
                 "<instance transform='1 0 0 0 1 0 0 0 2 6 0 0'><use ref='ball'/></instance></csx>",
                 NULL);
  g_autoptr (CsxMeasures) measures = csx_model_compute_measures (model, NULL, NULL, NULL, NULL);
  const CsxMeasuredPart *round = csx_measures_get_part (measures, 1),
                        *tall = csx_measures_get_part (measures, 2);

  g_assert_cmpuint (csx_measures_get_n_parts (measures), ==, 3);
  g_assert_null (csx_measures_get_part (measures, 0)->own);
  g_assert_cmpstr (round->name, ==, "ball");
  g_assert_cmpuint (round->count, ==, 2);
  g_assert_cmpuint (tall->count, ==, 1);
  assert_near (tall->own->area, 2 * G_PI * (1 + 4 * G_PI / (3 * sqrt (3))), EXACT);
  assert_near (csx_measures_get_total (measures)->volume, 16 * G_PI / 3, EXACT);
}

static void
test_command (void)
{
  scratch_with ("ball.csx", "<csx version='1' unit='mm'><face "
                            "name='ball'><sphere><radius>10</radius></sphere></face></csx>");
  expect (0, "csx info ball.csx --tolerance 5",
          "size     20 x 20 x 20\narea     1256.637\nvolume   4188.79\n");
  expect (0, "csx info ball.csx --density 7.85 --tree", "32.882");
  expect (0, "csx info ball.csx --json", "\"mass\": null");
  expect (2, "csx info ball.csx --density 0", "positive");
  expect (2, "csx convert -q ball.csx ball.stl && csx info ball.stl --density 1", "--input-unit");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/measures/rule", test_rule);
  g_test_add_data_func ("/measures/torus", NULL, test_torus);
  g_test_add_data_func ("/measures/torus-as-nurbs", "", test_torus);
  g_test_add_func ("/measures/box-of-turned-shapes", test_box_of_turned_shapes);
  g_test_add_func ("/measures/moving-changes-nothing", test_moving_changes_nothing);
  g_test_add_func ("/measures/mesh", test_mesh);
  g_test_add_func ("/measures/bill-of-materials", test_bill_of_materials);
  g_test_add_func ("/measures/command", test_command);
  return g_test_run ();
}
