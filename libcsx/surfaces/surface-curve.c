#include "curves/line.h"
#include "surfaces/surface-curve-private.h"

#include <csx/meta-curves.h>

#define BISECTIONS 60

CSX_DEFINE_KIND_TYPE (CsxSurfaceCurve, csx_surface_curve, CSX_TYPE_PARAM_CURVE)

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  csx_param_curve_get_domain (csx_curve_source (curve), domain);
}

static void
evaluate (CsxParamCurve *curve, double t, CsxVec3 *point)
{
  const CsxVec3 uv = csx_curve_point (csx_curve_source (curve), t);
  csx_param_surface_evaluate (CSX_SURFACE_CURVE (curve)->surface, uv.x, uv.y, point);
}

void
csx_surface_curve_partial_jet (CsxSurfaceCurve *self, guint i, guint j, double t, guint order,
                               CsxVec3 *result)
{
  CsxVec3 *uv = g_newa (CsxVec3, order + 1),
          *jet = csx_jet_newa (CsxVec3, csx_surface_jet (order + i + j));
  csx_param_curve_derivatives (csx_curve_source (self), t, order, uv);
  csx_param_surface_derivatives (self->surface, uv[0].x, uv[0].y, order + i + j, jet);
  for (guint n = 0; n <= order; n++)
    for (guint b = 0; b <= n; b++)
      jet[csx_jet_index (n - b, b)] = jet[csx_jet_index (n - b + i, b + j)];
  csx_jet_compose_surface (order, jet, uv, result);
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  csx_surface_curve_partial_jet (CSX_SURFACE_CURVE (curve), 0, 0, t, order, result);
}

static double
coordinate (CsxVec3 uv, CsxAxis axis)
{
  return axis == CSX_AXIS_U ? uv.x : uv.y;
}

static double
find_crossing (CsxParamCurve *uv_curve, CsxAxis axis, double value, double below, double above)
{
  for (guint i = 0; i < BISECTIONS; i++) {
    const double middle = (below + above) / 2;
    if (coordinate (csx_curve_point (uv_curve, middle), axis) < value)
      below = middle;
    else
      above = middle;
  }
  return above;
}

/* Appends the places where the curve passes from one strip of the surface into the next. */
static void
add_crossings (CsxSurfaceCurve *self, CsxAxis axis, GArray *joints)
{
  g_autoptr (GArray) lines = csx_joints_new ();
  csx_param_surface_get_joints (self->surface, axis, lines);
  if (lines->len == 0)
    return;

  const CsxSketch *sketch = csx_param_curve_get_sketch (csx_curve_source (self));
  for (gsize i = 1; i < sketch->count; i++) {
    const CsxSketchPoint *a = &sketch->samples[i - 1], *b = a + 1;
    const gboolean rising = coordinate (a->point, axis) < coordinate (b->point, axis);
    const CsxSketchPoint *low = rising ? a : b, *high = rising ? b : a;
    const guint first =
        csx_joints_count_before (lines, nextafter (coordinate (low->point, axis), INFINITY));

    for (guint k = first;
         k < lines->len && csx_joint_at (lines, k)->t <= coordinate (high->point, axis); k++) {
      const CsxJoint *line = csx_joint_at (lines, k);
      csx_joints_add (joints,
                      find_crossing (csx_curve_source (self), axis, line->t, low->t, high->t),
                      line->continuity);
    }
  }
}

static gpointer
find_joints (gpointer curve)
{
  GArray *joints = csx_joints_new ();
  csx_param_curve_get_joints (csx_curve_source (curve), joints);
  add_crossings (curve, CSX_AXIS_U, joints);
  add_crossings (curve, CSX_AXIS_V, joints);
  csx_joints_tidy (joints, 0, csx_curve_domain (curve));
  return joints;
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const GArray *own = csx_cache_get (&CSX_SURFACE_CURVE (curve)->joints, curve, find_joints,
                                     (GDestroyNotify) g_array_unref);
  g_array_append_vals (joints, own->data, own->len);
}

/* Known along isolines only. */
static guint
get_degree (CsxParamCurve *curve)
{
  CsxParamCurve *uv_curve = csx_curve_source (curve);
  CsxParamCurve *line = CSX_IS_CURVE_PIECE (uv_curve)
                            ? csx_curve_piece_get_source (CSX_CURVE_PIECE (uv_curve), NULL, NULL)
                            : uv_curve;
  if (!CSX_IS_LINE (line))
    return 0;
  const CsxVec3 step = csx_vec3_sub (csx_curve_point (line, 1), csx_curve_point (line, 0));
  return step.x != 0 && step.y != 0
             ? 0
             : csx_param_surface_get_degree (CSX_SURFACE_CURVE (curve)->surface,
                                             step.y == 0 ? CSX_AXIS_U : CSX_AXIS_V);
}

static double
get_period (CsxParamCurve *curve)
{
  return csx_param_curve_get_period (csx_curve_source (curve));
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&CSX_SURFACE_CURVE (object)->joints.data, g_array_unref);
  G_OBJECT_CLASS (csx_surface_curve_parent_class)->finalize (object);
}

static void
csx_surface_curve_class_init (CsxSurfaceCurveClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = finalize;
  curve_class->get_domain = get_domain;
  curve_class->evaluate = evaluate;
  curve_class->derivatives = derivatives;
  curve_class->get_joints = get_joints;
  curve_class->get_degree = get_degree;
  curve_class->get_period = get_period;
}

const CsxKind csx_surface_curve_kind = {
  .name = "surface-curve",
  .summary = "A curve on a surface",
  .get_type = csx_surface_curve_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("surface", SURFACE, 0, CsxSurfaceCurve, surface, "The surface that it lies on"),
      CSX_FIELD ("uv-curve", CURVE, CSX_FIELD_FIXED, CsxCurveWrapper, source,
                 "A curve whose x and y are u and v")),
  .affine = TRUE,
};

/**
 * csx_surface_curve_new:
 * @surface: a surface
 * @uv_curve: a curve whose x and y are the surface's u and v
 *
 * Makes a curve on a surface, which follows both.
 *
 * Returns: (transfer full): the curve
 */
CsxParamCurve *
csx_surface_curve_new (CsxParamSurface *surface, CsxParamCurve *uv_curve)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (surface) && CSX_IS_PARAM_CURVE (uv_curve), NULL);

  CsxSurfaceCurve *self = csx_curve_wrapper_begin (&csx_surface_curve_kind, uv_curve);
  self->surface = g_object_ref (surface);
  return csx_kind_finish (self, NULL);
}

/**
 * csx_surface_curve_get_surface:
 * @self: a curve on a surface
 *
 * Returns: (transfer none): the surface that it lies on
 */
CsxParamSurface *
csx_surface_curve_get_surface (CsxSurfaceCurve *self)
{
  g_return_val_if_fail (CSX_IS_SURFACE_CURVE (self), NULL);

  return self->surface;
}

/**
 * csx_surface_curve_get_uv_curve:
 * @self: a curve on a surface
 *
 * Returns: (transfer none): its curve in (u, v)
 */
CsxParamCurve *
csx_surface_curve_get_uv_curve (CsxSurfaceCurve *self)
{
  g_return_val_if_fail (CSX_IS_SURFACE_CURVE (self), NULL);

  return csx_curve_source (self);
}

/**
 * csx_param_surface_get_isocurve:
 * @self: a surface
 * @axis: the parameter that runs, and becomes the curve's own
 * @value: the value of the other
 *
 * Returns: (transfer full): the isoparametric curve across the whole domain, as a `CsxSurfaceCurve`
 */
CsxParamCurve *
csx_param_surface_get_isocurve (CsxParamSurface *self, CsxAxis axis, double value)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && isfinite (value), NULL);

  const CsxRect domain = csx_surface_domain (self);
  const CsxInterval range = csx_rect_get (&domain, axis);
  g_autoptr (CsxParamCurve) line =
      csx_line_new_in_plane (csx_vec2_along (axis, 0, value), csx_vec2_along (axis, 1, value));
  g_autoptr (CsxParamCurve) uv_curve = csx_curve_piece_new (line, range.min, range.max, NULL, NULL);
  return csx_surface_curve_new (self, uv_curve);
}
