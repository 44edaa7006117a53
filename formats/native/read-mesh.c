#include "native/native.h"

/* Takes the numbers of a child as vectors of @width numbers. */
static gboolean
take_vectors (CsxElement *mesh, const char *name, guint width, gpointer *vectors, guint32 *count,
              GError **error)
{
  CsxElement *element = csx_element_find (mesh, name);

  if (!element)
    return TRUE;
  if (element->numbers.len % width != 0)
    return csx_element_fail (element, error, "its numbers must come in groups of %u", width);
  *count = element->numbers.len / width;
  *vectors = g_steal_pointer (&element->numbers.at);
  element->numbers = (CsxDoubleArray){ 0 };
  return TRUE;
}

/* Fills one member of @count corners. Only @optional indices may be absent, or -1. */
static gboolean
read_indices (const CsxElement *part, const char *name, guint32 limit, gboolean optional,
              guint32 count, guint32 *first, GError **error)
{
  const CsxElement *element = csx_element_find (part, name);

  if (element && element->numbers.len != count)
    return csx_element_fail (element, error, "it needs %u indices, not %u", count,
                             element->numbers.len);
  for (gsize i = 0; i < count; i++) {
    const double index = element ? element->numbers.at[i] : -1;
    if (index < (optional ? -1 : 0) || index >= limit || index != floor (index))
      return csx_element_fail (element ? element : part, error, "there is no index %g", index);
    first[i * (sizeof (CsxCorner) / sizeof *first)] = index < 0 ? CSX_NO_INDEX : (guint32) index;
  }
  return TRUE;
}

static guint32
count_corners (const CsxElement *part)
{
  const CsxElement *positions = csx_element_find (part, "positions");
  return positions ? positions->numbers.len : 0;
}

static gboolean
read_part (CsxMesh *mesh, const CsxElement *element, CsxPrimitive primitive, CsxIndexArray *starts,
           GError **error)
{
  const guint32 count = count_corners (element), least = 3 - primitive,
                end = mesh->n_corners + count;
  const CsxElement *sizes = csx_element_find (element, "sizes");
  CsxCorner *corners = mesh->corners + mesh->n_corners;

  if (!csx_element_check (element, "name material", "sizes positions normals texcoords", error) ||
      !read_indices (element, "positions", mesh->n_positions, FALSE, count, &corners->position,
                     error) ||
      !read_indices (element, "normals", mesh->n_normals, TRUE, count, &corners->normal, error) ||
      !read_indices (element, "texcoords", mesh->n_texcoords, TRUE, count, &corners->texcoord,
                     error))
    return FALSE;

  const guint32 n_elements = sizes ? sizes->numbers.len : count / least;
  for (guint32 i = 0; i < n_elements; i++) {
    const double size = sizes ? sizes->numbers.at[i] : least;
    if (size < least || size > end - mesh->n_corners || size != floor (size))
      return csx_element_fail (element, error, "an element cannot have %g corners here", size);
    csx_array_push (starts, mesh->n_corners += (guint32) size);
  }
  mesh->parts[mesh->n_parts++] = (CsxMeshPart){ .primitive = primitive,
                                                .first_element = mesh->n_elements,
                                                .n_elements = n_elements };
  mesh->n_elements += n_elements;
  return mesh->n_corners == end ||
         csx_element_fail (element, error, "its %u corners do not match its sizes", count);
}

CsxMesh *
csx_native_read_mesh (CsxElement *element, GError **error)
{
  g_autoptr (CsxMesh) mesh = csx_mesh_new ();
  csx_auto_array CsxIndexArray starts = { 0 };
  guint32 n_colours = 0;
  gsize n_corners = 0;

  if (!take_vectors (element, "positions", 3, (gpointer *) &mesh->positions, &mesh->n_positions,
                     error) ||
      !take_vectors (element, "colours", 3, (gpointer *) &mesh->colours, &n_colours, error) ||
      !take_vectors (element, "normals", 3, (gpointer *) &mesh->normals, &mesh->n_normals, error) ||
      !take_vectors (element, "texcoords", 2, (gpointer *) &mesh->texcoords, &mesh->n_texcoords,
                     error))
    return NULL;
  if (n_colours && n_colours != mesh->n_positions) {
    csx_element_fail (element, error, "it needs as many colours as positions");
    return NULL;
  }

  csx_array_foreach (child, &element->children)
    n_corners += count_corners (*child);
  mesh->corners = g_new (CsxCorner, n_corners + 1);
  mesh->parts = g_new (CsxMeshPart, element->children.len);
  csx_array_push (&starts, 0);
  csx_array_foreach (child, &element->children)
    for (CsxPrimitive primitive = 0; csx_native_primitives[primitive]; primitive++)
      if (g_str_equal ((*child)->name, csx_native_primitives[primitive]) &&
          !read_part (mesh, *child, primitive, &starts, error))
        return NULL;
  mesh->element_starts = g_steal_pointer (&starts.at);
  mesh->closed = csx_element_get_flag (element, "closed");
  return g_steal_pointer (&mesh);
}
