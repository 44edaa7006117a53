#include "overlays/overlay.h"

static const ViewPen pen = { VIEW_MAGENTA, .width = 3.5f, .xray = TRUE };

/* A face has edges; a mesh has only the sides of its polygons. */
static void
add_spots (const ViewScene *scene, guint index, GArray *spots)
{
  const ViewItem *item = &scene->items[index];
  const ViewShape *shape = item->shape;

  for (guint n = 0; n < shape->n_uses; n++)
    if (shape->skeleton->edges[view_shape_get_edge (shape, n)].is_open) {
      const ViewPick pick = view_pick_edge (scene, index, view_shape_get_edge (shape, n));
      g_array_append_val (spots, pick);
    }
  for (gsize i = 0; item->kind == VIEW_MESH && i < shape->n_outlines; i++)
    if (shape->outlines[i].kind == CSX_EDGE_OPEN) {
      const guint32 start = shape->outlines[i].from;
      const ViewPick pick = { VIEW_PICK_VERTEX, index, start,
                              .point = view_item_get_position (item, start) };
      g_array_append_val (spots, pick);
    }
}

static void
survey (const ViewSubject *subject, ViewDrawing *drawing, ViewFinding *finding)
{
  finding->spots = g_array_new (FALSE, FALSE, sizeof (ViewPick));
  for (guint i = 0; i < subject->scene->n_items; i++)
    if (view_subject_covers (subject, i) && subject->scene->items[i].shape->is_open)
      add_spots (subject->scene, i, finding->spots);
  finding->summary =
      finding->spots->len ? g_strdup_printf ("%u", finding->spots->len) : g_strdup ("none");
}

static void
draw (const ViewCanvas *canvas)
{
  const ViewShape *shape = canvas->item->shape;

  for (guint n = 0; n < shape->n_uses; n++)
    if (shape->skeleton->edges[view_shape_get_edge (shape, n)].is_open)
      view_canvas_add_edge (canvas, &pen, view_shape_get_edge (shape, n));
  for (gsize i = 0; canvas->item->kind == VIEW_MESH && i < shape->n_outlines; i++)
    if (shape->outlines[i].kind == CSX_EDGE_OPEN)
      view_canvas_add_side (canvas, &pen, shape->outlines[i].from, shape->outlines[i].to);
}

const ViewOverlay view_open_edges = {
  .name = "open-edges",
  .label = "Open edges",
  .tooltip = "Edges that have a face on one side only, after sewing",
  .kinds = VIEW_FACE | VIEW_MESH,
  .survey = survey,
  .draw = draw,
  .keys = { { "Open edge", VIEW_MAGENTA } },
};
