#include "model/polygon.h"

CsxVec3
csx_polygon_area_vector (const CsxMesh *mesh, guint32 element)
{
  const guint32 start = csx_mesh_element_start (mesh, element);
  const CsxVec3 origin = csx_mesh_corner_position (mesh, start);
  CsxVec3 sum = { 0, 0, 0 };

  for (guint32 i = start + 2; i < csx_mesh_element_start (mesh, element + 1); i++)
    sum = csx_vec3_add (
        sum, csx_vec3_cross (csx_vec3_sub (csx_mesh_corner_position (mesh, i - 1), origin),
                             csx_vec3_sub (csx_mesh_corner_position (mesh, i), origin)));
  return sum;
}

double
csx_polygon_get_warp (const CsxMesh *mesh, guint32 element)
{
  const guint32 start = csx_mesh_element_start (mesh, element),
                end = csx_mesh_element_start (mesh, element + 1);
  if (end - start == 3)
    return 0;

  const CsxVec3 normal = csx_vec3_normalize (csx_polygon_area_vector (mesh, element));
  CsxInterval heights = { 0, 0 };
  CsxBox box = csx_box_empty ();
  for (guint32 i = start; i < end; i++) {
    csx_box_add (&box, csx_mesh_corner_position (mesh, i));
    csx_interval_add (&heights,
                      csx_vec3_dot (normal, csx_vec3_sub (csx_mesh_corner_position (mesh, i),
                                                          csx_mesh_corner_position (mesh, start))));
  }
  return heights.max > heights.min ? csx_interval_length (heights) / 2 / csx_box_diagonal (&box)
                                   : 0;
}

/* Whether every triangle of a fan from the first corner faces the right way. */
static gboolean
fan_fits (const CsxMesh *mesh, guint32 start, guint32 end, CsxVec3 normal)
{
  const CsxVec3 origin = csx_mesh_corner_position (mesh, start);

  for (guint32 i = start + 2; i < end; i++)
    if (!(csx_vec3_dot (
              normal, csx_vec3_cross (csx_vec3_sub (csx_mesh_corner_position (mesh, i - 1), origin),
                                      csx_vec3_sub (csx_mesh_corner_position (mesh, i), origin))) >
          0))
      return FALSE;
  return TRUE;
}

static gboolean
fill_in_plane (const CsxMesh *mesh, guint32 start, guint32 count, CsxVec3 normal,
               CsxIndexArray *triangles)
{
  g_auto (CsxTriangulation) plane = { 0 };
  g_autofree CsxVec2 *points = g_new (CsxVec2, count);
  g_autofree guint32 *vertices = g_new (guint32, count),
                     *corners = g_new0 (guint32, count + CSX_FRAME_VERTICES);
  const CsxVec3 x = csx_vec3_perpendicular (normal), y = csx_vec3_cross (normal, x);
  const guint32 before = triangles->len;
  CsxRect bounds = csx_rect_empty ();

  for (guint32 i = 0; i < count; i++) {
    const CsxVec3 p = csx_vec3_sub (csx_mesh_corner_position (mesh, start + i),
                                    csx_mesh_corner_position (mesh, start));
    csx_rect_add (&bounds, points[i] = csx_vec2 (csx_vec3_dot (p, x), csx_vec3_dot (p, y)));
  }
  csx_triangulation_reset (&plane, &bounds);
  csx_triangulation_insert_all (&plane, points, NULL, count, vertices);
  for (guint32 i = 0; i < count; i++) {
    corners[vertices[i]] = start + i;
    if (vertices[i] != vertices[(i + 1) % count])
      csx_triangulation_constrain (&plane, vertices[i], vertices[(i + 1) % count], 1, NULL);
  }
  csx_triangulation_label (&plane);
  for (guint32 edge = 0; edge < 3 * plane.triangles.len; edge++)
    if (plane.triangles.at[edge / 3].winding != 0)
      csx_array_push (triangles, corners[csx_triangulation_origin (&plane, edge)]);
  return triangles->len > before;
}

void
csx_mesh_triangulate (const CsxMesh *mesh, guint32 first, guint32 count, CsxIndexArray *triangles)
{
  triangles->len = 0;
  for (guint32 element = first; element < first + count; element++) {
    const guint32 start = csx_mesh_element_start (mesh, element),
                  end = csx_mesh_element_start (mesh, element + 1);
    if (end - start > 3) {
      const CsxVec3 normal = csx_vec3_normalize (csx_polygon_area_vector (mesh, element));
      if (csx_vec3_length (normal) > 0.5 && !fan_fits (mesh, start, end, normal) &&
          fill_in_plane (mesh, start, end - start, normal, triangles))
        continue;
    }
    for (guint32 i = start + 2; i < end; i++) {
      csx_array_push (triangles, start);
      csx_array_push (triangles, i - 1);
      csx_array_push (triangles, i);
    }
  }
}
