#include "surfaces/surface-private.h"
#include <csx/surfaces.h>

struct _CsxRuledSurface {
  CsxParamSurface parent_instance;
  CsxParamCurve *first, *second;
};

CSX_DEFINE_KIND_TYPE (CsxRuledSurface, csx_ruled_surface, CSX_TYPE_PARAM_SURFACE)

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = (CsxRect){ { 0, 1 }, { 0, 1 } };
}

/* From the jets of the two rails. */
static inline void
rule (const CsxVec3 *a, const CsxVec3 *b, double v, guint order, CsxVec3 *result)
{
  for (guint i = 0; i <= order; i++) {
    result[csx_jet_index (i, 0)] = v == 1 ? b[i] : csx_vec3_lerp (a[i], b[i], v);
    for (guint j = 1; i + j <= order; j++)
      result[csx_jet_index (i, j)] = j == 1 ? csx_vec3_sub (b[i], a[i]) : csx_vec3 (0, 0, 0);
  }
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  CsxVec3 *a = g_newa (CsxVec3, order + 1), *b = g_newa (CsxVec3, order + 1);
  csx_curve_jet_at_share (CSX_RULED_SURFACE (surface)->first, u, order, a);
  csx_curve_jet_at_share (CSX_RULED_SURFACE (surface)->second, u, order, b);
  rule (a, b, v, order, result);
}

static void
evaluate_grid (CsxParamSurface *surface, const double *u, gsize n_u, const double *v, gsize n_v,
               CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  for (gsize i = 0; i < n_u; i++) {
    CsxVec3 a[2], b[2], jet[3];
    csx_curve_jet_at_share (CSX_RULED_SURFACE (surface)->first, u[i], 1, a);
    csx_curve_jet_at_share (CSX_RULED_SURFACE (surface)->second, u[i], 1, b);
    for (gsize j = 0; j < n_v; j++) {
      rule (a, b, v[j], 1, jet);
      csx_batch_store (jet, j * n_u + i, points, du, dv);
    }
  }
}

static void
get_joints (CsxParamSurface *surface, CsxAxis axis, GArray *joints)
{
  const CsxInterval unit = { 0, 1 };
  const guint first = joints->len;
  if (axis == CSX_AXIS_V)
    return;
  csx_joints_add_curve (joints, CSX_RULED_SURFACE (surface)->first, unit);
  csx_joints_add_curve (joints, CSX_RULED_SURFACE (surface)->second, unit);
  csx_joints_tidy (joints, first, unit);
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  const guint a = csx_param_curve_get_degree (CSX_RULED_SURFACE (surface)->first);
  const guint b = csx_param_curve_get_degree (CSX_RULED_SURFACE (surface)->second);
  return axis == CSX_AXIS_V ? 1 : a && b ? MAX (a, b) : 0;
}

static void
csx_ruled_surface_class_init (CsxRuledSurfaceClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  surface_class->get_domain = get_domain;
  surface_class->derivatives = derivatives;
  surface_class->evaluate_grid = evaluate_grid;
  surface_class->get_joints = get_joints;
  surface_class->get_degree = get_degree;
}

const CsxKind csx_ruled_surface_kind = {
  .name = "ruled-surface",
  .summary = "Straight lines from one curve to another, over the unit square",
  .get_type = csx_ruled_surface_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("first", CURVE, 0, CsxRuledSurface, first, "The rail at v = 0, which u covers"),
      CSX_FIELD ("second", CURVE, 0, CsxRuledSurface, second, "The rail at v = 1, which u covers")),
  .affine = TRUE,
};

/**
 * csx_ruled_surface_new:
 * @first: the rail at v = 0
 * @second: the rail at v = 1
 *
 * Makes straight lines between two curves, over the unit square. u covers the domain of each.
 *
 * Returns: (transfer full): the surface
 */
CsxParamSurface *
csx_ruled_surface_new (CsxParamCurve *first, CsxParamCurve *second)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (first) && CSX_IS_PARAM_CURVE (second), NULL);

  CsxRuledSurface *self = csx_kind_begin (&csx_ruled_surface_kind);
  self->first = g_object_ref (first);
  self->second = g_object_ref (second);
  return csx_kind_finish (self, NULL);
}

/**
 * csx_ruled_surface_get_rails:
 * @self: a surface
 * @first: (out) (transfer none): the rail at v = 0
 * @second: (out) (transfer none): the rail at v = 1
 *
 * Gives its two curves.
 */
void
csx_ruled_surface_get_rails (CsxRuledSurface *self, CsxParamCurve **first, CsxParamCurve **second)
{
  g_return_if_fail (CSX_IS_RULED_SURFACE (self) && first != NULL && second != NULL);

  *first = self->first;
  *second = self->second;
}
