#include "scene/shape.h"

#define FLIP_SAMPLES 5

/* Orienting a shell may turn a face over, which only the mesh's normals tell. */
static gboolean
is_flipped (CsxFace *face, CsxMesh *mesh, const ViewPatch *patch)
{
  gsize count;
  const CsxVec3 *normals = csx_mesh_get_normals (mesh, &count);
  const CsxVec2 *uv = csx_mesh_get_texcoords (mesh, &count);
  double agreement = 0;

  for (gsize i = 0; i < patch->n_vertices; i += patch->n_vertices / FLIP_SAMPLES + 1) {
    const CsxCorner corner = patch->vertices[i];
    CsxVec3 point, du, dv;
    csx_param_surface_evaluate_many (csx_face_get_surface (face), &uv[corner.texcoord], 1, &point,
                                     &du, &dv);
    agreement += csx_vec3_dot (csx_vec3_cross (du, dv), normals[corner.normal]);
  }
  return agreement == 0 ? csx_face_get_reversed (face) : agreement < 0;
}

ViewShape *
view_shape_new (CsxNode *node, CsxMesh *mesh, guint first_part, guint n_parts)
{
  ViewShape *self = g_new (ViewShape, 1);

  *self = (ViewShape){ .mesh = mesh,
                       .first_part = first_part,
                       .n_patches = n_parts,
                       .patches = g_new0 (ViewPatch, n_parts) };
  for (guint i = 0; i < n_parts; i++) {
    ViewPatch *patch = &self->patches[i];
    patch->part = csx_mesh_get_part (mesh, first_part + i);
    patch->indices = csx_mesh_triangulate_part (mesh, first_part + i, &patch->vertices,
                                                &patch->n_vertices, &patch->n_indices);
  }
  if (CSX_IS_FACE (node) && n_parts > 0)
    self->flipped = is_flipped (CSX_FACE (node), mesh, self->patches);
  return self;
}

void
view_shape_free (ViewShape *self)
{
  for (guint i = 0; i < self->n_patches; i++) {
    g_free (self->patches[i].vertices);
    g_free (self->patches[i].indices);
  }
  g_free (self->patches);
  g_clear_object (&self->region);
  g_free (self);
}
