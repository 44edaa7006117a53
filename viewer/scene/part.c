#include "scene/scene.h"

#define FLIGHT 2 /* times the way from the model's middle to the part's */

/* Soft enough for edges and overlays to stand out, and none is the blue of the selection. */
static const ViewColour tints[] = { 0xb4bfccff, 0xd9b38cff, 0x9cc7a4ff, 0xd4a0a8ff, 0xb3a6d4ff,
                                    0xd6cf94ff, 0x8fc4c4ff, 0xc9a27eff, 0xb5c48cff, 0xc7a3c7ff };

/* What sets an item's part apart from others that the same instance places; 0 for the rest. */
static guint32
get_piece (const ViewItem *item, guint index)
{
  const ViewShape *shape = item->shape;

  if (item->kind == VIEW_MESH)
    return G_MAXUINT32 - index;
  const guint32 shell = shape->skeleton
                            ? csx_brep_get_face (shape->skeleton->brep, shape->face)->shell
                            : CSX_NO_INDEX;
  return shell == CSX_NO_INDEX ? 0 : csx_brep_get_shell (shape->skeleton->brep, shell)->solid + 1;
}

static void
sort_items (ViewScene *scene)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autofree guint64 *keys = g_new (guint64, scene->n_items);

  for (guint i = 0; i < scene->n_items; i++) {
    ViewItem *item = &scene->items[i];
    const guint32 placement = scene->branches[item->branch].placement;
    gpointer number;

    /* GLib hashes only the lower half. */
    keys[i] = (guint64) placement << 32 | (get_piece (item, i) + 40503u * placement);
    if (!g_hash_table_lookup_extended (numbers, &keys[i], NULL, &number))
      g_hash_table_insert (numbers, &keys[i], number = GUINT_TO_POINTER (scene->n_parts++));
    item->part = GPOINTER_TO_UINT (number);
  }

  scene->parts = g_new0 (ViewPart, scene->n_parts);
  for (guint i = 0; i < scene->n_items; i++)
    scene->parts[scene->items[i].part].n_items++;
  for (ViewPart *part = scene->parts; part < scene->parts + scene->n_parts; part++) {
    part->items = g_new (guint, part->n_items);
    part->n_items = 0;
  }
  for (guint i = 0; i < scene->n_items; i++) {
    ViewPart *part = &scene->parts[scene->items[i].part];
    part->items[part->n_items++] = i;
  }
}

static guint
find_branch (const ViewScene *scene, const ViewPart *part)
{
  const ViewBranch *branches = scene->branches;
  guint at = scene->items[part->items[0]].branch;

  while (branches[at].first_item + branches[at].n_items <= part->items[part->n_items - 1])
    at = branches[at].parent;
  while (at != branches[at].placement && branches[branches[at].parent].n_items == part->n_items)
    at = branches[at].parent;
  return at;
}

/* Only as the definition of an instance does a group keep its own resolution. */
static CsxModel *
make_model (const ViewScene *scene, const ViewPart *part, gboolean is_solid)
{
  const ViewBranch *branch = &scene->branches[part->branch];
  const gboolean is_whole = branch->n_items == part->n_items;

  if (is_whole && part->branch == VIEW_ROOT)
    return g_object_ref (scene->model);

  g_autoptr (CsxNode) node = is_whole ? g_object_ref (branch->node) : CSX_NODE (csx_group_new ());
  for (guint i = 0; !is_whole && i < part->n_items; i++)
    csx_group_add (CSX_GROUP (node), scene->items[part->items[i]].node);
  if (!is_whole)
    csx_group_set_solid (CSX_GROUP (node), is_solid);

  g_autoptr (CsxInstance) instance = csx_instance_new (node, &scene->branches[VIEW_ROOT].transform);
  CsxModel *model = csx_model_new (scene->unit);
  csx_group_add (csx_model_get_root (model), CSX_NODE (instance));
  return model;
}

static void
body_free (gpointer data)
{
  ViewBody *self = data;
  g_object_unref (self->model);
  g_clear_object (&self->locator);
  g_free (self);
}

static ViewBody *
add_body (ViewScene *scene, const ViewPart *part)
{
  const ViewItem *first = &scene->items[part->items[0]];
  const gboolean is_solid = first->kind == VIEW_FACE && get_piece (first, 0) != 0;
  ViewBody *body = g_new0 (ViewBody, 1);

  body->model = make_model (scene, part, is_solid);
  body->is_closed =
      is_solid || (first->kind == VIEW_MESH && first->area > 0 && !first->shape->is_open);
  body->is_hidden = first->hidden;
  g_ptr_array_add (scene->bodies, body);
  return body;
}

static CsxNode *
get_definition (const ViewScene *scene, const ViewPart *part)
{
  return scene->branches[scene->branches[part->branch].placement].node;
}

/* Parts are of one body if they are of one definition and begin with the same leaf. */
static void
find_bodies (ViewScene *scene)
{
  g_autoptr (GHashTable) earlier = g_hash_table_new (NULL, NULL);
  guint n_tints = 0;

  scene->bodies = g_ptr_array_new_with_free_func (body_free);
  for (ViewPart *part = scene->parts; part < scene->parts + scene->n_parts; part++) {
    const ViewItem *first = &scene->items[part->items[0]];
    const ViewPart *twin = g_hash_table_lookup (earlier, first->node);
    ViewColour tint = tints[0];

    part->branch = find_branch (scene, part);
    if (twin && get_definition (scene, twin) == get_definition (scene, part)) {
      part->body = twin->body;
      tint = scene->items[twin->items[0]].tint;
    } else {
      part->body = add_body (scene, part);
      g_hash_table_insert (earlier, first->node, part);
      /* A lone face is rather a piece of a part. */
      if (first->area > 0 && !first->material &&
          (part->n_items > 1 || part->body->is_closed || first->kind == VIEW_MESH))
        tint = tints[n_tints++ % G_N_ELEMENTS (tints)];
    }
    for (guint i = 0; i < part->n_items; i++)
      scene->items[part->items[i]].tint = tint;
  }
}

typedef struct {
  const ViewItem *items;
  const guint *indices;
} Members;

static CsxBox
get_member_box (guint index, gconstpointer data)
{
  const Members *members = data;
  return members->items[members->indices[index]].bounds;
}

static void
measure_part (const ViewScene *scene, ViewPart *part)
{
  double largest = 0;

  part->bounds = csx_box_empty ();
  for (guint i = 0; i < part->n_items; i++) {
    const ViewItem *item = &scene->items[part->items[i]];

    csx_box_add_box (&part->bounds, &item->bounds);
    if (item->area > largest) {
      largest = item->area;
      part->colour = view_item_get_colour (item, item->shape->patches);
    }
  }
  view_box_index_init (&part->index, part->n_items, get_member_box,
                       &(Members){ scene->items, part->items });
}

/* The parts fly from the middle of those with faces. Curves and points stay with the faces of their
 * instance. */
static void
plan_explosion (ViewScene *scene)
{
  g_autoptr (GHashTable) leaders = g_hash_table_new (NULL, NULL);
  ViewPart *end = scene->parts + scene->n_parts;
  CsxBox all = csx_box_empty ();

  for (ViewPart *part = scene->parts; part < end; part++)
    if (part->colour && !scene->items[part->items[0]].hidden)
      csx_box_add_box (&all, &part->bounds);
  for (ViewPart *part = scene->parts; part < end && !csx_box_is_empty (&all); part++)
    if (part->colour) {
      part->flight =
          csx_vec3_scale (csx_vec3_sub (csx_vec3_lerp (part->bounds.min, part->bounds.max, 0.5),
                                        csx_vec3_lerp (all.min, all.max, 0.5)),
                          FLIGHT);
      g_hash_table_insert (leaders, GUINT_TO_POINTER (scene->branches[part->branch].placement),
                           part);
      scene->n_flying++;
    }
  for (ViewPart *part = scene->parts; part < end; part++) {
    const ViewPart *leader =
        g_hash_table_lookup (leaders, GUINT_TO_POINTER (scene->branches[part->branch].placement));
    if (leader && !part->colour)
      part->flight = leader->flight;
  }
}

void
view_scene_find_parts (ViewScene *scene)
{
  sort_items (scene);
  find_bodies (scene);
  for (guint i = 0; i < scene->n_parts; i++)
    measure_part (scene, &scene->parts[i]);
  plan_explosion (scene);
}

void
view_part_clear (ViewPart *self)
{
  g_free (self->items);
  view_box_index_clear (&self->index);
}

CsxOptions *
view_body_new_options (const ViewBody *self)
{
  CsxOptions *options = csx_options_new ();
  csx_options_set_include_hidden (options, self->is_hidden);
  return options;
}

CsxLocator *
view_body_get_locator (ViewBody *self, GCancellable *cancellable)
{
  if (!self->locator && !g_cancellable_is_cancelled (cancellable)) {
    g_autoptr (CsxOptions) options = view_body_new_options (self);
    self->locator = csx_locator_new (self->model, options, NULL, cancellable, NULL);
  }
  return self->locator;
}
