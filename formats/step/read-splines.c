/* B-spline curves and surfaces, with knots that are listed or implied. */

#include "step/geometry.h"

/* In the order of their types. */
typedef enum {
  KNOTS_LISTED,
  KNOTS_UNIFORM,
  KNOTS_QUASI_UNIFORM,
  KNOTS_BEZIER
} KnotRule;

/* One parameter of a spline. */
typedef struct {
  guint32 degree, count;
  CsxIndexArray multiplicities;
  CsxDoubleArray knots;
} Axis;

typedef struct {
  CsxStepWorker *worker;
  CsxStepRecord record;
  Axis axes[2];
  CsxStepPoints points;
  CsxDoubleArray weights;
} Spline;

static void
spline_clear (Spline *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->axes); i++) {
    csx_array_clear (&self->axes[i].multiplicities);
    csx_array_clear (&self->axes[i].knots);
  }
  csx_array_clear (&self->points);
  csx_array_clear (&self->weights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Spline, spline_clear)

static void
read_points (Spline *self)
{
  csx_step_foreach (&self->record) {
    const CsxVec3 point = csx_step_point (self->worker, csx_step_ref (&self->record));
    csx_array_push (&self->points, point);
  }
}

static void
read_weights (Spline *self)
{
  csx_step_foreach (&self->record) {
    const double weight = csx_step_real (&self->record);
    csx_array_push (&self->weights, weight);
  }
}

static void
read_multiplicities (CsxStepRecord *record, Axis *axis)
{
  guint64 sum = 0;

  csx_step_foreach (record) {
    const guint32 multiplicity = csx_step_count (record);

    sum += multiplicity;
    csx_array_push (&axis->multiplicities, multiplicity);
  }
  if (sum != (guint64) axis->count + axis->degree + 1)
    csx_step_fail (record->parser, record->id,
                   "has %" G_GUINT64_FORMAT " knots, but %u points of degree %u need %u", sum,
                   axis->count, axis->degree, axis->count + axis->degree + 1);
}

static void
read_knots (CsxStepRecord *record, Axis *axis)
{
  guint32 count = 0;

  csx_step_foreach (record) {
    const double knot = csx_step_real (record);

    for (guint32 k = 0; count < axis->multiplicities.len && k < axis->multiplicities.at[count]; k++)
      csx_array_push (&axis->knots, knot);
    count++;
  }
  if (count != axis->multiplicities.len)
    csx_step_fail (record->parser, record->id, "has %u knots for %u multiplicities", count,
                   axis->multiplicities.len);
}

static void
imply_knots (const CsxStepRecord *record, Axis *axis, KnotRule rule)
{
  const guint32 degree = axis->degree;

  if (rule == KNOTS_BEZIER && (axis->count - 1) % degree != 0)
    csx_step_fail (record->parser, record->id, "has %u points, which make no segments of degree %u",
                   axis->count, degree);
  for (guint32 i = 0; i <= axis->count + degree; i++) {
    const guint32 clamped = CLAMP (i, degree, axis->count) - degree;
    const guint32 segment = (clamped + degree - 1) / degree;

    csx_array_push (&axis->knots, rule == KNOTS_UNIFORM         ? (double) i - degree
                                  : rule == KNOTS_QUASI_UNIFORM ? clamped
                                                                : segment);
  }
}

static void
find_knots (Spline *self, guint n_axes, KnotRule rule)
{
  CsxStepRecord *record = &self->record;

  for (const Axis *axis = self->axes; axis < self->axes + n_axes; axis++)
    if (axis->degree < 1 || axis->degree > CSX_MAX_DEGREE || axis->count <= axis->degree)
      csx_step_fail (record->parser, record->id,
                     "has %u points for degree %u; the degree must be less, and from 1 to %d",
                     axis->count, axis->degree, CSX_MAX_DEGREE);
  if (rule != KNOTS_LISTED) {
    for (guint i = 0; i < n_axes && !record->parser->failure; i++)
      imply_knots (record, &self->axes[i], rule);
    return;
  }
  csx_step_skip (record, 2 + n_axes);
  csx_step_enter (record, NULL);
  for (guint i = 0; i < n_axes; i++)
    read_multiplicities (record, &self->axes[i]);
  for (guint i = 0; i < n_axes; i++)
    read_knots (record, &self->axes[i]);
}

static gboolean
check_weights (const Spline *self)
{
  if (self->weights.len > 0 && self->weights.len != self->points.len)
    csx_step_fail (self->record.parser, self->record.id, "has %u weights for %u points",
                   self->weights.len, self->points.len);
  return !self->record.parser->failure;
}

static gpointer
make_curve (CsxStepWorker *worker, CsxStepId id)
{
  g_auto (Spline) self = { .worker = worker,
                           .record = csx_step_open_item (&worker->parser, id, "B_SPLINE_CURVE") };
  GError *error = NULL;

  self.axes[0].degree = csx_step_count (&self.record);
  read_points (&self);
  self.axes[0].count = self.points.len;
  find_knots (&self, 1, (KnotRule) (csx_step_type (&worker->parser, id) - CSX_STEP_SPLINE_CURVE));
  if (csx_step_try_enter (&self.record, "RATIONAL_B_SPLINE_CURVE"))
    read_weights (&self);
  if (!check_weights (&self))
    return NULL;

  CsxParamCurve *curve = csx_nurbs_curve_new (self.axes[0].degree, self.points.at, self.points.len,
                                              self.weights.at, self.axes[0].knots.at, NULL, &error);
  return csx_step_check_made (&worker->parser, id, curve, &error);
}

static void
read_net (Spline *self)
{
  Axis *u = &self->axes[CSX_AXIS_U], *v = &self->axes[CSX_AXIS_V];

  csx_step_foreach (&self->record) {
    read_points (self);
    if (u->count++ == 0)
      v->count = self->points.len;
    if (self->points.len != (guint64) u->count * v->count)
      csx_step_fail (self->record.parser, self->record.id, "has rows of different lengths");
  }
}

static gpointer
make_surface (CsxStepWorker *worker, CsxStepId id)
{
  g_auto (Spline) self = { .worker = worker,
                           .record = csx_step_open_item (&worker->parser, id, "B_SPLINE_SURFACE") };
  Axis *u = &self.axes[CSX_AXIS_U], *v = &self.axes[CSX_AXIS_V];
  GError *error = NULL;

  u->degree = csx_step_count (&self.record);
  v->degree = csx_step_count (&self.record);
  read_net (&self);
  find_knots (&self, 2, (KnotRule) (csx_step_type (&worker->parser, id) - CSX_STEP_SPLINE_SURFACE));
  if (csx_step_try_enter (&self.record, "RATIONAL_B_SPLINE_SURFACE"))
    csx_step_foreach (&self.record)
      read_weights (&self);
  if (!check_weights (&self))
    return NULL;

  /* In the file, v runs fastest. */
  g_autofree CsxVec3 *points = g_new (CsxVec3, self.points.len);
  g_autofree double *weights = g_new (double, self.weights.len);
  for (gsize i = 0; i < u->count; i++)
    for (gsize j = 0; j < v->count; j++) {
      points[j * u->count + i] = self.points.at[i * v->count + j];
      if (weights)
        weights[j * u->count + i] = self.weights.at[i * v->count + j];
    }

  CsxParamSurface *surface =
      csx_nurbs_surface_new (u->degree, v->degree, points, u->count, v->count, weights, u->knots.at,
                             v->knots.at, NULL, &error);
  return csx_step_check_made (&worker->parser, id, surface, &error);
}

static gpointer
make_once (CsxStepWorker *self, CsxStepId id, gpointer (*make) (CsxStepWorker *, CsxStepId))
{
  const CsxStepKept *kept = csx_step_recall (self, id);
  gpointer made = kept ? NULL : make (self, id);

  if (made)
    kept = csx_step_keep (self, id, made, FALSE);
  return kept ? g_object_ref (kept->object) : NULL;
}

CsxParamCurve *
csx_step_spline_curve (CsxStepWorker *self, CsxStepId id)
{
  return make_once (self, id, make_curve);
}

CsxParamSurface *
csx_step_spline_surface (CsxStepWorker *self, CsxStepId id)
{
  return make_once (self, id, make_surface);
}
