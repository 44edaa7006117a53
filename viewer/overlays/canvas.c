#include "overlays/canvas.h"

void
view_canvas_add_geometry (ViewCanvas *self)
{
  if (self->item->kind == VIEW_FACE)
    self->surface = view_item_get_surface (self->item);
  else if (self->item->kind == VIEW_CURVE)
    self->curve = view_item_get_curve (self->item);
}

void
view_canvas_clear (ViewCanvas *self)
{
  g_clear_object (&self->surface);
  g_clear_object (&self->curve);
}

GArray *
view_canvas_spread (const ViewCanvas *self)
{
  GArray *locals = g_array_new (FALSE, FALSE, sizeof (CsxSurfaceLocal));
  CsxParamRegion *region = view_item_get_region (self->item);
  gsize count = 0;
  g_autofree CsxVec2 *places =
      region ? csx_param_surface_spread_points (self->surface, region, self->spacing, &count)
             : NULL;

  for (gsize i = 0; i < count; i++) {
    CsxSurfaceLocal local;
    view_item_measure (self->item, self->surface, places[i], &local);
    if (local.has_normal)
      g_array_append_val (locals, local);
  }
  return locals;
}

double
view_canvas_get_glyph_size (const ViewCanvas *self)
{
  const double width = 2 * self->item->area / csx_box_diagonal (&self->item->bounds);
  return width > 0 ? MIN (self->spacing, width) : self->spacing;
}

void
view_canvas_add_edge (const ViewCanvas *self, const ViewPen *pen, guint32 from, guint32 to)
{
  view_drawing_add_line (self->drawing, pen, view_item_get_position (self->item, from),
                         view_item_get_position (self->item, to));
}

static void
add_ghost_patch (const ViewCanvas *self, const ViewPatch *patch, ViewColour fill)
{
  const guint first = self->drawing->batches[VIEW_BATCH_GHOSTS].vertices->len;
  gsize count;
  const CsxVec3 *normals = csx_mesh_get_normals (self->item->shape->mesh, &count);

  for (gsize i = 0; i < patch->n_vertices; i++)
    view_drawing_add_vertex (self->drawing, VIEW_BATCH_GHOSTS,
                             view_item_get_position (self->item, patch->vertices[i].position),
                             normals[patch->vertices[i].normal], fill);
  view_drawing_add_triangles (self->drawing, VIEW_BATCH_GHOSTS, first, patch->indices,
                              patch->n_indices, FALSE);
}

void
view_canvas_add_ghost (const ViewCanvas *self, const ViewPen *border, ViewColour fill,
                       CsxParamSurface *surface)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);

  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  g_autoptr (ViewScene) scene = view_scene_new (model, 0, NULL, NULL, NULL);
  if (!scene)
    return;

  const ViewCanvas ghost = { .drawing = self->drawing, .item = &scene->items[0] };
  const ViewShape *shape = ghost.item->shape;
  for (guint i = 0; i < shape->n_patches; i++)
    add_ghost_patch (&ghost, &shape->patches[i], fill);
  for (gsize i = 0; i < shape->n_edges; i++)
    view_canvas_add_edge (&ghost, border, shape->edges[i].from, shape->edges[i].to);
}
