#pragma once

#include <csx/param-curve.h>

G_BEGIN_DECLS

#define CSX_TYPE_PARAM_REGION (csx_param_region_get_type ())
CSX_API
G_DECLARE_DERIVABLE_TYPE (CsxParamRegion, csx_param_region, CSX, PARAM_REGION, CsxGeometry)

/**
 * CsxParamRegionClass:
 * @parent_class: the parent class
 * @get_borders: required: a new array of closed curves in the plane z = 0, each with the region
 *   on its left, so that outer borders run anticlockwise and holes clockwise
 * @contains: whether a point lies in the region or on its border
 * @get_bounds: the rectangle around the region
 *
 * A kind of region supplies its borders, and may do better than the defaults for the rest.
 */
struct _CsxParamRegionClass {
  CsxGeometryClass parent_class;

  GPtrArray *(*get_borders) (CsxParamRegion *self);
  gboolean (*contains) (CsxParamRegion *self, double u, double v);
  void (*get_bounds) (CsxParamRegion *self, CsxRect *bounds);

  /*< private >*/
  gpointer padding[8];
};

CSX_API GPtrArray *csx_param_region_get_borders (CsxParamRegion *self);
CSX_API gboolean csx_param_region_contains (CsxParamRegion *self, double u, double v);
CSX_API void csx_param_region_get_bounds (CsxParamRegion *self, CsxRect *bounds);

G_END_DECLS
