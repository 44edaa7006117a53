#pragma once

#include <csx/param-surface.h>
#include <csx/point-set.h>
#include <csx/report.h>
#include <gio/gio.h>

G_BEGIN_DECLS

#define CSX_TYPE_INTERPOLANT_OPTIONS (csx_interpolant_options_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxInterpolantOptions, csx_interpolant_options, CSX, INTERPOLANT_OPTIONS,
                      GObject)

CSX_API CsxInterpolantOptions *csx_interpolant_options_new (void);
CSX_API void csx_interpolant_options_set_order (CsxInterpolantOptions *self, guint order);
CSX_API guint csx_interpolant_options_get_order (CsxInterpolantOptions *self);
CSX_API void csx_interpolant_options_set_tension (CsxInterpolantOptions *self, double tension);
CSX_API double csx_interpolant_options_get_tension (CsxInterpolantOptions *self);
CSX_API void csx_interpolant_options_set_boundary (CsxInterpolantOptions *self,
                                                   CsxPointSet *polygon);
CSX_API CsxPointSet *csx_interpolant_options_get_boundary (CsxInterpolantOptions *self);

#define CSX_TYPE_INTERPOLANT (csx_interpolant_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxInterpolant, csx_interpolant, CSX, INTERPOLANT, CsxParamSurface)

/* (u, v, height); its region is a CsxTriangulatedRegion. */
CSX_API CsxParamSurface *csx_interpolant_new (CsxPointSet *points, CsxInterpolantOptions *options,
                                              CsxReport *report, GCancellable *cancellable,
                                              GError **error);

/* The curve network as line segments: two points each, and n_segments for each curve. */
CSX_API CsxVec3 *csx_interpolant_get_network (CsxInterpolant *self, guint n_segments,
                                              gsize *n_points);

G_END_DECLS
