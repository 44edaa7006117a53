#pragma once

#include <csx/param-curve.h>

G_BEGIN_DECLS

#define CSX_TYPE_VERTEX_CURVE (csx_vertex_curve_get_type ())
CSX_API
G_DECLARE_DERIVABLE_TYPE (CsxVertexCurve, csx_vertex_curve, CSX, VERTEX_CURVE, CsxParamCurve)

/**
 * CsxVertexCurveClass:
 * @parent_class: the parent class
 * @accepts: whether the kind can work with this many control points; by default from two on
 *
 * A curve shaped by control points, and perhaps knots. This class keeps and edits both.
 */
struct _CsxVertexCurveClass {
  CsxParamCurveClass parent_class;

  gboolean (*accepts) (CsxVertexCurve *self, gsize n_points);

  /*< private >*/
  gpointer padding[8];
};

CSX_API void csx_vertex_curve_setup (CsxVertexCurve *self, const CsxVec3 *points, gsize n_points,
                                     const double *knots, gsize n_knots);
CSX_API const CsxVec3 *csx_vertex_curve_get_points (CsxVertexCurve *self, gsize *n_points);
CSX_API const double *csx_vertex_curve_get_knots (CsxVertexCurve *self, gsize *n_knots);
CSX_API void csx_vertex_curve_move_point (CsxVertexCurve *self, gsize index, const CsxVec3 *point);
CSX_API gboolean csx_vertex_curve_insert_point (CsxVertexCurve *self, gsize index,
                                                const CsxVec3 *point);
CSX_API gboolean csx_vertex_curve_remove_point (CsxVertexCurve *self, gsize index);
CSX_API gboolean csx_vertex_curve_move_knot (CsxVertexCurve *self, gsize index, double t);
CSX_API CsxParamCurve *csx_vertex_curve_get_polygon (CsxVertexCurve *self);

CSX_API CsxParamCurve *csx_polyline_new (const CsxVec3 *points, gsize n_points, GError **error);

G_END_DECLS
