#pragma once

#include <csx/box.h>

/* Helpers for the parameter plane. Curves in (u, v) lie in the plane z = 0 of space. */

static inline CsxVec3
csx_vec2_lift (CsxVec2 point)
{
  return csx_vec3 (point.x, point.y, 0);
}

static inline CsxVec2
csx_vec3_xy (CsxVec3 point)
{
  return csx_vec2 (point.x, point.y);
}

static inline CsxAxis
csx_axis_other (CsxAxis axis)
{
  return axis == CSX_AXIS_U ? CSX_AXIS_V : CSX_AXIS_U;
}

/* The point with @value along @axis, and @across along the other parameter. */
static inline CsxVec2
csx_vec2_along (CsxAxis axis, double value, double across)
{
  return axis == CSX_AXIS_U ? csx_vec2 (value, across) : csx_vec2 (across, value);
}

/* The point at these shares of the way along u and along v. */
static inline CsxVec2
csx_rect_lerp (const CsxRect *rect, double share_u, double share_v)
{
  return csx_vec2 (csx_interval_lerp (rect->u, share_u), csx_interval_lerp (rect->v, share_v));
}

static inline CsxVec2
csx_rect_centre (const CsxRect *rect)
{
  return csx_rect_lerp (rect, 0.5, 0.5);
}

/* Whether it is finite, and so far from overflow that the predicates may multiply it. */
static inline gboolean
csx_vec2_is_usable (CsxVec2 point)
{
  const double farthest = 1e100;
  return fabs (point.x) + fabs (point.y) < farthest;
}

static inline CsxVec2
csx_rect_clamp (const CsxRect *rect, CsxVec2 point)
{
  return csx_vec2 (csx_interval_clamp (rect->u, point.x), csx_interval_clamp (rect->v, point.y));
}
