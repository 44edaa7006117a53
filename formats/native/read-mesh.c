#include "model/mesh-private.h"
#include "native/reader.h"

static const CsxElementRule only_numbers = { .numbers = TRUE };

/* Takes the numbers of a child as vectors of @width numbers. */
static gboolean
take_vectors (CsxElement *mesh, const char *name, guint width, gpointer *vectors, guint32 *count,
              GError **error)
{
  CsxElement *element = csx_element_find (mesh, name);

  if (!element)
    return TRUE;
  if (!csx_element_check (element, &only_numbers, error))
    return FALSE;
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
check_part (const CsxElement *element, GError **error)
{
  static const CsxElementRule rule = { "name material",
                                       .once = "sizes positions normals texcoords" };

  if (element->numbers.len > 0)
    return csx_element_fail (element, error, "its indices must stand in <positions>");
  csx_array_foreach (child, &element->children)
    if (!csx_element_check (*child, &only_numbers, error))
      return FALSE;
  return csx_element_check (element, &rule, error);
}

/* Fills the corners after those that the mesh counts so far. */
static gboolean
read_corners (CsxMesh *mesh, const CsxElement *part, GError **error)
{
  const guint32 count = count_corners (part);
  CsxCorner *first = mesh->corners + mesh->n_corners;

  return read_indices (part, "positions", mesh->n_positions, FALSE, count, &first->position,
                       error) &&
         read_indices (part, "normals", mesh->n_normals, TRUE, count, &first->normal, error) &&
         read_indices (part, "texcoords", mesh->n_texcoords, TRUE, count, &first->texcoord, error);
}

/* Deals those corners out to the elements of the last part. */
static gboolean
read_sizes (CsxMesh *mesh, const CsxElement *element, CsxIndexArray *starts, GError **error)
{
  CsxMeshPart *part = &mesh->parts[mesh->n_parts - 1];
  const CsxElement *sizes = csx_element_find (element, "sizes");
  const guint32 count = count_corners (element), end = mesh->n_corners + count;
  const guint32 least = csx_least_corners (part->primitive);

  part->n_elements = sizes ? sizes->numbers.len : count / least;
  for (guint32 i = 0; i < part->n_elements; i++) {
    const double size = sizes ? sizes->numbers.at[i] : least;
    if (size < least || size > end - mesh->n_corners || size != floor (size))
      return csx_element_fail (element, error, "an element cannot have %g corners here", size);
    mesh->n_corners += (guint32) size;
    csx_array_push (starts, mesh->n_corners);
  }
  mesh->n_elements += part->n_elements;
  return mesh->n_corners == end ||
         csx_element_fail (element, error, "its %u corners do not match its sizes", count);
}

/* Does nothing for a child that is no part. */
static gboolean
read_part (const CsxNativeReader *self, CsxMesh *mesh, const CsxElement *element,
           CsxIndexArray *starts, GError **error)
{
  CsxPrimitive primitive = 0;

  while (!g_str_equal (element->name, csx_native_primitives[primitive]))
    if (!csx_native_primitives[++primitive])
      return TRUE;

  CsxMeshPart *part = &mesh->parts[mesh->n_parts++];
  *part = (CsxMeshPart){ .primitive = primitive,
                         .first_element = mesh->n_elements,
                         .name = g_strdup (csx_element_get (element, "name")) };
  return check_part (element, error) &&
         csx_native_get_material (self, element, &part->material, error) &&
         read_corners (mesh, element, error) && read_sizes (mesh, element, starts, error);
}

static gboolean
read_vertices (CsxMesh *mesh, CsxElement *element, GError **error)
{
  guint32 n_colours = 0;

  if (!take_vectors (element, "positions", 3, (gpointer *) &mesh->positions, &mesh->n_positions,
                     error) ||
      !take_vectors (element, "colours", 3, (gpointer *) &mesh->colours, &n_colours, error) ||
      !take_vectors (element, "normals", 3, (gpointer *) &mesh->normals, &mesh->n_normals, error) ||
      !take_vectors (element, "texcoords", 2, (gpointer *) &mesh->texcoords, &mesh->n_texcoords,
                     error))
    return FALSE;
  return n_colours == 0 || n_colours == mesh->n_positions ||
         csx_element_fail (element, error, "it needs as many colours as positions");
}

gpointer
csx_native_read_mesh (CsxNativeReader *self, CsxElement *element, GError **error)
{
  g_autoptr (CsxMesh) mesh = csx_mesh_new ();
  csx_auto_array CsxIndexArray starts = { 0 };
  gsize n_corners = 0;

  if (!read_vertices (mesh, element, error))
    return NULL;
  csx_array_foreach (child, &element->children)
    n_corners += count_corners (*child);
  mesh->corners = g_new (CsxCorner, n_corners + 1);
  mesh->parts = g_new (CsxMeshPart, element->children.len);
  csx_array_push (&starts, 0);
  csx_array_foreach (child, &element->children)
    if (!read_part (self, mesh, *child, &starts, error))
      return NULL;
  mesh->element_starts = g_steal_pointer (&starts.at);
  mesh->closed = csx_element_get_flag (element, "closed");
  return g_steal_pointer (&mesh);
}
