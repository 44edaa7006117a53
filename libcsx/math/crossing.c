#include "math/crossing.h"

#include "base/array.h"
#include "math/measure.h"
#include "math/predicates.h"

#include <csx/box.h>

/* Of a distance within a pair of triangles: more than rounding can do to a product of three. */
#define ROUNDING 1e-12

static CsxVec2
seen_along (CsxVec3 point, guint axis)
{
  return axis == 0   ? csx_vec2 (point.y, point.z)
         : axis == 1 ? csx_vec2 (point.z, point.x)
                     : csx_vec2 (point.x, point.y);
}

static double
turn_along (guint axis, CsxVec3 a, CsxVec3 b, CsxVec3 c)
{
  return csx_orient (seen_along (a, axis), seen_along (b, axis), seen_along (c, axis));
}

/* An axis along which a triangle has an area, or 3 if it has none. */
static guint
find_view (const CsxVec3 at[3])
{
  guint axis = 0;

  while (axis < 3 && turn_along (axis, at[0], at[1], at[2]) == 0)
    axis++;
  return axis;
}

static int
sign_of (double value)
{
  return CSX_COMPARE (value, 0);
}

/* In one plane, they are apart if a line along the segment or along a side has them so. */
static gboolean
segment_meets_in_plane (CsxVec3 p, CsxVec3 q, const CsxVec3 at[3])
{
  const guint axis = find_view (at);
  if (axis == 3)
    return FALSE;

  const int inward = sign_of (turn_along (axis, at[0], at[1], at[2]));
  int sides = 0;
  for (guint i = 0; i < 3; i++) {
    if (inward * turn_along (axis, at[i], at[(i + 1) % 3], p) < 0 &&
        inward * turn_along (axis, at[i], at[(i + 1) % 3], q) < 0)
      return FALSE;
    sides += sign_of (turn_along (axis, p, q, at[i]));
  }
  return abs (sides) < 3;
}

static gboolean
line_passes_through (CsxVec3 p, CsxVec3 q, const CsxVec3 at[3])
{
  gboolean is_left = FALSE, is_right = FALSE;

  for (guint i = 0; i < 3 && !(is_left && is_right); i++) {
    const double turn = csx_orient_in_space (p, q, at[i], at[(i + 1) % 3]);

    is_left |= turn > 0;
    is_right |= turn < 0;
  }
  return !(is_left && is_right);
}

static gboolean
segment_meets (CsxVec3 p, CsxVec3 q, const CsxVec3 at[3])
{
  const int from = sign_of (csx_orient_in_space (at[0], at[1], at[2], p)),
            to = sign_of (csx_orient_in_space (at[0], at[1], at[2], q));

  if (from == to)
    return from == 0 && segment_meets_in_plane (p, q, at);
  return line_passes_through (p, q, at);
}

/* The corners that they share come first in both. */
typedef struct {
  CsxVec3 a[3], b[3];
  guint n_shared;
} Pair;

static gboolean
meet_exactly (const Pair *self)
{
  const CsxVec3 *a = self->a, *b = self->b;

  if (self->n_shared == 2) {
    const guint axis = csx_orient_in_space (a[0], a[1], a[2], b[2]) == 0 ? find_view (a) : 3;
    return axis < 3 && sign_of (turn_along (axis, a[0], a[1], a[2])) ==
                           sign_of (turn_along (axis, a[0], a[1], b[2]));
  }
  if (self->n_shared == 1)
    return segment_meets (a[1], a[2], b) || segment_meets (b[1], b[2], a);
  for (guint i = 0; i < 3; i++)
    if (segment_meets (a[i], a[(i + 1) % 3], b) || segment_meets (b[i], b[(i + 1) % 3], a))
      return TRUE;
  return FALSE;
}

/* Whether the corners from @first on all lie well beyond a plane. */
static inline gboolean
are_beyond (const CsxVec3 corners[3], guint first, CsxVec3 origin, CsxVec3 normal, double margin,
            gboolean either_side)
{
  const double limit = margin * margin * csx_vec3_dot (normal, normal);
  guint above = 0;

  for (guint i = first; i < 3; i++) {
    const double height = csx_vec3_dot (csx_vec3_sub (corners[i], origin), normal);

    if (!(height * height > limit))
      return FALSE;
    above += height > 0;
  }
  return above == 3 - first || (either_side && above == 0);
}

/* Whether @other lies to one side of the plane of @own, or of one that stands upright on a side of
 * it with all the shared corners. */
static gboolean
is_clearly_apart (const CsxVec3 own[3], const CsxVec3 other[3], guint n_shared, double margin)
{
  const CsxVec3 normal = csx_triangle_area_vector (own[0], own[1], own[2]);

  if (are_beyond (other, n_shared, own[0], normal, margin, TRUE))
    return TRUE;
  for (guint i = 0; i < 3; i++)
    if ((i == 0 || n_shared == 0 || (n_shared == 1 && i == 2)) &&
        are_beyond (other, n_shared, own[i],
                    csx_vec3_cross (csx_vec3_sub (own[(i + 1) % 3], own[i]), normal), margin,
                    FALSE))
      return TRUE;
  return FALSE;
}

static void
round_to_single (CsxVec3 corners[3])
{
  for (guint i = 0; i < 3; i++) {
    /* Some compilers drop a rounding that is undone at once. */
    const volatile float x = (float) corners[i].x, y = (float) corners[i].y,
                         z = (float) corners[i].z;
    corners[i] = csx_vec3 (x, y, z);
  }
}

gboolean
csx_triangles_meet (const CsxVec3 *positions, const guint32 a[3], const guint32 b[3], double margin)
{
  guint32 first[3] = { a[0], a[1], a[2] }, second[3] = { b[0], b[1], b[2] };
  Pair pair;

  pair.n_shared = 0;
  for (guint i = 0; i < 3; i++)
    for (guint k = pair.n_shared; k < 3; k++)
      if (first[i] == second[k]) {
        CSX_SWAP (first[pair.n_shared], first[i]);
        CSX_SWAP (second[pair.n_shared], second[k]);
        pair.n_shared++;
        break;
      }
  if (pair.n_shared == 3)
    return TRUE;
  for (guint i = 0; i < 3; i++) {
    pair.a[i] = positions[first[i]];
    pair.b[i] = positions[second[i]];
  }

  /* Rounding tilts a plane too, which tells at a distance from its triangle. */
  const double tilt = 8;
  const double clearance = tilt * margin + ROUNDING * (fabs (pair.a[1].x - pair.b[2].x) +
                                                       fabs (pair.a[1].y - pair.b[2].y) +
                                                       fabs (pair.a[1].z - pair.b[2].z));
  if (is_clearly_apart (pair.a, pair.b, pair.n_shared, clearance) ||
      is_clearly_apart (pair.b, pair.a, pair.n_shared, clearance))
    return FALSE;
  if (meet_exactly (&pair))
    return TRUE;
  round_to_single (pair.a);
  round_to_single (pair.b);
  return margin > 0 && meet_exactly (&pair);
}

/* By projecting from one to the other and back. */
CsxVec3
csx_triangles_locate_meeting (const CsxVec3 *positions, const guint32 a[3], const guint32 b[3])
{
  const guint steps = 64;
  CsxVec3 point = csx_triangle_point (positions[a[0]], positions[a[1]], positions[a[2]],
                                      csx_vec3 (1.0 / 3, 1.0 / 3, 1.0 / 3));

  for (guint step = 0; step < steps; step++) {
    const guint32 *corners = step % 2 ? a : b;
    const CsxVec3 p = positions[corners[0]], q = positions[corners[1]], r = positions[corners[2]];

    point = csx_triangle_point (p, q, r, csx_triangle_find_nearest (p, q, r, point));
  }
  return point;
}

/* Whether a move of @depth along an axis, either way, leaves their shadows on it overlapping. */
static gboolean
overlap_along (CsxVec3 axis, const CsxVec3 a[3], const CsxVec3 b[3], double depth)
{
  CsxInterval of_a = { INFINITY, -INFINITY }, of_b = of_a;
  const double length = csx_vec3_length (axis);

  for (guint i = 0; i < 3; i++) {
    csx_interval_add (&of_a, csx_vec3_dot (a[i], axis));
    csx_interval_add (&of_b, csx_vec3_dot (b[i], axis));
  }
  return length == 0 || MIN (of_a.max - of_b.min, of_b.max - of_a.min) > depth * length;
}

/* The shortest move that parts them is along a normal, or across a side of each. */
gboolean
csx_triangles_pierce (const CsxVec3 *positions, const guint32 a[3], const guint32 b[3],
                      double depth)
{
  CsxVec3 p[3], q[3];

  for (guint i = 0; i < 3; i++) {
    p[i] = csx_vec3_sub (positions[a[i]], positions[a[0]]);
    q[i] = csx_vec3_sub (positions[b[i]], positions[a[0]]);
  }
  if (!overlap_along (csx_triangle_area_vector (p[0], p[1], p[2]), p, q, depth) ||
      !overlap_along (csx_triangle_area_vector (q[0], q[1], q[2]), p, q, depth))
    return FALSE;
  for (guint i = 0; i < 3; i++)
    for (guint k = 0; k < 3; k++)
      if (!overlap_along (csx_vec3_cross (csx_vec3_sub (p[(i + 1) % 3], p[i]),
                                          csx_vec3_sub (q[(k + 1) % 3], q[k])),
                          p, q, depth))
        return FALSE;
  return TRUE;
}

gboolean
csx_triangle_is_flat (const CsxVec3 *positions, const guint32 corners[3], double margin)
{
  CsxVec3 at[3] = { positions[corners[0]], positions[corners[1]], positions[corners[2]] };

  if (find_view (at) == 3)
    return TRUE;
  round_to_single (at);
  return margin > 0 && find_view (at) == 3;
}
