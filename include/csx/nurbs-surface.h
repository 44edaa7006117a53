#pragma once

#include <csx/nurbs-curve.h>
#include <csx/vertex-surface.h>

G_BEGIN_DECLS

#define CSX_TYPE_NURBS_SURFACE (csx_nurbs_surface_get_type ())
CSX_API
G_DECLARE_FINAL_TYPE (CsxNurbsSurface, csx_nurbs_surface, CSX, NURBS_SURFACE, CsxVertexSurface)

/* n_u × n_v points, u running fastest. The weights, knots and domain may each be NULL. */
CSX_API CsxParamSurface *csx_nurbs_surface_new (guint degree_u, guint degree_v,
                                                const CsxVec3 *points, gsize n_u, gsize n_v,
                                                const double *weights, const double *knots_u,
                                                const double *knots_v, const CsxRect *domain,
                                                GError **error);
CSX_API CsxParamSurface *csx_bezier_surface_new (const CsxVec3 *points, gsize n_u, gsize n_v,
                                                 const double *weights, GError **error);
CSX_API gsize csx_nurbs_surface_get_count (CsxNurbsSurface *self, CsxAxis axis);
CSX_API const double *csx_nurbs_surface_get_knots (CsxNurbsSurface *self, CsxAxis axis,
                                                   gsize *n_knots);
CSX_API const double *csx_nurbs_surface_get_weights (CsxNurbsSurface *self, gsize *n_weights);

CSX_API CsxNurbsSurface *csx_param_surface_to_nurbs (CsxParamSurface *self, double tolerance,
                                                     gboolean keep_parameter,
                                                     CsxFidelity *fidelity);

G_END_DECLS
