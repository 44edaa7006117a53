/* Takes a model apart into its distinct parts. */

#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/model-private.h"
#include "model/options-private.h"
#include "model/prune.h"
#include "topology/loose-solids.h"

#include <csx/mesh.h>
#include <csx/select.h>

/* A part whose scale is off by no more than this is of its own size. */
#define SCALE_SLACK 1e-6

/* Occurrences have one shape if the products of their axes agree to one part in this many. */
#define SHAPE_STEPS 1e4

typedef struct {
  const CsxModel *model;
  CsxOptions *options; /* may be NULL */
  gboolean with_hidden;
  GPtrArray *parts;
  GHashTable *visited, *taken; /* branches searched, and nodes that became parts: see claim() */
} Splitter;

/* What holds at a node, on the first way down to it. */
typedef struct {
  CsxLeaf leaf;
  gboolean is_placed; /* by an instance */
} Place;

static gboolean
is_left_out (const Splitter *self, const CsxNode *node)
{
  return node->hidden && !self->with_hidden;
}

/* Outside any instance, a file's solids and meshes are all that it declares for parts. */
static gboolean
is_body (CsxNode *node)
{
  return CSX_IS_MESH (node) || (CSX_IS_GROUP (node) && CSX_GROUP (node)->solid);
}

typedef struct {
  const Splitter *splitter;
  const CsxNode *top;
  gboolean without_bodies;
} Trimming;

static CsxPruneVerdict
judge_content (CsxNode *node, const char *name, gpointer data)
{
  const Trimming *self = data;
  const gboolean goes = node && (CSX_IS_INSTANCE (node) || is_left_out (self->splitter, node) ||
                                 (self->without_bodies && node != self->top && is_body (node)));

  return goes ? CSX_PRUNE_DROP : CSX_PRUNE_INHERIT;
}

/* The instances above may have changed its shape; where they put it does not matter. */
static CsxNode *
shape_as_placed (CsxNode *content, CsxTransform map)
{
  double scale;

  map.origin = csx_vec3 (0, 0, 0);
  if (csx_transform_is_similarity (&map, &scale)) {
    scale = fabs (fabs (scale) - 1) <= SCALE_SLACK ? 1 : fabs (scale);
    csx_transform_init_scale (&map, csx_transform_determinant (&map) < 0 ? -scale : scale, scale,
                              scale);
  }
  return csx_transform_is_identity (&map) ? g_object_ref (content)
                                          : CSX_NODE (csx_instance_new (content, &map));
}

/* Whether @node is new to @table in the shape that @map gives it. A mirror image is another part.
 */
static gboolean
claim (GHashTable *table, const CsxNode *node, const CsxTransform *map)
{
  const double scale = cbrt (csx_transform_determinant (map));
  const CsxVec3 axes[] = { map->x, map->y, map->z };
  GString *key = g_string_new (NULL);

  g_string_printf (key, "%p %.5g", (const void *) node, scale);
  for (gsize i = 0; i < G_N_ELEMENTS (axes); i++)
    for (gsize k = 0; k <= i; k++)
      g_string_append_printf (
          key, " %.0f",
          round (SHAPE_STEPS * csx_vec3_dot (axes[i], axes[k]) / scale / scale) + 0.0);
  return g_hash_table_add (table, g_string_free (key, FALSE));
}

static CsxModel *
make_part (const Splitter *self, CsxNode *content, const CsxLeaf *place)
{
  g_autoptr (CsxNode) shaped = shape_as_placed (content, place->transform);
  CsxModel *part = csx_model_new (self->model->unit);

  part->resolution = self->model->resolution;
  part->format = self->model->format;
  csx_node_set_name (CSX_NODE (part->root), place->name);
  csx_node_set_material (CSX_NODE (part->root), place->material);
  csx_group_add (part->root, shaped);
  return part;
}

/* The innermost name that stands for all of a tree, or NULL. */
static const char *
find_name (CsxNode *node)
{
  const GPtrArray *children = CSX_IS_GROUP (node) ? CSX_GROUP (node)->children : NULL;
  const char *common = children ? find_name (children->pdata[0]) : NULL;

  for (guint i = 1; common && i < children->len; i++)
    common = g_strcmp0 (common, find_name (children->pdata[i])) == 0 ? common : NULL;
  return common && (!node->name || CSX_IS_GROUP (children->pdata[0])) ? common : node->name;
}

static void
add_part (Splitter *self, CsxNode *node, const Place *place)
{
  const gboolean is_loose = !place->is_placed && !is_body (node);
  g_autoptr (CsxNode) content =
      claim (self->taken, node, &place->leaf.transform)
          ? csx_node_prune (node, TRUE, judge_content, &(Trimming){ self, node, is_loose })
          : NULL;
  if (!content)
    return;

  g_autoptr (CsxModel) whole = make_part (self, content, &place->leaf);
  if (!is_loose) {
    g_ptr_array_add (self->parts, g_steal_pointer (&whole));
    return;
  }

  g_autoptr (GPtrArray) trees = csx_model_sort_by_solid (whole, self->options);
  for (guint i = 0; i < trees->len; i++) {
    CsxLeaf own = place->leaf;
    own.name = find_name (trees->pdata[i]);
    g_ptr_array_add (self->parts, make_part (self, trees->pdata[i], &own));
  }
}

static void
search (Splitter *self, CsxNode *node, Place place, gboolean is_part)
{
  if (is_left_out (self, node))
    return;
  place.leaf.name = node->name ? node->name : place.leaf.name;
  place.leaf.material = node->material ? node->material : place.leaf.material;
  if (is_part || (!place.is_placed && is_body (node)))
    add_part (self, node, &place);
  if (!(CSX_IS_GROUP (node) || CSX_IS_INSTANCE (node)) ||
      !claim (self->visited, node, &place.leaf.transform))
    return;

  place.is_placed |= is_body (node) || CSX_IS_INSTANCE (node);
  if (CSX_IS_INSTANCE (node)) {
    const CsxTransform outer = place.leaf.transform;
    csx_transform_compose (&outer, &CSX_INSTANCE (node)->transform, &place.leaf.transform);
    search (self, CSX_INSTANCE (node)->definition, place, TRUE);
  } else {
    for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
      search (self, CSX_GROUP (node)->children->pdata[i], place, FALSE);
  }
}

static GPtrArray *
split (const CsxModel *model, CsxOptions *options, gboolean with_hidden)
{
  g_autoptr (GHashTable) visited = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Splitter self = { model,   options, with_hidden, g_ptr_array_new_with_free_func (g_object_unref),
                    visited, taken };
  Place top = { 0 };

  csx_transform_init_identity (&top.leaf.transform);
  search (&self, CSX_NODE (model->root), top, TRUE);
  return self.parts;
}

/**
 * csx_model_split:
 * @self: a model
 * @options: (nullable): tells whether hidden objects count
 *
 * Makes a model of each distinct part, however often it is placed. A part is what an instance
 * shows, less the instances within that; one that is also placed mirrored or scaled counts again.
 * Outside any instance, each mesh and each solid is a part, whether the file declares it or its
 * faces close, and all the rest is one more.
 *
 * A part lies in its own coordinates, with the inherited material of its first occurrence. The root
 * of its model bears its name.
 *
 * Returns: (transfer container) (element-type CsxModel): the parts, which share their nodes with
 * @self
 */
GPtrArray *
csx_model_split (CsxModel *self, CsxOptions *options)
{
  g_return_val_if_fail (CSX_IS_MODEL (self) && (!options || CSX_IS_OPTIONS (options)), NULL);

  g_autoptr (GPtrArray) parts = split (self, options, options && options->include_hidden);
  return parts->len > 0 ? g_steal_pointer (&parts) : split (self, options, TRUE);
}
