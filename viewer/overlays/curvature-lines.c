#include "overlays/overlay.h"

#define LINE_SPACING 0.7 /* of that of glyphs */

static void
draw_family (const ViewCanvas *canvas, CsxParamRegion *region, CsxQuantity family,
             ViewColour colour)
{
  g_autoptr (GPtrArray) lines = csx_param_surface_trace_curvature_lines (
      canvas->surface, region, family, LINE_SPACING * canvas->spacing);
  view_drawing_add_curves (canvas->drawing, &(ViewPen){ colour, .width = 1.4f }, lines);
}

static void
draw (const ViewCanvas *canvas)
{
  CsxParamRegion *region = view_item_get_region (canvas->item);
  const gboolean flipped = view_item_is_flipped (canvas->item);

  if (!region)
    return;
  draw_family (canvas, region, flipped ? CSX_QUANTITY_K_MAX : CSX_QUANTITY_K_MIN, VIEW_GREEN);
  draw_family (canvas, region, flipped ? CSX_QUANTITY_K_MIN : CSX_QUANTITY_K_MAX, VIEW_ORANGE);
}

const ViewOverlay view_curvature_lines = {
  .name = "curvature-lines",
  .label = "Lines of curvature",
  .tooltip = "Curves that follow the principal directions",
  .kinds = VIEW_FACE,
  .draw = draw,
  .keys = { { "Along minimum curvature", VIEW_GREEN }, { "Along maximum curvature", VIEW_ORANGE } },
};
