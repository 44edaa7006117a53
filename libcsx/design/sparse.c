#include "design/sparse.h"

#define NCOMPLEX
#include <suitesparse/cs.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cs_di, cs_di_spfree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cs_dis, cs_di_sfree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cs_din, cs_di_nfree)

/* CXSparse's code for approximate minimum degree on a symmetric matrix. */
#define MINIMUM_DEGREE 1

gboolean
csx_sparse_solve (const CsxSparse *self, double *values, guint width)
{
  const cs_di triplets = { .nzmax = (int) self->values.len,
                           .m = (int) self->size,
                           .n = (int) self->size,
                           .p = self->columns.at,
                           .i = self->rows.at,
                           .x = self->values.at,
                           .nz = (int) self->values.len };
  g_autoptr (cs_di) matrix = cs_di_compress (&triplets);
  if (!matrix || !cs_di_dupl (matrix))
    return FALSE;
  g_autoptr (cs_dis) pattern = cs_di_schol (MINIMUM_DEGREE, matrix);
  g_autoptr (cs_din) factor = cs_di_chol (matrix, pattern);
  if (!factor)
    return FALSE;

  g_autofree double *permuted = g_new (double, self->size);
  for (guint k = 0; k < width; k++) {
    for (gsize i = 0; i < self->size; i++)
      permuted[pattern->pinv[i]] = values[i * width + k];
    cs_di_lsolve (factor->L, permuted);
    cs_di_ltsolve (factor->L, permuted);
    for (gsize i = 0; i < self->size; i++)
      values[i * width + k] = permuted[pattern->pinv[i]];
  }
  return TRUE;
}

void
csx_sparse_clear (CsxSparse *self)
{
  csx_array_clear (&self->rows);
  csx_array_clear (&self->columns);
  csx_array_clear (&self->values);
}
