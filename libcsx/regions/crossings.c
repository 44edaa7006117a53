#include "math/plane.h"
#include "regions/region-private.h"

#include <float.h>

#define MAX_DEPTH 52

typedef CsxSketchPoint CsxSketchPoint;

typedef struct {
  CsxCrossings *crossings;
  CsxParamCurve *border;
  double rounding; /* a point this near the border is on it */
  gboolean straight;
} Walk;

static CsxVec2
offset_of (const Walk *walk, CsxSketchPoint sample)
{
  return csx_vec2_sub (csx_vec3_xy (sample.point), walk->crossings->point);
}

static double
distance_to_chord (CsxVec2 a, CsxVec2 b)
{
  const CsxVec2 chord = csx_vec2_sub (b, a);
  const double square = csx_vec2_dot (chord, chord),
               share = square > 0 ? -csx_vec2_dot (a, chord) / square : 0;
  return csx_vec2_length (csx_vec2_lerp (a, b, CLAMP (share, 0, 1)));
}

/* The chord stands for the curve once the point is well clear of both. */
static void
cross_segment (const Walk *walk, CsxSketchPoint from, CsxSketchPoint to, guint depth)
{
  const CsxVec2 a = offset_of (walk, from), b = offset_of (walk, to);
  const double gap = distance_to_chord (a, b), length = csx_vec2_length (csx_vec2_sub (b, a));
  if (!walk->straight && depth < MAX_DEPTH && gap < length / 4 && length > walk->rounding) {
    const double t = (from.t + to.t) / 2;
    const CsxSketchPoint middle = { t, csx_curve_point (walk->border, t) };
    cross_segment (walk, from, middle, depth + 1);
    cross_segment (walk, middle, to, depth + 1);
    return;
  }
  walk->crossings->touches |= gap <= walk->rounding;
  if ((a.y > 0) != (b.y > 0) && (csx_vec2_cross (a, b) > 0) == (b.y > 0))
    walk->crossings->odd ^= 1;
}

void
csx_crossings_add (CsxCrossings *self, CsxParamCurve *border)
{
  const CsxSketch *sketch = csx_param_curve_get_sketch (border);
  const CsxBox *box = &sketch->box;
  if (self->point.x < box->min.x || self->point.x > box->max.x || self->point.y < box->min.y ||
      self->point.y > box->max.y)
    return;

  const double size = csx_vec3_length (box->min) + csx_vec3_length (box->max);
  const Walk walk = { self, border, 64 * DBL_EPSILON * size,
                      csx_param_curve_get_degree (border) == 1 };
  for (gsize i = 1; i < sketch->count; i++)
    cross_segment (&walk, sketch->samples[i - 1], sketch->samples[i], 0);
  cross_segment (&walk, sketch->samples[sketch->count - 1], sketch->samples[0], MAX_DEPTH);
}

gboolean
csx_borders_contain (CsxParamCurve *const *borders, gsize count, CsxVec2 point)
{
  CsxCrossings crossings = { .point = point };
  for (gsize i = 0; i < count && !crossings.touches; i++)
    csx_crossings_add (&crossings, borders[i]);
  return crossings.odd || crossings.touches;
}
