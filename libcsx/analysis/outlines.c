/* The edges of a mesh that a drawing of it would show. */

#include "model/polygon-sides.h"
#include "model/polygon.h"

#include <csx/facets.h>

/* The cosine of the least fold, 40°, that makes a crease. */
#define CREASE_COSINE 0.766

/* For each side, another along the same edge, or CSX_NO_INDEX. */
static guint32 *
find_mates (const CsxPolygonSides *sides, guint32 n_positions)
{
  g_autofree guint32 *heads = g_new0 (guint32, n_positions), *next = g_new (guint32, sides->len);
  g_autofree guint32 *seen = g_new0 (guint32, n_positions);
  guint32 *mates = g_new (guint32, sides->len);

  /* Lists of 1 + the side, by its lower end. */
  for (guint32 i = 0; i < sides->len; i++) {
    const guint32 low = MIN (sides->at[i].from, sides->at[i].to);
    next[i] = heads[low];
    heads[low] = i + 1;
    mates[i] = CSX_NO_INDEX;
  }
  for (guint32 low = 0; low < n_positions; low++)
    for (guint32 at = heads[low]; at; at = next[at - 1]) {
      const guint32 high = MAX (sides->at[at - 1].from, sides->at[at - 1].to), other = seen[high];
      if (other && MIN (sides->at[other - 1].from, sides->at[other - 1].to) == low) {
        mates[at - 1] = other - 1;
        mates[other - 1] = at - 1;
      }
      seen[high] = at;
    }
  return mates;
}

static gboolean
is_crease (CsxMesh *mesh, const CsxPolygonSide *a, const CsxPolygonSide *b)
{
  const double cosine =
      csx_vec3_dot (csx_vec3_normalize (csx_polygon_area_vector (mesh, a->element)),
                    csx_vec3_normalize (csx_polygon_area_vector (mesh, b->element)));
  return (a->from == b->from ? -cosine : cosine) < CREASE_COSINE;
}

/**
 * csx_mesh_find_outlines:
 * @self: a mesh
 * @n_edges: (out): the length of the array
 *
 * Finds the open edges; in a mesh from csx_model_tessellate() also the borders between faces, once
 * for each face, which include those where an instance meets another; and in any other mesh also
 * the folds of more than 40°. In those, vertices at one place count as one.
 *
 * Returns: (array length=n_edges) (transfer container) (nullable): the edges, in the order of their
 *   parts
 */
CsxMeshEdge *
csx_mesh_find_outlines (CsxMesh *self, gsize *n_edges)
{
  g_return_val_if_fail (CSX_IS_MESH (self) && n_edges != NULL, NULL);

  const gboolean tessellated = csx_mesh_is_tessellated (self);
  csx_auto_array CsxPolygonSides sides = { 0 };
  CSX_ARRAY (CsxMeshEdge) edges = { 0 };

  csx_mesh_gather_sides (self, &sides);
  g_autofree guint32 *mates = find_mates (&sides, self->n_positions);
  for (guint32 i = 0; i < sides.len; i++) {
    const CsxPolygonSide *side = &sides.at[i];
    const gboolean is_met = self->is_met && self->is_met[side->from] && self->is_met[side->to];
    if (mates[i] == CSX_NO_INDEX)
      csx_array_push (&edges, (CsxMeshEdge){ side->from, side->to, side->part,
                                             is_met ? CSX_EDGE_BORDER : CSX_EDGE_OPEN });
    else if (tessellated && sides.at[mates[i]].part != side->part)
      csx_array_push (&edges, (CsxMeshEdge){ side->from, side->to, side->part, CSX_EDGE_BORDER });
    else if (!tessellated && i < mates[i] && is_crease (self, side, &sides.at[mates[i]]))
      csx_array_push (&edges, (CsxMeshEdge){ side->from, side->to, side->part, CSX_EDGE_CREASE });
  }
  *n_edges = edges.len;
  return edges.at;
}
