/* What the pointer takes hold of to edit: a control point, or a border to blend from. */

#pragma once

#include "scene/pick.h"

typedef struct {
  guint item;
  CsxGeometry *control; /* NULL for none */
  gsize index;
} ViewHandle;

/* In the assembled model, where it is now. */
CsxVec3 view_handle_get_point (const ViewHandle *self, const ViewScene *scene);
/* The control point at a pixel, among the items whose state has all of @wanted. One that a face
 * hides is not found, lest a drag to orbit should move it. */
ViewHandle view_handle_at (const ViewSight *sight, ViewItemState wanted, CsxVec2 pixel);

/* The edge of a face, or the whole loop, that is nearest to a point: a curve in (u, v), or NULL. */
CsxParamCurve *view_find_border (const ViewItem *face, CsxVec3 point, gboolean whole_loop);
