/* Gathers what lies near a mesh's faults, and tries the gentlest kind of change that helps. */

#include "meshing/mender.h"

/* More faults than this are no slips of sewing, and are not tried one by one. */
#define MAX_SINGLE_FAULTS 600

/* A change reaches the triangles at the vertices of a faulty one, and those may meet any that are
 * near. The boxes of flipped triangles grow stale, so no second change is made beside one. */
static void
index_surroundings (CsxMender *self, const CsxTrianglePairs *faults, guint8 *is_at_fault)
{
  const CsxMesh *mesh = self->mesh;
  g_auto (CsxBoxTree) reach = { 0 };
  const double room = 2 * self->leeway + self->margin;

  csx_array_foreach (pair, faults)
    for (guint i = 0; i < 3; i++)
      is_at_fault[csx_mender_vertex_at (self, 3 * pair->first + i)] =
          is_at_fault[csx_mender_vertex_at (self, 3 * pair->second + i)] = TRUE;
  for (guint32 i = 0; i < mesh->n_elements; i++)
    if (is_at_fault[csx_mender_vertex_at (self, 3 * i)] ||
        is_at_fault[csx_mender_vertex_at (self, 3 * i + 1)] ||
        is_at_fault[csx_mender_vertex_at (self, 3 * i + 2)]) {
      const CsxBox box = csx_mender_box_of (self, i, room);

      csx_box_tree_add (&reach, &box, i);
    }
  csx_box_tree_build (&reach);
  for (guint32 i = 0; i < mesh->n_elements; i++) {
    const CsxBox box = csx_mender_box_of (self, i, room);

    if (!csx_box_tree_search_up_to (&reach, &box, 0, &self->found))
      csx_box_tree_add (&self->tree, &box, i);
  }
  csx_box_tree_build (&self->tree);
}

/* Puts the triangles that are left in the order of their parts. */
static void
regroup (const CsxMender *self)
{
  CsxMesh *mesh = self->mesh;
  g_autofree CsxCorner *old = g_steal_pointer (&mesh->corners);
  guint32 count = 0;

  mesh->corners = g_new (CsxCorner, mesh->n_corners);
  for (guint32 i = 0; i < mesh->n_parts; count += self->part_sizes[i++]) {
    mesh->parts[i].first_element = count;
    mesh->parts[i].n_elements = 0;
  }
  for (guint32 i = 0; i < mesh->n_elements; i++)
    if (self->parts[i] != CSX_NO_INDEX) {
      CsxMeshPart *part = &mesh->parts[self->parts[i]];
      memcpy (&mesh->corners[3 * (gsize) (part->first_element + part->n_elements++)],
              &old[3 * (gsize) i], 3 * sizeof *old);
    }
  mesh->n_elements = count;
  mesh->n_corners = 3 * count;
}

double
csx_mesh_mend (CsxMesh *mesh, const CsxFaults *faults, double margin, double leeway,
               gint64 *tests_left, guint8 *is_suspect)
{
  g_autofree guint32 *parts = g_new0 (guint32, mesh->n_elements),
                     *part_sizes = g_new0 (guint32, mesh->n_parts);
  g_autofree guint8 *is_done = g_new0 (guint8, mesh->n_positions);
  CsxMender self = {
    mesh, margin, leeway, -1, parts, part_sizes, .is_done = is_done, .tests_left = tests_left
  };
  csx_auto_array CsxTrianglePairs all = { 0 };

  for (guint32 i = 0; i < mesh->n_parts; i++)
    for (; part_sizes[i] < mesh->parts[i].n_elements; part_sizes[i]++)
      parts[mesh->parts[i].first_element + part_sizes[i]] = i;
  csx_array_foreach (sliver, &faults->slivers)
    csx_array_push (&all, (CsxTrianglePair){ *sliver, *sliver });
  csx_array_foreach (pair, &faults->crossings)
    csx_array_push (&all, *pair);

  index_surroundings (&self, &all, is_suspect);
  if (all.len > MAX_SINGLE_FAULTS) {
    memset (is_suspect, TRUE, mesh->n_positions); /* of a tangle, not all is known */
    all.len = MIN (faults->slivers.len, MAX_SINGLE_FAULTS);
  }

  /* What keeps all vertices on their faces is tried first. */
  csx_mender_reconnect (&self, &all);
  if (self.moved < 0)
    csx_mender_part_contacts (&self, &faults->crossings);
  if (self.moved < 0)
    csx_mender_move_singly (&self, &all);
  if (self.moved >= 0)
    regroup (&self);
  csx_box_tree_clear (&self.tree);
  csx_array_clear (&self.found);
  csx_array_clear (&self.affected);
  csx_array_clear (&self.records);
  csx_array_clear (&self.places);
  return self.moved;
}
