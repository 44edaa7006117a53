#include "scene/scene.h"

#define SHADING_ANGLE 12 /* degrees: finer than for export, so that silhouettes look round */
#define MOST_TRIANGLES 20000000

static ViewShape *
add_shape (ViewScene *self, CsxNode *node, CsxMesh *mesh, guint first_part, guint n_parts)
{
  ViewShape *shape = view_shape_new (node, mesh, first_part, n_parts);
  g_hash_table_insert (self->shapes, g_object_ref (node), shape);
  return shape;
}

/* Makes a shape of each run of parts that come from one leaf. Outlines are in the same order. */
static gboolean
take_mesh (const CsxLeaf *leaf, gpointer data)
{
  ViewScene *self = data;
  CsxMesh *mesh = CSX_MESH (leaf->node);
  const guint n_parts = csx_mesh_get_n_parts (mesh);
  gsize n_edges, next = 0;

  if (g_hash_table_contains (self->outlines, mesh))
    return TRUE;
  CsxMeshEdge *edges = csx_mesh_find_outlines (mesh, &n_edges);
  g_hash_table_insert (self->outlines, g_object_ref (mesh), edges);

  for (guint first = 0, end = 0; first < n_parts; first = end) {
    CsxNode *source = csx_mesh_get_part (mesh, first)->source, *node = source ? source : leaf->node;
    const gsize first_edge = next;
    while (end < n_parts && csx_mesh_get_part (mesh, end)->source == source)
      end++;
    while (next < n_edges && edges[next].part < end)
      next++;
    if (!g_hash_table_contains (self->shapes, node)) {
      ViewShape *shape = add_shape (self, node, mesh, first, end - first);
      shape->edges = edges ? edges + first_edge : NULL;
      shape->n_edges = next - first_edge;
    }
  }
  return TRUE;
}

static gboolean
add_meshes (ViewScene *self, CsxModel *model, CsxOptions *options, CsxReport *report,
            GCancellable *cancellable, GError **error)
{
  g_autoptr (CsxModel) meshes = csx_model_tessellate (model, options, report, cancellable, error);
  return meshes && csx_model_walk (meshes, take_mesh, self);
}

static ViewItemKind
get_kind (CsxNode *leaf)
{
  if (CSX_IS_FACE (leaf))
    return VIEW_FACE;
  if (CSX_IS_WIRE (leaf))
    return VIEW_CURVE;
  return CSX_IS_MESH (leaf) ? VIEW_MESH : VIEW_POINT;
}

static gboolean
list_leaf (const CsxLeaf *leaf, gpointer data)
{
  const ViewItem item = { .node = leaf->node,
                          .kind = get_kind (leaf->node),
                          .transform = leaf->transform,
                          .material = leaf->material,
                          .hidden = leaf->hidden,
                          .bounds = csx_box_empty () };
  g_array_append_val ((GArray *) data, item);
  return TRUE;
}

static void
list_items (ViewScene *self, CsxModel *model)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (ViewItem));
  guint counts[VIEW_POINT + 1] = { 0 }, n_hidden = 0;

  csx_model_walk (model, list_leaf, items);
  self->n_items = items->len;
  self->items = (ViewItem *) g_array_free (items, FALSE);
  for (guint i = 0; i < self->n_items; i++) {
    self->items[i].number = ++counts[self->items[i].kind];
    n_hidden += self->items[i].hidden;
  }
  /* A file that hides everything would seem empty. */
  if (n_hidden == self->n_items)
    for (guint i = 0; i < self->n_items; i++)
      self->items[i].hidden = FALSE;
}

/* Hidden leaves are meshed apart, so that they neither sew to the rest nor coarsen it. */
static gboolean
add_hidden_meshes (ViewScene *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (CsxModel) rest = csx_model_new (self->unit);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (CsxOptions) options = csx_options_new ();

  for (const ViewItem *item = self->items; item < self->items + self->n_items; item++)
    if (item->hidden && !g_hash_table_contains (self->shapes, item->node) &&
        g_hash_table_add (seen, item->node))
      csx_group_add (csx_model_get_root (rest), item->node);
  csx_options_set_include_hidden (options, TRUE);
  csx_options_set_keep_parameters (options, TRUE);
  return g_hash_table_size (seen) == 0 ||
         add_meshes (self, rest, options, NULL, cancellable, error);
}

static void
measure_item (ViewScene *self, ViewItem *item)
{
  for (guint i = 0; i < item->shape->n_patches; i++) {
    const ViewPatch *patch = &item->shape->patches[i];
    for (gsize k = 0; k < patch->n_vertices; k++)
      csx_box_add (&item->bounds, view_item_get_position (item, patch->vertices[k].position));
    for (gsize k = 0; k < patch->n_indices; k += 3)
      item->area += view_item_get_triangle_area (item, patch, k);
    for (guint k = 0; k < patch->part->n_elements && patch->n_indices == 0; k++) {
      gsize count;
      const CsxCorner *corners =
          csx_mesh_get_element (item->shape->mesh, patch->part->first_element + k, &count);
      while (count--)
        csx_box_add (&item->bounds, view_item_get_position (item, corners[count].position));
    }
    self->n_triangles += patch->n_indices / 3;
  }
  if (!item->hidden)
    csx_box_add_box (&self->bounds, &item->bounds);
}

ViewScene *
view_scene_new (CsxModel *model, double longest_edge, CsxOptions *options,
                GCancellable *cancellable, GError **error)
{
  g_autoptr (ViewScene) self = g_atomic_rc_box_new0 (ViewScene);
  g_autoptr (CsxOptions) chosen = options ? g_object_ref (options) : csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (0);

  self->unit = csx_model_get_unit (model);
  self->report = csx_report_new ();
  self->bounds = csx_box_empty ();
  self->longest_edge = longest_edge;
  self->shapes =
      g_hash_table_new_full (NULL, NULL, g_object_unref, (GDestroyNotify) view_shape_free);
  self->outlines = g_hash_table_new_full (NULL, NULL, g_object_unref, g_free);
  list_items (self, model);

  csx_accuracy_set_angle (accuracy, SHADING_ANGLE);
  if (longest_edge > 0)
    csx_accuracy_set_longest_edge (accuracy, longest_edge);
  csx_options_set_accuracy (chosen, accuracy);
  csx_options_set_keep_parameters (chosen, TRUE);
  csx_options_set_max_triangles (chosen, MOST_TRIANGLES);
  if (!add_meshes (self, model, chosen, self->report, cancellable, error) ||
      !add_hidden_meshes (self, cancellable, error))
    return NULL;

  for (ViewItem *item = self->items; item < self->items + self->n_items; item++) {
    if (g_cancellable_set_error_if_cancelled (cancellable, error))
      return NULL;
    item->shape = g_hash_table_lookup (self->shapes, item->node);
    if (!item->shape)
      item->shape = add_shape (self, item->node, NULL, 0, 0);
    measure_item (self, item);
  }
  if (csx_box_is_empty (&self->bounds))
    csx_box_add (&self->bounds, csx_vec3 (0, 0, 0));
  self->size = csx_box_diagonal (&self->bounds) > 0 ? csx_box_diagonal (&self->bounds) : 1;
  return g_steal_pointer (&self);
}

ViewScene *
view_scene_ref (ViewScene *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
scene_clear (gpointer data)
{
  ViewScene *self = data;
  g_object_unref (self->report);
  g_free (self->items);
  g_hash_table_unref (self->shapes);
  g_hash_table_unref (self->outlines);
}

void
view_scene_unref (ViewScene *self)
{
  g_atomic_rc_box_release_full (self, scene_clear);
}

GByteArray *
view_scene_new_states (const ViewScene *self)
{
  GByteArray *states = g_byte_array_set_size (g_byte_array_new (), self->n_items);
  for (guint i = 0; i < self->n_items; i++)
    states->data[i] = self->items[i].hidden ? 0 : VIEW_VISIBLE;
  return states;
}

CsxBox
view_scene_get_bounds (const ViewScene *self, const guint8 *states, ViewItemState wanted)
{
  CsxBox bounds = csx_box_empty ();
  for (guint i = 0; i < self->n_items; i++)
    if (view_state_has (states[i], wanted))
      csx_box_add_box (&bounds, &self->items[i].bounds);
  return bounds;
}

guint
view_scene_find (const ViewScene *self, ViewItemKind kind, guint number)
{
  for (guint i = 0; i < self->n_items; i++)
    if (self->items[i].kind == kind && self->items[i].number == number)
      return i;
  return VIEW_NO_ITEM;
}
