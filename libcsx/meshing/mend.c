#include "meshing/mend.h"

#include "base/disjoint-sets.h"
#include "math/box-tree.h"
#include "math/crossing.h"
#include "math/measure.h"
#include "math/triangulation.h"

/* More faults than this are no slips of sewing, and are not tried one by one. */
#define MAX_SINGLE_FAULTS 600

/* Moves are tried from the least, each so many times the one before, up to the leeway. */
#define N_STEPS 5
#define STEP_GROWTH 4.0

#define INWARD_ROUNDS 32

/* Tests of two triangles that one call may make: a few tenths of a second. */
#define MAX_TESTS 2000000

typedef struct {
  guint32 triangle, part;
  CsxCorner corners[3];
} Record;

typedef struct {
  guint32 vertex;
  CsxVec3 position;
} Place;

typedef struct {
  CsxMesh *mesh;
  double margin, leeway, moved;
  guint32 *parts; /* by triangle; CSX_NO_INDEX once it is gone */
  guint32 *part_sizes;
  guint8 *is_done;     /* by vertex: it, or a triangle at it, has changed */
  CsxBoxTree tree;     /* of the triangles near faults, with room for any change */
  CsxIndexArray found; /* scratch */
  guint64 n_tests;

  /* The change on trial: the triangles that it affects, and how to undo it. */
  CsxIndexArray affected;
  CSX_ARRAY (Record) records;
  CSX_ARRAY (Place) places;
} Mender;

static guint32
vertex_at (const Mender *self, guint32 corner)
{
  return self->mesh->corners[corner].position;
}

static void
get_vertices (const Mender *self, guint32 triangle, guint32 vertices[3])
{
  for (guint i = 0; i < 3; i++)
    vertices[i] = vertex_at (self, 3 * triangle + i);
}

static CsxVec3
point_at (const Mender *self, guint32 corner)
{
  return csx_mesh_corner_position (self->mesh, corner);
}

static CsxBox
box_of (const Mender *self, guint32 triangle, double room)
{
  CsxBox box = csx_box_empty ();

  for (guint i = 0; i < 3; i++)
    csx_box_add (&box, point_at (self, 3 * triangle + i));
  return csx_box_grown (box, room);
}

static CsxVec3
normal_of (const Mender *self, guint32 triangle)
{
  return csx_vec3_normalize (csx_triangle_area_vector (point_at (self, 3 * triangle),
                                                       point_at (self, 3 * triangle + 1),
                                                       point_at (self, 3 * triangle + 2)));
}

/* The corner of a triangle that is at a vertex, or CSX_NO_INDEX. */
static guint32
find_corner (const Mender *self, guint32 triangle, guint32 vertex)
{
  for (guint32 corner = 3 * triangle;
       corner < 3 * triangle + 3 && self->parts[triangle] != CSX_NO_INDEX; corner++)
    if (vertex_at (self, corner) == vertex)
      return corner;
  return CSX_NO_INDEX;
}

/* Appends the triangles at a vertex. */
static void
add_star (Mender *self, guint32 vertex, CsxIndexArray *star)
{
  const CsxBox box = csx_box_around (self->mesh->positions[vertex], 0);

  csx_box_tree_search (&self->tree, &box, &self->found);
  csx_array_foreach (triangle, &self->found)
    if (find_corner (self, *triangle, vertex) != CSX_NO_INDEX)
      csx_array_push (star, *triangle);
}

static int
compare_indices (const void *a, const void *b)
{
  return CSX_COMPARE (*(const guint32 *) a, *(const guint32 *) b);
}

static void
sort_and_thin (CsxIndexArray *indices)
{
  guint32 kept = 0;

  csx_array_sort (indices, compare_indices);
  csx_array_foreach (index, indices)
    if (kept == 0 || indices->at[kept - 1] != *index)
      indices->at[kept++] = *index;
  indices->len = kept;
}

static gboolean
is_affected (const Mender *self, guint32 triangle)
{
  return bsearch (&triangle, self->affected.at, self->affected.len, sizeof triangle,
                  compare_indices) != NULL;
}

/* Those of the affected triangles; it stops counting at @enough. */
static guint
count_faults (Mender *self, guint enough)
{
  const CsxVec3 *positions = self->mesh->positions;
  guint32 own[3], other[3];
  guint count = 0;

  for (guint32 i = 0; i < self->affected.len && count < enough; i++) {
    const guint32 triangle = self->affected.at[i];
    const CsxBox box = box_of (self, triangle, self->margin);
    if (self->parts[triangle] == CSX_NO_INDEX)
      continue;

    get_vertices (self, triangle, own);
    count += csx_triangle_is_sliver (positions, own, self->margin)
                 ? 1 + 2 * (guint) csx_triangle_is_flat (positions, own, self->margin)
                 : 0;
    if (!self->mesh->closed)
      continue;
    csx_box_tree_search (&self->tree, &box, &self->found);
    self->n_tests += self->found.len;
    csx_array_foreach (near, &self->found)
      if (self->parts[*near] != CSX_NO_INDEX && (*near > triangle || !is_affected (self, *near))) {
        get_vertices (self, *near, other);
        count += (guint) csx_triangles_meet (positions, own, other, self->margin);
      }
  }
  return count;
}

static void
remember (Mender *self, guint32 triangle)
{
  Record record = { .triangle = triangle, .part = self->parts[triangle] };

  memcpy (record.corners, &self->mesh->corners[3 * (gsize) triangle], sizeof record.corners);
  csx_array_push (&self->records, record);
}

static void
set_part (Mender *self, guint32 triangle, guint32 part)
{
  if (self->parts[triangle] != CSX_NO_INDEX)
    self->part_sizes[self->parts[triangle]]--;
  if (part != CSX_NO_INDEX)
    self->part_sizes[part]++;
  self->parts[triangle] = part;
}

static void
move_vertex (Mender *self, guint32 vertex, CsxVec3 move)
{
  csx_array_push (&self->places, (Place){ vertex, self->mesh->positions[vertex] });
  self->mesh->positions[vertex] = csx_vec3_add (self->mesh->positions[vertex], move);
}

/* Keeps the change on trial if it leaves fewer faults than @before, and else undoes it. */
static gboolean
judge (Mender *self, guint before, double moved)
{
  gboolean is_better = TRUE;

  csx_array_foreach (record, &self->records)
    is_better &= self->part_sizes[record->part] > 0;
  is_better = is_better && count_faults (self, before) < before;
  if (is_better) {
    self->moved = fmax (self->moved, moved);
    csx_array_foreach (triangle, &self->affected)
      for (guint i = 0; i < 3 && self->records.len > 0; i++)
        self->is_done[vertex_at (self, 3 * *triangle + i)] = TRUE;
  }
  csx_array_foreach (record, &self->records)
    if (!is_better) {
      memcpy (&self->mesh->corners[3 * (gsize) record->triangle], record->corners,
              sizeof record->corners);
      set_part (self, record->triangle, record->part);
    }
  csx_array_foreach (place, &self->places)
    if (is_better)
      self->is_done[place->vertex] = TRUE;
    else
      self->mesh->positions[place->vertex] = place->position;
  self->records.len = self->places.len = 0;
  return is_better;
}

/* Starts a trial on the triangles at some vertices, and returns their faults. */
static guint
begin_trial (Mender *self, const guint32 *vertices, guint32 count)
{
  self->affected.len = 0;
  for (guint32 i = 0; i < count; i++)
    add_star (self, vertices[i], &self->affected);
  sort_and_thin (&self->affected);
  return count_faults (self, G_MAXUINT);
}

/* How many of the affected triangles have both vertices; @last gets the corner of @a in one that is
 * not @other_than. */
static guint
count_along (const Mender *self, guint32 a, guint32 b, guint32 other_than, guint32 *last)
{
  guint count = 0;

  csx_array_foreach (triangle, &self->affected)
    if (find_corner (self, *triangle, a) != CSX_NO_INDEX &&
        find_corner (self, *triangle, b) != CSX_NO_INDEX) {
      count++;
      *last = *triangle == other_than ? *last : find_corner (self, *triangle, a);
    }
  return count;
}

/* Both new triangles belong to the face of the neighbour, so a sliver along an edge gives way. */
static gboolean
try_flip (Mender *self, guint32 corner, guint before)
{
  CsxCorner *corners = self->mesh->corners;
  const guint32 next = csx_half_edge_next (corner), apex = csx_half_edge_next (next);
  guint32 across = CSX_NO_INDEX, unused;

  if (count_along (self, vertex_at (self, next), vertex_at (self, corner), corner / 3, &across) !=
          2 ||
      vertex_at (self, csx_half_edge_next (across)) != vertex_at (self, corner))
    return FALSE;

  const guint32 far = csx_half_edge_previous (across);
  const CsxVec3 a = point_at (self, corner), b = point_at (self, next), p = point_at (self, apex),
                q = point_at (self, far);
  const double sliver = csx_segment_distance (a, b, p),
               between = fabs (csx_vec3_dot (
                   csx_vec3_sub (p, a),
                   csx_vec3_normalize (csx_vec3_cross (csx_vec3_sub (b, a), csx_vec3_sub (q, p)))));
  const gboolean is_one_face = self->parts[corner / 3] == self->parts[across / 3];
  const double moved = is_one_face ? MIN (between, sliver) : sliver;
  if (moved > self->leeway || self->is_done[vertex_at (self, far)] ||
      count_along (self, vertex_at (self, apex), vertex_at (self, far), CSX_NO_INDEX, &unused) > 0)
    return FALSE;

  CsxCorner middle = is_one_face ? corners[apex] : corners[across];
  middle.position = vertex_at (self, apex);
  remember (self, corner / 3);
  remember (self, across / 3);
  corners[corner] = corners[csx_half_edge_next (across)];
  corners[next] = corners[far];
  corners[apex] = corners[csx_half_edge_next (across)] = middle;
  set_part (self, corner / 3, self->parts[across / 3]);
  return judge (self, before, moved);
}

/* The mesh stays a manifold if the ends have no neighbours in common but across their edge (Dey,
 * Edelsbrunner, Guha and Nekhayev, "Topology preserving edge contraction", 1999). */
static gboolean
may_merge (const Mender *self, guint32 from, guint32 to)
{
  csx_auto_array CsxIndexArray common = { 0 };
  guint32 unused;

  csx_array_foreach (triangle, &self->affected)
    for (guint i = 0; i < 3 && find_corner (self, *triangle, from) != CSX_NO_INDEX; i++) {
      const guint32 vertex = vertex_at (self, 3 * *triangle + i);

      if (vertex != from && vertex != to &&
          count_along (self, vertex, to, CSX_NO_INDEX, &unused) > 0)
        csx_array_push (&common, vertex);
    }
  sort_and_thin (&common);
  return common.len == count_along (self, from, to, CSX_NO_INDEX, &unused);
}

static gboolean
try_merge (Mender *self, guint32 from, guint32 to, guint before)
{
  const double length = csx_vec3_distance (self->mesh->positions[from], self->mesh->positions[to]);
  if (length > self->leeway || !may_merge (self, from, to))
    return FALSE;

  csx_array_foreach (triangle, &self->affected) {
    const guint32 corner = find_corner (self, *triangle, from);
    if (corner == CSX_NO_INDEX)
      continue;

    remember (self, *triangle);
    if (find_corner (self, *triangle, to) != CSX_NO_INDEX)
      set_part (self, *triangle, CSX_NO_INDEX);
    self->mesh->corners[corner].position = to;
  }
  return judge (self, before, length);
}

/* A direction that leads behind all triangles at a vertex, if there is one: it leans toward the
 * worst of them, by less and less. */
static CsxVec3
find_inward (Mender *self, guint32 vertex)
{
  csx_auto_array CsxIndexArray star = { 0 };
  CsxVec3 outward = { 0, 0, 0 };

  add_star (self, vertex, &star);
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
try_moves (Mender *self, const guint32 *vertices, const CsxVec3 *directions, guint32 count,
           guint before)
{
  for (guint step = 0; step < 2 * N_STEPS; step++) {
    const guint shrinkings = N_STEPS - 1 - step / 2;
    const double length = self->leeway / pow (STEP_GROWTH, shrinkings);

    for (guint32 i = 0; i < count; i++)
      move_vertex (self, vertices[i], csx_vec3_scale (directions[i], step % 2 ? -length : length));
    if (judge (self, before, length))
      return TRUE;
  }
  return FALSE;
}

static gboolean
try_moving_one (Mender *self, guint32 corner, guint32 rival)
{
  const guint32 vertex = vertex_at (self, corner);
  const CsxVec3 here = point_at (self, corner), next = point_at (self, csx_half_edge_next (corner)),
                last = point_at (self, csx_half_edge_previous (corner));
  const CsxVec3 directions[] = {
    find_inward (self, vertex), normal_of (self, rival),
    csx_vec3_normalize (csx_vec3_cross (normal_of (self, rival), csx_vec3_sub (next, last))),
    csx_vec3_normalize (csx_vec3_sub (next, here)), csx_vec3_normalize (csx_vec3_sub (last, here))
  };
  const guint before = begin_trial (self, &vertex, 1);

  for (gsize i = 0; i < G_N_ELEMENTS (directions) && before > 0; i++)
    if (try_moves (self, &vertex, &directions[i], 1, before))
      return TRUE;
  return FALSE;
}

static gboolean
may_change (const Mender *self, guint32 triangle)
{
  return self->n_tests < MAX_TESTS && self->parts[triangle] != CSX_NO_INDEX &&
         !self->is_done[vertex_at (self, 3 * triangle)] &&
         !self->is_done[vertex_at (self, 3 * triangle + 1)] &&
         !self->is_done[vertex_at (self, 3 * triangle + 2)];
}

static gboolean
try_reconnecting (Mender *self, guint32 triangle)
{
  guint32 vertices[3];

  get_vertices (self, triangle, vertices);

  const guint before = begin_trial (self, vertices, 3);
  for (guint i = 0; i < 3 && before > 0; i++)
    if (try_flip (self, 3 * triangle + i, before) ||
        try_merge (self, vertices[i], vertices[(i + 1) % 3], before) ||
        try_merge (self, vertices[(i + 1) % 3], vertices[i], before))
      return TRUE;
  return FALSE;
}

/* Here and below, a sliver is paired with itself. */
static void
reconnect (Mender *self, const CsxTrianglePairs *faults)
{
  g_autofree guint8 *is_tried = g_new0 (guint8, self->mesh->n_elements);

  csx_array_foreach (pair, faults)
    for (guint i = 0; i < 2 && may_change (self, pair->first) && may_change (self, pair->second);
         i++) {
      const guint32 triangle = i ? pair->second : pair->first;

      if (!is_tried[triangle])
        try_reconnecting (self, triangle);
      is_tried[triangle] = TRUE;
    }
}

static void
move_singly (Mender *self, const CsxTrianglePairs *faults)
{
  g_autofree guint8 *is_tried = g_new0 (guint8, self->mesh->n_positions);

  csx_array_foreach (pair, faults)
    for (guint i = 0; i < 6 && may_change (self, pair->first) && may_change (self, pair->second);
         i++) {
      const guint32 corner = 3 * (i < 3 ? pair->first : pair->second) + i % 3,
                    vertex = vertex_at (self, corner);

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

/* Faces that touch come apart only if all their vertices there move at once. */
static void
part_contacts (Mender *self, const CsxTrianglePairs *crossings)
{
  csx_auto_array CsxDisjointSets groups = { 0 };
  csx_auto_array CSX_ARRAY (Member) members = { 0 };
  csx_auto_array CsxIndexArray vertices = { 0 };
  csx_auto_array CSX_ARRAY (CsxVec3) directions = { 0 };

  csx_sets_reset (&groups, self->mesh->n_positions);
  csx_array_foreach (pair, crossings)
    for (guint i = 0; i < 6; i++) {
      const guint32 vertex = vertex_at (self, 3 * (i < 3 ? pair->first : pair->second) + i % 3);

      csx_sets_join (&groups, vertex, vertex_at (self, 3 * pair->first));
      csx_array_push (&vertices, vertex);
    }
  sort_and_thin (&vertices);
  csx_array_foreach (vertex, &vertices)
    csx_array_push (&members, (Member){ csx_sets_find (&groups, *vertex), *vertex });
  csx_array_sort (&members, compare_members);

  vertices.len = 0;
  for (guint32 i = 0; i < members.len; i++) {
    csx_array_push (&vertices, members.at[i].vertex);
    csx_array_push (&directions, find_inward (self, members.at[i].vertex));
    if (i + 1 < members.len && members.at[i + 1].group == members.at[i].group)
      continue;

    const guint before = begin_trial (self, vertices.at, vertices.len);
    try_moves (self, vertices.at, directions.at, vertices.len, (before + 3) / 4);
    vertices.len = directions.len = 0;
  }
}

/* A change reaches the triangles at the vertices of a faulty one, and those may meet any that are
 * near. The boxes of flipped triangles grow stale, so no second change is made beside one. */
static void
index_surroundings (Mender *self, const CsxTrianglePairs *faults, guint8 *is_suspect)
{
  const CsxMesh *mesh = self->mesh;
  g_autofree guint8 *is_at_fault = g_new0 (guint8, mesh->n_positions);
  g_auto (CsxBoxTree) reach = { 0 };
  const double room = 2 * self->leeway + self->margin;

  csx_array_foreach (pair, faults)
    for (guint i = 0; i < 3; i++)
      is_at_fault[vertex_at (self, 3 * pair->first + i)] =
          is_at_fault[vertex_at (self, 3 * pair->second + i)] = TRUE;
  for (guint32 i = 0; i < mesh->n_elements; i++)
    if (is_at_fault[vertex_at (self, 3 * i)] || is_at_fault[vertex_at (self, 3 * i + 1)] ||
        is_at_fault[vertex_at (self, 3 * i + 2)]) {
      const CsxBox box = box_of (self, i, room);

      csx_box_tree_add (&reach, &box, i);
      is_suspect[self->parts[i]] = TRUE;
    }
  csx_box_tree_build (&reach);
  for (guint32 i = 0; i < mesh->n_elements; i++) {
    const CsxBox box = box_of (self, i, room);

    if (!csx_box_tree_search_up_to (&reach, &box, 0, &self->found))
      csx_box_tree_add (&self->tree, &box, i);
  }
  csx_box_tree_build (&self->tree);
}

/* Puts the triangles that are left in the order of their parts. */
static void
regroup (const Mender *self)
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
               guint8 *is_suspect)
{
  g_autofree guint32 *parts = g_new0 (guint32, mesh->n_elements),
                     *part_sizes = g_new0 (guint32, mesh->n_parts);
  g_autofree guint8 *is_done = g_new0 (guint8, mesh->n_positions);
  Mender self = { mesh, margin, leeway, -1, parts, part_sizes, .is_done = is_done };
  csx_auto_array CsxTrianglePairs all = { 0 };

  for (guint32 i = 0; i < mesh->n_parts; i++)
    for (; part_sizes[i] < mesh->parts[i].n_elements; part_sizes[i]++)
      parts[mesh->parts[i].first_element + part_sizes[i]] = i;
  csx_array_foreach (sliver, &faults->slivers)
    csx_array_push (&all, (CsxTrianglePair){ *sliver, *sliver });
  csx_array_foreach (pair, &faults->crossings)
    csx_array_push (&all, *pair);

  index_surroundings (&self, &all, is_suspect);
  all.len = all.len > MAX_SINGLE_FAULTS ? MIN (faults->slivers.len, MAX_SINGLE_FAULTS) : all.len;

  /* What keeps all vertices on their faces is tried first. */
  reconnect (&self, &all);
  if (self.moved < 0)
    part_contacts (&self, &faults->crossings);
  if (self.moved < 0)
    move_singly (&self, &all);
  if (self.moved >= 0)
    regroup (&self);
  csx_box_tree_clear (&self.tree);
  csx_array_clear (&self.found);
  csx_array_clear (&self.affected);
  csx_array_clear (&self.records);
  csx_array_clear (&self.places);
  return self.moved;
}
