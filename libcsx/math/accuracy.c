#include "math/accuracy-private.h"

#define DEFAULT_TOLERANCES_PER_DIAGONAL 2000

G_DEFINE_BOXED_TYPE (CsxAccuracy, csx_accuracy, csx_accuracy_copy, csx_accuracy_free)

/**
 * csx_accuracy_new:
 * @tolerance: the greatest distance from the exact shape, or 0 for 1/2000 of the shape's diagonal
 *
 * Returns: (transfer full): an accuracy with an angle of 30 degrees and no other limit
 */
CsxAccuracy *
csx_accuracy_new (double tolerance)
{
  g_return_val_if_fail (tolerance >= 0, NULL);

  CsxAccuracy accuracy = CSX_ACCURACY_DEFAULT;
  accuracy.tolerance = tolerance;
  return csx_accuracy_copy (&accuracy);
}

/**
 * csx_accuracy_copy:
 * @self: an accuracy
 *
 * Returns: (transfer full): a copy
 */
CsxAccuracy *
csx_accuracy_copy (const CsxAccuracy *self)
{
  return g_memdup2 (self, sizeof *self);
}

/**
 * csx_accuracy_free:
 * @self: (nullable): an accuracy
 *
 * Frees it.
 */
void
csx_accuracy_free (CsxAccuracy *self)
{
  g_free (self);
}

/**
 * csx_accuracy_get_tolerance:
 * @self: an accuracy
 *
 * Returns: the greatest distance from the exact shape, or 0 for the default
 */
double
csx_accuracy_get_tolerance (const CsxAccuracy *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->tolerance;
}

/**
 * csx_accuracy_set_angle:
 * @self: an accuracy
 * @degrees: more than 0, at most 180
 *
 * Limits how far the normal or the tangent turns along one edge. The limit is waived for edges
 * shorter than a quarter of the tolerance.
 */
void
csx_accuracy_set_angle (CsxAccuracy *self, double degrees)
{
  g_return_if_fail (self != NULL && degrees > 0 && degrees <= 180);

  self->angle = degrees * (G_PI / 180);
}

/**
 * csx_accuracy_get_angle:
 * @self: an accuracy
 *
 * Returns: how far a normal or a tangent may turn along one edge, in degrees
 */
double
csx_accuracy_get_angle (const CsxAccuracy *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->angle / (G_PI / 180);
}

/**
 * csx_accuracy_set_longest_edge:
 * @self: an accuracy
 * @length: a length, or 0 for no limit
 *
 * Limits the length of edges.
 */
void
csx_accuracy_set_longest_edge (CsxAccuracy *self, double length)
{
  g_return_if_fail (self != NULL && length >= 0);

  self->longest_edge = length > 0 ? length : INFINITY;
}

/**
 * csx_accuracy_get_longest_edge:
 * @self: an accuracy
 *
 * Returns: the limit on the length of edges, or 0 for none
 */
double
csx_accuracy_get_longest_edge (const CsxAccuracy *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return isinf (self->longest_edge) ? 0 : self->longest_edge;
}

/**
 * csx_accuracy_set_edge_length:
 * @self: an accuracy
 * @length: a length, or 0 for the fewest triangles, whatever their shape
 *
 * Asks for nearly equilateral triangles of about this size, as solvers need them. They shrink
 * gradually where the tolerance, the angle, a short edge or a narrow face needs it. Beside faces,
 * free curves and points are then left out.
 */
void
csx_accuracy_set_edge_length (CsxAccuracy *self, double length)
{
  g_return_if_fail (self != NULL && length >= 0 && isfinite (length));

  self->edge_length = length;
}

/**
 * csx_accuracy_get_edge_length:
 * @self: an accuracy
 *
 * Returns: the size of shaped triangles, or 0 for the fewest
 */
double
csx_accuracy_get_edge_length (const CsxAccuracy *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->edge_length;
}

/**
 * csx_accuracy_set_segments:
 * @self: an accuracy
 * @count: at least 1
 *
 * Asks for at least this many segments on each curve, and on each edge of a face.
 */
void
csx_accuracy_set_segments (CsxAccuracy *self, guint count)
{
  g_return_if_fail (self != NULL && count >= 1);

  self->segments = count;
}

/**
 * csx_accuracy_get_segments:
 * @self: an accuracy
 *
 * Returns: the least number of segments on a curve or an edge
 */
guint
csx_accuracy_get_segments (const CsxAccuracy *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->segments;
}

CsxAccuracy
csx_accuracy_resolve (const CsxAccuracy *self, double diagonal)
{
  CsxAccuracy resolved = self ? *self : CSX_ACCURACY_DEFAULT;
  if (resolved.tolerance == 0)
    resolved.tolerance = (diagonal > 0 ? diagonal : 1) / DEFAULT_TOLERANCES_PER_DIAGONAL;
  return resolved;
}
