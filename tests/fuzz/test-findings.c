/* Replays the inputs with which fuzzing once found a fault. Each is named CAUSE.TARGET. */

#include "targets.h"

static void
test_finding (gconstpointer path)
{
  g_autofree char *data = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &data, &size, NULL));
  fuzz_one (strrchr (path, '.') + 1, (const guint8 *) data, size);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "tests", "fuzz", "findings", NULL);
  g_autoptr (GDir) directory = g_dir_open (folder, 0, NULL);
  g_assert_nonnull (directory);
  for (const char *name; (name = g_dir_read_name (directory));) {
    g_autofree char *title = g_strconcat ("/findings/", name, NULL);
    g_test_add_data_func_full (title, g_build_filename (folder, name, NULL), test_finding, g_free);
  }
  return g_test_run ();
}
