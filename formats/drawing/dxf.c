/* A section as DXF of release 12, which every cutter's software reads. */

#include "drawing/drawing.h"

/* Of the drawing's size: how closely a polyline follows a curve that release 12 lacks. */
#define TOLERANCE 1e-5

typedef struct {
  const CsxSection *section;
  GString *text;
  guint decimals;
  double tolerance;
} Writer;

static void
add_number (const Writer *self, guint code, double value)
{
  g_string_append_printf (self->text, "%u\n", code);
  csx_buffer_commit (self->text, csx_format_fixed (csx_buffer_reserve (self->text, CSX_NUMBER_SIZE),
                                                   value + 0.0, self->decimals));
  g_string_append_c (self->text, '\n');
}

static void
add_point (const Writer *self, guint code, CsxVec3 point)
{
  const CsxVec3 local = csx_drawing_locate (self->section, point);

  add_number (self, code, local.x);
  add_number (self, code + 10, local.y);
}

static void
begin_entity (const Writer *self, const char *type)
{
  g_string_append_printf (self->text, "0\n%s\n8\n0\n", type);
}

/* An arc runs anticlockwise, from the angle in group 50 to that in 51. */
static void
add_arc (const Writer *self, const CsxStroke *stroke)
{
  const gboolean is_whole = csx_interval_length (csx_curve_domain (stroke->curve)) >= 2 * G_PI;
  const CsxVec3 centre = csx_drawing_locate (self->section, stroke->shape.frame.origin);

  begin_entity (self, is_whole ? "CIRCLE" : "ARC");
  add_point (self, 10, stroke->shape.frame.origin);
  add_number (self, 40, stroke->shape.radius);
  for (guint i = 0; i < 2 && !is_whole; i++) {
    const CsxVec3 end = csx_drawing_locate (
        self->section,
        csx_stroke_get_end (stroke,
                            csx_drawing_is_anticlockwise (self->section, stroke) ? i : 1 - i));
    add_number (self, 50 + i,
                fmod (360 + atan2 (end.y - centre.y, end.x - centre.x) * (180 / G_PI), 360));
  }
}

static void
add_polyline (const Writer *self, CsxParamCurve *curve)
{
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (self->tolerance);
  gsize count;
  g_autofree CsxVec3 *points = csx_param_curve_to_polyline (curve, accuracy, &count);

  begin_entity (self, "POLYLINE");
  g_string_append (self->text, "66\n1\n10\n0\n20\n0\n30\n0\n");
  for (gsize i = 0; i < count; i++) {
    begin_entity (self, "VERTEX");
    add_point (self, 10, points[i]);
  }
  begin_entity (self, "SEQEND");
}

static void
add_stroke (const Writer *self, const CsxStroke *stroke)
{
  if (stroke->shape.kind == CSX_SHAPE_LINE) {
    begin_entity (self, "LINE");
    add_point (self, 10, csx_stroke_get_end (stroke, 0));
    add_point (self, 11, csx_stroke_get_end (stroke, 1));
  } else if (stroke->shape.kind == CSX_SHAPE_CIRCLE) {
    add_arc (self, stroke);
  } else {
    add_polyline (self, stroke->curve);
  }
}

/**
 * csx_section_to_dxf:
 * @self: a section
 *
 * Draws it in the model's unit, as lines, arcs and circles. Other curves become polylines, within a
 * hundred-thousandth of the drawing's size.
 *
 * Returns: (transfer full): the content of a DXF file
 */
GBytes *
csx_section_to_dxf (CsxSection *self)
{
  static const guint unit_codes[] = {
    [CSX_UNIT_INCH] = 1,        [CSX_UNIT_FOOT] = 2,       [CSX_UNIT_MILE] = 3,
    [CSX_UNIT_MILLIMETRE] = 4,  [CSX_UNIT_CENTIMETRE] = 5, [CSX_UNIT_METRE] = 6,
    [CSX_UNIT_KILOMETRE] = 7,   [CSX_UNIT_MICROINCH] = 8,  [CSX_UNIT_MIL] = 9,
    [CSX_UNIT_MICROMETRE] = 13,
  };

  g_return_val_if_fail (CSX_IS_SECTION (self), NULL);

  const CsxBox box = csx_drawing_get_bounds (self);
  const Writer writer = { self, g_string_new (NULL), MAX (csx_drawing_count_decimals (&box), 8),
                          TOLERANCE * csx_box_diagonal (&box) };

  g_string_append_printf (
      writer.text,
      "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n%u\n0\nENDSEC\n"
      "0\nSECTION\n2\nENTITIES\n",
      unit_codes[self->unit]);
  csx_array_foreach (chain, &self->chains)
    csx_array_foreach (stroke, &chain->strokes)
      add_stroke (&writer, stroke);
  g_string_append (writer.text, "0\nENDSEC\n0\nEOF\n");
  return g_string_free_to_bytes (writer.text);
}
