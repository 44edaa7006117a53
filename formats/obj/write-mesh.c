/* Writes meshes as OBJ. */

#include "io/buffer.h"
#include "io/plan.h"
#include "model/mesh-private.h"
#include "obj/obj.h"
#include "precision.h"

#define NORMAL_DECIMALS 5
#define N_PRIMITIVES (CSX_PRIMITIVE_POINTS + 1)

typedef struct {
  CsxPlacedMesh at;
  gboolean moved;
  guint64 first_position, first_texcoord, first_normal; /* counted from 1 */
} Placed;

typedef struct {
  CsxPlan plan;
  CSX_ARRAY (Placed) placed;
  CsxMtlWriter *materials;
  const char *object, *group; /* the names in force */
  guint64 n_positions, n_texcoords, n_normals;
  gboolean with_hidden;
  double scale;
} Writer;

static const Placed *
get_placed (gconstpointer writer, guint32 index)
{
  return &((const Writer *) writer)->placed.at[index];
}

static void
write_positions (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const CsxPlacedMesh *at = &get_placed (data, subject)->at;

  for (guint32 i = first; i < first + count; i++) {
    csx_buffer_add_vec3 (g_string_append_c (buffer, 'v'),
                         csx_transform_point (&at->transform, at->mesh->positions[i]),
                         at->decimals);
    if (at->mesh->colours)
      csx_buffer_add_vec3 (buffer, at->mesh->colours[i], CSX_ALL_DECIMALS);
    g_string_append_c (buffer, '\n');
  }
}

static void
write_normals (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const Placed *placed = get_placed (data, subject);
  const CsxMesh *mesh = placed->at.mesh;
  const guint decimals =
      placed->moved || csx_mesh_is_tessellated (mesh) ? NORMAL_DECIMALS : CSX_ALL_DECIMALS;

  for (const CsxVec3 *normal = mesh->normals + first; count-- > 0; normal++) {
    csx_buffer_add_vec3 (
        g_string_append_c (g_string_append_c (buffer, 'v'), 'n'),
        placed->moved ? csx_transform_normal (&placed->at.transform, *normal) : *normal, decimals);
    g_string_append_c (buffer, '\n');
  }
}

static void
write_texcoords (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  const CsxMesh *mesh = get_placed (data, subject)->at.mesh;

  for (const CsxVec2 *uv = mesh->texcoords + first; count-- > 0; uv++) {
    csx_buffer_add_numbers (g_string_append (buffer, "vt"), (double[]){ uv->x, uv->y }, 2,
                            CSX_ALL_DECIMALS);
    g_string_append_c (buffer, '\n');
  }
}

static void
write_element (const Placed *placed, CsxPrimitive primitive, guint32 index, GString *buffer)
{
  const CsxMesh *mesh = placed->at.mesh;
  const guint32 start = csx_mesh_element_start (mesh, index);
  const guint32 count = csx_mesh_element_start (mesh, index + 1) - start;
  const gboolean is_polygon = primitive == CSX_PRIMITIVE_POLYGONS;
  const gboolean backwards = placed->at.mirrored && is_polygon;
  char *out = csx_buffer_reserve (buffer, ((gsize) count + 1) * 2 * CSX_NUMBER_SIZE);

  *out++ = "flp"[primitive];
  for (guint32 i = 0; i < count; i++) {
    const CsxCorner *corner = &mesh->corners[start + (backwards ? count - 1 - i : i)];
    const gboolean has_texcoord =
        corner->texcoord != CSX_NO_INDEX && primitive != CSX_PRIMITIVE_POINTS;
    const gboolean has_normal = corner->normal != CSX_NO_INDEX && is_polygon;
    *out++ = ' ';
    out = csx_format_integer (out, placed->first_position + corner->position);
    if (has_texcoord || has_normal)
      *out++ = '/';
    if (has_texcoord)
      out = csx_format_integer (out, placed->first_texcoord + corner->texcoord);
    if (has_normal) {
      *out++ = '/';
      out = csx_format_integer (out, placed->first_normal + corner->normal);
    }
  }
  *out++ = '\n';
  csx_buffer_commit (buffer, out);
}

/* The subject numbers a pair of a placed mesh and a primitive. */
static void
write_elements (GString *buffer, gconstpointer data, guint32 subject, guint32 first, guint32 count)
{
  for (guint32 i = first; i < first + count; i++)
    write_element (get_placed (data, subject / N_PRIMITIVES), subject % N_PRIMITIVES, i, buffer);
}

static void
change_name (Writer *self, const char *keyword, const char **current, const char *name)
{
  if (g_strcmp0 (*current, name) != 0)
    csx_obj_add_name (self->plan.text, keyword, name ? name : CSX_OBJ_DEFAULT_NAME);
  *current = name;
}

static gboolean
plan_leaf (const CsxLeaf *leaf, gpointer data)
{
  Writer *self = data;

  if (!CSX_IS_MESH (leaf->node) || (leaf->hidden && !self->with_hidden))
    return TRUE;

  const CsxMesh *mesh = CSX_MESH (leaf->node);
  const guint32 index = self->placed.len;
  csx_array_push (&self->placed, (Placed){ .at = csx_place_mesh (leaf, self->scale),
                                           .moved = !csx_transform_is_identity (&leaf->transform),
                                           .first_position = self->n_positions + 1,
                                           .first_texcoord = self->n_texcoords + 1,
                                           .first_normal = self->n_normals + 1 });
  self->n_positions += mesh->n_positions;
  self->n_texcoords += mesh->n_texcoords;
  self->n_normals += mesh->n_normals;

  change_name (self, "o", &self->object, leaf->name);
  csx_plan_add_run (&self->plan, write_positions, index, 0, mesh->n_positions);
  csx_plan_add_run (&self->plan, write_texcoords, index, 0, mesh->n_texcoords);
  csx_plan_add_run (&self->plan, write_normals, index, 0, mesh->n_normals);
  for (guint32 i = 0; i < mesh->n_parts; i++) {
    const CsxMeshPart *part = &mesh->parts[i];
    const char *material =
        csx_mtl_writer_use (self->materials, part->material ? part->material : leaf->material);
    change_name (self, "g", &self->group, part->name);
    if (material)
      g_string_append_printf (self->plan.text, "usemtl %s\n", material);
    csx_plan_add_run (&self->plan, write_elements, N_PRIMITIVES * index + part->primitive,
                      part->first_element, part->n_elements);
  }
  return TRUE;
}

gboolean
csx_obj_write_meshes (const CsxExport *export, CsxMtlWriter *materials, gboolean with_hidden,
                      GError **error)
{
  Writer self = { .plan = csx_plan_begin (&self),
                  .materials = materials,
                  .with_hidden = with_hidden,
                  .scale = export->scale };

  csx_model_walk (export->model, plan_leaf, &self);

  const gboolean started = csx_mtl_writer_finish (materials, export, error);
  if (started)
    csx_plan_write (&self.plan, export->output, export->job->crew);
  csx_plan_clear (&self.plan);
  csx_array_clear (&self.placed);
  return started;
}

gboolean
csx_obj_write (const CsxExport *export, GError **error)
{
  g_auto (CsxMtlWriter) materials;

  csx_mtl_writer_init (&materials);
  return csx_obj_write_meshes (export, &materials, TRUE, error);
}
