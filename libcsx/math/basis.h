#pragma once

#include "math/simd.h"
#include <csx/nurbs-curve.h>

#define CSX_MAX_ORDER (CSX_MAX_DEGREE + 1)

/* The B-splines of one degree over a knot vector. Span s runs from knots[s] to knots[s + 1], and
 * functions s - degree to s live on it. */
typedef struct {
  const double *knots; /* count + degree + 1, borrowed */
  gsize count;
  guint degree;
  gsize first_span, last_span; /* neither is empty */
  CsxInterval domain;
} CsxBasis;

/* Checks the knots. @wanted is a part of their range, or empty for all of it. */
gboolean csx_basis_init (CsxBasis *self, guint degree, gsize count, const double *knots,
                         gsize n_knots, CsxInterval wanted, GError **error);

/* The knots 0, 1, 2..., with each end repeated degree + 1 times. Needs count > degree. */
void csx_basis_fill_uniform (guint degree, gsize count, double *knots);

void csx_basis_get_joints (const CsxBasis *self, GArray *joints);

/* Row k of @result, of degree + 1 numbers, gets derivative k of the functions on @span. */
void csx_basis_derivatives (const CsxBasis *self, gsize span, double t, guint order,
                            double *result);

/* The last i in [first, last] with breaks[i] <= t, or else @first. */
CSX_INLINE gsize
csx_find_break (const double *breaks, gsize first, gsize last, double t)
{
  for (gsize count = last - first + 1; count > 1; count -= count / 2)
    first += breaks[first + count / 2] <= t ? count / 2 : 0;
  return first;
}

/* Never an empty span. The end of the domain belongs to the span before it. */
CSX_INLINE gsize
csx_basis_find_span (const CsxBasis *self, double t)
{
  gsize span = csx_find_break (self->knots, self->first_span, self->last_span, t);
  if (G_UNLIKELY (t == self->domain.max))
    while (self->knots[span] == t)
      span--;
  return span;
}

/* Likewise, but quick if @t lies in the span @guess. */
CSX_INLINE gsize
csx_basis_follow_span (const CsxBasis *self, gsize guess, double t)
{
  return self->knots[guess] < t && t < self->knots[guess + 1] ? guess
                                                              : csx_basis_find_span (self, t);
}

/* The recurrence of Cox and de Boor, written so that no division waits for another and the ends
 * come out exact. @slopes may be NULL. Unrolls if @degree is a constant. */
CSX_INLINE void
csx_basis_evaluate_degree (const double *knots, guint degree, gsize span, double t, double *values,
                           double *slopes)
{
  values[0] = 1;
  CSX_UNROLL for (guint level = 1; level <= degree; level++)
  {
    double carry = 0, slope_carry = 0;
    CSX_UNROLL for (guint i = 0; i < level; i++)
    {
      const double low = knots[span + 1 + i - level], width = knots[span + 1 + i] - low;
      const double value = values[i], upper = (t - low) / width * value;
      values[i] = carry + (value - upper);
      carry = upper;
      if (slopes && level == degree) {
        const double slope = degree / width * value;
        slopes[i] = slope_carry - slope;
        slope_carry = slope;
      }
    }
    values[level] = carry;
    if (slopes)
      slopes[level] = slope_carry;
  }
}

CSX_INLINE void
csx_basis_evaluate (const double *knots, guint degree, gsize span, double t, double *values,
                    double *slopes)
{
  if (degree == 1)
    csx_basis_evaluate_degree (knots, 1, span, t, values, slopes);
  else if (degree == 2)
    csx_basis_evaluate_degree (knots, 2, span, t, values, slopes);
  else if (degree == 3)
    csx_basis_evaluate_degree (knots, 3, span, t, values, slopes);
  else
    csx_basis_evaluate_degree (knots, degree, span, t, values, slopes);
}

/* The sum of factors[i] × the weighted point at first + i × stride, for i up to @degree. */
CSX_INLINE CsxVec4
csx_basis_blend (const double *factors, guint degree, const CsxVec3 *points, const double *weights,
                 gsize first, gsize stride)
{
  CsxVec4 sum = csx_vec4_load (points, weights, first) * factors[0];
  CSX_UNROLL for (guint i = 1; i <= degree; i++) sum +=
      csx_vec4_load (points, weights, first + i * stride) * factors[i];
  return sum;
}
