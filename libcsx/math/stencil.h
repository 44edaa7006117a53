#pragma once

#include <csx/box.h>

/* Derivatives from point evaluation alone: those of the polynomial through evenly spaced samples.
 */

typedef CsxVec3 (*CsxPathFunc) (double t, gconstpointer data);

typedef struct {
  guint order, count;
  double *nodes;   /* count parameters */
  double *weights; /* row k, of count numbers, gives derivative k */
} CsxStencil;

/* Odd, and enough for an error that falls with the seventh power of the step. */
#define CSX_STENCIL_COUNT(order) (((order) + 7) | 1)

#define CSX_STENCIL_ON_STACK(order)                                                                \
  {                                                                                                \
    order, CSX_STENCIL_COUNT (order), g_newa (double, CSX_STENCIL_COUNT (order)),                  \
        g_newa (double, (gsize) CSX_STENCIL_COUNT (order) * ((order) + 1))                         \
  }

/* Finds the step that suits @func around @t without leaving @piece, where it is smooth. Leaves the
 * stencil at that step, and gives the value and the derivatives. */
void csx_stencil_differentiate (CsxStencil *self, CsxPathFunc func, gconstpointer data,
                                CsxInterval piece, double t, CsxVec3 *result);

/* Derivative @k from samples at the nodes; exactly zero if it drowns in rounding. */
CsxVec3 csx_stencil_apply (const CsxStencil *self, guint k, const CsxVec3 *samples);

/* Row k of @w, of @count numbers, gets derivative k at @t of the Lagrange polynomials over @x. */
void csx_lagrange_basis (const double *x, gsize count, double t, guint order, double *w);
