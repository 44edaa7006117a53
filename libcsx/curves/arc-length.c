/* Arc length and its inverse, from a table that each curve builds on first use. */

#include "curves/curve-private.h"

#include "math/basis.h"
#include "math/quadrature.h"

#include <float.h>

#define PRECISION 1e-11
#define MAX_NEWTON_STEPS 50

typedef struct {
  gsize count;
  double *t, *length; /* both point into numbers */
  double numbers[];
} Table;

static double
speed (double t, gconstpointer curve)
{
  CsxVec3 d[2];
  csx_param_curve_derivatives ((CsxParamCurve *) curve, t, 1, d);
  return csx_vec3_length (d[1]);
}

static gpointer
build_table (gpointer curve)
{
  const CsxSketch *sketch = csx_param_curve_get_sketch (curve);
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (CsxPartialSum));
  const CsxPartialSum start = { sketch->samples[0].t, 0 };
  g_array_append_val (steps, start);
  for (gsize i = 1; i < sketch->count; i++)
    csx_integrate (speed, curve, sketch->samples[i - 1].t, sketch->samples[i].t, PRECISION, steps);

  Table *table = g_malloc (sizeof *table + 2 * sizeof (double) * steps->len);
  *table = (Table){ steps->len, table->numbers, table->numbers + steps->len };
  for (gsize i = 0; i < table->count; i++) {
    table->t[i] = g_array_index (steps, CsxPartialSum, i).t;
    table->length[i] = g_array_index (steps, CsxPartialSum, i).sum;
  }
  return table;
}

static const Table *
get_table (CsxParamCurve *curve)
{
  return csx_cache_get (&csx_param_curve_get_private (curve)->lengths, curve, build_table, g_free);
}

/**
 * csx_param_curve_get_length:
 * @self: a curve
 *
 * Returns: its whole arc length. Gaps between the members of a composite do not count
 */
double
csx_param_curve_get_length (CsxParamCurve *self)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self), 0);

  const Table *table = get_table (self);
  return table->length[table->count - 1];
}

/**
 * csx_param_curve_length_at:
 * @self: a curve
 * @t: a parameter
 *
 * Returns: the arc length from the start of the domain to @t
 */
double
csx_param_curve_length_at (CsxParamCurve *self, double t)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self), 0);

  const Table *table = get_table (self);
  const gsize i = csx_find_break (table->t, 0, table->count - 1, t);
  return table->length[i] +
         (t == table->t[i] ? 0 : csx_integrate_once (speed, self, table->t[i], t));
}

/**
 * csx_param_curve_parameter_at_length:
 * @self: a curve
 * @length: an arc length from the start
 *
 * Returns: the parameter at which the curve has that length, or the nearer end of the domain
 */
double
csx_param_curve_parameter_at_length (CsxParamCurve *self, double length)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self), 0);

  const Table *table = get_table (self);
  const gsize i = csx_find_break (table->length, 0, table->count - 1, length);
  if (!(length > 0))
    return table->t[0];
  if (i + 1 == table->count || length == table->length[i])
    return table->t[i];

  double low = table->t[i], high = table->t[i + 1], excess = table->length[i] - length;
  double t = low, next = low - (high - low) * excess / (table->length[i + 1] - table->length[i]);
  const double enough = 4 * DBL_EPSILON * MAX (fabs (low), fabs (high));
  for (guint step = 0; step < MAX_NEWTON_STEPS && fabs (next - t) > enough; step++) {
    excess += csx_integrate_once (speed, self, t, next);
    t = next;
    if (excess > 0)
      high = t;
    else
      low = t;
    next = t - excess / speed (t, self);
    if (!(low <= next && next <= high))
      next = (low + high) / 2;
  }
  return next;
}

/* The jet in t of the speed to a power. */
static void
speed_jet (CsxParamCurve *curve, double t, guint order, double exponent, double *result)
{
  CsxVec3 *d = g_newa (CsxVec3, order + 2);
  csx_param_curve_derivatives (curve, t, order + 1, d);
  csx_jet_length_power ((CsxJetShape){ 1, order }, d + 1, exponent, result);
}

void
csx_param_curve_length_jet (CsxParamCurve *self, double t, guint order, double *result)
{
  result[0] = csx_param_curve_length_at (self, t);
  if (order > 0)
    speed_jet (self, t, order - 1, 1, result + 1);
}

/* Applies d/ds = 1/speed × d/dt to t again and again. */
void
csx_param_curve_parameter_jet (CsxParamCurve *self, double t, guint order, double *result)
{
  result[0] = t;
  if (order == 0)
    return;
  double *slowness = g_newa (double, order), *current = g_newa (double, order),
         *next = g_newa (double, order);
  speed_jet (self, t, order - 1, -1, slowness);
  memcpy (current, slowness, order * sizeof *current);
  for (guint k = 1; k < order; k++) {
    result[k] = current[0];
    csx_jet_multiply ((CsxJetShape){ 1, order - 1 - k }, current + 1, slowness, next);
    memcpy (current, next, (order - k) * sizeof *current);
  }
  result[order] = current[0];
}

void
csx_joints_add_by_length (GArray *joints, CsxParamCurve *source, double unit)
{
  const double length = csx_param_curve_get_length (source);
  const guint first = joints->len;
  if (!(length > 0))
    return;
  csx_param_curve_get_joints (source, joints);
  for (guint i = first; i < joints->len; i++)
    csx_joint_at (joints, i)->t =
        csx_param_curve_length_at (source, csx_joint_at (joints, i)->t) / unit;
  csx_joints_tidy (joints, first, csx_interval (0, length / unit));
}
