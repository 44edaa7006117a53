#include "overlays/overlay.h"

#define SEGMENTS 400000 /* in all, roughly */
#define MOST_STEPS 16   /* along one curve */
#define CURVES_PER_SITE 3

static gboolean
suits (const ViewItem *item)
{
  return CSX_IS_INTERPOLANT (csx_face_get_surface (CSX_FACE (item->node)));
}

static void
draw (const ViewCanvas *canvas)
{
  static const ViewPen pen = { VIEW_BLUE, .width = 1.4f }, site = { VIEW_VERMILION, .width = 6 };
  CsxParamSurface *surface = csx_face_get_surface (CSX_FACE (canvas->item->node));
  const CsxTransform *transform = &canvas->item->transform;
  gsize n_sites, count;
  g_autoptr (CsxParamRegion) region = csx_param_surface_get_region (surface);
  const CsxVec2 *sites =
      csx_triangulated_region_get_vertices (CSX_TRIANGULATED_REGION (region), &n_sites);
  g_autofree CsxVec3 *ends = csx_interpolant_get_network (
      CSX_INTERPOLANT (surface),
      (guint) CLAMP (SEGMENTS / (CURVES_PER_SITE * n_sites), 1, MOST_STEPS), &count);

  for (gsize i = 0; i < count; i += 2)
    view_drawing_add_line (canvas->drawing, &pen, csx_transform_point (transform, ends[i]),
                           csx_transform_point (transform, ends[i + 1]));
  for (gsize i = 0; i < n_sites; i++) {
    CsxVec3 point;
    csx_param_surface_evaluate (canvas->surface, sites[i].x, sites[i].y, &point);
    view_drawing_add_point (canvas->drawing, &site, point);
  }
}

const ViewOverlay view_network = {
  .name = "network",
  .label = "Curve network",
  .tooltip = "The data points of an interpolated surface, and the curves that join them",
  .kinds = VIEW_FACE,
  .suits = suits,
  .draw = draw,
  .keys = { { "Network curve", VIEW_BLUE }, { "Data point", VIEW_VERMILION } },
};
