#pragma once

#include "curves/curve-wrapper.h"
#include "surfaces/surface-private.h"
#include <csx/surface-curve.h>

struct _CsxSurfaceCurve {
  CsxCurveWrapper wrapper; /* its source is the curve in (u, v) */
  CsxParamSurface *surface;
  CsxCache joints; /* a GArray */
};

/* The jet in t of the surface's derivative, taken @i times along u and @j times along v. */
void csx_surface_curve_partial_jet (CsxSurfaceCurve *self, guint i, guint j, double t, guint order,
                                    CsxVec3 *result);
