/* Draws a graph through the module that holds Cairo, and writes it. */

#include "cli.h"
#include "graph.h"

#include <dlfcn.h>

/* It lies beside the command until it is installed. */
static void *
open_module (void)
{
  g_autofree char *command = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (command ? command : CSX_MODULE_DIR "/csx");
  g_autofree char *beside = g_build_filename (folder, CSX_GRAPH_MODULE, NULL);

  return dlopen (g_file_test (beside, G_FILE_TEST_EXISTS) ? beside
                                                          : CSX_MODULE_DIR "/" CSX_GRAPH_MODULE,
                 RTLD_NOW);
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

  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  if (!csx_save_bytes (bytes, path, &error))
    cli_fail (error);
  return !error;
}
