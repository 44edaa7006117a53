/* csx-view without a display, as scripts and file managers run it, under a German locale. */

#include "fixtures.h"

#include <cairo.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/wait.h>

/* Returns the exit code. @variable, if not NULL, is set to @value. */
static int
run (const char *const *argv, const char *variable, const char *value, char **errors)
{
  g_auto (GStrv) environment = g_environ_unsetenv (g_get_environ (), "DISPLAY");
  int status;

  if (variable)
    environment = g_environ_setenv (environment, variable, value, TRUE);
  g_assert_true (
      g_spawn_sync (NULL, (char **) argv, environment, 0, NULL, NULL, NULL, errors, &status, NULL));
  g_assert_true (WIFEXITED (status));
  return WEXITSTATUS (status);
}

static int
shoot (const char *input, const char *option, const char *variable, const char *value,
       char **errors)
{
  g_autofree char *output = fixture_path ("out.png");
  const char *argv[] = {
    g_getenv ("CSX_VIEW"), input, "--screenshot", output, "--size", "200x120", option, NULL
  };

  g_unlink (output);
  const int code = run (argv, variable, value, errors);
  g_assert_cmpint (g_file_test (output, G_FILE_TEST_EXISTS), ==, code == 0);
  return code;
}

static cairo_surface_t *
load_picture (const char *name, int width, int height)
{
  g_autofree char *path = fixture_path (name);
  cairo_surface_t *image = cairo_image_surface_create_from_png (path);

  g_assert_cmpint (cairo_image_surface_get_width (image), ==, width);
  g_assert_cmpint (cairo_image_surface_get_height (image), ==, height);
  return image;
}

static void
test_exit_codes (void)
{
  g_autofree char *plate = fixture_save ("plate.csx", fixture_plate (ORIGIN));
  g_autofree char *junk = fixture_path ("junk\033[2J.igs"), *unread = NULL, *no_gl = NULL;

  g_assert_true (g_file_set_contents (junk, "not a model", -1, NULL));
  g_assert_cmpint (shoot (junk, NULL, NULL, NULL, &unread), ==, 1);
  g_assert_nonnull (strstr (unread, "junk [2J.igs"));
  g_assert_cmpint (shoot (plate, NULL, "__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent", &no_gl),
                   ==, 1);
  g_assert_nonnull (strstr (no_gl, "neither OpenGL 3.3 nor OpenGL ES 3.0"));
  g_assert_cmpint (shoot (plate, "--face=2", NULL, NULL, NULL), ==, 1);
  g_assert_cmpint (shoot (plate, "--overlay=none", NULL, NULL, NULL), ==, 2);
  g_assert_cmpint (shoot (plate, "--overlay=trims,first-form:E", NULL, NULL, NULL), ==, 0);
  cairo_surface_destroy (load_picture ("out.png", 200, 120));
}

/* Each changes the picture, and each is refused when it is wrong. */
static void
test_options (void)
{
  g_autofree char *assembly = fixture_save ("assembly.step", fixture_assembly ());
  g_autofree char *other = fixture_save ("other.step", fixture_block (14));
  g_autofree char *compare = g_strconcat ("--compare=", other, NULL);
  const char *const right[] = { NULL,
                                "--section=y=0",
                                "--section=0,0,5:1,0,1",
                                "--explode=0.5",
                                compare,
                                "--overlay=continuity",
                                "--overlay=draft",
                                "--overlay=thickness",
                                "--overlay=radius",
                                "--edge-length=3",
                                "--up=y" };
  static const char *const wrong[] = { "--section=w=1", "--section=0,0,0:0,0,0",
                                       "--explode=2",   "--overlay=deviation",
                                       "--pull=0,0,0",  "--edge-length=0",
                                       "--up=w" };
  g_autoptr (GHashTable) pictures =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (right); i++) {
    gsize length;

    g_assert_cmpint (shoot (assembly, right[i], NULL, NULL, NULL), ==, 0);

    char *png = fixture_read ("out.png", &length);
    g_assert_true (g_hash_table_add (pictures, g_bytes_new_take (png, length)));
  }
  for (gsize i = 0; i < G_N_ELEMENTS (wrong); i++)
    g_assert_cmpint (shoot (assembly, wrong[i], NULL, NULL, NULL), ==, 2);
  g_assert_cmpint (shoot (assembly, "--compare=missing.step", NULL, NULL, NULL), ==, 1);
}

/* The legend of this torus runs to 0.5. */
static void
test_locale (void)
{
  g_autofree char *torus = fixture_save ("torus.csx", fixture_torus (ORIGIN));
  g_autofree char *output = fixture_path ("out.png"), *german = fixture_path ("german.png");

  g_assert_cmpint (shoot (torus, "--overlay=gaussian", NULL, NULL, NULL), ==, 0);
  g_assert_cmpint (g_rename (output, german), ==, 0);
  g_assert_cmpint (shoot (torus, "--overlay=gaussian", "LC_ALL", "C.UTF-8", NULL), ==, 0);
  fixture_assert_same_files ("out.png", "german.png");
}

static GStrv
read_thumbnailer (const char *input, const char *output, const char *size)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GStrvBuilder) argv = g_strv_builder_new ();
  g_auto (GStrv) words = NULL;

  g_assert_true (g_key_file_load_from_file (file, g_getenv ("CSX_THUMBNAILER"), 0, NULL));
  g_autofree char *line = g_key_file_get_string (file, "Thumbnailer Entry", "Exec", NULL);
  g_assert_true (g_shell_parse_argv (line, NULL, &words, NULL));
  g_assert_cmpstr (words[0], ==, "csx-view");
  g_strv_builder_add (argv, g_getenv ("CSX_VIEW"));
  for (char **word = words + 1; *word; word++)
    if (g_str_equal (*word, "%i"))
      g_strv_builder_add (argv, input);
    else if (g_str_equal (*word, "%o"))
      g_strv_builder_add (argv, output);
    else
      g_strv_builder_add (argv, g_str_equal (*word, "%s") ? size : *word);
  return g_strv_builder_end (argv);
}

/* File managers give the picture no extension. */
static void
test_thumbnailer (void)
{
  const int side = 128;
  g_autofree char *input = fixture_save ("a medley.step", fixture_medley (ORIGIN));
  g_autofree char *output = fixture_path ("thumbnail");
  g_auto (GStrv) argv = read_thumbnailer (input, output, "128");
  int n_red = 0;

  g_assert_cmpint (run ((const char *const *) argv, NULL, NULL, NULL), ==, 0);
  cairo_surface_t *image = load_picture ("thumbnail", side, side);
  const guint32 *pixels = (guint32 *) cairo_image_surface_get_data (image);
  for (int i = 0; i < side * side; i++)
    n_red += (pixels[i] >> 16 & 0xff) > 2 * (pixels[i] & 0xff);
  g_assert_cmpint (n_red, >, side * side / 10);
  cairo_surface_destroy (image);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/command/exit-codes", test_exit_codes);
  g_test_add_func ("/command/options", test_options);
  g_test_add_func ("/command/locale", test_locale);
  g_test_add_func ("/command/thumbnailer", test_thumbnailer);
  return g_test_run ();
}
