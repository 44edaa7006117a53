#include "scene/drawing.h"

#define CURVE_TOLERANCE 0.4 /* of that of the triangles */
#define LIFT 1.6            /* likewise, toward the eye: more than a mesh strays from its faces */
#define FLOATING_LIFT 4e-3f /* of the size */
#define CURVE_ANGLE 10      /* degrees */
#define ARROWHEAD_WIDTH 7   /* pixels, on a shaft of one */
#define SHAFT_SHARE 0.92    /* a whole shaft would blunt the tip */
#define HALO_WIDTH 1.6f

/* As in render/stroke.glsl. */
enum {
  STROKE_CONTRAST = 1,
  STROKE_SHOWS_SELECTION = 2,
  STROKE_ON_TOP = 4
};

static void
label_clear (gpointer data)
{
  g_free (((ViewLabel *) data)->text);
}

ViewDrawing *
view_drawing_new (const ViewScene *scene, double tolerance)
{
  ViewDrawing *self = g_atomic_rc_box_new0 (ViewDrawing);
  self->origin = csx_vec3_lerp (scene->bounds.min, scene->bounds.max, 0.5);
  self->size = scene->size;
  self->tolerance = tolerance;
  self->labels = g_array_new (FALSE, FALSE, sizeof (ViewLabel));
  g_array_set_clear_func (self->labels, label_clear);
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
  g_array_unref (self->labels);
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
  for (gsize i = 0; i < count; i++) {
    const gsize at = mirrored ? count - 1 - i : i;
    g_array_index (all, guint32, start + i) = first + (indices ? indices[at] : at);
  }
}

static ViewStroke
get_stroke (const ViewDrawing *self, const ViewPen *pen)
{
  const float lift = pen->floats ? FLOATING_LIFT : (float) (LIFT * self->tolerance / self->size);
  const int flags = (pen->contrast ? STROKE_CONTRAST : 0) |
                    (pen->shows_selection ? STROKE_SHOWS_SELECTION : 0) |
                    (pen->on_top ? STROKE_ON_TOP : 0);

  return (ViewStroke){ pen->width, pen->on_mesh ? 0 : lift, (float) flags };
}

static ViewVertex *
add_stroke_vertex (ViewDrawing *self, ViewBatchKind kind, CsxVec3 position, ViewStroke stroke,
                   ViewColour colour)
{
  ViewVertex *vertex = view_drawing_add_vertex (self, kind, position, csx_vec3 (0, 0, 0), colour);
  vertex->stroke = stroke;
  return vertex;
}

ViewVertex *
view_drawing_add_line (ViewDrawing *self, const ViewPen *pen, CsxVec3 from, CsxVec3 to)
{
  const ViewBatchKind kind = pen->xray || pen->on_top ? VIEW_BATCH_XRAY : VIEW_BATCH_LINES;
  const ViewStroke stroke = get_stroke (self, pen);

  if (pen->halo) {
    const ViewStroke rim = { .width = stroke.width + HALO_WIDTH, .lift = stroke.lift / 2 };
    add_stroke_vertex (self, kind, from, rim, VIEW_WHITE);
    add_stroke_vertex (self, kind, to, rim, VIEW_WHITE);
  }
  add_stroke_vertex (self, kind, from, stroke, pen->colour);
  return add_stroke_vertex (self, kind, to, stroke, pen->colour) - 1;
}

void
view_drawing_add_point (ViewDrawing *self, const ViewPen *pen, CsxVec3 point)
{
  add_stroke_vertex (self, VIEW_BATCH_POINTS, point, get_stroke (self, pen), pen->colour);
}

void
view_drawing_add_label (ViewDrawing *self, CsxVec3 point, char *text, ViewColour colour)
{
  g_array_append_vals (self->labels, &(ViewLabel){ point, self->item, text, colour }, 1);
}

void
view_drawing_add_arrow (ViewDrawing *self, const ViewPen *pen, CsxVec3 from, CsxVec3 to)
{
  view_drawing_add_line (self, pen, from, csx_vec3_lerp (from, to, SHAFT_SHARE));
  ViewVertex *head = view_drawing_add_line (self, pen, from, to);
  head[0].stroke.width = ARROWHEAD_WIDTH * sqrtf (pen->width);
  head[1].stroke.width = 0;
}

void
view_drawing_add_curve (ViewDrawing *self, const ViewPen *pen, CsxParamCurve *curve)
{
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (CURVE_TOLERANCE * self->tolerance);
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
  if (!circle)
    return;
  const double angle = G_PI * MIN (1, 2 * reach / csx_param_curve_get_length (circle));
  g_autoptr (CsxParamCurve) arc = csx_curve_piece_new (circle, -angle, angle, NULL, NULL);
  view_drawing_add_curve (self, pen, arc);
}

gboolean
view_vertex_shows_selection (const ViewVertex *vertex)
{
  return ((int) vertex->stroke.flags & STROKE_SHOWS_SELECTION) != 0;
}

gboolean
view_batch_has_triangles (ViewBatchKind kind)
{
  return kind == VIEW_BATCH_FACES || kind == VIEW_BATCH_GHOSTS;
}
