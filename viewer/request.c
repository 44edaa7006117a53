#include "request.h"

void
view_request_open (const ViewRequest *self, ViewDocument *document)
{
  if (self->path)
    view_document_open (document, self->path);
  if (self->other_path)
    view_document_compare (document, self->other_path);
}

gboolean
view_request_select (const ViewRequest *self, ViewDocument *document, GError **error)
{
  const ViewScene *scene = document->picture->scene;
  const guint number = self->face ? self->face : self->curve;
  const guint item = view_scene_find (scene, self->face ? VIEW_FACE : VIEW_CURVE, number);

  if (number == 0)
    return TRUE;
  if (item == VIEW_NO_ITEM) {
    g_set_error (error, CSX_ERROR, CSX_ERROR_EMPTY, "%s has no %s %u; 'csx info' lists them",
                 self->path, self->face ? "face" : "curve", number);
    return FALSE;
  }

  const ViewPick pick = view_pick_branch (scene, scene->items[item].branch);
  view_document_set_visible (document, item, 1, TRUE);
  view_document_set_picks (document, &pick, 1);
  return TRUE;
}

void
view_request_init_camera (const ViewRequest *self, ViewCamera *camera)
{
  view_camera_init (camera, self->width ? self->width : VIEW_USUAL_WIDTH,
                    self->height ? self->height : VIEW_USUAL_HEIGHT);
  camera->perspective = !self->orthographic;
  if (self->up)
    view_camera_set_up (camera, self->up);
  if (self->view)
    view_camera_set_view (camera, self->view);
}
