/* Lines, polylines, and the curves that are made of other curves. */

#include "curves/curve-private.h"
#include "iges/reader.h"

#include <csx/csx.h>

#define FORM_CLOSED_POLYLINE 63

CSX_IGES_BUILDER (line)
{
  const CsxVec3 start = csx_iges_vec3 (entity, 1), end = csx_iges_vec3 (entity, 4);

  entity->n_own = 6;
  if (!csx_vec3_is_finite (start) || !csx_vec3_is_finite (end))
    return csx_iges_invalid (error, "a coordinate is not a finite number");
  return csx_line_new (&start, &end);
}

/* A set of points becomes a polyline too, and is told apart when it is shown. */
CSX_IGES_BUILDER (copious)
{
  const int tuple = csx_iges_int (entity, 1), count = csx_iges_int (entity, 2);
  const gsize first = tuple == 1 ? 4 : 3, stride = tuple == 1 ? 2 : tuple == 2 ? 3 : 6;

  if (tuple < 1 || tuple > 3 || count < 1)
    return csx_iges_invalid (error, "it has %d points of kind %d", count, tuple);
  if (!csx_iges_require (entity, (double) first + (double) count * (double) stride - 1, error))
    return NULL;

  gsize n_points = (gsize) count;
  g_autofree CsxVec3 *points = g_new (CsxVec3, n_points + 1);
  for (gsize i = 0; i < n_points; i++) {
    points[i] = csx_iges_vec3 (entity, first + i * stride);
    if (tuple == 1)
      points[i].z = csx_iges_real (entity, 3);
  }
  if (tuple == 3)
    csx_iges_remark (entity, CSX_IGES_POINT_VECTORS);
  entity->n_own = (guint) (first + n_points * stride - 1);
  if (n_points == 1 || (entity->form == FORM_CLOSED_POLYLINE &&
                        csx_vec3_distance (points[0], points[n_points - 1]) > 0))
    points[n_points++] = points[0];
  return csx_polyline_new (points, n_points, error);
}

static gboolean
is_point (const CsxIgesEntity *entity)
{
  return entity && (entity->number == IGES_POINT || entity->number == IGES_CONNECT_POINT ||
                    entity->number == IGES_NULL);
}

CSX_IGES_BUILDER (composite)
{
  g_autoptr (GPtrArray) members = g_ptr_array_new ();

  for (gsize i = 2; i < 2 + csx_iges_count (entity, 1); i++) {
    const int pointer = csx_iges_int (entity, i);
    if (pointer == 0 || is_point (csx_iges_find (self, pointer)))
      continue;
    if (i > 2 && pointer == csx_iges_int (entity, i - 1)) {
      entity->repair = "a member that stood twice in a row was dropped";
      continue;
    }

    CsxParamCurve *member = csx_iges_get_curve (self, entity, i, error);
    if (!member)
      return NULL;
    g_ptr_array_add (members, member);
  }
  if (members->len == 0)
    return csx_iges_invalid (error, "it has no curves");
  return csx_composite_curve_new ((CsxParamCurve **) members->pdata, members->len, error);
}

/* The curve whose x is the distance of an offset. */
static CsxParamCurve *
make_offset_law (CsxIgesReader *self, const CsxIgesEntity *entity, GError **error)
{
  if (csx_iges_int (entity, 2) == 2) {
    const CsxVec3 ends[] = { { csx_iges_real (entity, 6), 0, 0 },
                             { csx_iges_real (entity, 8), 0, 0 } };
    const double from = csx_iges_real (entity, 7), to = csx_iges_real (entity, 9);
    return csx_nurbs_curve_new (1, ends, 2, NULL, (double[]){ from, from, to, to }, NULL, error);
  }

  CsxParamCurve *function = csx_iges_get_curve (self, entity, 3, error);
  const int coordinate = csx_iges_int (entity, 4);
  const CsxVec3 x = { 1, 0, 0 }, y = { 0, 1, 0 }, z = { 0, 0, 1 }, origin = { 0, 0, 0 };
  const CsxTransform to_x = coordinate == 2   ? (CsxTransform){ y, x, z, origin }
                            : coordinate == 3 ? (CsxTransform){ z, y, x, origin }
                                              : (CsxTransform){ x, y, z, origin };
  return function ? csx_iges_map (g_object_ref (function), &to_x) : NULL;
}

CSX_IGES_BUILDER (offset_curve)
{
  CsxParamCurve *base = csx_iges_get_curve (self, entity, 1, error);
  if (!base)
    return NULL;

  const CsxInterval domain = csx_curve_domain (base);
  const double from = csx_interval_clamp (domain, csx_iges_real (entity, 13));
  const double to = csx_interval_clamp (domain, csx_iges_real (entity, 14));
  const gboolean whole = from >= to || (from == domain.min && to == domain.max);
  g_autoptr (CsxParamCurve) source =
      whole ? g_object_ref (base) : csx_curve_piece_new (base, from, to, NULL, error);
  const CsxVec3 normal = csx_iges_vec3 (entity, 10);
  if (!source)
    return NULL;
  if (csx_iges_int (entity, 2) <= 1)
    return csx_offset_curve_new (source, &normal, csx_iges_real (entity, 6), error);

  g_autoptr (CsxParamCurve) law = make_offset_law (self, entity, error);
  const gboolean by_length = csx_iges_int (entity, 5) == 1;
  return law ? csx_offset_curve_new_varying (source, &normal, law, by_length, error) : NULL;
}

/* This and the next are for entities that stand on their own. A face reads its own for itself. */
CSX_IGES_BUILDER (curve_on_surface)
{
  if (csx_iges_int (entity, 4) != 0) {
    CsxParamCurve *curve = csx_iges_get_curve (self, entity, 4, error);
    return curve ? g_object_ref (curve) : NULL;
  }

  CsxParamCurve *uv_curve = csx_iges_get_curve (self, entity, 3, error);
  CsxIgesEntity *surface = uv_curve ? csx_iges_follow (self, entity, 2, 0, error) : NULL;
  CsxExtent extent = csx_extent_empty ();
  CsxIgesCarrier carrier;
  if (!surface)
    return NULL;
  csx_extent_add_trim (&extent, uv_curve, NULL);
  if (!csx_iges_make_carrier (self, surface, &extent, &carrier, error))
    return NULL;

  g_autoptr (CsxParamSurface) owned = carrier.surface;
  g_autoptr (CsxParamCurve) mapped = csx_iges_map (g_object_ref (uv_curve), &carrier.uv_map);
  return csx_surface_curve_new (owned, mapped);
}

CSX_IGES_BUILDER (boundary)
{
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func (g_object_unref);

  for (gsize i = 0, at = 5; i < csx_iges_count (entity, 4); i++) {
    CsxParamCurve *curve = csx_iges_get_curve (self, entity, at, error);
    if (!curve)
      return NULL;
    g_ptr_array_add (members, csx_iges_int (entity, at + 1) == 2 ? csx_param_curve_reverse (curve)
                                                                 : g_object_ref (curve));
    at += 3 + csx_iges_count (entity, at + 2);
  }
  return csx_composite_curve_new ((CsxParamCurve **) members->pdata, members->len, error);
}
