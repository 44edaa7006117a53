#include "surfaces/projector.h"

#include "curves/sampler.h"
#include "surfaces/round-surface.h"

#define MAX_STEPS 40
#define MAX_HALVINGS 8
#define LEAST_LINES 7
#define MOST_LINES 96
#define STARTS 6
#define MOST_HOLLOWS 24 /* that are tried if those starts miss; a thread has one for each turn */

CsxVec2
csx_chart_unwrap (const CsxChart *chart, CsxVec2 uv, CsxVec2 near)
{
  if (chart->period[CSX_AXIS_U] > 0)
    uv.x += chart->period[CSX_AXIS_U] * rint ((near.x - uv.x) / chart->period[CSX_AXIS_U]);
  if (chart->period[CSX_AXIS_V] > 0)
    uv.y += chart->period[CSX_AXIS_V] * rint ((near.y - uv.y) / chart->period[CSX_AXIS_V]);
  return uv;
}

gboolean
csx_chart_invert (const CsxChart *chart, CsxVec3 point, CsxFoot *foot)
{
  const CsxParamSurfaceClass *class = CSX_PARAM_SURFACE_GET_CLASS (chart->surface);

  if (chart->is_round)
    return csx_round_surface_project (CSX_ROUND_SURFACE (chart->surface), point, &foot->uv,
                                      &foot->distance);
  if (!class->invert || !class->invert (chart->surface, &point, &foot->uv))
    return FALSE;
  foot->distance = csx_vec3_distance (point, csx_surface_point (chart->surface, foot->uv));
  return TRUE;
}

/* The part of a step that stays in the domain and does not leap over much of it. */
static double
limit_step (const CsxChart *chart, CsxAxis axis, double from, double step)
{
  const CsxInterval domain = chart->domain[axis];
  const double length = csx_interval_length (domain);

  if (chart->period[axis] > 0 && chart->period[axis] <= length * (1 + 1e-6))
    return CLAMP (step, -length / 8, length / 8);
  step = CLAMP (step, -length / 2, length / 2);
  return from + step > domain.max   ? MAX (domain.max - from, 0)
         : from + step < domain.min ? MIN (domain.min - from, 0)
                                    : step;
}

/* The step along one tangent that best makes the move, after a given step along the other. */
static double
solve_along (CsxVec3 tangent, CsxVec3 other, double other_step, CsxVec3 move)
{
  const double squared = csx_vec3_dot (tangent, tangent);
  return squared > 0
             ? csx_vec3_dot (csx_vec3_add_scaled (move, other, -other_step), tangent) / squared
             : 0;
}

/* A Gauss-Newton step. If one parameter is held back, the other does its best given that. */
static CsxVec2
choose_step (const CsxChart *chart, CsxVec2 uv, const CsxTangents *at, CsxVec3 miss)
{
  const CsxVec2 free = csx_tangents_solve (at, miss);
  CsxVec2 step = { limit_step (chart, CSX_AXIS_U, uv.x, free.x),
                   limit_step (chart, CSX_AXIS_V, uv.y, free.y) };

  if (step.x != free.x)
    step.y = limit_step (chart, CSX_AXIS_V, uv.y, solve_along (at->dv, at->du, step.x, miss));
  if (step.y != free.y)
    step.x = limit_step (chart, CSX_AXIS_U, uv.x, solve_along (at->du, at->dv, step.y, miss));
  return step;
}

CsxFoot
csx_chart_descend (const CsxChart *chart, CsxVec3 point, CsxVec2 start)
{
  CsxFoot foot;
  if (csx_chart_invert (chart, point, &foot))
    return (CsxFoot){ csx_chart_unwrap (chart, foot.uv, start), foot.distance };

  const double close_enough = 1e-3 * MIN (chart->resolution, 1e-4 * chart->size);
  CsxTangents at = csx_chart_tangents (chart, start);

  foot = (CsxFoot){ start, csx_vec3_distance (point, at.point) };
  for (guint i = 0; i < MAX_STEPS; i++) {
    CsxVec2 step = choose_step (chart, foot.uv, &at, csx_vec3_sub (point, at.point));
    const CsxVec3 move = csx_vec3_add_scaled (csx_vec3_scale (at.du, step.x), at.dv, step.y);
    double distance = INFINITY;

    if (!(csx_vec3_length (move) > close_enough))
      break;
    for (guint halvings = 0; halvings < MAX_HALVINGS;
         halvings++, step = csx_vec2_scale (step, 0.5)) {
      at = csx_chart_tangents (chart, csx_vec2_add (foot.uv, step));
      distance = csx_vec3_distance (point, at.point);
      if (distance < foot.distance)
        break;
    }
    if (!(distance < foot.distance))
      break;
    foot = (CsxFoot){ csx_vec2_add (foot.uv, step), distance };
  }
  foot.uv = csx_chart_unwrap (chart, foot.uv, start);
  return foot;
}

/* Lines between the seeds, so that no start lies on a pole, a seam or a crease. */
static void
choose_lines (const CsxChart *chart, CsxAxis axis, CsxDoubleArray *lines)
{
  csx_auto_array CsxDoubleArray seeds = { 0 };

  csx_sampler_seed (chart->joints[axis], chart->degree[axis], chart->domain[axis], &seeds);

  const guint32 spans = seeds.len - 1;
  const guint32 count = CLAMP (spans, chart->degree[axis] == 1 ? 2 : LEAST_LINES, MOST_LINES);
  for (guint32 i = 0; i < count; i++) {
    const double place = (i + 0.5) * spans / count;
    const guint32 span = (guint32) place;

    csx_array_push (
        lines, csx_interval_lerp (csx_interval (seeds.at[span], seeds.at[span + 1]), place - span));
  }
}

static void
make_grid (CsxProjector *self)
{
  CsxDoubleArray *u = &self->lines[CSX_AXIS_U], *v = &self->lines[CSX_AXIS_V];

  choose_lines (self->chart, CSX_AXIS_U, u);
  choose_lines (self->chart, CSX_AXIS_V, v);
  self->grid = g_new (CsxVec3, (gsize) u->len * v->len);
  csx_param_surface_evaluate_grid (self->chart->surface, u->at, u->len, v->at, v->len, self->grid,
                                   NULL, NULL);
}

/* Whether no neighbour of a grid point is nearer. */
static gboolean
is_hollow (const CsxProjector *self, guint32 i, guint32 j, CsxVec3 point)
{
  const guint32 n_u = self->lines[CSX_AXIS_U].len, n_v = self->lines[CSX_AXIS_V].len;
  const CsxVec3 *at = &self->grid[j * n_u + i];
  const double squared = csx_vec3_distance_squared (point, *at);

  return (i == 0 || squared <= csx_vec3_distance_squared (point, at[-1])) &&
         (i + 1 == n_u || squared <= csx_vec3_distance_squared (point, at[1])) &&
         (j == 0 || squared <= csx_vec3_distance_squared (point, *(at - n_u))) &&
         (j + 1 == n_v || squared <= csx_vec3_distance_squared (point, at[n_u]));
}

/* The nearest few grid points, or the nearest of those in hollows, nearest first. Returns their
 * number. */
static guint
find_starts (const CsxProjector *self, CsxVec3 point, gboolean in_hollows, CsxFoot *starts)
{
  const CsxDoubleArray *u = &self->lines[CSX_AXIS_U], *v = &self->lines[CSX_AXIS_V];
  const guint most = in_hollows ? MOST_HOLLOWS : STARTS;
  guint count = 0;

  for (guint32 j = 0; j < v->len; j++)
    for (guint32 i = 0; i < u->len; i++) {
      const double squared = csx_vec3_distance_squared (point, self->grid[j * u->len + i]);
      if ((count == most && !(squared < starts[most - 1].distance)) ||
          (in_hollows && !is_hollow (self, i, j, point)))
        continue;

      guint place = count < most ? count++ : most - 1;
      for (; place > 0 && squared < starts[place - 1].distance; place--)
        starts[place] = starts[place - 1];
      starts[place] = (CsxFoot){ { u->at[i], v->at[j] }, squared };
    }
  return count;
}

static void
try_starts (const CsxProjector *self, CsxVec3 point, gboolean in_hollows, CsxFoot *best)
{
  CsxFoot starts[MOST_HOLLOWS];
  const guint n_starts = find_starts (self, point, in_hollows, starts);

  for (guint i = 0; i < n_starts && best->distance > self->chart->resolution / 16; i++) {
    const CsxFoot foot = csx_chart_descend (self->chart, point, starts[i].uv);

    if (foot.distance < best->distance)
      *best = foot;
  }
}

CsxFoot
csx_projector_search (CsxProjector *self, CsxVec3 point)
{
  const CsxChart *chart = self->chart;
  const CsxVec2 centre = csx_chart_centre (chart);
  CsxFoot best = { centre, INFINITY };

  if (!csx_chart_invert (chart, point, &best)) {
    if (!self->grid)
      make_grid (self);

    /* On a thin wing, the nearest grid point may well be on the wrong side. On a thread, all the
     * nearest may be on other turns. */
    try_starts (self, point, FALSE, &best);
    if (best.distance > chart->resolution)
      try_starts (self, point, TRUE, &best);
  }
  best.uv = csx_chart_unwrap (chart, best.uv, centre);
  return best;
}

void
csx_projector_clear (CsxProjector *self)
{
  csx_array_clear (&self->lines[CSX_AXIS_U]);
  csx_array_clear (&self->lines[CSX_AXIS_V]);
  g_clear_pointer (&self->grid, g_free);
}
