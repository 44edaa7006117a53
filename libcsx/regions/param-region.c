#include "geometry/geometry-private.h"
#include "math/plane.h"
#include "regions/region-private.h"
#include <csx/vertex-curve.h>

/* What is derived from the borders. */
typedef struct {
  CsxCache cache;
  gint checked; /* 1 + the count of all edits when it was last known to be fresh */
} Derived;

typedef struct {
  Derived index, bounds;
} CsxParamRegionPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CsxParamRegion, csx_param_region, CSX_TYPE_GEOMETRY)

/* Asking a thousand curves for their revisions would take longer than the question itself. */
static gconstpointer
get_derived (CsxParamRegion *self, Derived *derived, gpointer (*build) (gpointer region),
             GDestroyNotify destroy)
{
  const gint now = (gint) (csx_geometry_count_edits () + 1);

  if (g_atomic_int_get (&derived->checked) == now && csx_geometry_is_storable (self))
    return derived->cache.data;
  gconstpointer data = csx_cache_get (&derived->cache, self, build, destroy);
  g_atomic_int_set (&derived->checked, now);
  return data;
}

static gpointer
build_index (gpointer region)
{
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (region);
  return csx_border_index_new (borders);
}

static gboolean
default_contains (CsxParamRegion *self, double u, double v)
{
  CsxParamRegionPrivate *priv = csx_param_region_get_instance_private (self);
  return csx_border_index_contains (
      get_derived (self, &priv->index, build_index, (GDestroyNotify) csx_border_index_free),
      csx_vec2 (u, v));
}

static gpointer
build_bounds (gpointer region)
{
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (region);
  CsxRect bounds = csx_rect_empty ();
  for (guint i = 0; i < borders->len; i++) {
    CsxBox box;
    csx_param_curve_get_bounds (borders->pdata[i], &box);
    csx_rect_add (&bounds, csx_vec3_xy (box.min));
    csx_rect_add (&bounds, csx_vec3_xy (box.max));
  }
  return g_memdup2 (&bounds, sizeof bounds);
}

static void
default_get_bounds (CsxParamRegion *self, CsxRect *bounds)
{
  CsxParamRegionPrivate *priv = csx_param_region_get_instance_private (self);
  *bounds = *(const CsxRect *) get_derived (self, &priv->bounds, build_bounds, g_free);
}

static void
finalize (GObject *object)
{
  CsxParamRegionPrivate *priv = csx_param_region_get_instance_private (CSX_PARAM_REGION (object));

  g_clear_pointer (&priv->index.cache.data, csx_border_index_free);
  g_free (priv->bounds.cache.data);
  G_OBJECT_CLASS (csx_param_region_parent_class)->finalize (object);
}

static void
csx_param_region_class_init (CsxParamRegionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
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
 * Returns: (transfer full) (element-type CsxParamCurve): closed curves in the plane z = 0,
 * each with the region on its left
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
 * The answer is exact, however near the border the point lies. The first call prepares for many.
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
