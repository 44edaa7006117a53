#pragma once

#include <csx/mesh.h>
#include <csx/param-surface.h>

G_BEGIN_DECLS

/* For other languages: twins of the calls that fill their caller's arrays, or that take one item at
 * a time. Packed arrays are C arrays in a GBytes, which NumPy and its like can use in place. */

CSX_API CsxVec3 *csx_param_curve_list_derivatives (CsxParamCurve *self, double t, guint order,
                                                   gsize *count);
CSX_API CsxVec3 *csx_param_surface_list_derivatives (CsxParamSurface *self, double u, double v,
                                                     guint order, gsize *count);
CSX_API CsxJoint *csx_param_curve_list_joints (CsxParamCurve *self, gsize *count);
CSX_API CsxJoint *csx_param_surface_list_joints (CsxParamSurface *self, CsxAxis axis, gsize *count);
CSX_API GPtrArray *csx_param_region_list_borders (CsxParamRegion *self);
CSX_API GBytes *csx_param_curve_evaluate_packed (CsxParamCurve *self, GBytes *t);
CSX_API GBytes *csx_param_curve_measure_packed (CsxParamCurve *self, GBytes *t);
CSX_API GBytes *csx_param_surface_evaluate_packed (CsxParamSurface *self, GBytes *uv);
CSX_API GBytes *csx_param_surface_measure_packed (CsxParamSurface *self, GBytes *uv, gboolean flip);
CSX_API GBytes *csx_param_region_contains_packed (CsxParamRegion *self, GBytes *uv);
CSX_API CsxMesh *csx_mesh_new_packed (GBytes *positions, GBytes *indices, GError **error);

G_END_DECLS
