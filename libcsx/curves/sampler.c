#include "curves/sampler.h"

#include "math/measure.h"

#define LEAST_SEEDS 4
#define LEAST_SEEDS_OF_UNKNOWN_KIND 13 /* a prime, so as not to keep step with a wave */
#define GENTLE_TURN (25 * G_PI / 180)
#define CORNER_TURN (12 * G_PI / 180)
#define PROBE_ROUNDS 12
#define MAX_PROBES (1 << 20)

#define MAX_DEPTH 16

/* Samples are spread for a little less than the tolerance, so that few segments fail the check. */
#define AIM 0.92

void
csx_sampler_seed (const GArray *joints, guint degree, CsxInterval range, CsxDoubleArray *seeds)
{
  const CsxJoint *all = (const CsxJoint *) (gconstpointer) joints->data;
  const double margin = 1e-9 * csx_interval_length (range);
  guint first = 0, end = joints->len;

  while (first < end && all[first].t <= range.min + margin)
    first++;
  while (end > first && all[end - 1].t >= range.max - margin)
    end--;

  const guint pieces = end - first + 1;
  const guint wanted = degree == 1                     ? 1
                       : degree > 0 || joints->len > 0 ? MAX (LEAST_SEEDS, 2 * degree)
                                                       : LEAST_SEEDS_OF_UNKNOWN_KIND;
  const guint least_steps = (wanted + pieces - 1) / pieces;

  seeds->len = 0;
  for (guint i = first; i <= end; i++) {
    const CsxInterval piece = { i > first ? all[i - 1].t : range.min,
                                i < end ? all[i].t : range.max };
    const guint continuity = i > first && i < end ? all[i - 1].continuity : 0;
    const guint freedom = degree == 0 ? 2 : degree - MIN (continuity, degree - 1);
    const guint steps = MAX (freedom, least_steps);

    for (guint step = 0; step < steps; step++)
      csx_array_push (seeds, csx_interval_lerp (piece, (double) step / steps));
  }
  csx_array_push (seeds, range.max);
}

static double
turn_at (const CsxSample *probe)
{
  return csx_turn_at (probe[-1].point, probe->point, probe[1].point);
}

static gboolean
turns_sharply (const CsxSample *probe)
{
  const CsxVec3 before = csx_vec3_sub (probe->point, probe[-1].point),
                after = csx_vec3_sub (probe[1].point, probe->point);
  const double dot = csx_vec3_dot (before, after), least = cos (GENTLE_TURN);

  return dot < 0 ||
         dot * dot < least * least * csx_vec3_dot (before, before) * csx_vec3_dot (after, after);
}

void
csx_sampler_refine_probes (const CsxPath *path, double shortest, CsxSampleArray *probes)
{
  csx_auto_array CsxSampleArray finer = { 0 };

  for (guint round = 0; round < PROBE_ROUNDS && probes->len < MAX_PROBES; round++) {
    guint32 first_sharp = 1;

    while (first_sharp + 1 < probes->len && !turns_sharply (&probes->at[first_sharp]))
      first_sharp++;
    if (first_sharp + 1 >= probes->len)
      return;

    gboolean sharp_start = FALSE;
    finer.len = 0;
    csx_array_reserve (&finer, 2 * (gsize) probes->len);
    for (guint32 i = 0; i + 1 < probes->len; i++) {
      const CsxSample *start = &probes->at[i], *end = start + 1;
      const gboolean sharp_end = i + 2 < probes->len && turns_sharply (end);

      csx_array_push (&finer, *start);
      if ((sharp_start || sharp_end) && csx_vec3_distance (start->point, end->point) > shortest)
        csx_array_push (&finer, path->evaluate (path->data, (start->t + end->t) / 2));
      sharp_start = sharp_end;
    }
    csx_array_push (&finer, csx_array_last (probes));
    if (finer.len == probes->len)
      return;
    CSX_SWAP (finer, *probes);
  }
}

gboolean
csx_sampler_is_corner (const CsxPath *path, const CsxSample *probe)
{
  const double nearby = 1e-3;

  if (turn_at (probe) < CORNER_TURN / 2)
    return FALSE;

  const CsxSample before =
      path->evaluate (path->data, probe->t + nearby * (probe[-1].t - probe->t));
  const CsxSample after = path->evaluate (path->data, probe->t + nearby * (probe[1].t - probe->t));
  return csx_turn_at (before.point, probe->point, after.point) > CORNER_TURN;
}

typedef struct {
  const CsxPath *path;
  const CsxAccuracy *accuracy;
  const CsxSample *probe, *last_probe; /* the first probe that is not yet behind the samples */
  CsxSampleArray *samples;
} Sampler;

/* How many segments the path needs from its start to each probe. An arc of curvature k and length
 * l lies k l² / 8 from its chord. */
static void
count_segments (const CsxSample *probes, guint32 n_probes, const CsxAccuracy *accuracy,
                CsxDoubleArray *counts)
{
  const double shortest = csx_accuracy_shortest_edge (accuracy);
  double length = csx_vec3_distance (probes[0].point, probes[1].point), at_start = 0;

  csx_array_resize (counts, n_probes);
  counts->at[0] = 0;
  for (guint32 i = 1; i < n_probes; i++) {
    const double next_length =
        i + 1 < n_probes ? csx_vec3_distance (probes[i].point, probes[i + 1].point) : 0;
    const double at_end =
        next_length > 0 ? 2 * turn_at (&probes[i]) / (length + next_length) : at_start;
    const double curvature = i == 1 ? at_end : (at_start + at_end) / 2;
    const double for_distance = sqrt (curvature / (8 * AIM * accuracy->tolerance));
    const double for_angle = MIN (curvature / accuracy->angle, 1 / shortest);
    const double density = MAX (MAX (for_distance, for_angle), 1 / accuracy->longest_edge);

    /* The last term keeps the counts rising where the path is straight. */
    counts->at[i] = counts->at[i - 1] + length * density +
                    1e-9 * (probes[i].t - probes[i - 1].t) / (probes[n_probes - 1].t - probes[0].t);
    length = next_length;
    at_start = at_end;
  }
}

double
csx_sampler_forecast (const CsxSample *probes, guint32 n_probes, const CsxAccuracy *accuracy)
{
  csx_auto_array CsxDoubleArray counts = { 0 };

  count_segments (probes, n_probes, accuracy, &counts);
  return csx_array_last (&counts);
}

/* Appends @end, after whatever samples the segment up to it needs. */
static void
extend_to (Sampler *self, CsxSample end, guint depth)
{
  const CsxSample start = csx_array_last (self->samples);
  const CsxAccuracy *accuracy = self->accuracy;
  const CsxSample middle = self->path->evaluate (self->path->data, (start.t + end.t) / 2);
  const double length = csx_vec3_distance (start.point, end.point);
  const CsxSample *farthest = &middle;
  double sag = csx_segment_distance (start.point, end.point, middle.point);

  /* Where the speed changes fast, as near a cusp, the sag peaks off the middle. */
  const double lean =
      csx_vec3_distance (middle.point, end.point) - csx_vec3_distance (start.point, middle.point);
  if (fabs (lean) > 0.1 * length && sag > 0.7 * accuracy->tolerance) {
    const double t = middle.t + (end.t - start.t) * CLAMP (lean / length, -1, 1) / 3;
    sag = MAX (sag, csx_segment_distance (start.point, end.point,
                                          self->path->evaluate (self->path->data, t).point));
  }

  while (self->probe < self->last_probe && self->probe->t <= start.t)
    self->probe++;
  for (const CsxSample *probe = self->probe; probe < self->last_probe && probe->t < end.t;
       probe++) {
    const double distance = csx_segment_distance (start.point, end.point, probe->point);

    if (distance > sag) {
      sag = distance;
      farthest = probe;
    }
  }

  /* An arc that turns by a lies l tan (a / 4) / 2 from its chord. */
  const gboolean too_far = sag > 0.98 * accuracy->tolerance;
  const gboolean too_bent =
      length > csx_accuracy_shortest_edge (accuracy) && 8 * sag > 1.1 * accuracy->angle * length;
  const gboolean too_long = length > accuracy->longest_edge;
  if ((too_far || too_bent || too_long) && depth < MAX_DEPTH &&
      self->samples->len <= accuracy->max_samples) {
    extend_to (self, too_long ? middle : *farthest, depth + 1);
    extend_to (self, end, depth + 1);
  } else {
    csx_array_push (self->samples, end);
  }
}

/* Appends samples at even steps of @counts, which belong to @marks along the path. */
static gboolean
spread (Sampler *self, const CsxSample *marks, const CsxDoubleArray *counts, double wanted)
{
  const CsxPath *path = self->path;
  const CsxSample *first = self->probe;

  wanted = fmax (isfinite (wanted) ? wanted : 1, self->accuracy->segments);
  if (self->samples->len + wanted > self->accuracy->max_samples) {
    for (const CsxSample *probe = first; probe <= self->last_probe; probe++)
      csx_array_push (self->samples, *probe);
    return FALSE;
  }

  const guint32 segments = (guint32) wanted;
  csx_array_push (self->samples, *first);
  for (guint32 i = 1; i < segments; i++) {
    const double count = csx_array_last (counts) * i / segments;
    const guint32 j = csx_double_array_find (counts, count);
    const double share = (count - counts->at[j]) / (counts->at[j + 1] - counts->at[j]);

    extend_to (
        self,
        path->evaluate (path->data, csx_interval_lerp (csx_interval (marks[j].t, marks[j + 1].t),
                                                       share >= 0 ? MIN (share, 1) : 0)),
        0);
  }
  extend_to (self, *self->last_probe, 0);
  return self->samples->len <= self->accuracy->max_samples;
}

gboolean
csx_sampler_sample (const CsxPath *path, const CsxSample *probes, guint32 n_probes,
                    const CsxAccuracy *accuracy, CsxSampleArray *samples)
{
  csx_auto_array CsxDoubleArray counts = { 0 };
  Sampler sampler = { path, accuracy, probes, &probes[n_probes - 1], samples };

  count_segments (probes, n_probes, accuracy, &counts);
  return spread (&sampler, probes, &counts, ceil (csx_array_last (&counts) - CSX_COUNT_SLACK));
}

/* How many segments of their size fit between a path's start and each of some marks along it. */
typedef struct {
  const Sampler *sampler;
  const CsxSizeField *sizes;
  guint32 hint;
  CsxSampleArray marks;
  CsxDoubleArray counts;
} Ruler;

/* Appends @end, after enough marks that none is farther than a size from the next. */
static void
rule_to (Ruler *self, CsxSample end, guint depth)
{
  const CsxPath *path = self->sampler->path;
  const CsxSample start = csx_array_last (&self->marks);
  const double count =
      csx_vec3_distance (start.point, end.point) /
      csx_size_field_get (self->sizes, csx_vec3_lerp (start.point, end.point, 0.5), &self->hint);

  if (count > 1 && depth < 2 * MAX_DEPTH &&
      self->marks.len / 2 < self->sampler->accuracy->max_samples) {
    rule_to (self, path->evaluate (path->data, (start.t + end.t) / 2), depth + 1);
    rule_to (self, end, depth + 1);
    return;
  }

  const double total = csx_array_last (&self->counts) + count;
  csx_array_push (&self->marks, end);
  csx_array_push (&self->counts, total);
}

gboolean
csx_sampler_sample_sized (const CsxPath *path, const CsxSample *probes, guint32 n_probes,
                          const CsxAccuracy *accuracy, const CsxSizeField *sizes,
                          CsxSampleArray *samples)
{
  Sampler sampler = { path, accuracy, probes, &probes[n_probes - 1], samples };
  Ruler ruler = { .sampler = &sampler, .sizes = sizes };

  csx_array_push (&ruler.marks, probes[0]);
  csx_array_push (&ruler.counts, 0);
  for (guint32 i = 1; i < n_probes; i++)
    rule_to (&ruler, probes[i], 0);

  /* The count that is nearest in proportion: two segments serve from the root of 2 on. */
  const double total = csx_array_last (&ruler.counts), fewer = floor (total);
  const gboolean is_whole = spread (&sampler, ruler.marks.at, &ruler.counts,
                                    fewer + (total * total > fewer * (fewer + 1)));
  csx_array_clear (&ruler.marks);
  csx_array_clear (&ruler.counts);
  return is_whole;
}

static CsxSample
evaluate_curve (gconstpointer data, double t)
{
  CsxSample sample = { .t = t };

  csx_param_curve_evaluate ((CsxParamCurve *) data, t, &sample.point);
  return sample;
}

CsxPath
csx_path_for_curve (CsxParamCurve *curve)
{
  return (CsxPath){ evaluate_curve, curve };
}
