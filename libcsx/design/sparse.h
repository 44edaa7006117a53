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

/* In place, from right-hand sides to solutions; @values has @width of them side by side. FALSE,
 * with @values unchanged, if the matrix is not positive definite or memory runs out. */
gboolean csx_sparse_solve (const CsxSparse *self, double *values, guint width);

void csx_sparse_clear (CsxSparse *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxSparse, csx_sparse_clear)
