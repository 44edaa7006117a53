/* Draws a graph through the module that holds Cairo, and writes it. */

#include "cli.h"
#include "graph.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>

/* It lies beside the command until it is installed. */
static void *
open_module (void)
{
  g_autofree char *command = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (command ? command : CSX_MODULE_DIR "/csx");
  g_autofree char *beside = g_build_filename (folder, "csx-graph.so", NULL);

  return dlopen (g_file_test (beside, G_FILE_TEST_EXISTS) ? beside : CSX_MODULE_DIR "/csx-graph.so",
                 RTLD_NOW);
}

static CliStatus
write_directly (const char *path, const char *data, gsize size)
{
  FILE *file = fopen (path, "we");
  const gboolean written = file && fwrite (data, 1, size, file) == size;

  return file && fclose (file) == 0 && written ? CLI_DONE : cli_fail_in (path, g_strerror (errno));
}

/* Like the library: a link is followed, and a file is replaced only by a whole one. */
static CliStatus
write_file (const char *path, const char *data, gsize size)
{
  if (g_str_equal (path, "-"))
    return fwrite (data, 1, size, stdout) == size ? CLI_DONE : CLI_FAILED;
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return write_directly (path, data, size);

  g_autoptr (GError) error = NULL;
  g_autofree char *target = realpath (path, NULL);
  return g_file_set_contents (target ? target : path, data, (gssize) size, &error)
             ? CLI_DONE
             : cli_fail_in (path, error->message);
}

gboolean
cli_save_graph (const CliGraph *graph, const char *path, gboolean png)
{
  void *module = open_module ();
  CliDrawGraph *draw = module ? (CliDrawGraph *) dlsym (module, "cli_draw_graph") : NULL;
  g_autofree char *data = NULL;
  size_t size = 0;
  FILE *memory = draw ? open_memstream (&data, &size) : NULL;
  const gboolean drawn = memory && draw (graph, png, memory);
  if (!memory || fclose (memory) != 0 || !drawn) {
    cli_print (stderr, "csx: the plot cannot be drawn: %s", draw ? "Cairo failed" : dlerror ());
    return FALSE;
  }

  return write_file (path, data, size) == CLI_DONE;
}
