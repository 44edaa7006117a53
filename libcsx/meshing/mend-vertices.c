/* Mends by moving vertices, singly or a whole contact at once, by the least that helps. */

#include "base/disjoint-sets.h"
#include "math/measure.h"
#include "math/triangulation.h"
#include "meshing/mender.h"

/* Moves are tried from the least, each so many times the one before, up to the leeway. */
#define N_STEPS 5
#define STEP_GROWTH 4.0

#define INWARD_ROUNDS 32

static CsxVec3
normal_of (const CsxMender *self, guint32 triangle)
{
  return csx_vec3_normalize (csx_triangle_area_vector (
      csx_mender_point_at (self, 3 * triangle), csx_mender_point_at (self, 3 * triangle + 1),
      csx_mender_point_at (self, 3 * triangle + 2)));
}

/* A direction that leads behind all triangles at a vertex, if there is one: it leans toward the
 * worst of them, by less and less. */
static CsxVec3
find_inward (CsxMender *self, guint32 vertex)
{
  csx_auto_array CsxIndexArray star = { 0 };
  CsxVec3 outward = { 0, 0, 0 };

  csx_mender_add_star (self, vertex, &star);
  for (guint round = 0; round < INWARD_ROUNDS; round++) {
    CsxVec3 worst = { 0, 0, 0 };
    double least = INFINITY;

    csx_array_foreach (triangle, &star) {
      const CsxVec3 normal = normal_of (self, *triangle);

      if (csx_vec3_dot (normal, outward) < least) {
        least = csx_vec3_dot (normal, outward);
        worst = normal;
      }
    }
    outward = csx_vec3_add (outward, worst);
  }
  return csx_vec3_scale (csx_vec3_normalize (outward), -1);
}

/* Moves vertices along their own directions, or against them, by the least that helps. */
static gboolean
try_moves (CsxMender *self, const guint32 *vertices, const CsxVec3 *directions, guint32 count,
           guint before)
{
  for (guint step = 0; step < 2 * N_STEPS; step++) {
    const guint shrinkings = N_STEPS - 1 - step / 2;
    const double length = self->leeway / pow (STEP_GROWTH, shrinkings);

    for (guint32 i = 0; i < count; i++)
      csx_mender_move_vertex (self, vertices[i],
                              csx_vec3_scale (directions[i], step % 2 ? -length : length));
    if (csx_mender_judge (self, before, length))
      return TRUE;
  }
  return FALSE;
}

static gboolean
try_moving_one (CsxMender *self, guint32 corner, guint32 rival)
{
  const guint32 vertex = csx_mender_vertex_at (self, corner);
  const CsxVec3 here = csx_mender_point_at (self, corner),
                next = csx_mender_point_at (self, csx_half_edge_next (corner)),
                last = csx_mender_point_at (self, csx_half_edge_previous (corner));
  const CsxVec3 directions[] = {
    find_inward (self, vertex), normal_of (self, rival),
    csx_vec3_normalize (csx_vec3_cross (normal_of (self, rival), csx_vec3_sub (next, last))),
    csx_vec3_normalize (csx_vec3_sub (next, here)), csx_vec3_normalize (csx_vec3_sub (last, here))
  };
  const guint before = csx_mender_begin_trial (self, &vertex, 1);

  for (gsize i = 0; i < G_N_ELEMENTS (directions) && before > 0; i++)
    if (try_moves (self, &vertex, &directions[i], 1, before))
      return TRUE;
  return FALSE;
}

void
csx_mender_move_singly (CsxMender *self, const CsxTrianglePairs *faults)
{
  g_autofree guint8 *is_tried = g_new0 (guint8, self->mesh->n_positions);

  csx_array_foreach (pair, faults)
    for (guint i = 0; i < 6 && csx_mender_may_change (self, pair->first) &&
                      csx_mender_may_change (self, pair->second);
         i++) {
      const guint32 corner = 3 * (i < 3 ? pair->first : pair->second) + i % 3,
                    vertex = csx_mender_vertex_at (self, corner);

      if (!is_tried[vertex])
        try_moving_one (self, corner, i < 3 ? pair->second : pair->first);
      is_tried[vertex] = TRUE;
    }
}

typedef struct {
  guint32 group, vertex;
} Member;

static int
compare_members (const void *a, const void *b)
{
  const Member *first = a, *second = b;
  return first->group != second->group ? CSX_COMPARE (first->group, second->group)
                                       : CSX_COMPARE (first->vertex, second->vertex);
}

void
csx_mender_part_contacts (CsxMender *self, const CsxTrianglePairs *crossings)
{
  csx_auto_array CsxDisjointSets groups = { 0 };
  csx_auto_array CSX_ARRAY (Member) members = { 0 };
  csx_auto_array CsxIndexArray vertices = { 0 };
  csx_auto_array CSX_ARRAY (CsxVec3) directions = { 0 };

  csx_sets_reset (&groups, self->mesh->n_positions);
  csx_array_foreach (pair, crossings)
    for (guint i = 0; i < 6; i++) {
      const guint32 vertex =
          csx_mender_vertex_at (self, 3 * (i < 3 ? pair->first : pair->second) + i % 3);

      csx_sets_join (&groups, vertex, csx_mender_vertex_at (self, 3 * pair->first));
      csx_array_push (&vertices, vertex);
    }
  csx_indices_sort_and_thin (&vertices);
  csx_array_foreach (vertex, &vertices)
    csx_array_push (&members, (Member){ csx_sets_find (&groups, *vertex), *vertex });
  csx_array_sort (&members, compare_members);

  vertices.len = 0;
  for (guint32 i = 0; i < members.len; i++) {
    csx_array_push (&vertices, members.at[i].vertex);
    csx_array_push (&directions, find_inward (self, members.at[i].vertex));
    if (i + 1 < members.len && members.at[i + 1].group == members.at[i].group)
      continue;

    const guint before = csx_mender_begin_trial (self, vertices.at, vertices.len);
    try_moves (self, vertices.at, directions.at, vertices.len, (before + 3) / 4);
    vertices.len = directions.len = 0;
  }
}
