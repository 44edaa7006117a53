#include "io/link.h"

#include <errno.h>
#include <stdlib.h>

#define MAX_LINKS 40 /* as in Linux */

static int
find_descriptor (const char *path)
{
  static const char *const homes[] = { "/dev/fd", "/proc/self/fd", "/proc/thread-self/fd" };
  g_autofree char *name = g_path_get_basename (path);
  guint64 number;

  if (!g_ascii_string_to_unsigned (name, 10, 0, G_MAXINT, &number, NULL))
    return -1;

  g_autofree char *folder = g_path_get_dirname (path), *real_folder = realpath (folder, NULL);
  for (gsize i = 0; real_folder && i < G_N_ELEMENTS (homes); i++) {
    g_autofree char *home = realpath (homes[i], NULL);
    if (g_strcmp0 (home, real_folder) == 0)
      return (int) number;
  }
  return -1;
}

char *
csx_follow_links (const char *path, int *descriptor)
{
  g_autofree char *current = g_strdup (path);

  for (guint i = 0; i < MAX_LINKS; i++) {
    *descriptor = find_descriptor (current);

    g_autofree char *link = *descriptor < 0 ? g_file_read_link (current, NULL) : NULL;
    if (!link)
      return g_steal_pointer (&current);

    g_autofree char *folder = g_path_get_dirname (current);
    g_free (current);
    current = g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
  }
  errno = ELOOP;
  return NULL;
}
