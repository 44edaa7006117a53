/* The 3D view, with its legend, its cube and its mouse controls. */
#pragma once

#include "viewport/mouse.h"
#include "widgets/widgets.h"

#define VIEW_TYPE_VIEWPORT (view_viewport_get_type ())
G_DECLARE_FINAL_TYPE (ViewViewport, view_viewport, VIEW, VIEWPORT, GtkBox)

ViewViewport *view_viewport_new (ViewDocument *document, const ViewCamera *camera);

const ViewCamera *view_viewport_get_camera (ViewViewport *self);
void view_viewport_set_camera (ViewViewport *self, const ViewCamera *camera);
/* Frames the items whose state has all of @wanted, and keeps them so until the user moves. */
void view_viewport_fit (ViewViewport *self, ViewItemState wanted);
/* Like setting the camera, but what was framed stays so. */
void view_viewport_turn (ViewViewport *self, const ViewCamera *camera);
/* Whether the document has been told where the camera is. */
gboolean view_viewport_is_at_rest (ViewViewport *self);

void view_viewport_set_mouse (ViewViewport *self, const ViewMouse *mouse);
const ViewPick *view_viewport_get_hover (ViewViewport *self);
/* Takes back what the drag in progress has done, and says whether there is one. */
gboolean view_viewport_cancel_drag (ViewViewport *self);

gboolean view_viewport_save_image (ViewViewport *self, const char *path, GError **error);
