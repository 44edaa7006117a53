/* Checks the elements of an OBJ file, and gives each object a mesh of the vertices that it uses. */

#include "obj/reader.h"

#include <csx/group.h>

static gboolean
mend_corners (CsxObjReader *self, CsxCorner *corners, guint32 count, guint line)
{
  for (CsxCorner *corner = corners; corner < corners + count; corner++) {
    if (corner->position >= self->positions.len || isnan (self->positions.at[corner->position].x))
      return FALSE;
    if ((corner->normal != CSX_NO_INDEX && corner->normal >= self->normals.len) ||
        (corner->texcoord != CSX_NO_INDEX && corner->texcoord >= self->texcoords.len))
      csx_obj_tally (&self->bad_indices, line);
    corner->normal = corner->normal < self->normals.len ? corner->normal : CSX_NO_INDEX;
    corner->texcoord = corner->texcoord < self->texcoords.len ? corner->texcoord : CSX_NO_INDEX;
  }
  return TRUE;
}

static char *
describe_fault (const CsxObjReader *self, const char *fault)
{
  if (!self->bad_vertex_line)
    return g_strdup (fault);
  return g_strdup_printf ("%s; that on line %u is not three finite numbers with decimal points",
                          fault, self->bad_vertex_line);
}

static void
drop_broken_elements (CsxObjReader *self)
{
  g_autofree char *fault = describe_fault (self, "an element names a vertex that is missing");
  guint32 n_kept = 0, start = 0;

  csx_array_foreach (part, &self->parts) {
    const guint32 first = part->first_element, end = first + part->n_elements;
    part->first_element = n_kept;
    for (guint32 i = first; i < end; i++) {
      const guint32 count = self->starts.at[i + 1] - start, to = self->starts.at[n_kept];
      if (!mend_corners (self, &self->corners.at[start], count, self->lines.at[i])) {
        csx_obj_lose (self, self->lines.at[i], fault);
      } else if (n_kept++ < i) {
        memmove (&self->corners.at[to], &self->corners.at[start], count * sizeof (CsxCorner));
        self->starts.at[n_kept] = to + count;
      }
      start += count;
    }
    part->n_elements = n_kept - part->first_element;
  }
}

enum {
  POSITIONS,
  NORMALS,
  TEXCOORDS,
  N_LISTS
};

/* Numbers the items of one list anew for each mesh, in their old order. */
typedef struct {
  gsize member; /* of a corner */
  guint32 *new_index;
  CsxIndexArray used;
} Picker;

/* Adds to any items that are in `used` already. */
static void
pick (Picker *picker, CsxMesh *mesh)
{
  for (guint32 i = 0; i < mesh->n_corners; i++) {
    const guint32 index = G_STRUCT_MEMBER (guint32, &mesh->corners[i], picker->member);
    if (index != CSX_NO_INDEX && !picker->new_index[index]) {
      picker->new_index[index] = TRUE;
      csx_array_push (&picker->used, index);
    }
  }
  csx_array_sort (&picker->used, csx_compare_indices);
  for (guint32 i = 0; i < picker->used.len; i++)
    picker->new_index[picker->used.at[i]] = i;
  for (guint32 i = 0; i < mesh->n_corners; i++) {
    guint32 *index = &G_STRUCT_MEMBER (guint32, &mesh->corners[i], picker->member);
    *index = *index == CSX_NO_INDEX ? *index : picker->new_index[*index];
  }
  csx_array_foreach (index, &picker->used)
    picker->new_index[*index] = FALSE;
}

static gpointer
gather (const Picker *picker, gconstpointer items, gsize size, guint32 *count)
{
  char *picked = items ? g_malloc_n (picker->used.len, size) : NULL;

  for (gsize i = 0; picked && i < picker->used.len; i++)
    memcpy (picked + i * size, (const char *) items + picker->used.at[i] * size, size);
  *count = picker->used.len;
  return picked;
}

/* A mesh that takes over a run of parts, and has no corners or vertices yet. */
static CsxMesh *
begin_mesh (CsxObjReader *self, guint first, guint end)
{
  CsxMesh *mesh = csx_mesh_new ();
  const guint32 first_element = first < end ? self->parts.at[first].first_element : 0;

  csx_node_set_name (CSX_NODE (mesh), first < end ? self->part_objects->pdata[first] : NULL);
  mesh->parts = g_new (CsxMeshPart, end - first);
  for (guint i = first; i < end; i++) {
    CsxMeshPart *part = &self->parts.at[i];
    if (part->n_elements == 0)
      continue;
    part->first_element -= first_element;
    mesh->n_elements += part->n_elements;
    mesh->parts[mesh->n_parts++] = *part;
    *part = (CsxMeshPart){ 0 };
  }
  mesh->element_starts = g_new (guint32, mesh->n_elements + 1);
  for (guint32 i = 0; i <= mesh->n_elements; i++)
    mesh->element_starts[i] = self->starts.at[first_element + i] - self->starts.at[first_element];
  mesh->n_corners = mesh->element_starts[mesh->n_elements];
  return mesh;
}

static guint
find_object_end (const CsxObjReader *self, guint first)
{
  guint end = first;

  while (end < self->parts.len &&
         !g_strcmp0 (self->part_objects->pdata[end], self->part_objects->pdata[first]))
    end++;
  return end;
}

/* Positions that no element uses go with the first mesh, where a check will find them. */
static void
pick_unused (const CsxObjReader *self, guint32 n_corners, Picker *picker)
{
  g_autofree guint8 *is_used = g_new0 (guint8, self->positions.len);

  for (guint32 i = 0; i < n_corners; i++)
    is_used[self->corners.at[i].position] = TRUE;
  for (guint32 i = 0; i < self->positions.len; i++)
    if (!is_used[i] && !isnan (self->positions.at[i].x))
      csx_array_push (&picker->used, i);
}

static void
take_vertices (const CsxObjReader *self, Picker pickers[N_LISTS], CsxMesh *mesh)
{
  for (gsize i = 0; i < N_LISTS; i++)
    pick (&pickers[i], mesh);
  mesh->colours =
      gather (&pickers[POSITIONS], self->colours.at, sizeof (CsxVec3), &mesh->n_positions);
  mesh->positions =
      gather (&pickers[POSITIONS], self->positions.at, sizeof (CsxVec3), &mesh->n_positions);
  mesh->normals = gather (&pickers[NORMALS], self->normals.at, sizeof (CsxVec3), &mesh->n_normals);
  mesh->texcoords =
      gather (&pickers[TEXCOORDS], self->texcoords.at, sizeof (CsxVec2), &mesh->n_texcoords);
  pickers[POSITIONS].used.len = pickers[NORMALS].used.len = pickers[TEXCOORDS].used.len = 0;
}

static void
split_by_object (CsxObjReader *self, gboolean keep_unused)
{
  Picker pickers[] = {
    { offsetof (CsxCorner, position), g_new0 (guint32, self->positions.len), { 0 } },
    { offsetof (CsxCorner, normal), g_new0 (guint32, self->normals.len), { 0 } },
    { offsetof (CsxCorner, texcoord), g_new0 (guint32, self->texcoords.len), { 0 } }
  };
  const CsxMeshPart *last = &csx_array_last (&self->parts);
  guint32 n_done = 0;

  if (keep_unused)
    pick_unused (self, self->starts.at[last->first_element + last->n_elements],
                 &pickers[POSITIONS]);
  for (guint first = 0, end; first < self->parts.len; first = end) {
    g_autoptr (CsxMesh) mesh = begin_mesh (self, first, end = find_object_end (self, first));
    if (mesh->n_corners == 0)
      continue;
    mesh->corners = g_memdup2 (&self->corners.at[n_done], mesh->n_corners * sizeof (CsxCorner));
    n_done += mesh->n_corners;
    take_vertices (self, pickers, mesh);
    csx_group_add (self->model->root, CSX_NODE (mesh));
  }
  for (gsize i = 0; i < N_LISTS; i++) {
    g_free (pickers[i].new_index);
    csx_array_clear (&pickers[i].used);
  }
}

/* The usual case needs no copies. */
static void
keep_whole (CsxObjReader *self)
{
  g_autoptr (CsxMesh) mesh = begin_mesh (self, 0, self->parts.len);

  mesh->corners = g_steal_pointer (&self->corners.at);
  mesh->positions = g_steal_pointer (&self->positions.at);
  mesh->colours = g_steal_pointer (&self->colours.at);
  mesh->normals = g_steal_pointer (&self->normals.at);
  mesh->texcoords = g_steal_pointer (&self->texcoords.at);
  mesh->n_positions = self->positions.len;
  mesh->n_normals = self->normals.len;
  mesh->n_texcoords = self->texcoords.len;
  if (self->parts.len == 0) {
    g_free (mesh->element_starts);
    g_free (mesh->corners);
    csx_mesh_make_point_cloud (mesh);
  }
  if (mesh->n_corners > 0)
    csx_group_add (self->model->root, CSX_NODE (mesh));
}

void
csx_obj_build_meshes (CsxObjReader *self, gboolean keep_unused)
{
  drop_broken_elements (self);

  if (keep_unused && !self->bad_vertex_line && find_object_end (self, 0) == self->parts.len)
    keep_whole (self);
  else if (self->parts.len > 0)
    split_by_object (self, keep_unused);
  else if (keep_unused)
    csx_obj_lose (self, self->bad_vertex_line,
                  "the cloud of points, since this one is not three finite numbers");
}
