/* Calls that allocate their results, which is all that introspection can describe. */

#include <csx/analysis.h>
#include <csx/triangles.h>
#include <csx/twins.h>

#define HIGHEST_ORDER 1000 /* far beyond any use, and no count overflows */

/* Whether the bytes are a whole number of items. */
static gboolean
holds_items (GBytes *bytes, gsize item_size)
{
  return bytes && g_bytes_get_size (bytes) % item_size == 0;
}

/**
 * csx_param_curve_list_derivatives:
 * @self: a curve
 * @t: a parameter
 * @order: the highest derivative, at most 1000
 * @count: (out): the length of the array
 *
 * Returns: (array length=count) (transfer container): C, C', C''...
 */
CsxVec3 *
csx_param_curve_list_derivatives (CsxParamCurve *self, double t, guint order, gsize *count)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self) && order <= HIGHEST_ORDER && count, NULL);

  *count = order + 1;
  CsxVec3 *result = g_new (CsxVec3, *count);
  csx_param_curve_derivatives (self, t, order, result);
  return result;
}

/**
 * csx_param_surface_list_derivatives:
 * @self: a surface
 * @u: the first parameter
 * @v: the second parameter
 * @order: the highest derivative, at most 1000
 * @count: (out): the length of the array
 *
 * Returns: (array length=count) (transfer container): S, Su, Sv, Suu, Suv, Svv...
 */
CsxVec3 *
csx_param_surface_list_derivatives (CsxParamSurface *self, double u, double v, guint order,
                                    gsize *count)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && order <= HIGHEST_ORDER && count, NULL);

  *count = (order + 1) * (order + 2) / 2;
  CsxVec3 *result = g_new (CsxVec3, *count);
  csx_param_surface_derivatives (self, u, v, order, result);
  return result;
}

/**
 * csx_param_curve_list_joints:
 * @self: a curve
 * @count: (out): the length of the array
 *
 * Returns: (array length=count) (transfer container) (nullable): where its pieces meet, in rising
 *   order
 */
CsxJoint *
csx_param_curve_list_joints (CsxParamCurve *self, gsize *count)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self) && count != NULL, NULL);

  g_autoptr (GArray) joints = g_array_new (FALSE, FALSE, sizeof (CsxJoint));
  csx_param_curve_get_joints (self, joints);
  return g_array_steal (joints, count);
}

/**
 * csx_param_surface_list_joints:
 * @self: a surface
 * @axis: a parameter direction
 * @count: (out): the length of the array
 *
 * Returns: (array length=count) (transfer container) (nullable): where its pieces meet, in rising
 *   order
 */
CsxJoint *
csx_param_surface_list_joints (CsxParamSurface *self, CsxAxis axis, gsize *count)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && count != NULL, NULL);

  g_autoptr (GArray) joints = g_array_new (FALSE, FALSE, sizeof (CsxJoint));
  csx_param_surface_get_joints (self, axis, joints);
  return g_array_steal (joints, count);
}

/* The array frees its curves, so a binding must not; but one that overrides the method of this name
 * must hand them over. One call cannot be annotated both ways. */

/**
 * csx_param_region_list_borders: (rename-to csx_param_region_get_borders)
 * @self: a region
 *
 * Returns: (transfer container) (element-type CsxParamCurve): closed curves in the plane z = 0,
 *   each with the region on its left
 */
GPtrArray *
csx_param_region_list_borders (CsxParamRegion *self)
{
  return csx_param_region_get_borders (self);
}

/**
 * csx_param_curve_evaluate_packed:
 * @self: a curve
 * @t: parameters, as doubles
 *
 * Returns: (transfer full): a `CsxVec3` for each
 */
GBytes *
csx_param_curve_evaluate_packed (CsxParamCurve *self, GBytes *t)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self) && holds_items (t, sizeof (double)), NULL);

  const gsize count = g_bytes_get_size (t) / sizeof (double);
  const double *at = g_bytes_get_data (t, NULL);
  CsxVec3 *result = g_new0 (CsxVec3, count);
  if (count > 0)
    csx_param_curve_evaluate_many (self, at, count, result);
  return g_bytes_new_take (result, count * sizeof *result);
}

/**
 * csx_param_curve_measure_packed:
 * @self: a curve
 * @t: parameters, as doubles
 *
 * Returns: (transfer full): a `CsxCurveLocal` for each
 */
GBytes *
csx_param_curve_measure_packed (CsxParamCurve *self, GBytes *t)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self) && holds_items (t, sizeof (double)), NULL);

  const gsize count = g_bytes_get_size (t) / sizeof (double);
  const double *at = g_bytes_get_data (t, NULL);
  CsxCurveLocal *result = g_new0 (CsxCurveLocal, count);
  for (gsize i = 0; i < count; i++)
    csx_param_curve_measure (self, at[i], &result[i]);
  return g_bytes_new_take (result, count * sizeof *result);
}

/**
 * csx_param_surface_evaluate_packed:
 * @self: a surface
 * @uv: parameters, as pairs of doubles
 *
 * Returns: (transfer full): a `CsxVec3` for each
 */
GBytes *
csx_param_surface_evaluate_packed (CsxParamSurface *self, GBytes *uv)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && holds_items (uv, sizeof (CsxVec2)), NULL);

  const gsize count = g_bytes_get_size (uv) / sizeof (CsxVec2);
  const CsxVec2 *at = g_bytes_get_data (uv, NULL);
  CsxVec3 *result = g_new0 (CsxVec3, count);
  if (count > 0)
    csx_param_surface_evaluate_many (self, at, count, result, NULL, NULL);
  return g_bytes_new_take (result, count * sizeof *result);
}

/**
 * csx_param_surface_measure_packed:
 * @self: a surface
 * @uv: parameters, as pairs of doubles
 * @flip: whether the normals are to point against Su × Sv
 *
 * Returns: (transfer full): a `CsxSurfaceLocal` for each, which has Su and Sv too
 */
GBytes *
csx_param_surface_measure_packed (CsxParamSurface *self, GBytes *uv, gboolean flip)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && holds_items (uv, sizeof (CsxVec2)), NULL);

  const gsize count = g_bytes_get_size (uv) / sizeof (CsxVec2);
  const CsxVec2 *at = g_bytes_get_data (uv, NULL);
  CsxSurfaceLocal *result = g_new0 (CsxSurfaceLocal, count);
  for (gsize i = 0; i < count; i++) {
    csx_param_surface_measure (self, at[i].x, at[i].y, &result[i]);
    if (flip)
      csx_surface_local_flip (&result[i]);
  }
  return g_bytes_new_take (result, count * sizeof *result);
}

/**
 * csx_param_region_contains_packed:
 * @self: a region
 * @uv: parameters, as pairs of doubles
 *
 * Returns: (transfer full): a byte for each: 1 if it lies in the region or on its border, else 0
 */
GBytes *
csx_param_region_contains_packed (CsxParamRegion *self, GBytes *uv)
{
  g_return_val_if_fail (CSX_IS_PARAM_REGION (self) && holds_items (uv, sizeof (CsxVec2)), NULL);

  const gsize count = g_bytes_get_size (uv) / sizeof (CsxVec2);
  const CsxVec2 *at = g_bytes_get_data (uv, NULL);
  guint8 *result = g_new0 (guint8, count);
  for (gsize i = 0; i < count; i++)
    result[i] = csx_param_region_contains (self, at[i].x, at[i].y) != FALSE;
  return g_bytes_new_take (result, count * sizeof *result);
}

/**
 * csx_mesh_new_packed:
 * @positions: three doubles for each vertex
 * @indices: three `guint32` for each triangle
 * @error: where to report invalid data
 *
 * Like csx_mesh_new_from_triangles().
 *
 * Returns: (transfer full): the mesh, or %NULL with @error set
 */
CsxMesh *
csx_mesh_new_packed (GBytes *positions, GBytes *indices, GError **error)
{
  g_return_val_if_fail (holds_items (positions, sizeof (CsxVec3)), NULL);
  g_return_val_if_fail (holds_items (indices, sizeof (guint32)), NULL);

  return csx_mesh_new_from_triangles (
      g_bytes_get_data (positions, NULL), g_bytes_get_size (positions) / sizeof (CsxVec3),
      g_bytes_get_data (indices, NULL), g_bytes_get_size (indices) / sizeof (guint32), error);
}

/* Nor can another language override the methods that fill arrays. */

/**
 * CsxParamCurveClass::derivatives: (skip)
 */

/**
 * CsxParamCurveClass::evaluate_even: (skip)
 */

/**
 * CsxParamCurveClass::evaluate_many: (skip)
 */

/**
 * CsxParamCurveClass::get_joints: (skip)
 */

/**
 * CsxParamSurfaceClass::derivatives: (skip)
 */

/**
 * CsxParamSurfaceClass::evaluate_grid: (skip)
 */

/**
 * CsxParamSurfaceClass::evaluate_many: (skip)
 */

/**
 * CsxParamSurfaceClass::get_joints: (skip)
 */
