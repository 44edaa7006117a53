#include "request.h"

gboolean
view_request_find_item (const ViewRequest *self, const ViewScene *scene, guint *item,
                        GError **error)
{
  const guint number = self->face ? self->face : self->curve;

  *item = view_scene_find (scene, self->face ? VIEW_FACE : VIEW_CURVE, number);
  if (number == 0 || *item != VIEW_NO_ITEM)
    return TRUE;
  g_set_error (error, CSX_ERROR, CSX_ERROR_EMPTY, "%s has no %s %u; 'csx info' lists them",
               self->path, self->face ? "face" : "curve", number);
  return FALSE;
}

void
view_request_init_camera (const ViewRequest *self, ViewCamera *camera)
{
  view_camera_init (camera, self->width, self->height);
  camera->perspective = !self->orthographic;
  if (self->view)
    view_camera_set_view (camera, self->view);
}
