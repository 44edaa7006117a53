/* What lies under the pointer. */

#pragma once

#include "scene/camera.h"
#include "scene/scene.h"

typedef struct {
  guint item; /* or VIEW_NO_ITEM */
  CsxVec3 point;
  CsxVec2 uv; /* on a face; a curve's t is in x */
} ViewPick;

#define VIEW_NO_PICK ((ViewPick){ .item = VIEW_NO_ITEM })

typedef struct {
  guint item;
  CsxGeometry *control;
  gsize index;
  CsxVec3 point; /* in the model's coordinates */
} ViewHandle;

ViewPick view_pick (const ViewScene *scene, const guint8 *states, const ViewCamera *camera,
                    double x, double y);
/* The nearest control point of the items whose state has all of @wanted, if one is near. */
gboolean view_pick_handle (const ViewScene *scene, const guint8 *states, ViewItemState wanted,
                           const ViewCamera *camera, double x, double y, ViewHandle *handle);
/* A place well inside a face or a curve, for one that was chosen without pointing. */
ViewPick view_pick_middle (const ViewScene *scene, guint index);
/* Moves a pick to where its parameters lie now, after an edit. */
void view_pick_follow (ViewPick *self, const ViewScene *scene);
/* The curve in (u, v), or the whole loop, of a face's boundary that is nearest to a point. */
CsxParamCurve *view_pick_border (const ViewItem *item, CsxVec3 point, gboolean whole_loop);
