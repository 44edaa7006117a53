/* A section as SVG. Its y runs down, so all are negated. */

#include "drawing/drawing.h"

#include <csx/vertex-curve.h>

/* Of the drawing's size. */
#define LINE_WIDTH 0.002
#define MARGIN 0.02

typedef struct {
  const CsxSection *section;
  GString *text;
  guint decimals;
} Writer;

static void
add_point (const Writer *self, CsxVec3 point)
{
  const CsxVec3 local = csx_drawing_locate (self->section, point);
  csx_buffer_add_numbers (self->text, (double[]){ local.x + 0.0, 0.0 - local.y }, 2,
                          self->decimals);
}

/* In steps of at most a quarter turn, whose ends tell the centre well. */
static void
add_arc (const Writer *self, const CsxStroke *stroke)
{
  const CsxShape *shape = &stroke->shape;
  const CsxTransform *frame = &self->section->frame;
  const CsxInterval angles = csx_curve_domain (stroke->curve);
  const guint n_steps =
      (guint) fmax (ceil (csx_interval_length (angles) / G_PI_2 - CSX_COUNT_SLACK), 1);
  const gboolean is_circle = shape->kind == CSX_SHAPE_CIRCLE;
  const double tilt = is_circle ? 0
                                : -atan2 (csx_vec3_dot (shape->frame.x, frame->y),
                                          csx_vec3_dot (shape->frame.x, frame->x)) *
                                      (180 / G_PI);

  for (guint i = 1; i <= n_steps; i++) {
    g_string_append (self->text, " A");
    csx_buffer_add_numbers (
        self->text,
        (double[]){ shape->radius, is_circle ? shape->radius : shape->minor_radius, tilt + 0.0 }, 3,
        self->decimals);
    g_string_append (self->text,
                     csx_drawing_is_anticlockwise (self->section, stroke) ? " 0 0" : " 0 1");
    add_point (self,
               csx_curve_point (stroke->curve, csx_interval_lerp (angles, (double) i / n_steps)));
  }
}

static void
add_stroke (const Writer *self, const CsxStroke *stroke)
{
  gsize count;

  if (stroke->shape.kind == CSX_SHAPE_LINE) {
    g_string_append (self->text, " L");
    add_point (self, csx_stroke_get_end (stroke, 1));
  } else if (stroke->shape.kind == CSX_SHAPE_FREE_FORM) {
    const CsxVec3 *points = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (stroke->curve), &count);

    g_string_append (self->text, " C");
    for (gsize i = 1; i < count; i++)
      add_point (self, points[i]);
  } else {
    add_arc (self, stroke);
  }
}

static void
add_attribute (const Writer *self, const char *name, const double *numbers, gsize count,
               const char *unit)
{
  g_string_append_printf (self->text, " %s=", name);

  const gsize first_blank = self->text->len;
  csx_buffer_add_numbers (self->text, numbers, count, self->decimals);
  self->text->str[first_blank] = '"';
  g_string_append_printf (self->text, "%s\"", unit);
}

static void
add_chain (const Writer *self, const CsxChain *chain)
{
  const CsxShape *shape = &chain->strokes.at[0].shape;

  if (chain->is_closed && chain->strokes.len == 1 && shape->kind == CSX_SHAPE_CIRCLE) {
    const CsxVec3 centre = csx_drawing_locate (self->section, shape->frame.origin);

    g_string_append (self->text, "  <circle");
    add_attribute (self, "cx", (double[]){ centre.x + 0.0 }, 1, "");
    add_attribute (self, "cy", (double[]){ 0.0 - centre.y }, 1, "");
    add_attribute (self, "r", &shape->radius, 1, "");
    g_string_append (self->text, "/>\n");
    return;
  }
  g_string_append (self->text, "  <path d=\"M");
  add_point (self, csx_stroke_get_end (chain->strokes.at, 0));
  csx_array_foreach (stroke, &chain->strokes)
    add_stroke (self, stroke);
  g_string_append (self->text, chain->is_closed ? " Z\"/>\n" : "\"/>\n");
}

/**
 * csx_section_to_svg:
 * @self: a section
 *
 * Draws it at true scale, with its lines, circles and ellipses as such. A model without a unit is
 * taken to be in millimetres.
 *
 * Returns: (transfer full): the content of an SVG file
 */
GBytes *
csx_section_to_svg (CsxSection *self)
{
  g_return_val_if_fail (CSX_IS_SECTION (self), NULL);

  const CsxBox tight = csx_drawing_get_bounds (self);
  const double size = csx_box_diagonal (&tight) > 0 ? csx_box_diagonal (&tight) : 1;
  const double millimetres = self->unit ? csx_unit_get_millimetres (self->unit) : 1;
  const CsxBox box = csx_box_grown (tight, MARGIN * size);
  const CsxVec3 page = csx_vec3_sub (box.max, box.min);
  const Writer writer = { self, g_string_new ("<svg xmlns=\"http://www.w3.org/2000/svg\""),
                          csx_drawing_count_decimals (&box) };

  add_attribute (&writer, "width", (double[]){ page.x * millimetres }, 1, "mm");
  add_attribute (&writer, "height", (double[]){ page.y * millimetres }, 1, "mm");
  add_attribute (&writer, "viewBox", (double[]){ box.min.x, -box.max.y, page.x, page.y }, 4, "");
  add_attribute (&writer, "stroke-width", (double[]){ LINE_WIDTH * size }, 1, "");
  g_string_append (writer.text, " stroke=\"black\" fill=\"none\">\n");
  csx_array_foreach (chain, &self->chains)
    add_chain (&writer, chain);
  g_string_append (writer.text, "</svg>\n");
  return g_string_free_to_bytes (writer.text);
}
