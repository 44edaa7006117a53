#include "overlays/overlay.h"

static void
draw (const ViewCanvas *canvas)
{
  static const ViewPen pen = { 0x3d4652ff, .width = 0.8f, .on_mesh = TRUE };
  const ViewItem *item = canvas->item;

  for (guint index = 0; index < item->shape->n_patches; index++) {
    const CsxMeshPart *part = item->shape->patches[index].part;
    for (guint k = 0; k < part->n_elements && part->primitive == CSX_PRIMITIVE_POLYGONS; k++) {
      gsize count;
      const CsxCorner *corners =
          csx_mesh_get_element (item->shape->mesh, part->first_element + k, &count);
      for (gsize i = 0; i < count; i++) {
        const guint32 from = corners[i].position, to = corners[(i + 1) % count].position;
        /* Within a face, a neighbour runs each edge the other way. */
        if (from < to || item->kind == VIEW_MESH)
          view_canvas_add_side (canvas, &pen, from, to);
      }
    }
  }
}

const ViewOverlay view_wireframe = {
  .name = "wireframe",
  .label = "Wireframe",
  .tooltip = "The polygons that are drawn, or with an edge length those of an export",
  .kinds = VIEW_FACE | VIEW_MESH,
  .draw = draw,
};
