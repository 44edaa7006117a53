/* Finds the stretch of a curve that an edge or a trim means. An edge gives only its two vertices,
 * which may lie a little off the curve, and a sense, which may be wrong. */

#include "curves/curve-private.h"
#include "step/geometry.h"

#define FULL_TURN (2 * G_PI)

/* Limits on a circle that are nearer than this angle are one, and mean a full turn. Files round
 * their parameters more coarsely than their points. */
#define SAME_ANGLE_OF_POINTS 1e-8
#define SAME_ANGLE_OF_PARAMETERS 1e-6

/* Shares of a curve's size. Places nearer than the first are surely the same. The file's resolution
 * widens that, but not beyond the second, within which the ends of a curve also count as closed. */
#define SAME_PLACE 1e-7
#define NEAR_PLACE 1e-3

/* A vertex stands for an end of its curve if it is at most so many times as far from that end as
 * from the curve. */
#define END_PREFERENCE 1.5

static CsxStepCurve
cut_line (CsxStepWorker *self, CsxStepRecord *record, const CsxStepCut *cut)
{
  const CsxVec3 origin = csx_step_point (self, csx_step_ref (record));
  const CsxVec3 step = csx_step_vector (self, csx_step_ref (record));
  const CsxStepLimit *limits[2] = { &cut->from, &cut->to };
  double t[2];

  if (csx_vec3_dot (step, step) == 0)
    csx_step_fail (&self->parser, record->id, "has a vector without length");
  if (self->parser.failure)
    return (CsxStepCurve){ 0 };
  for (guint i = 0; i < 2; i++)
    t[i] = limits[i]->has_point ? csx_vec3_dot (csx_vec3_sub (limits[i]->point, origin), step) /
                                      csx_vec3_dot (step, step)
                                : limits[i]->parameter;

  const CsxInterval range = { MIN (t[0], t[1]), MAX (t[0], t[1]) };
  const CsxVec3 start = csx_vec3_add_scaled (origin, step, range.min);
  const CsxVec3 end = csx_vec3_add_scaled (origin, step, range.max);
  if (!csx_vec3_is_finite (start) || !csx_vec3_is_finite (end))
    return (CsxStepCurve){ .curve = csx_step_fail (&self->parser, record->id, "reaches too far") };
  return (CsxStepCurve){ csx_line_new (&start, &end), t[0] > t[1], range };
}

static CsxVec2
in_frame (const CsxTransform *frame, CsxVec3 point)
{
  const CsxVec3 offset = csx_vec3_sub (point, frame->origin);

  return csx_vec2 (csx_vec3_dot (offset, frame->x), csx_vec3_dot (offset, frame->y));
}

static double
find_angle (const CsxStepWorker *self, const CsxTransform *frame, CsxVec2 radii,
            const CsxStepLimit *limit)
{
  const CsxVec2 p = in_frame (frame, limit->point);

  return limit->has_point ? atan2 (p.y * radii.x, p.x * radii.y)
                          : remainder (limit->parameter * self->units->angle, FULL_TURN);
}

static CsxInterval
find_arc (const CsxStepWorker *self, const CsxTransform *frame, CsxVec2 radii,
          const CsxStepCut *cut)
{
  const double start = find_angle (self, frame, radii, cut->backwards ? &cut->to : &cut->from);
  const double end = find_angle (self, frame, radii, cut->backwards ? &cut->from : &cut->to);
  const double same =
      cut->from.has_point && cut->to.has_point ? SAME_ANGLE_OF_POINTS : SAME_ANGLE_OF_PARAMETERS;
  const double sweep = end - start - FULL_TURN * floor ((end - start) / FULL_TURN);
  const double first = start < -same ? start + FULL_TURN : start;

  return csx_interval (first, first + (sweep < same ? FULL_TURN : sweep));
}

static CsxStepCurve
cut_ellipse (CsxStepWorker *self, CsxStepRecord *record, const CsxTransform *frame,
             const CsxStepCut *cut)
{
  const gboolean is_circle = csx_step_type (&self->parser, record->id) == CSX_STEP_CIRCLE;
  const double a = csx_step_length (self, record);
  const double b = is_circle ? a : csx_step_length (self, record);
  const CsxInterval arc =
      cut ? find_arc (self, frame, csx_vec2 (a, b), cut) : csx_interval (0, FULL_TURN);
  GError *error = NULL;

  if (self->parser.failure)
    return (CsxStepCurve){ 0 };

  CsxParamCurve *curve = is_circle ? csx_circle_new (frame, a, &arc, &error)
                                   : csx_ellipse_new (frame, a, b, &arc, &error);
  return (CsxStepCurve){ csx_step_check_made (&self->parser, record->id, curve, &error),
                         cut && cut->backwards,
                         { arc.min / self->units->angle, arc.max / self->units->angle } };
}

/* A parabola or a hyperbola. On both, the distance along y tells the place. */
static CsxStepCurve
cut_open_conic (CsxStepWorker *self, CsxStepRecord *record, const CsxTransform *frame,
                const CsxStepCut *cut)
{
  const gboolean is_parabola = csx_step_type (&self->parser, record->id) == CSX_STEP_PARABOLA;
  const double a = csx_step_length (self, record);
  const double b = is_parabola ? 2 * a : csx_step_length (self, record);
  const CsxStepLimit *limits[2] = { &cut->from, &cut->to };
  GError *error = NULL;
  double t[2];

  if (self->parser.failure)
    return (CsxStepCurve){ 0 };
  for (guint i = 0; i < 2; i++)
    t[i] = limits[i]->has_point ? in_frame (frame, limits[i]->point).y / b
           : is_parabola        ? limits[i]->parameter
                                : sinh (limits[i]->parameter);

  CsxStepCurve result = { .reversed = t[0] > t[1],
                          .range = { MIN (t[0], t[1]), MAX (t[0], t[1]) } };
  if (is_parabola) {
    const double side = b < 0 ? -1 : 1;
    const CsxTransform turned = { csx_vec3_scale (frame->y, side), frame->x,
                                  csx_vec3_scale (frame->z, -side), frame->origin };
    const CsxInterval domain = { result.range.min * fabs (b), result.range.max * fabs (b) };

    result.curve = csx_parabola_new (&turned, 1 / (4 * a), &domain, &error);
  } else {
    const CsxInterval domain = { atan (result.range.min), atan (result.range.max) };

    result.curve = csx_hyperbola_new (frame, a, b, &domain, &error);
    result.range = csx_interval (NAN, NAN);
  }
  csx_step_check_made (&self->parser, record->id, result.curve, &error);
  return result;
}

CsxStepCurve
csx_step_cut_analytic (CsxStepWorker *self, CsxStepId id, const CsxStepCut *cut)
{
  const CsxStepType type = csx_step_type (&self->parser, id);
  const gboolean is_closed = type == CSX_STEP_CIRCLE || type == CSX_STEP_ELLIPSE;
  CsxStepRecord record =
      csx_step_open_item (&self->parser, id, type == CSX_STEP_LINE ? NULL : "CONIC");

  if (!cut && !is_closed)
    return (CsxStepCurve){ .curve = csx_step_fail (&self->parser, id, "has no ends") };
  if (type == CSX_STEP_LINE)
    return cut_line (self, &record, cut);

  const CsxTransform frame = csx_step_frame (self, csx_step_ref (&record));
  csx_step_enter (&record, NULL);
  return is_closed ? cut_ellipse (self, &record, &frame, cut)
                   : cut_open_conic (self, &record, &frame, cut);
}

typedef struct {
  CsxStepCurve whole;
  CsxInterval domain;
  CsxVec3 ends[2];
  double size, same;
  double farthest; /* of the limits from the curve */
} Survey;

static Survey
survey_curve (const CsxStepWorker *self, CsxStepCurve whole)
{
  const CsxInterval domain = csx_curve_domain (whole.curve);
  const CsxVec3 start = csx_curve_point (whole.curve, domain.min);
  const CsxVec3 middle = csx_curve_point (whole.curve, csx_interval_lerp (domain, 0.5));
  const CsxVec3 end = csx_curve_point (whole.curve, domain.max);
  const double size = csx_vec3_distance (start, middle) + csx_vec3_distance (middle, end);

  return (Survey){ .whole = whole,
                   .domain = domain,
                   .ends = { start, end },
                   .size = size,
                   .same = CLAMP (self->units->resolution, SAME_PLACE * size, NEAR_PLACE * size) };
}

/* Where both ends of the curve would do, takes the one that @end names. */
static double
locate (Survey *self, const CsxStepLimit *limit, guint end)
{
  if (!limit->has_point) {
    const double share =
        (limit->parameter - self->whole.range.min) / csx_interval_length (self->whole.range);

    return share < SAME_PLACE       ? self->domain.min
           : share > 1 - SAME_PLACE ? self->domain.max
                                    : csx_interval_lerp (self->domain, share);
  }

  const double at_end = end ? self->domain.max : self->domain.min;
  const double from_end = csx_vec3_distance (limit->point, self->ends[end]);
  if (from_end <= self->same)
    return at_end;

  const double t = csx_param_curve_find_closest (self->whole.curve, &limit->point);
  const double gap = csx_vec3_distance (limit->point, csx_curve_point (self->whole.curve, t));
  self->farthest = MAX (self->farthest, gap);
  return from_end <= END_PREFERENCE * gap && from_end < self->size / 2 ? at_end : t;
}

/* NULL if it is empty. */
static CsxParamCurve *
make_piece (const Survey *self, double from, double to)
{
  if (from == self->domain.min && to == self->domain.max)
    return g_object_ref (self->whole.curve);
  return from < to ? csx_curve_piece_new (self->whole.curve, from, to, NULL, NULL) : NULL;
}

/* Across the start of a closed curve. A spline stays one, so that no corner appears there. */
static CsxParamCurve *
make_wrapped_piece (const Survey *self, double from, double to)
{
  g_autoptr (CsxParamCurve) first = make_piece (self, from, self->domain.max);
  g_autoptr (CsxParamCurve) second = make_piece (self, self->domain.min, to);

  if (!first && !second)
    return g_object_ref (self->whole.curve);
  if (!first || !second)
    return g_object_ref (first ? first : second);

  g_autoptr (CsxParamCurve) both =
      csx_composite_curve_new ((CsxParamCurve *[]){ first, second }, 2, NULL);
  if (!both || !CSX_IS_NURBS_CURVE (self->whole.curve))
    return g_steal_pointer (&both);
  return CSX_PARAM_CURVE (csx_param_curve_to_nurbs (both, self->same, FALSE, NULL));
}

CsxStepCurve
csx_step_cut_bounded (CsxStepWorker *self, CsxStepId id, CsxStepCurve whole, const CsxStepCut *cut)
{
  if (!cut || !whole.curve)
    return whole;

  g_autoptr (CsxParamCurve) source = whole.curve;
  if (!(cut->from.has_point && cut->to.has_point) && !(csx_interval_length (whole.range) > 0))
    return (CsxStepCurve){ .curve =
                               csx_step_fail (&self->parser, id, "can be trimmed only at points") };

  Survey survey = survey_curve (self, whole);
  double from = locate (&survey, cut->backwards ? &cut->to : &cut->from, 0);
  double to = locate (&survey, cut->backwards ? &cut->from : &cut->to, 1);
  const gboolean is_closed = csx_vec3_distance (survey.ends[0], survey.ends[1]) <=
                             MAX (NEAR_PLACE * survey.size, MIN (survey.farthest, survey.size / 8));
  const double pace = csx_interval_length (whole.range) / csx_interval_length (survey.domain);
  CsxStepCurve result = { .reversed = cut->backwards };

  if (from > to && !is_closed) {
    CSX_SWAP (from, to);
    result.reversed = !result.reversed;
    csx_step_mend (self, CSX_STEP_MENDED_SENSE, id);
  }
  result.curve = from >= to && is_closed ? make_wrapped_piece (&survey, from, to)
                                         : make_piece (&survey, from, to);
  if (!result.curve) {
    const CsxVec3 point = csx_curve_point (source, from);
    result.curve = csx_line_new (&point, &point);
  }
  result.range.min = whole.range.min + pace * (from - survey.domain.min);
  result.range.max =
      result.range.min + pace * csx_interval_length (csx_curve_domain (result.curve));
  return result;
}
