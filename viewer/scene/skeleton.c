#include "scene/skeleton.h"

#define STEP_ANGLE 20 /* degrees */

ViewPolyline
view_polyline_new (CsxParamCurve *curve, double tolerance)
{
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (tolerance);
  ViewPolyline self = { .curve = curve, .bounds = csx_box_empty () };

  csx_accuracy_set_angle (accuracy, STEP_ANGLE);
  self.points = curve ? csx_param_curve_to_polyline (curve, accuracy, &self.n_points) : NULL;
  for (gsize i = 0; i < self.n_points; i++)
    csx_box_add (&self.bounds, self.points[i]);
  return self;
}

void
view_polyline_clear (ViewPolyline *self)
{
  g_clear_object (&self->curve);
  g_free (self->points);
}

CsxVec3
view_polyline_get_middle (const ViewPolyline *self)
{
  CsxInterval domain;
  CsxVec3 middle;

  csx_param_curve_get_domain (self->curve, &domain);
  csx_param_curve_evaluate (self->curve, csx_interval_lerp (domain, 0.5), &middle);
  return middle;
}

ViewSkeleton *
view_skeleton_new (CsxBrep *brep, double tolerance)
{
  const guint n_edges = csx_brep_count (brep, CSX_ELEMENT_EDGE);
  ViewSkeleton *self = g_new (ViewSkeleton, 1);

  *self = (ViewSkeleton){ g_object_ref (brep), g_new0 (ViewEdge, n_edges) };
  for (guint i = 0; i < n_edges; i++)
    self->edges[i].line = view_polyline_new (csx_brep_compute_edge_curve (brep, i), tolerance);
  return self;
}

void
view_skeleton_free (ViewSkeleton *self)
{
  for (guint i = 0; i < csx_brep_count (self->brep, CSX_ELEMENT_EDGE); i++)
    view_polyline_clear (&self->edges[i].line);
  g_free (self->edges);
  g_object_unref (self->brep);
  g_free (self);
}

guint32 *
view_skeleton_list_uses (const ViewSkeleton *self, guint32 face, guint *n_uses)
{
  const CsxBrepFace *owner = csx_brep_get_face (self->brep, face);
  GArray *uses = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < owner->n_loops; i++) {
    const CsxBrepLoop *loop = csx_brep_get_loop (self->brep, owner->first_loop + i);
    for (guint32 use = loop->first_use; use < loop->first_use + loop->n_uses; use++)
      if (self->edges[csx_brep_get_use (self->brep, use)->edge].line.curve)
        g_array_append_val (uses, use);
  }
  *n_uses = uses->len;
  return (guint32 *) g_array_free (uses, FALSE);
}
