/* NURBS curves from arcs and from other NURBS curves. */

#include "curves/nurbs-convert.h"

#include "curves/power-curve.h"
#include "math/spline-space.h"

#define MAX_ARC_SEGMENTS 65536

CsxParamCurve *
csx_nurbs_arc (CsxConicShape shape, gboolean by_area, const CsxTransform *placement,
               CsxInterval angles)
{
  const gboolean round = shape == CSX_CONIC_ELLIPSE;
  const double quarters = ceil (csx_interval_length (angles) / G_PI_2 - 1e-9);
  if (quarters > MAX_ARC_SEGMENTS)
    return NULL;
  const gsize segments = round && quarters > 1 ? (gsize) quarters : 1, count = 2 * segments + 1;
  const CsxInterval range =
      round || by_area ? angles : csx_interval (asinh (tan (angles.min)), asinh (tan (angles.max)));
  const double half = csx_interval_length (range) / (double) (2 * segments);

  g_autofree CsxVec3 *points = g_new (CsxVec3, count);
  g_autofree double *weights = g_new (double, count), *breaks = g_new (double, segments + 1);
  for (gsize i = 0; i < count; i++) {
    const double share = (double) i / (double) (count - 1), t = csx_interval_lerp (range, share);
    const CsxVec2 unit = round ? csx_unit_circle (t) : csx_vec2 (cosh (t), sinh (t));
    weights[i] = i % 2 == 0 ? 1 : round ? cos (half) : cosh (half);
    points[i] =
        csx_transform_point (placement, csx_vec3 (unit.x / weights[i], unit.y / weights[i], 0));
    if (i % 2 == 0)
      breaks[i / 2] = csx_interval_lerp (angles, share);
  }
  g_autofree double *knots = csx_knots_from_breaks (2, breaks, segments);
  return csx_nurbs_curve_new (2, points, count, weights, knots, NULL, NULL);
}

CsxParamCurve *
csx_nurbs_reparametrize (CsxParamCurve *nurbs, CsxInterval domain, gboolean reversed)
{
  if (!nurbs)
    return NULL;
  const CsxInterval old = csx_curve_domain (nurbs);
  if (!reversed && old.min == domain.min && old.max == domain.max)
    return nurbs;

  g_autoptr (CsxNurbsCurve) self = CSX_NURBS_CURVE (nurbs);
  const gsize count = self->basis.count, n_knots = count + self->degree + 1;
  g_autofree CsxVec3 *points = g_new (CsxVec3, count);
  g_autofree double *weights = g_new (double, count), *knots = g_new (double, n_knots);
  for (gsize i = 0; i < count; i++) {
    points[i] = self->points[reversed ? count - 1 - i : i];
    weights[i] = csx_nurbs_weight (self, reversed ? count - 1 - i : i);
  }
  for (gsize i = 0; i < n_knots; i++) {
    const double along =
        reversed ? old.max - self->basis.knots[n_knots - 1 - i] : self->basis.knots[i] - old.min;
    knots[i] = MIN (csx_interval_lerp (domain, along / csx_interval_length (old)), domain.max);
  }
  return csx_nurbs_curve_new (self->degree, points, count, weights, knots, NULL, NULL);
}

static void
free_part (gpointer part)
{
  g_clear_object (&part);
}

GPtrArray *
csx_nurbs_parts_new (void)
{
  return g_ptr_array_new_with_free_func (free_part);
}

typedef struct {
  GArray *points, *weights, *knots;
} Chain;

/* The chain's knots stop short of those that clamp its end. */
static void
append_part (Chain *chain, const CsxNurbsCurve *part, CsxConversion *job)
{
  double scale = 1;
  gsize first = 0;
  if (chain->points->len > 0) {
    const double gap = csx_vec3_distance (
        g_array_index (chain->points, CsxVec3, chain->points->len - 1), part->points[0]);
    const double rounding = csx_fit_rounding (part->points, part->basis.count);
    first = gap <= MAX (job->tolerance / 5, rounding);
    if (first && gap > rounding)
      csx_conversion_admit (job, CSX_FIDELITY_WITHIN_TOLERANCE);
    scale = g_array_index (chain->weights, double, chain->weights->len - 1) /
            csx_nurbs_weight (part, 0);
  }
  g_array_append_vals (chain->points, part->points + first, part->basis.count - first);
  g_array_append_vals (chain->knots, part->basis.knots + first, part->basis.count - first);
  for (gsize i = first; i < part->basis.count; i++) {
    const double weight = scale * csx_nurbs_weight (part, i);
    g_array_append_val (chain->weights, weight);
  }
}

CsxParamCurve *
csx_nurbs_join (const GPtrArray *parts, CsxConversion *job)
{
  guint degree = 0;
  for (guint i = 0; i < parts->len; i++) {
    if (!parts->pdata[i])
      return NULL;
    degree = MAX (degree, CSX_NURBS_CURVE (parts->pdata[i])->degree);
  }
  if (parts->len <= 1)
    return parts->len ? g_object_ref (parts->pdata[0]) : NULL;

  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (CsxVec3));
  g_autoptr (GArray) weights = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) knots = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i < parts->len; i++) {
    g_autoptr (CsxNurbsCurve) part = g_object_ref (parts->pdata[i]);
    while (part && part->degree < degree) {
      g_autoptr (CsxNurbsCurve) lower = part;
      part = csx_nurbs_curve_elevate (lower);
    }
    if (!part)
      return NULL;
    append_part (&(Chain){ points, weights, knots }, part, job);
  }
  const double end = csx_curve_domain (parts->pdata[parts->len - 1]).max;
  for (guint k = 0; k <= degree; k++)
    g_array_append_val (knots, end);
  return csx_nurbs_curve_new (degree, (CsxVec3 *) points->data, points->len,
                              (double *) weights->data, (double *) knots->data, NULL, NULL);
}
