/* Shells that stay open: what the report says of them, and the options that close them. */

#include "mesh-facts.h"
#include "shapes.h"

#include <string.h>

static const CsxVec3 origin = { 0, 0, 0 }, corner = { 10, 8, 6 };

static CsxModel *
box_without (guint missing)
{
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (guint side = 0; side < 6; side++)
    if (side != missing)
      add_box_side (model, origin, corner, side);
  return model;
}

static CsxReport *
report_of (CsxModel *model, CsxOptions *options)
{
  CsxReport *report = csx_report_new ();
  g_autoptr (CsxModel) meshes = csx_model_tessellate (model, options, report, NULL, NULL);

  g_assert_nonnull (meshes);
  return report;
}

static CsxOptions *
filling (void)
{
  CsxOptions *options = csx_options_new ();

  csx_options_set_fill_holes (options, TRUE);
  return options;
}

static void
test_gap (void)
{
  g_autoptr (CsxModel) model = box_without (5);
  g_autoptr (CsxOptions) options = csx_options_new ();

  add_box_side (model, origin, csx_vec3 (10, 8, 6.1), 5);

  g_autoptr (CsxReport) report = report_of (model, NULL);
  assert_near (
      csx_report_get_value (report, find_note (report, CSX_NOTE_WARNING, "--sew-distance 0.11 ")),
      0.1, 1e-9);
  csx_options_set_sew_distance (options, 0.09);
  g_assert_cmpuint (mesh_facts_with (model, options, NULL).open, ==, 8);
  csx_options_set_sew_distance (options, 0.11);

  const MeshFacts facts = mesh_facts_with (model, options, NULL);
  assert_watertight (&facts, 480, 0.02);

  /* The distance and the advice are in the output's unit. */
  csx_options_set_output_unit (options, CSX_UNIT_CENTIMETRE);
  csx_options_set_sew_distance (options, 0.009);
  g_autoptr (CsxReport) in_centimetres = report_of (model, options);
  find_note (in_centimetres, CSX_NOTE_WARNING, "--sew-distance 0.011 ");
  csx_options_set_sew_distance (options, 0.011);
  g_assert_cmpuint (mesh_facts_with (model, options, NULL).open, ==, 0);
}

static void
test_missing_side (void)
{
  const double areas[] = { 48, 60, 80 };

  for (guint side = 0; side < 6; side++) {
    g_autoptr (CsxModel) model = box_without (side);
    g_autoptr (CsxOptions) options = filling ();
    g_autoptr (CsxReport) unasked = report_of (model, NULL);
    g_autoptr (CsxReport) asked = report_of (model, options);
    const MeshFacts facts = mesh_facts_with (model, options, NULL);

    find_note (unasked, CSX_NOTE_WARNING, "--fill-holes");
    g_assert_cmpuint (mesh_facts (model, 0, NULL).open, ==, 4);
    assert_watertight (&facts, 480, 1e-12);
    assert_near (csx_report_get_value (asked, find_note (asked, CSX_NOTE_WARNING, "cap")),
                 areas[side / 2], 1e-12);
    g_assert_cmpuint (csx_report_count (asked, CSX_NOTE_OPEN_EDGE), ==, 0);
  }
}

/* The top of a tube is a ring, not two discs. */
static void
test_island (void)
{
  g_autoptr (CsxModel) model = model_of (cylinder (10, 0, 4));

  add_face (model, cylinder (6, 0, 4));
  add_space_loop (add_disc (model, origin, 10, 0), CSX_LOOP_HOLE, ring (origin, 6, 0));
  for (int length = 0; length <= 1; length++) {
    g_autoptr (CsxOptions) options = filling ();
    g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (0.01);

    csx_accuracy_set_edge_length (accuracy, length);
    csx_options_set_accuracy (options, accuracy);

    const MeshFacts facts = mesh_facts_with (model, options, NULL);
    assert_watertight (&facts, G_PI * 64 * 4, 0.003);
    assert_near (facts.area, G_PI * (2 * 64 + 2 * 16 * 4), 0.003);
    g_assert_cmpfloat (facts.longest_edge, <=, length ? 1.8 : 10);
  }
}

static void
test_flat_sheet (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  g_autoptr (CsxOptions) options = filling ();

  add_box_side (model, origin, corner, 0);

  g_autoptr (CsxReport) report = report_of (model, options);
  find_note (report, CSX_NOTE_WARNING, "stay open");
  g_assert_cmpuint (mesh_facts_with (model, options, NULL).triangles, ==, 2);
}

/* A prism on an L, of quadrilaterals and without its ends, which are not convex. */
static void
test_read_mesh (void)
{
  static const char obj[] =
      "v 0 0 0\nv 4 0 0\nv 4 1 0\nv 1 1 0\nv 1 4 0\nv 0 4 0\n"
      "v 0 0 2\nv 4 0 2\nv 4 1 2\nv 1 1 2\nv 1 4 2\nv 0 4 2\n"
      "f 1 2 8 7\nf 2 3 9 8\nf 3 4 10 9\nf 4 5 11 10\nf 5 6 12 11\nf 6 1 7 12\n";
  g_autoptr (GBytes) bytes = g_bytes_new_static (obj, strlen (obj));
  g_autoptr (CsxModel) model = csx_model_load_bytes (bytes, "obj", NULL, NULL, NULL, NULL);
  g_autoptr (CsxOptions) options = filling ();
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (GBytes) stl = csx_model_save_to_bytes (model, "stl", options, report, NULL, NULL);
  g_autoptr (CsxModel) capped = csx_model_load_bytes (stl, "stl", NULL, NULL, NULL, NULL);
  g_autoptr (CsxFigures) figures = figures_of (capped);

  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_WARNING), ==, 2);
  find_note (report, CSX_NOTE_WRITTEN, "20 triangles (closed)");
  assert_near (figures->area, 16 * 2 + 2 * 7, 1e-12);
  assert_near (figures->volume, 14, 1e-12);
}

/* Two sides of a tetrahedron: one diagonal of the hole is an edge already. */
static void
test_taken_diagonal (void)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  g_autoptr (CsxOptions) options = filling ();
  const CsxVec3 a = { 0, -1, 1 }, b = { 0, 1, 1 };

  add_polygon (model, (CsxVec3[]){ a, b, { -5, 0, 0 } }, 3);
  add_polygon (model, (CsxVec3[]){ b, a, { 5, 0, 0 } }, 3);

  const MeshFacts facts = mesh_facts_with (model, options, NULL);
  assert_watertight (&facts, 10.0 / 3, 1e-12);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gaps/gap", test_gap);
  g_test_add_func ("/gaps/missing-side", test_missing_side);
  g_test_add_func ("/gaps/island", test_island);
  g_test_add_func ("/gaps/flat-sheet", test_flat_sheet);
  g_test_add_func ("/gaps/read-mesh", test_read_mesh);
  g_test_add_func ("/gaps/taken-diagonal", test_taken_diagonal);
  return g_test_run ();
}
