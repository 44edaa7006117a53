#include "overlays/overlay.h"

#define MOST_LINES 15

static void
draw (const ViewCanvas *canvas)
{
  static const ViewPen pens[] = { { VIEW_GREEN, .width = 1.2f }, { VIEW_BLUE, .width = 1.2f } };
  CsxParamRegion *region = view_item_get_region (canvas->item);
  const guint count = (guint) CLAMP (sqrt (canvas->item->area) / canvas->spacing, 1, MOST_LINES);

  for (CsxAxis axis = CSX_AXIS_U; region && axis <= CSX_AXIS_V; axis++) {
    g_autoptr (GPtrArray) lines =
        csx_param_surface_trace_isolines (canvas->surface, region, axis, count);
    view_drawing_add_curves (canvas->drawing, &pens[axis], lines);
  }
}

const ViewOverlay view_isolines = {
  .name = "isolines",
  .label = "Isolines",
  .tooltip = "Lines of constant u and of constant v",
  .kinds = VIEW_FACE,
  .draw = draw,
  .keys = { { "Constant u", VIEW_GREEN }, { "Constant v", VIEW_BLUE } },
};
