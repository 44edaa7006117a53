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

CSX_API CsxNurbsCurve *csx_nurbs_curve_insert_knot (CsxNurbsCurve *self, double t);
CSX_API CsxNurbsCurve *csx_nurbs_curve_elevate (CsxNurbsCurve *self);
CSX_API void csx_nurbs_curve_split (CsxNurbsCurve *self, double t, CsxNurbsCurve **before,
                                    CsxNurbsCurve **after);

/**
 * CsxFidelity:
 * @CSX_FIDELITY_EXACT: the same point at each parameter, but for rounding
 * @CSX_FIDELITY_SAME_SHAPE: exactly the same shape over the same domain, with the parameter spread
 *   differently. Trim curves do not carry over to such a surface
 * @CSX_FIDELITY_WITHIN_TOLERANCE: an approximation that keeps the tolerance
 * @CSX_FIDELITY_BEYOND_TOLERANCE: the best that was reached before a limit on its size
 *
 * How well a NURBS stands for the geometry that it was converted from, from best to worst.
 */
typedef enum {
  CSX_FIDELITY_EXACT,
  CSX_FIDELITY_SAME_SHAPE,
  CSX_FIDELITY_WITHIN_TOLERANCE,
  CSX_FIDELITY_BEYOND_TOLERANCE,
} CsxFidelity;

CSX_API CsxNurbsCurve *csx_param_curve_to_nurbs (CsxParamCurve *self, double tolerance,
                                                 gboolean keep_parameter, CsxFidelity *fidelity);

G_END_DECLS
