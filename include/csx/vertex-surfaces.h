#pragma once

#include <csx/regions.h>
#include <csx/vertex-surface.h>

G_BEGIN_DECLS

/* Each of these is a CsxVertexSurface. */

CSX_API CsxParamSurface *csx_lagrange_surface_new (const CsxVec3 *points, gsize n_u, gsize n_v,
                                                   const double *knots_u, const double *knots_v,
                                                   GError **error);
CSX_API CsxParamSurface *csx_hermite_surface_new (const CsxVec3 *points, gsize n_u, gsize n_v,
                                                  const CsxVec3 *du, const CsxVec3 *dv,
                                                  const CsxVec3 *twists, GError **error);
CSX_API CsxParamSurface *csx_bezier_triangle_new (const CsxVec3 *points, gsize n_points,
                                                  GError **error);
CSX_API CsxParamSurface *csx_dms_spline_new (CsxTriangulatedRegion *region, guint degree,
                                             const CsxVec3 *points, gsize n_points,
                                             const CsxVec2 *knots, GError **error);

G_END_DECLS
