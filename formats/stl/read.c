#include "io/binary.h"
#include "io/fail.h"
#include "model/polygon.h"
#include "obj/reader.h"
#include "stl/stl.h"

#include <csx/group.h>

#define FIRST_FACET (CSX_STL_HEADER_SIZE + 4)

typedef CSX_ARRAY (CsxVec3) Soup;

static guint64
get_binary_size (const CsxInput *input)
{
  if (input->size < FIRST_FACET)
    return FIRST_FACET;
  return FIRST_FACET +
         (guint64) csx_binary_get_word (input->data + CSX_STL_HEADER_SIZE) * CSX_STL_FACET_SIZE;
}

static gboolean
is_word (const CsxObjScanner *scanner, const char *word)
{
  return scanner->keyword_length == strlen (word) &&
         g_ascii_strncasecmp (scanner->keyword, word, scanner->keyword_length) == 0;
}

/* Binary files may also begin with "solid". */
static gboolean
is_text (const CsxInput *input)
{
  g_auto (CsxObjScanner) scanner = csx_obj_scanner (input);

  return get_binary_size (input) != input->size &&
         !memchr (input->data, 0, MIN (input->size, FIRST_FACET)) && csx_obj_next (&scanner) &&
         is_word (&scanner, "solid");
}

static gboolean
recognise (const CsxInput *input)
{
  return get_binary_size (input) == input->size || is_text (input);
}

/* Joins the corners that are equal, and empties the soup. */
static void
add_mesh (CsxModel *model, Soup *soup, const char *name)
{
  g_autoptr (CsxMesh) mesh = csx_mesh_new ();
  g_autofree guint32 *twins = csx_find_twins (soup->at, soup->len);

  mesh->n_corners = soup->len;
  mesh->n_elements = soup->len / 3;
  mesh->corners = g_new (CsxCorner, soup->len);
  for (guint32 i = 0; i < soup->len; i++) {
    if (twins[i] == i)
      soup->at[mesh->n_positions] = soup->at[i];
    mesh->corners[i] =
        (CsxCorner){ twins[i] == i ? mesh->n_positions++ : mesh->corners[twins[i]].position,
                     CSX_NO_INDEX, CSX_NO_INDEX };
  }
  mesh->positions = g_memdup2 (soup->at, mesh->n_positions * sizeof (CsxVec3));
  mesh->parts = g_memdup2 (&(CsxMeshPart){ .n_elements = mesh->n_elements }, sizeof (CsxMeshPart));
  mesh->n_parts = 1;
  csx_node_set_name (CSX_NODE (mesh), name);
  if (soup->len > 0)
    csx_group_add (model->root, CSX_NODE (mesh));
  soup->len = 0;
}

static gboolean
read_binary (const CsxInput *input, CsxModel *model, Soup *soup, GError **error)
{
  const guint64 size = get_binary_size (input);

  if (size > input->size)
    return csx_fail (error, CSX_ERROR_SYNTAX,
                     "the file is cut off, or is no STL: it has %zu bytes, and its header calls "
                     "for %" G_GUINT64_FORMAT,
                     input->size, size);
  for (const char *facet = input->data + FIRST_FACET; facet < input->data + size;
       facet += CSX_STL_FACET_SIZE)
    for (const char *p = facet + 12; p < facet + 48; p += 12) {
      csx_array_push (soup, csx_vec3 (csx_binary_get_float (p), csx_binary_get_float (p + 4),
                                      csx_binary_get_float (p + 8)));
      if (!csx_vec3_is_finite (csx_array_last (soup)))
        return csx_fail (error, CSX_ERROR_INVALID,
                         "facet %u has a coordinate that is no finite number", (soup->len + 2) / 3);
    }
  add_mesh (model, soup, NULL);
  return TRUE;
}

static gboolean
read_text (const CsxInput *input, CsxModel *model, Soup *soup, GError **error)
{
  g_auto (CsxObjScanner) scanner = csx_obj_scanner (input);
  g_autofree char *name = NULL;
  guint32 facet_start = 0;

  while (csx_obj_next (&scanner)) {
    double n[4];
    if (is_word (&scanner, "vertex")) {
      if (csx_obj_read_numbers (&scanner, n, 4) != 3 || isnan (n[0] + n[1] + n[2]))
        return csx_fail (error, CSX_ERROR_SYNTAX, "line %u: a vertex needs three finite numbers",
                         scanner.line);
      csx_array_push (soup, csx_vec3 (n[0], n[1], n[2]));
    } else if (is_word (&scanner, "endloop") || is_word (&scanner, "endsolid")) {
      const gboolean ends_solid = is_word (&scanner, "endsolid");
      if (soup->len != facet_start + (ends_solid ? 0 : 3))
        return csx_fail (error, CSX_ERROR_SYNTAX, "line %u: a facet needs three vertices",
                         scanner.line);
      if (ends_solid)
        add_mesh (model, soup, name);
      facet_start = soup->len;
    } else if (is_word (&scanner, "solid")) {
      g_free (name);
      name = csx_obj_read_name (&scanner);
    }
  }
  return soup->len == 0 ||
         csx_fail (error, CSX_ERROR_SYNTAX, "line %u: the file is cut off before \"endsolid\"",
                   scanner.line);
}

static CsxModel *
read_stl (const CsxInput *input, const CsxJob *job, GError **error)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  csx_auto_array Soup soup = { 0 };

  return (is_text (input) ? read_text : read_binary) (input, model, &soup, error)
             ? g_steal_pointer (&model)
             : NULL;
}

const CsxFormat csx_stl_format = {
  .name = "stl",
  .title = "STL",
  .extensions = { ".stl" },
  .recognise = recognise,
  .read = read_stl,
  .write = csx_stl_write,
  .meshes_only = TRUE,
};
