#include "picture/dimensions.h"

#include "base/text.h"

#define PARALLEL 1e-3 /* degrees */

typedef struct {
  ViewDrawing *drawing;
  ViewUnits units;
  CsxVec3 shifts[2];
} Drafter;

static void
add_label (const Drafter *self, CsxVec3 point, const char *prefix, double length, ViewColour colour)
{
  g_autofree char *number = view_units_format (&self->units, length, 1, VIEW_DIGITS);
  view_drawing_add_label (self->drawing, point, g_strconcat (prefix, number, NULL), colour);
}

static void
add_span (const Drafter *self, const CsxSpan *span, const char *prefix, ViewColour colour)
{
  const ViewPen line = { colour, .width = 2, .on_top = TRUE },
                end = { colour, .width = 6, .on_top = TRUE };
  const CsxVec3 from = csx_vec3_add (span->from, self->shifts[0]),
                to = csx_vec3_add (span->to, self->shifts[1]),
                middle = csx_vec3_lerp (from, to, 0.5);

  view_drawing_add_arrow (self->drawing, &line, middle, from);
  view_drawing_add_arrow (self->drawing, &line, middle, to);
  view_drawing_add_point (self->drawing, &end, from);
  view_drawing_add_point (self->drawing, &end, to);
  add_label (self, middle, prefix, span->length, colour);
}

/* A span along one axis needs none. */
static void
add_steps (const Drafter *self, const CsxSpan *span)
{
  static const char *const names[] = { "ΔX ", "ΔY ", "ΔZ " };
  const CsxVec3 whole = csx_vec3_sub (span->to, span->from);
  const CsxVec3 steps[] = { { whole.x, 0, 0 }, { 0, whole.y, 0 }, { 0, 0, whole.z } };
  CsxVec3 at = csx_vec3_add (span->from, self->shifts[0]);

  for (guint axis = 0; axis < 3; axis++) {
    const double length = csx_vec3_length (steps[axis]);
    const CsxVec3 next = csx_vec3_add (at, steps[axis]);

    if (!view_units_is_noise (&self->units, length, 1) &&
        !view_units_is_noise (&self->units, span->length - length, 1)) {
      view_drawing_add_line (
          self->drawing, &(ViewPen){ view_get_axis_colour (axis), .width = 1.4f, .on_top = TRUE },
          at, next);
      add_label (self, csx_vec3_lerp (at, next, 0.5), names[axis], length,
                 view_get_axis_colour (axis));
    }
    at = next;
  }
}

void
view_draw_dimensions (ViewDrawing *drawing, const ViewSubject *subject, const ViewPick picks[2],
                      const ViewReading *reading)
{
  Drafter self = { drawing, .units = reading->facts.units };
  const CsxSeparation *separation = &reading->separation;
  const CsxSpan *span = &separation->span, *centres = &separation->centres;

  for (guint i = 0; i < 2; i++)
    self.shifts[i] = view_part_get_shift (view_scene_get_part (subject->scene, picks[i].item),
                                          &subject->settings->layout);
  drawing->item = VIEW_NO_ITEM;
  add_span (&self, span, "", VIEW_ACCENT);
  if (centres->length > 0 &&
      !view_units_is_noise (&self.units, centres->length - span->length, 1) &&
      !view_units_is_noise (&self.units, centres->length, 1))
    add_span (&self, centres, "centres ", VIEW_INK);
  if (MIN (separation->angle, 180 - separation->angle) > PARALLEL)
    view_drawing_add_label (drawing, csx_vec3_add (span->to, self.shifts[1]),
                            view_format_angle (separation->angle), VIEW_INK);
  if (csx_vec3_distance (self.shifts[0], self.shifts[1]) == 0)
    add_steps (&self, span);
}
