#pragma once

#include <csx/nurbs-curve.h>

/* The NURBS curve with the same parameter as a piecewise polynomial. On segment i it is the sum of
 * terms[i (degree + 1) + k] (t - breaks[i])^k. There are n_segments + 1 rising breaks. */
CsxParamCurve *csx_nurbs_curve_new_from_powers (guint degree, const double *breaks,
                                                gsize n_segments, const CsxVec3 *terms,
                                                GError **error);

/* In place, from the terms of a polynomial over [0, width] to its Bézier points. */
void csx_powers_to_bezier (CsxVec3 *terms, gsize stride, guint degree, double width);

/* The knots of Bézier segments that share their ends: degree × n_segments + degree + 2. */
double *csx_knots_from_breaks (guint degree, const double *breaks, gsize n_segments);
