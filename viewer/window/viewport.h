/* The 3D view, with its legend and its mouse controls. */

#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

#define VIEW_TYPE_VIEWPORT (view_viewport_get_type ())
G_DECLARE_FINAL_TYPE (ViewViewport, view_viewport, VIEW, VIEWPORT, GtkBox)

ViewViewport *view_viewport_new (ViewDocument *document, const ViewCamera *camera);
const ViewCamera *view_viewport_get_camera (ViewViewport *self);
void view_viewport_fit (ViewViewport *self, ViewItemState wanted);
void view_viewport_set_view (ViewViewport *self, const char *name);
void view_viewport_set_perspective (ViewViewport *self, gboolean perspective);
