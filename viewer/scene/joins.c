#include "scene/joins.h"

struct _ViewJoins {
  CsxEdges *edges;
  guint *firsts; /* by the number of a face: 1 + the first edge of its part's occurrence, or 0 */
};

static ViewJoins *
joins_new (const ViewScene *scene, GCancellable *cancellable)
{
  CsxEdges *edges = csx_model_compute_edges (scene->model, NULL, NULL, cancellable, NULL);

  if (g_cancellable_is_cancelled (cancellable)) {
    g_clear_object (&edges);
    return NULL;
  }

  ViewJoins *self = g_new (ViewJoins, 1);
  *self = (ViewJoins){ edges, g_new0 (guint, scene->n_items + 1) };
  for (guint i = 0; edges && i < csx_edges_count (edges); i++) {
    const CsxMeasuredEdge *edge = csx_edges_get (edges, i);
    self->firsts[edge->face] = self->firsts[edge->other_face] = 1 + i - edge->index;
  }
  return self;
}

void
view_joins_free (ViewJoins *self)
{
  g_clear_object (&self->edges);
  g_free (self->firsts);
  g_free (self);
}

const CsxMeasuredEdge *
view_scene_measure_edge (ViewScene *scene, const ViewItem *item, guint32 edge,
                         GCancellable *cancellable)
{
  if (!scene->joins && !g_cancellable_is_cancelled (cancellable))
    scene->joins = joins_new (scene, cancellable);
  const guint first = scene->joins ? scene->joins->firsts[item->number] : 0;
  if (!first)
    return NULL;

  /* A stretched instance is measured on a copy, which must have been sewn alike. */
  CsxBrep *measured = csx_edges_get (scene->joins->edges, first - 1)->brep;
  return csx_brep_count (measured, CSX_ELEMENT_EDGE) ==
                 csx_brep_count (item->shape->skeleton->brep, CSX_ELEMENT_EDGE)
             ? csx_edges_get (scene->joins->edges, first - 1 + edge)
             : NULL;
}

CsxContinuity
view_classify_edge (const CsxMeasuredEdge *edge)
{
  return csx_measured_edge_classify (edge, CSX_TANGENT_ANGLE, CSX_EVEN_CURVATURE);
}
