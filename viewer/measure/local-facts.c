#include "measure/local-facts.h"

#include "base/text.h"

#define NOISE 1e-7 /* of the greatest number in a row */

/* These depend on the parameters, so they stay in the model's unit. */
static void
add_numbers (ViewFacts *self, const char *label, const double *values, guint count)
{
  GString *text = g_string_new (NULL);
  double greatest = 0;

  for (guint i = 0; i < count; i++)
    greatest = MAX (greatest, fabs (values[i]));
  for (guint i = 0; i < count; i++) {
    g_autofree char *number =
        view_format_number (fabs (values[i]) < NOISE * greatest ? 0 : values[i], VIEW_DIGITS);
    g_string_append_printf (text, "%s%s", i ? ", " : "", number);
  }
  view_facts_take (self, label, g_string_free (text, FALSE));
}

/* Gives 0 for what only rounding has left of a curvature, and NaN for none. */
static double
clean (const ViewFacts *self, double curvature, gboolean is_defined)
{
  if (!is_defined)
    return NAN;
  return view_units_is_noise (&self->units, curvature, -1) ? 0 : curvature;
}

static void
add_surface_kind (ViewFacts *self, const ViewItem *face)
{
  CsxParamSurface *own = csx_face_get_surface (CSX_FACE (face->node));
  const guint degree_u = csx_param_surface_get_degree (own, CSX_AXIS_U),
              degree_v = csx_param_surface_get_degree (own, CSX_AXIS_V);

  view_facts_add (self, "Kind", "%s", csx_geometry_get_kind_name (CSX_GEOMETRY (own)));
  if (degree_u && degree_v)
    view_facts_add (self, "Degrees", "%u × %u", degree_u, degree_v);
  if (CSX_IS_NURBS_SURFACE (own))
    view_facts_add (self, "Control points", "%zu × %zu",
                    csx_nurbs_surface_get_count (CSX_NURBS_SURFACE (own), CSX_AXIS_U),
                    csx_nurbs_surface_get_count (CSX_NURBS_SURFACE (own), CSX_AXIS_V));
  if (face->shape->flipped != csx_face_get_reversed (CSX_FACE (face->node)))
    view_facts_add (self, "Front", "turned, to agree with its shell");
}

void
view_facts_add_surface (ViewFacts *self, const ViewItem *face, CsxVec2 uv)
{
  g_autoptr (CsxParamSurface) surface = view_item_get_surface (face);
  CsxSurfaceLocal local;

  add_surface_kind (self, face);
  view_item_measure (face, surface, uv, &local);
  const double k_min = clean (self, local.k_min, local.has_curvature),
               k_max = clean (self, local.k_max, local.has_curvature);

  view_facts_add_heading (self, "Place");
  add_numbers (self, "u, v", (double[]){ uv.x, uv.y }, 2);
  view_facts_add_point (self, "Point", local.point);
  view_facts_add_direction (self, "Normal there", local.normal);
  view_facts_add_heading (self, "Fundamental forms");
  add_numbers (self, "E, F, G", local.first_form, 3);
  if (local.has_normal)
    add_numbers (self, "L, M, N", k_min == 0 && k_max == 0 ? (double[3]){ 0 } : local.second_form,
                 3);
  view_facts_add_heading (self, "Curvature");
  view_facts_add_measure (self, "Gaussian", k_min * k_max, -2);
  view_facts_add_measure (self, "Mean", (k_min + k_max) / 2, -1);
  view_facts_add_measure (self, "k min", k_min, -1);
  view_facts_add_measure (self, "k max", k_max, -1);
  view_facts_add_measure (self, "Radius of k min", 1 / fabs (k_min), 1);
  view_facts_add_measure (self, "Radius of k max", 1 / fabs (k_max), 1);
}

void
view_facts_add_curve (ViewFacts *self, CsxParamCurve *curve, double t)
{
  CsxCurveLocal local;

  csx_param_curve_measure (curve, t, &local);
  const double curvature = clean (self, local.curvature, local.has_curvature);

  view_facts_add_heading (self, "Place");
  add_numbers (self, "t", &t, 1);
  view_facts_add_measure (self, "Arc length", csx_param_curve_length_at (curve, t), 1);
  view_facts_add_point (self, "Point", local.point);
  view_facts_add_heading (self, "Frenet frame");
  view_facts_add_direction (self, "Tangent", local.tangent);
  view_facts_add_direction (self, "Normal there", local.normal);
  view_facts_add_direction (self, "Binormal", local.binormal);
  view_facts_add_measure (self, "Curvature", curvature, -1);
  view_facts_add_measure (self, "Radius there", 1 / curvature, 1);
  view_facts_add_measure (self, "Torsion", clean (self, local.torsion, local.has_normal), -1);
}
