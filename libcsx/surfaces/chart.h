#pragma once

#include "base/array.h"

#include <csx/param-surface.h>

/* A surface, with what was found out about its parameter plane: where it closes on itself, where it
 * shrinks to a point, and where its pieces join. Arrays are indexed by CsxAxis. */

typedef struct {
  CsxVec3 point;
  CsxAxis fixed; /* the parameter that is constant along the pole; the other has no effect there */
  double value;
} CsxPole;

typedef struct {
  CsxParamSurface *surface; /* not owned */
  CsxInterval domain[2];
  double period[2];  /* 0 if the surface does not close */
  gboolean wraps[2]; /* it closes, but its own evaluation does not repeat */
  guint degree[2];
  GArray *joints[2];
  CsxPole poles[4];
  guint n_poles;
  double size;       /* of the whole surface, roughly */
  double resolution; /* points closer than this are one */
} CsxChart;

/* A point with its first derivatives. */
typedef struct {
  CsxVec3 point, du, dv;
} CsxTangents;

/* A @resolution of 0 stands for one that suits exact data. */
void csx_chart_init (CsxChart *self, CsxParamSurface *surface, double resolution);
void csx_chart_clear (CsxChart *self);

/* These take any (u, v), and go round where the surface closes. */
CsxVec3 csx_chart_point (const CsxChart *self, CsxVec2 uv);
CsxTangents csx_chart_tangents (const CsxChart *self, CsxVec2 uv);

/* Whether moving along @axis from @uv gets nowhere, as on a pole. */
gboolean csx_chart_is_singular (const CsxChart *self, CsxVec2 uv, CsxAxis axis);

/* About how many rows of control points the joints between two points stand for, along the
 * parameter that passes more. */
guint csx_chart_count_rows (const CsxChart *self, CsxVec2 a, CsxVec2 b);

/* The unit normal from @tangents, which were taken at @uv. Where they give none, it is the limit
 * from within @area; where there is none either, the zero vector. */
CsxVec3 csx_surface_limit_normal (CsxParamSurface *surface, CsxVec2 uv, const CsxTangents *tangents,
                                  const CsxRect *area);

static inline CsxTangents
csx_surface_tangents (CsxParamSurface *surface, CsxVec2 uv)
{
  CsxVec3 result[3];

  CSX_PARAM_SURFACE_GET_CLASS (surface)->derivatives (surface, uv.x, uv.y, 1, result);
  return (CsxTangents){ result[0], result[1], result[2] };
}

static inline CsxVec3
csx_surface_point (CsxParamSurface *surface, CsxVec2 uv)
{
  CsxVec3 point;

  CSX_PARAM_SURFACE_GET_CLASS (surface)->evaluate (surface, uv.x, uv.y, &point);
  return point;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxChart, csx_chart_clear)
