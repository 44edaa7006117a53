/* Gathers the triangles of a shell's patches into one mesh, in which they share their vertices and
 * face the way that the shell does. */

#include "meshing/mesher.h"
#include "model/mesh-private.h"
#include "model/report-private.h"

typedef struct {
  CsxMesher *mesher;
  guint8 *is_met; /* by point, or NULL */
  guint32
      *positions; /* each point's index in its mesh; it has only one, so threads can share this */
} Builder;

typedef struct {
  Builder *builder;
  CsxShellMesh *shell;
  CsxMesh *mesh;
  CSX_ARRAY (CsxCorner) corners; /* for the vertices of the patch at hand */
} Gathering;

static const CsxFill *
fills_of (const Builder *self, const CsxFaceRecord *face)
{
  return &self->mesher->fills[face->first_patch];
}

/* Vertices that a triangle shows to coincide, where a loop touches itself, become one. */
static void
weld_patch (Builder *self, const CsxFill *fill, double tiny)
{
  const CsxVec3 *points = self->mesher->points.at;

  for (guint32 i = 0; i < fill->corners.len; i++) {
    const guint32 a = fill->vertices.at[fill->corners.at[i]].vertex;
    const guint32 b =
        a == CSX_NO_INDEX ? a : fill->vertices.at[fill->corners.at[csx_half_edge_next (i)]].vertex;

    if (b != CSX_NO_INDEX && a != b &&
        csx_vec3_distance_squared (points[a], points[b]) <= tiny * tiny)
      csx_sets_join (&self->mesher->welded, a, b);
  }
}

static guint32
position_of (Gathering *self, const CsxFillVertex *vertex)
{
  CsxMesh *mesh = self->mesh;

  if (vertex->vertex == CSX_NO_INDEX) {
    mesh->positions[mesh->n_positions] = vertex->at.point;
    return mesh->n_positions++;
  }

  const guint32 shared = csx_sets_find (&self->builder->mesher->welded, vertex->vertex);
  if (self->builder->positions[shared] == CSX_NO_INDEX) {
    mesh->positions[mesh->n_positions] = self->builder->mesher->points.at[shared];
    if (mesh->is_met)
      mesh->is_met[mesh->n_positions] = self->builder->is_met[vertex->vertex];
    self->builder->positions[shared] = mesh->n_positions++;
  }
  return self->builder->positions[shared];
}

static CsxCorner
corner_of (Gathering *self, const CsxFill *fill, guint32 index, guint32 first_normal,
           gboolean flipped)
{
  const CsxFillVertex *vertex = &fill->vertices.at[index];
  CsxCorner *corner = &self->corners.at[index];
  CsxMesh *mesh = self->mesh;

  if (corner->position != CSX_NO_INDEX)
    return *corner;
  corner->position = position_of (self, vertex);
  if (!fill->spacing.is_flat || mesh->n_normals == first_normal) {
    const CsxVec3 normal = csx_vec3_dot (vertex->at.normal, vertex->at.normal) > 0
                               ? vertex->at.normal
                               : csx_vec3 (0, 0, 1);
    mesh->normals[mesh->n_normals++] = csx_vec3_scale (normal, flipped ? -1 : 1);
  }
  corner->normal = mesh->n_normals - 1;
  if (mesh->texcoords) {
    mesh->texcoords[mesh->n_texcoords] = vertex->at.uv;
    corner->texcoord = mesh->n_texcoords++;
  }
  return *corner;
}

static inline gboolean
are_one (CsxMesher *self, const CsxFillVertex *a, const CsxFillVertex *b)
{
  return a->vertex != CSX_NO_INDEX && b->vertex != CSX_NO_INDEX &&
         csx_sets_find (&self->welded, a->vertex) == csx_sets_find (&self->welded, b->vertex);
}

gboolean
csx_mesher_is_collapsed (CsxMesher *self, const CsxFill *fill, guint32 triangle)
{
  const guint32 *corners = &fill->corners.at[3 * (gsize) triangle];
  const CsxFillVertex *a = &fill->vertices.at[corners[0]], *b = &fill->vertices.at[corners[1]],
                      *c = &fill->vertices.at[corners[2]];

  return are_one (self, a, b) || are_one (self, b, c) || are_one (self, c, a);
}

static void
add_patch (Gathering *self, const CsxFill *fill, gboolean flipped)
{
  CsxMesh *mesh = self->mesh;
  const guint32 first_normal = mesh->n_normals;

  if (fill->corners.len == 0)
    return;
  csx_array_resize (&self->corners, fill->vertices.len);
  memset (self->corners.at, 0xff, fill->vertices.len * sizeof (CsxCorner));
  for (guint32 triangle = 0; triangle < fill->corners.len / 3; triangle++) {
    const guint32 *corners = &fill->corners.at[3 * (gsize) triangle];

    if (csx_mesher_is_collapsed (self->builder->mesher, fill, triangle))
      continue;
    for (guint i = 0; i < 3; i++)
      mesh->corners[mesh->n_corners++] =
          corner_of (self, fill, corners[flipped ? 2 - i : i], first_normal, flipped);
    mesh->n_elements++;
  }
}

static CsxItem *
item_of (const CsxMesher *mesher, guint32 face)
{
  return csx_topology_get_item (mesher->meshing->topology, mesher->part, face);
}

static void
add_face (Gathering *self, guint32 number, const CsxItem *first)
{
  const CsxFaceRecord *face = &self->builder->mesher->brep->faces.at[number];
  const CsxItem *item = item_of (self->builder->mesher, number);
  CsxMesh *mesh = self->mesh;
  const guint32 first_element = mesh->n_elements;

  for (guint32 i = 0; i < face->n_patches; i++) {
    const CsxFill *fill = &self->builder->mesher->fills[face->first_patch + i];
    CsxTriangleRun run = { mesh->n_elements,
                           .kind = fill->crosses_itself    ? CSX_RUN_UNKNOWN
                                   : fill->spacing.is_flat ? CSX_RUN_FLAT
                                                           : CSX_RUN_SMOOTH,
                           .is_cleared = fill->is_cleared };

    add_patch (self, fill, face->public.reversed);
    mesh->closed &= !fill->failure;
    run.count = mesh->n_elements - run.first;
    csx_array_push (&self->shell->triangles.runs, run);
    csx_array_push (&self->shell->patches, face->first_patch + i);
  }
  if (mesh->n_elements == first_element)
    return;

  /* The mesh stands where its first face stood, so the others bring what they inherited. */
  mesh->parts[mesh->n_parts++] = (CsxMeshPart){
    .primitive = CSX_PRIMITIVE_POLYGONS,
    .first_element = first_element,
    .n_elements = mesh->n_elements - first_element,
    .name = g_strdup (item->node->name || item->group_name == first->group_name ? item->node->name
                                                                                : item->group_name),
    .material = item->material ? g_object_ref (item->material) : NULL,
    .source = g_object_ref (item->node),
  };
}

static CsxMesh *
allocate_mesh (Builder *self, const CsxShellRecord *shell)
{
  const CsxBrep *brep = self->mesher->brep;
  CsxMesh *mesh = csx_mesh_new ();
  gsize n_vertices = 0, n_corners = 0;

  csx_shell_foreach_face (number, brep, shell) {
    const CsxFaceRecord *face = &brep->faces.at[*number];

    for (const CsxFill *fill = fills_of (self, face);
         fill < fills_of (self, face) + face->n_patches; fill++) {
      weld_patch (self, fill, brep->distances.tiny);
      n_vertices += fill->vertices.len;
      n_corners += fill->corners.len;
    }
  }
  mesh->positions = g_new (CsxVec3, n_vertices);
  mesh->normals = g_new (CsxVec3, n_vertices);
  mesh->texcoords =
      self->mesher->meshing->job.options->keep_parameters ? g_new (CsxVec2, n_vertices) : NULL;
  mesh->is_met = self->is_met ? g_new0 (guint8, n_vertices) : NULL;
  mesh->corners = g_new (CsxCorner, n_corners);
  mesh->parts = g_new (CsxMeshPart, shell->n_faces);
  mesh->closed = shell->public.closed;
  mesh->is_void = shell->public.is_void;
  return mesh;
}

static void
make_mesh (gsize index, guint worker, gpointer data)
{
  Builder *self = data;
  const CsxBrep *brep = self->mesher->brep;
  const CsxShellRecord *shell = &brep->shells.at[index];
  const CsxShellRecord *outer =
      shell->public.is_void ? &brep->shells.at[brep->solids.at[shell->public.solid].first_shell]
                            : shell;
  const CsxItem *first = item_of (self->mesher, csx_brep_first_face (brep, outer));
  CsxShellMesh *result = &self->mesher->shells[index];
  if (result->is_done)
    return;

  g_clear_object (&result->mesh);
  result->triangles.runs.len = result->patches.len = 0;

  g_autoptr (CsxMesh) mesh = allocate_mesh (self, shell);
  Gathering gathering = { .builder = self, .shell = result, .mesh = mesh };

  csx_shell_foreach_face (number, brep, shell)
    add_face (&gathering, *number, first);
  csx_array_clear (&gathering.corners);

  CSX_NODE (mesh)->hidden = first->hidden;
  CSX_NODE (mesh)->level = first->node->level;
  result->mesh = mesh->n_elements ? g_steal_pointer (&mesh) : NULL;
  csx_mesher_find_faults (self->mesher, (guint32) index);
}

/* The points on the open edges that other occurrences meet; NULL if there are none. */
static guint8 *
find_met_points (const CsxMesher *self)
{
  const CsxBrep *brep = self->brep;
  const guint8 *edges = self->meshing->topology->is_met[self->part];
  guint8 *points = NULL;

  for (guint32 i = 0; edges && i < brep->edges.len; i++) {
    if (!edges[i] || brep->edges.at[i].other_use != CSX_NO_INDEX)
      continue;
    points = points ? points : g_new0 (guint8, self->points.len);
    csx_use_foreach_side (side, brep, &brep->uses.at[brep->edges.at[i].use])
      csx_array_foreach (point, &self->strands.at[self->strand_of_side[*side]].points)
        points[point->vertex] = TRUE;
  }
  return points;
}

static void
report_face (const CsxMesher *self, guint32 number, gboolean is_meshed, CsxReport *notes)
{
  const CsxFaceRecord *face = &self->brep->faces.at[number];
  CsxNode *node = CSX_NODE (face->public.face);
  const char *failure = is_meshed || !face->n_patches ? NULL : "it has no area";
  gboolean crosses_itself = FALSE;

  for (guint32 i = face->first_patch; i < face->first_patch + face->n_patches; i++) {
    failure = self->fills[i].failure ? self->fills[i].failure : failure;
    crosses_itself |= self->fills[i].crosses_itself;
  }
  if (!failure && !crosses_itself)
    return;

  g_autofree char *name = csx_node_describe (node);
  if (failure)
    csx_report_add (notes, CSX_NOTE_LOST, node, NULL, 0, "%s is missing: %s", name, failure);
  else
    csx_report_add (notes, CSX_NOTE_REPAIRED, node, NULL, 0,
                    "%s: its boundary crosses itself, and was filled by its winding", name);
}

/* Takes the mesh. A void's follows that of the outer shell of its solid. */
static void
place_mesh (const CsxMesher *self, const CsxShellRecord *shell, CsxMesh *mesh)
{
  const CsxBrep *brep = self->brep;

  if (shell->public.is_void)
    shell = &brep->shells.at[brep->solids.at[shell->public.solid].first_shell];
  csx_item_add_replacement (item_of (self, csx_brep_first_face (brep, shell)), CSX_NODE (mesh));
}

void
csx_mesher_gather_shells (CsxMesher *self)
{
  g_autofree guint32 *positions = g_new (guint32, (gsize) self->points.len + 1);
  g_autofree guint8 *is_met = find_met_points (self);

  memset (positions, 0xff, self->points.len * sizeof *positions);
  csx_sets_reset (&self->welded, self->points.len);
  csx_job_run (&self->meshing->job, "Joining", self->brep->shells.len, make_mesh,
               &(Builder){ self, is_met, positions });
}

void
csx_mesher_place_meshes (CsxMesher *self, CsxReport *notes)
{
  const CsxBrep *brep = self->brep;
  g_autofree guint8 *is_meshed = g_new0 (guint8, brep->faces.len);

  for (guint32 i = 0; i < brep->shells.len; i++) {
    CsxShellMesh *shell = &self->shells[i];

    for (guint32 k = 0; k < shell->patches.len; k++)
      is_meshed[brep->patches.at[shell->patches.at[k]].face] |=
          shell->triangles.runs.at[k].count > 0;
    if (shell->mesh)
      place_mesh (self, &brep->shells.at[i], g_steal_pointer (&shell->mesh));
  }
  for (guint32 i = 0; notes && i < brep->faces.len; i++)
    report_face (self, i, is_meshed[i], notes);
}
