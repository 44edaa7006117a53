#pragma once

#include "curves/curve-private.h"
#include <csx/vertex-curve.h>

typedef struct {
  CsxVec3List points;
  CsxNumberList knots;
} CsxVertexCurvePrivate;

gpointer csx_vertex_curve_get_private (gpointer self);

static inline CsxVertexCurvePrivate *
csx_vertices (gpointer curve)
{
  return csx_vertex_curve_get_private (curve);
}

/* In a vertex curve, each further list among the fields is empty or has an item per point, and is
 * edited along with the points. */
#define CSX_CURVE_POINTS_FIELD(summary)                                                            \
  {                                                                                                \
    "points", CSX_FIELD_POINT, CSX_FIELD_LIST, summary, offsetof (CsxVertexCurvePrivate, points),  \
        csx_vertex_curve_get_private                                                               \
  }
#define CSX_CURVE_KNOTS_FIELD(summary)                                                             \
  {                                                                                                \
    "knots", CSX_FIELD_NUMBER, CSX_FIELD_LIST | CSX_FIELD_OPTIONAL, summary,                       \
        offsetof (CsxVertexCurvePrivate, knots), csx_vertex_curve_get_private                      \
  }

gpointer csx_vertex_curve_begin (const CsxKind *kind, const CsxVec3 *points, gsize n_points,
                                 const double *knots, gsize n_knots);

/* For a knot per point: empty knots become 0, 1, 2..., and others must rise. */
gboolean csx_prepare_point_knots (CsxNumberList *knots, gsize n_points, GError **error);
