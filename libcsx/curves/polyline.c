/* The straight segments through a row of points: its own, or another curve's control points. */

#include "curves/vertex-curve-private.h"

G_DECLARE_FINAL_TYPE (CsxPolyline, csx_polyline, CSX, POLYLINE, CsxVertexCurve)

struct _CsxPolyline {
  CsxVertexCurve parent_instance;
};

CSX_DEFINE_KIND_TYPE (CsxPolyline, csx_polyline, CSX_TYPE_VERTEX_CURVE)

G_DECLARE_FINAL_TYPE (CsxControlPolygon, csx_control_polygon, CSX, CONTROL_POLYGON, CsxParamCurve)

struct _CsxControlPolygon {
  CsxParamCurve parent_instance;
  CsxParamCurve *source;
};

CSX_DEFINE_KIND_TYPE (CsxControlPolygon, csx_control_polygon, CSX_TYPE_PARAM_CURVE)

static const CsxVec3List *
get_points (CsxParamCurve *curve)
{
  return &csx_vertices (CSX_IS_POLYLINE (curve) ? curve : CSX_CONTROL_POLYGON (curve)->source)
              ->points;
}

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  *domain = csx_interval (0, (double) (get_points (curve)->count - 1));
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  const CsxVec3List *points = get_points (curve);
  const gsize segment = t > 0 ? (gsize) MIN (t, (double) (points->count - 2)) : 0;
  const CsxVec3 *ends = points->items + segment;
  const double share = t - (double) segment;
  result[0] = share == 1 ? ends[1] : csx_vec3_lerp (ends[0], ends[1], share);
  for (guint k = 1; k <= order; k++)
    result[k] = k == 1 ? csx_vec3_sub (ends[1], ends[0]) : csx_vec3 (0, 0, 0);
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const gsize count = get_points (curve)->count;
  for (gsize i = 1; i + 1 < count; i++)
    csx_joints_add (joints, (double) i, 0);
}

static guint
get_degree (CsxParamCurve *curve)
{
  return 1;
}

static void
set_methods (CsxParamCurveClass *klass)
{
  klass->get_domain = get_domain;
  klass->derivatives = derivatives;
  klass->get_joints = get_joints;
  klass->get_degree = get_degree;
}

static void
csx_polyline_class_init (CsxPolylineClass *klass)
{
  set_methods (CSX_PARAM_CURVE_CLASS (klass));
}

static void
csx_control_polygon_class_init (CsxControlPolygonClass *klass)
{
  set_methods (CSX_PARAM_CURVE_CLASS (klass));
}

static gboolean
prepare (gpointer self, GError **error)
{
  if (CSX_IS_CONTROL_POLYGON (self) && !CSX_IS_VERTEX_CURVE (CSX_CONTROL_POLYGON (self)->source))
    return csx_invalid (error, "the source has no control points");
  return get_points (self)->count >= 2 || csx_invalid (error, "a polyline needs two points");
}

const CsxKind csx_polyline_kind = {
  .name = "polyline",
  .summary = "Straight segments, each one unit of t long",
  .get_type = csx_polyline_get_type,
  .fields = CSX_FIELDS (CSX_CURVE_POINTS_FIELD ("The corners")),
  .affine = TRUE,
  .prepare = prepare,
};

const CsxKind csx_control_polygon_kind = {
  .name = "control-polygon",
  .summary = "The polyline through the control points of a curve",
  .get_type = csx_control_polygon_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("source", CURVE, 0, CsxControlPolygon, source, "A curve with control points")),
  .affine = TRUE,
  .prepare = prepare,
};

/**
 * csx_polyline_new:
 * @points: (array length=n_points): the corners
 * @n_points: at least 2
 * @error: where to report invalid data
 *
 * Makes straight segments, with point i at t = i.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_polyline_new (const CsxVec3 *points, gsize n_points, GError **error)
{
  return csx_kind_finish (csx_vertex_curve_begin (&csx_polyline_kind, points, n_points, NULL, 0),
                          error);
}

/**
 * csx_vertex_curve_get_polygon:
 * @self: a curve
 *
 * Returns: (transfer full): a curve that runs straight from each control point to the next, with
 *   point i at t = i, and follows edits
 */
CsxParamCurve *
csx_vertex_curve_get_polygon (CsxVertexCurve *self)
{
  g_return_val_if_fail (CSX_IS_VERTEX_CURVE (self), NULL);

  CsxControlPolygon *polygon = csx_kind_begin (&csx_control_polygon_kind);
  polygon->source = g_object_ref (CSX_PARAM_CURVE (self));
  return csx_kind_finish (polygon, NULL);
}
