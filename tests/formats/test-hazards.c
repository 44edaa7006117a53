/* Ways in which converters are known to fail their users, beyond the geometry. */

#include "files.h"

#include <locale.h>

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
}

static void
test_lost_face_is_named (void)
{
  g_autofree char *text = make_iges (IGES ("110,0,0,0,1,0,0", "144,99,0,0,0"));

  scratch_with ("lossy.igs", text);
  expect (3, "csx convert lossy.igs lossy.obj", "entity 3");
}

/* The input is a pipe that stays open, so the command cannot be done before it is killed. */
static void
test_kill_and_closed_pipe (void)
{
  scratch_with ("old.obj", "old");
  expect (0,
          "mkfifo slow; csx convert slow old.obj & exec 3> slow; cat $S/hull.igs >&3; kill -KILL "
          "$!; ! wait $! && cat old.obj",
          "old");
  expect (0,
          "{ csx convert $S/hull.igs - --to obj --tolerance 0.01 --angle 2; echo \"code $?\" >&2; "
          "} | head -c 1",
          "code 1");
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
  g_test_add_func ("/hazards/kill-and-closed-pipe", test_kill_and_closed_pipe);
  return g_test_run ();
}
