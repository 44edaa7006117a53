/* Gathers the triangles of a shell's patches into one mesh. */

#include "model/mesh-private.h"
#include "tessellation/mesher.h"

typedef struct {
  CsxMesher *mesher;
  GPtrArray *meshes;
  /* Each vertex belongs to one shell, so threads can share these. */
  CsxDisjointSets welded;
  guint32 *positions; /* each vertex's index in its mesh */
} Builder;

typedef struct {
  Builder *builder;
  CsxMesh *mesh;
  CSX_ARRAY (CsxCorner) corners; /* for the vertices of the patch at hand */
} Gathering;

static const CsxFill *
fills_of (const Builder *self, const CsxBrepFace *face)
{
  return &self->mesher->fills[face->first_patch];
}

/* Vertices that a triangle shows to coincide, where a loop touches itself, become one. */
static void
weld_patch (Builder *self, const CsxFill *fill, double tiny)
{
  const CsxVec3 *points = self->mesher->brep->points.at;

  for (guint32 i = 0; i < fill->corners.len; i++) {
    const guint32 a = fill->vertices.at[fill->corners.at[i]].vertex;
    const guint32 b =
        a == CSX_NO_INDEX ? a : fill->vertices.at[fill->corners.at[csx_half_edge_next (i)]].vertex;

    if (b != CSX_NO_INDEX && a != b &&
        csx_vec3_distance_squared (points[a], points[b]) <= tiny * tiny)
      csx_sets_join (&self->welded, a, b);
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

  const guint32 shared = csx_sets_find (&self->builder->welded, vertex->vertex);
  if (self->builder->positions[shared] == CSX_NO_INDEX) {
    mesh->positions[mesh->n_positions] = self->builder->mesher->brep->points.at[shared];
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

static gboolean
are_one (Builder *self, const CsxFillVertex *a, const CsxFillVertex *b)
{
  return a->vertex != CSX_NO_INDEX && b->vertex != CSX_NO_INDEX &&
         csx_sets_find (&self->welded, a->vertex) == csx_sets_find (&self->welded, b->vertex);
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
  for (const guint32 *corners = fill->corners.at; corners < fill->corners.at + fill->corners.len;
       corners += 3) {
    const CsxFillVertex *a = &fill->vertices.at[corners[0]], *b = &fill->vertices.at[corners[1]],
                        *c = &fill->vertices.at[corners[2]];

    if (are_one (self->builder, a, b) || are_one (self->builder, b, c) ||
        are_one (self->builder, c, a))
      continue;
    for (guint i = 0; i < 3; i++)
      mesh->corners[mesh->n_corners++] =
          corner_of (self, fill, corners[flipped ? 2 - i : i], first_normal, flipped);
    mesh->n_elements++;
  }
}

static void
add_face (Gathering *self, CsxBrepFace *face, const CsxItem *first)
{
  CsxMesh *mesh = self->mesh;
  const CsxItem *item = face->item;
  const guint32 first_element = mesh->n_elements;

  for (guint32 i = 0; i < face->n_patches; i++)
    add_patch (self, &fills_of (self->builder, face)[i], face->flipped);
  if (mesh->n_elements == first_element) {
    if (face->n_patches > 0 && !face->sheet.failure)
      face->sheet.repairs |= CSX_REPAIR_VANISHED;
    return;
  }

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

static double
area_of (const CsxFill *fill)
{
  double area = 0;

  for (guint32 i = 0; i < fill->corners.len; i += 3) {
    const CsxVec3 a = fill->vertices.at[fill->corners.at[i]].at.point,
                  b = fill->vertices.at[fill->corners.at[i + 1]].at.point,
                  c = fill->vertices.at[fill->corners.at[i + 2]].at.point;
    area += csx_vec3_length (csx_vec3_cross (csx_vec3_sub (b, a), csx_vec3_sub (c, a))) / 2;
  }
  return area;
}

/* Turns the shell to face the way that the file has most of its area facing. */
static void
follow_the_file (const Builder *self, const CsxShell *shell)
{
  CsxBrepFace *faces = self->mesher->brep->faces.at;
  guint32 n_turned = 0;
  double turned = 0;

  csx_array_foreach (index, &shell->faces)
    n_turned += !faces[*index].flipped != !faces[*index].sheet.face->reversed;
  if (n_turned == 0)
    return;
  csx_array_foreach (index, &shell->faces) {
    const CsxBrepFace *face = &faces[*index];

    for (guint32 i = 0; i < face->n_patches; i++)
      turned += (!face->flipped != !face->sheet.face->reversed ? 1 : -1) *
                (n_turned < shell->faces.len ? area_of (&fills_of (self, face)[i]) : 1);
  }
  csx_array_foreach (index, &shell->faces)
    faces[*index].flipped = !faces[*index].flipped != !(turned > 0);
}

static CsxMesh *
allocate_mesh (Builder *self, const CsxShell *shell)
{
  const CsxBrep *brep = self->mesher->brep;
  CsxMesh *mesh = csx_mesh_new ();
  gsize n_vertices = 0, n_corners = 0;

  csx_array_foreach (index, &shell->faces) {
    const CsxBrepFace *face = &brep->faces.at[*index];

    for (const CsxFill *fill = fills_of (self, face);
         fill < fills_of (self, face) + face->n_patches; fill++) {
      weld_patch (self, fill, face->sheet.distances.tiny);
      n_vertices += fill->vertices.len;
      n_corners += fill->corners.len;
    }
  }
  mesh->positions = g_new (CsxVec3, n_vertices);
  mesh->normals = g_new (CsxVec3, n_vertices);
  mesh->texcoords = brep->job->options->keep_parameters ? g_new (CsxVec2, n_vertices) : NULL;
  mesh->corners = g_new (CsxCorner, n_corners);
  mesh->parts = g_new (CsxMeshPart, shell->faces.len);
  mesh->closed = shell->closed;
  return mesh;
}

static void
make_mesh (gsize index, guint worker, gpointer data)
{
  Builder *self = data;
  const CsxBrep *brep = self->mesher->brep;
  const CsxShell *shell = &brep->shells.at[index];
  const CsxItem *first = brep->faces.at[shell->faces.at[0]].item;
  g_autoptr (CsxMesh) mesh = allocate_mesh (self, shell);
  Gathering gathering = { .builder = self, .mesh = mesh };

  follow_the_file (self, shell);
  csx_array_foreach (number, &shell->faces) {
    CsxBrepFace *face = &brep->faces.at[*number];

    add_face (&gathering, face, first);
    for (guint32 i = face->first_patch; i < face->first_patch + face->n_patches; i++) {
      csx_array_clear (&self->mesher->fills[i].vertices);
      csx_array_clear (&self->mesher->fills[i].corners);
    }
  }
  csx_array_clear (&gathering.corners);

  CSX_NODE (mesh)->hidden = first->hidden;
  CSX_NODE (mesh)->level = first->node->level;
  if (mesh->n_elements)
    self->meshes->pdata[index] = g_steal_pointer (&mesh);
}

typedef struct {
  guint32 shell, vertex; /* the last shell to use a vertex, and what it has in its place */
} Claim;

static void
claim_vertices (CsxBrep *brep, CsxFill *fill, guint32 shell, Claim *claims)
{
  csx_array_foreach (vertex, &fill->vertices) {
    if (vertex->vertex == CSX_NO_INDEX)
      continue;

    Claim *claim = &claims[vertex->vertex];
    if (claim->shell == CSX_NO_INDEX) {
      *claim = (Claim){ shell, vertex->vertex };
    } else if (claim->shell != shell) {
      const CsxVec3 point = brep->points.at[vertex->vertex];

      *claim = (Claim){ shell, brep->points.len };
      csx_array_push (&brep->points, point);
    }
    vertex->vertex = claim->vertex;
  }
}

/* Where shells meet at a vertex, each gets its own copy, since each becomes a mesh of its own. */
static void
separate_shells (CsxMesher *self)
{
  CsxBrep *brep = self->brep;
  g_autofree Claim *claims = g_new (Claim, (gsize) brep->points.len + 1);

  memset (claims, 0xff, brep->points.len * sizeof *claims);
  for (guint32 shell = 0; shell < brep->shells.len; shell++)
    csx_array_foreach (index, &brep->shells.at[shell].faces) {
      const CsxBrepFace *face = &brep->faces.at[*index];

      for (guint32 i = 0; i < face->n_patches; i++)
        claim_vertices (brep, &self->fills[face->first_patch + i], shell, claims);
    }
}

static void
unref_if_any (gpointer mesh)
{
  g_clear_object (&mesh);
}

GPtrArray *
csx_mesher_make_meshes (CsxMesher *self)
{
  CsxBrep *brep = self->brep;

  if (brep->shells.len > 1)
    separate_shells (self);

  g_autofree guint32 *positions = g_new (guint32, (gsize) brep->points.len + 1);
  Builder builder = { .mesher = self,
                      .meshes = g_ptr_array_new_with_free_func (unref_if_any),
                      .positions = positions };

  memset (positions, 0xff, brep->points.len * sizeof *positions);
  csx_sets_reset (&builder.welded, brep->points.len);
  g_ptr_array_set_size (builder.meshes, (gint) brep->shells.len);
  csx_job_run (brep->job, "Orienting", brep->shells.len, make_mesh, &builder);
  csx_array_clear (&builder.welded);
  csx_brep_orient_closed (brep, builder.meshes);
  return builder.meshes;
}
