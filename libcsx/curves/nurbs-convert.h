#pragma once

#include "curves/conic.h"
#include "curves/nurbs-curve-private.h"

/* Each of these returns a new CsxNurbsCurve with clamped ends, or NULL if numbers overflow. */

/* A stretch of any curve, with @range as its domain. */
CsxParamCurve *csx_curve_convert (CsxParamCurve *curve, CsxInterval range, CsxConversion *job);

/* The `curve_to_nurbs` of NURBS. NULL if @range reaches beyond the knots. */
CsxParamCurve *csx_nurbs_cut (CsxParamCurve *nurbs, CsxInterval range, CsxConversion *job);

/* Consumes a clamped curve, or NULL, and gives it another domain. */
CsxParamCurve *csx_nurbs_reparametrize (CsxParamCurve *nurbs, CsxInterval domain,
                                        gboolean reversed);

/* Clamped curves whose domains follow each other, as one. Gaps within the tolerance are closed.
 * NULL if a part is. */
CsxParamCurve *csx_nurbs_join (const GPtrArray *parts, CsxConversion *job);

/* An array for csx_nurbs_join(). */
GPtrArray *csx_nurbs_parts_new (void);

/* The arc over @angles of (cos t, sin t), (sec t, tan t), or with @by_area (cosh t, sinh t), placed
 * by a map. Its parameter agrees with t only at the knots. */
CsxParamCurve *csx_nurbs_arc (CsxConicShape shape, gboolean by_area, const CsxTransform *placement,
                              CsxInterval angles);

static inline double
csx_nurbs_weight (const CsxNurbsCurve *self, gsize index)
{
  return self->weights.items ? self->weights.items[index] : 1;
}

/* A millionth of the size, if the caller gave no tolerance. */
#define CSX_DEFAULT_FIT_SHARE 1e-6
