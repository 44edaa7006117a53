#pragma once

#include <csx/vec.h>

G_BEGIN_DECLS

/**
 * CsxInterval:
 * @min: the lower end
 * @max: the upper end
 *
 * A closed range of numbers. It is empty if @min exceeds @max.
 */
typedef struct {
  double min, max;
} CsxInterval;

/**
 * CsxRect:
 * @u: the range of the first parameter
 * @v: the range of the second
 *
 * A rectangle in a parameter plane.
 */
typedef struct {
  CsxInterval u, v;
} CsxRect;

/**
 * CsxBox:
 * @min: the corner with the least coordinates
 * @max: the corner with the greatest
 *
 * A box along the axes. It is empty if @min exceeds @max.
 */
typedef struct {
  CsxVec3 min, max;
} CsxBox;

#ifndef __GI_SCANNER__

static inline CsxInterval
csx_interval (double min, double max)
{
  const CsxInterval range = { min, max };
  return range;
}
static inline double
csx_interval_length (CsxInterval range)
{
  return range.max - range.min;
}

/* Gives the ends exactly for @share 0 and 1. */
static inline double
csx_interval_lerp (CsxInterval range, double share)
{
  return share == 1 ? range.max : range.min + (range.max - range.min) * share;
}
static inline double
csx_interval_clamp (CsxInterval range, double t)
{
  return CLAMP (t, range.min, range.max);
}
static inline void
csx_interval_add (CsxInterval *range, double t)
{
  range->min = MIN (range->min, t);
  range->max = MAX (range->max, t);
}

static inline CsxRect
csx_rect_empty (void)
{
  const CsxRect rect = { { INFINITY, -INFINITY }, { INFINITY, -INFINITY } };
  return rect;
}
static inline CsxInterval
csx_rect_get (const CsxRect *rect, CsxAxis axis)
{
  return axis == CSX_AXIS_U ? rect->u : rect->v;
}
static inline void
csx_rect_add (CsxRect *rect, CsxVec2 point)
{
  csx_interval_add (&rect->u, point.x);
  csx_interval_add (&rect->v, point.y);
}

static inline CsxBox
csx_box_empty (void)
{
  const CsxBox box = { { INFINITY, INFINITY, INFINITY }, { -INFINITY, -INFINITY, -INFINITY } };
  return box;
}
static inline gboolean
csx_box_is_empty (const CsxBox *box)
{
  return !(box->min.x <= box->max.x);
}
static inline void
csx_box_add (CsxBox *box, CsxVec3 p)
{
  box->min = csx_vec3 (MIN (box->min.x, p.x), MIN (box->min.y, p.y), MIN (box->min.z, p.z));
  box->max = csx_vec3 (MAX (box->max.x, p.x), MAX (box->max.y, p.y), MAX (box->max.z, p.z));
}
static inline void
csx_box_add_box (CsxBox *box, const CsxBox *other)
{
  if (csx_box_is_empty (other))
    return;
  csx_box_add (box, other->min);
  csx_box_add (box, other->max);
}

/* 0 for an empty box. */
static inline double
csx_box_diagonal (const CsxBox *box)
{
  return csx_box_is_empty (box) ? 0 : csx_vec3_distance (box->min, box->max);
}

#endif

G_END_DECLS
