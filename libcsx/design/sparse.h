#pragma once

#include "base/array.h"

/* A symmetric, positive definite matrix, for CXSparse to solve. Starts zeroed but for its size. */
typedef struct {
  guint32 size;
  CSX_ARRAY (int) rows, columns;
  CsxDoubleArray values;
} CsxSparse;

/* Entries at one place add up. Those below the diagonal are implied, and so passed over. */
static inline void
csx_sparse_add (CsxSparse *self, guint32 row, guint32 column, double value)
{
  if (row > column)
    return;
  csx_array_push (&self->rows, (int) row);
  csx_array_push (&self->columns, (int) column);
  csx_array_push (&self->values, value);
}

typedef struct CsxCholesky CsxCholesky;

/* NULL if the matrix is not positive definite or memory runs out. */
CsxCholesky *csx_cholesky_new (const CsxSparse *matrix);
void csx_cholesky_free (CsxCholesky *self);

/* The vectors' entries lie @stride apart. They may be the same vector. */
void csx_cholesky_solve (CsxCholesky *self, const double *given, double *solution, gsize stride);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CsxCholesky, csx_cholesky_free)

/* In place, from right-hand sides to solutions; @values has @width of them side by side. FALSE,
 * with @values unchanged, if there is no factor. */
gboolean csx_sparse_solve (const CsxSparse *self, double *values, guint width);

void csx_sparse_clear (CsxSparse *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxSparse, csx_sparse_clear)
