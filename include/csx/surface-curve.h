#pragma once

#include <csx/param-surface.h>

G_BEGIN_DECLS

#define CSX_TYPE_SURFACE_CURVE (csx_surface_curve_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxSurfaceCurve, csx_surface_curve, CSX, SURFACE_CURVE, CsxParamCurve)

CSX_API CsxParamCurve *csx_surface_curve_new (CsxParamSurface *surface, CsxParamCurve *uv_curve);
CSX_API CsxParamSurface *csx_surface_curve_get_surface (CsxSurfaceCurve *self);
CSX_API CsxParamCurve *csx_surface_curve_get_uv_curve (CsxSurfaceCurve *self);

CSX_API CsxParamCurve *csx_param_surface_get_isocurve (CsxParamSurface *self, CsxAxis axis,
                                                       double value);

CSX_API CsxParamCurve *csx_surface_derivative_new (CsxSurfaceCurve *source, guint order_u,
                                                   guint order_v, guint n_samples, GError **error);

G_END_DECLS
