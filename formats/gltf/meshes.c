/* Meshes in glTF. Parts of one primitive and material are drawn as one. */

#include "gltf/gltf.h"
#include "io/binary.h"
#include "math/twins.h"
#include "model/polygon.h"
#include "precision.h"

/* A mesh this many of its diagonals from the origin is stored relative to its centre. */
#define FAR_AWAY 10

enum {
  GL_POINTS = 0,
  GL_LINES = 1,
  GL_TRIANGLES = 4,
  GL_UNSIGNED_INT = 5125,
  GL_FLOAT = 5126,
  GL_ARRAY_BUFFER = 34962,
  GL_ELEMENT_ARRAY_BUFFER = 34963
};

typedef struct {
  CsxPrimitive primitive;
  CsxMaterial *material;
  CsxIndexArray corners; /* of the mesh, in the order of drawing */
  GString *json;         /* its attributes, indices and mode */
} Batch;

/* The vertex data of a mesh, which instances in different colours share. */
typedef struct {
  CsxVec3 centre;
  gboolean has_colours;
  CSX_ARRAY (Batch) batches;
  GHashTable *numbers; /* of glTF meshes plus one, by inherited material */
} Shape;

void
csx_gltf_shape_free (gpointer data)
{
  Shape *shape = data;

  csx_array_foreach (batch, &shape->batches)
    g_string_free (batch->json, TRUE);
  csx_array_clear (&shape->batches);
  g_hash_table_unref (shape->numbers);
  g_free (shape);
}

/* Describes what has been appended to the binary chunk since @start. */
static guint
add_accessor (CsxGltf *self, gsize start, guint count, const char *type, const char *extra)
{
  const gboolean is_index = g_str_equal (type, "SCALAR");
  const guint view = csx_gltf_list_add (
      &self->views, "{\"buffer\":0,\"byteOffset\":%zu,\"byteLength\":%zu,\"target\":%d}", start,
      self->binary->len - start, is_index ? GL_ELEMENT_ARRAY_BUFFER : GL_ARRAY_BUFFER);

  return csx_gltf_list_add (
      &self->accessors, "{%s\"bufferView\":%u,\"componentType\":%d,\"count\":%u,\"type\":\"%s\"}",
      extra, view, is_index ? GL_UNSIGNED_INT : GL_FLOAT, count, type);
}

typedef CSX_ARRAY (CsxCorner) Vertices;

static void
add_positions (CsxGltf *self, const CsxMesh *mesh, const Vertices *vertices,
               const CsxTransform *map, GString *json)
{
  g_autoptr (GString) range = g_string_new (NULL);
  CsxBox box = csx_box_empty ();
  const gsize start = self->binary->len;

  csx_array_foreach (vertex, vertices) {
    const CsxVec3 position =
        csx_binary_round (csx_transform_point (map, mesh->positions[vertex->position]));
    csx_binary_add_vec3 (self->binary, position);
    csx_box_add (&box, position);
    self->overflows |= !csx_vec3_is_finite (position);
  }
  csx_gltf_add_numbers (range, "min", (double *) &box.min, 3);
  csx_gltf_add_numbers (range, "max", (double *) &box.max, 3);
  g_string_append_printf (json, "\"POSITION\":%u",
                          add_accessor (self, start, vertices->len, "VEC3", range->str));
}

/* This and the next add nothing unless every vertex has the attribute. */
static void
add_normals (CsxGltf *self, const CsxMesh *mesh, const Vertices *vertices, const CsxTransform *map,
             GString *json)
{
  const gsize start = self->binary->len;

  csx_array_foreach (vertex, vertices)
    if (vertex->normal == CSX_NO_INDEX || !(csx_vec3_length (mesh->normals[vertex->normal]) > 0))
      return;
  csx_array_foreach (vertex, vertices)
    csx_binary_add_vec3 (self->binary, csx_transform_normal (map, mesh->normals[vertex->normal]));
  g_string_append_printf (json, ",\"NORMAL\":%u",
                          add_accessor (self, start, vertices->len, "VEC3", ""));
}

static void
add_texcoords (CsxGltf *self, const CsxMesh *mesh, const Vertices *vertices, GString *json)
{
  const gsize start = self->binary->len;

  csx_array_foreach (vertex, vertices)
    if (vertex->texcoord == CSX_NO_INDEX)
      return;
  csx_array_foreach (vertex, vertices) {
    csx_binary_add_float (self->binary, mesh->texcoords[vertex->texcoord].x);
    csx_binary_add_float (self->binary, 1 - mesh->texcoords[vertex->texcoord].y);
  }
  g_string_append_printf (json, ",\"TEXCOORD_0\":%u",
                          add_accessor (self, start, vertices->len, "VEC2", ""));
}

static void
add_colours (CsxGltf *self, const CsxMesh *mesh, const Vertices *vertices, GString *json)
{
  const gsize start = self->binary->len;

  csx_array_foreach (vertex, vertices) {
    const CsxVec3 colour = mesh->colours[vertex->position];
    csx_binary_add_vec3 (self->binary,
                         csx_vec3 (csx_gltf_to_linear (colour.x), csx_gltf_to_linear (colour.y),
                                   csx_gltf_to_linear (colour.z)));
  }
  g_string_append_printf (json, ",\"COLOR_0\":%u",
                          add_accessor (self, start, vertices->len, "VEC3", ""));
}

/* @rounded is where the positions have been stored, which @indices refer to. */
static guint32
count_collapsed (const CsxMesh *mesh, const Batch *batch, const char *rounded,
                 const guint32 *indices)
{
  guint32 count = 0;

  for (guint32 i = 0; i < batch->corners.len; i += 3) {
    CsxVec3 exact[3], stored[3];
    for (guint32 k = 0; k < 3; k++) {
      exact[k] = csx_mesh_corner_position (mesh, batch->corners.at[i + k]);
      stored[k] = csx_binary_get_vec3 (rounded + 3 * sizeof (float) * indices[i + k]);
    }
    count += csx_has_twin_corners (stored) && !csx_has_twin_corners (exact);
  }
  return count;
}

/* glTF has one index for all attributes, so each distinct corner becomes a vertex. */
static void
store_batch (CsxGltf *self, const CsxMesh *mesh, Batch *batch, const CsxTransform *map)
{
  static const int modes[] = { [CSX_PRIMITIVE_POLYGONS] = GL_TRIANGLES,
                               [CSX_PRIMITIVE_LINES] = GL_LINES,
                               [CSX_PRIMITIVE_POINTS] = GL_POINTS };
  const guint32 count = batch->corners.len;
  const gboolean backwards = csx_transform_determinant (map) < 0;
  g_autofree CsxVec3 *keys = g_new (CsxVec3, count);
  csx_auto_array Vertices vertices = { 0 };

  for (guint32 i = 0; i < count; i++) {
    const CsxCorner *corner = &mesh->corners[batch->corners.at[i]];
    keys[i] = csx_vec3 (corner->position, corner->normal, corner->texcoord);
  }

  g_autofree guint32 *indices = csx_find_twins (keys, count);
  for (guint32 i = 0; i < count; i++) {
    const gboolean is_new = indices[i] == i;
    indices[i] = is_new ? vertices.len : indices[indices[i]];
    if (is_new)
      csx_array_push (&vertices, mesh->corners[batch->corners.at[i]]);
  }
  g_string_append (batch->json, "\"attributes\":{");

  const gsize first_position = self->binary->len;
  add_positions (self, mesh, &vertices, map, batch->json);
  if (batch->primitive == CSX_PRIMITIVE_POLYGONS)
    self->n_collapsed += count_collapsed (mesh, batch, self->binary->str + first_position, indices);
  add_normals (self, mesh, &vertices, map, batch->json);
  add_texcoords (self, mesh, &vertices, batch->json);
  if (mesh->colours)
    add_colours (self, mesh, &vertices, batch->json);

  const gsize start = self->binary->len;
  for (guint32 i = 0; i < count; i++)
    csx_binary_add_word (self->binary, indices[backwards ? count - 1 - i : i]);
  g_string_append_printf (batch->json, "},\"indices\":%u,\"mode\":%d",
                          add_accessor (self, start, count, "SCALAR", ""), modes[batch->primitive]);
  csx_array_clear (&batch->corners);
}

static void
add_corners (const CsxMesh *mesh, const CsxMeshPart *part, CsxIndexArray *corners)
{
  csx_auto_array CsxIndexArray triangles = { 0 };

  if (part->primitive == CSX_PRIMITIVE_POLYGONS) {
    csx_mesh_triangulate (mesh, part->first_element, part->n_elements, &triangles);
    csx_array_foreach (corner, &triangles)
      csx_array_push (corners, *corner);
    return;
  }

  const guint32 is_line = part->primitive == CSX_PRIMITIVE_LINES;
  for (guint32 element = part->first_element; element < part->first_element + part->n_elements;
       element++)
    for (guint32 i = csx_mesh_element_start (mesh, element) + is_line;
         i < csx_mesh_element_start (mesh, element + 1); i++) {
      if (is_line)
        csx_array_push (corners, i - 1);
      csx_array_push (corners, i);
    }
}

static Batch *
get_batch (Shape *shape, const CsxMeshPart *part)
{
  csx_array_foreach (batch, &shape->batches)
    if (batch->primitive == part->primitive && batch->material == part->material)
      return batch;
  csx_array_push (&shape->batches,
                  (Batch){ part->primitive, part->material, { 0 }, g_string_new (NULL) });
  return &csx_array_last (&shape->batches);
}

static Shape *
store_shape (CsxGltf *self, const CsxMesh *mesh, const CsxTransform *shear)
{
  Shape *shape = g_new0 (Shape, 1);
  CsxBox box = csx_box_empty ();
  CsxTransform scale, map;

  shape->has_colours = mesh->colours != NULL;
  shape->numbers = g_hash_table_new (NULL, NULL);
  csx_transform_init_scale (&scale, self->scale, self->scale, self->scale);
  csx_transform_compose (&scale, shear ? shear : &(CsxTransform){ .x.x = 1, .y.y = 1, .z.z = 1 },
                         &map);
  for (guint32 i = 0; i < mesh->n_positions; i++)
    csx_box_add (&box, csx_transform_point (&map, mesh->positions[i]));
  if (csx_vec3_length (box.min) > FAR_AWAY * csx_box_diagonal (&box) && mesh->n_positions > 0)
    shape->centre = csx_vec3_lerp (box.min, box.max, 0.5);
  map.origin = csx_vec3_sub (map.origin, shape->centre);

  for (guint32 i = 0; i < mesh->n_parts; i++)
    if (mesh->parts[i].n_elements > 0)
      add_corners (mesh, &mesh->parts[i], &get_batch (shape, &mesh->parts[i])->corners);
  csx_array_foreach (batch, &shape->batches)
    store_batch (self, mesh, batch, &map);
  return shape;
}

static int
get_mesh (CsxGltf *self, Shape *shape, CsxMaterial *inherited)
{
  if (shape->batches.len > 0 && !g_hash_table_contains (shape->numbers, inherited)) {
    g_autoptr (GString) json = g_string_new (NULL);
    csx_array_foreach (batch, &shape->batches)
      g_string_append_printf (
          json, "%s{%s,\"material\":%u}", json->len ? "," : "", batch->json->str,
          csx_gltf_get_material (self, batch->material ? batch->material : inherited,
                                 shape->has_colours));
    g_hash_table_insert (
        shape->numbers, inherited,
        GUINT_TO_POINTER (csx_gltf_list_add (&self->meshes, "{\"primitives\":[%s]}", json->str) +
                          1));
  }
  return GPOINTER_TO_INT (g_hash_table_lookup (shape->numbers, inherited)) - 1;
}

int
csx_gltf_get_mesh (CsxGltf *self, CsxMesh *mesh, CsxMaterial *inherited, const CsxTransform *shear,
                   CsxVec3 *centre)
{
  Shape *shape = shear ? NULL : g_hash_table_lookup (self->shapes, mesh);

  if (!shape) {
    shape = store_shape (self, mesh, shear);
    g_hash_table_insert (self->shapes, shear ? (gpointer) shape : mesh, shape);
  }
  *centre = shape->centre;
  return get_mesh (self, shape, inherited);
}
