/* The faces, edges, curves and points of the model itself. */

#include "picture/body.h"

#include "picture/colour-map.h"

#define EDGE 0x262b33ffu

/* Returns the first of the vertices. With @is_flat each triangle gets three of its own. */
static ViewVertex *
draw_polygons (const ViewCanvas *canvas, const ViewPatch *patch, gboolean is_mapped,
               gboolean is_flat)
{
  const ViewItem *item = canvas->item;
  const ViewColour colour = view_item_get_colour (item, patch);
  const ViewBatchKind kind =
      is_mapped || view_colour_get_opacity (colour) == 1 ? VIEW_BATCH_FACES : VIEW_BATCH_GHOSTS;
  GArray *vertices = canvas->drawing->batches[kind].vertices;
  const guint first = vertices->len;
  gsize count;
  const CsxVec3 *colours = csx_mesh_get_colours (item->shape->mesh, &count);

  for (gsize i = 0; i < (is_flat ? patch->n_indices : patch->n_vertices); i++) {
    const CsxCorner corner = patch->vertices[is_flat ? patch->indices[i] : i];
    view_drawing_add_vertex (canvas->drawing, kind, view_item_get_position (item, corner.position),
                             view_item_get_normal (item, corner),
                             colours ? view_colour_from_vector (colours[corner.position], 1)
                                     : colour);
  }
  view_drawing_add_triangles (canvas->drawing, kind, first, is_flat ? NULL : patch->indices,
                              patch->n_indices, view_item_is_wound_back (item));
  return &g_array_index (vertices, ViewVertex, first);
}

static void
draw_segments (const ViewCanvas *canvas, const ViewPatch *patch)
{
  const ViewItem *item = canvas->item;
  const gboolean are_lines = patch->part->primitive == CSX_PRIMITIVE_LINES;
  ViewPen pen = { view_colour_with_opacity (view_item_get_colour (item, patch), 1),
                  .width = are_lines ? 1.8f : 5, .contrast = TRUE, .shows_selection = TRUE };
  gsize count;
  const CsxVec3 *colours = csx_mesh_get_colours (item->shape->mesh, &count);

  for (gsize i = 0; i < patch->n_indices; i += 2) {
    const guint32 from = patch->vertices[patch->indices[i]].position,
                  to = patch->vertices[patch->indices[i + 1]].position;

    if (colours)
      pen.colour = view_colour_from_vector (colours[to], 1);
    if (are_lines)
      view_canvas_add_side (canvas, &pen, from, to);
    else
      view_drawing_add_point (canvas->drawing, &pen, view_item_get_position (item, to));
  }
}

void
view_draw_body (const ViewCanvas *canvas, const ViewField *field, GArray *samples)
{
  static const ViewPen edge = { EDGE, .width = 1.2f, .on_mesh = TRUE, .shows_selection = TRUE };
  const ViewShape *shape = canvas->item->shape;
  const ViewColourMap map = { canvas, field, samples };

  for (ViewPatch *patch = shape->patches; patch < shape->patches + shape->n_patches; patch++)
    if (patch->n_indices == 0)
      continue;
    else if (patch->n_corners == 3 && field)
      view_colour_map_paint (&map, patch,
                             draw_polygons (canvas, patch, TRUE, view_colour_map_is_flat (&map)));
    else if (patch->n_corners == 3)
      draw_polygons (canvas, patch, FALSE, FALSE);
    else if (field && canvas->curve)
      view_colour_map_draw_curve (&map);
    else
      draw_segments (canvas, patch);
  for (gsize i = 0; i < shape->n_outlines; i++)
    view_canvas_add_side (canvas, &edge, shape->outlines[i].from, shape->outlines[i].to);
}
