/* Finds the holes of each mesh of a model, and replaces the mesh by one that has caps. */

#include "math/box-tree.h"
#include "math/measure.h"
#include "meshing/caps.h"
#include "meshing/verdict.h"
#include "model/mesh-extract.h"
#include "model/polygon.h"
#include "model/report-private.h"
#include "topology/mesh-shells.h"

/* A shell that is no larger than its holes by this share is a flat sheet, and has no inside. */
#define FLAT_SHEET 1e-6

typedef struct {
  const CsxJob *job;
  CsxMesh *mesh;
  const CsxMeshShells *shells;
  CSX_ARRAY (CsxHole) holes;
  CsxCapping capping;
  CSX_ARRAY (CsxMeshPart) caps;
  guint32 n_left; /* of the open edges */
  CsxVec3 left_at;
} Filling;

static void
filling_clear (Filling *self)
{
  csx_array_foreach (hole, &self->holes)
    csx_array_clear (&hole->positions);
  csx_array_clear (&self->holes);
  csx_array_clear (&self->capping.positions);
  csx_array_clear (&self->capping.corners);
  g_clear_pointer (&self->capping.chords, g_hash_table_unref);
  csx_array_foreach (cap, &self->caps)
    csx_mesh_part_clear (cap);
  csx_array_clear (&self->caps);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Filling, filling_clear)

static gboolean
is_open (const Filling *self, guint32 rim)
{
  const CsxPolygonSide *side = &self->shells->rims.at[rim];
  const guint8 *is_met = self->mesh->is_met;

  return !self->shells->is_met[rim] && !(is_met && is_met[side->from] && is_met[side->to]);
}

/* From the rims that a walk has taken since @first, which end where they began. */
static void
add_hole (Filling *self, const CsxIndexArray *walk, guint32 first)
{
  const CsxPolygonSide *rims = self->shells->rims.at, *any = &rims[walk->at[first]];
  const CsxVec3 *points = self->mesh->positions;
  CsxHole hole = { .box = csx_box_empty (),
                   .part = any->part,
                   .shell = self->shells->shell_of_element[any->element],
                   .outer = CSX_NO_INDEX };

  for (guint32 i = walk->len; i-- > first;) {
    const CsxPolygonSide *rim = &rims[walk->at[i]];

    csx_array_push (&hole.positions, rim->to);
    csx_box_add (&hole.box, points[rim->to]);
    hole.area =
        csx_vec3_add (hole.area, csx_triangle_area_vector (points[any->from], points[rim->to],
                                                           points[rim->from]));
  }
  csx_array_push (&self->holes, hole);
  self->n_left -= hole.positions.len;
}

/* Follows the rims, and cuts off a ring wherever the walk comes to a position for the second time.
 */
static void
find_holes (Filling *self)
{
  const CsxPolygonSides *rims = &self->shells->rims;
  g_autofree guint32 *unwalked =
                         g_new (guint32, self->mesh->n_positions), /* lists, by their start */
      *next = g_new (guint32, rims->len),
                     *steps =
                         g_new0 (guint32, self->mesh->n_positions); /* 1 + its place in the walk */
  csx_auto_array CsxIndexArray walk = { 0 };

  memset (unwalked, 0xff, self->mesh->n_positions * sizeof *unwalked);
  for (guint32 i = 0; i < rims->len; i++)
    if (is_open (self, i)) {
      next[i] = unwalked[rims->at[i].from];
      unwalked[rims->at[i].from] = i;
      self->n_left++;
    }
  csx_array_foreach (start, rims) {
    for (guint32 at = start->from; unwalked[at] != CSX_NO_INDEX;) {
      const guint32 rim = unwalked[at];

      unwalked[at] = next[rim];
      csx_array_push (&walk, rim);
      steps[at] = walk.len;
      at = rims->at[rim].to;
      if (steps[at] > 0)
        add_hole (self, &walk, steps[at] - 1);
      while (steps[at] > 0)
        steps[rims->at[walk.at[--walk.len]].from] = 0;
    }
    for (; walk.len > 0; walk.len--) {
      self->left_at = self->mesh->positions[rims->at[csx_array_last (&walk)].to];
      steps[rims->at[csx_array_last (&walk)].from] = 0;
    }
  }
}

static int
largest_first (const void *a, const void *b)
{
  const CsxHole *first = a, *second = b;
  const int order = CSX_COMPARE (csx_vec3_length (second->area), csx_vec3_length (first->area));

  return order ? order : CSX_COMPARE (first->positions.at[0], second->positions.at[0]);
}

/* An island belongs to the smallest ring around it that is no island itself. */
static void
find_islands (Filling *self)
{
  g_auto (CsxBoxTree) tree = { 0 };
  csx_auto_array CsxIndexArray around = { 0 };
  const double slack = 1e-3; /* of a ring's size, since its box may have no thickness */

  csx_array_sort (&self->holes, largest_first);
  for (guint32 i = 0; i < self->holes.len; i++) {
    const CsxBox *box = &self->holes.at[i].box,
                 grown = csx_box_grown (*box, slack * csx_box_diagonal (box));
    csx_box_tree_add (&tree, &grown, i);
  }
  csx_box_tree_build (&tree);
  for (guint32 i = 0; i < self->holes.len; i++) {
    CsxHole *hole = &self->holes.at[i];
    const CsxBox place = csx_box_around (self->mesh->positions[hole->positions.at[0]], 0);

    csx_box_tree_search (&tree, &place, &around);
    csx_array_foreach (outer, &around)
      if (*outer < i && (hole->outer == CSX_NO_INDEX || *outer > hole->outer) &&
          self->holes.at[*outer].outer == CSX_NO_INDEX &&
          csx_capping_encloses (&self->capping, &self->holes.at[*outer], hole))
        hole->outer = *outer;
  }
}

static void
find_chords (Filling *self)
{
  csx_auto_array CsxPolygonSides sides = { 0 };
  g_autofree guint8 *is_on_ring = g_new0 (guint8, self->mesh->n_positions);

  self->capping.chords = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  csx_array_foreach (rim, &self->shells->rims)
    is_on_ring[rim->from] = TRUE;
  csx_mesh_gather_sides (self->mesh, &sides);
  csx_array_foreach (side, &sides)
    if (is_on_ring[side->from] && is_on_ring[side->to])
      g_hash_table_add (
          self->capping.chords,
          g_memdup2 (&(gint64){ csx_edge_key (side->from, side->to) }, sizeof (gint64)));
}

/* A new array: by shell, twice the area of its polygons. */
static double *
measure_shells (const Filling *self)
{
  double *areas = g_new0 (double, self->shells->flaws.len);

  for (guint32 i = 0; i < self->mesh->n_elements; i++)
    if (self->shells->shell_of_element[i] != CSX_NO_INDEX)
      areas[self->shells->shell_of_element[i]] +=
          csx_vec3_length (csx_polygon_area_vector (self->mesh, i));
  return areas;
}

static void
add_cap (Filling *self, const GPtrArray *rings)
{
  const CsxHole *hole = rings->pdata[0];
  const CsxMeshPart *beside = &self->mesh->parts[hole->part];
  const CsxIndexArray *corners = &self->capping.corners;
  const guint32 first = corners->len;
  const CsxVec3 place = csx_vec3_lerp (hole->box.min, hole->box.max, 0.5);
  double area = 0;

  csx_capping_add_cap (&self->capping, (const CsxHole *const *) rings->pdata, rings->len);
  for (guint32 i = first; i < corners->len; i += 3) {
    const CsxVec3 *points = self->capping.positions.at;
    area += csx_vec3_length (csx_triangle_area_vector (
                points[corners->at[i]], points[corners->at[i + 1]], points[corners->at[i + 2]])) /
            2;
  }

  char *name = g_strdup_printf ("cap %u", self->caps.len + 1);
  csx_array_push (
      &self->caps,
      (CsxMeshPart){ .primitive = CSX_PRIMITIVE_POLYGONS,
                     .first_element = self->mesh->n_elements + first / 3,
                     .n_elements = (corners->len - first) / 3,
                     .name = name,
                     .material = beside->material ? g_object_ref (beside->material) : NULL });
  csx_report_add (self->job->report, CSX_NOTE_WARNING,
                  beside->source ? beside->source : CSX_NODE (self->mesh), &place, area,
                  "a hole was closed by a cap with an area of %.6g", area);
}

static void
add_caps (Filling *self)
{
  g_autofree double *areas = measure_shells (self);
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  csx_array_foreach (hole, &self->holes) {
    g_ptr_array_add (all, g_ptr_array_new ());
    g_ptr_array_add (all->pdata[hole->outer == CSX_NO_INDEX ? all->len - 1 : hole->outer], hole);
  }
  for (guint32 i = 0; i < self->holes.len; i++) {
    const GPtrArray *rings = all->pdata[i];
    CsxVec3 area = { 0, 0, 0 };
    guint32 n_edges = 0;

    for (guint k = 0; k < rings->len; k++) {
      area = csx_vec3_add (area, ((const CsxHole *) rings->pdata[k])->area);
      n_edges += ((const CsxHole *) rings->pdata[k])->positions.len;
    }
    if (fabs (csx_vec3_length (area) / areas[self->holes.at[i].shell] - 1) <= FLAT_SHEET) {
      self->n_left += n_edges;
      self->left_at = self->mesh->positions[self->holes.at[i].positions.at[0]];
    } else if (rings->len > 0) {
      add_cap (self, rings);
    }
  }
}

/* An open shell may have faced either way, but a closed one faces outward. */
static void
face_outward (CsxMesh *mesh)
{
  const CsxVec3 origin = mesh->positions[0];
  double volume = 0;

  for (guint32 i = 0; i < mesh->n_elements; i++)
    volume += csx_vec3_dot (csx_polygon_area_vector (mesh, i),
                            csx_vec3_sub (csx_mesh_corner_position (mesh, 3 * (gsize) i), origin));
  for (guint32 i = 0; volume < 0 && i < mesh->n_corners; i += 3)
    CSX_SWAP (mesh->corners[i], mesh->corners[i + 2]);
  for (guint32 i = 0; volume < 0 && i < mesh->n_normals; i++)
    mesh->normals[i] = csx_vec3_scale (mesh->normals[i], -1);
}

static gpointer
copy_with_room (gconstpointer items, gsize count, gsize room, gsize item_size)
{
  return items ? memcpy (g_malloc0_n (count + room, item_size), items, count * item_size) : NULL;
}

/* Each triangle of a cap has its own normal, if the mesh has any. */
static void
append_triangle (CsxMesh *mesh, const guint32 corners[3])
{
  if (mesh->normals)
    mesh->normals[mesh->n_normals++] = csx_vec3_normalize (csx_triangle_area_vector (
        mesh->positions[corners[0]], mesh->positions[corners[1]], mesh->positions[corners[2]]));
  for (guint i = 0; i < 3; i++)
    mesh->corners[mesh->n_corners++] =
        (CsxCorner){ .position = corners[i],
                     .normal = mesh->normals ? mesh->n_normals - 1 : CSX_NO_INDEX,
                     .texcoord = CSX_NO_INDEX };
  mesh->n_elements++;
  if (mesh->element_starts)
    mesh->element_starts[mesh->n_elements] = mesh->n_corners;
}

static CsxMesh *
join_caps (const Filling *self)
{
  const CsxMesh *old = self->mesh;
  const CsxCapping *capping = &self->capping;
  const gsize n_triangles = capping->corners.len / 3,
              n_added = capping->positions.len - old->n_positions;
  CsxMesh *mesh = csx_mesh_new ();

  csx_node_copy_style (CSX_NODE (mesh), &old->parent_instance);
  mesh->n_positions = capping->positions.len;
  mesh->positions = copy_with_room (capping->positions.at, mesh->n_positions, 0, sizeof (CsxVec3));
  mesh->colours = copy_with_room (old->colours, old->n_positions, n_added, sizeof (CsxVec3));
  for (guint32 i = old->n_positions; mesh->colours && i < mesh->n_positions; i++)
    mesh->colours[i] = old->colours[self->holes.at[0].positions.at[0]];
  mesh->is_met = copy_with_room (old->is_met, old->n_positions, n_added, 1);
  mesh->normals = copy_with_room (old->normals, mesh->n_normals = old->n_normals, n_triangles,
                                  sizeof (CsxVec3));
  mesh->texcoords =
      copy_with_room (old->texcoords, mesh->n_texcoords = old->n_texcoords, 0, sizeof (CsxVec2));
  mesh->corners = copy_with_room (old->corners, mesh->n_corners = old->n_corners, 3 * n_triangles,
                                  sizeof (CsxCorner));
  mesh->n_elements = old->n_elements;
  mesh->element_starts = copy_with_room (old->element_starts, (gsize) old->n_elements + 1,
                                         n_triangles, sizeof (guint32));
  for (gsize i = 0; i < n_triangles; i++)
    append_triangle (mesh, &capping->corners.at[3 * i]);

  mesh->parts = g_new (CsxMeshPart, (gsize) old->n_parts + self->caps.len);
  for (guint32 i = 0; i < old->n_parts + self->caps.len; i++)
    mesh->parts[mesh->n_parts++] =
        csx_mesh_part_copy (i < old->n_parts ? &old->parts[i] : &self->caps.at[i - old->n_parts]);
  mesh->closed = csx_mesh_is_closed (mesh);
  if (mesh->closed && csx_mesh_is_tessellated (mesh))
    face_outward (mesh);
  mesh->is_unsound = !csx_mesh_report_faults (mesh, self->job) || old->is_unsound;
  return mesh;
}

/* Sets the item's replacement. FALSE if shaped caps would have too many triangles. */
static gboolean
fill_item (const CsxJob *job, CsxItem *item, const CsxMeshShells *shells, double scale)
{
  CsxMesh *mesh = CSX_MESH (item->node);
  const double length = job->options->accuracy.edge_length / scale;
  g_auto (Filling) self = { .job = job,
                            .mesh = mesh,
                            .shells = shells,
                            .capping.edge_length = csx_mesh_is_tessellated (mesh) ? length : 0 };
  double n_shaped = 0;

  if (shells->rims.len > 0)
    find_holes (&self);
  csx_array_foreach (hole, &self.holes)
    n_shaped += self.capping.edge_length > 0
                    ? csx_vec3_length (hole->area) / (2 * CSX_EQUILATERAL_AREA * length * length)
                    : 0;
  if (n_shaped > (double) job->options->max_triangles)
    return FALSE;
  if (self.holes.len > 0) {
    csx_array_resize (&self.capping.positions, mesh->n_positions);
    memcpy (self.capping.positions.at, mesh->positions, mesh->n_positions * sizeof (CsxVec3));
    find_islands (&self);
    find_chords (&self);
    add_caps (&self);
  }
  if (self.n_left > 0)
    csx_report_add (
        job->report, CSX_NOTE_WARNING, item->node, &self.left_at, self.n_left,
        "edges of triangles stay open, since they bound a flat sheet or form no ring: %u",
        self.n_left);
  item->replacement = self.caps.len > 0 ? CSX_NODE (join_caps (&self)) : g_object_ref (item->node);
  return TRUE;
}

CsxModel *
csx_job_fill_holes (const CsxJob *job, CsxModel *meshes)
{
  g_autoptr (CsxModel) taken = meshes;
  g_auto (CsxInventory) inventory;
  g_auto (CsxMeshTopology) topology;

  csx_inventory_init (&inventory, taken, TRUE);
  csx_mesh_topology_init (&topology, &inventory);
  for (guint32 i = 0; i < inventory.items.len; i++) {
    CsxItem *item = &inventory.items.at[i];

    if (!fill_item (job, item, &topology.shells[i], inventory.parts.at[item->part].scale))
      return NULL;
  }
  return csx_inventory_rebuild (&inventory);
}
