/* IGES has no meshes, so polygons become planar faces. */

#include "iges/writer.h"
#include "model/polygon.h"

#include <csx/csx.h>

#define PLANAR_WARP 1e-9

/* A polygon without area gives no entity. */
static void
write_polygon (CsxIgesWriter *self, CsxVec3 *points, guint count, CsxVec3 normal,
               const CsxIgesStyle *style, GArray *members)
{
  CsxTransform frame, inverse;
  CsxRect domain = csx_rect_empty ();

  if (!(csx_vec3_length (normal) > 0))
    return;
  csx_transform_init_frame (&frame, &points[0], &normal, NULL);
  csx_transform_invert (&frame, &inverse);
  inverse.x.z = inverse.y.z = inverse.z.z = inverse.origin.z = 0;
  for (guint i = 0; i < count; i++) {
    const CsxVec3 flat = csx_transform_point (&inverse, points[i]);
    csx_rect_add (&domain, csx_vec2 (flat.x, flat.y));
  }

  g_autoptr (CsxParamSurface) plane = csx_plane_new (&frame, &domain, NULL);
  if (!plane)
    return;

  g_autoptr (CsxFace) face = csx_face_new (plane, NULL);
  csx_face_add_loop (face, CSX_LOOP_OUTER);
  for (guint i = 0; i < count; i++) {
    g_autoptr (CsxParamCurve) side = csx_line_new (&points[i], &points[(i + 1) % count]);
    g_autoptr (CsxParamCurve) uv_side = csx_param_curve_transform (side, &inverse);
    csx_face_add_trim (face, uv_side, side);
  }
  csx_iges_list_add (members, csx_iges_write_face (self, face, style));
}

static void
write_element (CsxIgesWriter *self, CsxMesh *mesh, CsxPrimitive primitive, guint32 element,
               const CsxIgesStyle *style, GArray *members)
{
  gsize count;
  const CsxCorner *corners = csx_mesh_get_element (mesh, element, &count);
  g_autofree CsxVec3 *points = g_new (CsxVec3, count);
  csx_auto_array CsxIndexArray triangles = { 0 };

  for (gsize i = 0; i < count; i++)
    points[i] = mesh->positions[corners[i].position];
  if (primitive == CSX_PRIMITIVE_POINTS) {
    for (gsize i = 0; i < count; i++)
      csx_iges_list_add (members, csx_iges_write_point (self, points[i], style));
  } else if (primitive == CSX_PRIMITIVE_LINES) {
    g_autoptr (CsxParamCurve) line = csx_polyline_new (points, count, NULL);
    self->failed |= !line;
    csx_iges_list_add (members, line ? csx_iges_write_curve (self, line, style) : 0);
  } else if (csx_polygon_get_warp (mesh, element) <= PLANAR_WARP) {
    write_polygon (self, points, (guint) count, csx_polygon_area_vector (mesh, element), style,
                   members);
  } else {
    csx_mesh_triangulate (mesh, element, 1, &triangles);
  }
  for (guint32 i = 0; i < triangles.len; i += 3) {
    for (guint k = 0; k < 3; k++)
      points[k] = mesh->positions[mesh->corners[triangles.at[i + k]].position];
    write_polygon (
        self, points, 3,
        csx_vec3_cross (csx_vec3_sub (points[1], points[0]), csx_vec3_sub (points[2], points[0])),
        style, members);
  }
}

void
csx_iges_write_mesh (CsxIgesWriter *self, CsxMesh *mesh, const CsxIgesStyle *style,
                     GArray *siblings)
{
  g_autoptr (GArray) parts = csx_iges_list_new ();

  for (const CsxMeshPart *part = mesh->parts; part && part < mesh->parts + mesh->n_parts; part++) {
    CsxIgesStyle own = { csx_iges_member_status (style), style->hidden, style->level,
                         part->material ? part->material : style->material, NULL };
    g_autoptr (GArray) members = part->name ? csx_iges_list_new () : g_array_ref (parts);
    for (guint32 i = 0; i < part->n_elements; i++)
      write_element (self, mesh, part->primitive, part->first_element + i, &own, members);
    own.name = part->name;
    if (part->name)
      csx_iges_write_group (self, members, &own, parts);
  }
  csx_iges_write_group (self, parts, style, siblings);
}
