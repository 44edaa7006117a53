#include "surfaces/power-surface.h"

#include "curves/power-curve.h"

#include <string.h>

CsxParamSurface *
csx_nurbs_surface_new_from_powers (const double *breaks_u, gsize n_u, const double *breaks_v,
                                   gsize n_v, const CsxVec3 *terms, GError **error)
{
  const gsize columns = 3 * n_u + 1, rows = 3 * n_v + 1;
  g_autofree CsxVec3 *points = g_new0 (CsxVec3, columns * rows);
  g_autofree double *knots_u = csx_knots_from_breaks (3, breaks_u, n_u);
  g_autofree double *knots_v = csx_knots_from_breaks (3, breaks_v, n_v);
  for (gsize j = 0; j < n_v; j++)
    for (gsize i = 0; i < n_u; i++) {
      CsxVec3 *patch = points + 3 * j * columns + 3 * i;
      for (gsize row = 0; row < 4; row++) {
        memcpy (patch + row * columns, terms + 16 * (j * n_u + i) + 4 * row, 4 * sizeof *terms);
        csx_powers_to_bezier (patch + row * columns, 1, 3, breaks_u[i + 1] - breaks_u[i]);
      }
      for (gsize column = 0; column < 4; column++)
        csx_powers_to_bezier (patch + column, columns, 3, breaks_v[j + 1] - breaks_v[j]);
    }
  return csx_nurbs_surface_new (3, 3, points, columns, rows, NULL, knots_u, knots_v, NULL, error);
}
