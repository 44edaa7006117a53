#include "scene/drawing.h"

#include "scene/scene.h"

#define CURVE_TOLERANCE 2e-4 /* of the size */
#define LIFT 8e-4            /* toward the eye: more than a mesh strays from its faces */
#define FLOATING_LIFT 4e-3
#define CURVE_ANGLE 10
#define ARROWHEAD_WIDTH 7
#define HALO_WIDTH 1.6
#define CIRCLE_STEPS 96

ViewDrawing *
view_drawing_new (const CsxBox *scene_bounds, double size)
{
  ViewDrawing *self = g_atomic_rc_box_new0 (ViewDrawing);
  self->origin = csx_vec3_lerp (scene_bounds->min, scene_bounds->max, 0.5);
  self->size = size;
  self->bounds = csx_box_empty ();
  self->item = VIEW_NO_ITEM;
  for (ViewBatchKind kind = 0; kind < VIEW_N_BATCHES; kind++)
    self->batches[kind] = (ViewBatch){ g_array_new (FALSE, FALSE, sizeof (ViewVertex)),
                                       g_array_new (FALSE, FALSE, sizeof (guint32)) };
  return self;
}

ViewDrawing *
view_drawing_ref (ViewDrawing *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
drawing_clear (gpointer data)
{
  ViewDrawing *self = data;
  for (ViewBatchKind kind = 0; kind < VIEW_N_BATCHES; kind++) {
    g_array_unref (self->batches[kind].vertices);
    g_array_unref (self->batches[kind].indices);
  }
}

void
view_drawing_unref (ViewDrawing *self)
{
  g_atomic_rc_box_release_full (self, drawing_clear);
}

ViewVertex *
view_drawing_add_vertex (ViewDrawing *self, ViewBatchKind kind, CsxVec3 position, CsxVec3 normal,
                         ViewColour colour)
{
  GArray *vertices = self->batches[kind].vertices;
  const CsxVec3 p = csx_vec3_scale (csx_vec3_sub (position, self->origin), 1 / self->size);
  const ViewVertex vertex = {
    .position = { (float) p.x, (float) p.y, (float) p.z },
    .normal = { (float) normal.x, (float) normal.y, (float) normal.z },
    .colour = { colour >> 24, (colour >> 16) & 0xff, (colour >> 8) & 0xff, colour & 0xff },
    .item = self->item + 1,
  };
  if (csx_vec3_is_finite (position))
    csx_box_add (&self->bounds, position);
  g_array_append_val (vertices, vertex);
  return &g_array_index (vertices, ViewVertex, vertices->len - 1);
}

void
view_drawing_add_triangles (ViewDrawing *self, ViewBatchKind kind, guint first,
                            const guint32 *indices, gsize count, gboolean mirrored)
{
  GArray *all = self->batches[kind].indices;
  const guint start = all->len;

  g_array_set_size (all, start + count);
  for (gsize i = 0; i < count; i++)
    g_array_index (all, guint32, start + i) = first + indices[mirrored ? count - 1 - i : i];
}

/* As render/stroke.vert reads it. */
static CsxVec3
encode_pen (const ViewPen *pen)
{
  return csx_vec3 (pen->width,
                   pen->on_mesh  ? 0
                   : pen->floats ? FLOATING_LIFT
                                 : LIFT,
                   pen->contrast + 2 * pen->shows_selection);
}

ViewVertex *
view_drawing_add_line (ViewDrawing *self, const ViewPen *pen, CsxVec3 from, CsxVec3 to)
{
  const ViewBatchKind kind = pen->xray ? VIEW_BATCH_XRAY : VIEW_BATCH_LINES;

  if (pen->halo) {
    const CsxVec3 rim = { pen->width + HALO_WIDTH, encode_pen (pen).y / 2, 0 };
    view_drawing_add_vertex (self, kind, from, rim, 0xffffffff);
    view_drawing_add_vertex (self, kind, to, rim, 0xffffffff);
  }
  view_drawing_add_vertex (self, kind, from, encode_pen (pen), pen->colour);
  return view_drawing_add_vertex (self, kind, to, encode_pen (pen), pen->colour) - 1;
}

void
view_drawing_add_point (ViewDrawing *self, const ViewPen *pen, CsxVec3 point)
{
  view_drawing_add_vertex (self, VIEW_BATCH_POINTS, point, encode_pen (pen), pen->colour);
}

void
view_drawing_add_arrow (ViewDrawing *self, const ViewPen *pen, CsxVec3 from, CsxVec3 to)
{
  view_drawing_add_line (self, pen, from, csx_vec3_lerp (from, to, 0.92));
  ViewVertex *head = view_drawing_add_line (self, pen, from, to);
  head[0].normal[0] = ARROWHEAD_WIDTH * sqrtf (pen->width);
  head[1].normal[0] = 0;
}

void
view_drawing_add_curve (ViewDrawing *self, const ViewPen *pen, CsxParamCurve *curve)
{
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (CURVE_TOLERANCE * self->size);
  gsize count = 0;

  csx_accuracy_set_angle (accuracy, CURVE_ANGLE);
  g_autofree CsxVec3 *points = curve ? csx_param_curve_to_polyline (curve, accuracy, &count) : NULL;
  for (gsize i = 1; i < count; i++)
    view_drawing_add_line (self, pen, points[i - 1], points[i]);
}

void
view_drawing_add_curves (ViewDrawing *self, const ViewPen *pen, GPtrArray *curves)
{
  for (guint i = 0; i < curves->len; i++)
    view_drawing_add_curve (self, pen, curves->pdata[i]);
}

void
view_drawing_add_circle (ViewDrawing *self, const ViewPen *pen, CsxParamCurve *circle, double reach)
{
  CsxVec3 points[CIRCLE_STEPS + 1];

  if (!circle)
    return;
  const double angle = G_PI * MIN (1, 2 * reach / csx_param_curve_get_length (circle));
  csx_param_curve_evaluate_even (circle, -angle, angle, CIRCLE_STEPS + 1, points);
  for (guint i = 0; i < CIRCLE_STEPS; i++)
    view_drawing_add_line (self, pen, points[i], points[i + 1]);
}

void
view_drawing_add_ghost (ViewDrawing *self, const ViewPen *border, ViewColour fill,
                        CsxParamSurface *surface)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);
  csx_group_add (csx_model_get_root (model), CSX_NODE (face));
  g_autoptr (ViewScene) scene = view_scene_new (model, 0, NULL, NULL, NULL);
  if (!scene)
    return;

  const ViewItem *item = &scene->items[0];
  const ViewShape *shape = item->shape;
  for (guint k = 0; k < shape->n_patches; k++) {
    const ViewPatch *patch = &shape->patches[k];
    gsize count;
    const CsxVec3 *normals = csx_mesh_get_normals (shape->mesh, &count);
    view_drawing_add_triangles (self, VIEW_BATCH_GHOSTS,
                                self->batches[VIEW_BATCH_GHOSTS].vertices->len, patch->indices,
                                patch->n_indices, FALSE);
    for (gsize i = 0; i < patch->n_vertices; i++)
      view_drawing_add_vertex (self, VIEW_BATCH_GHOSTS,
                               view_item_get_position (item, patch->vertices[i].position),
                               normals[patch->vertices[i].normal], fill);
  }
  for (gsize i = 0; i < shape->n_edges; i++)
    view_drawing_add_line (self, border, view_item_get_position (item, shape->edges[i].from),
                           view_item_get_position (item, shape->edges[i].to));
}

static guint32
to_byte (double share)
{
  return (guint32) (CLAMP (share, 0, 1) * 255 + 0.5);
}

ViewColour
view_colour_from_vector (CsxVec3 rgb, double opacity)
{
  return to_byte (rgb.x) << 24 | to_byte (rgb.y) << 16 | to_byte (rgb.z) << 8 | to_byte (opacity);
}

CsxVec3
view_colour_to_vector (ViewColour colour)
{
  return csx_vec3_scale (csx_vec3 (colour >> 24, (colour >> 16) & 0xff, (colour >> 8) & 0xff),
                         1 / 255.0);
}

gboolean
view_vertex_shows_selection (const ViewVertex *vertex)
{
  return vertex->normal[2] >= 2;
}
