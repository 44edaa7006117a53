#pragma once

#include "math/plane.h"

#include <csx/param-surface.h>

/* A point with its first derivatives. */
typedef struct {
  CsxVec3 point, du, dv;
} CsxTangents;

static inline CsxVec3
csx_surface_point (CsxParamSurface *surface, CsxVec2 uv)
{
  CsxVec3 point;

  CSX_PARAM_SURFACE_GET_CLASS (surface)->evaluate (surface, uv.x, uv.y, &point);
  return point;
}

static inline CsxTangents
csx_surface_tangents (CsxParamSurface *surface, CsxVec2 uv)
{
  CsxVec3 result[3];

  CSX_PARAM_SURFACE_GET_CLASS (surface)->derivatives (surface, uv.x, uv.y, 1, result);
  return (CsxTangents){ result[0], result[1], result[2] };
}

/* The step in (u, v) that comes closest to a move in space, to first order. */
CsxVec2 csx_tangents_solve (const CsxTangents *at, CsxVec3 move);

/* The unit normal from @tangents, which were taken at @uv. Where they give none, it is the limit
 * from within @area; where there is none either, the zero vector. */
CsxVec3 csx_surface_limit_normal (CsxParamSurface *surface, CsxVec2 uv, const CsxTangents *tangents,
                                  const CsxRect *area);
