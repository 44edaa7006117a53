/* The faces, edges, curves and points of the model itself. */

#include "picture/body.h"

#define PLAIN_FACE 0xb4bfccffu
#define PLAIN_CURVE 0x30363effu
#define EDGE 0x262b33ffu
#define LEAST_OPACITY 0.15
#define FIELD_STEPS 10 /* along a curve, from one glyph to the next */
#define FEWEST_STEPS 48
#define MOST_STEPS 2000

static ViewColour
get_colour (const ViewItem *item, const CsxMeshPart *part, ViewColour plain)
{
  CsxMaterial *material =
      item->kind == VIEW_MESH && part->material ? part->material : item->material;
  CsxVec3 rgb;

  if (!material)
    return plain;
  csx_material_get_colour (material, &rgb);
  return view_colour_from_vector (rgb, MAX (csx_material_get_opacity (material), LEAST_OPACITY));
}

static void
set_value (ViewVertex *vertex, double value, double weight, GArray *samples)
{
  const ViewSample sample = { (float) fabs (value), (float) weight };
  if (!isfinite (sample.magnitude))
    return;
  vertex->value[0] = (float) value;
  vertex->value[1] = 1;
  g_array_append_val (samples, sample);
}

static void
paint_patch (const ViewCanvas *canvas, const ViewPatch *patch, const ViewField *field,
             ViewVertex *vertices, GArray *samples)
{
  const double whole = canvas->drawing->size * canvas->drawing->size;
  g_autofree double *areas = g_new0 (double, patch->n_vertices);

  for (gsize i = 0; i < patch->n_indices; i += 3) {
    const double area = view_item_get_triangle_area (canvas->item, patch, i) / whole;
    for (gsize k = 0; k < 3; k++)
      areas[patch->indices[i + k]] += area;
  }
  for (gsize i = 0; i < patch->n_vertices; i++) {
    CsxSurfaceLocal local;
    double value;
    view_item_measure (canvas->item, canvas->surface,
                       view_item_get_uv (canvas->item, patch->vertices[i]), &local);
    if (csx_surface_local_get_quantity (&local, field->quantity, &value))
      set_value (&vertices[i], value, areas[i], samples);
  }
}

static void
draw_polygons (const ViewCanvas *canvas, const ViewPatch *patch, const ViewField *field,
               GArray *samples)
{
  const ViewItem *item = canvas->item;
  const ViewColour colour = get_colour (item, patch->part, PLAIN_FACE);
  const ViewBatchKind kind =
      field || view_colour_get_opacity (colour) == 1 ? VIEW_BATCH_FACES : VIEW_BATCH_GHOSTS;
  const gboolean placed = !csx_transform_is_identity (&item->transform);
  GArray *vertices = canvas->drawing->batches[kind].vertices;
  const guint first = vertices->len;
  gsize count;
  const CsxVec3 *normals = csx_mesh_get_normals (item->shape->mesh, &count),
                *colours = csx_mesh_get_colours (item->shape->mesh, &count);

  for (gsize i = 0; i < patch->n_vertices; i++) {
    const CsxCorner corner = patch->vertices[i];
    const CsxVec3 normal =
        corner.normal == CSX_NO_INDEX ? csx_vec3 (0, 0, 0) : normals[corner.normal];
    view_drawing_add_vertex (canvas->drawing, kind, view_item_get_position (item, corner.position),
                             placed ? csx_transform_normal (&item->transform, normal) : normal,
                             colours ? view_colour_from_vector (colours[corner.position], 1)
                                     : colour);
  }
  view_drawing_add_triangles (canvas->drawing, kind, first, patch->indices, patch->n_indices,
                              csx_transform_determinant (&item->transform) < 0);
  if (field && patch->n_vertices > 0)
    paint_patch (canvas, patch, field, &g_array_index (vertices, ViewVertex, first), samples);
}

static void
draw_lines_or_points (const ViewCanvas *canvas, const CsxMeshPart *part)
{
  const ViewItem *item = canvas->item;
  const gboolean lines = part->primitive == CSX_PRIMITIVE_LINES;
  ViewPen pen = { view_colour_with_opacity (get_colour (item, part, PLAIN_CURVE), 1),
                  .width = lines ? 1.8f : 5, .contrast = TRUE, .shows_selection = TRUE };
  gsize count;
  const CsxVec3 *colours = csx_mesh_get_colours (item->shape->mesh, &count);

  for (guint k = 0; k < part->n_elements; k++) {
    const CsxCorner *corners =
        csx_mesh_get_element (item->shape->mesh, part->first_element + k, &count);
    for (gsize i = 0; i < count; i++) {
      const CsxVec3 point = view_item_get_position (item, corners[i].position);
      if (colours)
        pen.colour = view_colour_from_vector (colours[corners[i].position], 1);
      if (!lines)
        view_drawing_add_point (canvas->drawing, &pen, point);
      else if (i > 0)
        view_drawing_add_line (canvas->drawing, &pen,
                               view_item_get_position (item, corners[i - 1].position), point);
    }
  }
}

static void
paint_curve (const ViewCanvas *canvas, const ViewField *field, GArray *samples)
{
  static const ViewPen pen = { VIEW_GREY, .width = 6 };
  const double length = csx_param_curve_get_length (canvas->curve) / canvas->spacing;
  const guint n_steps = (guint) CLAMP (FIELD_STEPS * length, FEWEST_STEPS, MOST_STEPS);
  CsxCurveLocal ends[2] = { 0 };
  CsxInterval domain;

  csx_param_curve_get_domain (canvas->curve, &domain);
  for (guint i = 0; i <= n_steps; i++) {
    ends[0] = ends[1];
    csx_param_curve_measure (canvas->curve, csx_interval_lerp (domain, (double) i / n_steps),
                             &ends[1]);
    if (i == 0)
      continue;
    ViewVertex *vertices =
        view_drawing_add_line (canvas->drawing, &pen, ends[0].point, ends[1].point);
    const double weight = csx_vec3_distance (ends[0].point, ends[1].point) / canvas->drawing->size;
    for (guint k = 0; k < 2; k++) {
      double value;
      if (field->on_curve (&ends[k], &value))
        set_value (&vertices[k], value, weight, samples);
    }
  }
}

void
view_draw_body (const ViewCanvas *canvas, const ViewField *field, GArray *samples)
{
  static const ViewPen edge = { EDGE, .width = 1.2f, .on_mesh = TRUE, .shows_selection = TRUE };
  const ViewShape *shape = canvas->item->shape;

  for (guint i = 0; i < shape->n_patches; i++)
    if (shape->patches[i].part->primitive == CSX_PRIMITIVE_POLYGONS)
      draw_polygons (canvas, &shape->patches[i], field, samples);
    else if (field)
      paint_curve (canvas, field, samples);
    else
      draw_lines_or_points (canvas, shape->patches[i].part);
  for (gsize i = 0; i < shape->n_edges; i++)
    view_canvas_add_edge (canvas, &edge, shape->edges[i].from, shape->edges[i].to);
}
