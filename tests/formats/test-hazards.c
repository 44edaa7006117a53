/* Ways in which converters are known to fail their users, beyond the geometry. */

#include "files.h"

#include <locale.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static void
test_decimal_comma_locale (void)
{
  static const char *const formats[] = { "csx", "iges", "obj", "obj-nurbs", "glb" };
  g_autoptr (CsxModel) model = load_file (source_file ("samples/hull.igs"));

  g_setenv ("SOURCE_DATE_EPOCH", "0", TRUE);
  g_setenv ("LOCPATH", scratch (""), TRUE);
  expect (0, "localedef -i de_DE -f ISO-8859-1 ./de_DE", "");
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++) {
    save_as (model, "out", formats[i], NULL);
    expect (0, "mv out plain", "");

    g_assert_nonnull (setlocale (LC_NUMERIC, "de_DE"));
    g_assert_cmpstr (localeconv ()->decimal_point, ==, ",");
    g_autoptr (CsxModel) again = load_file (source_file ("samples/hull.igs"));
    save_as (again, "out", formats[i], NULL);
    setlocale (LC_NUMERIC, "C");
    expect (0, "cmp out plain", "");
  }
}

static gpointer
count_triangles (gpointer path)
{
  g_autoptr (CsxModel) model = load_file (path);
  return GUINT_TO_POINTER (mesh_facts (model, 0, NULL).triangles);
}

static void
test_several_files_at_once (void)
{
  const char *paths[] = { source_file ("samples/bracket.igs"),
                          source_file ("samples/bearing.csx") };
  GThread *threads[6];

  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    threads[i] = g_thread_new (NULL, count_triangles, (gpointer) paths[i % 2]);
  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    g_assert_true (g_thread_join (threads[i]) == count_triangles ((gpointer) paths[i % 2]));
}

static void
test_harmless_syntax (void)
{
  g_autofree char *clean = make_iges (IGES ("110,,,,3.D0,4e0"));
  g_autoptr (GString) text = g_string_new (clean);

  g_assert_cmpuint (g_string_replace (text, "4e0;        ", "4e0;a remark", 1), ==, 1);
  g_assert_nonnull (strstr (text->str, "\n,,,"));              /* no delimiters are declared */
  memcpy (strstr (text->str, "\n     110") + 25, "solid?", 6); /* the line font */

  g_autoptr (CsxModel) model = load_text (text->str, NULL);
  assert_near (
      csx_param_curve_get_length (csx_wire_get_curve (CSX_WIRE (get_leaf (model, 0).node))), 5,
      1e-12);
}

static void
test_empty_export (void)
{
  scratch_with ("empty.csx", "<csx version='1'><group><group/></group></csx>");
  expect (1, "csx convert empty.csx nothing.igs", "no geometry");
  expect (1, "test -e nothing.igs", "");
  expect (0,
          "sed 's|<group/>|<group><point/></group>|' empty.csx | csx convert - - --to iges | csx "
          "info -",
          "points   1");
}

static void
test_lost_face_is_named (void)
{
  g_autofree char *text = make_iges (IGES ("110,0,0,0,1,0,0", "144,99,0,0,0"));

  scratch_with ("lossy.igs", text);
  expect (3, "csx convert lossy.igs lossy.obj", "entity 3");
}

static void
test_unknown_entity (void)
{
  g_autofree char *text = make_iges (IGES ("7777,1,2", "110,0,0,0,1,0,0"));

  scratch_with ("odd.igs", text);
  expect (0, "csx check odd.igs", "skipped: 1 entity of type 7777");
  expect (0, "csx convert odd.igs odd.obj", "1 curve");
}

/* A circle of radius 1 is cut from a square of side 10. */
static void
test_trims_bound_the_face (void)
{
  g_autofree char *text = make_iges (IGES (
      "128,1,1,1,1,0,0,1,0,0,0,0,10,10,0,0,10,10,1,1,1,1,0,0,0,10,0,0,0,10,0,10,10,0,0,10,0,10",
      "100,0,3,4,4,4,4,4", "142,0,1,3,0,1", "144,1,1,0,5"));
  g_autoptr (CsxModel) model = load_text (text, NULL);
  CsxBox box;
  double area, volume;

  g_assert_true (csx_model_measure (model, NULL, NULL, &box, &area, &volume, NULL, NULL));
  assert_near (area, G_PI, 0.01);
  g_assert_cmpfloat (csx_vec3_distance (box.min, csx_vec3 (2, 3, 0)), <, 0.01);
  g_assert_cmpfloat (csx_vec3_distance (box.max, csx_vec3 (4, 5, 0)), <, 0.01);
}

static void
test_plain_iges (void)
{
  expect (
      0,
      "csx convert -q $S/bracket.csx m.igs; awk '/D *[0-9]*[13579]$/ { print $1 }' m.igs | sort -u "
      "| grep -vE '^(100|102|110|12[02468]|142|144|314|40[26])$' | wc -l | sed 's/^/others: /'",
      "others: 0");
  /* The fourth and fifth fields point to the curves in (u, v) and in space. */
  expect (0,
          "awk -F, '/^142,/ { both[$4 > 0 && $5 > 0]++ } END { print \"lacking:\", both[0] + 0, "
          "(both[1] > 0) }' m.igs",
          "lacking: 0 1");
}

static void
test_command_and_library_agree (void)
{
  g_autoptr (CsxModel) model = load_file (source_file ("samples/bracket.igs"));

  save_as (model, "m.obj", NULL, NULL);
  expect (0, "csx convert $S/bracket.igs -o out --to obj && cmp m.mtl out/bracket.mtl && cat m.mtl",
          "newmtl blue paint\nKd ");
}

static void
test_closed_pipe (void)
{
  expect (0,
          "{ csx convert $S/hull.igs - --to obj --tolerance 0.01 --angle 2; echo \"code $?\" >&2; "
          "} | head -c 1",
          "code 1");
}

static void
raise_on_writing (const char *stage, double fraction, gpointer signal_number)
{
  if (g_str_equal (stage, "writing"))
    raise (GPOINTER_TO_INT (signal_number));
}

/* The output is open by the time that the signal comes. */
static void
test_signals (void)
{
  static const int signals[] = { SIGINT, SIGTERM, SIGKILL };
  g_autoptr (CsxModel) model = load_text ("usemtl a\n" TRIANGLE_OBJ, NULL);
  g_autoptr (CsxOptions) options = csx_options_new ();
  const char *path = scratch_with ("m.obj", "old");

  scratch_with ("m.mtl", "old");
  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++) {
    int status;
    csx_options_set_progress (options, raise_on_writing, GINT_TO_POINTER (signals[i]), NULL);
    const pid_t child = fork ();
    if (child == 0) {
      signal (signals[i], SIG_DFL);
      _exit (csx_model_save (model, path, NULL, options, NULL, NULL, NULL));
    }
    g_assert_cmpint (waitpid (child, &status, 0), ==, child);
    g_assert_true (WIFSIGNALED (status));
    expect (0, "cat m.obj m.mtl; ls -A | wc -l", "oldold2");
  }
}

static void
test_pipe_in_place_of_mtl (void)
{
  expect (1, "mkfifo m.mtl; csx convert $S/bracket.igs m.obj", "m.mtl: it is not a regular file");
}

static void
test_hostile_names (void)
{
  scratch_with (
      "in.csx",
      "<csx version='1'><material id='m' name='a&#10;csh b'><mtl statement='csh c'/></material>"
      "<point material='m' name='a&quot;&#10;csh d&#x9b;2J\\'/></csx>");
  expect (0, "csx info in.csx", "a\"?csh d?2J\\");
  expect (0, "csx info in.csx --json", "\"a\\\"\\u000acsh d\\u009b2J\\\\\"");
  expect (0, "csx convert in.csx m.glb && grep -ao '\"name\":[^,]*' m.glb",
          "\"a\\\" csh d 2J\\\\\"");
  expect (0, "csx convert -q in.csx m.obj && grep -c '^csh' m.obj m.mtl | xargs",
          "m.obj:0 m.mtl:0");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/hazards/decimal-comma-locale", test_decimal_comma_locale);
  g_test_add_func ("/hazards/several-files-at-once", test_several_files_at_once);
  g_test_add_func ("/hazards/harmless-syntax", test_harmless_syntax);
  g_test_add_func ("/hazards/empty-export", test_empty_export);
  g_test_add_func ("/hazards/lost-face-is-named", test_lost_face_is_named);
  g_test_add_func ("/hazards/unknown-entity", test_unknown_entity);
  g_test_add_func ("/hazards/trims-bound-the-face", test_trims_bound_the_face);
  g_test_add_func ("/hazards/plain-iges", test_plain_iges);
  g_test_add_func ("/hazards/command-and-library-agree", test_command_and_library_agree);
  g_test_add_func ("/hazards/closed-pipe", test_closed_pipe);
  g_test_add_func ("/hazards/signals", test_signals);
  g_test_add_func ("/hazards/pipe-in-place-of-mtl", test_pipe_in_place_of_mtl);
  g_test_add_func ("/hazards/hostile-names", test_hostile_names);
  return g_test_run ();
}
