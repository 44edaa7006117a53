/* The bounds, the area and the volume of a whole model, from its mesh. */

#include "analysis/sides.h"
#include "model/polygon.h"

#include <csx/inspect.h>

typedef struct {
  CsxBox bounds;
  double area, volume;
  GHashTable *seen;
} Measures;

/* Edges with more than two polygons pass, as where two closed bodies touch. */
static gboolean
is_closed (CsxMesh *mesh)
{
  csx_auto_array CsxPolygonSides sides = { 0 };

  if (mesh->closed)
    return TRUE;
  csx_mesh_gather_sides (mesh, &sides);
  csx_sides_sort (&sides);
  for (guint32 i = 0, count; i < sides.len; i += count) {
    count = csx_sides_count_along (&sides, i);
    if (count == 1 || (count == 2 && sides.at[i].from == sides.at[i + 1].from))
      return FALSE;
  }
  return TRUE;
}

static void
add_triangle (Measures *sum, const CsxMesh *mesh, const guint32 corners[3],
              const CsxTransform *transform)
{
  const CsxVec3 a = csx_mesh_corner_position (mesh, corners[0]);
  const CsxVec3 ab = csx_vec3_sub (csx_mesh_corner_position (mesh, corners[1]), a);
  const CsxVec3 ac = csx_vec3_sub (csx_mesh_corner_position (mesh, corners[2]), a);
  const CsxVec3 placed =
      csx_vec3_cross (csx_transform_vector (transform, ab), csx_transform_vector (transform, ac));

  sum->area += csx_vec3_length (placed) / 2;
  sum->volume += fabs (csx_transform_determinant (transform)) *
                 csx_vec3_dot (csx_vec3_sub (a, mesh->positions[0]), csx_vec3_cross (ab, ac)) / 6;
}

static gboolean
measure_leaf (const CsxLeaf *leaf, gpointer data)
{
  Measures *sum = data;
  CsxMesh *mesh = CSX_MESH (leaf->node);
  csx_auto_array CsxIndexArray triangles = { 0 };

  for (guint32 i = 0; i < mesh->n_corners; i++)
    csx_box_add (&sum->bounds,
                 csx_transform_point (&leaf->transform, csx_mesh_corner_position (mesh, i)));
  if (g_hash_table_add (sum->seen, mesh) && !isnan (sum->volume) && !is_closed (mesh))
    sum->volume = NAN;

  for (guint32 index = 0; index < mesh->n_parts; index++) {
    const CsxMeshPart *part = &mesh->parts[index];
    if (part->primitive != CSX_PRIMITIVE_POLYGONS)
      continue;

    csx_mesh_triangulate (mesh, part->first_element, part->n_elements, &triangles);
    for (guint32 i = 0; i < triangles.len; i += 3)
      add_triangle (sum, mesh, &triangles.at[i], &leaf->transform);
  }
  return TRUE;
}

/**
 * csx_model_measure:
 * @self: a model
 * @options: (nullable): options, whose accuracy is that of the result
 * @report: (nullable): gets the notes of csx_model_tessellate()
 * @bounds: (out caller-allocates): the box around it
 * @area: (out): the area of its faces and polygons
 * @volume: (out): the volume that they enclose, or NaN unless all are closed
 * @cancellable: (nullable): stops the work
 * @error: as for csx_model_tessellate()
 *
 * Measures the model's mesh, in the model's unit.
 *
 * Returns: whether it could be tessellated
 */
gboolean
csx_model_measure (CsxModel *self, CsxOptions *options, CsxReport *report, CsxBox *bounds,
                   double *area, double *volume, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && bounds && area && volume, FALSE);

  g_autoptr (CsxModel) meshes = csx_model_tessellate (self, options, report, cancellable, error);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  Measures sum = { .bounds = csx_box_empty (), .seen = seen };
  if (!meshes)
    return FALSE;

  csx_model_walk (meshes, measure_leaf, &sum);
  *bounds = sum.bounds;
  *area = sum.area;
  *volume = sum.area > 0 ? sum.volume : NAN;
  return TRUE;
}
