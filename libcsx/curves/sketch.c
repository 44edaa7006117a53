/* A coarse sampling of a curve, and the searches that start from it. */

#include "curves/curve-private.h"

#include <float.h>
#include <string.h>

#define LEAST_SEGMENTS 23 /* a prime, so that symmetry hides no wave */
#define MAX_DEPTH 8
#define MAX_NEWTON_STEPS 60

/* A segment is halved if its middle is further than this share of its length from its chord's. */
#define FLATNESS 0.04

/* Halving stops at so many samples, or a curve that rounding has made noise would fill the memory.
 */
#define SAMPLES_PER_STEP 4
#define SPARE_SAMPLES 65536

static CsxSketchPoint
sample_at (CsxParamCurve *curve, double t)
{
  return (CsxSketchPoint){ t, csx_curve_point (curve, t) };
}

/* Appends the samples after @a, up to @b, halving at most @depth times. */
static void
add_segment (CsxParamCurve *curve, CsxSketchPoint a, CsxSketchPoint b, guint depth, GArray *samples)
{
  const CsxSketchPoint middle = sample_at (curve, (a.t + b.t) / 2);
  const double sag = csx_vec3_distance (middle.point, csx_vec3_lerp (a.point, b.point, 0.5));
  const double rounding = 64 * DBL_EPSILON * csx_vec3_length (a.point);
  if (depth > 0 && sag > FLATNESS * csx_vec3_distance (a.point, b.point) + rounding) {
    add_segment (curve, a, middle, depth - 1, samples);
    add_segment (curve, middle, b, depth - 1, samples);
  } else {
    g_array_append_val (samples, b);
  }
}

static gpointer
build_sketch (gpointer curve)
{
  g_autoptr (GArray) joints = csx_joints_new ();
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (CsxSketchPoint));
  csx_param_curve_get_joints (curve, joints);
  const CsxInterval domain = csx_curve_domain (curve);
  const guint degree = csx_param_curve_get_degree (curve);
  const guint steps = degree == 1 ? 1 : MAX (MAX (degree, 3), LEAST_SEGMENTS / (joints->len + 1));
  const gsize budget = SPARE_SAMPLES + SAMPLES_PER_STEP * (gsize) steps * joints->len;

  CsxSketchPoint last = sample_at (curve, domain.min);
  g_array_append_val (samples, last);
  for (guint piece = 0; piece <= joints->len; piece++)
    for (guint i = 1; i <= steps; i++) {
      const CsxInterval range = csx_joints_get_piece (joints, domain, piece);
      const CsxSketchPoint next = sample_at (curve, csx_interval_lerp (range, (double) i / steps));
      add_segment (curve, last, next, samples->len < budget ? MAX_DEPTH : 0, samples);
      last = next;
    }

  CsxSketch *sketch = g_malloc (sizeof *sketch + samples->len * sizeof (CsxSketchPoint));
  sketch->count = samples->len;
  sketch->box = csx_box_empty ();
  memcpy (sketch->samples, samples->data, samples->len * sizeof (CsxSketchPoint));
  for (const CsxSketchPoint *s = sketch->samples; s + 1 < sketch->samples + sketch->count; s++) {
    const double room = 4 * FLATNESS * csx_vec3_distance (s[0].point, s[1].point);
    for (guint corner = 0; corner < 4; corner++)
      csx_box_add (&sketch->box, csx_vec3_add_scaled (s[corner / 2].point, csx_vec3 (1, 1, 1),
                                                      corner & 1 ? room : -room));
  }
  return sketch;
}

const CsxSketch *
csx_param_curve_get_sketch (CsxParamCurve *self)
{
  return csx_cache_get (&csx_param_curve_get_private (self)->sketch, self, build_sketch, g_free);
}

/* What a search minimises: pull/2 |C - target|² + direction · C. */
typedef struct {
  double pull;
  CsxVec3 target, direction;
} Goal;

static double
goal_value (const Goal *goal, CsxVec3 point)
{
  return goal->pull / 2 * csx_vec3_distance_squared (point, goal->target) +
         csx_vec3_dot (goal->direction, point);
}

/* Newton's method on the slope, kept inside a shrinking bracket. */
static CsxSketchPoint
descend (CsxParamCurve *curve, const Goal *goal, double low, double high)
{
  const double enough = 4 * DBL_EPSILON * MAX (fabs (low), fabs (high));
  double t = (low + high) / 2;
  for (guint step = 0; step < MAX_NEWTON_STEPS && high - low > enough; step++) {
    CsxVec3 d[3];
    csx_param_curve_derivatives (curve, t, 2, d);
    const CsxVec3 gradient =
        csx_vec3_add_scaled (goal->direction, csx_vec3_sub (d[0], goal->target), goal->pull);
    const double slope = csx_vec3_dot (gradient, d[1]);
    const double bend = csx_vec3_dot (gradient, d[2]) + goal->pull * csx_vec3_dot (d[1], d[1]);
    const double next = t - slope / bend;
    if (bend > 0 && fabs (next - t) <= enough)
      break;
    if (slope > 0)
      high = t;
    else
      low = t;
    t = bend > 0 && low < next && next < high ? next : (low + high) / 2;
  }
  return sample_at (curve, t);
}

/* The least that the goal can be on the curve between two neighbouring samples. */
static double
lower_bound (const Goal *goal, CsxVec3 a, CsxVec3 b)
{
  const CsxVec3 chord = csx_vec3_sub (b, a);
  const double length = csx_vec3_length (chord), room = 2 * FLATNESS * length;
  if (goal->pull == 0)
    return MIN (goal_value (goal, a), goal_value (goal, b)) - room;
  const double along =
      length > 0 ? csx_vec3_dot (csx_vec3_sub (goal->target, a), chord) / (length * length) : 0;
  const double gap = csx_vec3_distance (goal->target, csx_vec3_lerp (a, b, CLAMP (along, 0, 1)));
  return gap > room ? (gap - room) * (gap - room) / 2 : 0;
}

static CsxSketchPoint
minimise (CsxParamCurve *curve, const CsxSketch *sketch, const Goal *goal)
{
  const CsxSketchPoint *samples = sketch->samples;
  CsxSketchPoint best = samples[0];
  for (gsize i = 1; i < sketch->count; i++)
    if (goal_value (goal, samples[i].point) < goal_value (goal, best.point))
      best = samples[i];

  for (gsize i = 1; i < sketch->count; i++) {
    if (lower_bound (goal, samples[i - 1].point, samples[i].point) >= goal_value (goal, best.point))
      continue;
    const CsxSketchPoint found = descend (curve, goal, samples[i - 1].t, samples[i].t);
    if (goal_value (goal, found.point) < goal_value (goal, best.point))
      best = found;
  }
  return best;
}

/**
 * csx_param_curve_find_closest:
 * @self: a curve
 * @point: a point
 *
 * Returns: the parameter of the curve's nearest point, within its domain
 */
double
csx_param_curve_find_closest (CsxParamCurve *self, const CsxVec3 *point)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self) && point != NULL, 0);

  return minimise (self, csx_param_curve_get_sketch (self), &(Goal){ .pull = 1, .target = *point })
      .t;
}

/**
 * csx_param_curve_get_bounds:
 * @self: a curve
 * @bounds: (out caller-allocates): the box
 *
 * Gives the least box that holds the curve.
 */
void
csx_param_curve_get_bounds (CsxParamCurve *self, CsxBox *bounds)
{
  g_return_if_fail (CSX_IS_PARAM_CURVE (self) && bounds != NULL);

  const CsxSketch *sketch = csx_param_curve_get_sketch (self);
  *bounds = csx_box_empty ();
  for (gsize i = 0; i < sketch->count; i++)
    csx_box_add (bounds, sketch->samples[i].point);
  if (csx_param_curve_get_degree (self) == 1)
    return;

  const CsxVec3 size = csx_vec3_sub (bounds->max, bounds->min);
  for (guint side = 0; side < 6; side++) {
    const double sign = side & 1 ? -1 : 1;
    const Goal goal = { .direction = { sign * (side / 2 == 0), sign * (side / 2 == 1),
                                       sign * (side / 2 == 2) } };
    if (csx_vec3_dot (size, goal.direction) != 0)
      csx_box_add (bounds, minimise (self, sketch, &goal).point);
  }
}
