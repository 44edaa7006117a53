#include "curves/power-curve.h"

#include "math/basis.h"
#include "math/jet.h"

void
csx_powers_to_bezier (CsxVec3 *terms, gsize stride, guint degree, double width)
{
  for (guint k = 1; k <= degree; k++)
    terms[k * stride] =
        csx_vec3_scale (terms[k * stride], pow (width, k) / csx_binomial (degree, k));
  for (guint level = 1; level <= degree; level++)
    for (guint k = degree; k >= level; k--)
      terms[k * stride] = csx_vec3_add (terms[k * stride], terms[(k - 1) * stride]);
}

double *
csx_knots_from_breaks (guint degree, const double *breaks, gsize n_segments)
{
  const gsize count = degree * n_segments + degree + 2;
  double *knots = g_new (double, count);
  for (gsize i = 0; i < count; i++)
    knots[i] = breaks[MIN ((MAX (i, 1) - 1) / degree, n_segments)];
  return knots;
}

CsxParamCurve *
csx_nurbs_curve_new_from_powers (guint degree, const double *breaks, gsize n_segments,
                                 const CsxVec3 *terms, GError **error)
{
  g_return_val_if_fail (degree >= 1 && degree <= CSX_MAX_DEGREE, NULL);

  const gsize count = degree * n_segments + 1;
  g_autofree CsxVec3 *points = g_new0 (CsxVec3, count);
  g_autofree double *knots = csx_knots_from_breaks (degree, breaks, n_segments);
  for (gsize i = 0; i < n_segments; i++) {
    memcpy (points + i * degree, terms + i * (degree + 1), (degree + 1) * sizeof *terms);
    csx_powers_to_bezier (points + i * degree, 1, degree, breaks[i + 1] - breaks[i]);
  }
  return csx_nurbs_curve_new (degree, points, count, NULL, knots, NULL, error);
}
