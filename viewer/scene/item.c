#include "scene/item.h"

#include "base/text.h"

#define PLAIN_CURVE 0x30363effu
#define LEAST_OPACITY 0.15

CsxParamSurface *
view_item_get_surface (const ViewItem *self)
{
  CsxParamSurface *surface = csx_face_get_surface (CSX_FACE (self->node));
  return csx_transform_is_identity (&self->transform)
             ? g_object_ref (surface)
             : csx_param_surface_transform (surface, &self->transform);
}

static CsxParamCurve *
place_curve (const ViewItem *self, CsxParamCurve *curve)
{
  return csx_transform_is_identity (&self->transform)
             ? g_object_ref (curve)
             : csx_param_curve_transform (curve, &self->transform);
}

CsxParamCurve *
view_item_get_curve (const ViewItem *self)
{
  return place_curve (self, csx_wire_get_curve (CSX_WIRE (self->node)));
}

CsxParamRegion *
view_item_get_region (const ViewItem *self)
{
  ViewShape *shape = self->shape;
  if (g_once_init_enter (&shape->region_known)) {
    shape->region = csx_face_compute_region (CSX_FACE (self->node));
    g_once_init_leave (&shape->region_known, TRUE);
  }
  return shape->region;
}

gboolean
view_item_is_flipped (const ViewItem *self)
{
  return self->shape->flipped != (csx_transform_determinant (&self->transform) < 0);
}

void
view_item_measure (const ViewItem *self, CsxParamSurface *surface, CsxVec2 uv,
                   CsxSurfaceLocal *local)
{
  csx_param_surface_measure (surface, uv.x, uv.y, local);
  if (view_item_is_flipped (self))
    csx_surface_local_flip (local);
}

void
view_item_evaluate (const ViewItem *self, CsxVec2 uv, CsxVec3 *point)
{
  if (self->kind == VIEW_FACE) {
    g_autoptr (CsxParamSurface) surface = view_item_get_surface (self);
    csx_param_surface_evaluate (surface, uv.x, uv.y, point);
  } else if (self->kind == VIEW_CURVE) {
    g_autoptr (CsxParamCurve) curve = view_item_get_curve (self);
    csx_param_curve_evaluate (curve, uv.x, point);
  }
}

CsxVec3
view_item_get_position (const ViewItem *self, guint32 index)
{
  gsize count;
  return csx_transform_point (&self->transform,
                              csx_mesh_get_positions (self->shape->mesh, &count)[index]);
}

CsxVec2
view_item_get_uv (const ViewItem *self, CsxCorner corner)
{
  return view_find_uv (CSX_FACE (self->node), self->shape->mesh, corner);
}

CsxVec3
view_item_get_normal (const ViewItem *self, CsxCorner corner)
{
  gsize count;

  if (corner.normal == CSX_NO_INDEX)
    return csx_vec3 (0, 0, 0);
  const CsxVec3 normal = csx_mesh_get_normals (self->shape->mesh, &count)[corner.normal];
  return csx_transform_normal (&self->transform,
                               csx_vec3_scale (normal, self->shape->turned ? -1 : 1));
}

gboolean
view_item_is_wound_back (const ViewItem *self)
{
  return self->shape->turned != (csx_transform_determinant (&self->transform) < 0);
}

ViewColour
view_item_get_colour (const ViewItem *self, const ViewPatch *patch)
{
  CsxMaterial *material =
      self->kind == VIEW_MESH && patch->part->material ? patch->part->material : self->material;
  CsxVec3 rgb;

  if (!material)
    return patch->n_corners == 3 ? self->tint : PLAIN_CURVE;
  csx_material_get_colour (material, &rgb);
  return view_colour_from_vector (rgb, MAX (csx_material_get_opacity (material), LEAST_OPACITY));
}

CsxParamCurve *
view_item_get_edge (const ViewItem *self, guint32 index)
{
  return place_curve (self, self->shape->skeleton->edges[index].line.curve);
}

CsxVec3
view_item_get_area_vector (const ViewItem *self, const ViewPatch *patch, gsize first)
{
  const CsxVec3 apex = view_patch_get_corner (patch, first + 2);
  CsxVec3 sides[2];

  for (gsize i = 0; i < 2; i++)
    sides[i] = csx_transform_vector (&self->transform,
                                     csx_vec3_sub (view_patch_get_corner (patch, first + i), apex));
  return csx_vec3_scale (csx_vec3_cross (sides[0], sides[1]),
                         view_item_is_wound_back (self) ? -0.5 : 0.5);
}

CsxVec3
view_item_get_centroid (const ViewItem *self, const ViewPatch *patch, gsize first)
{
  const CsxVec3 middle = csx_vec3_lerp (view_patch_get_corner (patch, first),
                                        view_patch_get_corner (patch, first + 1), 0.5);
  return csx_transform_point (
      &self->transform, csx_vec3_lerp (middle, view_patch_get_corner (patch, first + 2), 1 / 3.0));
}

char *
view_item_get_title (const ViewItem *self)
{
  static const char *const nouns[] = {
    [VIEW_FACE] = "Face", [VIEW_CURVE] = "Curve", [VIEW_MESH] = "Mesh", [VIEW_POINT] = "Point"
  };
  const char *name = csx_node_get_name (self->node);
  g_autofree char *title = g_strdup_printf ("%s %u%s%s", nouns[self->kind], self->number,
                                            name ? " · " : "", name ? name : "");
  return view_make_plain (title);
}

gboolean
view_border_is_hole (CsxParamCurve *border)
{
  gsize count;
  g_autofree CsxVec3 *points = csx_param_curve_to_polyline (border, NULL, &count);
  double area = 0;

  for (gsize i = 2; i < count; i++)
    area += csx_vec3_cross (csx_vec3_sub (points[i - 1], points[0]),
                            csx_vec3_sub (points[i], points[0]))
                .z;
  return area < 0;
}
