/* bench-convert CSX PEER [FOLDER]: converts IGES files to OBJ, and prints what that costs.
 *
 * The stages are timed within one process. The totals are of whole processes, each the best of
 * three runs: the command on one thread and on all, and the peer, if PEER is a program. */

#include "large-models.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define RUNS 3
#define PEER_SECONDS 60

/* Each column begins when the tessellator first tells of this stage. */
static const struct {
  const char *title, *stage;
} columns[] = {
  { "read", "" },        { "repair", "" },
  { "sew", "Sewing" },   { "edges", "Measuring curvature" },
  { "fill", "Meshing" }, { "orient", "Orienting" },
  { "write", "" },
};

enum {
  READ,
  REPAIR,
  WRITE = G_N_ELEMENTS (columns) - 1
};

typedef struct {
  double milliseconds[G_N_ELEMENTS (columns)];
  guint column;
  gint64 since;
} Clock;

typedef struct {
  const char *csx, *peer;
  const char *output;
} Bench;

static void
switch_to (Clock *clock, guint column)
{
  const gint64 now = g_get_monotonic_time ();

  clock->milliseconds[clock->column] += (double) (now - clock->since) / 1000;
  clock->column = column;
  clock->since = now;
}

static void
note_stage (const char *stage, double fraction, gpointer data)
{
  Clock *clock = data;

  for (guint i = clock->column + 1; i < G_N_ELEMENTS (columns); i++)
    if (g_str_equal (stage, columns[i].stage))
      switch_to (clock, i);
}

typedef struct {
  CsxBox box;
  gsize triangles;
} Extent;

static gboolean
add_mesh (const CsxLeaf *leaf, gpointer data)
{
  CsxMesh *mesh = CSX_MESH (leaf->node);
  Extent *extent = data;
  gsize count;
  const CsxVec3 *positions = csx_mesh_get_positions (mesh, &count);

  for (gsize i = 0; i < count; i++)
    csx_box_add (&extent->box, csx_transform_point (&leaf->transform, positions[i]));

  for (guint i = 0; i < csx_mesh_get_n_parts (mesh); i++) {
    const CsxMeshPart *part = csx_mesh_get_part (mesh, i);
    extent->triangles += part->primitive == CSX_PRIMITIVE_POLYGONS ? part->n_elements : 0;
  }
  return TRUE;
}

/* Prints the stages and the triangles. Returns the default tolerance in mm, or 0 on failure. */
static double
time_stages (const Bench *bench, const char *path)
{
  g_autoptr (CsxOptions) options = csx_options_new ();
  Clock clock = { .since = g_get_monotonic_time () };
  Extent extent = { .box = csx_box_empty () };

  g_autoptr (CsxModel) model = csx_model_load (path, NULL, NULL, NULL, NULL, NULL);
  switch_to (&clock, REPAIR);
  csx_options_set_progress (options, note_stage, &clock, NULL);
  g_autoptr (CsxModel) meshes =
      model ? csx_model_tessellate (model, options, NULL, NULL, NULL) : NULL;
  switch_to (&clock, WRITE);
  if (!meshes || !csx_model_save (meshes, bench->output, NULL, NULL, NULL, NULL, NULL))
    return 0;
  switch_to (&clock, READ);

  csx_model_walk (meshes, add_mesh, &extent);
  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    printf (" %7.1f", clock.milliseconds[i]);
  printf (" %9zu", extent.triangles);
  return csx_box_diagonal (&extent.box) / 2000 *
         csx_unit_get_millimetres (csx_model_get_unit (model));
}

static void
limit_time (gpointer data)
{
  alarm (PEER_SECONDS);
}

/* Prints the time, and the peak memory if asked. */
static void
time_process (const char *const *words, gboolean with_memory)
{
  double best = INFINITY;
  struct rusage usage = { 0 };

  for (guint run = 0; run < RUNS; run++) {
    const gint64 start = g_get_monotonic_time ();
    int status = 1;
    GPid child;

    if (g_spawn_async (NULL, (char **) words, NULL,
                       G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL |
                           G_SPAWN_STDERR_TO_DEV_NULL,
                       limit_time, NULL, &child, NULL))
      wait4 (child, &status, 0, &usage);
    if (status != 0) {
      printf (" %8s%s", "failed", with_memory ? "      " : "");
      return;
    }
    best = MIN (best, (double) (g_get_monotonic_time () - start) / 1000);
  }
  printf (" %8.1f", best);
  if (with_memory)
    printf (" %5ld", usage.ru_maxrss / 1024);
}

/* Runs in a process of its own, so that this one stays small: children inherit its peak memory. */
static char *
run_apart (const char *task, const char *path, const char *output)
{
  const char *words[] = { "/proc/self/exe", task, path, output, NULL };
  char *printed = NULL;

  g_spawn_sync (NULL, (char **) words, NULL, G_SPAWN_DEFAULT, NULL, NULL, &printed, NULL, NULL,
                NULL);
  return printed;
}

static void
measure_file (const Bench *bench, const char *path)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *printed = run_apart ("--stages", path, bench->output);
  g_auto (GStrv) lines = g_strsplit (printed ? printed : "", "\n", 2);

  printf ("%-28.28s", name);
  if (g_strv_length (lines) == 2 && *lines[0]) {
    fputs (lines[0], stdout);
    time_process (
        (const char *[]){ bench->csx, "convert", path, bench->output, "--threads=1", NULL }, FALSE);
    time_process ((const char *[]){ bench->csx, "convert", path, bench->output, NULL }, TRUE);
    if (g_file_test (bench->peer, G_FILE_TEST_IS_EXECUTABLE))
      time_process ((const char *[]){ bench->peer, path, bench->output, lines[1], NULL }, TRUE);
  } else {
    printf (" no mesh");
  }
  printf ("\n");
  fflush (stdout);
}

static int
by_name (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

static GPtrArray *
list_folder (const char *folder, const char *pattern)
{
  g_autoptr (GDir) directory = g_dir_open (folder, 0, NULL);
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);

  for (const char *name; directory && (name = g_dir_read_name (directory));)
    if (g_regex_match_simple (pattern, name, G_REGEX_CASELESS, 0))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (paths, by_name);
  return paths;
}

static void
write_large_models (const char *folder)
{
  for (const LargeModel *large = large_models; large->name; large++) {
    g_autoptr (CsxModel) model = large->make ();
    g_autofree char *path = g_strdup_printf ("%s/%s.igs", folder, large->name);

    csx_model_save (model, path, NULL, NULL, NULL, NULL, NULL);
  }
}

static int
measure_folder (const Bench *bench, const char *folder)
{
  g_autoptr (GPtrArray) paths = list_folder (folder, "\\.ige?s$");

  if (paths->len == 0) {
    fprintf (stderr, "%s: no IGES files\n", folder);
    return 1;
  }
  printf ("%-28s", "times in ms");
  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    printf (" %7s", columns[i].title);
  printf (" %9s %8s %8s %5s %8s %5s\n", "triangles", "1 thread", "all", "MB", "peer", "MB");
  for (guint i = 0; i < paths->len; i++)
    measure_file (bench, paths->pdata[i]);
  return 0;
}

int
main (int argc, char **argv)
{
  if (argc == 4 && g_str_equal (argv[1], "--stages")) {
    printf ("\n%g", time_stages (&(Bench){ .output = argv[3] }, argv[2]));
    return 0;
  }
  if (argc == 3 && g_str_equal (argv[1], "--generate")) {
    write_large_models (argv[2]);
    return 0;
  }

  g_autofree char *scratch =
      argc == 3 || argc == 4 ? g_dir_make_tmp ("csx-bench-XXXXXX", NULL) : NULL;
  if (!scratch) {
    fputs ("Usage: bench-convert CSX PEER [FOLDER]\n", stderr);
    return 2;
  }

  g_autofree char *output = g_build_filename (scratch, "out.obj", NULL);
  if (argc == 3)
    g_free (run_apart ("--generate", scratch, NULL));
  const int status = measure_folder (&(Bench){ .csx = argv[1], .peer = argv[2], .output = output },
                                     argc == 4 ? argv[3] : scratch);

  g_autoptr (GPtrArray) leftovers = list_folder (scratch, "");
  for (guint i = 0; i < leftovers->len; i++)
    g_unlink (leftovers->pdata[i]);
  g_rmdir (scratch);
  return status;
}
