#include "scene/scene.h"

#include "base/text.h"
#include "scene/joins.h"

#define MOST_TRIANGLES 20000000
#define USUAL_TOLERANCE (1 / 2000.0) /* of the size: the library's default */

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
    self->kinds |= self->items[i].kind;
    n_hidden += self->items[i].hidden;
  }
  self->branches = view_list_branches (model, &self->n_branches);
  for (guint i = 0; i < self->n_branches; i++)
    if (!CSX_IS_GROUP (self->branches[i].node))
      self->items[self->branches[i].first_item].branch = i;
  self->is_all_hidden = n_hidden == self->n_items;
}

/* The hidden leaves that have no shape yet, in their own coordinates. */
static CsxModel *
gather_hidden (ViewScene *self)
{
  CsxModel *rest = csx_model_new (self->unit);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (const ViewItem *item = self->items; item < self->items + self->n_items; item++)
    if (!g_hash_table_contains (self->shapes.by_node, item->node) && item->hidden &&
        g_hash_table_add (seen, item->node))
      csx_group_add (csx_model_get_root (rest), item->node);
  return rest;
}

static void
measure_item (ViewScene *self, ViewItem *item)
{
  item->shape = view_shapes_get (&self->shapes, item->node);
  for (guint i = 0; i < item->shape->n_patches; i++) {
    const ViewPatch *patch = &item->shape->patches[i];
    for (gsize k = 0; k < patch->n_vertices; k++)
      csx_box_add (
          &item->bounds,
          csx_transform_point (&item->transform, patch->positions[patch->vertices[k].position]));
    for (gsize k = 0; k < patch->n_indices && patch->n_corners == 3; k += 3) {
      item->area += csx_vec3_length (view_item_get_area_vector (item, patch, k));
      self->n_triangles++;
    }
  }
  if (!item->hidden || self->is_all_hidden)
    csx_box_add_box (&self->bounds, &item->bounds);
}

static void
measure_items (ViewScene *self)
{
  self->bounds = csx_box_empty ();
  for (guint i = 0; i < self->n_items; i++)
    measure_item (self, &self->items[i]);
  if (csx_box_is_empty (&self->bounds))
    csx_box_add (&self->bounds, csx_vec3 (0, 0, 0));
  self->size = csx_box_diagonal (&self->bounds) > 0 ? csx_box_diagonal (&self->bounds) : 1;
  self->tolerance =
      self->meshing.tolerance > 0 ? self->meshing.tolerance : USUAL_TOLERANCE * self->size;
}

/* Hidden leaves are meshed apart, so that they neither sew to the rest nor coarsen it. */
static gboolean
add_shapes (ViewScene *self, CsxOptions *options, GCancellable *cancellable, GError **error)
{
  g_autoptr (CsxOptions) with_hidden = csx_options_new ();

  view_meshing_apply (&self->meshing, options);
  csx_options_set_max_triangles (options, MOST_TRIANGLES);
  if (!view_shapes_add_meshes (&self->shapes, self->model, options, self->report, cancellable,
                               error))
    return FALSE;

  g_autoptr (CsxModel) rest = gather_hidden (self);
  view_meshing_apply (&(ViewMeshing){ 0 }, with_hidden);
  csx_options_set_include_hidden (with_hidden, TRUE);
  if (!view_shapes_add_meshes (&self->shapes, rest, with_hidden, NULL, cancellable, error))
    return FALSE;
  measure_items (self);
  return view_shapes_add_edges (&self->shapes, self->model, options, self->tolerance, cancellable,
                                error) &&
         view_shapes_add_edges (&self->shapes, rest, with_hidden, self->tolerance, cancellable,
                                error);
}

ViewScene *
view_scene_new (CsxModel *model, const ViewMeshing *meshing, CsxOptions *options,
                GCancellable *cancellable, GError **error)
{
  g_autoptr (ViewScene) self = g_atomic_rc_box_new0 (ViewScene);
  g_autoptr (CsxOptions) chosen = options ? g_object_ref (options) : csx_options_new ();

  self->model = g_object_ref (model);
  self->unit = csx_model_get_unit (model);
  self->meshing = meshing ? *meshing : (ViewMeshing){ 0 };
  self->report = csx_report_new ();
  view_shapes_init (&self->shapes);
  list_items (self, model);
  if (!meshing)
    measure_items (self);
  else if (!add_shapes (self, chosen, cancellable, error))
    return NULL;
  view_scene_find_parts (self);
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
  g_clear_pointer (&self->joins, view_joins_free);
  for (guint i = 0; i < self->n_parts; i++)
    view_part_clear (&self->parts[i]);
  g_free (self->parts);
  g_clear_pointer (&self->bodies, g_ptr_array_unref);
  g_free (self->branches);
  g_free (self->items);
  view_shapes_clear (&self->shapes);
  g_object_unref (self->model);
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
    states->data[i] = self->items[i].hidden && !self->is_all_hidden ? 0 : VIEW_VISIBLE;
  view_scene_mark_caps (self, states->data);
  return states;
}

void
view_scene_mark_caps (const ViewScene *self, guint8 *states)
{
  for (const ViewPart *part = self->parts; part < self->parts + self->n_parts; part++) {
    guint8 any = 0, all = VIEW_VISIBLE | VIEW_SELECTED;

    for (guint i = 0; i < part->n_items; i++) {
      any |= states[part->items[i]];
      all &= states[part->items[i]];
    }

    const gboolean is_capped =
        part->body->is_closed && all & VIEW_VISIBLE && !(any & VIEW_TRANSPARENT);
    const guint8 cap =
        (is_capped ? VIEW_CAPPED : 0) | (all & VIEW_SELECTED ? VIEW_CAP_SELECTED : 0);
    for (guint i = 0; i < part->n_items; i++)
      states[part->items[i]] = (states[part->items[i]] & ~(VIEW_CAPPED | VIEW_CAP_SELECTED)) | cap;
  }
}

CsxBox
view_scene_get_room (const ViewScene *self, const ViewLayout *layout)
{
  CsxBox room = self->bounds;

  for (guint i = 0; i < self->n_parts && layout->explosion > 0; i++) {
    const ViewPart *part = &self->parts[i];
    const CsxVec3 shift = view_part_get_shift (part, layout);

    if (!self->items[part->items[0]].hidden)
      csx_box_add_box (&room, &(CsxBox){ csx_vec3_add (part->bounds.min, shift),
                                         csx_vec3_add (part->bounds.max, shift) });
  }
  return room;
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

ViewUnits
view_scene_get_units (const ViewScene *self, CsxUnit shown)
{
  return (ViewUnits){ self->unit, shown, self->size, 0 };
}

char *
view_scene_get_branch_title (const ViewScene *self, guint branch)
{
  const ViewBranch *at = &self->branches[branch];
  const char *name = view_branch_get_name (at);

  if (name && (at->instance || CSX_IS_GROUP (at->node)))
    return view_make_plain (name);
  if (!CSX_IS_GROUP (at->node))
    return view_item_get_title (&self->items[at->first_item]);
  if (branch == VIEW_ROOT)
    return g_strdup ("Model");
  return g_strdup (csx_group_get_solid (CSX_GROUP (at->node)) ? "Solid"
                   : at->instance                             ? "Instance"
                                                              : "Group");
}

char *
view_scene_get_part_title (const ViewScene *self, const ViewPart *part)
{
  guint at = part->branch;

  while (at != self->branches[at].placement && !view_branch_get_name (&self->branches[at]))
    at = self->branches[at].parent;
  if (view_branch_get_name (&self->branches[at]))
    return view_make_plain (view_branch_get_name (&self->branches[at]));
  return g_strdup (part->body->is_closed ? "Solid" : "Part");
}
