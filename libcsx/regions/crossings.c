/* Whether a point is inside closed curves, exactly: their sketches are refined where it is near. */

#include "base/array.h"
#include "math/plane.h"
#include "regions/region-private.h"

#include <float.h>

#define MAX_DEPTH 52

/* A curve lies within this share of a chord's length from it, with room to spare. */
#define CLEARANCE 0.25

/* An index halves curved segments until it has so many, so that few points need the curve itself.
 */
#define FINE_SEGMENTS 256

/* It has as many bands as keep each segment, on average, in this number of them. */
#define BANDS_PER_SEGMENT 4

typedef struct {
  CsxParamCurve *curve;
  double rounding; /* a point this near the border is on it */
  gboolean straight;
} Border;

typedef struct {
  CsxRect reach; /* beyond it, the chord stands for the curve */
  CsxSketchPoint from, to;
  Border border;
} Segment;

struct CsxBorderIndex {
  GPtrArray *curves;
  CSX_ARRAY (Segment) segments;
  CsxRect reach;
  guint32 n_bands;
  guint32 *band_starts; /* n_bands + 1 offsets into members */
  guint32 *members;     /* of segments */
};

static double
distance_to_chord (CsxVec2 a, CsxVec2 b)
{
  const CsxVec2 chord = csx_vec2_sub (b, a);
  const double square = csx_vec2_dot (chord, chord),
               share = square > 0 ? -csx_vec2_dot (a, chord) / square : 0;
  return csx_vec2_length (csx_vec2_lerp (a, b, CLAMP (share, 0, 1)));
}

static void
cross_chord (CsxCrossings *self, CsxVec2 a, CsxVec2 b)
{
  if ((a.y > 0) != (b.y > 0) && (csx_vec2_cross (a, b) > 0) == (b.y > 0))
    self->odd ^= 1;
}

static CsxVec2
offset_of (const CsxCrossings *self, const CsxSketchPoint *sample)
{
  return csx_vec2_sub (csx_vec3_xy (sample->point), self->point);
}

static CsxSketchPoint
sample_between (const Border *border, const CsxSketchPoint *from, const CsxSketchPoint *to)
{
  const double t = (from->t + to->t) / 2;
  return (CsxSketchPoint){ t, csx_curve_point (border->curve, t) };
}

/* The chord stands for the curve once the point is well clear of both. */
static void
cross_segment (CsxCrossings *self, const Border *border, const CsxSketchPoint *from,
               const CsxSketchPoint *to, guint depth)
{
  const CsxVec2 a = offset_of (self, from), b = offset_of (self, to);
  const double gap = distance_to_chord (a, b), length = csx_vec2_length (csx_vec2_sub (b, a));
  if (!border->straight && depth < MAX_DEPTH && gap < CLEARANCE * length &&
      length > border->rounding) {
    const CsxSketchPoint middle = sample_between (border, from, to);
    cross_segment (self, border, from, &middle, depth + 1);
    cross_segment (self, border, &middle, to, depth + 1);
    return;
  }
  self->touches |= gap <= border->rounding;
  cross_chord (self, a, b);
}

static Border
describe_border (CsxParamCurve *curve, const CsxSketch *sketch)
{
  const double size = csx_vec3_length (sketch->box.min) + csx_vec3_length (sketch->box.max);
  return (Border){ curve, 64 * DBL_EPSILON * size, csx_param_curve_get_degree (curve) == 1 };
}

void
csx_crossings_add (CsxCrossings *self, CsxParamCurve *curve)
{
  const CsxSketch *sketch = csx_param_curve_get_sketch (curve);
  const CsxBox *box = &sketch->box;
  if (self->point.x < box->min.x || self->point.x > box->max.x || self->point.y < box->min.y ||
      self->point.y > box->max.y)
    return;

  const Border border = describe_border (curve, sketch);
  for (gsize i = 1; i < sketch->count; i++)
    cross_segment (self, &border, &sketch->samples[i - 1], &sketch->samples[i], 0);
  cross_segment (self, &border, &sketch->samples[sketch->count - 1], sketch->samples, MAX_DEPTH);
}

static void
add_segment (CsxBorderIndex *self, const Border *border, const CsxSketchPoint *from,
             const CsxSketchPoint *to, gsize pieces)
{
  if (!border->straight && pieces > 1) {
    const CsxSketchPoint middle = sample_between (border, from, to);
    add_segment (self, border, from, &middle, pieces / 2);
    add_segment (self, border, &middle, to, pieces / 2);
    return;
  }

  const CsxVec2 a = csx_vec3_xy (from->point), b = csx_vec3_xy (to->point);
  const double room =
      border->rounding + (border->straight ? 0 : CLEARANCE * csx_vec2_length (csx_vec2_sub (b, a)));
  const CsxRect reach = { { MIN (a.x, b.x) - room, MAX (a.x, b.x) + room },
                          { MIN (a.y, b.y) - room, MAX (a.y, b.y) + room } };
  if (!isfinite (csx_interval_length (reach.u) + csx_interval_length (reach.v)))
    return;
  csx_rect_add (&self->reach, csx_vec2 (reach.u.min, reach.v.min));
  csx_rect_add (&self->reach, csx_vec2 (reach.u.max, reach.v.max));
  csx_array_push (&self->segments, (Segment){ reach, *from, *to, *border });
}

static guint32
find_band (const CsxBorderIndex *self, double v)
{
  const double band = (v - self->reach.v.min) / csx_interval_length (self->reach.v) * self->n_bands;
  return band > 0 ? (guint32) MIN (band, self->n_bands - 1) : 0;
}

static void
fill_bands (CsxBorderIndex *self)
{
  double climb = 0;
  csx_array_foreach (segment, &self->segments)
    climb += csx_interval_length (segment->reach.v) / csx_interval_length (self->reach.v);
  self->n_bands = 1 + (guint32) (BANDS_PER_SEGMENT * (double) self->segments.len / fmax (climb, 1));

  /* A counting sort: each start first stands at its band's end, and moves down as that is filled.
   */
  guint32 *starts = self->band_starts = g_new0 (guint32, self->n_bands + 1);
  csx_array_foreach (segment, &self->segments)
    for (guint32 band = find_band (self, segment->reach.v.min);
         band <= find_band (self, segment->reach.v.max); band++)
      starts[band]++;
  for (guint32 band = 1; band <= self->n_bands; band++)
    starts[band] += starts[band - 1];
  self->members = g_new (guint32, starts[self->n_bands]);
  csx_array_foreach (segment, &self->segments)
    for (guint32 band = find_band (self, segment->reach.v.min);
         band <= find_band (self, segment->reach.v.max); band++)
      self->members[--starts[band]] = (guint32) (segment - self->segments.at);
}

CsxBorderIndex *
csx_border_index_new (GPtrArray *borders)
{
  CsxBorderIndex *self = g_new0 (CsxBorderIndex, 1);

  self->curves = g_ptr_array_ref (borders);
  self->reach = csx_rect_empty ();
  for (guint i = 0; i < borders->len; i++) {
    const CsxSketch *sketch = csx_param_curve_get_sketch (borders->pdata[i]);
    Border border = describe_border (borders->pdata[i], sketch);

    for (gsize k = 1; k < sketch->count; k++)
      add_segment (self, &border, &sketch->samples[k - 1], &sketch->samples[k],
                   FINE_SEGMENTS / sketch->count / borders->len);
    border.straight = TRUE; /* across any gap between its ends */
    add_segment (self, &border, &sketch->samples[sketch->count - 1], sketch->samples, 1);
  }
  fill_bands (self);
  return self;
}

void
csx_border_index_free (CsxBorderIndex *self)
{
  g_ptr_array_unref (self->curves);
  csx_array_clear (&self->segments);
  g_free (self->band_starts);
  g_free (self->members);
  g_free (self);
}

gboolean
csx_border_index_contains (const CsxBorderIndex *self, CsxVec2 point)
{
  const guint32 band = find_band (self, point.y);
  CsxCrossings crossings = { .point = point };

  for (guint32 i = self->band_starts[band]; i < self->band_starts[band + 1]; i++) {
    const Segment *segment = &self->segments.at[self->members[i]];
    const CsxRect *reach = &segment->reach;

    if (point.x < reach->u.min)
      crossings.odd ^= (segment->from.point.y > point.y) != (segment->to.point.y > point.y);
    else if (point.x <= reach->u.max && reach->v.min <= point.y && point.y <= reach->v.max)
      cross_segment (&crossings, &segment->border, &segment->from, &segment->to, 0);
  }
  return crossings.odd || crossings.touches;
}
