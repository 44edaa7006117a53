/* Chooses the form in which a curve or a face is written: the simplest that it has, and that the
 * faces of a solid may have. */

#include "analysis/shape-fit.h"
#include "curves/curve-private.h"
#include "face-nurbs.h"
#include "step/writer.h"

#define FULL_TURN (2 * G_PI)

/* Shares of a surface's domain: how far trims may overstep it before it must be extended, and the
 * room around a face that a fitted surface leaves. */
#define OVERSTEP 1e-4
#define MARGIN 0.01

/* A curve runs just once along its line or circle if their lengths agree within this share. */
#define SAME_LENGTH 1e-3

/* Any short spline is near some arc, whose tangents may then cross a neighbour's at a cusp. An edge
 * counts as an arc only within this share of its own length. */
#define TRUE_ARC 1e-5

/* The poles of a sphere keep this clear of a face's boundary, as a cosine; else they stay put. */
#define CLEAR_OF_POLE 0.99
#define AXES_TRIED 16

/* Takes a curve. A spline in STEP may not jump, so the two points at each gap become one. */
static CsxNurbsCurve *
close_gaps (CsxNurbsCurve *curve)
{
  gsize count, n_knots, n_weights;
  const CsxVec3 *points = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (curve), &count);
  const double *knots = csx_vertex_curve_get_knots (CSX_VERTEX_CURVE (curve), &n_knots);
  const double *weights = csx_nurbs_curve_get_weights (curve, &n_weights);
  const gsize degree = n_knots - count - 1;
  csx_auto_array CSX_ARRAY (CsxVec3) kept = { 0 };
  csx_auto_array CsxDoubleArray kept_knots = { 0 }, kept_weights = { 0 };
  double scale = 1;

  for (gsize i = 0; i < n_knots; i++) {
    if (i > 0 && i < count && knots[i] == knots[i + degree]) {
      csx_array_last (&kept) = csx_vec3_lerp (points[i - 1], points[i], 0.5);
      scale *= weights ? weights[i - 1] / weights[i] : 1;
      continue;
    }
    csx_array_push (&kept_knots, knots[i]);
    if (i < count)
      csx_array_push (&kept, points[i]);
    if (i < count && weights)
      csx_array_push (&kept_weights, scale * weights[i]);
  }
  if (kept.len == count)
    return curve;
  g_object_unref (curve);
  return CSX_NURBS_CURVE (csx_nurbs_curve_new ((guint) degree, kept.at, kept.len, kept_weights.at,
                                               kept_knots.at, NULL, NULL));
}

static CsxStepForm
as_spline (CsxParamCurve *curve, double tolerance)
{
  CsxStepForm form = { .tolerance = tolerance };
  CsxNurbsCurve *spline = csx_param_curve_to_nurbs (curve, tolerance, FALSE, &form.fidelity);

  form.other = spline ? CSX_GEOMETRY (close_gaps (spline)) : NULL;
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

/* Takes a curve. Where a file's own edges were far off their faces, a reader would not know that it
 * may close so wide a gap. */
static CsxNurbsCurve *
reach_vertices (CsxNurbsCurve *curve, CsxBrep *brep, const CsxBrepEdge *edge)
{
  gsize count, n_knots, n_weights;
  const CsxVec3 *given = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (curve), &count);
  const CsxVec3 start = csx_brep_get_vertex (brep, edge->start)->point,
                end = csx_brep_get_vertex (brep, edge->end)->point;
  if (MAX (csx_vec3_distance (given[0], start), csx_vec3_distance (given[count - 1], end)) <=
      brep->distances.sewing)
    return curve;

  g_autoptr (CsxNurbsCurve) source = curve;
  g_autofree CsxVec3 *points = g_memdup2 (given, count * sizeof *given);
  const double *knots = csx_vertex_curve_get_knots (CSX_VERTEX_CURVE (source), &n_knots);

  points[0] = start;
  points[count - 1] = end;
  return CSX_NURBS_CURVE (csx_nurbs_curve_new ((guint) (n_knots - count - 1), points, count,
                                               csx_nurbs_curve_get_weights (source, &n_weights),
                                               knots, NULL, NULL));
}

CsxStepForm
csx_step_form_of_edge (CsxBrep *brep, guint index)
{
  const CsxBrepEdge *edge = csx_brep_get_edge (brep, index);
  const double length = csx_brep_estimate_edge_length (brep, edge);
  CsxStepForm form = { 0 };

  csx_brep_recognise_edge (brep, index, &form.shape);
  if ((form.shape.kind == CSX_SHAPE_LINE || form.shape.deviation <= TRUE_ARC * length) &&
      is_told_by_ends (&form.shape, csx_brep_get_vertex (brep, edge->start)->point,
                       csx_brep_get_vertex (brep, edge->end)->point, length))
    return form;

  g_autoptr (CsxParamCurve) curve = csx_brep_compute_edge_curve (brep, index);
  form = curve ? as_spline (curve, csx_distances_fitting (&brep->distances)) : (CsxStepForm){ 0 };
  if (form.other)
    form.other = CSX_GEOMETRY (reach_vertices (CSX_NURBS_CURVE (form.other), brep, edge));
  return form;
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

static gboolean
reaches_pole (const CsxBrep *brep, const CsxFaceRecord *face)
{
  csx_face_foreach_patch (patch, brep, face)
    csx_patch_foreach_side (side, brep, patch)
      if (side->trace.collapsed && !side->is_speck)
        return face->sheet.chart.n_poles > 0;
  return FALSE;
}

static void
close_seam (const CsxNetView *net, CsxAxis axis, double resolution, CsxVec3 *points)
{
  const gsize strides[2] = { 1, net->count[CSX_AXIS_U] };
  const CsxAxis across = csx_axis_other (axis);

  for (gsize i = 0; i < net->count[across]; i++) {
    CsxVec3 *first = points + i * strides[across],
            *last = first + (net->count[axis] - 1) * strides[axis];

    if (csx_vec3_distance (*first, *last) <= 2 * resolution)
      *first = *last = csx_vec3_lerp (*first, *last, 0.5);
  }
}

static void
close_pole (const CsxNetView *net, const CsxChart *chart, const CsxPole *pole, CsxVec3 *points)
{
  const gsize strides[2] = { 1, net->count[CSX_AXIS_U] };
  const CsxAxis across = csx_axis_other (pole->fixed);
  const gsize line =
      pole->value == chart->domain[pole->fixed].min ? 0 : net->count[pole->fixed] - 1;
  CsxVec3 *row = points + line * strides[pole->fixed];

  for (gsize i = 0; i < net->count[across]; i++)
    if (csx_vec3_distance (row[i * strides[across]], pole->point) <= 2 * chart->resolution)
      row[i * strides[across]] = pole->point;
}

/* Takes a spline with the borders of @chart. Without a seam or an edge to tell them so, readers
 * see that it closes or shrinks to a pole only if it does so exactly. */
static CsxParamSurface *
close_exactly (CsxNurbsSurface *spline, const CsxChart *chart, gboolean has_pole)
{
  g_autoptr (CsxNurbsSurface) source = spline;
  const CsxNetView net = csx_net_view (source, FALSE);
  g_autofree CsxVec3 *points = g_memdup2 (net.points, net.count[0] * net.count[1] * sizeof *points);

  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++)
    if (chart->wraps[axis])
      close_seam (&net, axis, chart->resolution, points);
  for (guint i = 0; has_pole && i < chart->n_poles; i++)
    close_pole (&net, chart, &chart->poles[i], points);
  return csx_nurbs_surface_new (net.degree[0], net.degree[1], points, net.count[0], net.count[1],
                                net.weights, net.knots[0], net.knots[1], NULL, NULL);
}

/* An offset may fold over where it is trimmed away, so only what is needed of it is fitted.
 * Without a seam, Open CASCADE finds the pole of a spline, but not that of a revolution or a torus.
 */
static CsxStepForm
as_free_form (const CsxBrep *brep, const CsxFaceRecord *face, double tolerance)
{
  CsxParamSurface *surface = csx_face_get_surface (face->public.face);
  CsxStepForm form = { .tolerance = tolerance, .reversed = face->public.reversed };
  CsxRect needed;
  const gboolean oversteps = find_needed (brep, face, &needed);
  const gboolean has_pole = reaches_pole (brep, face);

  if (!oversteps && !has_pole && (CSX_IS_EXTRUSION (surface) || CSX_IS_REVOLUTION (surface))) {
    form.other = g_object_ref (CSX_GEOMETRY (surface));
    form.reversed ^= CSX_IS_REVOLUTION (surface); /* STEP turns by u, and we by v */
    return form;
  }

  g_autoptr (CsxParamSurface) source =
      oversteps || CSX_IS_OFFSET_SURFACE (surface)
          ? csx_callback_surface_new (&needed, evaluate_chart, (gpointer) &face->sheet.chart, NULL)
          : g_object_ref (surface);
  CsxNurbsSurface *spline = csx_param_surface_to_nurbs (source, tolerance, FALSE, &form.fidelity);
  const CsxChart *chart = &face->sheet.chart;
  form.other = spline && (has_pole || chart->wraps[CSX_AXIS_U] || chart->wraps[CSX_AXIS_V])
                   ? CSX_GEOMETRY (close_exactly (spline, chart, has_pole))
                   : CSX_GEOMETRY (spline);
  return form;
}

typedef CSX_ARRAY (CsxVec3) Directions;

/* Gives the way from a sphere's centre to each probe of a face's boundary, and returns that to the
 * middle of the face. */
static CsxVec3
survey_boundary (const CsxBrep *brep, const CsxFaceRecord *face, const CsxShape *sphere,
                 Directions *ways)
{
  CsxVec3 middle = { 0, 0, 0 };

  csx_face_foreach_patch (patch, brep, face)
    csx_patch_foreach_side (side, brep, patch)
      for (guint32 i = 0;
           !side->trace.collapsed && !csx_brep_is_inner (brep, side) && i < side->trace.probes.len;
           i++) {
        const CsxVec3 way = csx_vec3_normalize (
            csx_vec3_sub (side->trace.probes.at[i].point, sphere->frame.origin));

        if (i > 0)
          middle = csx_vec3_add (middle, csx_vec3_cross (csx_array_last (ways), way));
        csx_array_push (ways, way);
      }
  return csx_vec3_scale (csx_vec3_normalize (middle),
                         face->public.reversed == sphere->is_hollow ? 1 : -1);
}

/* The cosine of the least angle between a line through the centre and any of @ways. */
static double
find_nearness (const Directions *ways, CsxVec3 axis)
{
  double nearness = 0;

  csx_array_foreach (way, ways)
    nearness = MAX (nearness, fabs (csx_vec3_dot (*way, axis)));
  return nearness;
}

/* Readers stumble where a boundary runs through a pole. A face within a hemisphere is turned away
 * from the poles and the seam, and a greater one gets a pole in its middle. */
static void
turn_sphere (const CsxBrep *brep, const CsxFaceRecord *face, CsxShape *sphere)
{
  csx_auto_array Directions ways = { 0 };
  const CsxVec3 middle = survey_boundary (brep, face, sphere, &ways),
                back = csx_vec3_scale (middle, -1);
  gboolean is_small = TRUE;
  double best = CLEAR_OF_POLE;
  CsxTransform around;

  if (!(csx_vec3_length (middle) > 0))
    return;
  csx_transform_init_frame (&around, &sphere->frame.origin, &middle, NULL);
  csx_array_foreach (way, &ways)
    is_small &= csx_vec3_dot (*way, middle) > CLEAR_OF_POLE - 1;
  for (guint i = 0; is_small && i < AXES_TRIED; i++) {
    const double angle = G_PI * i / AXES_TRIED;
    const CsxVec3 axis = csx_transform_vector (&around, csx_vec3 (cos (angle), sin (angle), 0));
    const double nearness = find_nearness (&ways, axis);

    if (nearness < MIN (best, cos (FULL_TURN / AXES_TRIED))) {
      best = nearness;
      csx_transform_init_frame (&sphere->frame, &around.origin, &axis, &back);
    }
  }
  if (best == CLEAR_OF_POLE && find_nearness (&ways, middle) < CLEAR_OF_POLE)
    csx_transform_init_frame (&sphere->frame, &around.origin, &middle, ways.at);
}

CsxStepForm
csx_step_form_of_face (CsxBrep *brep, guint index, double tolerance)
{
  CsxStepForm form = { 0 };

  csx_brep_recognise_face (brep, index, &form.shape);

  const gboolean is_folded = csx_brep_is_folded_flat (brep, index);
  if (form.shape.kind == CSX_SHAPE_FREE_FORM || is_folded || form.shape.radius < 0 ||
      (form.shape.kind == CSX_SHAPE_TORUS && reaches_pole (brep, &brep->faces.at[index]))) {
    form = as_free_form (brep, &brep->faces.at[index],
                         tolerance > 0 ? tolerance : csx_distances_fitting (&brep->distances));
    form.is_folded = is_folded;
    form.is_bare = CSX_IS_NURBS_SURFACE (form.other) && csx_step_needs_no_edges (brep, index);
    return form;
  }
  if (form.shape.kind == CSX_SHAPE_SPHERE)
    turn_sphere (brep, &brep->faces.at[index], &form.shape);
  form.reversed = form.shape.is_hollow;
  return form;
}
