#pragma once

#include <csx/nurbs-curve.h>

/* The NURBS curve with the same parameter as a piecewise polynomial. On segment i it is the sum of
 * terms[i (degree + 1) + k] (t - breaks[i])^k. There are n_segments + 1 rising breaks. */
CsxParamCurve *csx_nurbs_curve_new_from_powers (guint degree, const double *breaks,
                                                gsize n_segments, const CsxVec3 *terms,
                                                GError **error);
