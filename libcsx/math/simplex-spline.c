/* Micchelli's recurrence: M(u | V) is the sum, over any three knots that span a triangle, of the
 * barycentric coordinate of u times M(u | V without that knot). */

#include "math/simplex-spline.h"

#include "math/jet.h"
#include "math/triangle-grid.h"

#include <string.h>

/* The three knots that span the largest triangle make the steadiest coordinates. Returns twice its
 * signed area. */
static double
choose_triangle (const CsxVec2 *knots, guint count, guint corners[3])
{
  double largest = 0;
  for (guint a = 0; a < count; a++)
    for (guint b = a + 1; b < count; b++)
      for (guint c = b + 1; c < count; c++) {
        const double area = csx_triangle_area2 (knots[a], knots[b], knots[c]);
        if (fabs (area) > fabs (largest)) {
          largest = area;
          corners[0] = a;
          corners[1] = b;
          corners[2] = c;
        }
      }
  return largest;
}

/* Whether the knots do not all lie to one side of @point. */
static gboolean
surround (const CsxVec2 *knots, guint count, CsxVec2 point)
{
  for (guint a = 0; a < count; a++) {
    gboolean any_right = FALSE;
    for (guint b = 0; b < count && !any_right; b++)
      any_right = csx_triangle_area2 (point, knots[a], knots[b]) < 0;
    if (!any_right)
      return FALSE;
  }
  return TRUE;
}

/* Adds the product of a jet and a linear function. */
static void
add_product (guint order, const double *jet, double value, CsxVec2 slope, double *sum)
{
  for (guint i = 0; i <= order; i++)
    for (guint j = 0; i + j <= order; j++)
      sum[csx_jet_index (i, j)] += value * jet[csx_jet_index (i, j)] +
                                   (i ? i * slope.x * jet[csx_jet_index (i - 1, j)] : 0) +
                                   (j ? j * slope.y * jet[csx_jet_index (i, j - 1)] : 0);
}

gboolean
csx_simplex_spline (const CsxVec2 *knots, guint degree, CsxVec2 point, CsxVec2 inside, guint order,
                    double *result)
{
  const CsxJetShape shape = { 2, order };
  const guint count = degree + 3;
  guint corners[3] = { 0, 1, 2 };
  const double area = surround (knots, count, inside) ? choose_triangle (knots, count, corners) : 0;
  if (area == 0)
    return FALSE;
  memset (result, 0, csx_jet_size (shape) * sizeof *result);
  if (degree == 0) {
    result[0] = 1 / fabs (area);
    return TRUE;
  }

  double *lower = csx_jet_newa (double, shape);
  for (guint k = 0; k < 3; k++) {
    CsxVec2 rest[CSX_MAX_SIMPLEX_DEGREE + 2];
    for (guint i = 0; i + 1 < count; i++)
      rest[i] = knots[i + (i >= corners[k])];
    const CsxVec2 b = knots[corners[(k + 1) % 3]], c = knots[corners[(k + 2) % 3]];
    if (csx_simplex_spline (rest, degree - 1, point, inside, order, lower))
      add_product (order, lower, csx_triangle_area2 (point, b, c) / area,
                   csx_vec2 ((b.y - c.y) / area, (c.x - b.x) / area), result);
  }
  return TRUE;
}
