#include "geometry/kind.h"
#include <csx/surfaces.h>

G_DECLARE_FINAL_TYPE (CsxCallbackSurface, csx_callback_surface, CSX, CALLBACK_SURFACE,
                      CsxParamSurface)

struct _CsxCallbackSurface {
  CsxParamSurface parent_instance;
  CsxRect domain;
  CsxSurfaceFunc func;
  gpointer user_data;
  GDestroyNotify destroy;
};

CSX_DEFINE_KIND_TYPE (CsxCallbackSurface, csx_callback_surface, CSX_TYPE_PARAM_SURFACE)

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  *domain = CSX_CALLBACK_SURFACE (surface)->domain;
}

static void
evaluate (CsxParamSurface *surface, double u, double v, CsxVec3 *point)
{
  CSX_CALLBACK_SURFACE (surface)->func (u, v, point, CSX_CALLBACK_SURFACE (surface)->user_data);
}

static void
finalize (GObject *object)
{
  const CsxCallbackSurface *self = CSX_CALLBACK_SURFACE (object);
  if (self->destroy)
    self->destroy (self->user_data);
  G_OBJECT_CLASS (csx_callback_surface_parent_class)->finalize (object);
}

static void
csx_callback_surface_class_init (CsxCallbackSurfaceClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  CSX_PARAM_SURFACE_CLASS (klass)->get_domain = get_domain;
  CSX_PARAM_SURFACE_CLASS (klass)->evaluate = evaluate;
}

/**
 * csx_callback_surface_new:
 * @domain: the ranges of u and v
 * @func: (scope notified) (closure user_data) (destroy destroy): gives its points
 * @user_data: passed to @func
 * @destroy: (nullable): frees @user_data
 *
 * Makes a surface from a function. Files store it as a NURBS.
 *
 * Returns: (transfer full): the surface
 */
CsxParamSurface *
csx_callback_surface_new (const CsxRect *domain, CsxSurfaceFunc func, gpointer user_data,
                          GDestroyNotify destroy)
{
  g_return_val_if_fail (domain != NULL && domain->u.min < domain->u.max &&
                            domain->v.min < domain->v.max && func != NULL,
                        NULL);

  CsxCallbackSurface *self = g_object_new (csx_callback_surface_get_type (), NULL);
  self->domain = *domain;
  self->func = func;
  self->user_data = user_data;
  self->destroy = destroy;
  return CSX_PARAM_SURFACE (self);
}
