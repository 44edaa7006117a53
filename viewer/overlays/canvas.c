#include "overlays/canvas.h"

#include "overlays/settings.h"

gboolean
view_subject_covers (const ViewSubject *self, guint item)
{
  return view_state_has (self->states[item], view_settings_get_scope (self->settings));
}

ViewUnits
view_subject_get_units (const ViewSubject *self)
{
  return view_scene_get_units (self->scene, self->settings->unit);
}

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
view_canvas_add_side (const ViewCanvas *self, const ViewPen *pen, guint32 from, guint32 to)
{
  view_drawing_add_line (self->drawing, pen, view_item_get_position (self->item, from),
                         view_item_get_position (self->item, to));
}

void
view_canvas_add_edge (const ViewCanvas *self, const ViewPen *pen, guint32 edge)
{
  const ViewPolyline *line = &self->item->shape->skeleton->edges[edge].line;
  const CsxTransform *transform = &self->item->transform;

  if (self->drawing->tolerance < self->subject->scene->tolerance) {
    g_autoptr (CsxParamCurve) curve = view_item_get_edge (self->item, edge);
    view_drawing_add_curve (self->drawing, pen, curve);
    return;
  }
  for (gsize i = 1; i < line->n_points; i++)
    view_drawing_add_line (self->drawing, pen, csx_transform_point (transform, line->points[i - 1]),
                           csx_transform_point (transform, line->points[i]));
}

static void
add_ghost_patch (ViewDrawing *self, const ViewItem *item, const ViewPatch *patch, ViewColour fill)
{
  const guint first = self->batches[VIEW_BATCH_GHOSTS].vertices->len;

  for (gsize i = 0; i < patch->n_vertices; i++)
    view_drawing_add_vertex (self, VIEW_BATCH_GHOSTS,
                             view_item_get_position (item, patch->vertices[i].position),
                             view_item_get_normal (item, patch->vertices[i]), fill);
  view_drawing_add_triangles (self, VIEW_BATCH_GHOSTS, first, patch->indices, patch->n_indices,
                              FALSE);
}

void
view_drawing_add_ghost (ViewDrawing *self, const ViewPen *border, ViewColour fill,
                        CsxParamSurface *surface)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_auto (ViewShapes) shapes = { 0 };

  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  view_meshing_apply (&(ViewMeshing){ 0 }, options);
  view_shapes_init (&shapes);
  view_shapes_add_meshes (&shapes, model, options, NULL, NULL, NULL);

  ViewItem item = { .shape = view_shapes_get (&shapes, CSX_NODE (face)) };
  csx_transform_init_identity (&item.transform);
  for (guint i = 0; i < item.shape->n_patches; i++)
    add_ghost_patch (self, &item, &item.shape->patches[i], fill);
  for (gsize i = 0; i < item.shape->n_outlines; i++)
    view_canvas_add_side (&(ViewCanvas){ .drawing = self, .item = &item }, border,
                          item.shape->outlines[i].from, item.shape->outlines[i].to);
}
