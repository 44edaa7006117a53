#include "regions/region-private.h"

struct _CsxRectRegion {
  CsxParamRegion parent_instance;
  CsxRect rect;
};

CSX_DEFINE_KIND_TYPE (CsxRectRegion, csx_rect_region, CSX_TYPE_PARAM_REGION)

static GPtrArray *
get_borders (CsxParamRegion *region)
{
  const CsxInterval u = CSX_RECT_REGION (region)->rect.u, v = CSX_RECT_REGION (region)->rect.v;
  const CsxVec2 corners[] = {
    { u.min, v.min }, { u.max, v.min }, { u.max, v.max }, { u.min, v.max }
  };
  GPtrArray *borders = g_ptr_array_new_with_free_func (g_object_unref);
  csx_borders_add_polygon (borders, corners, G_N_ELEMENTS (corners));
  return borders;
}

static gboolean
contains (CsxParamRegion *region, double u, double v)
{
  const CsxRect *rect = &CSX_RECT_REGION (region)->rect;
  return rect->u.min <= u && u <= rect->u.max && rect->v.min <= v && v <= rect->v.max;
}

static void
get_bounds (CsxParamRegion *region, CsxRect *bounds)
{
  *bounds = CSX_RECT_REGION (region)->rect;
}

static void
csx_rect_region_class_init (CsxRectRegionClass *klass)
{
  CsxParamRegionClass *region_class = CSX_PARAM_REGION_CLASS (klass);
  region_class->get_borders = get_borders;
  region_class->contains = contains;
  region_class->get_bounds = get_bounds;
}

const CsxKind csx_rect_region_kind = {
  .name = "rectangle-region",
  .summary = "A rectangle in (u, v)",
  .get_type = csx_rect_region_get_type,
  .fields =
      CSX_FIELDS (CSX_FIELD ("bounds", RECT, 0, CsxRectRegion, rect, "The ranges of u and v")),
};

/**
 * csx_rect_region_new:
 * @rect: finite and not empty
 * @error: where to report invalid data
 *
 * Makes a rectangular region.
 *
 * Returns: (transfer full): the region, or %NULL with @error set
 */
CsxParamRegion *
csx_rect_region_new (const CsxRect *rect, GError **error)
{
  g_return_val_if_fail (rect != NULL, NULL);

  CsxRectRegion *self = csx_kind_begin (&csx_rect_region_kind);
  self->rect = *rect;
  return csx_kind_finish (self, error);
}
