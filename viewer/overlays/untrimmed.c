#include "overlays/overlay.h"

#define OPACITY 0.22

static void
draw (const ViewCanvas *canvas)
{
  view_drawing_add_ghost (canvas->drawing, &(ViewPen){ VIEW_SKY, .width = 1.2f, .on_mesh = TRUE },
                          view_colour_with_opacity (VIEW_SKY, OPACITY), canvas->surface);
}

const ViewOverlay view_untrimmed = {
  .name = "untrimmed",
  .label = "Untrimmed surface",
  .tooltip = "The whole surface that each face is cut from",
  .kinds = VIEW_FACE,
  .draw = draw,
  .keys = { { "Untrimmed surface", VIEW_SKY } },
};
