#include "design/rims.h"

#include "curves/curve-private.h"

#include <csx/curves.h>
#include <csx/meta-curves.h>
#include <csx/surface-curve.h>

/* Of a border's length: the two sides of a seam lie this close, as do the ends of a closed edge. */
#define COINCIDING 1e-5

GPtrArray *
csx_border_list_pieces (CsxParamCurve *border)
{
  GPtrArray *pieces = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GArray) joints = csx_joints_new ();
  CsxInterval rest = csx_curve_domain (border);

  csx_param_curve_get_joints (border, joints);
  for (guint i = 0; i <= joints->len; i++) {
    if (i < joints->len && csx_joint_at (joints, i)->continuity > 0)
      continue;
    const double end = i < joints->len ? csx_joint_at (joints, i)->t : rest.max;
    CsxParamCurve *piece = csx_curve_piece_new (border, rest.min, end, NULL, NULL);

    if (piece)
      g_ptr_array_add (pieces, piece);
    rest.min = end;
  }
  return pieces;
}

static CsxVec3
point_at (CsxParamCurve *curve, double share)
{
  return csx_curve_point (curve, csx_interval_lerp (csx_curve_domain (curve), share));
}

/* Whether another of the curves runs through the middle of this one. */
static gboolean
is_seam (const GPtrArray *curves, guint index, double reach)
{
  const CsxVec3 middle = point_at (curves->pdata[index], 0.5);

  for (guint i = 0; i < curves->len; i++) {
    CsxParamCurve *other = curves->pdata[i];

    if (i != index &&
        csx_vec3_distance (middle, csx_curve_point (other, csx_param_curve_find_closest (
                                                               other, &middle))) <= reach)
      return TRUE;
  }
  return FALSE;
}

/* Takes from @curves the first, and those that continue it until it closes. */
static CsxParamCurve *
take_rim (GPtrArray *curves, double reach)
{
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func (g_object_unref);
  const CsxVec3 start = point_at (curves->pdata[0], 0);
  CsxVec3 end = start;

  for (guint i = 0; i < curves->len;) {
    CsxSurfaceCurve *curve = curves->pdata[i];

    if (csx_vec3_distance (end, point_at (CSX_PARAM_CURVE (curve), 0)) > reach) {
      i++;
      continue;
    }
    end = point_at (CSX_PARAM_CURVE (curve), 1);
    g_ptr_array_add (members, g_object_ref (csx_surface_curve_get_uv_curve (curve)));
    g_ptr_array_remove_index (curves, i);
    i = csx_vec3_distance (start, end) > reach ? 0 : curves->len;
  }
  return members->len == 1
             ? g_object_ref (members->pdata[0])
             : csx_composite_curve_new ((CsxParamCurve **) members->pdata, members->len, NULL);
}

GPtrArray *
csx_border_list_rims (CsxParamCurve *border, CsxParamSurface *surface)
{
  g_autoptr (GPtrArray) pieces = csx_border_list_pieces (border);
  g_autoptr (GPtrArray) curves = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GPtrArray) edges = g_ptr_array_new_with_free_func (g_object_unref);
  GPtrArray *rims = g_ptr_array_new_with_free_func (g_object_unref);
  double reach = 0;
  guint n_seams = 0;

  for (guint i = 0; i < pieces->len; i++) {
    CsxParamCurve *curve = csx_surface_curve_new (surface, pieces->pdata[i]);

    if (curve) {
      g_ptr_array_add (curves, curve);
      reach += COINCIDING * csx_param_curve_get_length (curve);
    }
  }
  for (guint i = 0; i < curves->len; i++) {
    if (!(csx_param_curve_get_length (curves->pdata[i]) > 2 * reach))
      continue;
    if (is_seam (curves, i, reach))
      n_seams++;
    else
      g_ptr_array_add (edges, g_object_ref (curves->pdata[i]));
  }

  if (n_seams == 0)
    g_ptr_array_add (rims, g_object_ref (border));
  while (n_seams > 0 && edges->len > 0) {
    CsxParamCurve *rim = take_rim (edges, 2 * reach);

    if (rim)
      g_ptr_array_add (rims, rim);
  }
  return rims;
}
