/* The samples through every format, and the command as a user runs it. */

#include "files.h"

#include <string.h>

static void
assert_same_shape (CsxModel *original, const char *path, double scale)
{
  g_autoptr (CsxModel) copy = load_file (path);
  CsxBox boxes[2];
  double areas[2], volumes[2];

  for (int i = 0; i < 2; i++)
    g_assert_true (csx_model_measure (i ? copy : original, NULL, NULL, &boxes[i], &areas[i],
                                      &volumes[i], NULL, NULL));
  assert_near (areas[1], areas[0] * scale * scale, 0.003);
  g_assert_cmpfloat (csx_vec3_distance (boxes[1].max, csx_vec3_scale (boxes[0].max, scale)), <,
                     1e-3 * csx_box_diagonal (&boxes[1]));
  if (!isnan (volumes[0]))
    assert_near (volumes[1], volumes[0] * scale * scale * scale, 0.006);
}

static void
test_sample (gconstpointer name)
{
  g_autofree char *make = g_strdup_printf ("$B/samples/%s m.csx m.igs", (const char *) name);
  g_autoptr (CsxOptions) options = csx_options_new ();

  expect (0, make, "");
  expect (0, "csx convert m.csx n.csx && cmp m.csx n.csx", "");
  expect (0,
          "csx convert m.igs m.obj --threads 1 && mv m.obj direct && csx convert m.igs i.csx && "
          "csx convert i.csx m.obj --threads 3 && cmp m.obj direct",
          "");
  expect (0, "xmllint --noout --schema $B/tools/csx.xsd m.csx i.csx", "validates");

  g_autoptr (CsxModel) model = load_file (scratch ("m.csx"));
  assert_same_shape (model, scratch ("m.igs"), 1);
  csx_options_set_brep (options, TRUE);
  csx_options_set_output_unit (options, CSX_UNIT_INCH);
  for (guint i = 0; csx_format_get_name (i); i++)
    if (!g_strv_contains ((const char *const[]){ "glb", "msh", NULL }, csx_format_get_name (i)))
      assert_same_shape (model, save_as (model, "any", csx_format_get_name (i), options),
                         csx_unit_get_millimetres (csx_model_get_unit (model)) / 25.4);
}

static void
test_other_readers (void)
{
  g_autofree char *admesh = g_find_program_in_path ("admesh"),
                  *assimp = g_find_program_in_path ("assimp");

  if (!admesh || !assimp) {
    g_test_skip ("needs admesh and assimp");
    return;
  }
  expect (0,
          "csx convert $S/bracket.igs m.stl && admesh m.stl | grep -cE "
          "'(fixed|removed|added|reversed|edges|facets) +: +0( +0)?$'",
          "10");
  expect (0, "csx convert $S/bracket.igs m.obj && assimp info m.obj", "blue paint");
  /* In metres, with the bracket's height along y. */
  expect (0, "csx convert $S/bracket.igs m.glb && assimp info m.glb", "(0.070000 0.060000 ");
}

static void
test_exit_codes (void)
{
  scratch_with ("lossy.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 1 2 9\n");
  expect (0, "csx convert - - --to obj < $S/bracket.igs | csx info - --json", "\"meshes\": 1");
  expect (0, "csx check $S/bracket.igs", "shell: closed");
  expect (1, "csx convert nothing.igs m.obj", "nothing.igs: No such file");
  expect (1, "csx convert $S/bracket.igs m.obj --max-triangles 10", "limit");
  expect (2, "csx convert $S/bracket.igs m.dwg", "--to");
  expect (2, "csx convert $S/bracket.igs m.obj --tolerance 0", "positive");
  expect (3, "csx convert lossy.obj m.stl", "line 5");
  expect (3, "csx check lossy.obj --json", "\"sound\": false");
  g_assert_false (g_file_test (scratch ("m.obj"), G_FILE_TEST_EXISTS));
}

static void
test_batch (void)
{
  expect (
      1,
      "echo junk > bad.igs; csx convert $S/hull.igs bad.igs $S/hull.csx --output-dir out --to stl",
      "2 converted");
  expect (0, "ls out | xargs", "hull-2.stl hull.stl\n");
}

static void
test_safe_output (void)
{
  scratch_with ("m.obj", "old");
  scratch_with ("m.mtl", "old");
  expect (1, "ulimit -f 4; csx convert $S/bracket.igs m.obj", "too large");
  expect (0, "cat m.obj m.mtl; ls -A | wc -l", "oldold2");
  expect (1, "csx convert $S/bracket.igs - --to stl > /dev/full", "No space");
  expect (1, "csx convert --help > /dev/full", "No space");
  expect (1, "csx info \"$(printf 'a\\033b\\342\\200\\256c')\"", "a?b?c");
  expect (0, "cp $S/hull.csx same.csx && csx convert same.csx same.csx && cmp same.csx $S/hull.csx",
          "");
}

static void
test_names_stay_text (void)
{
  static const char *const formats[] = { "csx", "iges", "obj", "obj-nurbs" };
  g_autoptr (CsxModel) model = load_file (source_file ("samples/bracket.csx"));
  g_autoptr (CsxMaterial) material = csx_material_new ("x\nv 9e9 0 0\\", 0, 0, 0);

  csx_node_set_name (get_leaf (model, 0).node, "<a\">&;,\nv 9e9 0 0\nf -1 -2 -3\\");
  csx_node_set_material (get_leaf (model, 0).node, material);
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    assert_same_shape (model, save_as (model, "any", formats[i], NULL), 1);
}

static void
evaluate_saddle (double u, double v, CsxVec3 *point, gpointer data)
{
  *point = csx_vec3 (u, v, sin (u) * v);
}

static void
test_application_kind (void)
{
  g_autoptr (CsxParamSurface) surface =
      csx_callback_surface_new (&(CsxRect){ { 0, 2 }, { 0, 1 } }, evaluate_saddle, NULL, NULL);
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  g_autoptr (CsxReport) report = csx_report_new ();

  g_assert_false (csx_model_save (model, scratch ("m.csx"), NULL, NULL, NULL, NULL, NULL));
  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  g_assert_true (csx_model_save (model, scratch ("m.csx"), NULL, NULL, report, NULL, NULL));
  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_APPROXIMATED), ==, 1);
  assert_same_shape (model, scratch ("m.csx"), 1);
}

static void
test_corpus (void)
{
  if (!g_getenv ("CSX_CORPUS"))
    g_test_skip ("CSX_CORPUS names no folder");
  else
    expect (0,
            "find \"$CSX_CORPUS\" -iname '*.igs' -o -iname '*.iges' -o -iname '*.obj' | while read "
            "-r f; do "
            "csx convert -q \"$f\" m.obj; case $? in 0|3) ;; *) exit 1;; esac; done",
            "");
}

static void
test_timings (void)
{
  expect (0,
          "csx convert -q --timings $S/bracket.csx m.stl 2>&1 | awk '$2 == \"ms\" { print $3 }' | "
          "grep -E 'read|sew|writ' | xargs",
          "reading sewing writing");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/exchange/bearing", "bearing", test_sample);
  g_test_add_data_func ("/exchange/bracket", "bracket", test_sample);
  g_test_add_data_func ("/exchange/hull", "hull", test_sample);
  g_test_add_func ("/exchange/other-readers", test_other_readers);
  g_test_add_func ("/exchange/names-stay-text", test_names_stay_text);
  g_test_add_func ("/exchange/application-kind", test_application_kind);
  g_test_add_func ("/command/exit-codes", test_exit_codes);
  g_test_add_func ("/command/timings", test_timings);
  g_test_add_func ("/command/batch", test_batch);
  g_test_add_func ("/command/safe-output", test_safe_output);
  g_test_add_func ("/command/corpus", test_corpus);
  return g_test_run ();
}
