/* Curves of every kind, whole or cut to a stretch. Each stays the kind that it is. */

#include "curves/curve-private.h"
#include "curves/line.h"
#include "math/plane.h"
#include "step/geometry.h"

#include <float.h>

static CsxStepCurve
with_own_parameter (CsxParamCurve *curve)
{
  return (CsxStepCurve){ curve, FALSE, curve ? csx_curve_domain (curve) : csx_interval (0, 0) };
}

CsxParamCurve *
csx_step_curve_orient (CsxStepCurve curve)
{
  if (!curve.curve || !curve.reversed)
    return curve.curve;

  g_autoptr (CsxParamCurve) source = curve.curve;
  if (!CSX_IS_LINE (source))
    return csx_param_curve_reverse (source);

  const CsxVec3 start = csx_curve_point (source, 1), end = csx_curve_point (source, 0);
  return csx_line_new (&start, &end);
}

static CsxStepCurve
read_polyline (CsxStepWorker *self, CsxStepRecord *record)
{
  csx_auto_array CsxStepPoints points = { 0 };
  GError *error = NULL;

  csx_step_foreach (record) {
    const CsxVec3 point = csx_step_point (self, csx_step_ref (record));
    csx_array_push (&points, point);
  }
  if (self->parser.failure)
    return (CsxStepCurve){ 0 };

  CsxParamCurve *curve = csx_polyline_new (points.at, points.len, &error);
  return (CsxStepCurve){ csx_step_check_made (&self->parser, record->id, curve, &error), FALSE,
                         csx_interval (0, points.len - 1) };
}

static CsxStepLimit
read_limit (CsxStepWorker *self, CsxStepRecord *record)
{
  CsxStepLimit limit = { 0 };

  csx_step_foreach (record)
    if (csx_step_peek (record) == '#') {
      limit.point = csx_step_point (self, csx_step_ref (record));
      limit.has_point = true;
    } else {
      limit.parameter = csx_step_real (record);
      limit.has_parameter = true;
    }
  if (!limit.has_point && !limit.has_parameter)
    csx_step_fail (&self->parser, record->id, "has an empty trim");
  return limit;
}

static CsxStepCurve
read_trimmed (CsxStepWorker *self, CsxStepRecord *record, const CsxStepCut *cut)
{
  const CsxStepId basis = csx_step_ref (record);
  CsxStepCut own;

  own.from = read_limit (self, record);
  own.to = read_limit (self, record);
  own.backwards = !csx_step_flag (record);

  /* Between two points, its own trims add nothing. */
  if (cut && cut->from.has_point && cut->to.has_point)
    return csx_step_curve (self, basis,
                           &(CsxStepCut){ cut->from, cut->to, cut->backwards != own.backwards });

  const CsxStepCurve stretch = csx_step_curve (self, basis, &own);
  const CsxStepCurve whole = { csx_step_curve_orient (stretch), FALSE,
                               csx_interval (0, csx_interval_length (stretch.range)) };
  return csx_step_cut_bounded (self, record->id, whole, cut);
}

/* Adds the length of the segment's parameter to @length. */
static CsxParamCurve *
read_segment (CsxStepWorker *self, CsxStepId id, double *length)
{
  const CsxStepType type = csx_step_type (&self->parser, id);

  if (type != CSX_STEP_SEGMENT && type != CSX_STEP_REPARAMETRISED_SEGMENT)
    return csx_step_fail_type (&self->parser, id, "a segment of a curve");

  CsxStepRecord record = csx_step_open (&self->parser, id, "COMPOSITE_CURVE_SEGMENT");
  csx_step_skip (&record, 1);

  const gboolean forwards = csx_step_flag (&record);
  CsxStepCurve parent = csx_step_curve (self, csx_step_ref (&record), NULL);
  double own_length = csx_interval_length (parent.range);
  if (type == CSX_STEP_REPARAMETRISED_SEGMENT) {
    csx_step_enter (&record, NULL);
    own_length = csx_step_real (&record);
  }
  *length += own_length;
  parent.reversed = !forwards;

  g_autoptr (CsxParamCurve) curve = csx_step_curve_orient (parent);
  if (!curve || !self->keeps_parameters || !(own_length > 0))
    return g_steal_pointer (&curve);

  const CsxInterval domain = csx_curve_domain (curve);
  GError *error = NULL;
  CsxParamCurve *piece =
      csx_curve_piece_new (curve, domain.min, domain.max, &(CsxInterval){ 0, own_length }, &error);
  return csx_step_check_made (&self->parser, id, piece, &error);
}

static CsxStepCurve
read_composite (CsxStepWorker *self, CsxStepRecord *record, const CsxStepCut *cut)
{
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func (g_object_unref);
  const gboolean kept_parameters = self->keeps_parameters;
  GError *error = NULL;
  double length = 0;

  self->keeps_parameters |= cut && !(cut->from.has_point && cut->to.has_point);
  csx_step_foreach (record) {
    CsxParamCurve *member = read_segment (self, csx_step_ref (record), &length);

    if (member)
      g_ptr_array_add (members, member);
  }
  self->keeps_parameters = kept_parameters;
  if (members->len == 0)
    csx_step_fail (&self->parser, record->id, "has no segments");
  if (self->parser.failure)
    return (CsxStepCurve){ 0 };

  CsxParamCurve *curve =
      members->len == 1
          ? g_object_ref (members->pdata[0])
          : csx_composite_curve_new ((CsxParamCurve **) members->pdata, members->len, &error);
  return (CsxStepCurve){ csx_step_check_made (&self->parser, record->id, curve, &error), FALSE,
                         csx_interval (0, length) };
}

/* A point of an offset lies abreast of the same place on its basis, so the cut carries over. */
static CsxStepCurve
read_offset (CsxStepWorker *self, CsxStepRecord *record, const CsxStepCut *cut)
{
  const CsxStepId basis = csx_step_ref (record);
  const double distance = csx_step_length (self, record);
  const gboolean is_endless = csx_step_is_endless (self, basis);
  CsxStepCurve result = csx_step_curve (self, basis, is_endless ? cut : NULL);
  g_autoptr (CsxParamCurve) source = g_steal_pointer (&result.curve);
  CsxVec3 normal = { 0, 0, 1 };
  GError *error = NULL;

  csx_step_skip (record, 1);
  if (csx_step_type (&self->parser, record->id) == CSX_STEP_OFFSET_CURVE_3D)
    normal = csx_step_direction (self, csx_step_ref (record));
  if (self->parser.failure)
    return result;
  result.curve = csx_offset_curve_new (source, &normal, distance, &error);
  csx_step_check_made (&self->parser, record->id, result.curve, &error);
  return is_endless ? result : csx_step_cut_bounded (self, record->id, result, cut);
}

static CsxStepCurve
read_replica (CsxStepWorker *self, CsxStepRecord *record, const CsxStepCut *cut)
{
  const CsxStepId parent = csx_step_ref (record);
  const CsxTransform map = csx_step_frame (self, csx_step_ref (record));
  CsxStepCut unmapped = cut ? *cut : (CsxStepCut){ 0 };
  CsxTransform inverse;

  if (!csx_transform_invert (&map, &inverse))
    return (CsxStepCurve){ .curve = csx_step_fail (&self->parser, record->id, "has no size") };
  unmapped.from.point = csx_transform_point (&inverse, unmapped.from.point);
  unmapped.to.point = csx_transform_point (&inverse, unmapped.to.point);

  CsxStepCurve result = csx_step_curve (self, parent, cut ? &unmapped : NULL);
  g_autoptr (CsxParamCurve) source = result.curve;
  result.curve = source ? csx_param_curve_transform (source, &map) : NULL;
  return result;
}

/* The curve of a PCURVE, whose coordinates are parameters and so have no unit. */
static CsxStepCurve
read_uv_curve (CsxStepWorker *self, CsxStepId id, const CsxStepCut *cut)
{
  const CsxStepUnits *units = self->units, plain = { .length = 1, .angle = units->angle };

  self->units = &plain;
  const CsxStepCurve result = csx_step_curve (self, id, cut);
  self->units = units;
  return result;
}

static CsxStepId
find_uv_curve (CsxStepWorker *self, CsxStepRecord *pcurve)
{
  CsxStepRecord record = csx_step_open (&self->parser, csx_step_ref (pcurve), "REPRESENTATION");

  csx_step_skip (&record, 1);
  csx_step_begin_list (&record);
  return csx_step_ref (&record);
}

static CsxStepId
find_pcurve (CsxStepWorker *self, CsxStepId edge, CsxStepId surface)
{
  CsxStepRecord record = csx_step_open_item (&self->parser, edge, "EDGE");

  csx_step_skip (&record, 2);
  csx_step_enter (&record, NULL);
  record = csx_step_expect_item (&self->parser, csx_step_ref (&record), CSX_STEP_SURFACE_CURVE);
  csx_step_skip (&record, 1);
  csx_step_foreach (&record) {
    const CsxStepId member = csx_step_ref (&record);
    if (csx_step_type (&self->parser, member) != CSX_STEP_PCURVE)
      continue;

    CsxStepRecord pcurve = csx_step_open_item (&self->parser, member, NULL);
    if (csx_step_ref (&pcurve) == surface)
      return find_uv_curve (self, &pcurve);
  }
  return 0;
}

CsxParamCurve *
csx_step_find_uv_curve (CsxStepWorker *self, CsxStepId edge, CsxStepId surface)
{
  const CsxStepId id = find_pcurve (self, edge, surface);
  const CsxStepCut unit = csx_step_cut_between (0, 1);
  CsxParamCurve *curve =
      id ? read_uv_curve (self, id, csx_step_is_endless (self, id) ? &unit : NULL).curve : NULL;

  if (self->parser.failure && self->parser.failure->code != CSX_ERROR_LIMIT)
    g_clear_error (&self->parser.failure);
  return curve;
}

/* The parameters between which a line in (u, v) crosses the domain of its surface. */
static CsxStepCut
clip_uv_line (CsxStepWorker *self, CsxStepId id, const CsxStepCarrier *carrier)
{
  const CsxStepCut unit = csx_step_cut_between (0, 1);
  g_autoptr (CsxParamCurve) line = read_uv_curve (self, id, &unit).curve;
  CsxInterval inside = { -DBL_MAX, DBL_MAX };
  CsxRect domain;

  if (!line || !carrier->surface)
    return unit;
  csx_param_surface_get_domain (carrier->surface, &domain);
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++) {
    const CsxInterval side = csx_rect_get (&domain, axis);
    double at[2];

    for (guint i = 0; i < 2; i++)
      at[i] = csx_vec2_get (
          csx_vec3_xy (csx_transform_point (&carrier->uv_map, csx_curve_point (line, i))), axis);
    if (at[0] == at[1])
      continue;

    const double a = (side.min - at[0]) / (at[1] - at[0]), b = (side.max - at[0]) / (at[1] - at[0]);
    inside = csx_interval (MAX (inside.min, MIN (a, b)), MIN (inside.max, MAX (a, b)));
  }
  return csx_step_cut_between (inside.min, inside.max);
}

static CsxStepCurve
read_pcurve (CsxStepWorker *self, CsxStepRecord *record, const CsxStepCut *cut)
{
  const CsxStepId surface = csx_step_ref (record), uv_id = find_uv_curve (self, record);
  const gboolean by_points = cut && (cut->from.has_point || cut->to.has_point);
  const gboolean kept_parameters = self->keeps_parameters;
  g_auto (CsxExtent) extent = csx_extent_empty ();
  CsxStepCarrier carrier;
  CsxStepCurve result;

  self->keeps_parameters = TRUE;
  if (by_points && csx_step_type (&self->parser, uv_id) == CSX_STEP_LINE) {
    csx_array_push (&extent.points, cut->from.point);
    csx_array_push (&extent.points, cut->to.point);
    carrier = csx_step_surface (self, surface, &extent);

    const CsxStepCut across = clip_uv_line (self, uv_id, &carrier);
    result = read_uv_curve (self, uv_id, &across);
  } else {
    result = read_uv_curve (self, uv_id, by_points ? NULL : cut);
    if (result.curve)
      csx_extent_add_trim (&extent, result.curve, NULL);
    carrier = csx_step_surface (self, surface, &extent);
  }
  self->keeps_parameters = kept_parameters;

  g_autoptr (CsxParamSurface) host = carrier.surface;
  g_autoptr (CsxParamCurve) uv_curve = g_steal_pointer (&result.curve);
  if (!csx_vec3_is_finite (carrier.uv_map.origin))
    csx_step_fail (&self->parser, surface, "has parameters that cannot be followed");
  if (self->parser.failure)
    return result;

  g_autoptr (CsxParamCurve) mapped = csx_param_curve_transform (uv_curve, &carrier.uv_map);
  result.curve = csx_surface_curve_new (host, mapped);
  return by_points ? csx_step_cut_bounded (self, record->id, result, cut) : result;
}

static CsxStepCurve
read_curve (CsxStepWorker *self, CsxStepId id, const CsxStepCut *cut)
{
  const CsxStepType type = csx_step_type (&self->parser, id);

  if (!csx_step_is_curve (type))
    return (CsxStepCurve){ .curve = csx_step_fail_type (&self->parser, id, "a curve") };
  if (type <= CSX_STEP_PARABOLA)
    return csx_step_cut_analytic (self, id, cut);
  if (type >= CSX_STEP_SPLINE_CURVE && type <= CSX_STEP_BEZIER_CURVE)
    return csx_step_cut_bounded (self, id, with_own_parameter (csx_step_spline_curve (self, id)),
                                 cut);

  CsxStepRecord record = csx_step_open_item (
      &self->parser, id, type == CSX_STEP_OUTER_BOUNDARY ? "COMPOSITE_CURVE" : NULL);
  switch (type) {
  case CSX_STEP_POLYLINE:
    return csx_step_cut_bounded (self, id, read_polyline (self, &record), cut);
  case CSX_STEP_TRIMMED_CURVE:
    return read_trimmed (self, &record, cut);
  case CSX_STEP_COMPOSITE_CURVE:
  case CSX_STEP_OUTER_BOUNDARY:
    return csx_step_cut_bounded (self, id, read_composite (self, &record, cut), cut);
  case CSX_STEP_OFFSET_CURVE_2D:
  case CSX_STEP_OFFSET_CURVE_3D:
    return read_offset (self, &record, cut);
  case CSX_STEP_PCURVE:
    return read_pcurve (self, &record, cut);
  case CSX_STEP_CURVE_REPLICA:
    return read_replica (self, &record, cut);
  default: /* a surface curve, whose curve in space says all */
    return csx_step_curve (self, csx_step_ref (&record), cut);
  }
}

CsxStepCurve
csx_step_curve (CsxStepWorker *self, CsxStepId id, const CsxStepCut *cut)
{
  CsxStepCurve result =
      csx_step_descend (self, id) ? read_curve (self, id, cut) : (CsxStepCurve){ 0 };

  self->depth--;
  if (!result.curve)
    csx_step_fail (&self->parser, id, "gives no curve");
  if (self->parser.failure)
    g_clear_object (&result.curve);
  return result;
}

gboolean
csx_step_is_endless (CsxStepWorker *self, CsxStepId id)
{
  CsxStepRecord record;
  gboolean is_endless;

  switch (csx_step_type (&self->parser, id)) {
  case CSX_STEP_LINE:
  case CSX_STEP_HYPERBOLA:
  case CSX_STEP_PARABOLA:
  case CSX_STEP_PLANE:
  case CSX_STEP_CYLINDER:
  case CSX_STEP_CONE:
  case CSX_STEP_EXTRUSION:
    return TRUE;
  case CSX_STEP_OFFSET_CURVE_2D:
  case CSX_STEP_OFFSET_CURVE_3D:
  case CSX_STEP_SURFACE_CURVE:
  case CSX_STEP_CURVE_REPLICA:
  case CSX_STEP_REVOLUTION:
  case CSX_STEP_OFFSET_SURFACE:
  case CSX_STEP_SURFACE_REPLICA:
    record = csx_step_open_item (
        &self->parser, id,
        csx_step_type (&self->parser, id) == CSX_STEP_REVOLUTION ? "SWEPT_SURFACE" : NULL);
    is_endless = csx_step_descend (self, id) && csx_step_is_endless (self, csx_step_ref (&record));
    self->depth--;
    return is_endless;
  default:
    return FALSE;
  }
}
