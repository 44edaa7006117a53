#include "surfaces/chart.h"

#include "surfaces/round-surface.h"

/* The survey is a grid of this many lines each way. They are uneven, so as to miss symmetries. */
#define LINES 5
static const double line_shares[LINES] = { 0, 0.23, 0.48, 0.79, 1 };

/* A gap counts as closed only if it is this small beside the way round, and a side as a pole only
 * if it is this short beside the lines next to it: a sliver is neither. */
#define NEGLIGIBLE 2e-3

/* Trims overshoot a domain by rounding, and should not jump to the far side for that. */
#define WRAP_MARGIN 1e-6

/* Evaluation keeps this share of the domain clear of a crease, and at least this share of the
 * parameter's own size, which is what it is rounded by. */
#define CREASE_CLEARANCE 1e-11
#define LEAST_CLEARANCE 1e-14

typedef struct {
  CsxVec3 points[LINES * LINES];
} Survey;

/* The point on line @line of @axis, and line @across of the other parameter. */
static CsxVec3
survey_point (const Survey *survey, CsxAxis axis, guint line, guint across)
{
  return survey->points[axis == CSX_AXIS_U ? across * LINES + line : line * LINES + across];
}

static double
distance_between_lines (const Survey *survey, CsxAxis axis, guint a, guint b)
{
  double squared = 0;

  for (guint i = 0; i < LINES; i++)
    squared = MAX (squared, csx_vec3_distance_squared (survey_point (survey, axis, a, i),
                                                       survey_point (survey, axis, b, i)));
  return sqrt (squared);
}

static double
extent_of_line (const Survey *survey, CsxAxis axis, guint line)
{
  CsxBox box = csx_box_empty ();

  for (guint i = 0; i < LINES; i++)
    csx_box_add (&box, survey_point (survey, axis, line, i));
  return csx_box_diagonal (&box);
}

static void
find_period (CsxChart *self, const Survey *survey, CsxAxis axis)
{
  self->period[axis] = csx_param_surface_get_period (self->surface, axis);
  if (self->period[axis] > 0)
    return;

  const double gap = distance_between_lines (survey, axis, 0, LINES - 1);
  if (gap <= self->resolution &&
      gap < NEGLIGIBLE * distance_between_lines (survey, axis, 0, LINES / 2)) {
    self->period[axis] = csx_interval_length (self->domain[axis]);
    self->wraps[axis] = TRUE;
  }
}

static void
find_poles (CsxChart *self, const Survey *survey, CsxAxis axis)
{
  for (guint line = 0; line < LINES; line += LINES - 1) {
    const double extent = extent_of_line (survey, axis, line);

    if (extent <= self->resolution &&
        extent < NEGLIGIBLE * extent_of_line (survey, axis, LINES / 2))
      self->poles[self->n_poles++] =
          (CsxPole){ survey_point (survey, axis, line, 0), axis,
                     csx_interval_lerp (self->domain[axis], line_shares[line]) };
  }
}

void
csx_chart_init (CsxChart *self, CsxParamSurface *surface, double resolution)
{
  double lines[2][LINES];
  CsxBox box = csx_box_empty ();
  CsxRect domain;
  Survey survey;

  csx_param_surface_get_domain (surface, &domain);
  *self = (CsxChart){ .surface = surface,
                      .is_round = CSX_IS_ROUND_SURFACE (surface),
                      .domain = { domain.u, domain.v } };
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    self->degree[axis] = csx_param_surface_get_degree (surface, axis);
    self->joints[axis] = csx_joints_new ();
    csx_param_surface_get_joints (surface, axis, self->joints[axis]);
    for (guint i = 0; i < LINES; i++)
      lines[axis][i] = csx_interval_lerp (self->domain[axis], line_shares[i]);
  }

  csx_param_surface_evaluate_grid (surface, lines[0], LINES, lines[1], LINES, survey.points, NULL,
                                   NULL);
  for (guint i = 0; i < LINES * LINES; i++)
    csx_box_add (&box, survey.points[i]);
  self->size = csx_box_diagonal (&box);
  self->resolution = resolution > 0 ? resolution : 1e-9 * self->size;

  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    for (guint line = 0; line < LINES; line++)
      self->span[axis] =
          fmax (self->span[axis], extent_of_line (&survey, csx_axis_other (axis), line));
    find_period (self, &survey, axis);
    find_poles (self, &survey, axis);
  }
}

void
csx_chart_clear (CsxChart *self)
{
  g_clear_pointer (&self->joints[CSX_AXIS_U], g_array_unref);
  g_clear_pointer (&self->joints[CSX_AXIS_V], g_array_unref);
}

static inline double
wrap_along (const CsxChart *self, CsxAxis axis, double value)
{
  if (!self->wraps[axis])
    return value;

  const double turns = (value - self->domain[axis].min) / self->period[axis];
  return turns < -WRAP_MARGIN || turns > 1 + WRAP_MARGIN
             ? value - floor (turns) * self->period[axis]
             : value;
}

static inline CsxVec2
wrap (const CsxChart *self, CsxVec2 uv)
{
  return csx_vec2 (wrap_along (self, CSX_AXIS_U, uv.x), wrap_along (self, CSX_AXIS_V, uv.y));
}

CsxVec3
csx_chart_point (const CsxChart *self, CsxVec2 uv)
{
  return csx_surface_point (self->surface, wrap (self, uv));
}

CsxTangents
csx_chart_tangents (const CsxChart *self, CsxVec2 uv)
{
  return csx_surface_tangents (self->surface, wrap (self, uv));
}

gboolean
csx_chart_is_singular (const CsxChart *self, CsxVec2 uv, CsxAxis axis)
{
  const CsxVec3 point = csx_chart_point (self, uv);

  for (guint i = 1; i + 1 < LINES; i++) {
    const CsxVec2 other =
        csx_vec2_with (uv, axis, csx_interval_lerp (self->domain[axis], line_shares[i]));

    if (!(csx_vec3_distance (point, csx_chart_point (self, other)) <=
          MIN (self->resolution, NEGLIGIBLE * self->span[axis])))
      return FALSE;
  }
  return TRUE;
}

guint
csx_chart_count_rows (const CsxChart *self, CsxVec2 a, CsxVec2 b)
{
  guint most = 0;

  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    const double from = csx_vec2_get (a, axis), to = csx_vec2_get (b, axis);
    const guint first = csx_joints_count_before (self->joints[axis], MIN (from, to));
    const guint count = csx_joints_count_before (self->joints[axis], MAX (from, to)) - first;
    if (count == 0)
      continue;

    const guint continuity = g_array_index (self->joints[axis], CsxJoint, first).continuity;
    most =
        MAX (most, count * (continuity < self->degree[axis] ? self->degree[axis] - continuity : 1));
  }
  return most;
}

static CsxInterval
inside (CsxInterval cell, CsxInterval domain)
{
  const double clearance =
      MAX (CREASE_CLEARANCE * csx_interval_length (domain), LEAST_CLEARANCE * fabs (domain.max));
  return csx_interval (cell.min + clearance, cell.max - clearance);
}

CsxRect
csx_chart_inside_cell (const CsxChart *self, const CsxRect *cell)
{
  return (CsxRect){ inside (cell->u, self->domain[CSX_AXIS_U]),
                    inside (cell->v, self->domain[CSX_AXIS_V]) };
}
