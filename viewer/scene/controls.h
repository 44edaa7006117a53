/* A control is a curve or a surface with control points: a CsxVertexCurve or CsxVertexSurface. */

#pragma once

#include <csx/csx.h>

/* The controls that shape a face or a wire, such as the profile of a revolution. Borrowed. */
GPtrArray *view_list_controls (CsxNode *node);

const CsxVec3 *view_control_get_points (CsxGeometry *control, gsize *n_points);
/* Two indices for each line between its points. */
guint32 *view_control_get_net (CsxGeometry *control, gsize *n_indices);
void view_control_move_point (CsxGeometry *control, gsize index, CsxVec3 point);
