#include "surfaces/surface-private.h"
#include <csx/surfaces.h>

struct _CsxPlane {
  CsxParamSurface parent_instance;
  CsxTransform frame;
  CsxRect domain;
};

CSX_DEFINE_KIND_TYPE (CsxPlane, csx_plane, CSX_TYPE_PARAM_SURFACE)

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = CSX_PLANE (surface)->domain;
}

static void
evaluate (CsxParamSurface *surface, double u, double v, CsxVec3 *point)
{
  const CsxTransform *frame = &CSX_PLANE (surface)->frame;
  *point =
      csx_vec3_add (csx_vec3_add_scaled (csx_vec3_scale (frame->x, u), frame->y, v), frame->origin);
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  const CsxTransform *frame = &CSX_PLANE (surface)->frame;
  evaluate (surface, u, v, result);
  for (gsize k = 1; k < csx_jet_size (csx_surface_jet (order)); k++)
    result[k] = k == 1 ? frame->x : k == 2 ? frame->y : csx_vec3 (0, 0, 0);
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return 1;
}

static gboolean
invert (CsxParamSurface *surface, const CsxVec3 *point, CsxVec2 *uv)
{
  const CsxTransform *frame = &CSX_PLANE (surface)->frame;
  const CsxVec3 offset = csx_vec3_sub (*point, frame->origin),
                normal = csx_vec3_cross (frame->x, frame->y);
  const double square = csx_vec3_dot (normal, normal);
  *uv = csx_vec2 (csx_vec3_dot (csx_vec3_cross (offset, frame->y), normal) / square,
                  csx_vec3_dot (csx_vec3_cross (frame->x, offset), normal) / square);
  return TRUE;
}

static gboolean
implicit (CsxParamSurface *surface, const CsxVec3 *point, double *value, CsxVec3 *gradient)
{
  const CsxTransform *frame = &CSX_PLANE (surface)->frame;
  *gradient = csx_vec3_normalize (csx_vec3_cross (frame->x, frame->y));
  *value = csx_vec3_dot (*gradient, csx_vec3_sub (*point, frame->origin));
  return TRUE;
}

static void
csx_plane_class_init (CsxPlaneClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  surface_class->get_domain = get_domain;
  surface_class->evaluate = evaluate;
  surface_class->derivatives = derivatives;
  surface_class->get_degree = get_degree;
  surface_class->invert = invert;
  surface_class->implicit = implicit;
}

static gboolean
prepare (gpointer surface, GError **error)
{
  const CsxTransform *frame = &CSX_PLANE (surface)->frame;
  return isnormal (csx_vec3_length (csx_vec3_cross (frame->x, frame->y))) ||
         csx_invalid (error, "the frame's x and y span no plane");
}

const CsxKind csx_plane_kind = {
  .name = "plane",
  .summary = "(u, v, 0)",
  .get_type = csx_plane_get_type,
  .fields = CSX_FIELDS (CSX_DOMAIN_FIELD (CsxPlane), CSX_FRAME_FIELD (CsxPlane)),
  .affine = TRUE,
  .prepare = prepare,
};

/**
 * csx_plane_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @domain: the ranges of u and v
 * @error: where to report invalid data
 *
 * Makes the plane (u, v, 0).
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_plane_new (const CsxTransform *frame, const CsxRect *domain, GError **error)
{
  g_return_val_if_fail (domain != NULL, NULL);

  CsxPlane *self = csx_kind_begin (&csx_plane_kind);
  self->domain = *domain;
  if (frame)
    self->frame = *frame;
  return csx_kind_finish (self, error);
}
