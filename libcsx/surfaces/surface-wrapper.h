#pragma once

#include "surfaces/surface-private.h"

/* How the instance of a surface starts that is made from one other. */
typedef struct {
  CsxParamSurface parent_instance;
  CsxParamSurface *source;
} CsxSurfaceWrapper;

static inline CsxParamSurface *
csx_surface_source (gpointer wrapper)
{
  return ((CsxSurfaceWrapper *) wrapper)->source;
}

/* Gives such a class the domain, the region, the joints and the periods of its source. */
void csx_surface_wrapper_set_methods (CsxParamSurfaceClass *klass);
