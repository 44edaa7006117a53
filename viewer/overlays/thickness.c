#include "overlays/overlay.h"

/* A stretched instance has other normals than its body, and so other walls. */
static gboolean
measure (const ViewCanvas *canvas, const ViewPlace *place, double *value)
{
  const ViewItem *item = canvas->item;
  CsxLocator *locator = view_body_get_locator (canvas->subject->scene->parts[item->part].body,
                                               canvas->subject->cancellable);
  CsxTransform inverse;
  CsxSpan wall;
  double scale;

  if (!locator || !csx_transform_is_similarity (&item->transform, &scale) ||
      !csx_transform_invert (&item->transform, &inverse))
    return FALSE;
  const CsxVec3 point = csx_transform_point (&inverse, place->point),
                normal = csx_transform_normal (&inverse, place->normal);
  if (!csx_locator_compute_thickness (locator, &point, &normal, &wall))
    return FALSE;
  *value = scale * wall.length;
  return TRUE;
}

static const ViewField field = {
  .name = "thickness",
  .label = "Wall thickness",
  .length_power = 1,
  .ramp = VIEW_RAMP_ALARM,
  .least = 1e-6,
  .on_face = measure,
  .needs_normal = TRUE,
  .is_of_body = TRUE,
};

const ViewOverlay view_thickness = {
  .name = "thickness",
  .label = "Wall thickness",
  .tooltip = "How far the material goes, straight in from each point. Thin is red",
  .kinds = VIEW_FACE | VIEW_MESH,
  .fields = &field,
  .n_fields = 1,
};
