#include "math/spline-space.h"

#include <float.h>

/* No span is halved that is narrower than this share of the domain. */
#define NARROWEST 1e-9

static CsxInterval
get_span (const CsxSplineSpace *self, gsize index)
{
  const CsxJoint *breaks = (const CsxJoint *) self->breaks->data;
  return csx_interval (index > 0 ? breaks[index - 1].t : self->domain.min,
                       index < self->breaks->len ? breaks[index].t : self->domain.max);
}

static guint
probes_per_span (const CsxSplineSpace *self)
{
  return self->degree + 3;
}

static double *
entry (const CsxSplineSpace *self, gsize row, gsize column)
{
  return &self->band[row * (2 * self->degree + 1) + self->degree + column - row];
}

static void
make_knots (CsxSplineSpace *self)
{
  g_autoptr (GArray) knots = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint k = 0; k <= self->degree; k++)
    g_array_append_val (knots, self->domain.min);
  for (guint i = 0; i < self->breaks->len; i++) {
    const CsxJoint joint = g_array_index (self->breaks, CsxJoint, i);
    for (guint k = MIN (joint.continuity, self->degree - 1); k < self->degree; k++)
      g_array_append_val (knots, joint.t);
  }
  self->count = knots->len;
  for (guint k = 0; k <= self->degree; k++)
    g_array_append_val (knots, self->domain.max);
  self->knots = g_array_steal (knots, NULL);
}

/* The matrix is totally positive, so elimination needs no pivots (de Boor and Pinkus, 1977). */
static void
factor (CsxSplineSpace *self)
{
  const guint p = self->degree;
  self->sites = g_new (double, self->count);
  self->band = g_new0 (double, self->count *(2 * p + 1));
  for (gsize i = 0; i < self->count; i++) {
    const double *knots = self->knots + i + 1;
    double sum = 0;
    for (guint k = 1; k < p; k++)
      sum += knots[k] - knots[0];
    self->sites[i] = knots[0] + sum / p;
    const gsize span =
        csx_find_break (self->knots, MAX (i, p), MIN (i + p, self->count - 1), self->sites[i]);
    csx_basis_evaluate (self->knots, p, span, self->sites[i], entry (self, i, span - p), NULL);
  }
  for (gsize i = 0; i < self->count; i++)
    for (gsize row = i + 1; row <= MIN (i + p, self->count - 1); row++) {
      const double multiple = *entry (self, row, i) /= *entry (self, i, i);
      for (gsize column = i + 1; column <= i + p; column++)
        *entry (self, row, column) -= multiple * *entry (self, i, column);
    }
}

void
csx_spline_space_init (CsxSplineSpace *self, guint degree, CsxInterval domain, GArray *breaks)
{
  *self = (CsxSplineSpace){ .degree = degree, .domain = domain, .breaks = breaks };
  make_knots (self);
  factor (self);
  const guint per_span = probes_per_span (self);
  self->n_probes = (gsize) (breaks->len + 1) * per_span;
  self->probes = g_new (double, self->n_probes);
  for (gsize i = 0; i < self->n_probes; i++)
    self->probes[i] = csx_interval_lerp (get_span (self, i / per_span),
                                         ((double) (i % per_span) + 0.5) / per_span);
}

void
csx_spline_space_clear (CsxSplineSpace *self)
{
  g_clear_pointer (&self->breaks, g_array_unref);
  g_clear_pointer (&self->knots, g_free);
  g_clear_pointer (&self->sites, g_free);
  g_clear_pointer (&self->band, g_free);
  g_clear_pointer (&self->probes, g_free);
}

void
csx_spline_space_solve (const CsxSplineSpace *self, CsxVec3 *values, gsize stride)
{
  const gsize p = self->degree;
  for (gsize i = 0; i < self->count; i++)
    for (gsize k = MAX (i, p) - p; k < i; k++)
      values[i * stride] =
          csx_vec3_add_scaled (values[i * stride], values[k * stride], -*entry (self, i, k));
  for (gsize i = self->count; i-- > 0;) {
    for (gsize k = i + 1; k <= MIN (i + p, self->count - 1); k++)
      values[i * stride] =
          csx_vec3_add_scaled (values[i * stride], values[k * stride], -*entry (self, i, k));
    values[i * stride] = csx_vec3_scale (values[i * stride], 1 / *entry (self, i, i));
  }
}

static gboolean
needs_halving (const CsxSplineSpace *self, gsize index, const double *errors, double tolerance)
{
  const double size =
      MAX (csx_interval_length (self->domain), MAX (-self->domain.min, self->domain.max));
  gboolean misses = FALSE;
  for (guint k = 0; k < probes_per_span (self); k++)
    misses |= errors[index * probes_per_span (self) + k] > tolerance;
  return misses && csx_interval_length (get_span (self, index)) > NARROWEST * size;
}

gboolean
csx_spline_space_refine (CsxSplineSpace *self, const double *errors, double tolerance)
{
  const guint degree = MAX (self->degree, CSX_FIT_DEGREE);
  g_autoptr (GArray) breaks = g_array_new (FALSE, FALSE, sizeof (CsxJoint));
  gboolean changed = FALSE;
  for (guint i = 0; i <= self->breaks->len; i++) {
    const CsxJoint middle = { csx_interval_lerp (get_span (self, i), 0.5), CSX_SMOOTH };
    const gboolean halve = needs_halving (self, i, errors, tolerance);
    changed |= halve;
    if (halve && degree == self->degree)
      g_array_append_val (breaks, middle);
    if (i < self->breaks->len)
      g_array_append_val (breaks, g_array_index (self->breaks, CsxJoint, i));
  }
  if (changed) {
    csx_spline_space_clear (self);
    csx_spline_space_init (self, degree, self->domain, g_steal_pointer (&breaks));
  }
  return changed;
}

double
csx_fit_rounding (const CsxVec3 *samples, gsize count)
{
  CsxBox box = csx_box_empty ();
  for (gsize i = 0; i < count; i++)
    csx_box_add (&box, samples[i]);
  return DBL_EPSILON * (16384 * csx_box_diagonal (&box) + 256 * csx_vec3_length (box.min));
}
