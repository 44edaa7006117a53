#pragma once

#include <csx/vertex-curve.h>

G_BEGIN_DECLS

/**
 * CSX_MAX_DEGREE:
 *
 * The highest degree of a spline.
 */
#define CSX_MAX_DEGREE 31

#define CSX_TYPE_NURBS_CURVE (csx_nurbs_curve_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxNurbsCurve, csx_nurbs_curve, CSX, NURBS_CURVE, CsxVertexCurve)

/* n_points + degree + 1 knots. The knots, the weights and the domain may each be NULL. */
CSX_API CsxParamCurve *csx_nurbs_curve_new (guint degree, const CsxVec3 *points, gsize n_points,
                                            const double *weights, const double *knots,
                                            const CsxInterval *domain, GError **error);
CSX_API CsxParamCurve *csx_bezier_curve_new (const CsxVec3 *points, gsize n_points,
                                             const double *weights, GError **error);
CSX_API const double *csx_nurbs_curve_get_weights (CsxNurbsCurve *self, gsize *n_weights);

G_END_DECLS
