#pragma once

#include <csx/blend.h>

struct _CsxBlendEdge {
  GObject parent_instance;

  CsxParamSurface *surface; /* in the model's coordinates, like the curve */
  CsxParamCurve *curve;
  CsxParamCurve *uv_curve; /* NULL if the curve is to be projected */
  double length;
  gboolean closed;
  gboolean reversed; /* the face's front is against Su × Sv */
  int free_side;     /* 1 if only its left is free of the face, -1 if only its right, or else 0 */
  GArray *joints;    /* CsxJoint, by share of the length; a closed edge has one at 0 */
  gboolean has_corners;
};

typedef struct {
  CsxVec2 uv;
  CsxSurfaceLocal local;
  CsxVec3 left; /* a unit tangent of the surface across the edge; continuous even at corners */
} CsxEdgePlace;

/* @share is of the edge's length, and wraps round on a closed edge. With @spread, the direction
 * across the edge turns gradually round tight bends, as it always does on an edge with corners. */
CsxEdgePlace csx_blend_edge_at (const CsxBlendEdge *self, double share, gboolean spread);
