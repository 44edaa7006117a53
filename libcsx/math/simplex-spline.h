#pragma once

#include <csx/vec.h>

#define CSX_MAX_SIMPLEX_DEGREE 5

/* The jet at @point of the simplex spline with these degree + 3 knots, on the polynomial piece that
 * holds @inside. That must lie on no line through two knots. Returns FALSE if the jet is all zero,
 * and then leaves @result undefined. */
gboolean csx_simplex_spline (const CsxVec2 *knots, guint degree, CsxVec2 point, CsxVec2 inside,
                             guint order, double *result);
