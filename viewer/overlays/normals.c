#include "overlays/overlay.h"

static const ViewPen pen = { VIEW_BLUE, .width = 1.2f, .contrast = TRUE };

static void
add_normal (const ViewCanvas *canvas, CsxVec3 point, CsxVec3 normal)
{
  const double length = (canvas->spacing + 2 * view_canvas_get_glyph_size (canvas)) / 3;
  view_drawing_add_arrow (canvas->drawing, &pen, point,
                          csx_vec3_add_scaled (point, normal, length));
}

/* A triangle gets an arrow whenever enough area has gone by. */
static void
draw_on_mesh (const ViewCanvas *canvas, const ViewPatch *patch)
{
  const ViewItem *item = canvas->item;
  const double room = canvas->spacing * canvas->spacing;
  double area = room / 2;

  for (gsize i = 0; i < patch->n_indices && patch->n_corners == 3; i += 3) {
    const CsxVec3 normal = view_item_get_area_vector (item, patch, i);

    area += csx_vec3_length (normal);
    if (area < room)
      continue;
    add_normal (canvas, view_item_get_centroid (item, patch, i), csx_vec3_normalize (normal));
    area = 0;
  }
}

static void
draw (const ViewCanvas *canvas)
{
  if (canvas->item->kind == VIEW_MESH) {
    for (guint i = 0; i < canvas->item->shape->n_patches; i++)
      draw_on_mesh (canvas, &canvas->item->shape->patches[i]);
    return;
  }
  g_autoptr (GArray) locals = view_canvas_spread (canvas);
  for (guint i = 0; i < locals->len; i++) {
    const CsxSurfaceLocal *local = &g_array_index (locals, CsxSurfaceLocal, i);
    add_normal (canvas, local->point, local->normal);
  }
}

const ViewOverlay view_normals = {
  .name = "normals",
  .label = "Normals",
  .tooltip = "Arrows from the front of each face",
  .kinds = VIEW_FACE | VIEW_MESH,
  .draw = draw,
  .keys = { { "Normal", VIEW_BLUE } },
};
