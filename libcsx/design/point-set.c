#include "design/point-set.h"

#include "base/invalid.h"

/* The exact predicates multiply four coordinates. */
#define GREATEST_COORDINATE 1e60

G_DEFINE_FINAL_TYPE (CsxPointSet, csx_point_set, G_TYPE_OBJECT)

static void
finalize (GObject *object)
{
  CsxPointSet *self = CSX_POINT_SET (object);
  csx_array_clear (&self->points);
  csx_array_clear (&self->lines);
  g_free (self->source);
  G_OBJECT_CLASS (csx_point_set_parent_class)->finalize (object);
}

static void
csx_point_set_class_init (CsxPointSetClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
}

static void
csx_point_set_init (CsxPointSet *self)
{
}

gboolean
csx_point_set_blame (const CsxPointSet *self, GError **error)
{
  if (self->source)
    g_prefix_error (error, "%s: ", self->source);
  return FALSE;
}

gboolean
csx_point_set_check (const CsxPointSet *self, GError **error)
{
  if (self->points.len < 3)
    return csx_invalid (error, "three points or more are needed, not %u", self->points.len);
  for (guint32 i = 0; i < self->points.len; i++)
    if (!(csx_vec3_length (self->points.at[i]) < GREATEST_COORDINATE))
      return csx_invalid (error, "%s %u: coordinates must be numbers below %g",
                          csx_point_set_noun (self), csx_point_set_number (self, i),
                          GREATEST_COORDINATE);
  return TRUE;
}

/**
 * csx_point_set_new:
 * @points: (array length=n_points) (nullable): the points, which are copied
 * @n_points: their number, at most 20 million
 *
 * Makes a fixed list of points. One that is loaded also knows the line of each, for messages.
 *
 * Returns: (transfer full): the set
 */
CsxPointSet *
csx_point_set_new (const CsxVec3 *points, gsize n_points)
{
  g_return_val_if_fail ((points != NULL || n_points == 0) && n_points <= CSX_MAX_POINTS, NULL);

  CsxPointSet *self = g_object_new (CSX_TYPE_POINT_SET, NULL);
  self->points.at = g_memdup2 (points, n_points * sizeof *points);
  self->points.len = self->points.capacity = n_points;
  return self;
}

/**
 * csx_point_set_get_points:
 * @self: a set of points
 * @n_points: (out): the length of the array
 *
 * Returns: (array length=n_points) (transfer none): the points, in their given order
 */
const CsxVec3 *
csx_point_set_get_points (CsxPointSet *self, gsize *n_points)
{
  g_return_val_if_fail (CSX_IS_POINT_SET (self) && n_points != NULL, NULL);

  *n_points = self->points.len;
  return self->points.at;
}
