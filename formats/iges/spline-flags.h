#pragma once

#include "math/plane.h"

#include <csx/nurbs-curve.h>
#include <csx/nurbs-surface.h>

/* What the flags of a 126 and a 128 say of a spline. Each holds up to rounding. */

gboolean csx_iges_is_curve_closed (CsxNurbsCurve *curve);

/* Whether it lies in a plane; if so, sets the unit @normal of one such. */
gboolean csx_iges_is_curve_planar (CsxNurbsCurve *curve, CsxVec3 *normal);

/* Whether the two borders at the ends of the parameter @axis coincide. */
gboolean csx_iges_is_surface_closed (CsxNurbsSurface *surface, CsxAxis axis);
