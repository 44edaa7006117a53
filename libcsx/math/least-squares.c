#include "math/least-squares.h"

#include <math.h>
#include <string.h>

/* A good fit is far better than the next best, so inverse iteration ends at once. */
#define ITERATIONS 4

/* Stands in for a pivot of zero, which an exact fit has. */
#define LEAST_PIVOT 1e-30

void
csx_least_squares_add (CsxLeastSquares *self, const double *row)
{
  double rest[CSX_MAX_COLUMNS];

  memcpy (rest, row, self->n_columns * sizeof *row);
  for (guint i = 0; i < self->n_columns; i++) {
    double *upper = self->triangle[i];
    const double length = sqrt (upper[i] * upper[i] + rest[i] * rest[i]);
    if (length == 0)
      continue;

    const double cosine = upper[i] / length, sine = rest[i] / length;
    for (guint k = i; k < self->n_columns; k++) {
      const double above = upper[k];

      upper[k] = cosine * above + sine * rest[k];
      rest[k] = cosine * rest[k] - sine * above;
    }
  }
}

static double
pivot (const CsxLeastSquares *self, guint i)
{
  return fmax (self->triangle[i][i], LEAST_PIVOT);
}

/* Solves the rows from @first up to @end, whose right sides stand in @x. */
static void
substitute_back (const CsxLeastSquares *self, guint first, guint end, double *x)
{
  for (guint i = end; i-- > first;) {
    for (guint k = i + 1; k < self->n_columns; k++)
      x[i] -= self->triangle[i][k] * x[k];
    x[i] /= pivot (self, i);
  }
}

static void
normalize (double *x, guint count)
{
  double length = 0;

  for (guint i = 0; i < count; i++)
    length = hypot (length, x[i]);
  for (guint i = 0; i < count; i++)
    x[i] /= length;
}

void
csx_least_squares_solve (const CsxLeastSquares *self, guint n_normed, double *x)
{
  const guint end = self->n_columns, first = end - n_normed;

  /* The start is a direction that no drawing is likely to be at right angles to. */
  for (guint i = 0; i < end; i++)
    x[i] = i < first ? 0 : sqrt (G_PI + i * G_E);
  for (guint round = 0; round < ITERATIONS; round++) {
    for (guint i = first; i < end; i++) {
      for (guint k = first; k < i; k++)
        x[i] -= self->triangle[k][i] * x[k];
      x[i] /= pivot (self, i);
    }
    normalize (x + first, n_normed);
    substitute_back (self, first, end, x);
    normalize (x + first, n_normed);
  }
  substitute_back (self, 0, first, x);
}
