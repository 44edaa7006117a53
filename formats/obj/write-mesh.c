/* Writes meshes as OBJ. The work is planned as pieces of like size, which are then written in
 * parallel. */

#include "base/array.h"
#include "io/blocks.h"
#include "io/buffer.h"
#include "model/mesh-private.h"
#include "obj/obj.h"

#define LINES_PER_BLOCK 2048
#define NORMAL_DECIMALS 5

/* Tessellated positions are rounded to this share of their mesh's size, or finer. */
#define POSITION_STEP 1e-8
#define STEPS_PER_EDGE 100

/* One occurrence of a mesh. */
typedef struct {
  const CsxMesh *mesh;
  CsxTransform transform;
  gboolean moved, mirrored;
  guint64 first_position, first_texcoord, first_normal; /* counted from 1 */
  guint position_decimals, normal_decimals;
} Placed;

typedef enum {
  POSITIONS,
  TEXCOORDS,
  NORMALS,
  POLYGONS,
  LINES,
  POINTS
} Content;

typedef struct {
  guint32 placed;
  Content content;
  guint32 first, count;
  gsize heading_end; /* its statements end here in the plan's text */
} Piece;

typedef struct {
  CSX_ARRAY (Placed) placed;
  CSX_ARRAY (Piece) pieces;
  CsxIndexArray block_ends; /* in pieces */
  guint32 lines_in_block;
  GString *headings;
  CsxMtlWriter *materials;
  const char *object, *group; /* the names in force */
  guint64 n_positions, n_texcoords, n_normals;
  gboolean with_hidden;
  double scale;
} Plan;

static void
add_pieces (Plan *plan, Content content, guint32 first, guint32 count)
{
  while (count > 0) {
    const guint32 share = MIN (count, LINES_PER_BLOCK - plan->lines_in_block);
    csx_array_push (&plan->pieces,
                    (Piece){ plan->placed.len - 1, content, first, share, plan->headings->len });
    first += share;
    count -= share;
    plan->lines_in_block = (plan->lines_in_block + share) % LINES_PER_BLOCK;
    if (plan->lines_in_block == 0)
      csx_array_push (&plan->block_ends, plan->pieces.len);
  }
}

/* Enough to tell the ends of the shortest edge apart, however small it is beside the mesh. */
static guint
choose_decimals (const CsxMesh *mesh, const CsxTransform *transform)
{
  CsxBox box = csx_box_empty ();
  double shortest = INFINITY;

  for (guint32 i = 0; i < mesh->n_positions; i++)
    csx_box_add (&box, mesh->positions[i]);
  for (guint32 i = 1; i < mesh->n_corners; i++) {
    const double squared = csx_vec3_distance_squared (
        mesh->positions[mesh->corners[i].position], mesh->positions[mesh->corners[i - 1].position]);
    shortest = squared > 0 ? MIN (shortest, squared) : shortest;
  }

  const double step =
      MIN (POSITION_STEP * csx_box_diagonal (&box), sqrt (shortest) / STEPS_PER_EDGE) *
      cbrt (fabs (csx_transform_determinant (transform)));
  return step > 0 ? (guint) MAX (0, ceil (-log10 (step))) : CSX_ALL_DECIMALS;
}

static void
place (Plan *plan, const CsxMesh *mesh, const CsxTransform *transform)
{
  const gboolean tessellated = mesh->n_parts > 0 && mesh->parts[0].source;
  Placed placed = { .mesh = mesh,
                    .first_position = plan->n_positions + 1,
                    .first_texcoord = plan->n_texcoords + 1,
                    .first_normal = plan->n_normals + 1 };
  CsxTransform scale;

  csx_transform_init_scale (&scale, plan->scale, plan->scale, plan->scale);
  csx_transform_compose (&scale, transform, &placed.transform);
  placed.moved = !csx_transform_is_identity (transform);
  placed.mirrored = csx_transform_determinant (transform) < 0;
  placed.position_decimals =
      tessellated ? choose_decimals (mesh, &placed.transform) : CSX_ALL_DECIMALS;
  placed.normal_decimals = tessellated || placed.moved ? NORMAL_DECIMALS : CSX_ALL_DECIMALS;
  csx_array_push (&plan->placed, placed);
  plan->n_positions += mesh->n_positions;
  plan->n_texcoords += mesh->n_texcoords;
  plan->n_normals += mesh->n_normals;
}

static void
change_name (Plan *plan, const char *keyword, const char **current, const char *name)
{
  if (g_strcmp0 (*current, name) != 0)
    csx_obj_add_name (plan->headings, keyword, name ? name : CSX_OBJ_DEFAULT_NAME);
  *current = name;
}

static gboolean
plan_leaf (const CsxLeaf *leaf, gpointer data)
{
  Plan *plan = data;

  if (!CSX_IS_MESH (leaf->node) || (leaf->hidden && !plan->with_hidden))
    return TRUE;

  const CsxMesh *mesh = CSX_MESH (leaf->node);
  place (plan, mesh, &leaf->transform);
  change_name (plan, "o", &plan->object, leaf->name);
  add_pieces (plan, POSITIONS, 0, mesh->n_positions);
  add_pieces (plan, TEXCOORDS, 0, mesh->n_texcoords);
  add_pieces (plan, NORMALS, 0, mesh->n_normals);
  for (guint32 i = 0; i < mesh->n_parts; i++) {
    const CsxMeshPart *part = &mesh->parts[i];
    const char *material =
        csx_mtl_writer_use (plan->materials, part->material ? part->material : leaf->material);
    change_name (plan, "g", &plan->group, part->name);
    if (material)
      g_string_append_printf (plan->headings, "usemtl %s\n", material);
    add_pieces (plan, POLYGONS + (Content) part->primitive, part->first_element, part->n_elements);
  }
  return TRUE;
}

static inline char *
put_vector (char *out, CsxVec3 vector, guint decimals)
{
  *out++ = ' ';
  out = csx_format_fixed (out, vector.x + 0.0, decimals);
  *out++ = ' ';
  out = csx_format_fixed (out, vector.y + 0.0, decimals);
  *out++ = ' ';
  return csx_format_fixed (out, vector.z + 0.0, decimals);
}

static void
write_vertex (const Placed *placed, Content content, guint32 index, GString *buffer)
{
  const CsxMesh *mesh = placed->mesh;
  char *out = csx_buffer_reserve (buffer, (gsize) 7 * CSX_NUMBER_SIZE);

  *out++ = 'v';
  if (content == POSITIONS) {
    out = put_vector (out, csx_transform_point (&placed->transform, mesh->positions[index]),
                      placed->position_decimals);
    if (mesh->colours)
      out = put_vector (out, mesh->colours[index], CSX_ALL_DECIMALS);
  } else if (content == NORMALS) {
    const CsxVec3 normal = mesh->normals[index];
    *out++ = 'n';
    out =
        put_vector (out, placed->moved ? csx_transform_normal (&placed->transform, normal) : normal,
                    placed->normal_decimals);
  } else {
    out = csx_format_shortest (mempcpy (out, "t ", 2), mesh->texcoords[index].x);
    out = csx_format_shortest (mempcpy (out, " ", 1), mesh->texcoords[index].y);
  }
  *out++ = '\n';
  csx_buffer_commit (buffer, out);
}

static void
write_element (const Placed *placed, Content content, guint32 index, GString *buffer)
{
  const guint32 start = csx_mesh_element_start (placed->mesh, index);
  const guint32 count = csx_mesh_element_start (placed->mesh, index + 1) - start;
  const gboolean backwards = placed->mirrored && content == POLYGONS;
  char *out = csx_buffer_reserve (buffer, ((gsize) count + 1) * 2 * CSX_NUMBER_SIZE);

  *out++ = "flp"[content - POLYGONS];
  for (guint32 i = 0; i < count; i++) {
    const CsxCorner *corner = &placed->mesh->corners[start + (backwards ? count - 1 - i : i)];
    const gboolean has_texcoord = corner->texcoord != CSX_NO_INDEX && content != POINTS;
    const gboolean has_normal = corner->normal != CSX_NO_INDEX && content == POLYGONS;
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

static void
write_block (gsize block, GString *buffer, gconstpointer data)
{
  const Plan *plan = data;

  for (guint32 i = block ? plan->block_ends.at[block - 1] : 0; i < plan->block_ends.at[block];
       i++) {
    const Piece *piece = &plan->pieces.at[i];
    const Placed *placed = &plan->placed.at[piece->placed];
    const gsize heading = i ? piece[-1].heading_end : 0;
    g_string_append_len (buffer, plan->headings->str + heading,
                         (gssize) (piece->heading_end - heading));
    for (guint32 item = piece->first; item < piece->first + piece->count; item++)
      (piece->content < POLYGONS ? write_vertex : write_element) (placed, piece->content, item,
                                                                  buffer);
  }
}

gboolean
csx_obj_write_meshes (const CsxExport *export, CsxMtlWriter *materials, gboolean with_hidden,
                      GError **error)
{
  g_autoptr (GString) headings = g_string_new (NULL);
  Plan plan = {
    .headings = headings, .materials = materials, .with_hidden = with_hidden, .scale = export->scale
  };

  csx_model_walk (export->model, plan_leaf, &plan);
  csx_array_push (&plan.block_ends, plan.pieces.len);

  const gboolean started = csx_mtl_writer_finish (materials, export, error);
  if (started)
    csx_output_write_blocks (export->output, plan.block_ends.len, export->job->crew, write_block,
                             &plan);
  csx_array_clear (&plan.placed);
  csx_array_clear (&plan.pieces);
  csx_array_clear (&plan.block_ends);
  return started;
}

gboolean
csx_obj_write (const CsxExport *export, GError **error)
{
  g_auto (CsxMtlWriter) materials;

  csx_mtl_writer_init (&materials);
  return csx_obj_write_meshes (export, &materials, TRUE, error);
}
