#include "design/sparse.h"

#define NCOMPLEX
#include <suitesparse/cs.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cs_di, cs_di_spfree)

/* CXSparse's code for approximate minimum degree on a symmetric matrix. */
#define MINIMUM_DEGREE 1

struct CsxCholesky {
  cs_dis *pattern;
  cs_din *factor;
  double *permuted;
};

CsxCholesky *
csx_cholesky_new (const CsxSparse *matrix)
{
  const cs_di triplets = { .nzmax = (int) matrix->values.len,
                           .m = (int) matrix->size,
                           .n = (int) matrix->size,
                           .p = matrix->columns.at,
                           .i = matrix->rows.at,
                           .x = matrix->values.at,
                           .nz = (int) matrix->values.len };
  g_autoptr (cs_di) packed = cs_di_compress (&triplets);
  if (!packed || !cs_di_dupl (packed))
    return NULL;

  g_autoptr (CsxCholesky) self = g_new0 (CsxCholesky, 1);
  self->pattern = cs_di_schol (MINIMUM_DEGREE, packed);
  self->factor = cs_di_chol (packed, self->pattern);
  self->permuted = g_new (double, matrix->size);
  return self->factor ? g_steal_pointer (&self) : NULL;
}

void
csx_cholesky_free (CsxCholesky *self)
{
  cs_di_sfree (self->pattern);
  cs_di_nfree (self->factor);
  g_free (self->permuted);
  g_free (self);
}

void
csx_cholesky_solve (CsxCholesky *self, const double *given, double *solution, gsize stride)
{
  const cs_di *lower = self->factor->L;
  for (int i = 0; i < lower->n; i++)
    self->permuted[self->pattern->pinv[i]] = given[i * stride];
  cs_di_lsolve (lower, self->permuted);
  cs_di_ltsolve (lower, self->permuted);
  for (int i = 0; i < lower->n; i++)
    solution[i * stride] = self->permuted[self->pattern->pinv[i]];
}

gboolean
csx_sparse_solve (const CsxSparse *self, double *values, guint width)
{
  g_autoptr (CsxCholesky) factor = csx_cholesky_new (self);
  for (guint k = 0; factor && k < width; k++)
    csx_cholesky_solve (factor, values + k, values + k, width);
  return factor != NULL;
}

void
csx_sparse_clear (CsxSparse *self)
{
  csx_array_clear (&self->rows);
  csx_array_clear (&self->columns);
  csx_array_clear (&self->values);
}
