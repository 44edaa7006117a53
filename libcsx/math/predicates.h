#pragma once

#include <csx/vec.h>
#include <float.h>

/* The sign of each result is exact, barring overflow and underflow. A rounded determinant decides
 * wherever it exceeds its error bound (Shewchuk, "Adaptive precision floating-point arithmetic and
 * fast robust geometric predicates", 1997), and exact sums decide the rest. */

double csx_orient_exactly (CsxVec2 a, CsxVec2 b, CsxVec2 c);

/* Positive if a, b, c turn anticlockwise, negative if clockwise, 0 if they are in line. */
static inline double
csx_orient (CsxVec2 a, CsxVec2 b, CsxVec2 c)
{
  const double left = (a.x - c.x) * (b.y - c.y);
  const double right = (a.y - c.y) * (b.x - c.x);

  if (G_LIKELY (fabs (left - right) >= 2 * DBL_EPSILON * (fabs (left) + fabs (right))))
    return left - right;
  return csx_orient_exactly (a, b, c);
}

/* The rounded in-circle determinant of the origin against a, b and c. The sum of the sizes of its
 * terms goes to @magnitude. */
static inline double
csx_in_circle_rounded (CsxVec2 a, CsxVec2 b, CsxVec2 c, double *magnitude)
{
  const double lift_a = csx_vec2_dot (a, a), lift_b = csx_vec2_dot (b, b),
               lift_c = csx_vec2_dot (c, c);

  *magnitude = lift_a * (fabs (b.x * c.y) + fabs (b.y * c.x)) +
               lift_b * (fabs (c.x * a.y) + fabs (c.y * a.x)) +
               lift_c * (fabs (a.x * b.y) + fabs (a.y * b.x));
  return lift_a * csx_vec2_cross (b, c) + lift_b * csx_vec2_cross (c, a) +
         lift_c * csx_vec2_cross (a, b);
}

/* Positive if d lies inside the circle through the anticlockwise a, b, c; 0 if on it. */
double csx_in_circle (CsxVec2 a, CsxVec2 b, CsxVec2 c, CsxVec2 d);

/* Positive if d lies in front of the triangle a, b, c, which runs anticlockwise from there; 0 if it
 * lies in its plane. */
double csx_orient_in_space (CsxVec3 a, CsxVec3 b, CsxVec3 c, CsxVec3 d);
