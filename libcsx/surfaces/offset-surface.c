#include "surfaces/round-surface.h"
#include "surfaces/surface-wrapper.h"
#include <csx/surfaces.h>

/* At a pole, the normal is taken this share of the way to the middle of the domain. */
#define POLE_STEP 1e-6

struct _CsxOffsetSurface {
  CsxSurfaceWrapper wrapper;
  double distance;
};

CSX_DEFINE_KIND_TYPE (CsxOffsetSurface, csx_offset_surface, CSX_TYPE_PARAM_SURFACE)

/* @base is the source's jet, one order higher. */
static void
normal_jet (const CsxVec3 *base, guint order, CsxVec3 *normal)
{
  const CsxJetShape shape = csx_surface_jet (order);
  CsxVec3 *du = csx_jet_newa (CsxVec3, shape), *dv = csx_jet_newa (CsxVec3, shape);
  for (guint i = 0; i <= order; i++)
    for (guint j = 0; i + j <= order; j++) {
      du[csx_jet_index (i, j)] = base[csx_jet_index (i + 1, j)];
      dv[csx_jet_index (i, j)] = base[csx_jet_index (i, j + 1)];
    }
  csx_jet_cross (shape, du, dv, normal);
  csx_jet_normalize (shape, normal);
}

/* Takes the jet of the normal just beside the pole, and carries its value back along its slope. */
static void
pole_normal_jet (CsxParamSurface *source, const CsxRect *domain, CsxVec2 uv, guint order,
                 CsxVec3 *normal)
{
  const CsxVec2 middle = csx_rect_centre (domain);
  const CsxVec2 step = csx_vec2_scale (csx_vec2_sub (middle, uv), POLE_STEP);
  CsxVec3 *base = csx_jet_newa (CsxVec3, csx_surface_jet (order + 2)), linear[3];
  csx_param_surface_derivatives (source, uv.x + step.x, uv.y + step.y, order + 2, base);
  normal_jet (base, order, normal);
  normal_jet (base, 1, linear);
  normal[0] = csx_vec3_normalize (csx_vec3_add_scaled (
      csx_vec3_add_scaled (linear[0], linear[1], -step.x), linear[2], -step.y));
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  CsxParamSurface *source = csx_surface_source (surface);
  const CsxRect domain = csx_surface_domain (source);
  CsxVec3 *base = csx_jet_newa (CsxVec3, csx_surface_jet (order + 1));
  csx_param_surface_derivatives (source, u, v, order + 1, base);
  if (csx_surface_jet_is_regular (base, &domain))
    normal_jet (base, order, result);
  else
    pole_normal_jet (source, &domain, csx_vec2 (u, v), order, result);
  for (gsize k = 0; k < csx_jet_size (csx_surface_jet (order)); k++)
    result[k] = csx_vec3_add_scaled (base[k], result[k], CSX_OFFSET_SURFACE (surface)->distance);
}

static void
get_joints (CsxParamSurface *surface, CsxAxis axis, GArray *joints)
{
  const guint first = joints->len;
  csx_param_surface_get_joints (csx_surface_source (surface), axis, joints);
  csx_joints_roughen (joints, first, 1);
}

/* Straight lines stay straight if the normal is constant along them. */
static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  CsxParamSurface *source = csx_surface_source (surface);
  const gboolean developable =
      CSX_IS_PLANE (source) || CSX_IS_ROUND_SURFACE (source) || CSX_IS_EXTRUSION (source);
  return developable && csx_param_surface_get_degree (source, axis) == 1;
}

static CsxParamSurface *
transform (CsxParamSurface *surface, const CsxTransform *map)
{
  double scale;
  if (!csx_transform_is_similarity (map, &scale))
    return csx_transformed_surface_new (surface, map);
  CsxOffsetSurface *copy = csx_kind_begin_copy (surface, map);
  copy->distance *= copysign (scale, csx_transform_determinant (map));
  return csx_surface_finish_mapped (copy, surface, map);
}

static void
csx_offset_surface_class_init (CsxOffsetSurfaceClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  csx_surface_wrapper_set_methods (surface_class);
  surface_class->derivatives = derivatives;
  surface_class->get_joints = get_joints;
  surface_class->get_degree = get_degree;
  surface_class->transform = transform;
}

const CsxKind csx_offset_surface_kind = {
  .name = "offset-surface",
  .summary = "A surface moved along its normal",
  .get_type = csx_offset_surface_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("distance", NUMBER, 0, CsxOffsetSurface, distance, "Positive along Su × Sv"),
      CSX_FIELD ("source", SURFACE, 0, CsxSurfaceWrapper, source, "The surface that it follows")),
  .effort = 10,
};

/**
 * csx_offset_surface_new:
 * @source: the geometry that it follows
 * @distance: positive along Su × Sv
 * @error: where to report invalid data
 *
 * Makes the surface that keeps a distance from @source, with the same (u, v).
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_offset_surface_new (CsxParamSurface *source, double distance, GError **error)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (source), NULL);

  CsxOffsetSurface *self = csx_kind_begin (&csx_offset_surface_kind);
  self->wrapper.source = g_object_ref (source);
  self->distance = distance;
  return csx_kind_finish (self, error);
}

/**
 * csx_offset_surface_get_source:
 * @self: a surface
 * @distance: (out) (optional): how far it lies along Su × Sv
 *
 * Returns: (transfer none): the surface that it follows
 */
CsxParamSurface *
csx_offset_surface_get_source (CsxOffsetSurface *self, double *distance)
{
  g_return_val_if_fail (CSX_IS_OFFSET_SURFACE (self), NULL);

  if (distance)
    *distance = self->distance;
  return self->wrapper.source;
}
