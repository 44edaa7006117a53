/* There is a probe for each control point at first. Many nets are far denser than their shape
 * needs, so a cheap look at the points alone thins the probes out before they are measured in full.
 */

#include "curves/sampler.h"
#include "meshing/spacing.h"
#include "surfaces/round-surface.h"

#define FEW_LINES 9

/* Circles hide no features, so their probes need only turn gently. */
#define STEP_ON_CIRCLE (28 * G_PI / 180)
#define LEAST_STEPS_ON_CIRCLE 3

/* A line is idle if it is this close to its neighbours' chords, in tolerances and in their lengths.
 */
#define IDLE_SAG 0.25
#define IDLE_BEND 0.02

#define WORTH_ANOTHER_ROUND 0.125 /* of the lines, dropped */

typedef struct {
  const CsxVec3 *points;
  gsize strides[2];
  CsxIndexArray kept[2];
} Net;

/* Whether a parameter is the angle on circles. */
static gboolean
is_angle (const CsxChart *chart, CsxAxis axis)
{
  if (!chart->is_round)
    return axis == CSX_AXIS_V && CSX_IS_REVOLUTION (chart->surface);

  const CsxRoundSurface *surface = CSX_ROUND_SURFACE (chart->surface);
  return surface->inverse.keeps_angles && surface->shape <= CSX_ROUND_TORUS &&
         chart->degree[axis] == 0;
}

static void
seed_circle (CsxInterval range, CsxDoubleArray *lines)
{
  const guint steps = (guint) fmin (
      fmax (ceil (csx_interval_length (range) / STEP_ON_CIRCLE), LEAST_STEPS_ON_CIRCLE),
      CSX_MAX_PROBE_LINES);

  csx_array_resize (lines, steps + 1);
  for (guint i = 0; i < steps; i++)
    lines->at[i] = csx_interval_lerp (range, (double) i / steps);
  lines->at[steps] = range.max;
}

static void
seed (const CsxTerrain *terrain, CsxAxis axis, CsxDoubleArray *lines)
{
  const CsxInterval cell = csx_rect_get (&terrain->cell, axis),
                    bounds = csx_rect_get (&terrain->bounds, axis);
  const CsxInterval range = { csx_interval_clamp (cell, bounds.min),
                              csx_interval_clamp (cell, bounds.max) };

  if (is_angle (terrain->chart, axis))
    seed_circle (range, lines);
  else
    csx_sampler_seed (terrain->chart->joints[axis], terrain->chart->degree[axis], range, lines);
  if (lines->len > CSX_MAX_PROBE_LINES) {
    for (gsize i = 0; i < CSX_MAX_PROBE_LINES; i++)
      lines->at[i] = lines->at[i * (lines->len - 1) / (CSX_MAX_PROBE_LINES - 1)];
    lines->len = CSX_MAX_PROBE_LINES;
  }
}

/* Whether the line @line[0] adds nothing to @line[-1] and @line[1]. */
static gboolean
is_idle (const Net *net, CsxAxis axis, const guint32 *line, double tolerance)
{
  const CsxAxis other = csx_axis_other (axis);

  csx_array_foreach (across, &net->kept[other]) {
    const CsxVec3 *row = &net->points[*across * net->strides[other]];
    const CsxVec3 before = row[line[-1] * net->strides[axis]];
    const CsxVec3 chord = csx_vec3_sub (row[line[1] * net->strides[axis]], before);
    const CsxVec3 area =
        csx_vec3_cross (chord, csx_vec3_sub (row[line[0] * net->strides[axis]], before));
    const double squared = csx_vec3_dot (chord, chord);

    if (!(csx_vec3_dot (area, area) <= squared * MIN (IDLE_SAG * IDLE_SAG * tolerance * tolerance,
                                                      IDLE_BEND * IDLE_BEND * squared)))
      return FALSE;
  }
  return TRUE;
}

/* Drops every other line at most, and returns whether that was worth the trouble. */
static gboolean
thin_out (Net *net, CsxAxis axis, double tolerance)
{
  CsxIndexArray *kept = &net->kept[axis];
  const guint32 before = kept->len;
  gboolean dropped_last = FALSE;

  if (before <= FEW_LINES)
    return FALSE;
  kept->len = 1;
  for (guint32 i = 1; i < before; i++) {
    const guint32 around[3] = { csx_array_last (kept), kept->at[i],
                                kept->at[MIN (i + 1, before - 1)] };

    dropped_last = !dropped_last && i + 1 < before && is_idle (net, axis, &around[1], tolerance);
    if (!dropped_last)
      kept->at[kept->len++] = around[1];
  }
  return kept->len < (1 - WORTH_ANOTHER_ROUND) * before;
}

void
csx_terrain_choose_probes (const CsxTerrain *self, CsxDoubleArray lines[2])
{
  CsxDoubleArray *u = &lines[CSX_AXIS_U], *v = &lines[CSX_AXIS_V];

  seed (self, CSX_AXIS_U, u);
  seed (self, CSX_AXIS_V, v);
  if (u->len <= 2 * FEW_LINES && v->len <= 2 * FEW_LINES)
    return;

  g_autofree CsxVec3 *points = g_new (CsxVec3, (gsize) u->len * v->len);
  Net net = { .points = points, .strides = { 1, u->len } };
  csx_param_surface_evaluate_grid (self->chart->surface, u->at, u->len, v->at, v->len, points, NULL,
                                   NULL);
  for (guint axis = 0; axis < 2; axis++)
    for (guint32 i = 0; i < lines[axis].len; i++)
      csx_array_push (&net.kept[axis], i);

  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    while (thin_out (&net, axis, self->accuracy->tolerance))
      continue;
    lines[axis].len = net.kept[axis].len;
    for (guint32 i = 0; i < lines[axis].len; i++)
      lines[axis].at[i] = lines[axis].at[net.kept[axis].at[i]];
  }
  csx_array_clear (&net.kept[CSX_AXIS_U]);
  csx_array_clear (&net.kept[CSX_AXIS_V]);
}
