/* The polygons of a mesh as a renderer needs them: indexed triangles, and where a ray meets them.
 */

#include "model/mesh-private.h"
#include "model/polygon.h"

#include <csx/facets.h>
#include <string.h>

static void
triangulate (CsxMesh *mesh, guint index, CsxIndexArray *corners)
{
  const CsxMeshPart *part = &mesh->parts[index];
  if (part->primitive == CSX_PRIMITIVE_POLYGONS)
    csx_mesh_triangulate (mesh, part->first_element, part->n_elements, corners);
}

/**
 * csx_mesh_triangulate_part:
 * @self: a mesh
 * @index: one of its parts
 * @vertices: (out) (array length=n_vertices) (transfer container): the distinct corners of the part
 * @n_vertices: (out): their number
 * @n_indices: (out): the length of the result
 *
 * Cuts the polygons of a part, concave ones too, into triangles. Lines and points give none.
 *
 * Returns: (array length=n_indices) (transfer full) (nullable): three indices into @vertices for
 *   each triangle
 */
guint32 *
csx_mesh_triangulate_part (CsxMesh *self, guint index, CsxCorner **vertices, gsize *n_vertices,
                           gsize *n_indices)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && index < self->n_parts, NULL);
  g_return_val_if_fail (vertices != NULL && n_vertices != NULL && n_indices != NULL, NULL);

  CsxIndexArray indices = { 0 };
  CSX_ARRAY (CsxCorner) distinct = { 0 };
  triangulate (self, index, &indices);

  /* An open hash table of 1 + the index into distinct. */
  const gsize mask = ((gsize) 1 << g_bit_storage (indices.len + indices.len / 2)) - 1;
  g_autofree guint32 *slots = g_new0 (guint32, mask + 1);
  csx_array_foreach (at, &indices) {
    const CsxCorner corner = self->corners[*at];
    gsize slot =
        (corner.position * 2654435761u + corner.normal * 40503u + corner.texcoord * 98u) & mask;
    while (slots[slot] && memcmp (&distinct.at[slots[slot] - 1], &corner, sizeof corner) != 0)
      slot = (slot + 1) & mask;
    if (!slots[slot]) {
      csx_array_push (&distinct, corner);
      slots[slot] = distinct.len;
    }
    *at = slots[slot] - 1;
  }
  *vertices = distinct.at;
  *n_vertices = distinct.len;
  *n_indices = indices.len;
  return indices.at;
}

/* Möller and Trumbore's test. Gives the weights of the second and third corner in x and y, and the
 * parameter on the ray in z. */
static gboolean
meet_triangle (CsxVec3 a, CsxVec3 b, CsxVec3 c, CsxVec3 origin, CsxVec3 direction, CsxVec3 *hit)
{
  const double slack = 1e-9; /* so that no ray slips between neighbours */
  const CsxVec3 ab = csx_vec3_sub (b, a), ac = csx_vec3_sub (c, a), ao = csx_vec3_sub (origin, a);
  const CsxVec3 p = csx_vec3_cross (direction, ac), q = csx_vec3_cross (ao, ab);
  const double determinant = csx_vec3_dot (ab, p);

  if (determinant == 0)
    return FALSE;
  *hit = csx_vec3_scale (
      csx_vec3 (csx_vec3_dot (ao, p), csx_vec3_dot (direction, q), csx_vec3_dot (ac, q)),
      1 / determinant);
  return hit->x >= -slack && hit->y >= -slack && hit->x + hit->y <= 1 + slack && hit->z >= 0;
}

static CsxVec2
get_texcoord (const CsxMesh *mesh, CsxCorner corner)
{
  return corner.texcoord == CSX_NO_INDEX ? csx_vec2 (0, 0) : mesh->texcoords[corner.texcoord];
}

/**
 * csx_mesh_cast_ray:
 * @self: a mesh
 * @index: one of its parts
 * @origin: where the ray starts
 * @direction: its direction, of any length
 * @reach: (inout): how far to look, in lengths of @direction; becomes the distance of the hit
 * @texcoord: (out caller-allocates): the texture coordinate there, or zero if the part has none
 *
 * Finds the first polygon of a part that a ray meets, from either side. The time is linear in the
 * size of the part.
 *
 * Returns: whether there is one within reach; if not, nothing is changed
 */
gboolean
csx_mesh_cast_ray (CsxMesh *self, guint index, const CsxVec3 *origin, const CsxVec3 *direction,
                   double *reach, CsxVec2 *texcoord)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && index < self->n_parts, FALSE);
  g_return_val_if_fail (origin && direction && reach && texcoord, FALSE);

  csx_auto_array CsxIndexArray indices = { 0 };
  gboolean found = FALSE;
  triangulate (self, index, &indices);
  for (guint32 i = 0; i < indices.len; i += 3) {
    const CsxCorner a = self->corners[indices.at[i]], b = self->corners[indices.at[i + 1]],
                    c = self->corners[indices.at[i + 2]];
    CsxVec3 hit;
    if (!meet_triangle (self->positions[a.position], self->positions[b.position],
                        self->positions[c.position], *origin, *direction, &hit) ||
        hit.z >= *reach)
      continue;
    found = TRUE;
    *reach = hit.z;
    *texcoord = csx_vec2_add (csx_vec2_scale (get_texcoord (self, a), 1 - hit.x - hit.y),
                              csx_vec2_add (csx_vec2_scale (get_texcoord (self, b), hit.x),
                                            csx_vec2_scale (get_texcoord (self, c), hit.y)));
  }
  return found;
}
