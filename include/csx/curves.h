#pragma once

#include <csx/param-curve.h>

G_BEGIN_DECLS

/* t in [0, 1]. The ends may coincide. */
CSX_API CsxParamCurve *csx_line_new (const CsxVec3 *start, const CsxVec3 *end);

/* Each lies in the xy plane of its frame, which is any affine map, or NULL for the identity. */
CSX_API CsxParamCurve *csx_circle_new (const CsxTransform *frame, double radius,
                                       const CsxInterval *domain, GError **error);
CSX_API CsxParamCurve *csx_ellipse_new (const CsxTransform *frame, double a, double b,
                                        const CsxInterval *domain, GError **error);
/* (t, coefficient t²) */
CSX_API CsxParamCurve *csx_parabola_new (const CsxTransform *frame, double coefficient,
                                         const CsxInterval *domain, GError **error);
/* (a sec t, b tan t) */
CSX_API CsxParamCurve *csx_hyperbola_new (const CsxTransform *frame, double a, double b,
                                          const CsxInterval *domain, GError **error);

#define CSX_TYPE_COMPOSITE_CURVE (csx_composite_curve_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxCompositeCurve, csx_composite_curve, CSX, COMPOSITE_CURVE, CsxParamCurve)

/* t starts at 0, and each member adds the length of its domain. */
CSX_API CsxParamCurve *csx_composite_curve_new (CsxParamCurve *const *members, gsize n_members,
                                                GError **error);
CSX_API CsxParamCurve *const *csx_composite_curve_get_members (CsxCompositeCurve *self,
                                                               gsize *n_members);

CSX_API void csx_composite_curve_get_continuity (CsxCompositeCurve *self, gsize joint,
                                                 double precision, int *parametric, int *geometric);

CSX_API CsxParamCurve *csx_helix_new (const CsxTransform *frame, double radius, double pitch,
                                      const CsxInterval *domain, GError **error);
CSX_API CsxParamCurve *csx_cycloid_new (const CsxTransform *frame, double radius,
                                        const CsxInterval *domain, GError **error);
CSX_API CsxParamCurve *csx_cardioid_new (const CsxTransform *frame, double size,
                                         const CsxInterval *domain, GError **error);
CSX_API CsxParamCurve *csx_tractrix_new (const CsxTransform *frame, double size,
                                         const CsxInterval *domain, GError **error);
CSX_API CsxParamCurve *csx_lemniscate_new (const CsxTransform *frame, double size,
                                           const CsxInterval *domain, GError **error);

/**
 * CsxCurveFunc:
 * @t: a parameter
 * @point: (out caller-allocates): the point there
 * @user_data: what was given with the function
 *
 * Defines a curve. It may be called from several threads at once.
 */
typedef void (*CsxCurveFunc) (double t, CsxVec3 *point, gpointer user_data);

CSX_API CsxParamCurve *csx_callback_curve_new (const CsxInterval *domain, CsxCurveFunc func,
                                               gpointer user_data, GDestroyNotify destroy);

G_END_DECLS
