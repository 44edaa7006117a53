#include "measure/shape-facts.h"

#include "base/text.h"

#define LEAST_DIGITS 2
#define MOST_DIGITS 8 /* a large figure keeps its whole part, as far as the measures reach */

static double
get_cone_angle (const CsxShape *shape)
{
  return 2 * shape->half_angle * 180 / G_PI;
}

char *
view_name_shape (const CsxShape *shape, const ViewUnits *units, const char *noun)
{
  g_autofree char *name = g_strdup (csx_shape_kind_get_name (shape->kind));
  g_autofree char *diameter = view_units_format_bare (units, 2 * shape->radius, 1, VIEW_DIGITS),
                  *minor = view_units_format_bare (units, shape->minor_radius, 1, VIEW_DIGITS),
                  *angle = view_format_angle (get_cone_angle (shape));

  name[0] = g_ascii_toupper (name[0]);
  switch (shape->kind) {
  case CSX_SHAPE_FREE_FORM:
  case CSX_SHAPE_POINT:
    return g_strdup (noun);
  case CSX_SHAPE_CIRCLE:
  case CSX_SHAPE_CYLINDER:
  case CSX_SHAPE_SPHERE:
    return g_strdup_printf ("%s Ø%s", name, diameter);
  case CSX_SHAPE_CONE:
    return g_strdup_printf ("%s %s", name, angle);
  case CSX_SHAPE_TORUS:
    return g_strdup_printf ("%s Ø%s R%s", name, diameter, minor);
  default:
    return g_steal_pointer (&name);
  }
}

static void
add_round (ViewFacts *self, const CsxShape *shape)
{
  view_facts_add_measure (self, "Diameter", 2 * shape->radius, 1);
  view_facts_add_measure (self, "Radius", shape->radius, 1);
}

void
view_facts_add_shape (ViewFacts *self, const CsxShape *shape)
{
  const char *origin = "Centre", *axis = "Axis";

  switch (shape->kind) {
  case CSX_SHAPE_POINT:
    view_facts_add_point (self, "Position", shape->frame.origin);
    return;
  case CSX_SHAPE_LINE:
  case CSX_SHAPE_PLANE:
    origin = NULL;
    axis = shape->kind == CSX_SHAPE_LINE ? "Direction" : "Normal";
    break;
  case CSX_SHAPE_CIRCLE:
    add_round (self, shape);
    break;
  case CSX_SHAPE_SPHERE:
    add_round (self, shape);
    axis = NULL;
    break;
  case CSX_SHAPE_CYLINDER:
    add_round (self, shape);
    origin = "On the axis";
    break;
  case CSX_SHAPE_CONE:
    view_facts_take (self, "Included angle", view_format_angle (get_cone_angle (shape)));
    view_facts_add_point (self, "Apex",
                          csx_vec3_add_scaled (shape->frame.origin, shape->frame.z,
                                               -shape->radius / tan (shape->half_angle)));
    origin = NULL;
    break;
  case CSX_SHAPE_ELLIPSE:
  case CSX_SHAPE_TORUS:
    view_facts_add_measure (self, "Major radius", shape->radius, 1);
    view_facts_add_measure (self, "Minor radius", shape->minor_radius, 1);
    break;
  default:
    return;
  }
  if (origin)
    view_facts_add_point (self, origin, shape->frame.origin);
  if (axis)
    view_facts_add_direction (self, axis, shape->frame.z);
  if (shape->kind > CSX_SHAPE_PLANE)
    view_facts_add (self, "Side", "%s", shape->is_hollow ? "hollow, as a hole is" : "bulging");
}

static void
add_sure_digits (ViewFacts *self, const char *label, double value, double error, int power)
{
  const double digits = floor (log10 (fabs (value))) - ceil (log10 (error)) + 1;
  const double whole =
      floor (log10 (fabs (value) * view_units_get_factor (&self->units, power))) + 1;

  view_facts_take (
      self, label,
      view_units_format (
          &self->units, value, power,
          (int) fmax (fmin (digits, CLAMP (whole, VIEW_DIGITS, MOST_DIGITS)), LEAST_DIGITS)));
}

void
view_facts_add_area (ViewFacts *self, const CsxFigures *figures)
{
  add_sure_digits (self, "Area", figures->area, figures->area_error, 2);
}

void
view_facts_add_figures (ViewFacts *self, const CsxFigures *figures)
{
  const CsxBox *bounds = &figures->bounds;

  if (!csx_box_is_empty (bounds))
    view_facts_take (
        self, "Size",
        view_units_format_three (&self->units, csx_vec3_sub (bounds->max, bounds->min), " × "));
  if (!(figures->area > 0))
    return;
  view_facts_add_area (self, figures);
  if (isnan (figures->volume)) {
    view_facts_add (self, "Volume", "none: not closed");
    view_facts_add_point (self, "Centre of area", figures->area_centre);
  } else {
    add_sure_digits (self, "Volume", figures->volume, figures->volume_error, 3);
    view_facts_add_point (self, "Centre", figures->volume_centre);
  }
}
