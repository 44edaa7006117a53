#include "surfaces/surface-private.h"
#include <csx/surfaces.h>

G_DECLARE_FINAL_TYPE (CsxParaboloid, csx_paraboloid, CSX, PARABOLOID, CsxParamSurface)

struct _CsxParaboloid {
  CsxParamSurface parent_instance;
  CsxTransform frame;
  CsxRect domain;
  double a, b;
};

CSX_DEFINE_KIND_TYPE (CsxParaboloid, csx_paraboloid, CSX_TYPE_PARAM_SURFACE)

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = CSX_PARABOLOID (surface)->domain;
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  const CsxParaboloid *self = CSX_PARABOLOID (surface);
  const double a = self->a, b = self->b;
  const CsxVec3 jet[] = { { u, v, a * u * u + b * v * v },
                          { 1, 0, 2 * a * u },
                          { 0, 1, 2 * b * v },
                          { 0, 0, 2 * a },
                          { 0, 0, 0 },
                          { 0, 0, 2 * b } };
  const gsize size = csx_jet_size (csx_surface_jet (order));
  for (gsize k = 0; k < size; k++)
    result[k] = k < G_N_ELEMENTS (jet) ? jet[k] : csx_vec3 (0, 0, 0);
  csx_transform_jet (&self->frame, result, size);
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return 2;
}

static gboolean
implicit (CsxParamSurface *surface, const CsxVec3 *point, double *value, CsxVec3 *gradient)
{
  const CsxParaboloid *self = CSX_PARABOLOID (surface);
  CsxInverseFrame inverse;
  csx_inverse_frame_init (&inverse, &self->frame);
  if (!inverse.exists)
    return FALSE;
  const CsxVec3 p = csx_transform_point (&inverse.map, *point);
  *value = p.z - self->a * p.x * p.x - self->b * p.y * p.y;
  *gradient =
      csx_inverse_frame_gradient (&inverse, csx_vec3 (-2 * self->a * p.x, -2 * self->b * p.y, 1));
  return TRUE;
}

static void
csx_paraboloid_class_init (CsxParaboloidClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  surface_class->get_domain = get_domain;
  surface_class->derivatives = derivatives;
  surface_class->get_degree = get_degree;
  surface_class->implicit = implicit;
}

const CsxKind csx_paraboloid_kind = {
  .name = "paraboloid",
  .summary = "(u, v, a u² + b v²): a bowl if the signs agree, and a saddle if they differ",
  .get_type = csx_paraboloid_get_type,
  .fields = CSX_FIELDS (CSX_FIELD ("a", NUMBER, 0, CsxParaboloid, a, "The factor of u²"),
                        CSX_FIELD ("b", NUMBER, 0, CsxParaboloid, b, "The factor of v²"),
                        CSX_DOMAIN_FIELD (CsxParaboloid), CSX_FRAME_FIELD (CsxParaboloid)),
  .affine = TRUE,
};

/**
 * csx_paraboloid_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @a: the factor of u²
 * @b: the factor of v²
 * @domain: the ranges of u and v
 * @error: where to report invalid data
 *
 * Makes (u, v, @a u² + @b v²): an elliptic paraboloid if the signs agree, and a hyperbolic one if
 * they differ.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_paraboloid_new (const CsxTransform *frame, double a, double b, const CsxRect *domain,
                    GError **error)
{
  g_return_val_if_fail (domain != NULL, NULL);

  CsxParaboloid *self = csx_kind_begin (&csx_paraboloid_kind);
  self->a = a;
  self->b = b;
  self->domain = *domain;
  if (frame)
    self->frame = *frame;
  return csx_kind_finish (self, error);
}
