#include "scene/controls.h"

static void
add_curve (GPtrArray *controls, CsxParamCurve *curve)
{
  double from, to;
  gsize count;

  if (CSX_IS_VERTEX_CURVE (curve))
    g_ptr_array_add (controls, curve);
  else if (CSX_IS_CURVE_PIECE (curve))
    add_curve (controls, csx_curve_piece_get_source (CSX_CURVE_PIECE (curve), &from, &to));
  else if (CSX_IS_COMPOSITE_CURVE (curve)) {
    CsxParamCurve *const *members =
        csx_composite_curve_get_members (CSX_COMPOSITE_CURVE (curve), &count);
    for (gsize i = 0; i < count; i++)
      add_curve (controls, members[i]);
  }
}

static void
add_surface (GPtrArray *controls, CsxParamSurface *surface)
{
  CsxVec3 origin, axis;
  CsxParamCurve *rails[2];
  double distance;

  if (CSX_IS_VERTEX_SURFACE (surface))
    g_ptr_array_add (controls, surface);
  else if (CSX_IS_OFFSET_SURFACE (surface))
    add_surface (controls, csx_offset_surface_get_source (CSX_OFFSET_SURFACE (surface), &distance));
  else if (CSX_IS_REVOLUTION (surface))
    add_curve (controls, csx_revolution_get_profile (CSX_REVOLUTION (surface), &origin, &axis));
  else if (CSX_IS_EXTRUSION (surface))
    add_curve (controls, csx_extrusion_get_profile (CSX_EXTRUSION (surface), &axis));
  else if (CSX_IS_RULED_SURFACE (surface)) {
    csx_ruled_surface_get_rails (CSX_RULED_SURFACE (surface), &rails[0], &rails[1]);
    add_curve (controls, rails[0]);
    add_curve (controls, rails[1]);
  }
}

GPtrArray *
view_list_controls (CsxNode *node)
{
  GPtrArray *controls = g_ptr_array_new ();
  if (CSX_IS_FACE (node))
    add_surface (controls, csx_face_get_surface (CSX_FACE (node)));
  else if (CSX_IS_WIRE (node))
    add_curve (controls, csx_wire_get_curve (CSX_WIRE (node)));
  return controls;
}

const CsxVec3 *
view_control_get_points (CsxGeometry *control, gsize *n_points)
{
  return CSX_IS_VERTEX_CURVE (control)
             ? csx_vertex_curve_get_points (CSX_VERTEX_CURVE (control), n_points)
             : csx_vertex_surface_get_points (CSX_VERTEX_SURFACE (control), n_points);
}

guint32 *
view_control_get_net (CsxGeometry *control, gsize *n_indices)
{
  gsize n_points;

  if (CSX_IS_VERTEX_SURFACE (control))
    return csx_vertex_surface_get_net (CSX_VERTEX_SURFACE (control), n_indices);
  view_control_get_points (control, &n_points);
  *n_indices = 2 * (n_points - 1);
  guint32 *indices = g_new (guint32, *n_indices);
  for (gsize i = 0; i < *n_indices; i++)
    indices[i] = (i + 1) / 2;
  return indices;
}

void
view_control_move_point (CsxGeometry *control, gsize index, CsxVec3 point)
{
  if (CSX_IS_VERTEX_CURVE (control))
    csx_vertex_curve_move_point (CSX_VERTEX_CURVE (control), index, &point);
  else
    csx_vertex_surface_move_point (CSX_VERTEX_SURFACE (control), index, &point);
}
