#include "surfaces/surface-wrapper.h"

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  csx_param_surface_get_domain (csx_surface_source (surface), domain);
}

static CsxParamRegion *
get_region (CsxParamSurface *surface)
{
  return csx_param_surface_get_region (csx_surface_source (surface));
}

static void
get_joints (CsxParamSurface *surface, CsxAxis axis, GArray *joints)
{
  csx_param_surface_get_joints (csx_surface_source (surface), axis, joints);
}

static double
get_period (CsxParamSurface *surface, CsxAxis axis)
{
  return csx_param_surface_get_period (csx_surface_source (surface), axis);
}

void
csx_surface_wrapper_set_methods (CsxParamSurfaceClass *klass)
{
  klass->get_domain = get_domain;
  klass->get_region = get_region;
  klass->get_joints = get_joints;
  klass->get_period = get_period;
}
