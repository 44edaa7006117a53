#pragma once

#include <csx/nurbs-surface.h>

/* The NURBS surface with the same parameters as n_u × n_v bicubic patches. Patch (i, j) is the sum
 * of terms[16 (j n_u + i) + 4 b + a] (u - breaks_u[i])^a (v - breaks_v[j])^b. */
CsxParamSurface *csx_nurbs_surface_new_from_powers (const double *breaks_u, gsize n_u,
                                                    const double *breaks_v, gsize n_v,
                                                    const CsxVec3 *terms, GError **error);
