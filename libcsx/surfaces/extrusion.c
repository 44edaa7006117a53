#include "surfaces/nurbs-convert.h"
#include <csx/surfaces.h>

struct _CsxExtrusion {
  CsxParamSurface parent_instance;
  CsxParamCurve *profile;
  CsxVec3 direction;
};

CSX_DEFINE_KIND_TYPE (CsxExtrusion, csx_extrusion, CSX_TYPE_PARAM_SURFACE)

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = (CsxRect){ { 0, 1 }, { 0, 1 } };
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  const CsxExtrusion *self = CSX_EXTRUSION (surface);
  csx_curve_jet_at_share (self->profile, u, order, result);
  result[0] = csx_vec3_add_scaled (result[0], self->direction, v);

  /* Spreads the curve's jet out in place, from the top down. */
  for (guint n = order; n > 0; n--) {
    result[csx_jet_index (n, 0)] = result[n];
    for (guint j = 1; j <= n; j++)
      result[csx_jet_index (n - j, j)] = n == 1 ? self->direction : csx_vec3 (0, 0, 0);
  }
}

static void
evaluate_grid (CsxParamSurface *surface, const double *u, gsize n_u, const double *v, gsize n_v,
               CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  const CsxExtrusion *self = CSX_EXTRUSION (surface);
  for (gsize i = 0; i < n_u; i++) {
    CsxVec3 jet[3] = { [2] = self->direction };
    csx_curve_jet_at_share (self->profile, u[i], du != NULL, jet);
    const CsxVec3 foot = jet[0];
    for (gsize j = 0; j < n_v; j++) {
      jet[0] = csx_vec3_add_scaled (foot, self->direction, v[j]);
      csx_batch_store (jet, j * n_u + i, points, du, dv);
    }
  }
}

static void
get_joints (CsxParamSurface *surface, CsxAxis axis, GArray *joints)
{
  if (axis == CSX_AXIS_U)
    csx_joints_add_curve (joints, CSX_EXTRUSION (surface)->profile, csx_interval (0, 1));
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return axis == CSX_AXIS_U ? csx_param_curve_get_degree (CSX_EXTRUSION (surface)->profile) : 1;
}

static double
get_period (CsxParamSurface *surface, CsxAxis axis)
{
  CsxParamCurve *profile = CSX_EXTRUSION (surface)->profile;
  return axis == CSX_AXIS_U ? csx_param_curve_get_period (profile) /
                                  csx_interval_length (csx_curve_domain (profile))
                            : 0;
}

static void
csx_extrusion_class_init (CsxExtrusionClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  surface_class->get_domain = get_domain;
  surface_class->derivatives = derivatives;
  surface_class->evaluate_grid = evaluate_grid;
  surface_class->get_joints = get_joints;
  surface_class->get_degree = get_degree;
  surface_class->get_period = get_period;
}

static gboolean
prepare (gpointer surface, GError **error)
{
  return csx_vec3_length (CSX_EXTRUSION (surface)->direction) > 0 ||
         csx_invalid (error, "the direction is zero");
}

static CsxVec3
shift (CsxVec3 point, CsxVec3 offset, gconstpointer data)
{
  return csx_vec3_add (point, offset);
}

static CsxParamSurface *
to_nurbs (CsxParamSurface *surface, CsxConversion *job)
{
  const CsxExtrusion *self = CSX_EXTRUSION (surface);
  const CsxVec3 path[] = { { 0, 0, 0 }, self->direction };
  CsxParamCurve *profile = csx_curve_convert (self->profile, csx_curve_domain (self->profile), job);
  return csx_nurbs_combine (csx_nurbs_reparametrize (profile, csx_interval (0, 1), FALSE),
                            csx_bezier_curve_new (path, 2, NULL, NULL), shift, NULL);
}

const CsxKind csx_extrusion_kind = {
  .name = "extrusion",
  .summary = "A curve moved in a straight line, over the unit square",
  .get_type = csx_extrusion_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("direction", VECTOR, 0, CsxExtrusion, direction, "How far it has moved at v = 1"),
      CSX_FIELD ("profile", CURVE, 0, CsxExtrusion, profile, "The curve at v = 0, which u covers")),
  .affine = TRUE,
  .prepare = prepare,
  .surface_to_nurbs = to_nurbs,
};

/**
 * csx_extrusion_new:
 * @profile: the curve at v = 0, whose domain u covers
 * @direction: how far it has moved at v = 1
 * @error: where to report invalid data
 *
 * Makes the surface that a curve sweeps in a straight line, over the unit square.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_extrusion_new (CsxParamCurve *profile, const CsxVec3 *direction, GError **error)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (profile) && direction != NULL, NULL);

  CsxExtrusion *self = csx_kind_begin (&csx_extrusion_kind);
  self->profile = g_object_ref (profile);
  self->direction = *direction;
  return csx_kind_finish (self, error);
}

/**
 * csx_extrusion_get_profile:
 * @self: a surface
 * @direction: (out caller-allocates) (optional): how far the curve has moved at v = 1
 *
 * Returns: (transfer none): the curve at v = 0
 */
CsxParamCurve *
csx_extrusion_get_profile (CsxExtrusion *self, CsxVec3 *direction)
{
  g_return_val_if_fail (CSX_IS_EXTRUSION (self), NULL);

  if (direction)
    *direction = self->direction;
  return self->profile;
}
