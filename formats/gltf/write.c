/* Writes binary glTF 2.0: the tree of nodes, and the file around it. */

#include "gltf/gltf.h"
#include "io/binary.h"
#include "io/fail.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "precision.h"

#define VERSION 2
#define HEADERS_SIZE (12 + 8 + 8) /* of the file and its two chunks */
#define MAX_NODES 2000000
#define UNIT_SCALE_SLACK 1e-12 /* the rounding in a rotation */

/* The unit quaternion of a rotation, from its greatest component (Shepperd, 1978). */
static void
find_quaternion (CsxVec3 x, CsxVec3 y, CsxVec3 z, double quaternion[4])
{
  const double products[4][4] = {
    { 1 + x.x - y.y - z.z, x.y + y.x, z.x + x.z, y.z - z.y },
    { x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z },
    { z.x + x.z, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x },
    { y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z },
  };
  gsize best = 0;

  for (gsize i = 1; i < 4; i++)
    best = products[i][i] > products[best][best] ? i : best;

  const double *row = products[best];
  const double length = hypot (hypot (row[0], row[1]), hypot (row[2], row[3]));
  for (gsize i = 0; i < 4; i++)
    quaternion[i] = CLAMP (row[i] / length, -1, 1) + 0.0;
}

/* Of a similarity. Validators take a matrix apart in single precision, and refuse sound ones. */
static void
add_placement (GString *json, const CsxTransform *map, double unit)
{
  const CsxVec3 shift = csx_vec3_scale (map->origin, unit);
  const double signed_size = cbrt (csx_transform_determinant (map)), size = fabs (signed_size);
  double rotation[4];

  find_quaternion (csx_vec3_scale (map->x, 1 / signed_size), csx_vec3_scale (map->y, 1 / size),
                   csx_vec3_scale (map->z, 1 / size), rotation);
  if (csx_vec3_length (shift) > 0)
    csx_gltf_add_numbers (json, "translation", (const double *) &shift, 3);
  if (rotation[3] < 1 || rotation[0] != 0 || rotation[1] != 0 || rotation[2] != 0)
    csx_gltf_add_numbers (json, "rotation", rotation, 4);
  if (fabs (signed_size - 1) > UNIT_SCALE_SLACK)
    csx_gltf_add_numbers (json, "scale", (double[]){ signed_size, size, size }, 3);
}

static int add_node (CsxGltf *self, CsxNode *node, CsxMaterial *material,
                     const CsxTransform *shear);

/* Appends the member that lists those of @nodes that show anything. */
static gboolean
add_children (CsxGltf *self, GString *json, CsxNode *const *nodes, guint count,
              CsxMaterial *material, const CsxTransform *shear)
{
  guint n_shown = 0;

  for (guint i = 0; i < count; i++) {
    const int child = add_node (self, nodes[i], material, shear);
    if (child >= 0)
      g_string_append_printf (json, "%s%d", n_shown++ ? "," : "\"children\":[", child);
  }
  g_string_append_c (json, ']');
  return n_shown > 0;
}

static gboolean
add_instance (CsxGltf *self, GString *json, const CsxInstance *instance, CsxMaterial *material,
              const CsxTransform *shear)
{
  CsxTransform total = instance->transform;
  double scale;

  if (shear)
    csx_transform_compose (shear, &instance->transform, &total);
  if (shear || !csx_transform_is_similarity (&total, &scale))
    return add_children (self, json, &instance->definition, 1, material, &total);
  add_placement (json, &total, self->scale);
  return add_children (self, json, &instance->definition, 1, material, NULL);
}

/* A node has one parent in glTF, so instances repeat their nodes and share their meshes. */
static int
add_node (CsxGltf *self, CsxNode *node, CsxMaterial *material, const CsxTransform *shear)
{
  g_autoptr (GString) json = g_string_new (NULL);
  gboolean shows;

  material = node->material ? node->material : material;
  csx_gltf_add_name (json, node->name || !CSX_IS_MESH (node) || CSX_MESH (node)->n_parts != 1
                               ? node->name
                               : CSX_MESH (node)->parts[0].name);
  if (CSX_IS_GROUP (node)) {
    const GPtrArray *children = CSX_GROUP (node)->children;
    shows = add_children (self, json, (CsxNode **) children->pdata, children->len, material, shear);
  } else if (CSX_IS_INSTANCE (node)) {
    shows = add_instance (self, json, CSX_INSTANCE (node), material, shear);
  } else {
    CsxVec3 centre;
    const int mesh = csx_gltf_get_mesh (self, CSX_MESH (node), material, shear, &centre);
    if (csx_vec3_length (centre) > 0)
      csx_gltf_add_numbers (json, "translation", (double *) &centre, 3);
    g_string_append_printf (json, "\"mesh\":%d", mesh);
    shows = mesh >= 0;
  }
  return shows ? (int) csx_gltf_list_add (&self->nodes, "{%s}", json->str) : -1;
}

static gboolean
write_file (CsxGltf *self, const CsxExport *export, GError **error)
{
  const int root = add_node (self, CSX_NODE (export->model->root), NULL, NULL);
  if (root < 0)
    return csx_fail (error, CSX_ERROR_EMPTY, "there is no geometry to write");

  /* A quarter turn about x, from Z up to Y up. */
  const guint top = csx_gltf_list_add (
      &self->nodes, "{\"matrix\":[1,0,0,0,0,0,-1,0,0,1,0,0,0,0,0,1],\"children\":[%d]}", root);
  g_autoptr (GString) json = g_string_new (NULL), head = g_string_new ("glTF");
  g_string_printf (json,
                   "{\"asset\":{\"version\":\"2.0\",\"generator\":\"csx\"},\"scene\":0,\"scenes\":["
                   "{\"nodes\":[%u]}],\"nodes\":[%s],"
                   "\"meshes\":[%s],\"materials\":[%s],\"accessors\":[%s],\"bufferViews\":[%s],"
                   "\"buffers\":[{\"byteLength\":%zu}]}",
                   top, self->nodes.text->str, self->meshes.text->str, self->materials.text->str,
                   self->accessors.text->str, self->views.text->str, self->binary->len);
  while (json->len % 4 != 0)
    g_string_append_c (json, ' ');

  const guint64 size = (guint64) HEADERS_SIZE + json->len + self->binary->len;
  if (self->overflows || size > G_MAXUINT32)
    return csx_fail (error, CSX_ERROR_LIMIT,
                     "the model is over the limits of glTF: 4 GB and single precision");
  csx_binary_add_word (head, VERSION);
  csx_binary_add_word (head, (guint32) size);
  csx_binary_add_word (head, (guint32) json->len);
  csx_binary_add_word (json, (guint32) self->binary->len);
  csx_output_flush (export->output, g_string_append (head, "JSON"));
  csx_output_flush (export->output, g_string_append_len (json, "BIN", 4));
  csx_output_flush (export->output, self->binary);
  csx_report_collapsed (export, self->n_collapsed);
  return TRUE;
}

static gboolean
write_glb (const CsxExport *export, GError **error)
{
  if (export->census.nodes > MAX_NODES)
    return csx_fail (error, CSX_ERROR_LIMIT,
                     "the model expands to %.0f nodes, over the limit of %d", export->census.nodes,
                     MAX_NODES);

  g_autoptr (GString) binary = g_string_new (NULL);
  g_autoptr (GHashTable) materials = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) white_materials = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) shapes = g_hash_table_new_full (NULL, NULL, NULL, csx_gltf_shape_free);
  CsxGltf self = { .binary = binary,
                   .material_numbers = { materials, white_materials },
                   .shapes = shapes,
                   .scale = export->scale };
  CsxGltfList *lists[] = { &self.nodes, &self.meshes, &self.materials, &self.accessors,
                           &self.views };

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    lists[i]->text = g_string_new (NULL);
  const gboolean written = write_file (&self, export, error);
  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    g_string_free (lists[i]->text, TRUE);
  return written;
}

const CsxFormat csx_glb_format = {
  .name = "glb",
  .title = "glTF",
  .extensions = { ".glb" },
  .write = write_glb,
  .meshes_only = TRUE,
  .single_precision = TRUE,
  .fixed_unit = CSX_UNIT_METRE,
};
