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
}

/* In the order of the dialog's list. */
static const char *const formats[] = { "stl",      "3mf",  "obj",  "glb",       "msh",
                                       "stl-text", "step", "iges", "obj-nurbs", "csx" };

static void
fill_form (ViewWindow *window, const char *format, const char *edge_length)
{
  const guint centimetres = 2;
  guint item = 0;

  while (!g_str_equal (formats[item], format))
    item++;
  driver_activate (window, "win.export");

  GtkWidget *dialog = driver_wait_for_dialog (ADW_TYPE_MESSAGE_DIALOG);
  g_object_set (driver_find (dialog, "Format"), "selected", item, NULL);
  g_object_set (driver_find (dialog, "Unit"), "selected", centimetres, NULL);
  g_object_set (driver_find (dialog, "Tolerance"), "text", "0,0004", NULL);
  g_object_set (driver_find (dialog, "Edge length"), "text", edge_length, NULL);
}

static void
export_from_window (ViewWindow *window, const char *format, const char *edge_length,
                    const char *name)
{
  g_autofree char *path = fixture_path (name);

  fill_form (window, format, edge_length);
  driver_answer ("export");
  answer_chooser (name);
  WAIT_UNTIL (g_file_test (path, G_FILE_TEST_EXISTS));
  driver_settle (window);
}

static void
export_from_command (const char *input, const char *format, const char *option, const char *name)
{
  g_autofree char *output = fixture_path (name);
  const char *argv[] = { g_getenv ("CSX"), "convert", input,       output,
                         "--to",           format,    "--unit=cm", "--tolerance=0.0004",
                         "--quiet",        option,    NULL };
  int status;

  g_assert_true (
      g_spawn_sync (NULL, (char **) argv, NULL, 0, NULL, NULL, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
}

static void
test_like_command (void)
{
  g_autofree char *path = fixture_save ("medley.csx", fixture_medley (ORIGIN));
  ViewWindow *window = driver_open (path);

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++) {
    const char *extension = csx_format_get_extension (formats[i]);
    g_autofree char *ours = g_strconcat ("window/", formats[i], extension, NULL);
    g_autofree char *theirs = g_strconcat ("command/", formats[i], extension, NULL);
    export_from_window (window, formats[i], "", ours);
    export_from_command (path, formats[i], NULL, theirs);
    fixture_assert_same_files (ours, theirs);
  }

  g_autofree char *materials = fixture_read ("window/obj.mtl", NULL);
  g_assert_nonnull (strstr (materials, "Kd 0.75 0.25 0.125"));
  fixture_assert_same_files ("window/obj.mtl", "command/obj.mtl");
  driver_close (window);
}

/* A binary STL file has 84 bytes, and 50 for each triangle. */
static void
test_edge_length (void)
{
  g_autofree char *path = fixture_save ("block.step", fixture_block (12));
  ViewWindow *window = driver_open (path);
  gsize length;

  fill_form (window, "stl", "0.2");
  driver_answer ("show");
  driver_settle (window);
  g_assert_true (view_settings_shows (&window->document->picture->settings, &view_wireframe));

  export_from_window (window, "stl", "0.2", "window/shaped.stl");
  export_from_command (path, "stl", "--edge-length=0.2", "command/shaped.stl");
  fixture_assert_same_files ("window/shaped.stl", "command/shaped.stl");
  g_free (fixture_read ("window/shaped.stl", &length));
  g_assert_cmpuint (window->document->picture->scene->n_triangles, ==, (length - 84) / 50);
  driver_close (window);
}

static void
test_other_files_stay (void)
{
  g_autofree char *path = fixture_save ("own.igs", fixture_medley (ORIGIN));
  g_autofree char *library = fixture_path ("old.mtl"), *obj = fixture_path ("old.obj");
  ViewWindow *window = driver_open (path);

  fill_form (window, "iges", "");
  driver_answer ("export");

  GtkFileChooser *chooser = driver_wait_for_dialog (GTK_TYPE_FILE_CHOOSER_DIALOG);
  g_autofree char *proposal = gtk_file_chooser_get_current_name (chooser);
  g_assert_cmpstr (proposal, ==, "own-export.igs");
  gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_CANCEL);

  g_assert_true (g_file_set_contents (library, "newmtl red\n", -1, NULL));
  fill_form (window, "obj", "");
  driver_answer ("export");
  answer_chooser ("old.obj");
  driver_answer ("cancel");
  driver_settle (window);

  g_autofree char *kept = fixture_read ("old.mtl", NULL);
  g_assert_cmpstr (kept, ==, "newmtl red\n");
  g_assert_false (g_file_test (obj, G_FILE_TEST_EXISTS));
  driver_close (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/export/like-command", test_like_command);
  g_test_add_func ("/export/edge-length", test_edge_length);
  g_test_add_func ("/export/other-files-stay", test_other_files_stay);
  return driver_run_tests ();
}
