#pragma once

/* Small linear least squares. Each row is turned into a triangle by Givens rotations as it comes,
 * which keeps the digits that normal equations would lose (Golub and Van Loan, "Matrix
 * computations", 5.2). The columns should be of like size. */

#include <glib.h>

#define CSX_MAX_COLUMNS 6

/* Start as { n_columns }. */
typedef struct {
  guint n_columns;
  double triangle[CSX_MAX_COLUMNS][CSX_MAX_COLUMNS];
} CsxLeastSquares;

void csx_least_squares_add (CsxLeastSquares *self, const double *row);

/* The @x whose products with the rows are least, among those whose last @n_normed entries have a
 * length of 1. With one such entry, it is 1. */
void csx_least_squares_solve (const CsxLeastSquares *self, guint n_normed, double *x);
