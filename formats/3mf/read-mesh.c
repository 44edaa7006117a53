/* Turns the triangles of a 3MF object into a mesh, with a part for each material. Where colours
 * blend across triangles, the vertices are coloured instead. */

#include "3mf/reader.h"

#include <string.h>

static CsxVec3
unpack_colour (guint32 colour)
{
  return csx_vec3 ((colour >> 24) / 255.0, (colour >> 16 & 0xff) / 255.0,
                   (colour >> 8 & 0xff) / 255.0);
}

CsxMaterial *
csx_3mf_make_material (const char *name, guint32 colour)
{
  const CsxVec3 shares = unpack_colour (colour);
  CsxMaterial *material = csx_material_new (name, shares.x, shares.y, shares.z);

  csx_material_set_opacity (material, (colour & 0xff) / 255.0);
  return material;
}

static guint32
get_colour (const Csx3mfTriangle *triangle, gsize corner)
{
  return triangle->palette ? triangle->palette->colours.at[triangle->colours[corner]]
                           : CSX_3MF_GREY;
}

static CsxMaterial *
get_material (const Csx3mfReader *reader, const Csx3mfTriangle *triangle)
{
  if (!triangle->palette)
    return NULL;
  if (triangle->palette->materials)
    return triangle->palette->materials->pdata[triangle->colours[0]];

  const guint32 colour = get_colour (triangle, 0);
  CsxMaterial *material = g_hash_table_lookup (reader->colours, GUINT_TO_POINTER (colour));
  if (!material) {
    material = csx_3mf_make_material (NULL, colour);
    g_hash_table_insert (reader->colours, GUINT_TO_POINTER (colour), material);
  }
  return material;
}

static gboolean
has_blends (const Csx3mfTriangle *triangles, guint32 count)
{
  for (const Csx3mfTriangle *t = triangles; t < triangles + count; t++)
    if (get_colour (t, 0) != get_colour (t, 1) || get_colour (t, 0) != get_colour (t, 2))
      return TRUE;
  return FALSE;
}

/* Sets out the parts, each with its first element but none counted yet. Returns the part of each
 * triangle. */
static guint32 *
make_parts (const Csx3mfReader *reader, const Csx3mfTriangle *triangles, CsxMesh *mesh)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL); /* plus one, by material */
  CSX_ARRAY (CsxMeshPart) parts = { 0 };
  guint32 *part_of = g_new0 (guint32, mesh->n_elements), n_before = 0;

  for (guint32 i = 0; i < mesh->n_elements; i++) {
    CsxMaterial *material = mesh->colours ? NULL : get_material (reader, &triangles[i]);
    if (!g_hash_table_contains (numbers, material)) {
      csx_array_push (&parts,
                      (CsxMeshPart){ .material = material ? g_object_ref (material) : NULL });
      g_hash_table_insert (numbers, material, GUINT_TO_POINTER (parts.len));
    }
    part_of[i] = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, material)) - 1;
    parts.at[part_of[i]].n_elements++;
  }
  csx_array_foreach (part, &parts) {
    part->first_element = n_before;
    n_before += part->n_elements;
    part->n_elements = 0;
  }
  mesh->parts = parts.at;
  mesh->n_parts = parts.len;
  return part_of;
}

/* Takes the vertices that are used, in their order, and notes their new numbers in the object. */
static void
take_vertices (Csx3mfObject *object, const Csx3mfTriangle *triangles, CsxMesh *mesh)
{
  csx_auto_array CsxIndexArray used = { 0 };

  if (!object->numbers)
    object->numbers = g_new0 (guint32, object->vertices.len);
  for (guint32 i = 0; i < mesh->n_corners; i++) {
    const guint32 vertex = triangles[i / 3].corners[i % 3];
    if (object->numbers[vertex] != CSX_NO_INDEX)
      csx_array_push (&used, vertex);
    object->numbers[vertex] = CSX_NO_INDEX;
  }
  csx_array_sort (&used, csx_compare_indices);
  mesh->positions = g_new (CsxVec3, used.len);
  csx_array_foreach (vertex, &used) {
    object->numbers[*vertex] = mesh->n_positions;
    mesh->positions[mesh->n_positions++] = object->vertices.at[*vertex];
  }
}

/* A vertex has one colour: the first that a triangle gives it. */
static void
colour_vertices (Csx3mfReader *reader, const Csx3mfObject *object, const Csx3mfTriangle *triangles,
                 CsxMesh *mesh)
{
  g_autofree gboolean *is_set = g_new0 (gboolean, mesh->n_positions);

  mesh->colours = g_new0 (CsxVec3, mesh->n_positions);
  for (guint32 i = 0; i < mesh->n_corners; i++) {
    const guint32 position = object->numbers[triangles[i / 3].corners[i % 3]];
    const CsxVec3 colour = unpack_colour (get_colour (&triangles[i / 3], i % 3));
    if (!is_set[position])
      mesh->colours[position] = colour;
    is_set[position] = TRUE;
    reader->n_blended += csx_vec3_distance_squared (mesh->colours[position], colour) > 0;
  }
}

CsxMesh *
csx_3mf_make_mesh (Csx3mfReader *reader, Csx3mfObject *object, guint32 first, guint32 count)
{
  const Csx3mfTriangle *triangles = object->triangles.at + first;
  CsxMesh *mesh = csx_mesh_new ();

  mesh->n_elements = count;
  mesh->n_corners = 3 * count;
  mesh->corners = g_new (CsxCorner, mesh->n_corners);
  take_vertices (object, triangles, mesh);
  if (has_blends (triangles, count))
    colour_vertices (reader, object, triangles, mesh);

  g_autofree guint32 *part_of = make_parts (reader, triangles, mesh);
  for (guint32 i = 0; i < count; i++) {
    CsxMeshPart *part = &mesh->parts[part_of[i]];
    CsxCorner *corners = &mesh->corners[3 * (gsize) (part->first_element + part->n_elements++)];
    for (gsize k = 0; k < 3; k++)
      corners[k] =
          (CsxCorner){ object->numbers[triangles[i].corners[k]], CSX_NO_INDEX, CSX_NO_INDEX };
  }
  if (mesh->n_parts == 1)
    csx_node_set_material (CSX_NODE (mesh), mesh->parts[0].material);
  return mesh;
}
