#include "math/quadrature.h"

/* Bound the work on an integrand with a kink, and on one that is noisy all over. */
#define MAX_DEPTH 24
#define MAX_SPLITS 200

typedef struct {
  CsxIntegrand func;
  gconstpointer data;
  double tolerance;
  GArray *steps;
} Integration;

double
csx_integrate_once (CsxIntegrand func, gconstpointer data, double from, double to)
{
  static const struct {
    double node, weight;
  } rule[] = {
    { 0.18343464249564980494, 0.36268378337836198297 },
    { 0.52553240991632898582, 0.31370664587788728734 },
    { 0.79666647741362673959, 0.22238103445337447054 },
    { 0.96028985649753623168, 0.10122853629037625915 },
  };
  const double middle = (from + to) / 2, half = (to - from) / 2;
  double sum = 0;
  for (gsize i = 0; i < G_N_ELEMENTS (rule); i++)
    sum += rule[i].weight *
           (func (middle - half * rule[i].node, data) + func (middle + half * rule[i].node, data));
  return sum * half;
}

static double
record (const Integration *job, double end, double part)
{
  if (job->steps) {
    const CsxPartialSum *last = &g_array_index (job->steps, CsxPartialSum, job->steps->len - 1);
    const CsxPartialSum step = { end, last->sum + part };
    g_array_append_val (job->steps, step);
  }
  return part;
}

static double
refine (const Integration *job, double from, double to, double whole, guint depth, guint *splits)
{
  const double middle = (from + to) / 2;
  const double left = csx_integrate_once (job->func, job->data, from, middle);
  const double right = csx_integrate_once (job->func, job->data, middle, to);
  if (!(fabs (left + right - whole) > job->tolerance) || depth == MAX_DEPTH ||
      ++*splits > MAX_SPLITS) {
    record (job, middle, left);
    return left + record (job, to, right);
  }
  const double first = refine (job, from, middle, left, depth + 1, splits);
  return first + refine (job, middle, to, right, depth + 1, splits);
}

double
csx_integrate (CsxIntegrand func, gconstpointer data, double from, double to, double precision,
               GArray *steps)
{
  const double whole = csx_integrate_once (func, data, from, to);
  const Integration job = { func, data, precision * fabs (whole), steps };
  guint splits = 0;
  return refine (&job, from, to, whole, 0, &splits);
}
