/* What a document looks like at the moment, for the window and for screenshots alike. */

#include "document/document.h"
#include "picture/markers.h"

ViewSight
view_document_get_sight (const ViewDocument *self, const ViewCamera *camera)
{
  return (ViewSight){ self->picture->scene, self->states->data, &self->settings.layout, camera,
                      self->cut };
}

static ViewSubject
get_subject (const ViewDocument *self)
{
  return (ViewSubject){ self->picture->scene, self->states->data, .settings = &self->settings };
}

static void
add_editing (const ViewDocument *self, ViewDrawing *drawing)
{
  drawing->item = VIEW_NO_ITEM;
  for (guint i = 0; i < 2; i++)
    view_drawing_add_curve (drawing, &(ViewPen){ VIEW_ORANGE, .width = 5, .xray = TRUE },
                            self->blending.marks[i]);
  if (!self->handle.control)
    return;
  drawing->item = self->handle.item;
  view_drawing_add_point (drawing, &(ViewPen){ VIEW_ACCENT, .width = 13, .on_top = TRUE },
                          view_handle_get_point (&self->handle, self->picture->scene));
}

ViewDrawing *
view_document_draw_markers (const ViewDocument *self, const ViewCamera *camera,
                            const ViewPick *hover)
{
  const ViewSubject subject = get_subject (self);
  const ViewPick *pick = view_document_get_pick (self);
  const ViewMarkers markers = { self->picture, &subject, self->cut,
                                view_drawing_new (subject.scene,
                                                  MIN (subject.scene->tolerance,
                                                       view_camera_get_tolerance (camera))) };

  view_markers_add_moving_overlays (&markers,
                                    pick && subject.scene->items[pick->item].kind == VIEW_CURVE);
  if (hover)
    view_markers_add_hover (&markers, hover);
  view_markers_add_picks (&markers, self->picks, self->reading);
  add_editing (self, markers.drawing);
  return markers.drawing;
}

void
view_document_draw_section_frame (const ViewDocument *self, ViewDrawing *markers, gboolean is_lit)
{
  const ViewSubject subject = get_subject (self);

  if (self->settings.layout.is_cut)
    view_markers_add_section_frame (&(ViewMarkers){ self->picture, &subject, NULL, markers },
                                    is_lit);
}

ViewFrame
view_document_get_frame (const ViewDocument *self, const ViewCamera *camera, ViewDrawing *markers)
{
  return (ViewFrame){
    .picture = self->picture,
    .layers[VIEW_LAYER_MODEL] = self->picture->drawing,
    .layers[VIEW_LAYER_DETAIL] = self->detail ? self->detail->drawing : NULL,
    .layers[VIEW_LAYER_CUT] = self->cut_drawing,
    .layers[VIEW_LAYER_BLEND] = self->blending.preview,
    .layers[VIEW_LAYER_MARKERS] = markers,
    .states = self->states->data,
    .replaced = self->detail ? self->detail->items : NULL,
    .settings = &self->settings,
    .camera = camera,
    .pixel_ratio = 1,
  };
}
