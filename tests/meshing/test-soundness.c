/* No triangle cuts another of its shell, and where the faces themselves do, the report says so. */

#include "math/crossing.h"
#include "mesh-facts.h"
#include "shapes.h"

#include <string.h>

static const CsxVec3 origin = { 0, 0, 0 }, up = { 0, 0, 1 };

/* Tries every pair, in double and in single precision. */
static guint
count_crossings (CsxModel *model, CsxOptions *options)
{
  g_autoptr (CsxTriangles) triangles = csx_model_to_triangles (model, options, NULL, NULL, NULL);
  gsize n_positions, n_indices;
  const CsxVec3 *positions = csx_triangles_get_positions (triangles, &n_positions);
  const guint32 *indices = csx_triangles_get_indices (triangles, &n_indices);
  guint count = 0;

  for (gsize a = 0; a < n_indices; a += 3)
    for (gsize b = 0; b < a; b += 3)
      count += csx_triangles_meet (positions, &indices[a], &indices[b], 1e-5);
  return count;
}

/* Of radius 10 and height 4, with a bore whose seam is turned against the outer one. */
static CsxModel *
tube (double bore, double offset)
{
  const CsxVec3 centre = { offset, 0, 0 };
  CsxModel *model = model_of (cylinder (10, 0, 4));
  CsxTransform frame;

  csx_transform_init_frame (&frame, &centre, &up, &(CsxVec3){ cos (0.3), sin (0.3), 0 });
  add_face (model, csx_cylinder_new (&frame, bore, &(CsxRect){ { 0, 2 * G_PI }, { 0, 4 } }, NULL));
  for (int height = 0; height <= 4; height += 4)
    add_space_loop (add_disc (model, csx_vec3 (0, 0, height), 10, 0), CSX_LOOP_HOLE,
                    ring (csx_vec3 (offset, 0, height), bore, 0.3));
  return model;
}

static void
test_thin_wall (void)
{
  g_autoptr (CsxModel) model = tube (9.9, 0.08);

  for (int length = 0; length <= 6; length += 6) {
    g_autoptr (CsxOptions) options = csx_options_new ();
    g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (0.5);

    csx_accuracy_set_edge_length (accuracy, 4 * length);
    csx_options_set_accuracy (options, accuracy);

    const MeshFacts facts = mesh_facts_with (model, options, NULL);
    assert_watertight (&facts, G_PI * (100 - 9.9 * 9.9) * 4, 0.5);
    g_assert_cmpuint (count_crossings (model, options), ==, 0);
  }
}

/* A box whose top is a pyramid that points down through its bottom. */
static void
test_faces_that_cross (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  g_autoptr (CsxReport) report = csx_report_new ();
  const CsxVec3 rim[] = { { 0, 0, 1 }, { 4, 0, 1 }, { 4, 4, 1 }, { 0, 4, 1 } }, tip = { 2, 2, -1 };
  CsxVec3 place;

  for (guint side = 0; side < 5; side++)
    add_box_side (model, origin, rim[2], side);
  for (guint i = 0; i < 4; i++)
    add_polygon (model, (CsxVec3[]){ rim[i], rim[(i + 1) % 4], tip }, 3);

  g_bytes_unref (csx_model_save_to_bytes (model, "stl", NULL, report, NULL, NULL));
  g_assert_true (csx_report_get_position (
      report, find_note (report, CSX_NOTE_UNSOUND, "passes through"), &place));
  g_assert_cmpfloat_with_epsilon (place.z, 0, 1e-3);
  g_assert_cmpfloat_with_epsilon (fmax (fabs (place.x - 2), fabs (place.y - 2)), 1, 1e-3);
  g_assert_null (
      strstr (csx_report_get_message (report, find_note (report, CSX_NOTE_WRITTEN, "triangles")),
              "closed"));
}

static CsxReport *
check_text (const char *obj)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (obj, strlen (obj));
  g_autoptr (CsxModel) model = csx_model_load_bytes (bytes, "obj", NULL, NULL, NULL, NULL);
  CsxReport *report = csx_report_new ();

  g_assert_true (csx_model_check (model, NULL, report, NULL, NULL));
  return report;
}

#define BIPYRAMID "f 1 2 4\nf 2 3 4\nf 3 1 4\nf 2 1 5\nf 3 2 5\nf 1 3 5\n"

static void
test_read_meshes (void)
{
  g_autoptr (CsxReport) sound =
      check_text ("v 0 0 0\nv 4 0 0\nv 0 4 0\nv 1 1 2\nv 1 1 1\n" BIPYRAMID);
  g_autoptr (CsxReport) pierced =
      check_text ("v 0 0 0\nv 4 0 0\nv 0 4 0\nv 1 1 2\nv 3 3 1\n" BIPYRAMID);
  g_autoptr (CsxReport) flat =
      check_text ("v 0 0 0\nv 4 0 0\nv 0 4 0\nv 2 0 0\nf 1 2 3\nf 2 1 4\n");

  g_assert_cmpuint (csx_report_count (sound, CSX_NOTE_UNSOUND), ==, 0);
  find_note (pierced, CSX_NOTE_UNSOUND, "cut each other");
  find_note (flat, CSX_NOTE_UNSOUND, "without area: 1");
}

/* The tip of one triangle is the least step above or below another. */
static void
test_exactness (void)
{
  const guint32 floor[] = { 0, 1, 2 }, spike[] = { 3, 4, 5 };
  CsxVec3 points[] = { { 0, 0, 0.1 }, { 4, 0, 0.1 }, { 0, 4, 0.1 },
                       { 1, 1, 0 },   { 1, 2, 3 },   { 2, 1, 3 } };

  points[3].z = nextafter (0.1, 1);
  g_assert_false (csx_triangles_meet (points, floor, spike, 0));
  g_assert_true (csx_triangles_meet (points, floor, spike, 1e-6));
  points[3].z = nextafter (0.1, 0);
  g_assert_true (csx_triangles_meet (points, floor, spike, 0));
}

/* The second passes right through the first, but only 0.01 inside its border. */
static void
test_depth_of_crossing (void)
{
  const CsxVec3 points[] = { { 0, 0, 0 },     { 4, 0, 0 },    { 0, 4, 0 },
                             { 1, 0.01, -5 }, { 1, 0.01, 5 }, { 1, -3, 0 } };
  const guint32 first[] = { 0, 1, 2 }, second[] = { 3, 4, 5 };

  g_assert_true (csx_triangles_pierce (points, first, second, 0.009));
  g_assert_false (csx_triangles_pierce (points, first, second, 0.011));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/soundness/thin-wall", test_thin_wall);
  g_test_add_func ("/soundness/faces-that-cross", test_faces_that_cross);
  g_test_add_func ("/soundness/read-meshes", test_read_meshes);
  g_test_add_func ("/soundness/exactness", test_exactness);
  g_test_add_func ("/soundness/depth-of-crossing", test_depth_of_crossing);
  return g_test_run ();
}
