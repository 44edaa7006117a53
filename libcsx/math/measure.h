#pragma once

#include <csx/vec.h>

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
