#pragma once

#include <csx/param-curve.h>

/* The members of a composite curve need not join, and a line across a gap is not part of it. */

/* The unbroken curves that @curve consists of; its members are moved and turned where that joins
 * them. NULL if it is unbroken as it stands. */
GPtrArray *csx_curve_find_chains (CsxParamCurve *curve);
