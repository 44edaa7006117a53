#include "math/stencil.h"

#include <float.h>
#include <string.h>

/* Not a simple ratio, so that no wave looks the same at two steps. */
#define SHRINK 2.2360679
#define MAX_LEVELS 14

/* Fornberg's recurrence (Mathematics of Computation 51, 1988). */
void
csx_lagrange_basis (const double *x, gsize count, double t, guint order, double *w)
{
  memset (w, 0, count * (order + 1) * sizeof *w);
  w[0] = 1;
  for (gsize i = 1; i < count; i++) {
    double ratio = 1 / (x[i] - x[i - 1]);
    for (gsize j = 0; j + 1 < i; j++)
      ratio *= (x[i - 1] - x[j]) / (x[i] - x[j]);
    for (guint k = MIN (i, order) + 1; k-- > 0;) {
      double *row = w + k * count;
      const double *lower = k ? row - count : row;
      row[i] = ratio * (k * lower[i - 1] - (x[i - 1] - t) * row[i - 1]);
      for (gsize j = 0; j < i; j++)
        row[j] = ((x[i] - t) * row[j] - k * lower[j]) / (x[i] - x[j]);
    }
  }
}

static void
place (CsxStencil *self, CsxInterval piece, double t, double step)
{
  const double width = step * (self->count - 1);
  const double start = MAX (piece.min, MIN (t - width / 2, piece.max - width));
  for (guint i = 0; i < self->count; i++)
    self->nodes[i] = MIN (start + step * i, piece.max);
  csx_lagrange_basis (self->nodes, self->count, t, self->order, self->weights);
}

/* What the rounding of the samples can do to derivative @k. */
static double
noise (const CsxStencil *self, guint k, const CsxVec3 *samples)
{
  double sum = 0, size = 0;
  for (gsize i = 0; i < self->count; i++) {
    sum += fabs (self->weights[(gsize) k * self->count + i]);
    size = MAX (size, fabs (samples[i].x) + fabs (samples[i].y) + fabs (samples[i].z));
  }
  return DBL_EPSILON * sum * size;
}

CsxVec3
csx_stencil_apply (const CsxStencil *self, guint k, const CsxVec3 *samples)
{
  const double *weights = self->weights + (gsize) k * self->count;
  const CsxVec3 middle = samples[self->count / 2];
  CsxVec3 sum = { 0, 0, 0 };
  for (gsize i = 0; i < self->count; i++)
    sum = csx_vec3_add_scaled (sum, csx_vec3_sub (samples[i], middle), weights[i]);
  if (k == 0)
    return csx_vec3_add (sum, middle);
  return csx_vec3_length (sum) > noise (self, k, samples) ? sum : csx_vec3 (0, 0, 0);
}

/* The step shrinks until the next one changes no more than rounding explains. If that never
 * happens, the step whose successor changed least wins. */
void
csx_stencil_differentiate (CsxStencil *self, CsxPathFunc func, gconstpointer data,
                           CsxInterval piece, double t, CsxVec3 *result)
{
  CsxVec3 *samples = g_newa (CsxVec3, self->count), *coarse = g_newa (CsxVec3, self->order + 1);
  CsxVec3 *fine = g_newa0 (CsxVec3, self->order + 1);
  const CsxVec3 value = func (t, data);
  const double length = csx_interval_length (piece);
  const double finest = 64 * DBL_EPSILON * MAX (fabs (piece.min), fabs (piece.max));
  double step = length / self->count / 1.1, best_step = step, least_change = INFINITY;

  memset (result, 0, (self->order + 1) * sizeof *result);
  for (guint level = 0; level < MAX_LEVELS && step > finest; level++) {
    memcpy (coarse, fine, (self->order + 1) * sizeof *fine);
    place (self, piece, t, step);
    for (gsize i = 0; i < self->count; i++)
      samples[i] = func (self->nodes[i], data);

    /* Samples that miss the point itself have stepped over some feature. */
    const double miss = csx_vec3_distance (csx_stencil_apply (self, 0, samples), value);
    double change = miss * pow (length / step, self->order), rounding = 0, scale = 1;
    for (guint k = 1; k <= self->order; k++) {
      scale *= length;
      fine[k] = csx_stencil_apply (self, k, samples);
      change += scale * csx_vec3_distance (fine[k], coarse[k]);
      rounding += scale * noise (self, k, samples);
    }
    if (level > 0 && change < least_change) {
      least_change = change;
      best_step = step * SHRINK;
      memcpy (result, coarse, (self->order + 1) * sizeof *result);
    }
    if (level > 0 && change <= 2 * rounding)
      break;
    step /= SHRINK;
  }
  place (self, piece, t, best_step);
  result[0] = value;
}
