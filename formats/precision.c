#include "precision.h"

#include "io/binary.h"
#include "io/number.h"
#include "math/transform-private.h"
#include "model/mapped-copy.h"
#include "model/mesh-private.h"
#include "model/report-private.h"

#include <float.h>

/* Tessellated positions are rounded to this share of their mesh's size, or finer: enough to tell
 * the ends of the shortest edge apart, however small it is beside the mesh. */
#define POSITION_STEP 1e-8
#define STEPS_PER_EDGE 100

static CsxBox
bound_mesh (const CsxMesh *mesh)
{
  CsxBox box = csx_box_empty ();

  for (guint32 i = 0; i < mesh->n_positions; i++)
    csx_box_add (&box, mesh->positions[i]);
  return box;
}

static guint
choose_decimals (const CsxMesh *mesh, const CsxTransform *transform)
{
  if (!csx_mesh_is_tessellated (mesh))
    return CSX_ALL_DECIMALS;

  const CsxBox box = bound_mesh (mesh);
  double shortest = INFINITY;
  for (guint32 i = 1; i < mesh->n_corners; i++) {
    const double squared = csx_vec3_distance_squared (csx_mesh_corner_position (mesh, i),
                                                      csx_mesh_corner_position (mesh, i - 1));
    shortest = squared > 0 ? MIN (shortest, squared) : shortest;
  }

  const double step =
      MIN (POSITION_STEP * csx_box_diagonal (&box), sqrt (shortest) / STEPS_PER_EDGE) *
      cbrt (fabs (csx_transform_determinant (transform)));
  return step > 0 ? (guint) MAX (0, ceil (-log10 (step))) : CSX_ALL_DECIMALS;
}

CsxPlacedMesh
csx_place_mesh (const CsxLeaf *leaf, double scale)
{
  CsxPlacedMesh placed = { .mesh = CSX_MESH (leaf->node),
                           .mirrored = csx_transform_determinant (&leaf->transform) < 0 };
  CsxTransform into_unit;

  csx_transform_init_scale (&into_unit, scale, scale, scale);
  csx_transform_compose (&into_unit, &leaf->transform, &placed.transform);
  placed.decimals = choose_decimals (placed.mesh, &placed.transform);
  return placed;
}

typedef struct {
  GHashTable *boxes; /* by mesh */
  CsxBox all;
} Bounding;

static gboolean
bound_leaf (const CsxLeaf *leaf, gpointer data)
{
  Bounding *self = data;
  CsxBox *box = g_hash_table_lookup (self->boxes, leaf->node), placed;

  if (!box) {
    box = g_new (CsxBox, 1);
    *box = bound_mesh (CSX_MESH (leaf->node));
    g_hash_table_insert (self->boxes, leaf->node, box);
  }
  csx_transform_box (&leaf->transform, box, &placed);
  csx_box_add_box (&self->all, &placed);
  return TRUE;
}

/* Somewhat too large where instances are turned. */
static CsxBox
bound_model (CsxModel *meshes)
{
  g_autoptr (GHashTable) boxes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Bounding self = { boxes, csx_box_empty () };

  csx_model_walk (meshes, bound_leaf, &self);
  return self.all;
}

typedef struct {
  double scale, worst;
  CsxVec3 place;
} Rounding;

static gboolean
round_leaf (const CsxLeaf *leaf, gpointer data)
{
  Rounding *self = data;
  const CsxMesh *mesh = CSX_MESH (leaf->node);

  for (guint32 i = 0; i < mesh->n_positions; i++) {
    const CsxVec3 point =
        csx_vec3_scale (csx_transform_point (&leaf->transform, mesh->positions[i]), self->scale);
    const double shift = csx_vec3_distance (point, csx_binary_round (point));
    if (shift > self->worst)
      *self = (Rounding){ self->scale, shift, point };
  }
  return TRUE;
}

void
csx_check_single_precision (const CsxExport *export)
{
  const CsxBox box = bound_model (export->model);
  const double size = csx_box_diagonal (&box);
  const double tolerance = csx_accuracy_resolve (&export->job->options->accuracy, size).tolerance;
  const double reach = csx_vec3_length (box.min) + size;
  Rounding rounding = { .scale = export->scale };

  if (size > 0 && reach * FLT_EPSILON > tolerance)
    csx_model_walk (export->model, round_leaf, &rounding);
  if (!(rounding.worst > tolerance * export->scale))
    return;
  csx_report_add (export->job->report, CSX_NOTE_DEVIATION, NULL, &rounding.place, rounding.worst,
                  "greatest deviation by rounding to single precision");
  csx_report_add (export->job->report, CSX_NOTE_WARNING, NULL, NULL, rounding.worst,
                  "programs hold this format in single precision, which gives a deviation of %.3g, "
                  "over the tolerance of %.3g; %s",
                  rounding.worst, tolerance * export->scale,
                  reach > 2 * size ? "move the model to the origin with --to-origin, or write OBJ"
                                   : "OBJ keeps more digits");
}

void
csx_report_collapsed (const CsxExport *export, guint64 count)
{
  if (count == 0)
    return;
  export->written->open_meshes++;
  csx_report_add (export->job->report, CSX_NOTE_WARNING, NULL, NULL, (double) count,
                  "triangles too small for single precision have vanished: %" G_GUINT64_FORMAT,
                  count);
}

CsxModel *
csx_move_to_origin (CsxModel *model, CsxModel *meshes, double scale, CsxReport *report)
{
  const CsxBox box = bound_model (meshes);
  const double size = csx_box_diagonal (&box) * scale;
  const double step = size > 0 ? pow (10, floor (log10 (size)) - 1) : 1;
  const CsxVec3 steps = csx_vec3_scale (csx_vec3_lerp (box.min, box.max, 0.5), -scale / step);
  const CsxVec3 shift =
      csx_vec3_scale (csx_vec3 (round (steps.x), round (steps.y), round (steps.z)), step);
  CsxTransform move;

  if (!csx_vec3_is_finite (shift))
    return g_object_ref (model);
  csx_transform_init_identity (&move);
  move.origin = csx_vec3_scale (shift, 1 / scale);
  csx_report_add (report, CSX_NOTE_WARNING, NULL, NULL, csx_vec3_length (shift),
                  "the model was moved by (%.15g, %.15g, %.15g)", shift.x + 0.0, shift.y + 0.0,
                  shift.z + 0.0);

  g_autoptr (CsxNode) root = csx_node_bake (CSX_NODE (model->root), &move);
  CsxModel *moved = csx_model_new_like (model);
  g_set_object (&moved->root, CSX_GROUP (root));
  return moved;
}
