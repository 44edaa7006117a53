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
  const double side = csx_transform_determinant (&item->transform) < 0 ? -1 : 1;
  double area = room / 2;

  for (gsize i = 0; i < patch->n_indices; i += 3) {
    area += view_item_get_triangle_area (item, patch, i);
    if (area < room)
      continue;
    CsxVec3 p[3];
    for (gsize k = 0; k < 3; k++)
      p[k] = view_item_get_position (item, patch->vertices[patch->indices[i + k]].position);
    const CsxVec3 normal = csx_vec3_cross (csx_vec3_sub (p[1], p[0]), csx_vec3_sub (p[2], p[0]));
    add_normal (canvas, csx_vec3_lerp (csx_vec3_lerp (p[0], p[1], 0.5), p[2], 1 / 3.0),
                csx_vec3_scale (csx_vec3_normalize (normal), side));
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
