#include "model/mapped-copy.h"

#include "base/array.h"
#include "math/transform-private.h"
#include "model/face-private.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/mesh-private.h"
#include "model/model-private.h"
#include "model/point-private.h"
#include "model/wire-private.h"

typedef struct {
  CsxTransform transform;
  gboolean only_scales; /* alike in all directions, so that instances can stay as they are */
  GHashTable *copies;   /* owns them */
} Mapper;

static gpointer copy_of (Mapper *self, gpointer original);

static CsxFace *
map_face (Mapper *self, const CsxFace *face)
{
  CsxFace *copy = csx_face_new (copy_of (self, face->surface), face->region);

  copy->reversed = face->reversed != (csx_transform_determinant (&self->transform) < 0);
  for (const CsxLoop *loop = face->loops; loop && loop < face->loops + face->n_loops; loop++) {
    csx_face_add_loop (copy, loop->role);
    for (guint i = 0; i < loop->n_trims; i++) {
      CsxTrim trim = face->trims[loop->first_trim + i];
      trim.space_curve = trim.space_curve ? copy_of (self, trim.space_curve) : NULL;
      csx_face_append_trim (copy, &trim);
    }
  }
  return copy;
}

static void
reverse_elements (CsxMesh *mesh)
{
  for (guint32 i = 0; i < mesh->n_elements; i++) {
    const guint32 start = csx_mesh_element_start (mesh, i),
                  end = csx_mesh_element_start (mesh, i + 1);

    for (guint32 k = 0; k < (end - start) / 2; k++)
      CSX_SWAP (mesh->corners[start + k], mesh->corners[end - 1 - k]);
  }
}

#define COPY_ARRAY(items, count) g_memdup2 (items, (gsize) (count) * sizeof *(items))

static CsxMesh *
map_mesh (const Mapper *self, const CsxMesh *mesh)
{
  CsxMesh *copy = csx_mesh_new ();
  const CsxNode header = copy->parent_instance;

  *copy = *mesh;
  copy->parent_instance = header;
  copy->lender = NULL;
  copy->is_met = NULL;
  copy->positions = COPY_ARRAY (mesh->positions, mesh->n_positions);
  copy->colours = COPY_ARRAY (mesh->colours, mesh->n_positions);
  copy->normals = COPY_ARRAY (mesh->normals, mesh->n_normals);
  copy->texcoords = COPY_ARRAY (mesh->texcoords, mesh->n_texcoords);
  copy->corners = COPY_ARRAY (mesh->corners, mesh->n_corners);
  copy->element_starts = COPY_ARRAY (mesh->element_starts, mesh->n_elements + 1);
  copy->parts = COPY_ARRAY (mesh->parts, mesh->n_parts);
  for (guint32 i = 0; i < copy->n_positions; i++)
    copy->positions[i] = csx_transform_point (&self->transform, copy->positions[i]);
  for (guint32 i = 0; i < copy->n_normals && !self->only_scales; i++)
    copy->normals[i] = csx_transform_normal (&self->transform, copy->normals[i]);
  if (csx_transform_determinant (&self->transform) < 0)
    reverse_elements (copy);
  for (guint32 i = 0; i < copy->n_parts; i++) {
    CsxMeshPart *part = &copy->parts[i];
    part->name = g_strdup (part->name);
    part->material = part->material ? g_object_ref (part->material) : NULL;
    part->source = NULL;
  }
  return copy;
}

static CsxGroup *
map_group (Mapper *self, const CsxGroup *group)
{
  CsxGroup *copy = csx_group_new_like (group);

  copy->resolution *= csx_transform_bound_stretch (&self->transform);
  for (guint i = 0; i < group->children->len; i++)
    csx_group_add (copy, copy_of (self, group->children->pdata[i]));
  return copy;
}

/* The node that stands for one within an instance, whose definition is mapped only when scaling. */
static CsxNode *
within_instance (Mapper *self, CsxNode *node)
{
  return self->only_scales ? copy_of (self, node) : node;
}

static CsxInstance *
map_instance (Mapper *self, const CsxInstance *instance)
{
  CsxTransform placement = instance->transform;

  if (self->only_scales)
    placement.origin = csx_transform_point (&self->transform, placement.origin);
  else
    csx_transform_compose (&self->transform, &instance->transform, &placement);

  CsxInstance *copy = csx_instance_new (within_instance (self, instance->definition), &placement);
  csx_array_foreach (override, &instance->overrides) {
    g_autofree CsxNode **path = g_new (CsxNode *, override->n_nodes);

    for (guint32 i = 0; i < override->n_nodes; i++)
      path[i] = within_instance (self, override->path[i]);
    csx_instance_override_material (copy, path, override->n_nodes, override->material);
  }
  return copy;
}

static gpointer
map_object (Mapper *self, gpointer object)
{
  if (CSX_IS_PARAM_CURVE (object))
    return csx_param_curve_transform (object, &self->transform);
  if (CSX_IS_PARAM_SURFACE (object))
    return csx_param_surface_transform (object, &self->transform);
  if (CSX_IS_FACE (object))
    return map_face (self, object);
  if (CSX_IS_WIRE (object))
    return csx_wire_new (copy_of (self, CSX_WIRE (object)->curve));
  if (CSX_IS_MESH (object))
    return map_mesh (self, object);
  if (CSX_IS_GROUP (object))
    return map_group (self, object);
  if (CSX_IS_POINT (object)) {
    const CsxVec3 position = csx_transform_point (&self->transform, CSX_POINT (object)->position);
    return csx_point_new (&position);
  }
  return map_instance (self, object);
}

static gpointer
copy_of (Mapper *self, gpointer original)
{
  gpointer copy = g_hash_table_lookup (self->copies, original);

  if (!copy) {
    copy = map_object (self, original);
    if (CSX_IS_NODE (copy))
      csx_node_copy_style (copy, original);
    g_hash_table_insert (self->copies, original, copy);
  }
  return copy;
}

CsxModel *
csx_model_scale (CsxModel *model, double factor, CsxUnit unit)
{
  g_autoptr (GHashTable) copies = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  Mapper self = { .only_scales = TRUE, .copies = copies };
  CsxModel *copy = csx_model_new (unit);

  csx_transform_init_scale (&self.transform, factor, factor, factor);
  copy->resolution = model->resolution * factor;
  CsxGroup *root = factor == 1 ? model->root : copy_of (&self, model->root);
  g_set_object (&copy->root, root);
  return copy;
}

CsxNode *
csx_node_bake (CsxNode *node, const CsxTransform *transform)
{
  g_autoptr (GHashTable) copies = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  return g_object_ref (copy_of (&(Mapper){ .transform = *transform, .copies = copies }, node));
}

/* @results owns its keys and values. */
static CsxNode *undistort (CsxNode *node, GHashTable *results);

static CsxNode *
undistort_group (CsxGroup *group, GHashTable *results)
{
  g_autoptr (CsxGroup) copy = csx_group_new_like (group);
  gboolean is_changed = FALSE;

  for (guint i = 0; i < group->children->len; i++) {
    CsxNode *child = undistort (group->children->pdata[i], results);

    is_changed |= child != group->children->pdata[i];
    csx_group_add (copy, child);
  }
  return CSX_NODE (g_object_ref (is_changed ? copy : group));
}

static CsxNode *
undistort_instance (CsxInstance *instance, GHashTable *results)
{
  double scale;
  const gboolean keeps_angles = csx_transform_is_similarity (&instance->transform, &scale);
  g_autoptr (CsxNode) baked =
      keeps_angles ? NULL : csx_node_bake (instance->definition, &instance->transform);
  CsxNode *definition = undistort (baked ? baked : instance->definition, results);
  CsxTransform identity;

  if (definition == instance->definition)
    return CSX_NODE (g_object_ref (instance));
  csx_transform_init_identity (&identity);

  CsxNode *copy =
      CSX_NODE (csx_instance_new (definition, baked ? &identity : &instance->transform));
  csx_node_copy_style (copy, CSX_NODE (instance));
  return copy;
}

static CsxNode *
undistort (CsxNode *node, GHashTable *results)
{
  if (!CSX_IS_GROUP (node) && !CSX_IS_INSTANCE (node))
    return node;

  CsxNode *result = g_hash_table_lookup (results, node);
  if (!result) {
    result = CSX_IS_GROUP (node) ? undistort_group (CSX_GROUP (node), results)
                                 : undistort_instance (CSX_INSTANCE (node), results);
    g_hash_table_insert (results, g_object_ref (node), result);
  }
  return result;
}

CsxModel *
csx_model_undistort (CsxModel *model)
{
  g_autoptr (GHashTable) results =
      g_hash_table_new_full (NULL, NULL, g_object_unref, g_object_unref);
  CsxGroup *root = CSX_GROUP (undistort (CSX_NODE (model->root), results));
  if (root == model->root)
    return g_object_ref (model);

  CsxModel *copy = csx_model_new_like (model);
  g_set_object (&copy->root, root);
  return copy;
}
