#include "overlays/overlay.h"

#define MAGENTA 0xe0117fffu

static void
draw (const ViewCanvas *canvas)
{
  static const ViewPen pen = { MAGENTA, .width = 3.5f, .xray = TRUE };
  const ViewShape *shape = canvas->item->shape;

  for (gsize i = 0; i < shape->n_edges; i++)
    if (shape->edges[i].kind == CSX_EDGE_OPEN)
      view_canvas_add_edge (canvas, &pen, shape->edges[i].from, shape->edges[i].to);
}

const ViewOverlay view_open_edges = {
  .name = "open-edges",
  .label = "Open edges",
  .tooltip = "Edges that have a face on one side only, after sewing",
  .kinds = VIEW_FACE | VIEW_MESH,
  .draw = draw,
  .keys = { { "Open edge", MAGENTA } },
};
