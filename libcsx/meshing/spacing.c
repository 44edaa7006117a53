/* A grid of probes shows how the surface bends along u and along v. That gives the number of cells
 * that each strip between probes needs, and the lines are spread to match. */

#include "meshing/spacing.h"

#include "geometry/kind.h"
#include "math/measure.h"

#define PROBE_ROUNDS 5
#define GENTLE_TURN (40 * G_PI / 180)

/* Cells aim below the limits, so that few triangles need refining. */
#define AIM 0.9

/* The lines themselves may bend this much in one cell, even within the surface. */
#define LINE_TURN (45 * G_PI / 180)

/* One cell across is kept if this many times more cells along will do instead. */
#define WORTH_A_SINGLE_CELL 2.0

#define NEARLY_A_CELL 0.8 /* which is then no longer worth keeping single */

/* A strip is spaced for at most this many times the mean of what its places need. */
#define PEAK_OVER_MEAN 1.3

/* The normals of a flat patch turn by less than this. */
#define FLAT_TURN 1e-3

/* Shares of a cell: what is spread by length even where none is needed, and what every strip gets,
 * so that the lines rise. */
#define BY_LENGTH 1e-3
#define LEAST_NEED 1e-9

/* A lone cell counts for at least this share of its relative length, and never for nothing. */
#define WEIGHT_OF_LENGTH 0.1
#define LEAST_WEIGHT 1e-6

typedef struct {
  CsxVec3 point, normal;
  CsxVec3 directions[2]; /* unit tangents, or zero */
} Probe;

/* Between a probe and the next along one parameter. */
typedef struct {
  double sag; /* signed */
  double turn, length;
} Step;

typedef struct {
  const CsxTerrain *terrain;
  CsxDoubleArray lines[2];
  CSX_ARRAY (Probe) probes;
  CSX_ARRAY (Step) steps[2];
  CsxDoubleArray needs[2];   /* cells, per strip */
  CsxDoubleArray lengths[2]; /* the greatest, per strip */
} Survey;

/* What the places along a strip ask for. A grid line runs the whole way, so it should not be drawn
 * for a lone peak: refinement serves that at less cost. */
typedef struct {
  double greatest, sum, weight;
} Spread;

static void
spread_add (Spread *self, double value, double weight)
{
  self->greatest = MAX (value, self->greatest);
  self->sum += value * weight;
  self->weight += weight;
}

static double
spread_get (const Spread *self)
{
  return fmin (self->greatest, PEAK_OVER_MEAN * self->sum / self->weight);
}

static void
survey_clear (Survey *self)
{
  csx_array_clear (&self->probes);
  for (guint axis = 0; axis < 2; axis++) {
    csx_array_clear (&self->lines[axis]);
    csx_array_clear (&self->steps[axis]);
    csx_array_clear (&self->needs[axis]);
    csx_array_clear (&self->lengths[axis]);
  }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Survey, survey_clear)

/* The index of the probe on line @line of @axis and line @across of the other parameter. */
static gsize
index_of (const Survey *self, CsxAxis axis, guint32 line, guint32 across)
{
  const gsize width = self->lines[CSX_AXIS_U].len;
  return axis == CSX_AXIS_U ? across * width + line : line * width + across;
}

/* The range of the parameter that a line of probes stands for. */
static double
width_at (const Survey *self, CsxAxis axis, guint32 line)
{
  const CsxDoubleArray *lines = &self->lines[axis];
  return lines->at[MIN (line + 1, lines->len - 1)] - lines->at[MAX (line, 1) - 1];
}

static void
evaluate_probes (Survey *self)
{
  const CsxDoubleArray *u = &self->lines[CSX_AXIS_U], *v = &self->lines[CSX_AXIS_V];
  const gsize count = (gsize) u->len * v->len;
  g_autofree CsxVec3 *points = g_new (CsxVec3, 3 * count);
  CsxVec3 *du = points + count, *dv = du + count;

  csx_param_surface_evaluate_grid (self->terrain->chart->surface, u->at, u->len, v->at, v->len,
                                   points, du, dv);
  csx_array_resize (&self->probes, count);
  for (gsize j = 0, k = 0; j < v->len; j++)
    for (gsize i = 0; i < u->len; i++, k++) {
      const CsxTangents tangents = { points[k], du[k], dv[k] };

      self->probes.at[k] = (Probe){
        points[k],
        csx_terrain_point_from (self->terrain, csx_vec2 (u->at[i], v->at[j]), &tangents).normal,
        { csx_vec3_normalize (du[k]), csx_vec3_normalize (dv[k]) }
      };
    }
}

static gboolean
is_flat (const Survey *self, CsxSpacing *spacing)
{
  const Probe *centre = &self->probes.at[index_of (
      self, CSX_AXIS_U, self->lines[CSX_AXIS_U].len / 2, self->lines[CSX_AXIS_V].len / 2)];

  spacing->normal = centre->normal;
  spacing->point = centre->point;
  csx_array_foreach (probe, &self->probes)
    if (!(fabs (csx_vec3_dot (csx_vec3_sub (probe->point, centre->point), centre->normal)) <
              self->terrain->flatness &&
          csx_vec3_dot (probe->normal, centre->normal) >= 1 - FLAT_TURN * FLAT_TURN / 2))
      return FALSE;
  return TRUE;
}

static gboolean
is_thin_along (const Survey *self, CsxAxis axis)
{
  for (guint32 j = 0; j < self->lines[csx_axis_other (axis)].len; j++) {
    const CsxVec3 first = self->probes.at[index_of (self, axis, 0, j)].point;

    for (guint32 i = 1; i < self->lines[axis].len; i++)
      if (!(csx_vec3_distance (self->probes.at[index_of (self, axis, i, j)].point, first) <
            self->terrain->noise))
        return FALSE;
  }
  return TRUE;
}

/* Gives a thread one cell, across which a step counts for next to nothing. */
static gboolean
space_thread (const Survey *self, CsxSpacing *spacing)
{
  const gboolean is_thin[2] = { is_thin_along (self, CSX_AXIS_U),
                                is_thin_along (self, CSX_AXIS_V) };
  if (!is_thin[CSX_AXIS_U] && !is_thin[CSX_AXIS_V])
    return FALSE;

  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    csx_array_push (&spacing->lines[axis], self->lines[axis].at[0]);
    csx_array_push (&spacing->lines[axis], csx_array_last (&self->lines[axis]));
    spacing->weight[axis] = is_thin[axis] ? LEAST_WEIGHT : 1;
  }
  return TRUE;
}

static Step
measure_step (const Probe *from, const Probe *to)
{
  const CsxVec3 along = csx_vec3_sub (to->point, from->point);
  const double rise = -csx_vec3_dot (from->normal, along), fall = csx_vec3_dot (to->normal, along);

  return (Step){ copysign (MAX (fabs (rise + fall), fabs (rise - fall)), rise + fall) / 8,
                 csx_turn_between (from->normal, to->normal), csx_vec3_length (along) };
}

/* Finds what each strip needs on its own account. Strips that turn too much to judge get a line
 * more in @finer. */
static void
measure_strips (Survey *self, CsxAxis axis, CsxDoubleArray *finer)
{
  const CsxAccuracy *accuracy = self->terrain->accuracy;
  const CsxDoubleArray *lines = &self->lines[axis];
  const double shortest = csx_accuracy_shortest_edge (accuracy);

  csx_array_resize (&self->steps[axis], self->probes.len);
  self->needs[axis].len = self->lengths[axis].len = finer->len = 0;
  for (guint32 i = 0; i + 1 < lines->len; i++) {
    double length = 0, sharpest = 0;
    Spread need = { 0 };

    for (guint32 j = 0; j < self->lines[csx_axis_other (axis)].len; j++) {
      const gsize k = index_of (self, axis, i, j);
      const Probe *from = &self->probes.at[k],
                  *to = &self->probes.at[index_of (self, axis, i + 1, j)];
      const Step step = self->steps[axis].at[k] = measure_step (from, to);
      const double bend = step.length > accuracy->tolerance
                              ? csx_turn_between (from->directions[axis], to->directions[axis])
                              : 0;

      const double by_angle =
          MAX (MIN (step.turn / accuracy->angle, step.length / shortest), bend / LINE_TURN);
      const double by_distance = sqrt (fabs (step.sag) / (AIM * accuracy->tolerance));

      spread_add (&need, MAX (by_distance, by_angle), width_at (self, csx_axis_other (axis), j));
      length = MAX (step.length, length);
      sharpest = step.length > shortest ? MAX (MAX (step.turn, bend), sharpest) : sharpest;
    }
    csx_array_push (&self->needs[axis], MAX (spread_get (&need), length / accuracy->longest_edge));
    csx_array_push (&self->lengths[axis], length);
    csx_array_push (finer, lines->at[i]);
    if (sharpest > GENTLE_TURN && lines->len < CSX_MAX_PROBE_LINES)
      csx_array_push (finer, (lines->at[i] + lines->at[i + 1]) / 2);
  }
  csx_array_push (finer, csx_array_last (lines));
}

static void
measure (Survey *self)
{
  CsxDoubleArray finer[2] = { 0 };

  for (guint round = 1;; round++) {
    measure_strips (self, CSX_AXIS_U, &finer[CSX_AXIS_U]);
    measure_strips (self, CSX_AXIS_V, &finer[CSX_AXIS_V]);
    if (round == PROBE_ROUNDS ||
        finer[0].len + finer[1].len == self->lines[0].len + self->lines[1].len)
      break;
    CSX_SWAP (finer[CSX_AXIS_U], self->lines[CSX_AXIS_U]);
    CSX_SWAP (finer[CSX_AXIS_V], self->lines[CSX_AXIS_V]);
    evaluate_probes (self);
  }
  csx_array_clear (&finer[CSX_AXIS_U]);
  csx_array_clear (&finer[CSX_AXIS_V]);
}

static double
sum (const CsxDoubleArray *values)
{
  double total = 0;

  csx_array_foreach (value, values)
    total += *value;
  return total;
}

/* Tops the needs up to one cell, by length, and returns how much of one they were. */
static double
fill_one_cell (Survey *self, CsxAxis axis)
{
  const double total = sum (&self->needs[axis]), length = sum (&self->lengths[axis]);
  const double spare = MAX (1 - total, BY_LENGTH);

  for (guint32 i = 0; i < self->needs[axis].len; i++)
    self->needs[axis].at[i] +=
        spare * (length > 0 ? self->lengths[axis].at[i] / length : 0) + LEAST_NEED;
  return MIN (total, 1);
}

/* By how much the cells between four probes must shrink for their diagonals' sake. */
static double
diagonal_excess (const Survey *self, guint32 i, guint32 j)
{
  const CsxAccuracy *accuracy = self->terrain->accuracy;
  const gsize k = index_of (self, CSX_AXIS_U, i, j), above = index_of (self, CSX_AXIS_U, i, j + 1);
  const Step *steps_u = self->steps[CSX_AXIS_U].at, *steps_v = self->steps[CSX_AXIS_V].at;
  const Probe *probes = self->probes.at;
  const double du = 1 / self->needs[CSX_AXIS_U].at[i], dv = 1 / self->needs[CSX_AXIS_V].at[j];
  const CsxVec3 normal_u =
      csx_vec3_sub (csx_vec3_add (probes[k + 1].normal, probes[above + 1].normal),
                    csx_vec3_add (probes[k].normal, probes[above].normal));
  const CsxVec3 point_v = csx_vec3_sub (csx_vec3_add (probes[above].point, probes[above + 1].point),
                                        csx_vec3_add (probes[k].point, probes[k + 1].point));

  const double bulge = ((steps_u[k].sag + steps_u[above].sag) * du * du +
                        (steps_v[k].sag + steps_v[k + 1].sag) * dv * dv) /
                       2;
  const double twist = csx_vec3_dot (normal_u, point_v) / 16 * du * dv;
  const double turn = csx_vec2_length (csx_vec2 ((steps_u[k].turn + steps_u[above].turn) * du,
                                                 (steps_v[k].turn + steps_v[k + 1].turn) * dv)) /
                      2;
  const double length = csx_vec2_length (csx_vec2 (steps_u[k].length * du, steps_v[k].length * dv));
  const double by_distance = sqrt (MAX (fabs (bulge), fabs (twist)) / (AIM * accuracy->tolerance));
  const double by_angle =
      MIN (turn / accuracy->angle, length / csx_accuracy_shortest_edge (accuracy));

  return MAX (MAX (by_distance, by_angle), length / accuracy->longest_edge);
}

static void
allow_for_diagonals (Survey *self, const double weights[2])
{
  const guint32 n_u = self->needs[CSX_AXIS_U].len, n_v = self->needs[CSX_AXIS_V].len;
  g_autofree Spread *storage = g_new0 (Spread, (gsize) n_u + n_v);
  Spread *excess[2] = { storage, storage + n_u };
  double worst = 1;

  for (guint32 j = 0; j < n_v; j++)
    for (guint32 i = 0; i < n_u; i++) {
      const double here = diagonal_excess (self, i, j);

      spread_add (&excess[CSX_AXIS_U][i], here, self->needs[CSX_AXIS_V].at[j]);
      spread_add (&excess[CSX_AXIS_V][j], here, self->needs[CSX_AXIS_U].at[i]);
    }
  for (gsize i = 0; i < (gsize) n_u + n_v; i++)
    worst = fmax (spread_get (&storage[i]), worst);

  const CsxAxis lesser = weights[CSX_AXIS_U] < weights[CSX_AXIS_V] ? CSX_AXIS_U : CSX_AXIS_V;
  const gboolean keep_single =
      weights[lesser] < NEARLY_A_CELL && worst * worst <= WORTH_A_SINGLE_CELL;
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++)
    for (guint32 i = 0; i < self->needs[axis].len; i++) {
      const double factor = fmax (spread_get (&excess[axis][i]), 1);
      self->needs[axis].at[i] *= !keep_single ? factor : axis == lesser ? 1 : factor * factor;
    }
}

static void
spread_lines (const Survey *survey, CsxAxis axis, guint32 cells, CsxDoubleArray *lines)
{
  const CsxDoubleArray *needs = &survey->needs[axis];
  const double *probes = survey->lines[axis].at;
  const double per_cell = sum (needs) / cells;
  double behind = 0;

  csx_array_push (lines, probes[0]);
  for (guint32 i = 0; i < needs->len; behind += needs->at[i++])
    while (lines->len < cells && lines->len * per_cell <= behind + needs->at[i]) {
      const double line = csx_interval_lerp (csx_interval (probes[i], probes[i + 1]),
                                             (lines->len * per_cell - behind) / needs->at[i]);
      csx_array_push (lines, line);
    }
  csx_array_push (lines, probes[needs->len]);
}

gboolean
csx_spacing_init (CsxSpacing *self, const CsxTerrain *terrain, double max_cells)
{
  g_auto (Survey) survey = { .terrain = terrain };
  const CsxKind *kind = csx_geometry_get_kind (terrain->chart->surface);
  double weights[2], cells[2];

  *self = (CsxSpacing){ 0 };
  csx_terrain_choose_probes (terrain, survey.lines);
  evaluate_probes (&survey);
  self->is_flat = !(kind && kind->get_landmarks) && is_flat (&survey, self);
  self->is_thread = !self->is_flat && space_thread (&survey, self);
  if (!csx_spacing_bends (self))
    return TRUE;

  measure (&survey);
  weights[CSX_AXIS_U] = fill_one_cell (&survey, CSX_AXIS_U);
  weights[CSX_AXIS_V] = fill_one_cell (&survey, CSX_AXIS_V);
  allow_for_diagonals (&survey, weights);
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++)
    cells[axis] = fmax (ceil (sum (&survey.needs[axis]) - CSX_COUNT_SLACK), 1);
  if (cells[CSX_AXIS_U] * cells[CSX_AXIS_V] > MIN (max_cells, G_MAXINT32))
    return FALSE;

  const double size = sum (&survey.lengths[CSX_AXIS_U]) + sum (&survey.lengths[CSX_AXIS_V]);
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    spread_lines (&survey, axis, (guint32) cells[axis], &self->lines[axis]);
    self->weight[axis] =
        cells[axis] > 1
            ? 1
            : fmax (fmax (weights[axis], WEIGHT_OF_LENGTH * sum (&survey.lengths[axis]) / size),
                    LEAST_WEIGHT);
  }
  return TRUE;
}

void
csx_spacing_clear (CsxSpacing *self)
{
  csx_array_clear (&self->lines[CSX_AXIS_U]);
  csx_array_clear (&self->lines[CSX_AXIS_V]);
}

static double
cell_width (const CsxDoubleArray *lines, guint32 cell)
{
  return MAX (lines->at[cell + 1] - lines->at[cell], (double) G_MINFLOAT * G_MINFLOAT);
}

static double
locate_along (const CsxSpacing *self, CsxAxis axis, double value)
{
  const CsxDoubleArray *lines = &self->lines[axis];
  const guint32 cell = csx_double_array_find (lines, value);
  const double share = (value - lines->at[cell]) / cell_width (lines, cell);

  return (cell + CLAMP (share, 0, 1)) * self->weight[axis];
}

CsxVec2
csx_spacing_locate (const CsxSpacing *self, CsxVec2 uv)
{
  return csx_vec2 (locate_along (self, CSX_AXIS_U, uv.x), locate_along (self, CSX_AXIS_V, uv.y));
}

double
csx_spacing_stretch (const CsxSpacing *self, CsxVec2 uv)
{
  const CsxDoubleArray *u = &self->lines[CSX_AXIS_U], *v = &self->lines[CSX_AXIS_V];

  return cell_width (u, csx_double_array_find (u, uv.x)) / self->weight[CSX_AXIS_U] *
         self->weight[CSX_AXIS_V] / cell_width (v, csx_double_array_find (v, uv.y));
}
