#include "model/point-private.h"

G_DEFINE_FINAL_TYPE (CsxPoint, csx_point, CSX_TYPE_NODE)

static void
csx_point_class_init (CsxPointClass *class)
{
}

static void
csx_point_init (CsxPoint *self)
{
}

/**
 * csx_point_new:
 * @position: a place
 *
 * Returns: (transfer full): a node that marks the place
 */
CsxPoint *
csx_point_new (const CsxVec3 *position)
{
  g_return_val_if_fail (position != NULL, NULL);

  CsxPoint *self = g_object_new (CSX_TYPE_POINT, NULL);
  self->position = *position;
  return self;
}

/**
 * csx_point_get_position:
 * @self: a point
 * @position: (out caller-allocates): its place
 *
 * Gets its place.
 */
void
csx_point_get_position (CsxPoint *self, CsxVec3 *position)
{
  g_return_if_fail (CSX_IS_POINT (self) && position != NULL);

  *position = self->position;
}
