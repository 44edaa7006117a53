#include "math/plane.h"
#include "regions/region-private.h"
#include <csx/vertex-curve.h>

G_DEFINE_ABSTRACT_TYPE (CsxParamRegion, csx_param_region, CSX_TYPE_GEOMETRY)

static gboolean
default_contains (CsxParamRegion *self, double u, double v)
{
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (self);
  return csx_borders_contain ((CsxParamCurve **) borders->pdata, borders->len, csx_vec2 (u, v));
}

static void
default_get_bounds (CsxParamRegion *self, CsxRect *bounds)
{
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (self);
  *bounds = csx_rect_empty ();
  for (guint i = 0; i < borders->len; i++) {
    CsxBox box;
    csx_param_curve_get_bounds (borders->pdata[i], &box);
    csx_rect_add (bounds, csx_vec3_xy (box.min));
    csx_rect_add (bounds, csx_vec3_xy (box.max));
  }
}

static void
csx_param_region_class_init (CsxParamRegionClass *klass)
{
  klass->contains = default_contains;
  klass->get_bounds = default_get_bounds;
}

static void
csx_param_region_init (CsxParamRegion *self)
{
}

void
csx_borders_add_polygon (GPtrArray *borders, const CsxVec2 *corners, gsize count)
{
  g_autofree CsxVec3 *points = g_new (CsxVec3, count + 1);
  for (gsize i = 0; i <= count; i++)
    points[i] = csx_vec2_lift (corners[i % count]);
  g_ptr_array_add (borders, csx_polyline_new (points, count + 1, NULL));
}

/**
 * csx_param_region_get_borders:
 * @self: a region
 *
 * Returns: (transfer full) (element-type CsxParamCurve): closed curves in the plane z = 0, each
 *   with the region on its left
 */
GPtrArray *
csx_param_region_get_borders (CsxParamRegion *self)
{
  g_return_val_if_fail (CSX_IS_PARAM_REGION (self), NULL);

  return CSX_PARAM_REGION_GET_CLASS (self)->get_borders (self);
}

/**
 * csx_param_region_contains:
 * @self: a region
 * @u: the first parameter
 * @v: the second parameter
 *
 * Returns: whether the point lies in the region or on its border
 */
gboolean
csx_param_region_contains (CsxParamRegion *self, double u, double v)
{
  g_return_val_if_fail (CSX_IS_PARAM_REGION (self), FALSE);

  return CSX_PARAM_REGION_GET_CLASS (self)->contains (self, u, v);
}

/**
 * csx_param_region_get_bounds:
 * @self: a region
 * @bounds: (out caller-allocates): the rectangle
 *
 * Gives the least rectangle that holds the region.
 */
void
csx_param_region_get_bounds (CsxParamRegion *self, CsxRect *bounds)
{
  g_return_if_fail (CSX_IS_PARAM_REGION (self) && bounds != NULL);

  CSX_PARAM_REGION_GET_CLASS (self)->get_bounds (self, bounds);
}
