/* The tessellated geometry of AP242. A solid or a shell becomes one mesh with a part for each face,
 * in which equal points are one vertex, whichever list they came from. */

#include "math/twins.h"
#include "model/mesh-private.h"
#include "step/geometry.h"

/* A list of coordinates that has been read. */
typedef struct {
  guint32 first, count;
} Span;

typedef struct {
  CsxStepWorker *worker;
  GPtrArray *losses;
  GHashTable *spans; /* by instance */
  CsxStepPoints positions, normals;
  CSX_ARRAY (CsxCorner) corners;
  CsxIndexArray starts;
  CSX_ARRAY (CsxMeshPart) parts;

  /* Of the item in hand. */
  Span span;
  guint32 first_normal;
  CsxIndexArray pnindex, row;
} Builder;

static void
builder_clear (Builder *self)
{
  g_hash_table_unref (self->spans);
  csx_array_clear (&self->positions);
  csx_array_clear (&self->normals);
  csx_array_clear (&self->corners);
  csx_array_clear (&self->starts);
  csx_array_foreach (part, &self->parts)
    csx_mesh_part_clear (part);
  csx_array_clear (&self->parts);
  csx_array_clear (&self->pnindex);
  csx_array_clear (&self->row);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Builder, builder_clear)

static Span
read_coordinates (Builder *self, CsxStepId id)
{
  const Span *known = g_hash_table_lookup (self->spans, GUINT_TO_POINTER (id));
  Span span = { .first = self->positions.len };

  if (known)
    return *known;

  CsxStepRecord record = csx_step_expect_item (&self->worker->parser, id, CSX_STEP_COORDINATES);
  csx_step_skip (&record, 1);
  csx_step_foreach (&record) {
    const CsxVec3 point = csx_vec3_scale (csx_step_triple (&record), self->worker->units->length);
    csx_array_push (&self->positions, point);
  }
  span.count = self->positions.len - span.first;
  if (!record.parser->failure)
    g_hash_table_insert (self->spans, GUINT_TO_POINTER (id), g_memdup2 (&span, sizeof span));
  return span;
}

/* Counted from 0. */
static guint32
read_index (CsxStepRecord *record, guint32 count)
{
  const guint32 index = csx_step_count (record);

  if (index < 1 || index > count)
    csx_step_fail (record->parser, record->id, "has the index %u, which is not from 1 to %u", index,
                   count);
  return index - 1;
}

static void
read_indices (CsxStepRecord *record, guint32 count, CsxIndexArray *indices)
{
  indices->len = 0;
  csx_step_foreach (record) {
    const guint32 index = read_index (record, count);
    csx_array_push (indices, index);
  }
  if (record->parser->failure)
    indices->len = 0;
}

static void
add_element (Builder *self, const guint32 *indices, guint32 count)
{
  const guint32 n_normals = self->normals.len - self->first_normal;

  csx_array_push (&self->starts, self->corners.len);
  for (const guint32 *i = indices; i < indices + count; i++) {
    const CsxCorner corner = { self->span.first + (self->pnindex.len ? self->pnindex.at[*i] : *i),
                               n_normals == 1   ? self->first_normal
                               : *i < n_normals ? self->first_normal + *i
                                                : CSX_NO_INDEX,
                               CSX_NO_INDEX };
    csx_array_push (&self->corners, corner);
  }
}

/* Strips are joined by triangles that repeat a point. */
static void
add_triangle (Builder *self, guint32 a, guint32 b, guint32 c)
{
  add_element (self, (const guint32[]){ a, b, c }, 3);

  const CsxCorner *corners = self->corners.at + self->corners.len - 3;
  for (guint i = 0; i < 3; i++)
    if (csx_vec3_distance_squared (self->positions.at[corners[i].position],
                                   self->positions.at[corners[(i + 1) % 3].position]) == 0) {
      self->corners.len -= 3;
      self->starts.len--;
      return;
    }
}

static void
read_rows (Builder *self, CsxStepRecord *record, gboolean are_fans)
{
  csx_step_foreach (record) {
    read_indices (record, self->pnindex.len ? self->pnindex.len : self->span.count, &self->row);

    const guint32 *at = self->row.at;
    for (guint32 i = 2; i < self->row.len; i++)
      if (are_fans)
        add_triangle (self, at[0], at[i - 1], at[i]);
      else
        add_triangle (self, at[i - 2 + i % 2], at[i - 1 - i % 2], at[i]);
  }
}

static void
read_triangles (Builder *self, CsxStepRecord *record, CsxStepType type)
{
  csx_step_skip (record, 1);
  csx_step_foreach (record) {
    const CsxVec3 normal = csx_vec3_normalize (csx_step_triple (record));
    csx_array_push (&self->normals, normal);
  }
  if (type <= CSX_STEP_STRIP_FACE)
    csx_step_skip (record, 1);
  csx_step_enter (record, NULL);
  read_indices (record, self->span.count, &self->pnindex);
  read_rows (self, record, FALSE);
  if (type == CSX_STEP_STRIP_FACE || type == CSX_STEP_STRIP_SET)
    read_rows (self, record, TRUE);
}

static void
read_run (Builder *self, CsxStepRecord *record, guint32 least)
{
  read_indices (record, self->span.count, &self->row);
  if (self->row.len >= least)
    add_element (self, self->row.at, self->row.len);
}

static CsxPrimitive
read_elements (Builder *self, CsxStepId id, CsxStepType type)
{
  CsxStepRecord record =
      csx_step_open_item (&self->worker->parser, id,
                          type <= CSX_STEP_STRIP_FACE  ? "TESSELLATED_FACE"
                          : type <= CSX_STEP_STRIP_SET ? "TESSELLATED_SURFACE_SET"
                                                       : NULL);

  self->span = read_coordinates (self, csx_step_ref (&record));
  self->first_normal = self->normals.len;
  self->pnindex.len = 0;
  if (type <= CSX_STEP_STRIP_SET) {
    read_triangles (self, &record, type);
    return CSX_PRIMITIVE_POLYGONS;
  }
  if (type == CSX_STEP_MESH_EDGE || type == CSX_STEP_MESH_VERTEX)
    csx_step_skip (&record, 1);
  if (type == CSX_STEP_MESH_CURVES) {
    csx_step_foreach (&record)
      read_run (self, &record, 2);
  } else if (type == CSX_STEP_MESH_VERTEX) {
    add_element (self, (const guint32[]){ read_index (&record, self->span.count) }, 1);
  } else {
    read_run (self, &record, type == CSX_STEP_MESH_EDGE ? 2 : 1);
  }
  return type <= CSX_STEP_MESH_EDGE ? CSX_PRIMITIVE_LINES : CSX_PRIMITIVE_POINTS;
}

static void
add_part (Builder *self, CsxStepId id, CsxStepType type, CsxStepStyle style)
{
  const guint32 n_corners = self->corners.len;
  CsxMeshPart part = { .first_element = self->starts.len };

  part.primitive = read_elements (self, id, type);
  part.n_elements = self->starts.len - part.first_element;
  if (self->worker->parser.failure || part.n_elements == 0) {
    self->corners.len = n_corners;
    self->starts.len = part.first_element;
    return;
  }
  part.material = part.primitive == CSX_PRIMITIVE_POLYGONS ? style.surface : style.curve;
  if (part.material)
    g_object_ref (part.material);
  part.name = csx_step_item_name (self->worker, id);
  csx_array_push (&self->parts, part);
}

static void add_item (Builder *self, CsxStepId id, CsxStepStyle around);

/* The edges and vertices among the faces of a shell only repeat their borders. */
static void
add_members (Builder *self, CsxStepId id, CsxStepStyle style)
{
  CsxStepParser *parser = &self->worker->parser;
  CsxStepRecord record = csx_step_open_item (parser, id, NULL);
  csx_auto_array CsxIndexArray members = { 0 };
  gboolean has_faces = FALSE;

  csx_step_gather_refs (&record, &members, self->losses);
  csx_array_foreach (member, &members)
    has_faces |= csx_step_type (parser, *member) == CSX_STEP_TRIANGLE_FACE ||
                 csx_step_type (parser, *member) == CSX_STEP_STRIP_FACE;
  csx_array_foreach (member, &members) {
    const CsxStepType type = csx_step_type (parser, *member);

    if (!has_faces || (type != CSX_STEP_MESH_EDGE && type != CSX_STEP_MESH_VERTEX))
      add_item (self, *member, style);
    if (!csx_step_catch (parser, self->losses))
      return;
  }
}

static void
add_item (Builder *self, CsxStepId id, CsxStepStyle around)
{
  const CsxStepType type = csx_step_type (&self->worker->parser, id);
  const CsxStepStyle style = csx_step_get_style (self->worker, id, around);

  if (!csx_step_is_tessellated (type) && type != CSX_STEP_COORDINATES)
    csx_step_fail_type (&self->worker->parser, id, "tessellated geometry");
  if (csx_step_descend (self->worker, id) && type != CSX_STEP_COORDINATES) {
    if (type == CSX_STEP_MESH_SHELL)
      add_members (self, id, style);
    else
      add_part (self, id, type, style);
  }
  self->worker->depth--;
}

/* Keeps one of each point that is used. */
static void
weld (Builder *self, CsxMesh *mesh)
{
  g_autofree guint32 *twins = csx_find_twins (self->positions.at, self->positions.len);
  g_autofree guint32 *numbers = g_new0 (guint32, self->positions.len);

  mesh->positions = g_new (CsxVec3, MIN (self->positions.len, self->corners.len));
  csx_array_foreach (corner, &self->corners) {
    const guint32 twin = twins[corner->position];

    if (!numbers[twin]) {
      mesh->positions[mesh->n_positions] = self->positions.at[twin];
      numbers[twin] = ++mesh->n_positions;
    }
    corner->position = numbers[twin] - 1;
  }
}

CsxMesh *
csx_step_mesh (CsxStepWorker *worker, CsxStepId id, GPtrArray *losses)
{
  g_auto (Builder) self = { .worker = worker,
                            .losses = losses,
                            .spans = g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  gboolean only_triangles = TRUE;

  add_item (&self, id, (CsxStepStyle){ 0 });
  if (self.parts.len == 0 || worker->parser.failure)
    return NULL;

  CsxMesh *mesh = csx_mesh_new ();
  weld (&self, mesh);
  csx_array_foreach (part, &self.parts)
    only_triangles &= part->primitive == CSX_PRIMITIVE_POLYGONS;
  mesh->n_normals = self.normals.len;
  mesh->normals = g_steal_pointer (&self.normals.at);
  mesh->n_corners = self.corners.len;
  mesh->corners = g_steal_pointer (&self.corners.at);
  mesh->n_elements = self.starts.len;
  csx_array_push (&self.starts, mesh->n_corners);
  mesh->element_starts = only_triangles ? NULL : g_steal_pointer (&self.starts.at);
  mesh->n_parts = self.parts.len;
  mesh->parts = g_steal_pointer (&self.parts.at);
  return mesh;
}
