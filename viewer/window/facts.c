#include "window/facts.h"

#include "base/text.h"

#define DIGITS 6
#define MOST_EXTRA_DIGITS 9
#define NOISE 1e-12 /* of the greatest number of its kind */

typedef struct {
  GStrvBuilder *pairs;
  const ViewScene *scene;
} Facts;

static void add_text (Facts *self, const char *label, const char *format, ...) G_GNUC_PRINTF (3, 4);

static void
add_text (Facts *self, const char *label, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_autofree char *plain = view_make_plain (text);
  g_strv_builder_add_many (self->pairs, label, plain, NULL);
}

static void
add_heading (Facts *self, const char *heading)
{
  g_strv_builder_add_many (self->pairs, heading, "", NULL);
}

/* Their unit is the model's to @power. */
static void
add_numbers (Facts *self, const char *label, const double *values, guint count, int power,
             gboolean defined)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *unit = view_format_unit (self->scene->unit, power);
  double greatest = 0;

  for (guint i = 0; i < count; i++)
    greatest = MAX (greatest, fabs (values[i]));
  /* Far from the origin, a point needs more digits to tell it from its neighbours. */
  const int more = power == 1 && count == 3
                       ? (int) CLAMP (log10 (greatest / self->scene->size), 0, MOST_EXTRA_DIGITS)
                       : 0;
  for (guint i = 0; i < count; i++) {
    g_autofree char *number =
        view_format_number (fabs (values[i]) < NOISE * greatest ? 0 : values[i], DIGITS + more);
    g_string_append_printf (text, "%s%s", i ? ", " : "", isinf (values[i]) ? "∞" : number);
  }
  if (power && isfinite (greatest))
    g_string_append_printf (text, " %s", unit);
  add_text (self, label, "%s", defined ? text->str : "undefined");
}

static void
add_number (Facts *self, const char *label, double value, int power, gboolean defined)
{
  add_numbers (self, label, &value, 1, power, defined);
}

static void
add_vector (Facts *self, const char *label, CsxVec3 v, int power, gboolean defined)
{
  add_numbers (self, label, (double[]){ v.x, v.y, v.z }, 3, power, defined);
}

/* Gives 0 for what only rounding has left of a curvature. */
static double
without_noise (const Facts *self, double value, int power)
{
  return fabs (value) < NOISE * pow (self->scene->size, power) ? 0 : value;
}

static void
add_curvature (Facts *self, const char *label, double value, int power, gboolean defined)
{
  add_number (self, label, without_noise (self, value, power), power, defined);
}

static void
add_radius (Facts *self, const char *label, double curvature, gboolean defined)
{
  const double radius = without_noise (self, curvature, -1) == 0 ? INFINITY : 1 / fabs (curvature);
  add_number (self, label, radius, 1, defined);
}

static void
add_face (Facts *self, const ViewItem *item, CsxVec2 uv)
{
  CsxParamSurface *own = csx_face_get_surface (CSX_FACE (item->node));
  g_autoptr (CsxParamSurface) surface = view_item_get_surface (item);
  const guint degree_u = csx_param_surface_get_degree (own, CSX_AXIS_U),
              degree_v = csx_param_surface_get_degree (own, CSX_AXIS_V);
  CsxSurfaceLocal local;

  add_text (self, "Kind", "%s", csx_geometry_get_kind_name (CSX_GEOMETRY (own)));
  if (degree_u && degree_v)
    add_text (self, "Degrees", "%u × %u", degree_u, degree_v);
  if (CSX_IS_NURBS_SURFACE (own))
    add_text (self, "Control points", "%zu × %zu",
              csx_nurbs_surface_get_count (CSX_NURBS_SURFACE (own), CSX_AXIS_U),
              csx_nurbs_surface_get_count (CSX_NURBS_SURFACE (own), CSX_AXIS_V));
  if (item->shape->flipped != csx_face_get_reversed (CSX_FACE (item->node)))
    add_text (self, "Front", "turned, to agree with its shell");

  view_item_measure (item, surface, uv, &local);
  add_heading (self, "Place");
  add_numbers (self, "u, v", (double[]){ uv.x, uv.y }, 2, 0, TRUE);
  add_vector (self, "Point", local.point, 1, TRUE);
  add_vector (self, "Normal", local.normal, 0, local.has_normal);
  add_heading (self, "Fundamental forms");
  add_numbers (self, "E, F, G", local.first_form, 3, 0, TRUE);
  add_numbers (self, "L, M, N", local.second_form, 3, 0, local.has_normal);
  add_heading (self, "Curvature");
  add_curvature (self, "Gaussian", local.gaussian, -2, local.has_curvature);
  add_curvature (self, "Mean", local.mean, -1, local.has_curvature);
  add_curvature (self, "k min", local.k_min, -1, local.has_curvature);
  add_curvature (self, "k max", local.k_max, -1, local.has_curvature);
  add_radius (self, "Radius of k min", local.k_min, local.has_curvature);
  add_radius (self, "Radius of k max", local.k_max, local.has_curvature);
}

static void
add_curve (Facts *self, const ViewItem *item, double t)
{
  CsxParamCurve *own = csx_wire_get_curve (CSX_WIRE (item->node));
  g_autoptr (CsxParamCurve) curve = view_item_get_curve (item);
  CsxCurveLocal local;

  add_text (self, "Kind", "%s", csx_geometry_get_kind_name (CSX_GEOMETRY (own)));
  if (csx_param_curve_get_degree (own))
    add_text (self, "Degree", "%u", csx_param_curve_get_degree (own));
  add_number (self, "Length", csx_param_curve_get_length (curve), 1, TRUE);

  csx_param_curve_measure (curve, t, &local);
  add_heading (self, "Place");
  add_number (self, "t", t, 0, TRUE);
  add_number (self, "Arc length", csx_param_curve_length_at (curve, t), 1, TRUE);
  add_vector (self, "Point", local.point, 1, TRUE);
  add_heading (self, "Frenet frame");
  add_vector (self, "Tangent", local.tangent, 0, local.has_tangent);
  add_vector (self, "Normal", local.normal, 0, local.has_normal);
  add_vector (self, "Binormal", local.binormal, 0, local.has_normal);
  add_curvature (self, "Curvature", local.curvature, -1, local.has_curvature);
  add_radius (self, "Radius", local.curvature, local.has_curvature);
  add_curvature (self, "Torsion", local.torsion, -1, local.has_normal);
}

static void
add_model (Facts *self)
{
  const ViewScene *scene = self->scene;
  guint counts[VIEW_POINT + 1] = { 0 };

  for (guint i = 0; i < scene->n_items; i++)
    counts[scene->items[i].kind]++;
  add_heading (self, "Model");
  add_text (self, "Faces", "%u", counts[VIEW_FACE]);
  add_text (self, "Curves", "%u", counts[VIEW_CURVE]);
  add_text (self, "Meshes", "%u", counts[VIEW_MESH]);
  add_text (self, "Triangles drawn", "%zu", scene->n_triangles);
  add_vector (self, "Size", csx_vec3_sub (scene->bounds.max, scene->bounds.min), 1, TRUE);
}

static void
add_item (Facts *self, const ViewItem *item, const ViewPick *pick)
{
  g_autofree char *title = view_item_get_title (item), *source = csx_node_describe (item->node);

  add_heading (self, title);
  add_text (self, "Source", "%s", source);
  if (item->kind == VIEW_FACE)
    add_face (self, item, pick->uv);
  else if (item->kind == VIEW_CURVE)
    add_curve (self, item, pick->uv.x);
  else
    add_vector (self, "Point", pick->point, 1, TRUE);
  if (item->kind == VIEW_MESH)
    add_number (self, "Area", item->area, 2, TRUE);
}

GStrv
view_list_facts (const ViewScene *scene, const ViewPick *pick)
{
  g_autoptr (GStrvBuilder) pairs = g_strv_builder_new ();
  Facts facts = { pairs, scene };

  if (pick->item < scene->n_items)
    add_item (&facts, &scene->items[pick->item], pick);
  else
    add_model (&facts);
  return g_strv_builder_end (pairs);
}
