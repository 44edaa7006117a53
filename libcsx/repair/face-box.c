#include "repair/face-box.h"

#include "math/box-tree.h"

#define GRID_STEPS 4
#define STEPS_ON_TRIM 2
#define STEPS_ON_LONE_TRIM 12 /* which may go all the way round by itself */

/* Shares of a face's diagonal: what a ball hides between the points of that grid, and an arc
 * between its probes. */
#define HIDDEN_BULGE 0.15
#define HIDDEN_SAG 0.02

static void
add_finite (CsxBox *box, CsxVec3 point)
{
  if (csx_vec3_is_finite (point))
    csx_box_add (box, point);
}

/* A wrong (u, v) far outside the domain would make the model look huge. */
static double
restrain (CsxParamSurface *surface, CsxAxis axis, double value)
{
  CsxRect domain;

  csx_param_surface_get_domain (surface, &domain);
  return csx_param_surface_get_period (surface, axis) > 0
             ? value
             : csx_interval_clamp (csx_rect_get (&domain, axis), value);
}

static void
add_trim_to_box (const CsxFace *face, const CsxTrim *trim, CsxBox *box)
{
  CsxParamCurve *curve = trim->space_curve ? trim->space_curve : trim->uv_curve;
  const guint steps = face->n_trims < 3 ? STEPS_ON_LONE_TRIM : STEPS_ON_TRIM;
  CsxInterval domain;

  csx_param_curve_get_domain (curve, &domain);
  for (guint i = 0; i < steps; i++) {
    CsxVec3 point;

    csx_param_curve_evaluate (curve, csx_interval_lerp (domain, (double) i / steps), &point);
    if (!trim->space_curve)
      point = csx_surface_point (face->surface,
                                 csx_vec2 (restrain (face->surface, CSX_AXIS_U, point.x),
                                           restrain (face->surface, CSX_AXIS_V, point.y)));
    add_finite (box, point);
  }
}

CsxBox
csx_face_estimate_box (const CsxFace *face)
{
  CsxBox box = csx_box_empty ();
  CsxRect domain;

  for (guint i = 0; i < face->n_trims; i++)
    add_trim_to_box (face, &face->trims[i], &box);
  if (csx_face_has_outer_loop (face) && csx_box_diagonal (&box) > 0)
    return box;

  if (face->region)
    csx_param_region_get_bounds (face->region, &domain);
  else
    csx_param_surface_get_domain (face->surface, &domain);
  for (guint i = 0; i <= GRID_STEPS; i++)
    for (guint j = 0; j <= GRID_STEPS; j++) {
      const CsxVec2 uv = csx_rect_lerp (&domain, (double) i / GRID_STEPS, (double) j / GRID_STEPS);
      add_finite (&box, csx_surface_point (face->surface, uv));
    }
  return box;
}

gboolean
csx_chart_may_bulge (const CsxChart *chart)
{
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++)
    if (chart->degree[axis] == 1 && chart->joints[axis]->len == 0)
      return FALSE;
  return TRUE;
}

static void
add_inner_points (const CsxChart *chart, const CsxTraceArray *traces, CsxBox *box)
{
  const CsxRect bounds = csx_traces_bounds (traces);

  for (guint i = 1; i < GRID_STEPS; i++)
    for (guint j = 1; j < GRID_STEPS; j++) {
      const CsxVec2 uv = csx_rect_lerp (&bounds, (double) i / GRID_STEPS, (double) j / GRID_STEPS);
      CsxBox wider = *box;

      add_finite (&wider, csx_chart_point (chart, uv));
      if (csx_box_diagonal (&wider) > csx_box_diagonal (box) && csx_traces_winding (traces, uv) > 0)
        *box = wider;
    }
}

CsxBox
csx_sheet_measure_box (const CsxSheet *self)
{
  CsxBox box = csx_box_empty ();

  csx_array_foreach (outline, &self->outlines) {
    csx_array_foreach (trace, &outline->traces)
      csx_array_foreach (probe, &trace->probes)
        csx_box_add (&box, probe->point);
    if (csx_chart_may_bulge (&self->chart))
      add_inner_points (&self->chart, &outline->traces, &box);
  }
  return box;
}

CsxBox
csx_sheet_get_roomy_box (const CsxSheet *self)
{
  return csx_box_grown (self->box,
                        (csx_chart_may_bulge (&self->chart) ? HIDDEN_BULGE : HIDDEN_SAG) *
                            csx_box_diagonal (&self->box));
}
