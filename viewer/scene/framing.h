/* Moves a camera so that what matters fills the picture. */

#pragma once

#include "scene/camera.h"
#include "scene/drawing.h"
#include "scene/scene.h"

/* Frames the items whose state has all of @wanted, with @inset pixels left free on the right. */
void view_camera_fit (ViewCamera *self, const ViewScene *scene, const guint8 *states,
                      ViewItemState wanted, double inset);
/* Steps back, within reason, until the overlays of a drawing are in view too. */
void view_camera_include (ViewCamera *self, const ViewDrawing *drawing);
