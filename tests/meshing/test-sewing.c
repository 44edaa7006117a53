/* Loose faces must close into bodies, and bodies must stay apart. */

#include "mesh-facts.h"
#include "shapes.h"

static const CsxVec3 origin = { 0, 0, 0 }, ten = { 10, 10, 10 };

static void
test_box (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxOptions) loose = csx_options_new ();

  add_box (model, origin, ten);
  const MeshFacts facts = mesh_facts (model, 0, NULL);
  assert_watertight (&facts, 1000, 1e-12);
  g_assert_cmpuint (facts.triangles, ==, 12);

  csx_options_set_sew (loose, FALSE);
  g_assert_cmpuint (mesh_facts_with (model, loose, NULL).open, ==, 24);
}

static void
test_long_edge_against_short_ones (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (guint side = 0; side < 5; side++)
    add_box_side (model, origin, ten, side);
  for (int x = 0; x < 10; x += 2)
    add_box_side (model, csx_vec3 (x, 0, 0), csx_vec3 (x + 2, 10, 10), 5);

  const MeshFacts facts = mesh_facts (model, 0, NULL);
  assert_watertight (&facts, 1000, 1e-12);
}

static CsxModel *
box_with_gaps (double gap)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (guint side = 0; side < 6; side++) {
    const double shrink = g_rand_double_range (random, gap / 2, gap);
    add_box_side (model, csx_vec3 (shrink, shrink, shrink),
                  csx_vec3 (10 - shrink, 10 - shrink, 10 - shrink), side);
  }
  return model;
}

static void
test_gaps (void)
{
  g_autoptr (CsxModel) narrow = box_with_gaps (0.003);
  g_autoptr (CsxModel) wide = box_with_gaps (1);
  const MeshFacts facts = mesh_facts (narrow, 0, NULL);

  assert_watertight (&facts, 1000, 0.002);
  g_assert_cmpuint (mesh_facts (wide, 0, NULL).closed_meshes, ==, 0);
}

static void
test_thin_wall (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  add_box (model, origin, csx_vec3 (100, 100, 0.002));
  const MeshFacts facts = mesh_facts (model, 0, NULL);
  assert_watertight (&facts, 20, 1e-9);
  g_assert_cmpuint (facts.triangles, ==, 12);
}

static void
test_touching_bodies (void)
{
  const CsxVec3 offsets[] = { { 10, 0, 0 }, { 10, 10, 0 }, { 10, 10, 10 }, { 10, 3, 0 } };

  for (guint i = 0; i < G_N_ELEMENTS (offsets); i++) {
    g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

    add_box (model, origin, ten);
    add_box (model, offsets[i], csx_vec3_add (offsets[i], ten));
    const MeshFacts facts = mesh_facts (model, 0, NULL);
    assert_watertight (&facts, 2000, 1e-12);
    g_assert_cmpuint (facts.meshes, ==, 2);
  }
}

static void
test_voids (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  add_box (model, csx_vec3 (-1, -1, -1), csx_vec3 (1, 1, 1));
  add_face (model, sphere (5));
  add_box (model, csx_vec3 (-10, -10, -10), ten);
  add_box (model, csx_vec3 (4, 4, 4), csx_vec3 (4.5, 4.5, 4.5));

  const MeshFacts facts = mesh_facts (model, 0.001, NULL);
  assert_watertight (&facts, 8000 - 500 * G_PI / 3 + 8 - 0.125, 4e-5);
}

static void
test_open_shell_keeps_its_front (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  CsxFace *face = add_face (model, cylinder (5, 0, 3));

  g_assert_cmpfloat (mesh_facts (model, 0, NULL).volume, >, 0);
  csx_face_set_reversed (face, TRUE);
  g_assert_cmpfloat (mesh_facts (model, 0, NULL).volume, <, 0);
}

static void
test_far_from_the_origin (void)
{
  const CsxVec3 far = { 3e6, -5e6, 1e6 };
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  add_box (model, far, csx_vec3_add (far, ten));
  const MeshFacts facts = mesh_facts (model, 0, NULL);
  assert_watertight (&facts, 1000, 1e-6);
}

static void
test_pinhole (void)
{
  const double nick = 0.002;
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  const CsxVec3 axes[3] = { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } };

  for (guint i = 0; i < 3; i++) {
    const CsxVec3 a = axes[i], b = axes[(i + 1) % 3];

    add_polygon (model,
                 (CsxVec3[]){ csx_vec3_scale (a, nick), csx_vec3_scale (a, 10),
                              csx_vec3_scale (csx_vec3_add (a, b), 10), csx_vec3_scale (b, 10),
                              csx_vec3_scale (b, nick) },
                 5);
    add_box_side (model, origin, ten, 2 * i + 1);
  }

  const MeshFacts facts = mesh_facts (model, 0, NULL);
  assert_watertight (&facts, 1000, 1e-3);
}

/* Two long edges are cut in nearly the same place. */
static void
test_no_crumbs (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (int row = 0; row < 2; row++) {
    const double cut = 5 + row * 1e-4;

    add_box_side (model, csx_vec3 (0, row, 0), csx_vec3 (cut, row + 1, 0), 4);
    add_box_side (model, csx_vec3 (cut, row, 0), csx_vec3 (10, row + 1, 0), 4);
  }

  const MeshFacts facts = mesh_facts (model, 0, NULL);
  g_assert_cmpuint (facts.triangles, ==, 8);
  g_assert_cmpuint (facts.open, ==, 8);
}

static void
test_same_on_any_number_of_threads (void)
{
  g_autoptr (CsxModel) model = drilled_box (10, 3);
  g_autoptr (CsxOptions) options = csx_options_new ();

  add_face (model, as_nurbs (torus (30, 4)));
  csx_options_set_threads (options, 1);
  const MeshFacts alone = mesh_facts_with (model, options, NULL);
  csx_options_set_threads (options, 7);
  const MeshFacts together = mesh_facts_with (model, options, NULL);

  /* Rounding would show any change in the triangles, or even in their order. */
  g_assert_cmpfloat (alone.area, ==, together.area);
  g_assert_cmpfloat (alone.volume, ==, together.volume);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sewing/box", test_box);
  g_test_add_func ("/sewing/long-edge-against-short-ones", test_long_edge_against_short_ones);
  g_test_add_func ("/sewing/gaps", test_gaps);
  g_test_add_func ("/sewing/thin-wall", test_thin_wall);
  g_test_add_func ("/sewing/touching-bodies", test_touching_bodies);
  g_test_add_func ("/sewing/voids", test_voids);
  g_test_add_func ("/sewing/open-shell-keeps-its-front", test_open_shell_keeps_its_front);
  g_test_add_func ("/sewing/far-from-the-origin", test_far_from_the_origin);
  g_test_add_func ("/sewing/pinhole", test_pinhole);
  g_test_add_func ("/sewing/any-number-of-threads", test_same_on_any_number_of_threads);
  g_test_add_func ("/sewing/no-crumbs", test_no_crumbs);
  return g_test_run ();
}
