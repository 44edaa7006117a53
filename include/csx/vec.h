#pragma once

#include <csx/macros.h>
#include <math.h>

G_BEGIN_DECLS

/**
 * CsxVec2:
 * @x: the first coordinate: u, in a surface's parameter plane
 * @y: the second coordinate: v
 *
 * A point or a direction in a plane.
 */
typedef struct {
  double x, y;
} CsxVec2;

/**
 * CsxVec3:
 * @x: the first coordinate
 * @y: the second coordinate
 * @z: the third coordinate
 *
 * A point or a direction in space.
 */
typedef struct {
  double x, y, z;
} CsxVec3;

/**
 * CsxAxis:
 * @CSX_AXIS_U: the first parameter
 * @CSX_AXIS_V: the second parameter
 *
 * One of a surface's two parameters.
 */
typedef enum {
  CSX_AXIS_U,
  CSX_AXIS_V
} CsxAxis;

#ifndef __GI_SCANNER__

static inline CsxVec2
csx_vec2 (double x, double y)
{
  const CsxVec2 v = { x, y };
  return v;
}
static inline CsxVec2
csx_vec2_add (CsxVec2 a, CsxVec2 b)
{
  return csx_vec2 (a.x + b.x, a.y + b.y);
}
static inline CsxVec2
csx_vec2_sub (CsxVec2 a, CsxVec2 b)
{
  return csx_vec2 (a.x - b.x, a.y - b.y);
}
static inline CsxVec2
csx_vec2_scale (CsxVec2 a, double s)
{
  return csx_vec2 (a.x * s, a.y * s);
}
static inline CsxVec2
csx_vec2_lerp (CsxVec2 a, CsxVec2 b, double t)
{
  return csx_vec2 (a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t);
}
static inline double
csx_vec2_dot (CsxVec2 a, CsxVec2 b)
{
  return a.x * b.x + a.y * b.y;
}
static inline double
csx_vec2_cross (CsxVec2 a, CsxVec2 b)
{
  return a.x * b.y - a.y * b.x;
}
static inline double
csx_vec2_length (CsxVec2 a)
{
  return sqrt (csx_vec2_dot (a, a));
}
static inline double
csx_vec2_get (CsxVec2 a, CsxAxis axis)
{
  return axis == CSX_AXIS_U ? a.x : a.y;
}

/* @a, with its coordinate along @axis replaced. */
static inline CsxVec2
csx_vec2_with (CsxVec2 a, CsxAxis axis, double value)
{
  return axis == CSX_AXIS_U ? csx_vec2 (value, a.y) : csx_vec2 (a.x, value);
}

static inline CsxVec3
csx_vec3 (double x, double y, double z)
{
  const CsxVec3 v = { x, y, z };
  return v;
}
static inline CsxVec3
csx_vec3_add (CsxVec3 a, CsxVec3 b)
{
  return csx_vec3 (a.x + b.x, a.y + b.y, a.z + b.z);
}
static inline CsxVec3
csx_vec3_sub (CsxVec3 a, CsxVec3 b)
{
  return csx_vec3 (a.x - b.x, a.y - b.y, a.z - b.z);
}
static inline CsxVec3
csx_vec3_scale (CsxVec3 a, double s)
{
  return csx_vec3 (a.x * s, a.y * s, a.z * s);
}

/* a + s b */
static inline CsxVec3
csx_vec3_add_scaled (CsxVec3 a, CsxVec3 b, double s)
{
  return csx_vec3_add (a, csx_vec3_scale (b, s));
}
static inline CsxVec3
csx_vec3_lerp (CsxVec3 a, CsxVec3 b, double t)
{
  return csx_vec3_add_scaled (a, csx_vec3_sub (b, a), t);
}
static inline double
csx_vec3_dot (CsxVec3 a, CsxVec3 b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline CsxVec3
csx_vec3_cross (CsxVec3 a, CsxVec3 b)
{
  return csx_vec3 (a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}
static inline double
csx_vec3_length (CsxVec3 a)
{
  return sqrt (csx_vec3_dot (a, a));
}
static inline double
csx_vec3_distance_squared (CsxVec3 a, CsxVec3 b)
{
  const CsxVec3 d = csx_vec3_sub (a, b);
  return csx_vec3_dot (d, d);
}
static inline double
csx_vec3_distance (CsxVec3 a, CsxVec3 b)
{
  return sqrt (csx_vec3_distance_squared (a, b));
}

/* The zero vector stays zero. */
static inline CsxVec3
csx_vec3_normalize (CsxVec3 a)
{
  const double length = csx_vec3_length (a);
  return length > 0 ? csx_vec3_scale (a, 1 / length) : csx_vec3 (0, 0, 0);
}
static inline gboolean
csx_vec3_is_finite (CsxVec3 a)
{
  return isfinite (a.x) && isfinite (a.y) && isfinite (a.z);
}

/* Some unit vector at right angles to @a. */
static inline CsxVec3
csx_vec3_perpendicular (CsxVec3 a)
{
  return csx_vec3_normalize (fabs (a.x) > fabs (a.z) ? csx_vec3 (-a.y, a.x, 0)
                                                     : csx_vec3 (0, -a.z, a.y));
}

#endif

G_END_DECLS
