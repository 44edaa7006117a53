#include "base/invalid.h"
#include "model/mesh-private.h"

#include <csx/triangles.h>

G_DEFINE_FINAL_TYPE (CsxMesh, csx_mesh, CSX_TYPE_NODE)

static void
csx_mesh_finalize (GObject *object)
{
  CsxMesh *self = CSX_MESH (object);

  for (guint32 i = 0; i < self->n_parts; i++)
    csx_mesh_part_clear (&self->parts[i]);
  g_free (self->parts);
  if (self->lender) {
    g_object_unref (self->lender);
  } else {
    g_free (self->positions);
    g_free (self->colours);
    g_free (self->normals);
    g_free (self->texcoords);
    g_free (self->corners);
    g_free (self->element_starts);
    g_free (self->is_met);
  }
  G_OBJECT_CLASS (csx_mesh_parent_class)->finalize (object);
}

static void
csx_mesh_class_init (CsxMeshClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_mesh_finalize;
}

static void
csx_mesh_init (CsxMesh *self)
{
}

void
csx_mesh_part_clear (CsxMeshPart *part)
{
  g_clear_pointer (&part->name, g_free);
  g_clear_object (&part->material);
  g_clear_object (&part->source);
}

void
csx_mesh_make_point_cloud (CsxMesh *self)
{
  self->n_corners = self->n_positions;
  self->corners = g_new (CsxCorner, self->n_corners);
  for (guint32 i = 0; i < self->n_corners; i++)
    self->corners[i] = (CsxCorner){ i, CSX_NO_INDEX, CSX_NO_INDEX };

  self->n_elements = 1;
  self->element_starts = g_new0 (guint32, 2);
  self->element_starts[1] = self->n_corners;

  self->n_parts = 1;
  self->parts = g_new (CsxMeshPart, 1);
  self->parts[0] = (CsxMeshPart){ .primitive = CSX_PRIMITIVE_POINTS, .n_elements = 1 };
}

CsxMesh *
csx_mesh_new (void)
{
  return g_object_new (CSX_TYPE_MESH, NULL);
}

CsxMesh *
csx_mesh_new_borrowing (CsxMesh *lender)
{
  CsxMesh *self = csx_mesh_new ();
  const CsxNode header = self->parent_instance;

  *self = *lender;
  self->parent_instance = header;
  self->lender = g_object_ref (lender);
  self->parts = g_memdup2 (lender->parts, lender->n_parts * sizeof *lender->parts);
  for (guint32 i = 0; i < self->n_parts; i++) {
    CsxMeshPart *part = &self->parts[i];

    part->name = g_strdup (part->name);
    part->material = part->material ? g_object_ref (part->material) : NULL;
    part->source = part->source ? g_object_ref (part->source) : NULL;
  }
  csx_node_copy_style (CSX_NODE (self), CSX_NODE (lender));
  return self;
}

static gboolean
check_triangles (const CsxVec3 *positions, gsize n_positions, const guint32 *indices,
                 gsize n_indices, GError **error)
{
  if (n_indices == 0 || n_indices % 3 != 0)
    return csx_invalid (error, "a mesh needs triangles, with three indices each");
  if (MAX (n_positions, n_indices) >= CSX_NO_INDEX)
    return csx_invalid (error, "a mesh holds fewer than 2^32 vertices and indices");
  for (gsize i = 0; i < n_positions; i++)
    if (!isfinite (positions[i].x) || !isfinite (positions[i].y) || !isfinite (positions[i].z))
      return csx_invalid (error, "vertex %zu is not finite", i);
  for (gsize i = 0; i < n_indices; i++)
    if (indices[i] >= n_positions)
      return csx_invalid (error, "triangle %zu has the index %u, but there are %zu vertices", i / 3,
                          indices[i], n_positions);
  return TRUE;
}

/**
 * csx_mesh_new_from_triangles:
 * @positions: (array length=n_positions): the vertices
 * @n_positions: their number
 * @indices: (array length=n_indices): three for each triangle, anticlockwise from the front
 * @n_indices: their number
 * @error: where to report invalid data
 *
 * Makes a mesh of one part from copies of the arrays.
 *
 * Returns: (transfer full): the mesh, or %NULL with @error set
 */
CsxMesh *
csx_mesh_new_from_triangles (const CsxVec3 *positions, gsize n_positions, const guint32 *indices,
                             gsize n_indices, GError **error)
{
  g_return_val_if_fail ((positions || n_positions == 0) && (indices || n_indices == 0), NULL);

  if (!check_triangles (positions, n_positions, indices, n_indices, error))
    return NULL;

  CsxMesh *self = csx_mesh_new ();
  self->positions = g_memdup2 (positions, n_positions * sizeof *positions);
  self->n_positions = (guint32) n_positions;
  self->corners = g_new (CsxCorner, n_indices);
  self->n_corners = (guint32) n_indices;
  for (gsize i = 0; i < n_indices; i++)
    self->corners[i] = (CsxCorner){ indices[i], CSX_NO_INDEX, CSX_NO_INDEX };
  self->n_elements = self->n_corners / 3;
  self->n_parts = 1;
  self->parts = g_new (CsxMeshPart, 1);
  self->parts[0] =
      (CsxMeshPart){ .primitive = CSX_PRIMITIVE_POLYGONS, .n_elements = self->n_elements };
  return self;
}

/**
 * csx_mesh_get_positions:
 * @self: a mesh
 * @count: (out): their number
 *
 * Returns: (array length=count) (nullable) (transfer none): the positions of its vertices
 */
const CsxVec3 *
csx_mesh_get_positions (CsxMesh *self, gsize *count)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && count != NULL, NULL);

  *count = self->n_positions;
  return self->positions;
}

/**
 * csx_mesh_get_colours:
 * @self: a mesh
 * @count: (out): their number
 *
 * Returns: (array length=count) (nullable) (transfer none): a colour for each position, or none
 */
const CsxVec3 *
csx_mesh_get_colours (CsxMesh *self, gsize *count)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && count != NULL, NULL);

  *count = self->colours ? self->n_positions : 0;
  return self->colours;
}

/**
 * csx_mesh_get_normals:
 * @self: a mesh
 * @count: (out): their number
 *
 * Returns: (array length=count) (nullable) (transfer none): the normals that its corners refer to
 */
const CsxVec3 *
csx_mesh_get_normals (CsxMesh *self, gsize *count)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && count != NULL, NULL);

  *count = self->n_normals;
  return self->normals;
}

/**
 * csx_mesh_get_texcoords:
 * @self: a mesh
 * @count: (out): their number
 *
 * Returns: (array length=count) (nullable) (transfer none): its texture coordinates
 */
const CsxVec2 *
csx_mesh_get_texcoords (CsxMesh *self, gsize *count)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && count != NULL, NULL);

  *count = self->n_texcoords;
  return self->texcoords;
}

/**
 * csx_mesh_get_n_parts:
 * @self: a mesh
 *
 * Returns: the number of its parts
 */
guint
csx_mesh_get_n_parts (CsxMesh *self)
{
  g_return_val_if_fail (CSX_IS_MESH (self), 0);

  return self->n_parts;
}

/**
 * csx_mesh_get_part:
 * @self: a mesh
 * @index: counted from 0
 *
 * Returns: (transfer none): that part
 */
const CsxMeshPart *
csx_mesh_get_part (CsxMesh *self, guint index)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && index < self->n_parts, NULL);

  return &self->parts[index];
}

/**
 * csx_mesh_get_element:
 * @self: a mesh
 * @index: within the run of one of its parts
 * @n_corners: (out): the number of corners
 *
 * Returns: (array length=n_corners) (transfer none): the corners of a polygon, line or point set
 */
const CsxCorner *
csx_mesh_get_element (CsxMesh *self, guint index, gsize *n_corners)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && index < self->n_elements && n_corners, NULL);

  const guint32 start = csx_mesh_element_start (self, index);
  *n_corners = csx_mesh_element_start (self, index + 1) - start;
  return &self->corners[start];
}
