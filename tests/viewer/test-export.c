/* The window writes the very bytes that `csx convert` does. */

#include "driver.h"
#include "fixtures.h"

#include <string.h>

static void
answer_chooser (const char *name)
{
  GtkFileChooser *chooser = driver_wait_for_dialog (GTK_TYPE_FILE_CHOOSER_DIALOG);
  g_autofree char *path = fixture_path (name);

  gtk_file_chooser_set_current_name (chooser, path);
  for (;; driver_pump ()) {
    g_autoptr (GFile) file = gtk_file_chooser_get_file (chooser);
    if (file && g_str_equal (g_file_peek_path (file), path))
      break;
  }
  gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT);
  WAIT_UNTIL (g_file_test (path, G_FILE_TEST_EXISTS));
}

/* @item is the place of the format in the dialog's list. */
static void
export_from_window (ViewWindow *window, guint item, const char *name)
{
  const guint centimetres = 2;

  driver_activate (window, "win.export");
  GtkDialog *dialog = driver_wait_for_dialog (GTK_TYPE_DIALOG);
  g_object_set (driver_find (dialog, "format"), "selected", item, NULL);
  g_object_set (driver_find (dialog, "unit"), "selected", centimetres, NULL);
  g_object_set (driver_find (dialog, "tolerance"), "text", "0,0004", NULL);
  gtk_dialog_response (dialog, GTK_RESPONSE_ACCEPT);
  answer_chooser (name);
  driver_settle (window);
}

static void
export_from_command (const char *input, const char *format, const char *name)
{
  g_autofree char *output = fixture_path (name);
  const char *argv[] = { g_getenv ("CSX"), "convert", input,       output,
                         "--to",           format,    "--unit=cm", "--tolerance=0.0004",
                         "--quiet",        NULL };
  int status;

  g_assert_true (
      g_spawn_sync (NULL, (char **) argv, NULL, 0, NULL, NULL, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
}

static void
test_like_command (void)
{
  static const char *const formats[] = { "obj", "stl", "glb",      "iges", "obj-nurbs",
                                         "csx", "3mf", "stl-text", "msh",  "step" };
  g_autofree char *path = fixture_save ("medley.csx", fixture_medley (ORIGIN));
  ViewWindow *window = driver_open (path);

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++) {
    const char *extension = csx_format_get_extension (formats[i]);
    g_autofree char *ours = g_strconcat ("window/", formats[i], extension, NULL);
    g_autofree char *theirs = g_strconcat ("command/", formats[i], extension, NULL);
    export_from_window (window, i, ours);
    export_from_command (path, formats[i], theirs);
    fixture_assert_same_files (ours, theirs);
  }

  g_autofree char *materials = fixture_read ("window/obj.mtl", NULL);
  g_assert_nonnull (strstr (materials, "Kd 0.75 0.25 0.125"));
  fixture_assert_same_files ("window/obj.mtl", "command/obj.mtl");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/export/like-command", test_like_command);
  return driver_run_tests ();
}
