/* The edges of a part, in a form that the pointer can find. */

#pragma once

#include <csx/csx.h>

/* A curve, and straight steps that follow it. */
typedef struct {
  CsxParamCurve *curve; /* NULL if there is none, and then there are no points */
  CsxVec3 *points;
  gsize n_points;
  CsxBox bounds;
} ViewPolyline;

typedef struct {
  ViewPolyline line;
  gboolean is_open; /* no face lies across it, in its part or in another that meets it */
} ViewEdge;

typedef struct {
  CsxBrep *brep;
  ViewEdge *edges;
} ViewSkeleton;

/* Takes @curve. */
ViewPolyline view_polyline_new (CsxParamCurve *curve, double tolerance);
void view_polyline_clear (ViewPolyline *self);
CsxVec3 view_polyline_get_middle (const ViewPolyline *self);

ViewSkeleton *view_skeleton_new (CsxBrep *brep, double tolerance);
void view_skeleton_free (ViewSkeleton *self);
/* The indices of the uses along which a face ends. */
guint32 *view_skeleton_list_uses (const ViewSkeleton *self, guint32 face, guint *n_uses);
