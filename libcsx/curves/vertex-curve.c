#include "curves/vertex-curve-private.h"

#include <string.h>

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CsxVertexCurve, csx_vertex_curve, CSX_TYPE_PARAM_CURVE)

gpointer
csx_vertex_curve_get_private (gpointer self)
{
  return csx_vertex_curve_get_instance_private (self);
}

static gboolean
default_accepts (CsxVertexCurve *self, gsize n_points)
{
  return n_points >= 2;
}

static void
finalize (GObject *object)
{
  csx_list_set (&csx_vertices (object)->points, NULL, 0);
  csx_list_set (&csx_vertices (object)->knots, NULL, 0);
  G_OBJECT_CLASS (csx_vertex_curve_parent_class)->finalize (object);
}

static void
csx_vertex_curve_class_init (CsxVertexCurveClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  klass->accepts = default_accepts;
}

static void
csx_vertex_curve_init (CsxVertexCurve *self)
{
}

gpointer
csx_vertex_curve_begin (const CsxKind *kind, const CsxVec3 *points, gsize n_points,
                        const double *knots, gsize n_knots)
{
  gpointer self = csx_kind_begin (kind);
  csx_list_set (&csx_vertices (self)->points, points, n_points);
  csx_list_set (&csx_vertices (self)->knots, knots, n_knots);
  return self;
}

gboolean
csx_prepare_point_knots (CsxNumberList *knots, gsize n_points, GError **error)
{
  if (knots->count == 0) {
    *knots = (CsxNumberList){ g_new (double, n_points), n_points };
    for (gsize i = 0; i < n_points; i++)
      knots->items[i] = (double) i;
  }
  if (knots->count != n_points)
    return csx_invalid (error, "%zu points need as many knots, not %zu", n_points, knots->count);
  for (gsize i = 1; i < n_points; i++)
    if (!(knots->items[i - 1] < knots->items[i]) || !isfinite (knots->items[i] - knots->items[0]))
      return csx_invalid (error, "knot %zu does not exceed the one before it", i + 1);
  return TRUE;
}

/**
 * csx_vertex_curve_setup:
 * @self: a curve
 * @points: (array length=n_points): the control points
 * @n_points: the number of points
 * @knots: (array length=n_knots) (nullable): the knots, if the kind has any
 * @n_knots: the number of knots
 *
 * For subclasses: sets all the control points and knots, which are copied.
 */
void
csx_vertex_curve_setup (CsxVertexCurve *self, const CsxVec3 *points, gsize n_points,
                        const double *knots, gsize n_knots)
{
  g_return_if_fail (CSX_IS_VERTEX_CURVE (self) && csx_geometry_get_kind (self) == NULL);

  csx_list_set (&csx_vertices (self)->points, points, n_points);
  csx_list_set (&csx_vertices (self)->knots, knots, n_knots);
  csx_geometry_changed (CSX_GEOMETRY (self));
}

/**
 * csx_vertex_curve_get_points:
 * @self: a curve
 * @n_points: (out): the length of the array
 *
 * Returns: (array length=n_points) (transfer none): the control points, valid until the next edit
 */
const CsxVec3 *
csx_vertex_curve_get_points (CsxVertexCurve *self, gsize *n_points)
{
  g_return_val_if_fail (CSX_IS_VERTEX_CURVE (self) && n_points != NULL, NULL);

  *n_points = csx_vertices (self)->points.count;
  return csx_vertices (self)->points.items;
}

/**
 * csx_vertex_curve_get_knots:
 * @self: a curve
 * @n_knots: (out): the length of the array
 *
 * Returns: (array length=n_knots) (transfer none) (nullable): the knots, if the kind has any, valid
 *   until the next edit
 */
const double *
csx_vertex_curve_get_knots (CsxVertexCurve *self, gsize *n_knots)
{
  g_return_val_if_fail (CSX_IS_VERTEX_CURVE (self) && n_knots != NULL, NULL);

  *n_knots = csx_vertices (self)->knots.count;
  return csx_vertices (self)->knots.items;
}

static gboolean
prepare (CsxVertexCurve *self)
{
  const CsxKind *kind = csx_geometry_get_kind (self);
  return !kind || !kind->prepare || kind->prepare (self, NULL);
}

/**
 * csx_vertex_curve_move_point:
 * @self: a curve
 * @index: counted from 0
 * @point: its new place
 *
 * Moves a control point, and emits `changed`.
 */
void
csx_vertex_curve_move_point (CsxVertexCurve *self, gsize index, const CsxVec3 *point)
{
  g_return_if_fail (CSX_IS_VERTEX_CURVE (self) && index < csx_vertices (self)->points.count);
  g_return_if_fail (point != NULL && csx_vec3_is_finite (*point));

  csx_vertices (self)->points.items[index] = *point;
  prepare (self);
  csx_geometry_changed (CSX_GEOMETRY (self));
}

/**
 * csx_vertex_curve_move_knot:
 * @self: a curve
 * @index: counted from 0
 * @t: its new value
 *
 * Moves a knot, and emits `changed`.
 *
 * Returns: %FALSE, with nothing changed, if the knots would be out of order, or the kind
 *   fixes them
 */
gboolean
csx_vertex_curve_move_knot (CsxVertexCurve *self, gsize index, double t)
{
  g_return_val_if_fail (CSX_IS_VERTEX_CURVE (self) && index < csx_vertices (self)->knots.count,
                        FALSE);

  const CsxNumberList *knots = &csx_vertices (self)->knots;
  const double old = knots->items[index];
  if (!isfinite (t) || (index > 0 && t < knots->items[index - 1]) ||
      (index + 1 < knots->count && t > knots->items[index + 1]))
    return FALSE;
  knots->items[index] = t;
  if (!prepare (self) || knots->items[index] != t) {
    knots->items[index] = old;
    prepare (self);
    return FALSE;
  }
  csx_geometry_changed (CSX_GEOMETRY (self));
  return TRUE;
}

/* Removes item @index from a list, or adds a copy of its neighbour there. */
static void
splice (gpointer list, gsize item_size, gsize index, gboolean insert)
{
  struct {
    char *items;
    gsize count;
  } old;
  memcpy (&old, list, sizeof old);
  if (old.count == 0)
    return;
  const gsize count = insert ? old.count + 1 : old.count - 1;
  g_autofree char *items = g_malloc_n (count, item_size);
  for (gsize i = 0; i < count; i++) {
    const gsize from = i < index ? i : insert ? MAX (i, 1) - 1 : i + 1;
    memcpy (items + i * item_size, old.items + from * item_size, item_size);
  }
  csx_list_set_bytes (list, items, count, item_size);
}

/* The knot that comes or goes is the one in the middle of the point's influence, but never one of
 * those that clamp a spline's ends. */
static void
splice_knots (CsxNumberList *knots, gsize n_points, gsize index, gboolean insert)
{
  if (knots->count < MAX (n_points, 2))
    return;
  const gsize surplus = knots->count - n_points;
  gsize at = MIN (MAX (index + surplus / 2, surplus), insert ? n_points : n_points - 1);
  while (insert && surplus > 0 && at > surplus && knots->items[at - 1] == knots->items[at])
    at--;
  splice (knots, sizeof (double), at, insert);

  double *k = knots->items;
  if (insert && at == 0)
    k[0] = 2 * k[1] - k[2];
  else if (insert && at + 1 == knots->count)
    k[at] = 2 * k[at - 1] - k[at - 2];
  else if (insert)
    k[at] = (k[at - 1] + k[at + 1]) / 2;
}

static void
splice_all (CsxVertexCurve *self, gsize index, const CsxVec3 *point)
{
  CsxVertexCurvePrivate *priv = csx_vertices (self);
  const CsxKind *kind = csx_geometry_get_kind (self);
  splice_knots (&priv->knots, priv->points.count, index, point != NULL);
  splice (&priv->points, sizeof (CsxVec3), index, point != NULL);
  if (point)
    priv->points.items[index] = *point;
  for (const CsxField *field = kind ? kind->fields : NULL; field && field->name; field++)
    if (field->flags & CSX_FIELD_LIST && !field->within)
      splice (csx_field_locate (field, self), csx_field_get_width (field) * sizeof (double), index,
              point != NULL);
}

/* Inserts @point, or removes a point if it is NULL. A copy tries the edit first. */
static gboolean
resize (CsxVertexCurve *self, gsize index, const CsxVec3 *point)
{
  const gsize count = csx_vertices (self)->points.count;
  if (count == 0 ||
      !CSX_VERTEX_CURVE_GET_CLASS (self)->accepts (self, point ? count + 1 : count - 1))
    return FALSE;
  if (csx_geometry_get_kind (self)) {
    g_autoptr (CsxVertexCurve) trial = csx_kind_begin_copy (self, NULL);
    splice_all (trial, index, point);
    if (!prepare (trial))
      return FALSE;
  }
  splice_all (self, index, point);
  prepare (self);
  csx_geometry_changed (CSX_GEOMETRY (self));
  return TRUE;
}

/**
 * csx_vertex_curve_insert_point:
 * @self: a curve
 * @index: its place in the row, up to the number of points
 * @point: a point
 *
 * Adds a control point, and emits `changed`. It gets its neighbour's weight or tangent, and a knot
 * halfway between two others.
 *
 * Returns: %FALSE, with nothing changed, if the kind can hold no more
 */
gboolean
csx_vertex_curve_insert_point (CsxVertexCurve *self, gsize index, const CsxVec3 *point)
{
  g_return_val_if_fail (CSX_IS_VERTEX_CURVE (self) && index <= csx_vertices (self)->points.count,
                        FALSE);
  g_return_val_if_fail (point != NULL && csx_vec3_is_finite (*point), FALSE);

  const CsxVec3 copy = *point; /* it may be one of the points that are about to move */
  return resize (self, index, &copy);
}

/**
 * csx_vertex_curve_remove_point:
 * @self: a curve
 * @index: counted from 0
 *
 * Removes a control point with its knot, and emits `changed`.
 *
 * Returns: %FALSE, with nothing changed, if the kind cannot do without it
 */
gboolean
csx_vertex_curve_remove_point (CsxVertexCurve *self, gsize index)
{
  g_return_val_if_fail (CSX_IS_VERTEX_CURVE (self) && index < csx_vertices (self)->points.count,
                        FALSE);

  return resize (self, index, NULL);
}
