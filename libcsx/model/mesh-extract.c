#include "model/mesh-extract.h"

#include <string.h>

CsxMeshPart
csx_mesh_part_copy (const CsxMeshPart *part)
{
  CsxMeshPart copy = *part;

  copy.name = g_strdup (part->name);
  copy.material = part->material ? g_object_ref (part->material) : NULL;
  copy.source = part->source ? g_object_ref (part->source) : NULL;
  return copy;
}

/* Numbers anew, in their old order, the items that one @member of the corners refers to. Returns
 * their old numbers. */
static CsxIndexArray
renumber (CsxMesh *mesh, gsize member, guint32 n_items)
{
  g_autofree guint32 *numbers = g_new0 (guint32, n_items);
  CsxIndexArray used = { 0 };

  for (guint32 i = 0; i < mesh->n_corners; i++) {
    const guint32 index = G_STRUCT_MEMBER (guint32, &mesh->corners[i], member);
    if (index < n_items)
      numbers[index] = TRUE;
  }
  for (guint32 i = 0; i < n_items; i++)
    if (numbers[i]) {
      numbers[i] = used.len;
      csx_array_push (&used, i);
    }
  for (guint32 i = 0; i < mesh->n_corners; i++) {
    guint32 *index = &G_STRUCT_MEMBER (guint32, &mesh->corners[i], member);
    *index = *index < n_items ? numbers[*index] : CSX_NO_INDEX;
  }
  return used;
}

static gpointer
gather (const CsxIndexArray *used, gconstpointer items, gsize size)
{
  char *picked = items ? g_malloc_n (used->len, size) : NULL;

  for (gsize i = 0; picked && i < used->len; i++)
    memcpy (picked + i * size, (const char *) items + used->at[i] * size, size);
  return picked;
}

/* Gives @mesh new lists, of those vertices of @from that its corners refer to. */
static void
take_vertices (CsxMesh *mesh, const CsxMesh *from)
{
  csx_auto_array CsxIndexArray positions =
      renumber (mesh, offsetof (CsxCorner, position), from->n_positions);
  csx_auto_array CsxIndexArray normals =
      renumber (mesh, offsetof (CsxCorner, normal), from->n_normals);
  csx_auto_array CsxIndexArray texcoords =
      renumber (mesh, offsetof (CsxCorner, texcoord), from->n_texcoords);

  mesh->positions = gather (&positions, from->positions, sizeof (CsxVec3));
  mesh->colours = gather (&positions, from->colours, sizeof (CsxVec3));
  mesh->normals = gather (&normals, from->normals, sizeof (CsxVec3));
  mesh->texcoords = gather (&texcoords, from->texcoords, sizeof (CsxVec2));
  mesh->n_positions = positions.len;
  mesh->n_normals = normals.len;
  mesh->n_texcoords = texcoords.len;
}

void
csx_mesh_drop_unused (CsxMesh *mesh)
{
  const CsxMesh old = *mesh;

  take_vertices (mesh, &old);
  g_free (old.positions);
  g_free (old.colours);
  g_free (old.normals);
  g_free (old.texcoords);
}

CsxMesh *
csx_mesh_extract (const CsxMesh *mesh, const gboolean *keep)
{
  CsxMesh *self = csx_mesh_new ();
  CSX_ARRAY (CsxCorner) corners = { 0 };
  CsxIndexArray starts = { 0 };

  csx_node_copy_style (CSX_NODE (self), &mesh->parent_instance);
  self->parts = g_new (CsxMeshPart, mesh->n_parts);
  csx_array_push (&starts, 0);
  for (guint32 i = 0; i < mesh->n_parts; i++) {
    const CsxMeshPart *part = &mesh->parts[i];
    if (!keep[i])
      continue;
    self->parts[self->n_parts] = csx_mesh_part_copy (part);
    self->parts[self->n_parts++].first_element = starts.len - 1;
    for (guint32 e = part->first_element; e < part->first_element + part->n_elements; e++) {
      for (guint32 k = csx_mesh_element_start (mesh, e); k < csx_mesh_element_start (mesh, e + 1);
           k++)
        csx_array_push (&corners, mesh->corners[k]);
      csx_array_push (&starts, corners.len);
    }
  }
  self->parts = g_renew (CsxMeshPart, self->parts, self->n_parts);
  self->corners = corners.at;
  self->n_corners = corners.len;
  self->element_starts = starts.at;
  self->n_elements = starts.len - 1;
  take_vertices (self, mesh);
  return self;
}
