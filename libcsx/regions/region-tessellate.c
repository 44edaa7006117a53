/* A region as polygons and as triangles. Neither knows of a surface. */

#include "curves/sampler.h"
#include "math/plane.h"
#include "math/triangulation.h"
#include "regions/region-private.h"

typedef CSX_ARRAY (CsxVec2) Corners;

/* Lists the corners of all borders, and in @ends where those of each stop. */
static void
sample_borders (CsxParamRegion *region, const CsxAccuracy *accuracy, Corners *corners,
                CsxIndexArray *ends)
{
  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (region);
  CsxRect bounds;
  csx_param_region_get_bounds (region, &bounds);
  const CsxAccuracy resolved = csx_accuracy_resolve (
      accuracy, hypot (csx_interval_length (bounds.u), csx_interval_length (bounds.v)));

  csx_auto_array CsxSampleArray samples = { 0 };
  for (guint i = 0; i < borders->len; i++) {
    csx_sampler_sample_curve (borders->pdata[i], &resolved, &samples);
    if (csx_vec3_distance (samples.at[0].point, csx_array_last (&samples).point) <=
        csx_accuracy_shortest_edge (&resolved))
      samples.len--;
    if (samples.len < 3)
      continue;
    for (guint k = 0; k < samples.len; k++)
      csx_array_push (corners, csx_vec3_xy (samples.at[k].point));
    csx_array_push (ends, corners->len);
  }
}

/**
 * csx_param_region_to_polygons:
 * @self: a region
 * @accuracy: (nullable): how closely to follow the shape, or %NULL for the default
 *
 * Returns: (transfer full) (nullable): a region whose borders are closed polylines, or %NULL
 *   if it has no area
 */
CsxParamRegion *
csx_param_region_to_polygons (CsxParamRegion *self, const CsxAccuracy *accuracy)
{
  g_return_val_if_fail (CSX_IS_PARAM_REGION (self), NULL);

  csx_auto_array Corners corners = { 0 };
  csx_auto_array CsxIndexArray ends = { 0 };
  g_autoptr (GPtrArray) polygons = g_ptr_array_new_with_free_func (g_object_unref);
  sample_borders (self, accuracy, &corners, &ends);
  for (guint32 i = 0, first = 0; i < ends.len; first = ends.at[i++])
    csx_borders_add_polygon (polygons, corners.at + first, ends.at[i] - first);
  return csx_bounded_region_new ((CsxParamCurve **) polygons->pdata, polygons->len, NULL);
}

static CsxParamRegion *
collect_triangles (const CsxTriangulation *mesh)
{
  csx_auto_array Corners vertices = { 0 };
  csx_auto_array CsxIndexArray indices = { 0 };
  for (guint32 i = CSX_FRAME_VERTICES; i < mesh->vertices.len; i++)
    csx_array_push (&vertices, csx_triangulation_point (mesh, i));
  for (guint32 edge = 0; edge < mesh->edges.len; edge++)
    if (mesh->triangles.at[edge / 3].winding != 0)
      csx_array_push (&indices, csx_triangulation_origin (mesh, edge) - CSX_FRAME_VERTICES);
  return csx_triangulated_region_new (vertices.at, vertices.len, indices.at, indices.len, NULL);
}

/**
 * csx_param_region_to_triangles:
 * @self: a region
 * @accuracy: (nullable): how closely to follow the shape, or %NULL for the default
 *
 * Returns: (transfer full) (nullable): the constrained Delaunay triangulation of its borders'
 *   polygons, or %NULL if it has no area
 */
CsxTriangulatedRegion *
csx_param_region_to_triangles (CsxParamRegion *self, const CsxAccuracy *accuracy)
{
  g_return_val_if_fail (CSX_IS_PARAM_REGION (self), NULL);

  csx_auto_array Corners corners = { 0 };
  csx_auto_array CsxIndexArray ends = { 0 };
  sample_borders (self, accuracy, &corners, &ends);
  CsxRect bounds = csx_rect_empty ();
  for (guint32 i = 0; i < corners.len; i++)
    csx_rect_add (&bounds, corners.at[i]);
  if (corners.len == 0 ||
      !isnormal (csx_interval_length (bounds.u) * csx_interval_length (bounds.v)))
    return NULL;

  g_auto (CsxTriangulation) mesh = { 0 };
  g_autofree guint32 *vertices = g_new (guint32, corners.len);
  csx_triangulation_reset (&mesh, &bounds);
  csx_triangulation_insert_all (&mesh, corners.at, NULL, corners.len, vertices);
  for (guint32 i = 0, first = 0; i < ends.len; first = ends.at[i++])
    for (guint32 k = first; k < ends.at[i]; k++)
      csx_triangulation_constrain (&mesh, vertices[k], vertices[k + 1 < ends.at[i] ? k + 1 : first],
                                   1, NULL);
  csx_triangulation_label (&mesh);
  return CSX_TRIANGULATED_REGION (collect_triangles (&mesh));
}
