#include "files.h"

#include <string.h>

static void
test_attributes_survive (void)
{
  static const char body[] =
      "o lid\nv 0 0 0 1 0 0\nv 0.1234567890123 0 0 0 1 0\nv 1 1 0 0 0 1\nv 0 1 0 1 1 1\nvt 0.5 "
      "0.25\nvn 0 0 1\n"
      "g top side\nusemtl old paint\nf 1/1/1 2/1/1 3/1/1 4/1/1\nl 1 2 3\np 4\n";
  static const char library[] = "newmtl old paint\nKd 0.5 0.25 0\nd 0.5\nNs 40\nmap_Kd a b.png\n";
  g_autofree char *text = g_strconcat ("mtllib my paints.mtl\n", body, NULL);

  scratch_with ("my paints.mtl", library);
  g_autoptr (CsxModel) model = load_file (scratch_with ("in.obj", text));
  g_autoptr (CsxModel) native = load_file (save_as (model, "m.csx", NULL, NULL));
  g_autofree char *written = read_file (save_as (native, "out.obj", NULL, NULL));
  g_autofree char *materials = read_file (scratch ("out.mtl"));
  g_assert_cmpstr (strstr (written, "o lid"), ==, body);
  g_assert_true (g_str_has_prefix (materials, library));
}

/* An L that no fan from its first corner fills, with negative indices and a continued line. */
static void
test_concave (void)
{
  g_autoptr (CsxModel) model = load_text (
      "v 2 0 0\rv 2 1 0\rv 1 1 0\rv 1 2 0\rv 0 2 0\rv 0 0 0\rf -6 -5 -4 \\\r -3 -2 -1", NULL);
  g_autoptr (CsxModel) stl = load_file (save_as (model, "m.stl", NULL, NULL));
  g_autoptr (CsxModel) iges = load_file (save_as (model, "m.igs", NULL, NULL));

  assert_near (get_area (stl), 3, 1e-12);
  assert_near (get_area (iges), 3, 1e-12);
}

static void
test_faults (void)
{
  g_autoptr (CsxReport) report = csx_report_new ();
  g_autoptr (CsxModel) model = load_text (
      "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 .5\nv 9 9 9\nv 0 -1 0\nf 1 2 99\nf 1 2 3 4\nf 1 2 6\n",
      report);

  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_LOST), ==, 1);
  g_assert_true (g_str_has_prefix (csx_report_get_message (report, 0), "line 7"));
  g_assert_true (csx_model_check (model, NULL, report, NULL, NULL));
  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_OPEN_EDGE), ==, 5);
  /* A warped polygon, a flipped neighbour and an unused vertex. */
  g_assert_cmpuint (csx_report_count (report, CSX_NOTE_UNSOUND), ==, 3);
}

static void
test_bases (void)
{
  static const struct {
    const char *statements, *knots;
    CsxVec3 middle;
  } cases[] = {
    { "cstype bezier\ndeg 3", "0 1", { 2, 1.5, 0 } },
    { "cstype bspline\ndeg 3", "-3 -2 -1 0 1 2 3 4", { 2, 23.0 / 12, 0 } },
    { "cstype cardinal", "0 1", { 2, 2.25, 0 } },
    { "cstype taylor\ndeg 3", "0 1", { 1.75, 1.5, 0 } },
    { "cstype bmatrix\ndeg 3\nstep 3\nbmat u 1 -3 3 -1 0 3 -6 3 0 0 3 -3 0 0 0 1",
      "0 1",
      { 2, 1.5, 0 } },
    { "cstype rat bezier\ndeg 3", "0 1", { 19.0 / 11, 18.0 / 11, 0 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = g_strdup_printf (
        "v 0 0 0\nv 1 2 0 2\nv 3 2 0\nv 4 0 0\n%s\ncurv 0 1 1 2 3 4\nparm u %s\nend\n",
        cases[i].statements, cases[i].knots);
    g_autoptr (CsxModel) model = load_text (text, NULL);
    CsxVec3 point;
    csx_param_curve_evaluate (csx_wire_get_curve (CSX_WIRE (get_leaf (model, 0).node)), 0.5,
                              &point);
    g_assert_cmpfloat (csx_vec3_distance (point, cases[i].middle), <, 1e-12);
  }
}

static void
test_trimmed_taylor_surface (void)
{
  g_autoptr (CsxModel) model = load_text (
      "v 0 0 0\nv 4 0 0\nv 0 2 0\nv 0 0 0\nvp .25 .25\nvp .75 .25\nvp .25 .75\n"
      "cstype bezier\ndeg 1\ncurv2 1 2 3 1\nparm u 0 1 2 3\nend\n"
      "cstype taylor\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nparm u 0 1\nparm v 0 1\nhole 3 0 1\nend\n",
      NULL);
  assert_near (get_area (model), 7, 1e-9);
}

/* The second byte of this Shift-JIS name is that of a backslash. */
static void
test_name_continues_no_line (void)
{
  g_autoptr (CsxModel) model = load_text ("o \x91\xe3\x95\\\n" TRIANGLE_OBJ, NULL);

  g_assert_cmpstr (get_leaf (model, 0).name, ==, "代表");
  assert_near (get_area (model), 0.5, 1e-12);
}

static void
test_decimal_commas (void)
{
  assert_refused ("v 0 0 0\nv 1,5 0 0\nv 0 1 0\nf 1 2 3\n", -1, "obj",
                  "line 2 is not three finite numbers with decimal points");
}

static void
test_missing_line_ends (void)
{
  scratch_with ("m.obj", TRIANGLE_OBJ);
  expect (3, "xargs < m.obj | csx convert - m.csx", "line ends missing");
}

static void
test_only_mtl_files_are_read (void)
{
  scratch_with ("private", "newmtl a\nmap_Kd secret\n");
  scratch_with ("body", "usemtl a\n" TRIANGLE_OBJ);
  expect (0,
          "mkfifo pipe.mtl; mkdir folder.mtl; ln -s /dev/zero device.mtl; ln -s private link.mtl; "
          "cp private real.mtl; ln -s real.mtl alias.mtl; "
          "for name in private pipe.mtl folder.mtl device.mtl link.mtl alias.mtl; do "
          "{ echo mtllib $name; cat body; } > in.obj; csx convert -q in.obj out.obj || exit; "
          "grep -c secret out.mtl; done | xargs",
          "0 0 0 0 0 1\n");
}

static void
test_free_form_beside_meshes (void)
{
  g_autoptr (CsxModel) model =
      load_text ("<csx version='1'><material id='m' name='red' colour='1 0 0'/>"
                 "<mesh name='lid' material='m'><positions>0 0 0 1 0 0 0 1 0</positions>"
                 "<polygons><positions>0 1 2</positions></polygons></mesh>"
                 "<face><plane><domain>0 2 0 3</domain></plane></face></csx>",
                 NULL);
  g_autoptr (CsxModel) copy = load_file (save_as (model, "out.obj", "obj-nurbs", NULL));

  assert_near (get_area (copy), 6.5, 1e-9);
  g_assert_true (CSX_IS_FACE (get_leaf (copy, 0).node));
  g_assert_null (get_leaf (copy, 0).name);
  g_assert_cmpstr (get_leaf (copy, 1).name, ==, "lid");
  expect (0, "grep newmtl out.mtl | sort | xargs", "newmtl default newmtl red\n");
}

static void
assert_colour (const char *library, const char *uses, CsxVec3 wanted)
{
  g_autofree char *text =
      g_strconcat ("mtllib Sub\\PAINT.mtl\nusemtl ", uses, "\n" TRIANGLE_OBJ, NULL);

  expect (0, "mkdir -p sub", "");
  scratch_with ("sub/paint.MTL", library);

  g_autoptr (CsxModel) model = load_file (scratch_with ("in.obj", text));
  CsxVec3 colour;
  csx_material_get_colour (csx_mesh_get_part (CSX_MESH (get_leaf (model, 0).node), 0)->material,
                           &colour);
  g_assert_cmpfloat (csx_vec3_distance (colour, wanted), <, 1e-12);
}

static void
test_habits_of_libraries (void)
{
  assert_colour ("newmtl a #1\nKd 1 0 0\nnewmtl a #2\nKd 0 0 1\n", "a #1", csx_vec3 (1, 0, 0));
  assert_colour ("newmtl a # a remark\nKd 1 0 0\n", "a # another", csx_vec3 (1, 0, 0));
  assert_colour ("NEWMTL Red\nkd 0,5 0,25 0\n", "red", csx_vec3 (0.5, 0.25, 0));
  assert_colour ("newmtl a\nKd 255 51 0\n", "a", csx_vec3 (1, 0.2, 0));
  expect (0, "echo 'newmtl b' > sub/paint.MTL; csx check in.obj",
          "materials that no library defines");
}

static void
test_vertex_colours (void)
{
  scratch_with ("bytes.obj", "v 0 0 0 255 51 0\nv 1 0 0 1 1 1\nv 0 1 0 0 0 0\nf 1 2 3\n");
  scratch_with ("block.obj", TRIANGLE_OBJ "#MRGB ffff3300ff000000ff000000\n");
  expect (0, "csx convert bytes.obj - --to obj", "v 0 0 0 1 0.2 0\n");
  expect (0, "csx convert block.obj - --to obj", "v 0 0 0 1 0.2 0\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/obj/attributes-survive", test_attributes_survive);
  g_test_add_func ("/obj/concave", test_concave);
  g_test_add_func ("/obj/faults", test_faults);
  g_test_add_func ("/obj/bases", test_bases);
  g_test_add_func ("/obj/trimmed-taylor-surface", test_trimmed_taylor_surface);
  g_test_add_func ("/obj/name-continues-no-line", test_name_continues_no_line);
  g_test_add_func ("/obj/decimal-commas", test_decimal_commas);
  g_test_add_func ("/obj/missing-line-ends", test_missing_line_ends);
  g_test_add_func ("/obj/only-mtl-files-are-read", test_only_mtl_files_are_read);
  g_test_add_func ("/obj/free-form-beside-meshes", test_free_form_beside_meshes);
  g_test_add_func ("/obj/habits-of-libraries", test_habits_of_libraries);
  g_test_add_func ("/obj/vertex-colours", test_vertex_colours);
  return g_test_run ();
}
