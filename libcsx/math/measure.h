#pragma once

#include <csx/vec.h>

/* Of a triangle with sides of 1. */
#define CSX_EQUILATERAL_AREA 0.433

/* How far along the segment from a to b the nearest point lies, from 0 to 1. */
static inline double
csx_segment_share (CsxVec3 a, CsxVec3 b, CsxVec3 point)
{
  const CsxVec3 along = csx_vec3_sub (b, a);
  const double reach = csx_vec3_dot (csx_vec3_sub (point, a), along),
               full = csx_vec3_dot (along, along);

  return reach <= 0 ? 0 : reach >= full ? 1 : reach / full;
}

static inline double
csx_segment_distance (CsxVec3 a, CsxVec3 b, CsxVec3 point)
{
  return csx_vec3_distance (point, csx_vec3_lerp (a, b, csx_segment_share (a, b, point)));
}

/* The angle between two unit vectors, from the chord between them: within 0.3% up to 60 degrees,
 * somewhat short beyond, and far cheaper than an arc cosine. */
static inline double
csx_turn_between (CsxVec3 a, CsxVec3 b)
{
  const double squared = csx_vec3_distance_squared (a, b);
  return sqrt (squared) * (1 + squared * (1.0 / 24 + squared * (3.0 / 640)));
}

/* The angle between two vectors of any length, exact also where it is small. */
static inline double
csx_degrees_between (CsxVec3 a, CsxVec3 b)
{
  return atan2 (csx_vec3_length (csx_vec3_cross (a, b)), csx_vec3_dot (a, b)) * (180 / G_PI);
}

/* The angle by which the path a, b, c turns at b; 0 if it stands still on either side. */
static inline double
csx_turn_at (CsxVec3 a, CsxVec3 b, CsxVec3 c)
{
  const CsxVec3 before = csx_vec3_sub (b, a), after = csx_vec3_sub (c, b);
  const double length_before = csx_vec3_length (before), length_after = csx_vec3_length (after);

  if (!(length_before > 0 && length_after > 0))
    return 0;
  return csx_turn_between (csx_vec3_scale (before, 1 / length_before),
                           csx_vec3_scale (after, 1 / length_after));
}

/* Twice the area of a triangle, along its normal. */
static inline CsxVec3
csx_triangle_area_vector (CsxVec3 a, CsxVec3 b, CsxVec3 c)
{
  return csx_vec3_cross (csx_vec3_sub (b, a), csx_vec3_sub (c, a));
}

/* The weights of a, b and c in the point's projection on their plane; NaN if they span none. */
static inline CsxVec3
csx_triangle_weights (CsxVec3 a, CsxVec3 b, CsxVec3 c, CsxVec3 point)
{
  const CsxVec3 normal = csx_triangle_area_vector (a, b, c);
  const CsxVec3 turned = csx_vec3_cross (
      csx_vec3_sub (point, a), csx_vec3_scale (normal, 1 / csx_vec3_dot (normal, normal)));
  const double of_b = -csx_vec3_dot (turned, csx_vec3_sub (c, a)),
               of_c = csx_vec3_dot (turned, csx_vec3_sub (b, a));

  return csx_vec3 (1 - of_b - of_c, of_b, of_c);
}

static inline CsxVec3
csx_triangle_point (CsxVec3 a, CsxVec3 b, CsxVec3 c, CsxVec3 weights)
{
  return csx_vec3_add_scaled (csx_vec3_add_scaled (a, csx_vec3_sub (b, a), weights.y),
                              csx_vec3_sub (c, a), weights.z);
}

/* The weights of the triangle's nearest point. It may be a segment or a point. */
static inline CsxVec3
csx_triangle_find_nearest (CsxVec3 a, CsxVec3 b, CsxVec3 c, CsxVec3 point)
{
  const CsxVec3 inside = csx_triangle_weights (a, b, c, point);
  if (inside.x >= 0 && inside.y >= 0 && inside.z >= 0)
    return inside;

  const double ab = csx_segment_share (a, b, point), bc = csx_segment_share (b, c, point),
               ca = csx_segment_share (c, a, point);
  const double to_ab = csx_vec3_distance_squared (csx_vec3_lerp (a, b, ab), point),
               to_bc = csx_vec3_distance_squared (csx_vec3_lerp (b, c, bc), point),
               to_ca = csx_vec3_distance_squared (csx_vec3_lerp (c, a, ca), point);
  if (to_ab <= to_bc && to_ab <= to_ca)
    return csx_vec3 (1 - ab, ab, 0);
  return to_bc <= to_ca ? csx_vec3 (0, 1 - bc, bc) : csx_vec3 (ca, 0, 1 - ca);
}
