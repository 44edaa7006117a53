/* A whole model as plain arrays of triangles. Each array is made once, when it is first asked for.
 */

#include "model/mesh-private.h"
#include "model/options-private.h"
#include "model/polygon.h"

#include <csx/error.h>
#include <csx/tessellate.h>
#include <csx/triangles.h>
#include <string.h>
#include <sys/mman.h>

#define N_ARRAYS (CSX_TRIANGLE_ARRAY_NORMALS + 1)
#define HUGE_PAGE ((gsize) 2 << 20)

/* One occurrence of a mesh. */
typedef struct {
  CsxMesh *mesh;
  CsxTransform transform;
  gsize first_position;
} Placed;

/* The triangles of one of its parts. */
typedef struct {
  guint32 placed, face;
  guint32 first_corner; /* if the mesh has only triangles */
  CsxIndexArray cut;    /* if not, the corners of the triangles that fill its polygons */
  gsize count;
} Run;

struct _CsxTriangles {
  GObject parent_instance;

  CsxModel *meshes;
  CSX_ARRAY (Placed) placed;
  CSX_ARRAY (Run) runs;
  gsize n_positions, n_triangles;
  GBytes *arrays[N_ARRAYS];
};

G_DEFINE_FINAL_TYPE (CsxTriangles, csx_triangles, G_TYPE_OBJECT)

static void
csx_triangles_finalize (GObject *object)
{
  CsxTriangles *self = CSX_TRIANGLES (object);

  for (guint i = 0; i < N_ARRAYS; i++)
    g_bytes_unref (self->arrays[i]);
  csx_array_foreach (run, &self->runs)
    csx_array_clear (&run->cut);
  csx_array_clear (&self->runs);
  csx_array_clear (&self->placed);
  g_clear_object (&self->meshes);
  G_OBJECT_CLASS (csx_triangles_parent_class)->finalize (object);
}

static void
csx_triangles_class_init (CsxTrianglesClass *class)
{
  G_OBJECT_CLASS (class)->finalize = csx_triangles_finalize;
}

static void
csx_triangles_init (CsxTriangles *self)
{
}

/* An occurrence of a face is known by the face and its place, which tessellation keeps. */
typedef struct {
  guintptr face;
  guint8 place[sizeof (CsxTransform)];
  gboolean hidden;
  guint32 number;
  guint32 n_taken; /* of the equal occurrences that start here */
} Occurrence;

typedef struct {
  CsxTriangles *triangles;
  CSX_ARRAY (Occurrence) faces;
  guint64 limit;
} Collector;

static int
compare_places (const void *first, const void *second)
{
  const Occurrence *a = first, *b = second;

  if (a->face != b->face)
    return CSX_COMPARE (a->face, b->face);
  return memcmp (a->place, b->place, sizeof a->place);
}

static int
compare_occurrences (const void *first, const void *second)
{
  const Occurrence *a = first, *b = second;
  const int order = compare_places (a, b);

  if (order != 0)
    return order;
  return a->hidden != b->hidden ? CSX_COMPARE (a->hidden, b->hidden)
                                : CSX_COMPARE (a->number, b->number);
}

static gboolean
list_face (const CsxLeaf *leaf, gpointer data)
{
  Collector *self = data;
  Occurrence face = { .face = (guintptr) leaf->node,
                      .hidden = leaf->hidden,
                      .number = self->faces.len };

  memcpy (face.place, &leaf->transform, sizeof face.place);
  if (CSX_IS_FACE (leaf->node))
    csx_array_push (&self->faces, face);
  return TRUE;
}

static guint32
take_face_number (Collector *self, const CsxNode *source, const CsxTransform *transform)
{
  Occurrence key = { .face = (guintptr) source };
  memcpy (key.place, transform, sizeof key.place);
  const guint32 first = csx_array_lower_bound (&self->faces, &key, compare_places);

  if (first == self->faces.len || compare_places (&self->faces.at[first], &key) != 0)
    return CSX_NO_INDEX;
  const guint32 taken = first + self->faces.at[first].n_taken++;
  return taken < self->faces.len ? self->faces.at[taken].number : CSX_NO_INDEX;
}

static gboolean
list_mesh (const CsxLeaf *leaf, gpointer data)
{
  Collector *collector = data;
  CsxTriangles *self = collector->triangles;
  CsxMesh *mesh = CSX_MESH (leaf->node);
  const gsize before = self->n_triangles;

  for (const CsxMeshPart *part = mesh->parts; part < mesh->parts + mesh->n_parts; part++) {
    if (part->primitive != CSX_PRIMITIVE_POLYGONS)
      continue;
    Run run = { .placed = self->placed.len,
                .face = take_face_number (collector, part->source, &leaf->transform),
                .first_corner = 3 * part->first_element,
                .count = part->n_elements };
    if (mesh->element_starts) {
      csx_mesh_triangulate (mesh, part->first_element, part->n_elements, &run.cut);
      run.count = run.cut.len / 3;
    }
    self->n_triangles += run.count;
    if (run.count > 0)
      csx_array_push (&self->runs, run);
    else
      csx_array_clear (&run.cut);
  }
  if (self->n_triangles == before)
    return TRUE;
  csx_array_push (&self->placed, (Placed){ mesh, leaf->transform, self->n_positions });
  self->n_positions += mesh->n_positions;
  return self->n_triangles <= collector->limit && self->n_positions < CSX_NO_INDEX;
}

/**
 * csx_model_to_triangles:
 * @self: a model
 * @options: (nullable): the accuracy, in the model's unit, and other choices
 * @report: (nullable): gets the notes of csx_model_tessellate()
 * @cancellable: (nullable): stops the work
 * @error: set if it was cancelled, or would pass the limit on triangles
 *
 * Tessellates a model into one list of triangles in the model's coordinates, with instances
 * expanded. The faces of a shell share their vertices. Polygons are cut into triangles; curves and
 * points give none. The result may be read from any thread.
 *
 * Returns: (transfer full) (nullable): the triangles, or %NULL on error
 */
CsxTriangles *
csx_model_to_triangles (CsxModel *self, CsxOptions *options, CsxReport *report,
                        GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self), NULL);

  g_autoptr (CsxOptions) settings = csx_options_copy (options);
  g_autoptr (CsxTriangles) triangles = g_object_new (CSX_TYPE_TRIANGLES, NULL);
  triangles->meshes = csx_model_tessellate (self, options, report, cancellable, error);
  if (!triangles->meshes)
    return NULL;

  Collector collector = { .triangles = triangles, .limit = settings->max_triangles };
  csx_model_walk (self, list_face, &collector);
  csx_array_sort (&collector.faces, compare_occurrences);
  const gboolean fits = csx_model_walk (triangles->meshes, list_mesh, &collector);
  csx_array_clear (&collector.faces);
  if (fits)
    return g_steal_pointer (&triangles);
  g_set_error (error, CSX_ERROR, CSX_ERROR_LIMIT,
               "the mesh is over the limit of %" G_GUINT64_FORMAT " triangles or 2^32 vertices",
               collector.limit);
  return NULL;
}

/* Touching fresh memory page by page takes longer than filling it, so large pages are asked for. */
static GBytes *
allocate (gsize count, gsize item_size)
{
  const gsize size = count * item_size;

  if (size < HUGE_PAGE)
    return g_bytes_new_take (g_malloc (size), size);
  const gsize room = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
  gpointer items = g_aligned_alloc (1, room, HUGE_PAGE);
#ifdef MADV_HUGEPAGE
  madvise (items, room, MADV_HUGEPAGE);
#endif
  return g_bytes_new_with_free_func (items, size, g_aligned_free, items);
}

/* The three corners of a triangle, in the order that keeps its front under a mirror. */
static inline void
get_corners (const Run *run, const CsxMesh *mesh, gboolean mirrors, gsize triangle,
             CsxCorner *corners)
{
  for (gsize k = 0; k < 3; k++) {
    const gsize at = 3 * triangle + (mirrors ? 2 - k : k);
    corners[k] = mesh->corners[run->cut.at ? run->cut.at[at] : run->first_corner + at];
  }
}

static GBytes *
make_positions (CsxTriangles *self)
{
  const Placed *first = self->placed.at;

  if (self->placed.len == 1 && csx_transform_is_identity (&first->transform))
    return g_bytes_new_with_free_func (first->mesh->positions, self->n_positions * sizeof (CsxVec3),
                                       g_object_unref, g_object_ref (first->mesh));

  GBytes *bytes = allocate (self->n_positions, sizeof (CsxVec3));
  CsxVec3 *out = (CsxVec3 *) g_bytes_get_data (bytes, NULL);
  csx_array_foreach (placed, &self->placed) {
    const CsxTransform transform = placed->transform;
    for (guint32 i = 0; i < placed->mesh->n_positions; i++)
      *out++ = csx_transform_point (&transform, placed->mesh->positions[i]);
  }
  return bytes;
}

static GBytes *
make_indices (CsxTriangles *self)
{
  GBytes *bytes = allocate (3 * self->n_triangles, sizeof (guint32));
  guint32 *out = (guint32 *) g_bytes_get_data (bytes, NULL);

  csx_array_foreach (run, &self->runs) {
    const Placed *placed = &self->placed.at[run->placed];
    const gboolean mirrors = csx_transform_determinant (&placed->transform) < 0;
    const guint32 base = (guint32) placed->first_position;

    if (!mirrors && !run->cut.at) {
      const CsxCorner *corners = placed->mesh->corners + run->first_corner;
      for (gsize i = 0; i < 3 * run->count; i++)
        *out++ = base + corners[i].position;
      continue;
    }
    for (gsize i = 0; i < run->count; i++) {
      CsxCorner corners[3];
      get_corners (run, placed->mesh, mirrors, i, corners);
      for (guint k = 0; k < 3; k++)
        *out++ = base + corners[k].position;
    }
  }
  return bytes;
}

static GBytes *
make_faces (CsxTriangles *self)
{
  GBytes *bytes = allocate (self->n_triangles, sizeof (guint32));
  guint32 *out = (guint32 *) g_bytes_get_data (bytes, NULL);

  csx_array_foreach (run, &self->runs)
    for (gsize i = 0; i < run->count; i++)
      *out++ = run->face;
  return bytes;
}

static CsxVec3
get_corner_normal (const Placed *placed, const CsxCorner *corners, guint k)
{
  const CsxMesh *mesh = placed->mesh;
  CsxVec3 p[3];

  if (corners[k].normal != CSX_NO_INDEX)
    return csx_transform_normal (&placed->transform, mesh->normals[corners[k].normal]);
  for (guint i = 0; i < 3; i++)
    p[i] = csx_transform_vector (&placed->transform, mesh->positions[corners[i].position]);
  return csx_vec3_normalize (csx_vec3_cross (csx_vec3_sub (p[1], p[0]), csx_vec3_sub (p[2], p[0])));
}

static GBytes *
make_corner_normals (CsxTriangles *self)
{
  GBytes *bytes = allocate (3 * self->n_triangles, sizeof (CsxVec3));
  CsxVec3 *out = (CsxVec3 *) g_bytes_get_data (bytes, NULL);

  csx_array_foreach (run, &self->runs) {
    const Placed *placed = &self->placed.at[run->placed];
    const gboolean mirrors = csx_transform_determinant (&placed->transform) < 0;

    for (gsize i = 0; i < run->count; i++) {
      CsxCorner corners[3];
      get_corners (run, placed->mesh, mirrors, i, corners);
      for (guint k = 0; k < 3; k++)
        *out++ = get_corner_normal (placed, corners, k);
    }
  }
  return bytes;
}

/* Weighted by angle, the mean does not depend on how faces are cut (Thürmer and Wüthrich, 1998). */
static GBytes *
make_normals (CsxTriangles *self)
{
  gsize n_positions, n_indices;
  const CsxVec3 *positions = csx_triangles_get_positions (self, &n_positions);
  const guint32 *indices = csx_triangles_get_indices (self, &n_indices);
  g_autoptr (GBytes) at_corners = make_corner_normals (self);
  const CsxVec3 *normals = g_bytes_get_data (at_corners, NULL);
  CsxVec3 *sums = g_new0 (CsxVec3, n_positions);

  for (gsize i = 0; i < n_indices; i++) {
    const guint32 *triangle = indices + i - i % 3;
    const CsxVec3 a = csx_vec3_sub (positions[triangle[(i + 1) % 3]], positions[indices[i]]),
                  b = csx_vec3_sub (positions[triangle[(i + 2) % 3]], positions[indices[i]]);
    const double angle = atan2 (csx_vec3_length (csx_vec3_cross (a, b)), csx_vec3_dot (a, b));
    sums[indices[i]] = csx_vec3_add_scaled (sums[indices[i]], normals[i], angle);
  }
  for (gsize i = 0; i < n_positions; i++)
    sums[i] = csx_vec3_normalize (sums[i]);
  return g_bytes_new_take (sums, n_positions * sizeof *sums);
}

/**
 * csx_triangles_get_array:
 * @self: triangles
 * @which: an array
 *
 * Returns: (transfer none): that array, which outlives @self if a reference to it is kept
 */
GBytes *
csx_triangles_get_array (CsxTriangles *self, CsxTriangleArray which)
{
  static GBytes *(*const makers[N_ARRAYS]) (CsxTriangles *) = {
    [CSX_TRIANGLE_ARRAY_POSITIONS] = make_positions,
    [CSX_TRIANGLE_ARRAY_INDICES] = make_indices,
    [CSX_TRIANGLE_ARRAY_FACES] = make_faces,
    [CSX_TRIANGLE_ARRAY_CORNER_NORMALS] = make_corner_normals,
    [CSX_TRIANGLE_ARRAY_NORMALS] = make_normals,
  };

  g_return_val_if_fail (CSX_IS_TRIANGLES (self) && (guint) which < N_ARRAYS, NULL);

  if (g_once_init_enter (&self->arrays[which]))
    g_once_init_leave (&self->arrays[which], makers[which](self));
  return self->arrays[which];
}

/**
 * csx_triangles_get_positions:
 * @self: triangles
 * @n_positions: (out): their number
 *
 * Returns: (array length=n_positions) (transfer none) (nullable): the vertices
 */
const CsxVec3 *
csx_triangles_get_positions (CsxTriangles *self, gsize *n_positions)
{
  g_return_val_if_fail (CSX_IS_TRIANGLES (self) && n_positions != NULL, NULL);

  *n_positions = self->n_positions;
  return g_bytes_get_data (csx_triangles_get_array (self, CSX_TRIANGLE_ARRAY_POSITIONS), NULL);
}

/**
 * csx_triangles_get_indices:
 * @self: triangles
 * @n_indices: (out): their number
 *
 * Returns: (array length=n_indices) (transfer none) (nullable): three for each triangle
 */
const guint32 *
csx_triangles_get_indices (CsxTriangles *self, gsize *n_indices)
{
  g_return_val_if_fail (CSX_IS_TRIANGLES (self) && n_indices != NULL, NULL);

  *n_indices = 3 * self->n_triangles;
  return g_bytes_get_data (csx_triangles_get_array (self, CSX_TRIANGLE_ARRAY_INDICES), NULL);
}
