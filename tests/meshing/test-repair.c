/* Loops as exporters write them, against the area that they are meant to bound. */

#include "mesh-facts.h"
#include "shapes.h"

static const CsxVec3 origin = { 0, 0, 0 }, up = { 0, 0, 1 }, east = { 1, 0, 0 };

typedef struct {
  CsxModel *model;
  gboolean as_nurbs;
} Fixture;

static CsxFace *
add (const Fixture *fixture, CsxParamSurface *surface)
{
  return add_face (fixture->model, fixture->as_nurbs ? as_nurbs (surface) : surface);
}

static MeshFacts
assert_area (const Fixture *fixture, double area)
{
  const MeshFacts facts = mesh_facts (fixture->model, 0.002, NULL);

  assert_near (facts.area, area, 0.003);
  g_assert_cmpuint (facts.flipped + facts.crowded + facts.collapsed + facts.against_normals, ==, 0);
  g_assert_cmpuint (facts.losses, ==, 0);
  return facts;
}

static CsxFace *
add_flat (const Fixture *fixture)
{
  return add_face (fixture->model,
                   csx_plane_new (NULL, &(CsxRect){ { -20, 20 }, { -20, 20 } }, NULL));
}

static void
test_shuffled_trims (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add_flat (fixture);

  csx_face_add_loop (face, CSX_LOOP_OUTER);
  add_trim (face, uv_line (4, 0, 0, 0), NULL);
  add_trim (face, uv_line (4, 3, 0, 5), NULL);
  add_trim (face, uv_line (2, 2, 2, 2), NULL);
  add_trim (face, uv_line (4, 0, 4, 3), NULL);
  add_trim (face, uv_line (0, 0, 0, 5), NULL);
  g_assert_cmpuint (assert_area (fixture, 16).repairs, ==, 1);
}

static void
test_missing_trim (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add_flat (fixture);

  csx_face_add_loop (face, CSX_LOOP_OUTER);
  add_trim (face, arc (origin, up, east, 5, G_PI), NULL);
  g_assert_cmpuint (assert_area (fixture, 12.5 * G_PI).repairs, ==, 1);
}

static void
test_wrong_uv_curve (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add_flat (fixture);

  csx_face_add_loop (face, CSX_LOOP_OUTER);
  add_trim (face, ring (origin, 1, 0), ring (origin, 5, 0));
  g_assert_cmpuint (assert_area (fixture, 25 * G_PI).repairs, ==, 1);
}

static void
test_wrong_space_curve (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add_flat (fixture);

  csx_face_add_loop (face, CSX_LOOP_OUTER);
  add_trim (face, ring (origin, 5, 0), ring (csx_vec3 (0, 0, 9), 3, 0));
  g_assert_cmpuint (assert_area (fixture, 25 * G_PI).repairs, ==, 1);
}

/* All anticlockwise, and the outer one not first. */
static void
test_holes_and_parts (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add_flat (fixture);

  add_space_loop (face, CSX_LOOP_LEFT, ring (origin, 3, 0));
  add_space_loop (face, CSX_LOOP_LEFT, ring (origin, 5, 0));
  add_space_loop (face, CSX_LOOP_LEFT, ring (origin, 1, 0));
  add_space_loop (face, CSX_LOOP_LEFT, ring (csx_vec3 (10, 0, 0), 2, 0));
  assert_area (fixture, G_PI * (25 - 9 + 1 + 4));
}

static void
test_hole_touching_the_border (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add_flat (fixture);

  add_space_loop (face, CSX_LOOP_OUTER, ring (origin, 5, 0));
  add_space_loop (face, CSX_LOOP_HOLE, ring (csx_vec3 (2, 0, 0), 3, 0));
  assert_near (mesh_facts (fixture->model, 0.002, NULL).area, 16 * G_PI, 0.003);
}

static void
test_tube_of_two_rings (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add (fixture, cylinder (5, -10, 10));

  add_space_loop (face, CSX_LOOP_OUTER, ring (csx_vec3 (0, 0, 4), 5, 1));
  add_space_loop (face, CSX_LOOP_HOLE, ring (csx_vec3 (0, 0, -3), 5, 4));
  add_disc (fixture->model, csx_vec3 (0, 0, 4), 5, 2);
  add_disc (fixture->model, csx_vec3 (0, 0, -3), 5, 3);
  g_assert_cmpuint (assert_area (fixture, 70 * G_PI + 50 * G_PI).open, ==, 0);
}

static void
test_periods_off (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add_face (fixture->model, cylinder (5, 0, 10));

  csx_face_add_loop (face, CSX_LOOP_OUTER);
  add_trim (face, uv_line (-1, 1, 1, 1), NULL);
  add_trim (face, uv_line (1 + 2 * G_PI, 1, 1 + 2 * G_PI, 4), NULL);
  add_trim (face, uv_line (1, 4, -1, 4), NULL);
  add_trim (face, uv_line (2 * G_PI - 1, 4, 2 * G_PI - 1, 1), NULL);
  assert_area (fixture, 30);
}

/* A cap of height h on a sphere of radius 5 has the area 10 pi h. This one is 1 high. */
static CsxParamCurve *
cap_rim (CsxVec3 towards)
{
  return arc (csx_vec3_scale (towards, 4), towards, csx_vec3_perpendicular (towards), 3, 2 * G_PI);
}

static void
test_hole_across_the_seam (Fixture *fixture, gconstpointer data)
{
  add_space_loop (add (fixture, sphere (5)), CSX_LOOP_HOLE, cap_rim (east));
  assert_area (fixture, 90 * G_PI);
}

static void
test_face_across_the_seam (Fixture *fixture, gconstpointer data)
{
  add_space_loop (add (fixture, sphere (5)), CSX_LOOP_LEFT, cap_rim (east));
  assert_area (fixture, 10 * G_PI);
}

static void
test_ring_round_a_pole (Fixture *fixture, gconstpointer data)
{
  g_autoptr (CsxParamCurve) rim = cap_rim (csx_vec3 (0, 0, -1));

  add_space_loop (add (fixture, sphere (5)), CSX_LOOP_LEFT, cap_rim (up));
  assert_area (fixture, 10 * G_PI);
  add_space_loop (add (fixture, sphere (5)), CSX_LOOP_LEFT, csx_param_curve_reverse (rim));
  assert_area (fixture, 100 * G_PI);
}

static void
test_ring_through_a_pole (Fixture *fixture, gconstpointer data)
{
  add_space_loop (add (fixture, sphere (5)), CSX_LOOP_LEFT, cap_rim (csx_vec3 (0, 0.6, 0.8)));
  assert_area (fixture, 10 * G_PI);
}

static void
test_ring_through_both_poles (Fixture *fixture, gconstpointer data)
{
  add_space_loop (add (fixture, sphere (5)), CSX_LOOP_LEFT,
                  arc (origin, east, csx_vec3 (0, 1, 0), 5, 2 * G_PI));
  g_assert_cmpfloat (assert_area (fixture, 50 * G_PI).volume, >, 0);
}

static void
test_seam_alone (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add (fixture, sphere (5));
  CsxParamCurve *seam = arc (origin, csx_vec3 (0, 1, 0), up, 5, G_PI);

  csx_face_add_loop (face, CSX_LOOP_OUTER);
  add_trim (face, NULL, csx_param_curve_reverse (seam));
  add_trim (face, NULL, seam);
  g_assert_cmpuint (assert_area (fixture, 100 * G_PI).open, ==, 0);
}

static void
test_one_ring_on_a_cone (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add (
      fixture, csx_cone_new (NULL, 0, atan (0.75), &(CsxRect){ { 0, 2 * G_PI }, { 0, 10 } }, NULL));

  add_space_loop (face, CSX_LOOP_OUTER, ring (csx_vec3 (0, 0, 4), 3, 2));
  assert_area (fixture, 15 * G_PI);
}

/* By Pappus, the outer and the inner half have the area 2 pi r (pi R ± 2 r). */
static void
test_bands_on_a_torus (Fixture *fixture, gconstpointer data)
{
  for (int inner = 0; inner < 2; inner++) {
    CsxFace *face = add (fixture, torus (6, 2));
    g_autoptr (CsxParamCurve) backwards = ring (csx_vec3 (0, 0, inner ? -2 : 2), 6, 1);

    add_space_loop (face, CSX_LOOP_LEFT, ring (csx_vec3 (0, 0, inner ? 2 : -2), 6, 0));
    add_space_loop (face, CSX_LOOP_LEFT, csx_param_curve_reverse (backwards));
    g_assert_cmpuint (
        assert_area (fixture, inner ? 48 * G_PI * G_PI : 4 * G_PI * (6 * G_PI + 4)).closed_meshes,
        ==, inner);
  }
}

static void
test_rings_that_start_off_the_seam (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add (fixture, cylinder (5, 0, 10));
  g_autoptr (CsxParamCurve) top = ring (csx_vec3 (0, 0, 8), 5, 2);

  add_space_loop (face, CSX_LOOP_OUTER, ring (csx_vec3 (0, 0, 1), 5, G_PI));
  add_trim (face, NULL, line (csx_vec3 (5, 0, 1), csx_vec3 (5, 0, 8)));
  add_trim (face, NULL, csx_param_curve_reverse (top));
  add_trim (face, NULL, line (csx_vec3 (5, 0, 8), csx_vec3 (5, 0, 1)));
  assert_area (fixture, 70 * G_PI);
}

/* The (u, v) curves take v along the slant, and so run on through the apex. */
static void
test_uv_curves_that_overshoot (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add (
      fixture, csx_cone_new (NULL, 3, -atan (0.75), &(CsxRect){ { 0, 2 * G_PI }, { 0, 4 } }, NULL));
  const CsxVec3 rim = { 3, 0, 0 }, apex = { 0, 0, 4 };

  csx_face_add_loop (face, CSX_LOOP_OUTER);
  add_trim (face, uv_line (2 * G_PI, 5, 0, 5), NULL);
  add_trim (face, uv_line (0, 5, 0, 0), line (apex, rim));
  add_trim (face, uv_line (0, 0, 2 * G_PI, 0), ring (origin, 3, 0));
  add_trim (face, uv_line (2 * G_PI, 0, 2 * G_PI, 5), line (rim, apex));
  assert_area (fixture, 15 * G_PI);
}

static double
to_can (CsxVec3 p)
{
  return fmin (fabs (hypot (p.x, p.y) - 5), fmin (fabs (p.z), fabs (p.z - 10)));
}

/* The rims are far wider than the faces, but the faces meet. */
static void
test_edges_off_their_faces (Fixture *fixture, gconstpointer data)
{
  CsxFace *wall = add (fixture, cylinder (5, -5, 15));

  for (int z = 0; z <= 10; z += 10) {
    add_space_loop (wall, CSX_LOOP_LEFT, ring (csx_vec3 (0, 0, z), 5.05, 0));
    add_disc (fixture->model, csx_vec3 (0, 0, z), 5, 1);
  }

  const MeshFacts facts = mesh_facts (fixture->model, 0.002, to_can);
  assert_watertight (&facts, 250 * G_PI, 1e-3);
  g_assert_cmpfloat (facts.deviation, <=, 0.002);
}

static void
test_figure_of_eight (Fixture *fixture, gconstpointer data)
{
  const CsxVec3 corners[] = {
    { 0, 0, 0 }, { 10, 0, 0 }, { 10, 10, 0 }, { 0, 9.9, 0 }, { 0.1, 10, 0 }
  };
  add_polygon (fixture->model, corners, G_N_ELEMENTS (corners));

  const MeshFacts facts = mesh_facts (fixture->model, 0.002, NULL);
  g_assert_cmpuint (facts.repairs, ==, 1);
  g_assert_cmpuint (facts.open, ==, G_N_ELEMENTS (corners));
  assert_near (facts.area, 99, 0.02);
}

static void
test_face_without_width (Fixture *fixture, gconstpointer data)
{
  CsxFace *face = add_flat (fixture);

  csx_face_add_loop (face, CSX_LOOP_OUTER);
  add_trim (face, uv_line (0, 0, 4, 0), NULL);
  add_trim (face, uv_line (4, 0, 0, 0), NULL);

  const MeshFacts facts = mesh_facts (fixture->model, 0.002, NULL);
  g_assert_cmpuint (facts.triangles, ==, 0);
  g_assert_cmpuint (facts.repairs, ==, 0);
  g_assert_cmpuint (facts.losses, ==, 1);
}

static void
set_up (Fixture *fixture, gconstpointer nurbs)
{
  *fixture = (Fixture){ csx_model_new (CSX_UNIT_MILLIMETRE), GPOINTER_TO_INT (nurbs) };
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_object_unref (fixture->model);
}

static void
add_test (const char *name, void (*test) (Fixture *, gconstpointer), gboolean also_as_nurbs)
{
  for (int nurbs = 0; nurbs <= also_as_nurbs; nurbs++) {
    g_autofree char *path = g_strconcat ("/repair/", name, nurbs ? "-nurbs" : "", NULL);
    g_test_add (path, Fixture, GINT_TO_POINTER (nurbs), set_up, test, tear_down);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_test ("shuffled-trims", test_shuffled_trims, FALSE);
  add_test ("missing-trim", test_missing_trim, FALSE);
  add_test ("wrong-uv-curve", test_wrong_uv_curve, FALSE);
  add_test ("wrong-space-curve", test_wrong_space_curve, FALSE);
  add_test ("holes-and-parts", test_holes_and_parts, FALSE);
  add_test ("hole-touching-the-border", test_hole_touching_the_border, FALSE);
  add_test ("periods-off", test_periods_off, FALSE);
  add_test ("tube-of-two-rings", test_tube_of_two_rings, TRUE);
  add_test ("hole-across-the-seam", test_hole_across_the_seam, TRUE);
  add_test ("face-across-the-seam", test_face_across_the_seam, TRUE);
  add_test ("ring-round-a-pole", test_ring_round_a_pole, TRUE);
  add_test ("ring-through-a-pole", test_ring_through_a_pole, TRUE);
  add_test ("ring-through-both-poles", test_ring_through_both_poles, TRUE);
  add_test ("seam-alone", test_seam_alone, TRUE);
  add_test ("one-ring-on-a-cone", test_one_ring_on_a_cone, TRUE);
  add_test ("bands-on-a-torus", test_bands_on_a_torus, TRUE);
  add_test ("rings-that-start-off-the-seam", test_rings_that_start_off_the_seam, TRUE);
  add_test ("uv-curves-that-overshoot", test_uv_curves_that_overshoot, FALSE);
  add_test ("edges-off-their-faces", test_edges_off_their_faces, TRUE);
  add_test ("figure-of-eight", test_figure_of_eight, FALSE);
  add_test ("face-without-width", test_face_without_width, FALSE);
  return g_test_run ();
}
