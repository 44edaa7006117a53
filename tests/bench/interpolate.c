/* Times interpolation of Franke's function at random places. Given the command of a peer as its
 * arguments, it runs that on the same points: the peer reads them as doubles from the file named
 * last, and prints its seconds. */

#include "../design/franke.h"

#include <csx/csx.h>
#include <glib/gstdio.h>
#include <stdio.h>

static CsxPointSet *
make_points (gsize count)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autofree CsxVec3 *points = g_new (CsxVec3, count);
  for (gsize i = 0; i < count; i++) {
    const double x = g_rand_double (random), y = g_rand_double (random);
    points[i] = csx_vec3 (x, y, franke (x, y));
  }
  return csx_point_set_new (points, count);
}

static double
time_own (CsxPointSet *points, guint order)
{
  g_autoptr (CsxInterpolantOptions) options = csx_interpolant_options_new ();
  csx_interpolant_options_set_order (options, order);
  const gint64 start = g_get_monotonic_time ();
  g_autoptr (CsxParamSurface) surface = csx_interpolant_new (points, options, NULL, NULL, NULL);
  return surface ? (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC : NAN;
}

static double
time_peer (CsxPointSet *set, char **command)
{
  g_autofree char *path = NULL, *output = NULL;
  const int file = command[0] ? g_file_open_tmp ("csx-points-XXXXXX", &path, NULL) : -1;
  if (file < 0)
    return NAN;
  g_close (file, NULL);

  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_strv_builder_addv (builder, (const char **) command);
  g_strv_builder_add (builder, path);
  g_auto (GStrv) argv = g_strv_builder_end (builder);
  gsize count;
  int status;
  const CsxVec3 *points = csx_point_set_get_points (set, &count);
  const gboolean ran =
      g_file_set_contents (path, (const char *) points, (gssize) (count * sizeof *points), NULL) &&
      g_spawn_sync (NULL, argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL, &status,
                    NULL) &&
      g_spawn_check_wait_status (status, NULL);
  g_unlink (path);
  return ran ? g_ascii_strtod (output, NULL) : NAN;
}

int
main (int argc, char **argv)
{
  puts ("   points   order 2      peer   order 3  (seconds)");
  for (gsize count = 10000; count <= 1000000; count *= 10) {
    g_autoptr (CsxPointSet) points = make_points (count);
    const double own = time_own (points, 2), peer = time_peer (points, argv + 1);
    printf ("%9zu %9.3f %9.3f %9.3f\n", count, own, peer, time_own (points, 3));
  }
  return 0;
}
