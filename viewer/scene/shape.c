#include "scene/shape.h"

#define FLIP_SAMPLES 5

CsxVec2
view_find_uv (CsxFace *face, CsxMesh *mesh, CsxCorner corner)
{
  gsize count;
  CsxVec2 uv;

  if (corner.texcoord != CSX_NO_INDEX)
    return csx_mesh_get_texcoords (mesh, &count)[corner.texcoord];
  csx_param_surface_find_closest (csx_face_get_surface (face), NULL,
                                  &csx_mesh_get_positions (mesh, &count)[corner.position], &uv);
  return uv;
}

/* Orienting a shell may turn a face over, which only the mesh's normals tell. */
static gboolean
is_flipped (CsxFace *face, CsxMesh *mesh, const ViewPatch *patch)
{
  gsize count;
  const CsxVec3 *normals = csx_mesh_get_normals (mesh, &count);
  double agreement = 0;

  for (gsize i = 0; i < patch->n_vertices; i += patch->n_vertices / FLIP_SAMPLES + 1) {
    const CsxCorner corner = patch->vertices[i];
    const CsxVec2 uv = view_find_uv (face, mesh, corner);
    CsxVec3 point, du, dv;
    csx_param_surface_evaluate_many (csx_face_get_surface (face), &uv, 1, &point, &du, &dv);
    agreement += csx_vec3_dot (csx_vec3_cross (du, dv), normals[corner.normal]);
  }
  return agreement == 0 ? csx_face_get_reversed (face) : agreement < 0;
}

static void
list_segments (ViewPatch *self, CsxMesh *mesh)
{
  GArray *vertices = g_array_new (FALSE, FALSE, sizeof (CsxCorner));
  GArray *indices = g_array_new (FALSE, FALSE, sizeof (guint32));
  const guint32 step = self->part->primitive == CSX_PRIMITIVE_LINES;

  for (guint k = 0; k < self->part->n_elements; k++) {
    gsize count;
    const CsxCorner *corners = csx_mesh_get_element (mesh, self->part->first_element + k, &count);
    for (guint32 i = vertices->len + step; i < vertices->len + count; i++)
      g_array_append_vals (indices, (guint32[]){ i - step, i }, 2);
    g_array_append_vals (vertices, corners, count);
  }
  self->n_vertices = vertices->len;
  self->n_indices = indices->len;
  self->vertices = (CsxCorner *) g_array_free (vertices, FALSE);
  self->indices = (guint32 *) g_array_free (indices, FALSE);
}

static CsxBox
get_facet_box (guint index, gconstpointer data)
{
  const ViewPatch *patch = data;
  CsxBox box = csx_box_empty ();

  for (guint i = 0; i < patch->n_corners; i++)
    csx_box_add (&box, view_patch_get_corner (patch, (gsize) patch->n_corners * index + i));
  return box;
}

static void
patch_init (ViewPatch *self, CsxMesh *mesh, guint part)
{
  gsize count;

  self->part = csx_mesh_get_part (mesh, part);
  self->positions = csx_mesh_get_positions (mesh, &count);
  self->n_corners = self->part->primitive == CSX_PRIMITIVE_POLYGONS ? 3 : 2;
  if (self->n_corners == 3)
    self->indices = csx_mesh_triangulate_part (mesh, part, &self->vertices, &self->n_vertices,
                                               &self->n_indices);
  else
    list_segments (self, mesh);
  view_box_index_init (&self->index, self->n_indices / self->n_corners, get_facet_box, self);
}

ViewShape *
view_shape_new (CsxNode *node, CsxMesh *mesh, guint first_part, guint n_parts)
{
  ViewShape *self = g_new (ViewShape, 1);

  *self = (ViewShape){ .mesh = mesh, .n_patches = n_parts, .patches = g_new0 (ViewPatch, n_parts) };
  for (guint i = 0; i < n_parts; i++)
    patch_init (&self->patches[i], mesh, first_part + i);
  if (CSX_IS_FACE (node) && n_parts > 0)
    self->flipped = is_flipped (CSX_FACE (node), mesh, self->patches);
  return self;
}

void
view_shape_free (ViewShape *self)
{
  for (ViewPatch *patch = self->patches; patch < self->patches + self->n_patches; patch++) {
    g_free (patch->vertices);
    g_free (patch->indices);
    g_free (patch->kept_values);
    view_box_index_clear (&patch->index);
  }
  g_free (self->patches);
  g_free (self->uses);
  g_clear_object (&self->region);
  g_free (self);
}

/* Only the mesh tells an edge that leaks from one that another instance meets. */
static gboolean
is_open_at (const ViewShape *self, CsxVec3 point)
{
  double least = INFINITY;
  gboolean is_open = FALSE;

  for (gsize i = 0; self->is_open && i < self->n_outlines; i++) {
    const CsxVec3 from = self->patches->positions[self->outlines[i].from],
                  along = csx_vec3_sub (self->patches->positions[self->outlines[i].to], from);
    const double share =
        csx_vec3_dot (csx_vec3_sub (point, from), along) / csx_vec3_dot (along, along);
    const double distance =
        csx_vec3_distance (point, csx_vec3_add_scaled (from, along, CLAMP (share, 0, 1)));

    if (distance < least) {
      least = distance;
      is_open = self->outlines[i].kind == CSX_EDGE_OPEN;
    }
  }
  return is_open;
}

void
view_shape_attach (ViewShape *self, ViewSkeleton *skeleton, guint32 face)
{
  self->skeleton = skeleton;
  self->face = face;
  self->uses = view_skeleton_list_uses (skeleton, face, &self->n_uses);
  for (guint n = 0; n < self->n_uses; n++) {
    const guint32 index = view_shape_get_edge (self, n);
    ViewEdge *edge = &skeleton->edges[index];

    if (csx_brep_get_edge (skeleton->brep, index)->other_use == CSX_NO_INDEX)
      edge->is_open = is_open_at (self, view_polyline_get_middle (&edge->line));
  }
}

void
view_shape_imitate (ViewShape *self, const ViewShape *original)
{
  if (self->skeleton || !original->skeleton)
    return;
  self->skeleton = original->skeleton;
  self->face = original->face;
  self->n_uses = original->n_uses;
  self->uses = g_memdup2 (original->uses, original->n_uses * sizeof *original->uses);
  self->turned = self->flipped != original->flipped;
  self->flipped = original->flipped;
}

guint32
view_shape_get_edge (const ViewShape *self, guint n)
{
  return csx_brep_get_use (self->skeleton->brep, self->uses[n])->edge;
}
