/* How smoothly the faces of a scene meet. It takes a while, so only jobs ask. */

#pragma once

#include "scene/scene.h"

typedef struct _ViewJoins ViewJoins;

/* The figures of an edge of an item's face, or NULL if it is cancelled or cannot be measured. The
 * first call measures all edges of the scene. */
const CsxMeasuredEdge *view_scene_measure_edge (ViewScene *scene, const ViewItem *item,
                                                guint32 edge, GCancellable *cancellable);
void view_joins_free (ViewJoins *self);

/* With the usual limits. An edge that another instance meets is open to the library's list. */
CsxContinuity view_classify_edge (const CsxMeasuredEdge *edge);
