/* Keeps a change to a mesh only if it leaves fewer faults. */

#include "math/crossing.h"
#include "meshing/mender.h"

void
csx_mender_add_star (CsxMender *self, guint32 vertex, CsxIndexArray *star)
{
  const CsxBox box = csx_box_around (self->mesh->positions[vertex], 0);

  csx_box_tree_search (&self->tree, &box, &self->found);
  csx_array_foreach (triangle, &self->found)
    if (csx_mender_find_corner (self, *triangle, vertex) != CSX_NO_INDEX)
      csx_array_push (star, *triangle);
}

static gboolean
is_affected (const CsxMender *self, guint32 triangle)
{
  return bsearch (&triangle, self->affected.at, self->affected.len, sizeof triangle,
                  csx_compare_indices) != NULL;
}

/* Those of the affected triangles; it stops counting at @enough. */
static guint
count_faults (CsxMender *self, guint enough)
{
  const CsxVec3 *positions = self->mesh->positions;
  guint32 own[3], other[3];
  guint count = 0;

  for (guint32 i = 0; i < self->affected.len && count < enough; i++) {
    const guint32 triangle = self->affected.at[i];
    const CsxBox box = csx_mender_box_of (self, triangle, self->margin);
    if (self->parts[triangle] == CSX_NO_INDEX)
      continue;

    csx_mender_get_vertices (self, triangle, own);
    count += csx_triangle_is_sliver (positions, own, self->margin)
                 ? 1 + 2 * (guint) csx_triangle_is_flat (positions, own, self->margin)
                 : 0;
    if (!self->mesh->closed)
      continue;
    csx_box_tree_search (&self->tree, &box, &self->found);
    *self->tests_left -= self->found.len;
    csx_array_foreach (near, &self->found)
      if (self->parts[*near] != CSX_NO_INDEX && (*near > triangle || !is_affected (self, *near))) {
        csx_mender_get_vertices (self, *near, other);
        count += (guint) csx_triangles_meet (positions, own, other, self->margin);
      }
  }
  return count;
}

void
csx_mender_remember (CsxMender *self, guint32 triangle)
{
  CsxOldTriangle record = { .triangle = triangle, .part = self->parts[triangle] };

  memcpy (record.corners, &self->mesh->corners[3 * (gsize) triangle], sizeof record.corners);
  csx_array_push (&self->records, record);
}

void
csx_mender_set_part (CsxMender *self, guint32 triangle, guint32 part)
{
  if (self->parts[triangle] != CSX_NO_INDEX)
    self->part_sizes[self->parts[triangle]]--;
  if (part != CSX_NO_INDEX)
    self->part_sizes[part]++;
  self->parts[triangle] = part;
}

void
csx_mender_move_vertex (CsxMender *self, guint32 vertex, CsxVec3 move)
{
  csx_array_push (&self->places, (CsxOldPosition){ vertex, self->mesh->positions[vertex] });
  self->mesh->positions[vertex] = csx_vec3_add (self->mesh->positions[vertex], move);
}

gboolean
csx_mender_judge (CsxMender *self, guint before, double moved)
{
  gboolean is_better = TRUE;

  csx_array_foreach (record, &self->records)
    is_better &= self->part_sizes[record->part] > 0;
  is_better = is_better && count_faults (self, before) < before;
  if (is_better) {
    self->moved = fmax (self->moved, moved);
    csx_array_foreach (triangle, &self->affected)
      for (guint i = 0; i < 3 && self->records.len > 0; i++)
        self->is_done[csx_mender_vertex_at (self, 3 * *triangle + i)] = TRUE;
  }
  csx_array_foreach (record, &self->records)
    if (!is_better) {
      memcpy (&self->mesh->corners[3 * (gsize) record->triangle], record->corners,
              sizeof record->corners);
      csx_mender_set_part (self, record->triangle, record->part);
    }
  csx_array_foreach (place, &self->places)
    if (is_better)
      self->is_done[place->vertex] = TRUE;
    else
      self->mesh->positions[place->vertex] = place->position;
  self->records.len = self->places.len = 0;
  return is_better;
}

guint
csx_mender_begin_trial (CsxMender *self, const guint32 *vertices, guint32 count)
{
  self->affected.len = 0;
  for (guint32 i = 0; i < count; i++)
    csx_mender_add_star (self, vertices[i], &self->affected);
  csx_indices_sort_and_thin (&self->affected);
  return count_faults (self, G_MAXUINT);
}

gboolean
csx_mender_may_change (const CsxMender *self, guint32 triangle)
{
  return *self->tests_left > 0 && self->parts[triangle] != CSX_NO_INDEX &&
         !self->is_done[csx_mender_vertex_at (self, 3 * triangle)] &&
         !self->is_done[csx_mender_vertex_at (self, 3 * triangle + 1)] &&
         !self->is_done[csx_mender_vertex_at (self, 3 * triangle + 2)];
}
