#include "iges/spline-flags.h"

#include "curves/curve-private.h"
#include "curves/nurbs-convert.h"
#include "face-nurbs.h"

/* Shares of the control points' box. Ends that met before a fit still meet within the first. */
#define CLOSURE CSX_DEFAULT_FIT_SHARE
#define FLATNESS 1e-9

/* Two borders that agree this often for each control point along them are taken to be one. */
#define PROBES_PER_POINT 2

static double
measure_size (const CsxVec3 *points, gsize count)
{
  CsxBox box = csx_box_empty ();

  for (gsize i = 0; i < count; i++)
    csx_box_add (&box, points[i]);
  return csx_box_diagonal (&box);
}

gboolean
csx_iges_is_curve_closed (CsxNurbsCurve *curve)
{
  gsize count;
  const CsxVec3 *points = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (curve), &count);
  const CsxInterval domain = csx_curve_domain (CSX_PARAM_CURVE (curve));

  return csx_vec3_distance (csx_curve_point (CSX_PARAM_CURVE (curve), domain.min),
                            csx_curve_point (CSX_PARAM_CURVE (curve), domain.max)) <=
         CLOSURE * measure_size (points, count);
}

/* The longest of the points' offsets from the first, less their parts along the unit @axis. */
static CsxVec3
find_widest (const CsxVec3 *points, gsize count, CsxVec3 axis)
{
  CsxVec3 widest = { 0, 0, 0 };

  for (gsize i = 1; i < count; i++) {
    const CsxVec3 offset = csx_vec3_sub (points[i], points[0]);
    const CsxVec3 across = csx_vec3_add_scaled (offset, axis, -csx_vec3_dot (offset, axis));
    widest = csx_vec3_dot (across, across) > csx_vec3_dot (widest, widest) ? across : widest;
  }
  return widest;
}

gboolean
csx_iges_is_curve_planar (CsxNurbsCurve *curve, CsxVec3 *normal)
{
  gsize count;
  const CsxVec3 *points = csx_vertex_curve_get_points (CSX_VERTEX_CURVE (curve), &count);
  const double slack = FLATNESS * measure_size (points, count);
  const CsxVec3 along = csx_vec3_normalize (find_widest (points, count, csx_vec3 (0, 0, 0)));
  const CsxVec3 across = find_widest (points, count, along);
  CsxTransform frame;

  if (csx_vec3_length (across) <= slack) {
    csx_transform_init_frame (&frame, points, slack > 0 ? &along : &(CsxVec3){ 1, 0, 0 }, NULL);
    *normal = frame.x;
    return TRUE;
  }

  const CsxVec3 found = csx_vec3_normalize (csx_vec3_cross (along, csx_vec3_normalize (across)));
  for (gsize i = 1; i < count; i++)
    if (fabs (csx_vec3_dot (found, csx_vec3_sub (points[i], points[0]))) > slack)
      return FALSE;
  *normal = found;
  return TRUE;
}

gboolean
csx_iges_is_surface_closed (CsxNurbsSurface *surface, CsxAxis axis)
{
  const CsxNetView net = csx_net_view (surface, FALSE);
  const double slack = CLOSURE * measure_size (net.points, net.count[0] * net.count[1]);
  const gsize n_probes = PROBES_PER_POINT * net.count[csx_axis_other (axis)];
  CsxRect domain;

  csx_param_surface_get_domain (CSX_PARAM_SURFACE (surface), &domain);
  for (gsize i = 0; i <= n_probes; i++) {
    const double along = (double) i / (double) n_probes;
    CsxVec3 ends[2];

    for (int end = 0; end < 2; end++)
      csx_param_surface_evaluate (CSX_PARAM_SURFACE (surface),
                                  csx_interval_lerp (domain.u, axis == CSX_AXIS_U ? end : along),
                                  csx_interval_lerp (domain.v, axis == CSX_AXIS_U ? along : end),
                                  &ends[end]);
    if (csx_vec3_distance (ends[0], ends[1]) > slack)
      return FALSE;
  }
  return TRUE;
}
