/* Chooses the form in which a curve or a face is written: the simplest that it has, and that the
 * faces of a solid may have. */

#include "analysis/shape-fit.h"
#include "curves/curve-private.h"
#include "step/writer.h"

#define FULL_TURN (2 * G_PI)

/* Shares of a surface's domain: how far trims may overstep it before it must be extended, and the
 * room around a face that a fitted surface leaves. */
#define OVERSTEP 1e-4
#define MARGIN 0.01

/* A curve runs just once along its line or circle if their lengths agree within this share. */
#define SAME_LENGTH 1e-3

static CsxStepForm
as_spline (CsxParamCurve *curve, double tolerance)
{
  CsxStepForm form = { .tolerance = tolerance };

  form.other = CSX_GEOMETRY (csx_param_curve_to_nurbs (curve, tolerance, FALSE, &form.fidelity));
  return form;
}

double
csx_step_find_parameter (const CsxShape *shape, CsxVec3 point)
{
  const CsxVec3 p = csx_frame_locate (&shape->frame, point);
  const double flatness =
      shape->kind == CSX_SHAPE_ELLIPSE ? shape->minor_radius / shape->radius : 1;
  const double angle = atan2 (p.y, p.x * flatness);

  return shape->kind == CSX_SHAPE_LINE ? p.z : angle < 0 ? angle + FULL_TURN : angle;
}

/* A full turn for equal points on a closed shape. */
static double
measure_way (const CsxShape *shape, CsxVec3 from, CsxVec3 to)
{
  const double way = csx_step_find_parameter (shape, to) - csx_step_find_parameter (shape, from);

  return shape->kind != CSX_SHAPE_LINE && way <= 0 ? way + FULL_TURN : way;
}

/* A reader knows only the ends, from which it must find the same stretch of the shape. */
static gboolean
is_told_by_ends (const CsxShape *shape, CsxVec3 start, CsxVec3 end, double length)
{
  if (shape->kind < CSX_SHAPE_LINE)
    return FALSE;

  const double way = measure_way (shape, start, end);
  const double longest = shape->kind == CSX_SHAPE_LINE ? way : way * shape->radius;
  const double shortest = shape->kind == CSX_SHAPE_ELLIPSE ? way * shape->minor_radius : longest;
  return way > 0 && length > shortest / 2 && length < 2 * longest;
}

CsxStepForm
csx_step_form_of_edge (CsxBrep *brep, guint index)
{
  const CsxBrepEdge *edge = csx_brep_get_edge (brep, index);
  CsxStepForm form = { 0 };

  csx_brep_recognise_edge (brep, index, &form.shape);
  if (is_told_by_ends (&form.shape, csx_brep_get_vertex (brep, edge->start)->point,
                       csx_brep_get_vertex (brep, edge->end)->point,
                       csx_brep_estimate_edge_length (brep, edge)))
    return form;

  g_autoptr (CsxParamCurve) curve = csx_brep_compute_edge_curve (brep, index);
  return curve ? as_spline (curve, csx_distances_fitting (&brep->distances)) : (CsxStepForm){ 0 };
}

CsxStepForm
csx_step_form_of_curve (CsxParamCurve *curve, CsxVec3 ends[2])
{
  const CsxInterval domain = csx_curve_domain (curve);
  const double length = csx_param_curve_get_length (curve);
  CsxStepForm form = { .tolerance = CSX_STEP_FIT_SHARE * length };

  ends[0] = csx_curve_point (curve, domain.min);
  ends[1] = csx_curve_point (curve, domain.max);
  if (!isfinite (length))
    return form;
  if (csx_vec3_distance (ends[0], ends[1]) <= form.tolerance)
    ends[1] = ends[0];
  csx_param_curve_recognise (curve, form.tolerance, &form.shape);

  const double pace = form.shape.kind == CSX_SHAPE_LINE ? 1 : form.shape.radius;
  if (is_told_by_ends (&form.shape, ends[0], ends[1], length) &&
      (form.shape.kind == CSX_SHAPE_ELLIPSE ||
       fabs (pace * measure_way (&form.shape, ends[0], ends[1]) - length) <= SAME_LENGTH * length))
    return form;
  return as_spline (curve, form.tolerance);
}

static void
evaluate_chart (double u, double v, CsxVec3 *point, gpointer chart)
{
  *point = csx_chart_point (chart, csx_vec2 (u, v));
}

/* Gives the parameters that a face needs, and returns whether they overstep the domain. */
static gboolean
find_needed (const CsxBrep *brep, const CsxFaceRecord *face, CsxRect *needed)
{
  const CsxChart *chart = &face->sheet.chart;
  CsxInterval ranges[2];
  gboolean oversteps = FALSE;

  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    const CsxInterval domain = chart->domain[axis];
    CsxInterval used = { INFINITY, -INFINITY };

    csx_face_foreach_patch (patch, brep, face) {
      csx_interval_add (&used, csx_rect_get (&patch->bounds, axis).min);
      csx_interval_add (&used, csx_rect_get (&patch->bounds, axis).max);
    }

    const double margin = MARGIN * csx_interval_length (used);
    oversteps |= chart->period[axis] == 0 && MAX (domain.min - used.min, used.max - domain.max) >
                                                 OVERSTEP * csx_interval_length (domain);
    ranges[axis] = chart->period[axis] > 0
                       ? domain
                       : csx_interval (MIN (used.min, MAX (used.min - margin, domain.min)),
                                       MAX (used.max, MIN (used.max + margin, domain.max)));
  }
  *needed = (CsxRect){ ranges[CSX_AXIS_U], ranges[CSX_AXIS_V] };
  return oversteps;
}

/* An offset may fold over where it is trimmed away, so only what is needed of it is fitted. */
static CsxStepForm
as_free_form (const CsxBrep *brep, const CsxFaceRecord *face, double tolerance)
{
  CsxParamSurface *surface = csx_face_get_surface (face->public.face);
  CsxStepForm form = { .tolerance = tolerance, .reversed = face->public.reversed };
  CsxRect needed;
  const gboolean oversteps = find_needed (brep, face, &needed);

  if (!oversteps && (CSX_IS_EXTRUSION (surface) || CSX_IS_REVOLUTION (surface))) {
    form.other = g_object_ref (CSX_GEOMETRY (surface));
    form.reversed ^= CSX_IS_REVOLUTION (surface); /* STEP turns by u, and we by v */
    return form;
  }

  g_autoptr (CsxParamSurface) source =
      oversteps || CSX_IS_OFFSET_SURFACE (surface)
          ? csx_callback_surface_new (&needed, evaluate_chart, (gpointer) &face->sheet.chart, NULL)
          : g_object_ref (surface);
  form.other = CSX_GEOMETRY (csx_param_surface_to_nurbs (source, tolerance, FALSE, &form.fidelity));
  return form;
}

CsxStepForm
csx_step_form_of_face (CsxBrep *brep, guint index, double tolerance)
{
  CsxStepForm form = { 0 };

  csx_brep_recognise_face (brep, index, &form.shape);
  if (form.shape.kind == CSX_SHAPE_FREE_FORM || form.shape.radius < 0)
    return as_free_form (brep, &brep->faces.at[index],
                         tolerance > 0 ? tolerance : csx_distances_fitting (&brep->distances));
  form.reversed = form.shape.is_hollow;
  return form;
}
