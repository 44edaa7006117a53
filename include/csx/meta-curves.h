#pragma once

#include <csx/param-curve.h>

G_BEGIN_DECLS

#define CSX_TYPE_CURVE_PIECE (csx_curve_piece_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxCurvePiece, csx_curve_piece, CSX, CURVE_PIECE, CsxParamCurve)

/* Runs along @source from @from to @to, backwards if @from is the greater. Its own parameter
 * covers @domain, or for NULL the same numbers in rising order. */
CSX_API CsxParamCurve *csx_curve_piece_new (CsxParamCurve *source, double from, double to,
                                            const CsxInterval *domain, GError **error);
CSX_API CsxParamCurve *csx_curve_piece_get_source (CsxCurvePiece *self, double *from, double *to);
CSX_API CsxParamCurve *csx_param_curve_reverse (CsxParamCurve *self);

/* t in [0, 1] is the share of the length of @source. */
CSX_API CsxParamCurve *csx_arc_length_curve_new (CsxParamCurve *source);

/* source + distance (normal × unit tangent) */
CSX_API CsxParamCurve *csx_offset_curve_new (CsxParamCurve *source, const CsxVec3 *normal,
                                             double distance, GError **error);
/* The distance is the x of @law at t, or at the arc length from the start of @source. */
CSX_API CsxParamCurve *csx_offset_curve_new_varying (CsxParamCurve *source, const CsxVec3 *normal,
                                                     CsxParamCurve *law, gboolean by_length,
                                                     GError **error);

CSX_API CsxParamCurve *csx_hodograph_new (CsxParamCurve *source);
CSX_API CsxParamCurve *csx_curvature_plot_new (CsxParamCurve *source);
CSX_API CsxParamCurve *csx_torsion_plot_new (CsxParamCurve *source);

G_END_DECLS
