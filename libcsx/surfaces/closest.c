#include "surfaces/projector.h"
#include "surfaces/surface-private.h"
#include <csx/surface-curve.h>

#define N_STARTS 8

static void
keep_nearer (CsxFoot *best, CsxFoot other)
{
  if (other.distance < best->distance)
    *best = other;
}

/* Moves a foot by whole periods toward the region, and says whether it then lies in it. */
static gboolean
settle (const CsxChart *chart, CsxParamRegion *region, const CsxRect *bounds, CsxFoot *foot)
{
  foot->uv = csx_chart_unwrap (chart, foot->uv, csx_rect_centre (bounds));
  return csx_param_region_contains (region, foot->uv.x, foot->uv.y);
}

static void
search_borders (CsxParamSurface *surface, CsxParamRegion *region, CsxVec3 point, CsxFoot *best)
{
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (region);
  for (guint i = 0; i < borders->len; i++) {
    g_autoptr (CsxParamCurve) border = csx_surface_curve_new (surface, borders->pdata[i]);
    const double t = csx_param_curve_find_closest (border, &point);
    const CsxVec3 uv = csx_curve_point (borders->pdata[i], t);
    keep_nearer (
        best, (CsxFoot){ { uv.x, uv.y }, csx_vec3_distance (point, csx_curve_point (border, t)) });
  }
}

static void
search_inside (const CsxChart *chart, CsxParamRegion *region, const CsxRect *bounds, CsxVec3 point,
               CsxFoot *best)
{
  for (guint j = 0; j < N_STARTS; j++)
    for (guint i = 0; i < N_STARTS; i++) {
      const CsxVec2 start = csx_rect_lerp (bounds, (i + 0.5) / N_STARTS, (j + 0.5) / N_STARTS);
      if (!csx_param_region_contains (region, start.x, start.y))
        continue;
      CsxFoot foot = csx_chart_descend (chart, point, start);
      if (settle (chart, region, bounds, &foot))
        keep_nearer (best, foot);
    }
}

/**
 * csx_param_surface_find_closest:
 * @self: a surface
 * @region: (nullable): the part to search, or %NULL for the surface's own region
 * @point: a point
 * @uv: (out caller-allocates): the parameters of that point
 *
 * Finds the point of the surface that is nearest to a given one.
 *
 * Returns: its distance from @point
 */
double
csx_param_surface_find_closest (CsxParamSurface *self, CsxParamRegion *region, const CsxVec3 *point,
                                CsxVec2 *uv)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && (!region || CSX_IS_PARAM_REGION (region)),
                        0);
  g_return_val_if_fail (point != NULL && uv != NULL, 0);

  g_autoptr (CsxParamRegion) part =
      region ? g_object_ref (region) : csx_param_surface_get_region (self);
  g_auto (CsxChart) chart;
  csx_chart_init (&chart, self, 0);
  g_auto (CsxProjector) projector = { .chart = &chart };
  CsxRect bounds;
  csx_param_region_get_bounds (part, &bounds);

  CsxFoot best = csx_projector_search (&projector, *point);
  if (!settle (&chart, part, &bounds, &best)) {
    best.distance = INFINITY;
    search_borders (self, part, *point, &best);
    search_inside (&chart, part, &bounds, *point, &best);
  }
  *uv = best.uv;
  return best.distance;
}
