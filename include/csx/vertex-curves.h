#pragma once

#include <csx/vertex-curve.h>

G_BEGIN_DECLS

/* Each of these is a CsxVertexCurve. */

CSX_API CsxParamCurve *csx_lagrange_curve_new (const CsxVec3 *points, gsize n_points,
                                               const double *knots, GError **error);
CSX_API CsxParamCurve *csx_hermite_curve_new (const CsxVec3 *points, gsize n_points,
                                              const CsxVec3 *tangents, const double *knots,
                                              GError **error);
CSX_API CsxParamCurve *csx_catmull_rom_new (const CsxVec3 *points, gsize n_points,
                                            const double *knots, GError **error);
CSX_API CsxParamCurve *csx_cardinal_spline_new (const CsxVec3 *points, gsize n_points,
                                                double tension, GError **error);
CSX_API CsxParamCurve *csx_kochanek_bartels_new (const CsxVec3 *points, gsize n_points,
                                                 double tension, double continuity, double bias,
                                                 GError **error);
CSX_API CsxParamCurve *csx_uniform_bspline_new (const CsxVec3 *points, gsize n_points,
                                                GError **error);
CSX_API CsxParamCurve *csx_beta_spline_new (const CsxVec3 *points, gsize n_points, double bias,
                                            double tension, GError **error);

G_END_DECLS
