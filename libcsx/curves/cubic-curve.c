/* The one implementation of all cubics that are given by a basis matrix. */

#include "curves/cubic-curve.h"

#include "math/basis.h"

/* Forward differences gather rounding with the cube of their number, so they restart this often. */
#define LONGEST_RUN 128

CSX_DEFINE_KIND_TYPE (CsxCubicCurve, csx_cubic_curve, CSX_TYPE_VERTEX_CURVE)

void
csx_cubic_curve_build (CsxCubicCurve *self, gsize n_segments, guint smoothness,
                       CsxCubicSegment (*get_segment) (CsxCubicCurve *self, gsize index))
{
  const double *knots = csx_vertices (self)->knots.items;
  self->n_segments = n_segments;
  self->smoothness = smoothness;
  self->breaks = g_renew (double, self->breaks, n_segments + 1);
  self->terms = g_realloc_n (self->terms, n_segments, sizeof *self->terms);
  for (gsize i = 0; i <= n_segments; i++)
    self->breaks[i] = knots ? knots[i] : (double) i;

  for (gsize i = 0; i < n_segments; i++) {
    const CsxCubicSegment segment = get_segment (self, i);
    for (guint k = 0; k < 4; k++) {
      self->terms[i][k] = csx_vec3 (0, 0, 0);
      for (guint g = 0; g < 4; g++)
        self->terms[i][k] =
            csx_vec3_add_scaled (self->terms[i][k], segment.geometry[g], segment.basis[k][g]);
    }
  }
}

static gsize
find_segment (const CsxCubicCurve *self, double t)
{
  return csx_find_break (self->breaks, 0, self->n_segments - 1, t);
}

/* The terms of a segment's polynomial about @t, in units of @step: Horner's rule, repeated. */
static inline void
expand (const CsxCubicCurve *self, gsize segment, double t, double step, guint order,
        CsxVec3 terms[4])
{
  const double width = self->breaks[segment + 1] - self->breaks[segment],
               s = (t - self->breaks[segment]) / width;
  memcpy (terms, self->terms[segment], sizeof *self->terms);
  for (guint k = 0; k <= MIN (order, 2); k++)
    for (guint i = 3; i > k; i--)
      terms[i - 1] = csx_vec3_add_scaled (terms[i - 1], terms[i], s);
  csx_jet_stretch (MIN (order, 3), terms, step / width);
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  static const double factorials[] = { 1, 1, 2, 6 };
  const CsxCubicCurve *self = CSX_CUBIC_CURVE (curve);
  CsxVec3 terms[4];
  expand (self, find_segment (self, t), t, 1, order, terms);
  for (guint k = 0; k <= order; k++)
    result[k] = k < 4 ? csx_vec3_scale (terms[k], factorials[k]) : csx_vec3 (0, 0, 0);
}

/* Forward differencing: three additions per point. */
static void
evaluate_even (CsxParamCurve *curve, double from, double to, gsize count, CsxVec3 *points)
{
  const CsxCubicCurve *self = CSX_CUBIC_CURVE (curve);
  const double step = (to - from) / (double) (count - 1);
  for (gsize i = 0; i < count;) {
    const double t = from + step * (double) i;
    const gsize segment = find_segment (self, t);
    const double room = step != 0 ? (self->breaks[step > 0 ? segment + 1 : segment] - t) / step : 0;
    const gsize end = MIN (count, i + 1 + (room > 0 ? (gsize) MIN (room, LONGEST_RUN) : 0));

    CsxVec3 c[4];
    expand (self, segment, t, step, 3, c);
    const CsxVec3 third = csx_vec3_scale (c[3], 6);
    CsxVec3 second = csx_vec3_add_scaled (third, c[2], 2),
            first = csx_vec3_add (c[1], csx_vec3_add (c[2], c[3]));
    for (CsxVec3 point = c[0]; i < end; i++) {
      points[i] = point;
      point = csx_vec3_add (point, first);
      first = csx_vec3_add (first, second);
      second = csx_vec3_add (second, third);
    }
  }
}

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  const CsxCubicCurve *self = CSX_CUBIC_CURVE (curve);
  *domain = csx_interval (self->breaks[0], self->breaks[self->n_segments]);
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const CsxCubicCurve *self = CSX_CUBIC_CURVE (curve);
  for (gsize i = 1; i < self->n_segments; i++)
    csx_joints_add (joints, self->breaks[i], self->smoothness);
}

static guint
get_degree (CsxParamCurve *curve)
{
  return 3;
}

static void
finalize (GObject *object)
{
  g_free (CSX_CUBIC_CURVE (object)->breaks);
  g_free (CSX_CUBIC_CURVE (object)->terms);
  G_OBJECT_CLASS (csx_cubic_curve_parent_class)->finalize (object);
}

static void
csx_cubic_curve_class_init (CsxCubicCurveClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = finalize;
  curve_class->get_domain = get_domain;
  curve_class->derivatives = derivatives;
  curve_class->evaluate_even = evaluate_even;
  curve_class->get_joints = get_joints;
  curve_class->get_degree = get_degree;
}
