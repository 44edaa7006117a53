/* Moves a camera so that what matters fills the picture. */

#pragma once

#include "scene/drawing.h"
#include "scene/pick.h"

/* Frames the items whose state has all of @wanted, with @inset pixels left free on the right. */
void view_camera_fit (ViewCamera *self, const ViewSight *sight, ViewItemState wanted, double inset);
/* Steps back, within reason, until the overlays of a drawing are in view too. */
void view_camera_include (ViewCamera *self, const ViewDrawing *drawing);
/* Centres a pick, comes near, and turns to a side from which nothing hides it. */
void view_camera_turn_to (ViewCamera *self, const ViewSight *sight, const ViewPick *pick);
