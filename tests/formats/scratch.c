#include "scratch.h"

/* GLib's own isolated folders leak by design, which the leak check would report. */
static char *scratch_folder;

static void
remove_scratch (gpointer unused)
{
  const char *words[] = { "rm", "-r", scratch_folder, NULL };

  g_spawn_sync (NULL, (char **) words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
                NULL);
  g_clear_pointer (&scratch_folder, g_free);
}

const char *
scratch (const char *name)
{
  if (!scratch_folder) {
    scratch_folder = g_dir_make_tmp ("csx-test-XXXXXX", NULL);
    g_assert_nonnull (scratch_folder);
    g_test_queue_destroy (remove_scratch, NULL);
  }

  g_autofree char *path = g_build_filename (scratch_folder, name, NULL);
  return g_intern_string (path);
}
