#include "math/basis.h"

#include "base/invalid.h"

gboolean
csx_basis_init (CsxBasis *self, guint degree, gsize count, const double *knots, gsize n_knots,
                CsxInterval wanted, GError **error)
{
  if (degree < 1 || degree > CSX_MAX_DEGREE)
    return csx_invalid (error, "the degree is %u, but must be from 1 to %d", degree,
                        CSX_MAX_DEGREE);
  if (count <= degree)
    return csx_invalid (error, "degree %u needs more than %zu control points", degree, count);
  if (n_knots != count + degree + 1)
    return csx_invalid (error, "%zu control points of degree %u need %zu knots, not %zu", count,
                        degree, count + degree + 1, n_knots);
  for (gsize i = 1; i < n_knots; i++)
    if (!(knots[i - 1] <= knots[i]))
      return csx_invalid (error, "knot %zu is less than the one before it", i + 1);

  CsxInterval domain = { knots[degree], knots[count] };
  if (wanted.min < wanted.max)
    domain = csx_interval (MAX (domain.min, wanted.min), MIN (domain.max, wanted.max));
  if (!(domain.min < domain.max) || !isfinite (knots[n_knots - 1] - knots[0]))
    return csx_invalid (error, "the knots leave no range for the parameter");

  *self = (CsxBasis){ knots, count, degree, degree, count - 1, domain };
  while (knots[self->first_span] == knots[self->first_span + 1])
    self->first_span++;
  while (knots[self->last_span] == knots[self->last_span + 1])
    self->last_span--;
  return TRUE;
}

void
csx_basis_fill_uniform (guint degree, gsize count, double *knots)
{
  for (gsize i = 0; i <= count + degree; i++)
    knots[i] = (double) (CLAMP (i, degree, count) - degree);
}

void
csx_basis_get_joints (const CsxBasis *self, GArray *joints)
{
  for (gsize i = self->first_span + 1; i <= self->last_span;) {
    CsxJoint joint = { self->knots[i], self->degree };
    for (; self->knots[i] == joint.t; i++)
      joint.continuity -= joint.continuity > 0;
    if (self->domain.min < joint.t && joint.t < self->domain.max)
      g_array_append_val (joints, joint);
  }
}

/* Derivative k comes from the functions of degree - k, by k rounds of differences. */
void
csx_basis_derivatives (const CsxBasis *self, gsize span, double t, guint order, double *result)
{
  const guint degree = self->degree;
  memset (result, 0, (gsize) (order + 1) * (degree + 1) * sizeof *result);
  for (guint k = 0; k <= MIN (order, degree); k++) {
    double *row = result + (gsize) k * (degree + 1);
    csx_basis_evaluate (self->knots, degree - k, span, t, row, NULL);
    for (guint level = degree - k + 1; level <= degree; level++) {
      double carry = 0;
      for (guint i = 0; i < level; i++) {
        const double width = self->knots[span + 1 + i] - self->knots[span + 1 + i - level];
        const double slope = level / width * row[i];
        row[i] = carry - slope;
        carry = slope;
      }
      row[level] = carry;
    }
  }
}
