/* How smoothly two faces meet. Along a tangent edge they bend alike in every direction if they do
 * across it (Pegna and Wolter, "Geometrical criteria to guarantee curvature continuity of blend
 * surfaces", 1992), so that one curvature is compared. */

#include "analysis/continuity.h"

#include "math/measure.h"
#include "math/peak.h"
#include "topology/nearest.h"

#define LEAST_SAMPLES 8

/* Of a side: its very ends are left out, since many patches have no normal at a corner. */
#define INSET 1e-4

/* A radius of so many times the part's size is as good as flat. */
#define FLAT_RADIUS 10

#define ANGLE_PRECISION 1e-7 /* degrees */

typedef struct {
  const CsxBrep *brep;
  const CsxSide *sides[2];
  double least_curvature;
} Joint;

/* The places on both faces, for a parameter of the first side. */
static void
find_places (const Joint *self, double t, CsxSample at[2])
{
  at[0] = csx_trace_evaluate (&self->sides[0]->trace, t);
  at[1] = csx_trace_nearest (&self->sides[1]->trace, at[0].point,
                             csx_precision_for (self->brep->distances.tiny));
  csx_trace_complete (&self->sides[1]->trace, &at[1]);
}

static double
angle_at_places (const Joint *self, const CsxSample at[2])
{
  const CsxBrep *brep = self->brep;

  return csx_degrees_between (
      csx_brep_get_normal (brep, &brep->patches.at[self->sides[0]->patch], at[0].uv),
      csx_brep_get_normal (brep, &brep->patches.at[self->sides[1]->patch], at[1].uv));
}

static double
angle_at (double t, gconstpointer data)
{
  CsxSample at[2];

  find_places (data, t, at);
  return angle_at_places (data, at);
}

/* Toward the face's front; NaN where there is none. A knot may lie along the edge, so it is taken
 * just inside the face. */
static double
curvature_across (const Joint *self, guint end, CsxSample at)
{
  const CsxSide *side = self->sides[end];
  const CsxPatch *patch = &self->brep->patches.at[side->patch];
  const CsxFaceRecord *face = &self->brep->faces.at[patch->face];
  const CsxChart *chart = &face->sheet.chart;
  const CsxRect cell = csx_chart_inside_cell (chart, &patch->cell);
  const CsxVec2 uv = csx_rect_clamp (
      &cell, csx_vec2_lerp (at.uv, csx_rect_centre (&patch->bounds), INSET * INSET));
  CsxSurfaceLocal local;
  CsxVec2 velocity;

  csx_trace_differentiate (&side->trace, at.t, &velocity);
  csx_param_surface_measure (chart->surface, uv.x, uv.y, &local);

  const CsxVec3 across =
      csx_vec3_cross (local.normal, csx_vec3_add_scaled (csx_vec3_scale (local.du, velocity.x),
                                                         local.dv, velocity.y));
  if (!local.has_curvature || !(csx_vec3_length (across) > 0))
    return NAN;
  return (face->public.reversed ? -1 : 1) *
         csx_surface_local_get_normal_curvature (&local, &across);
}

static double
jump_at_places (const Joint *self, const CsxSample at[2])
{
  const double a = curvature_across (self, 0, at[0]), b = curvature_across (self, 1, at[1]);

  return fabs (a - b) / fmax (fmax (fabs (a), fabs (b)), self->least_curvature);
}

typedef struct {
  double value;
  CsxVec3 place;
} Worst;

static void
list_parameters (const CsxTrace *trace, CsxDoubleArray *parameters)
{
  const CsxInterval range = csx_trace_range (trace);
  const guint steps = LEAST_SAMPLES / (trace->probes.len - 1) + 1;

  for (const CsxSample *probe = trace->probes.at; probe < csx_trace_end (trace, 1); probe++)
    for (guint k = 0; k < steps; k++)
      csx_array_push (parameters,
                      csx_interval_lerp (csx_interval (probe->t, probe[1].t), (double) k / steps));
  parameters->at[0] = fmin (csx_interval_lerp (range, INSET), (range.min + parameters->at[1]) / 2);
  csx_array_push (parameters, csx_interval_lerp (range, 1 - INSET));
}

static void
measure_joint (const Joint *self, Worst *angle, Worst *jump)
{
  csx_auto_array CsxDoubleArray parameters = { 0 };
  CsxSpot peak = { 0, -1 };
  guint32 highest = 0;

  list_parameters (&self->sides[0]->trace, &parameters);
  for (guint32 i = 0; i < parameters.len; i++) {
    CsxSample at[2];

    find_places (self, parameters.at[i], at);

    const double degrees = angle_at_places (self, at), share = jump_at_places (self, at);
    if (degrees > peak.height) {
      peak = (CsxSpot){ parameters.at[i], degrees };
      highest = i;
    }
    if (share > jump->value)
      *jump = (Worst){ share, at[0].point };
  }

  const double before = parameters.at[highest > 0 ? highest - 1 : 0],
               after = parameters.at[MIN (highest + 1, parameters.len - 1)];
  const CsxSpot top = csx_find_peak (angle_at, self, (CsxSpot){ before, angle_at (before, self) },
                                     (CsxSpot){ after, angle_at (after, self) }, ANGLE_PRECISION);
  peak = top.height > peak.height ? top : peak;
  if (peak.height > angle->value)
    *angle = (Worst){ peak.height, csx_trace_evaluate (&self->sides[0]->trace, peak.t).point };
}

CsxMeasuredEdge
csx_brep_measure_edge (CsxBrep *self, guint32 index)
{
  const CsxBrepEdge *edge = &self->edges.at[index];
  const CsxUseRecord *use = &self->uses.at[edge->use];
  const CsxBox *box = &self->shells.at[self->faces.at[use->public.face].public.shell].box;
  g_autoptr (CsxParamCurve) curve = csx_brep_compute_edge_curve (self, index);
  Worst angle = { 0, csx_brep_get_edge_middle (self, edge) }, jump = angle;

  if (edge->other_use == CSX_NO_INDEX)
    angle.value = jump.value = NAN;
  csx_use_foreach_side (number, self, use) {
    const CsxSide *side = &self->sides.at[*number];

    if (side->partner != CSX_NO_INDEX && !side->trace.collapsed)
      measure_joint (&(Joint){ self,
                               { side, &self->sides.at[side->partner] },
                               1 / (FLAT_RADIUS * csx_box_diagonal (box)) },
                     &angle, &jump);
  }
  return (CsxMeasuredEdge){ self,
                            index,
                            .length = curve ? csx_param_curve_get_length (curve) : NAN,
                            .gap = edge->gap,
                            .angle = angle.value,
                            .curvature_jump = jump.value,
                            .worst = angle.value > CSX_TANGENT_ANGLE ? angle.place : jump.place };
}

/**
 * csx_measured_edge_classify:
 * @self: an edge
 * @tangent_angle: the greatest angle for G1, in degrees; usually %CSX_TANGENT_ANGLE
 * @even_curvature: the greatest jump in curvature for G2; usually %CSX_EVEN_CURVATURE
 *
 * Returns: how smoothly its faces meet, all along it
 */
CsxContinuity
csx_measured_edge_classify (const CsxMeasuredEdge *self, double tangent_angle,
                            double even_curvature)
{
  g_return_val_if_fail (self != NULL, CSX_CONTINUITY_OPEN);

  if (isnan (self->angle))
    return CSX_CONTINUITY_OPEN;
  if (self->angle > tangent_angle)
    return CSX_CONTINUITY_G0;
  return self->curvature_jump > even_curvature ? CSX_CONTINUITY_G1 : CSX_CONTINUITY_G2;
}
