/* The same NURBS curve over other knots, or with a higher degree. Each new control point is the
 * blossom of the old curve at its own knots (Ramshaw, "Blossoms are polar forms", 1989). */

#include "curves/nurbs-convert.h"

/* At all of @arguments but the one at index @skip. */
static CsxVec4
blossom (const CsxNurbsCurve *self, gsize span, const double *arguments, guint skip)
{
  const guint p = self->degree;
  const double *knots = self->basis.knots + span - p;
  CsxVec4 points[CSX_MAX_ORDER];
  for (guint i = 0; i <= p; i++)
    points[i] = csx_vec4_load (self->points, self->weights.items, span - p + i);
  for (guint level = 0; level < p; level++)
    for (guint i = p; i > level; i--) {
      const double share =
          (arguments[level + (level >= skip)] - knots[i]) / (knots[i + p - level] - knots[i]);
      points[i] = points[i - 1] * (1 - share) + points[i] * share;
    }
  return points[p];
}

/* The old span under the widest of the new spans on which control point @index has a say. */
static gsize
choose_span (const CsxNurbsCurve *self, const double *knots, guint degree, gsize count, gsize index)
{
  gsize widest = MAX (index, degree);
  for (gsize s = widest; s <= MIN (index + degree, count - 1); s++)
    if (knots[s + 1] - knots[s] > knots[widest + 1] - knots[widest])
      widest = s;
  return csx_basis_find_span (&self->basis, knots[widest]);
}

/* @degree is the old one or the next. */
static CsxNurbsCurve *
rebuild (const CsxNurbsCurve *self, guint degree, const GArray *knot_array)
{
  const double *knots = &g_array_index (knot_array, double, 0);
  const gsize count = knot_array->len - degree - 1;
  g_autofree CsxVec3 *points = g_new (CsxVec3, count);
  g_autofree double *weights = self->weights.items ? g_new (double, count) : NULL;
  for (gsize i = 0; i < count; i++) {
    const gsize span = choose_span (self, knots, degree, count, i);
    CsxVec4 sum = blossom (self, span, knots + i + 1, self->degree);
    if (degree > self->degree) {
      for (guint skip = 0; skip < self->degree; skip++)
        sum += blossom (self, span, knots + i + 1, skip);
      sum /= (double) degree;
    }
    points[i] = csx_vec4_xyz (weights ? sum / sum[3] : sum);
    if (weights)
      weights[i] = sum[3];
  }
  return CSX_NURBS_CURVE (csx_nurbs_curve_new (degree, points, count, weights, knots, NULL, NULL));
}

/* The knots inside @range, with clamped ends, for a degree that is @raise higher. */
static GArray *
clamp_knots (const CsxNurbsCurve *self, CsxInterval range, guint raise)
{
  const double *old = self->basis.knots;
  const guint p = self->degree;
  GArray *knots = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint k = 0; k <= p + raise; k++)
    g_array_append_val (knots, range.min);
  for (gsize i = csx_basis_find_span (&self->basis, range.min) + 1; old[i] < range.max; i++) {
    const guint copies = i > p && old[i] == old[i - p - 1] ? 0
                         : old[i] == old[i - 1]            ? 1
                                                           : 1 + raise;
    for (guint k = 0; k < copies; k++)
      g_array_append_val (knots, old[i]);
  }
  for (guint k = 0; k <= p + raise; k++)
    g_array_append_val (knots, range.max);
  return knots;
}

CsxParamCurve *
csx_nurbs_cut (CsxParamCurve *nurbs, CsxInterval range, CsxConversion *job)
{
  const CsxNurbsCurve *self = CSX_NURBS_CURVE (nurbs);
  const double *old = self->basis.knots;
  if (range.min < old[self->degree] || range.max > old[self->basis.count])
    return NULL;
  g_autoptr (GArray) knots = clamp_knots (self, range, 0);
  if (knots->len == self->basis.count + self->degree + 1 && range.min == old[0] &&
      range.max == old[knots->len - 1])
    return csx_nurbs_curve_new (self->degree, self->points, self->basis.count, self->weights.items,
                                old, NULL, NULL);
  return CSX_PARAM_CURVE (rebuild (self, self->degree, knots));
}

/**
 * csx_nurbs_curve_insert_knot:
 * @self: a curve
 * @t: strictly inside the domain
 *
 * Returns: (transfer full): the same curve, clamped to its domain, with one more knot at @t unless
 *   it has as many there as its degree
 */
CsxNurbsCurve *
csx_nurbs_curve_insert_knot (CsxNurbsCurve *self, double t)
{
  g_return_val_if_fail (CSX_IS_NURBS_CURVE (self), NULL);
  g_return_val_if_fail (self->basis.domain.min < t && t < self->basis.domain.max, NULL);

  g_autoptr (GArray) knots = clamp_knots (self, self->basis.domain, 0);
  const gsize span = csx_find_break (&g_array_index (knots, double, 0), 0, knots->len - 1, t);
  if (g_array_index (knots, double, span + 1 - self->degree) != t)
    g_array_insert_val (knots, span + 1, t);
  return rebuild (self, self->degree, knots);
}

/**
 * csx_nurbs_curve_elevate:
 * @self: a curve
 *
 * Returns: (transfer full): the same curve, clamped to its domain, with the next higher degree.
 *   That must not exceed %CSX_MAX_DEGREE
 */
CsxNurbsCurve *
csx_nurbs_curve_elevate (CsxNurbsCurve *self)
{
  g_return_val_if_fail (CSX_IS_NURBS_CURVE (self) && self->degree < CSX_MAX_DEGREE, NULL);

  g_autoptr (GArray) knots = clamp_knots (self, self->basis.domain, 1);
  return rebuild (self, self->degree + 1, knots);
}

/**
 * csx_nurbs_curve_split:
 * @self: a curve
 * @t: strictly inside the domain
 * @before: (out) (transfer full): the part up to @t
 * @after: (out) (transfer full): the part from @t on
 *
 * Subdivides the curve. Both parts keep its parameter.
 */
void
csx_nurbs_curve_split (CsxNurbsCurve *self, double t, CsxNurbsCurve **before, CsxNurbsCurve **after)
{
  g_return_if_fail (CSX_IS_NURBS_CURVE (self) && before != NULL && after != NULL);
  g_return_if_fail (self->basis.domain.min < t && t < self->basis.domain.max);

  CsxParamCurve *curve = CSX_PARAM_CURVE (self);
  *before = CSX_NURBS_CURVE (csx_nurbs_cut (curve, csx_interval (self->basis.domain.min, t), NULL));
  *after = CSX_NURBS_CURVE (csx_nurbs_cut (curve, csx_interval (t, self->basis.domain.max), NULL));
}
