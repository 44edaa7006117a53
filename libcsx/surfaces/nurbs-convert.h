#pragma once

#include "curves/nurbs-convert.h"
#include "surfaces/surface-private.h"

/* Each of these returns a new CsxNurbsSurface, or NULL. */

CsxParamSurface *csx_surface_convert (CsxParamSurface *surface, CsxConversion *job);

/* Makes a control point from one of each of two curves. */
typedef CsxVec3 (*CsxCombineFunc) (CsxVec3 along_u, CsxVec3 along_v, gconstpointer data);

/* Exact if @combine is affine in each argument. Consumes the two NURBS curves, which may be NULL.
 */
CsxParamSurface *csx_nurbs_combine (CsxParamCurve *along_u, CsxParamCurve *along_v,
                                    CsxCombineFunc combine, gconstpointer data);
