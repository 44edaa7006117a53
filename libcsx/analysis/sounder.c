#include "analysis/sounder.h"

/* Work is shared out in this many batches at most, each of which keeps its best few soundings. */
#define MAX_BATCHES 256
#define KEPT_PER_BATCH 4

/* The first round of climbing takes so many soundings, and each later one the better half. */
#define MAX_CLIMBERS 512
#define STEPS_PER_ROUND 4
#define LAST_STEPS 200

/* Of the model's size: the step at which climbing ends. */
#define PRECISION 1e-10

/* Directions that are tried at each step. They turn by the golden angle from step to step, so that
 * some will lead along a ridge. */
#define DIRECTIONS 6
#define GOLDEN_ANGLE 2.399963229728653

/* The nodes of Gauss's rule of two points, over [0, 1]. */
static const double nodes[2] = { 0.21132486540518713, 0.7886751345948129 };

typedef struct {
  CsxSounding best[KEPT_PER_BATCH]; /* each from another facet, in no order */
  guint n_best;
  double sums[3], weights[3];
  guint32 hint;
} Batch;

typedef struct {
  CsxSounder *sounder;
  Batch *batches;
  guint32 n_batches;
  guint32 *owners;   /* by position: a facet at it, or CSX_NO_INDEX */
  double *distances; /* by position */
} Sampling;

static gboolean
beats (const CsxSounder *self, const CsxSounding *a, const CsxSounding *b)
{
  return self->sign * a->to.distance > self->sign * b->to.distance;
}

static void
keep_if_good (const CsxSounder *self, Batch *batch, const CsxSounding *sounding)
{
  CsxSounding *rival = NULL;

  for (guint i = 0; i < batch->n_best; i++)
    if (batch->best[i].from.facet == sounding->from.facet)
      rival = &batch->best[i];
  if (!rival && batch->n_best < KEPT_PER_BATCH) {
    batch->best[batch->n_best++] = *sounding;
    return;
  }
  if (!rival) {
    rival = batch->best;
    for (guint i = 1; i < batch->n_best; i++)
      rival = beats (self, rival, &batch->best[i]) ? &batch->best[i] : rival;
  }
  if (beats (self, sounding, rival))
    *rival = *sounding;
}

/* The distance from the exact shape behind a point of a facet. */
static double
sound (const CsxSounder *self, Batch *batch, guint32 facet, CsxVec3 point)
{
  CsxSounding sounding = { .from = csx_locator_settle (self->from, facet, point) };

  sounding.to = csx_locator_search (self->to, sounding.from.point, batch->hint);
  batch->hint = sounding.to.facet;
  keep_if_good (self, batch, &sounding);
  return sounding.to.distance;
}

static guint32
batch_start (const Sampling *self, gsize index)
{
  return (guint32) ((guint64) self->sounder->from->facets.len * index / self->n_batches);
}

static void
sound_vertices (gsize index, guint worker, gpointer data)
{
  const Sampling *self = data;
  const CsxLocator *from = self->sounder->from;

  for (guint32 facet = batch_start (self, index); facet < batch_start (self, index + 1); facet++)
    for (guint i = 0; i < 3; i++) {
      const guint32 position = from->facets.at[facet].corners[i];

      if (self->owners[position] == facet)
        self->distances[position] =
            sound (self->sounder, &self->batches[index], facet, from->positions.at[position]);
    }
}

static guint
count_cells (const CsxSounder *self, double length)
{
  return (guint) fmax (ceil (length / self->spacing), 1);
}

/* The mean from @start to @end. */
static double
sound_line (const CsxSounder *self, Batch *batch, guint32 facet, CsxVec3 start, CsxVec3 end)
{
  const guint n_cells = count_cells (self, csx_vec3_distance (start, end));
  double sum = 0;

  for (guint cell = 0; cell < n_cells; cell++)
    for (guint k = 0; k < 2; k++)
      sum += sound (self, batch, facet, csx_vec3_lerp (start, end, (cell + nodes[k]) / n_cells));
  return sum / (2 * n_cells);
}

/* The mean over a right triangle, by lines across it from @tip to the leg from @foot to @top. */
static double
sound_wedge (const CsxSounder *self, Batch *batch, guint32 facet, CsxVec3 tip, CsxVec3 foot,
             CsxVec3 top)
{
  const guint n_cells = count_cells (self, csx_vec3_distance (tip, foot));
  double sum = 0;

  for (guint cell = 0; cell < n_cells; cell++)
    for (guint k = 0; k < 2; k++) {
      const double share = (cell + nodes[k]) / n_cells;
      sum += share * sound_line (self, batch, facet, csx_vec3_lerp (tip, foot, share),
                                 csx_vec3_lerp (tip, top, share));
    }
  return sum / n_cells;
}

/* The corner at which the longest side starts. */
static guint
find_longest_side (const CsxVec3 at[3], double *length)
{
  guint longest = 0;

  for (guint i = 1; i < 3; i++)
    if (csx_vec3_distance_squared (at[i], at[(i + 1) % 3]) >
        csx_vec3_distance_squared (at[longest], at[(longest + 1) % 3]))
      longest = i;
  *length = csx_vec3_distance (at[longest], at[(longest + 1) % 3]);
  return longest;
}

/* The mean over a triangle. Both rules are exact for the quadratic sag of a facet. */
static double
sound_triangle (const Sampling *self, Batch *batch, guint32 facet, const CsxVec3 at[3])
{
  const CsxSounder *sounder = self->sounder;
  const guint32 *corners = sounder->from->facets.at[facet].corners;
  double length;
  const guint first = find_longest_side (at, &length);

  if (length <= sounder->spacing)
    return 0.75 * sound (sounder, batch, facet,
                         csx_triangle_point (at[0], at[1], at[2],
                                             csx_vec3 (1.0 / 3, 1.0 / 3, 1.0 / 3))) +
           (self->distances[corners[0]] + self->distances[corners[1]] +
            self->distances[corners[2]]) /
               12;

  const CsxVec3 a = at[first], b = at[(first + 1) % 3], top = at[(first + 2) % 3];
  const double share = csx_segment_share (a, b, top);
  const CsxVec3 foot = csx_vec3_lerp (a, b, share);
  return share * sound_wedge (sounder, batch, facet, a, foot, top) +
         (1 - share) * sound_wedge (sounder, batch, facet, b, foot, top);
}

static void
sound_facets (gsize index, guint worker, gpointer data)
{
  const Sampling *self = data;
  const CsxLocator *from = self->sounder->from;
  Batch *batch = &self->batches[index];

  for (guint32 facet = batch_start (self, index); facet < batch_start (self, index + 1); facet++) {
    const guint dimension = csx_facet_get_dimension (&from->facets.at[facet]);
    double weight = 1, mean = self->distances[from->facets.at[facet].corners[0]];
    CsxVec3 at[3];

    csx_locator_get_corners (from, facet, at);
    if (dimension == 2) {
      weight = csx_vec3_length (csx_triangle_area_vector (at[0], at[1], at[2])) / 2;
      mean = sound_triangle (self, batch, facet, at);
    } else if (dimension == 1) {
      weight = csx_vec3_distance (at[0], at[1]);
      mean = sound_line (self->sounder, batch, facet, at[0], at[1]);
    }
    batch->sums[dimension] += weight * mean;
    batch->weights[dimension] += weight;
  }
}

/* Slivers take cells by their length, and other facets by their area. */
static double
choose_spacing (const CsxLocator *locator, guint n_cells)
{
  double area = 0, lengths = 0, length;

  for (guint32 facet = 0; facet < locator->facets.len; facet++) {
    CsxVec3 at[3];

    csx_locator_get_corners (locator, facet, at);
    find_longest_side (at, &length);
    area += csx_vec3_length (csx_triangle_area_vector (at[0], at[1], at[2])) / 2;
    lengths += length;
  }
  return fmax (sqrt (area / n_cells), lengths / (n_cells + locator->facets.len / 4.0));
}

static int
compare_soundings (gconstpointer a, gconstpointer b, gpointer sounder)
{
  return beats (sounder, b, a) - beats (sounder, a, b);
}

static void
keep_best (CsxSounder *self, guint32 count)
{
  g_qsort_with_data (self->best.at, (gint) self->best.len, sizeof *self->best.at, compare_soundings,
                     self);
  self->best.len = MIN (self->best.len, count);
}

void
csx_sounder_sample (CsxSounder *self, guint n_cells)
{
  const CsxLocator *from = self->from;
  const guint32 n_batches = MIN (from->facets.len, MAX_BATCHES);
  g_autofree Batch *batches = g_new0 (Batch, n_batches);
  g_autofree guint32 *owners = g_new (guint32, from->positions.len);
  g_autofree double *distances = g_new0 (double, from->positions.len);
  Sampling sampling = { self, batches, n_batches, owners, distances };

  for (guint32 facet = 0; facet < from->facets.len; facet++)
    for (guint i = 0; i < 3; i++)
      owners[from->facets.at[facet].corners[i]] = facet;
  self->spacing = choose_spacing (from, n_cells);
  csx_job_run (self->job, "Comparing vertices", n_batches, sound_vertices, &sampling);
  csx_job_run (self->job, "Comparing faces", n_batches, sound_facets, &sampling);

  for (const Batch *batch = batches; batch < batches + n_batches; batch++) {
    for (guint i = 0; i < 3; i++) {
      self->sums[i] += batch->sums[i];
      self->weights[i] += batch->weights[i];
    }
    for (guint i = 0; i < batch->n_best; i++)
      csx_array_push (&self->best, batch->best[i]);
  }
  keep_best (self, MIN (MAX_CLIMBERS, n_cells / 16));
}

void
csx_sounder_take_leads (CsxSounder *self, const CsxSounder *other_way)
{
  for (guint32 i = 0; i < MIN (other_way->best.len, MAX_CLIMBERS / 8); i++) {
    const CsxSounding *lead = &other_way->best.at[i];
    const CsxSounding sounding = { lead->to, csx_locator_search (self->to, lead->to.point,
                                                                 lead->from.facet) };

    csx_array_push (&self->best, sounding);
  }
}

typedef struct {
  CsxSounding at; /* first, so that climbers sort as soundings */
  double step;
  guint turn;
} Climber;

typedef struct {
  const CsxSounder *sounder;
  Climber *climbers;
  guint n_steps;
} Climb;

static gboolean
try_point (const CsxSounder *self, CsxSounding *best, CsxVec3 point)
{
  CsxSounding next = { .from = csx_locator_search (self->from, point, best->from.facet) };

  next.to = csx_locator_search (self->to, next.from.point, best->to.facet);
  if (!beats (self, &next, best))
    return FALSE;
  *best = next;
  return TRUE;
}

static void
take_step (const CsxSounder *self, Climber *climber)
{
  const CsxFind here = climber->at.from;
  const CsxVec3 direction = csx_locator_get_direction (self->from, &here),
                first = csx_vec3_perpendicular (direction);
  const CsxVec3 second = csx_facet_get_dimension (&self->from->facets.at[here.facet]) == 2
                             ? csx_vec3_cross (direction, first)
                             : direction;
  const double start = GOLDEN_ANGLE * climber->turn++;
  gboolean has_moved = FALSE;

  if (self->sign < 0)
    try_point (self, &climber->at, climber->at.to.point);
  for (guint i = 0; i < DIRECTIONS && csx_vec3_is_finite (first); i++) {
    const double angle = start + 2 * G_PI * i / DIRECTIONS;
    const CsxVec3 move =
        csx_vec3_add_scaled (csx_vec3_scale (first, cos (angle)), second, sin (angle));

    has_moved |=
        try_point (self, &climber->at, csx_vec3_add_scaled (here.point, move, climber->step));
  }
  climber->step *= has_moved ? 1 : 0.5;
}

static void
climb (gsize index, guint worker, gpointer data)
{
  const Climb *self = data;
  const double precision = PRECISION * csx_box_diagonal (&self->sounder->from->box);
  Climber *climber = &self->climbers[index];

  for (guint i = 0; i < self->n_steps && climber->step > precision; i++)
    take_step (self->sounder, climber);
}

CsxSpan
csx_sounder_climb (CsxSounder *self)
{
  g_autofree Climber *climbers = g_new0 (Climber, self->best.len + 1);

  for (guint32 i = 0; i < self->best.len; i++) {
    CsxVec3 at[3];
    double length;

    csx_locator_get_corners (self->from, self->best.at[i].from.facet, at);
    find_longest_side (at, &length);
    climbers[i] = (Climber){ self->best.at[i], fmin (length, self->spacing) / 2, i };
  }
  for (guint32 count = self->best.len; count > 0; count /= 2) {
    csx_job_run (self->job, NULL, count, climb,
                 &(Climb){ self, climbers, count > 3 ? STEPS_PER_ROUND : LAST_STEPS });
    g_qsort_with_data (climbers, (gint) count, sizeof *climbers, compare_soundings, self);
  }
  return (CsxSpan){ climbers->at.from.point, climbers->at.to.point, climbers->at.to.distance };
}

void
csx_sounder_clear (CsxSounder *self)
{
  csx_array_clear (&self->best);
}
