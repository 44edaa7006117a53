#pragma once

#include <csx/mesh.h>
#include <csx/param-surface.h>

G_BEGIN_DECLS

CSX_API CsxParamCurve *csx_curve_local_get_osculating_circle (const CsxCurveLocal *self);
CSX_API CsxParamSurface *csx_curve_local_get_torsion_cylinder (const CsxCurveLocal *self,
                                                               double arc, double height);
CSX_API CsxVec3 *csx_param_curve_get_comb (CsxParamCurve *self, guint n_teeth, double scale,
                                           gsize *n_points);

CSX_API CsxParamCurve *csx_surface_local_get_section_circle (const CsxSurfaceLocal *self,
                                                             const CsxVec3 *direction);
CSX_API GPtrArray *csx_surface_local_get_indicatrix (const CsxSurfaceLocal *self, double scale,
                                                     double reach);
CSX_API CsxParamCurve *csx_surface_local_get_metric_ellipse (const CsxSurfaceLocal *self,
                                                             double radius);

/**
 * CsxQuantity:
 * @CSX_QUANTITY_GAUSSIAN: the Gaussian curvature
 * @CSX_QUANTITY_MEAN: the mean curvature
 * @CSX_QUANTITY_K_MIN: the least normal curvature
 * @CSX_QUANTITY_K_MAX: the greatest
 * @CSX_QUANTITY_E: E of the first fundamental form
 * @CSX_QUANTITY_F: its F
 * @CSX_QUANTITY_G: its G
 * @CSX_QUANTITY_STRETCH: |Su × Sv|, the area in space per area in (u, v)
 * @CSX_QUANTITY_L: L of the second fundamental form
 * @CSX_QUANTITY_M: its M
 * @CSX_QUANTITY_N: its N
 *
 * A number that varies over a surface.
 */
typedef enum {
  CSX_QUANTITY_GAUSSIAN,
  CSX_QUANTITY_MEAN,
  CSX_QUANTITY_K_MIN,
  CSX_QUANTITY_K_MAX,
  CSX_QUANTITY_E,
  CSX_QUANTITY_F,
  CSX_QUANTITY_G,
  CSX_QUANTITY_STRETCH,
  CSX_QUANTITY_L,
  CSX_QUANTITY_M,
  CSX_QUANTITY_N,
} CsxQuantity;

/**
 * CsxFieldSample:
 * @value: the quantity, or 0 if it is undefined
 * @defined: whether it is defined
 *
 * A quantity at one corner of a mesh.
 */
typedef struct {
  double value;
  gboolean defined;
} CsxFieldSample;

CSX_API void csx_surface_local_flip (CsxSurfaceLocal *self);
CSX_API gboolean csx_surface_local_get_quantity (const CsxSurfaceLocal *self, CsxQuantity quantity,
                                                 double *value);
CSX_API CsxFieldSample *csx_mesh_compute_field (CsxMesh *self, CsxQuantity quantity,
                                                gsize *n_corners);

CSX_API GPtrArray *csx_param_surface_trace_curvature_lines (CsxParamSurface *self,
                                                            CsxParamRegion *region,
                                                            CsxQuantity family, double spacing);
CSX_API GPtrArray *csx_param_surface_trace_isolines (CsxParamSurface *self, CsxParamRegion *region,
                                                     CsxAxis axis, guint count);
CSX_API CsxVec2 *csx_param_surface_spread_points (CsxParamSurface *self, CsxParamRegion *region,
                                                  double spacing, gsize *n_points);

G_END_DECLS
