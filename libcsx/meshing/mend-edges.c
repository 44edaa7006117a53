/* Mends by flipping edges and merging the ends of short ones. The mesh stays a manifold, and its
 * vertices stay on their faces. */

#include "math/measure.h"
#include "math/triangulation.h"
#include "meshing/mender.h"

/* How many of the affected triangles have both vertices; @last gets the corner of @a in one that is
 * not @other_than. */
static guint
count_along (const CsxMender *self, guint32 a, guint32 b, guint32 other_than, guint32 *last)
{
  guint count = 0;

  csx_array_foreach (triangle, &self->affected)
    if (csx_mender_find_corner (self, *triangle, a) != CSX_NO_INDEX &&
        csx_mender_find_corner (self, *triangle, b) != CSX_NO_INDEX) {
      count++;
      *last = *triangle == other_than ? *last : csx_mender_find_corner (self, *triangle, a);
    }
  return count;
}

/* Both new triangles belong to the face of the neighbour, so a sliver along an edge gives way. */
static gboolean
try_flip (CsxMender *self, guint32 corner, guint before)
{
  CsxCorner *corners = self->mesh->corners;
  const guint32 next = csx_half_edge_next (corner), apex = csx_half_edge_next (next);
  guint32 across = CSX_NO_INDEX, unused;

  if (count_along (self, csx_mender_vertex_at (self, next), csx_mender_vertex_at (self, corner),
                   corner / 3, &across) != 2 ||
      csx_mender_vertex_at (self, csx_half_edge_next (across)) !=
          csx_mender_vertex_at (self, corner))
    return FALSE;

  const guint32 far = csx_half_edge_previous (across);
  const CsxVec3 a = csx_mender_point_at (self, corner), b = csx_mender_point_at (self, next),
                p = csx_mender_point_at (self, apex), q = csx_mender_point_at (self, far);
  const double sliver = csx_segment_distance (a, b, p),
               between = fabs (csx_vec3_dot (
                   csx_vec3_sub (p, a),
                   csx_vec3_normalize (csx_vec3_cross (csx_vec3_sub (b, a), csx_vec3_sub (q, p)))));
  const gboolean is_one_face = self->parts[corner / 3] == self->parts[across / 3];
  const double moved = is_one_face ? MIN (between, sliver) : sliver;
  if (moved > self->leeway || self->is_done[csx_mender_vertex_at (self, far)] ||
      count_along (self, csx_mender_vertex_at (self, apex), csx_mender_vertex_at (self, far),
                   CSX_NO_INDEX, &unused) > 0)
    return FALSE;

  CsxCorner middle = is_one_face ? corners[apex] : corners[across];
  middle.position = csx_mender_vertex_at (self, apex);
  csx_mender_remember (self, corner / 3);
  csx_mender_remember (self, across / 3);
  corners[corner] = corners[csx_half_edge_next (across)];
  corners[next] = corners[far];
  corners[apex] = corners[csx_half_edge_next (across)] = middle;
  csx_mender_set_part (self, corner / 3, self->parts[across / 3]);
  return csx_mender_judge (self, before, moved);
}

/* The mesh stays a manifold if the ends have no neighbours in common but across their edge (Dey,
 * Edelsbrunner, Guha and Nekhayev, "Topology preserving edge contraction", 1999). */
static gboolean
may_merge (const CsxMender *self, guint32 from, guint32 to)
{
  csx_auto_array CsxIndexArray common = { 0 };
  guint32 unused;

  csx_array_foreach (triangle, &self->affected)
    for (guint i = 0; i < 3 && csx_mender_find_corner (self, *triangle, from) != CSX_NO_INDEX;
         i++) {
      const guint32 vertex = csx_mender_vertex_at (self, 3 * *triangle + i);

      if (vertex != from && vertex != to &&
          count_along (self, vertex, to, CSX_NO_INDEX, &unused) > 0)
        csx_array_push (&common, vertex);
    }
  csx_indices_sort_and_thin (&common);
  return common.len == count_along (self, from, to, CSX_NO_INDEX, &unused);
}

static gboolean
try_merge (CsxMender *self, guint32 from, guint32 to, guint before)
{
  const double length = csx_vec3_distance (self->mesh->positions[from], self->mesh->positions[to]);
  if (length > self->leeway || !may_merge (self, from, to))
    return FALSE;

  csx_array_foreach (triangle, &self->affected) {
    const guint32 corner = csx_mender_find_corner (self, *triangle, from);
    if (corner == CSX_NO_INDEX)
      continue;

    csx_mender_remember (self, *triangle);
    if (csx_mender_find_corner (self, *triangle, to) != CSX_NO_INDEX)
      csx_mender_set_part (self, *triangle, CSX_NO_INDEX);
    self->mesh->corners[corner].position = to;
  }
  return csx_mender_judge (self, before, length);
}

static gboolean
try_reconnecting (CsxMender *self, guint32 triangle)
{
  guint32 vertices[3];

  csx_mender_get_vertices (self, triangle, vertices);

  const guint before = csx_mender_begin_trial (self, vertices, 3);
  for (guint i = 0; i < 3 && before > 0; i++)
    if (try_flip (self, 3 * triangle + i, before) ||
        try_merge (self, vertices[i], vertices[(i + 1) % 3], before) ||
        try_merge (self, vertices[(i + 1) % 3], vertices[i], before))
      return TRUE;
  return FALSE;
}

void
csx_mender_reconnect (CsxMender *self, const CsxTrianglePairs *faults)
{
  g_autofree guint8 *is_tried = g_new0 (guint8, self->mesh->n_elements);

  csx_array_foreach (pair, faults)
    for (guint i = 0; i < 2 && csx_mender_may_change (self, pair->first) &&
                      csx_mender_may_change (self, pair->second);
         i++) {
      const guint32 triangle = i ? pair->second : pair->first;

      if (!is_tried[triangle])
        try_reconnecting (self, triangle);
      is_tried[triangle] = TRUE;
    }
}
