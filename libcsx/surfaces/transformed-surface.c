#include "math/transform-private.h"
#include "surfaces/nurbs-convert.h"
#include "surfaces/surface-wrapper.h"

G_DECLARE_FINAL_TYPE (CsxTransformedSurface, csx_transformed_surface, CSX, TRANSFORMED_SURFACE,
                      CsxParamSurface)

struct _CsxTransformedSurface {
  CsxSurfaceWrapper wrapper;
  CsxTransform frame;
};

CSX_DEFINE_KIND_TYPE (CsxTransformedSurface, csx_transformed_surface, CSX_TYPE_PARAM_SURFACE)

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  csx_param_surface_derivatives (csx_surface_source (surface), u, v, order, result);
  csx_transform_jet (&CSX_TRANSFORMED_SURFACE (surface)->frame, result,
                     csx_jet_size (csx_surface_jet (order)));
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return csx_param_surface_get_degree (csx_surface_source (surface), axis);
}

static void
csx_transformed_surface_class_init (CsxTransformedSurfaceClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  csx_surface_wrapper_set_methods (surface_class);
  surface_class->derivatives = derivatives;
  surface_class->get_degree = get_degree;
}

static CsxParamSurface *
to_nurbs (CsxParamSurface *surface, CsxConversion *job)
{
  const CsxTransform *frame = &CSX_TRANSFORMED_SURFACE (surface)->frame;
  CsxConversion inner = *job;
  inner.tolerance /= csx_transform_bound_stretch (frame);
  g_autoptr (CsxParamSurface) nurbs = csx_surface_convert (csx_surface_source (surface), &inner);
  job->fidelity = inner.fidelity;
  return nurbs ? csx_kind_transform (nurbs, frame) : NULL;
}

const CsxKind csx_transformed_surface_kind = {
  .name = "transformed-surface",
  .summary = "The image of a surface under an affine map",
  .get_type = csx_transformed_surface_get_type,
  .fields = CSX_FIELDS (CSX_FRAME_FIELD (CsxTransformedSurface),
                        CSX_FIELD ("source", SURFACE, CSX_FIELD_FIXED, CsxSurfaceWrapper, source,
                                   "The surface before the map")),
  .affine = TRUE,
  .surface_to_nurbs = to_nurbs,
};

CsxParamSurface *
csx_transformed_surface_new (CsxParamSurface *source, const CsxTransform *transform)
{
  CsxTransformedSurface *self = csx_kind_begin (&csx_transformed_surface_kind);
  self->wrapper.source = g_object_ref (source);
  csx_kind_finish (self, NULL);
  self->frame = *transform; /* after the checks, since mapping never fails */
  return CSX_PARAM_SURFACE (self);
}
