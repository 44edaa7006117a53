/* Points per second on a cubic NURBS curve and a bicubic NURBS surface, beside SISL on the same
 * data and parameters. Each figure is the best of several alternating runs on one thread. */

#include <csx/csx.h>
#include <sisl.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define N 32     /* control points along each parameter */
#define SIDE 200 /* grid lines */
#define COUNT ((gsize) SIDE * SIDE)
#define RUNS 40

typedef struct {
  CsxParamCurve *curve;
  CsxParamSurface *surface;
  SISLCurve *peer_curve;
  SISLSurf *peer_surface;
  double row[COUNT], lines[SIDE]; /* rising */
  CsxVec2 scattered[COUNT];
  CsxVec3 points[COUNT], peer_points[COUNT], peer_normals[COUNT];
} Bench;

static void
curve_singly (Bench *b)
{
  for (gsize i = 0; i < COUNT; i++)
    csx_param_curve_evaluate (b->curve, b->scattered[i].x, &b->points[i]);
}

static void
peer_curve_singly (Bench *b)
{
  int span = 0, status;
  for (gsize i = 0; i < COUNT; i++)
    s1221 (b->peer_curve, 0, b->scattered[i].x, &span, &b->peer_points[i].x, &status);
}

static void
curve_row (Bench *b)
{
  csx_param_curve_evaluate_many (b->curve, b->row, COUNT, b->points);
}

static void
peer_curve_row (Bench *b)
{
  int status;
  s1542 (b->peer_curve, COUNT, b->row, &b->peer_points[0].x, &status);
}

static void
surface_singly (Bench *b)
{
  for (gsize i = 0; i < COUNT; i++)
    csx_param_surface_evaluate (b->surface, b->scattered[i].x, b->scattered[i].y, &b->points[i]);
}

static void
peer_surface_singly (Bench *b)
{
  int span_u = 0, span_v = 0, status;
  for (gsize i = 0; i < COUNT; i++)
    s1424 (b->peer_surface, 0, 0, &b->scattered[i].x, &span_u, &span_v, &b->peer_points[i].x,
           &status);
}

static void
surface_grid (Bench *b)
{
  csx_param_surface_evaluate_grid (b->surface, b->lines, SIDE, b->lines, SIDE, b->points, NULL,
                                   NULL);
}

static void
peer_surface_grid (Bench *b)
{
  int status;
  s1506 (b->peer_surface, 0, SIDE, b->lines, SIDE, b->lines, &b->peer_points[0].x,
         &b->peer_normals[0].x, &status);
}

static void
make_geometry (Bench *b, gboolean rational)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  CsxVec3 points[N * N];
  double weights[N * N], knots[N + 4], coefficients[4 * N * N], *next = coefficients;
  for (guint i = 0; i < N + 4; i++)
    knots[i] = pow ((CLAMP (i, 3, N) - 3.0) / (N - 3), 1.2);
  for (guint i = 0; i < N * N; i++) {
    const guint column = i % N, row = i / N;
    const double w = weights[i] = rational ? g_rand_double_range (random, 0.5, 2) : 1;
    points[i] = csx_vec3 (column, row, g_rand_double (random));
    *next++ = w * points[i].x;
    *next++ = w * points[i].y;
    *next++ = w * points[i].z;
    if (rational)
      *next++ = w;
  }
  b->curve = csx_nurbs_curve_new (3, points, N, weights, knots, NULL, NULL);
  b->surface = csx_nurbs_surface_new (3, 3, points, N, N, weights, knots, knots, NULL, NULL);
  b->peer_curve = newCurve (N, 4, knots, coefficients, rational ? 2 : 1, 3, 1);
  b->peer_surface = newSurf (N, N, 4, 4, knots, knots, coefficients, rational ? 2 : 1, 3, 1);

  for (gsize i = 0; i < COUNT; i++) {
    b->row[i] = (double) i / (COUNT - 1);
    b->lines[i % SIDE] = (double) (i % SIDE) / (SIDE - 1);
    b->scattered[i].x = g_rand_double (random);
    b->scattered[i].y = g_rand_double (random);
  }
}

static double
time_once (void (*run) (Bench *), Bench *b)
{
  struct timespec start, end;
  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &start);
  run (b);
  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &end);
  return (double) (end.tv_sec - start.tv_sec) + 1e-9 * (double) (end.tv_nsec - start.tv_nsec);
}

static void
compare (Bench *b, const char *kind, const char *task, void (*ours) (Bench *),
         void (*peer) (Bench *))
{
  double our_time = INFINITY, peer_time = INFINITY, difference = 0;
  for (guint run = 0; run < RUNS; run++) {
    our_time = fmin (our_time, time_once (ours, b));
    peer_time = fmin (peer_time, time_once (peer, b));
  }
  for (gsize i = 0; i < COUNT; i++)
    difference = fmax (difference, csx_vec3_distance (b->points[i], b->peer_points[i]));
  printf ("%-11s %-16s %8.1f %8.1f %7.1f %12.0e\n", kind, task, COUNT / our_time / 1e6,
          COUNT / peer_time / 1e6, peer_time / our_time, difference);
}

int
main (void)
{
  g_autofree Bench *b = g_new0 (Bench, 1);
  printf ("%-28s %8s %8s %7s %12s\n", "million points per second", "csx", "SISL", "ratio",
          "difference");
  for (int rational = 1; rational >= 0; rational--) {
    const char *kind = rational ? "rational" : "polynomial";
    make_geometry (b, rational);
    compare (b, kind, "curve, singly", curve_singly, peer_curve_singly);
    compare (b, kind, "curve, in a row", curve_row, peer_curve_row);
    compare (b, kind, "surface, singly", surface_singly, peer_surface_singly);
    compare (b, kind, "surface, grid", surface_grid, peer_surface_grid);
    g_object_unref (b->curve);
    g_object_unref (b->surface);
    freeCurve (b->peer_curve);
    freeSurf (b->peer_surface);
  }
  return EXIT_SUCCESS;
}
