/* The tree of products. Each becomes one group, however often it is used, with its own geometry and
 * an instance for each child. */

#include "model/instance-private.h"
#include "step/reader.h"

#include <string.h>

/* The group of a product, or of a mapped representation, while it is filled. */
typedef struct {
  CsxStepReader *reader;
  CsxStepId product; /* or 0 */
  CsxGroup *group;
  CsxIndexArray shapes;
  GHashTable *taken;  /* representations and items */
  GHashTable *placed; /* the definitions that its shapes place by themselves */
  gboolean has_exact, has_geometry;
} Part;

static Part
part_begin (CsxStepReader *reader, CsxStepId id, CsxStepId product)
{
  return (Part){ .reader = reader,
                 .product = product,
                 .group = csx_step_new_group (reader, id),
                 .taken = g_hash_table_new (NULL, NULL),
                 .placed = g_hash_table_new (NULL, NULL) };
}

static void
part_clear (Part *self)
{
  csx_array_clear (&self->shapes);
  g_hash_table_unref (self->taken);
  g_hash_table_unref (self->placed);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Part, part_clear)

static CsxNode *get_product (CsxStepReader *self, CsxStepId id);

/* The product whose own shape a representation is, or 0. */
static CsxStepId
find_owner (const CsxStepReader *self, CsxStepId shape)
{
  csx_step_foreach_link (owner, self, CSX_STEP_OWNERS_OF, shape)
    if (csx_step_is_product (csx_step_type (self->parser, owner->value)))
      return owner->value;
  return 0;
}

static void
take_shape (Part *self, CsxStepId id)
{
  if (csx_step_type (self->reader->parser, id) == CSX_STEP_AUXILIARY_SHAPE ||
      !g_hash_table_add (self->taken, CSX_STEP_KEY (id)))
    return;

  CsxStepShape *shape = csx_step_get_shape (self->reader, id);
  csx_array_push (&self->shapes, id);
  shape->holder = shape->holder ? shape->holder : self->product;
  csx_step_spend (self->reader->parser, shape->items.len);
  csx_array_foreach (item, &shape->items) {
    const CsxStepType type = csx_step_type (self->reader->parser, *item);

    self->has_exact |=
        csx_step_is_body (type) || csx_step_is_shell (type) || csx_step_is_face (type);
  }
}

/* Often the shape of a product holds only placements, and is tied to those with its solids. */
static void
take_joined_shapes (Part *self)
{
  for (guint32 i = 0; i < self->shapes.len; i++)
    csx_step_foreach_link (join, self->reader, CSX_STEP_JOINS_OF, self->shapes.at[i])
      if (!find_owner (self->reader, join->value))
        take_shape (self, join->value);
}

static void
add_item (Part *self, CsxStepId id, const CsxStepUnits *units, CsxStepStyle style)
{
  const CsxStepType type = csx_step_type (self->reader->parser, id);

  if (type == CSX_STEP_SHAPELESS || !g_hash_table_add (self->taken, CSX_STEP_KEY (id)))
    return;
  if (self->has_exact && csx_step_is_tessellated (type)) {
    self->reader->n_previews++;
    return;
  }
  if (!self->has_geometry) {
    self->group->unit =
        units->unit == self->reader->load->model->unit ? CSX_UNIT_NONE : units->unit;
    self->group->resolution = units->resolution;
    self->has_geometry = TRUE;
  }
  csx_step_add_item (self->reader, self->group, id, units, style);
}

static void
add_inserts (Part *self, CsxStepId shape)
{
  csx_step_foreach_link (insert, self->reader, CSX_STEP_INSERTS_OF, shape) {
    CsxStepId pair[2];
    const CsxTransform transform = csx_step_get_placing (self->reader, insert->value, pair);

    if (csx_step_report (self->reader, CSX_NOTE_LOST) &&
        csx_step_type (self->reader->parser, pair[0]) == CSX_STEP_SHAPE &&
        !g_hash_table_contains (self->taken, CSX_STEP_KEY (pair[0])))
      csx_step_add_instance (self->reader, self->group, insert->value,
                             csx_step_get_definition (self->reader, pair[0]), &transform);
  }
}

static void
add_shapes (Part *self)
{
  CsxStepStyle whole = { 0 };

  /* The style of a shape that holds only placements is meant for those that are tied to it. */
  csx_array_foreach (id, &self->shapes)
    if (csx_step_get_shape (self->reader, *id)->items.len == 0)
      whole = csx_step_get_style (&self->reader->worker, *id, whole);
  csx_node_set_material (CSX_NODE (self->group), whole.surface);
  CSX_NODE (self->group)->hidden = whole.hidden;

  csx_array_foreach (id, &self->shapes) {
    const CsxStepShape *shape = csx_step_get_shape (self->reader, *id);
    const CsxStepStyle style = csx_step_get_style (&self->reader->worker, *id, (CsxStepStyle){ 0 });

    csx_array_foreach (item, &shape->items)
      add_item (self, *item, shape->units, style);
    add_inserts (self, *id);
  }
  for (guint i = 0; i < self->group->children->len; i++)
    if (CSX_IS_INSTANCE (self->group->children->pdata[i]))
      g_hash_table_add (self->placed, CSX_INSTANCE (self->group->children->pdata[i])->definition);
}

/* Old files hang their solids on aspects of a product. Beside a shape of its own, any other body
 * there is a datum or the like, which is kept hidden. */
static void
add_aspects (Part *self)
{
  CsxStepReader *reader = self->reader;
  const gboolean has_own = self->has_geometry;

  csx_step_foreach_link (aspect, reader, CSX_STEP_ASPECTS_OF, self->product)
    csx_step_foreach_link (link, reader, CSX_STEP_SHAPES_OF, aspect->value) {
      if (!g_hash_table_add (self->taken, CSX_STEP_KEY (link->value)))
        continue;

      const CsxStepShape *shape = csx_step_get_shape (reader, link->value);
      csx_step_spend (reader->parser, shape->items.len);
      csx_array_foreach (item, &shape->items) {
        const CsxStepType type = csx_step_type (reader->parser, *item);
        const gboolean is_solid = type == CSX_STEP_SOLID || type == CSX_STEP_SOLID_WITH_VOIDS;

        if (csx_step_is_body (type) || type == CSX_STEP_MESH_SHELL ||
            (type == CSX_STEP_SET && !has_own))
          add_item (self, *item, shape->units, (CsxStepStyle){ .hidden = has_own && !is_solid });
      }
    }
}

/* The last of a record's next @count strings that is a name. */
static char *
read_last_name (CsxStepReader *self, CsxStepRecord *record, guint count)
{
  char *best = NULL;

  for (guint i = 0; i < count; i++) {
    char *name = csx_step_name (record, &self->worker.decoder);

    if (name) {
      g_free (best);
      best = name;
    }
  }
  return best;
}

static char *
read_product_name (CsxStepReader *self, CsxStepId id)
{
  CsxStepRecord record = csx_step_open (self->parser, id, "PRODUCT_DEFINITION");

  csx_step_skip (&record, 2);
  record = csx_step_open (self->parser, csx_step_ref (&record), "PRODUCT_DEFINITION_FORMATION");
  csx_step_skip (&record, 2);
  record = csx_step_open (self->parser, csx_step_ref (&record), "PRODUCT");

  char *name = read_last_name (self, &record, 2);
  csx_step_report (self, CSX_NOTE_SKIPPED);
  return name;
}

/* The id of a usage is mostly a bare number, which is no name. */
static void
name_instance (CsxStepReader *self, CsxStepId usage, CsxNode *instance)
{
  if (!instance)
    return;

  CsxStepRecord record = csx_step_open (self->parser, usage, "PRODUCT_DEFINITION_RELATIONSHIP");
  g_autofree char *id = read_last_name (self, &record, 1);
  g_autofree char *name = read_last_name (self, &record, 1);
  g_autofree char *description = read_last_name (self, &record, 1);
  if (name || description || (id && id[strspn (id, "0123456789")]))
    csx_node_set_name (instance, name ? name : description ? description : id);
  g_hash_table_insert (self->nodes, CSX_STEP_KEY (usage), instance);
}

/* Some exporters list the parent's shape first. */
static void
place_by_relationship (Part *self, CsxStepId usage, CsxStepId child, CsxStepId relationship)
{
  CsxStepReader *reader = self->reader;
  CsxNode *definition = get_product (reader, child);
  CsxStepId pair[2];
  CsxTransform transform = csx_step_get_placing (reader, relationship, pair);

  if (!csx_step_report (reader, CSX_NOTE_LOST))
    return;

  const CsxStepId first = csx_step_get_shape (reader, pair[0])->holder;
  const CsxStepId second = csx_step_get_shape (reader, pair[1])->holder;
  if ((second == child || first == self->product) && first != child && second != self->product)
    csx_transform_invert (&transform, &transform);

  CsxNode *instance = csx_step_add_instance (reader, self->group, usage, definition, &transform);
  name_instance (reader, usage, instance);
  g_hash_table_insert (reader->nodes, CSX_STEP_KEY (relationship), instance);
}

/* Returns whether the file says where the child is. */
static gboolean
add_usage (Part *self, CsxStepId usage, CsxStepId child)
{
  CsxStepReader *reader = self->reader;
  const CsxStepLink *placing = csx_step_first_link (reader, CSX_STEP_PLACINGS_OF, usage);
  gboolean is_placed = placing != NULL;

  if (placing)
    place_by_relationship (self, usage, child, placing->value);
  csx_step_foreach_link (link, reader, CSX_STEP_SHAPES_OF, usage) {
    const CsxStepShape *shape = csx_step_get_shape (reader, link->value);

    csx_step_spend (reader->parser, shape->items.len);
    csx_array_foreach (item, &shape->items)
      if (csx_step_type (reader->parser, *item) == CSX_STEP_MAPPED_ITEM) {
        if (g_hash_table_add (self->taken, CSX_STEP_KEY (*item)) && !placing)
          name_instance (reader, usage,
                         csx_step_add_mapped_item (reader, self->group, *item, shape->units));
        is_placed = TRUE;
      }
  }
  return is_placed;
}

static void
add_unplaced (Part *self, CsxStepId usage, CsxStepId child)
{
  CsxNode *definition = get_product (self->reader, child);
  CsxTransform identity;

  if (!definition || g_hash_table_contains (self->placed, definition) ||
      CSX_GROUP (definition)->children->len == 0)
    return;
  csx_transform_init_identity (&identity);
  name_instance (self->reader, usage,
                 csx_step_add_instance (self->reader, self->group, usage, definition, &identity));
  csx_step_note (self->reader, CSX_NOTE_REPAIRED, 0,
                 "#%u uses a product without placing it; it stays at its own origin",
                 csx_step_number (self->reader->parser, usage));
}

static void
fill_product (Part *self)
{
  CsxStepReader *reader = self->reader;
  csx_auto_array CsxIndexArray unplaced = { 0 };
  CsxStepId pair[2];

  csx_step_foreach_link (link, reader, CSX_STEP_SHAPES_OF, self->product)
    take_shape (self, link->value);
  take_joined_shapes (self);
  csx_step_foreach_link (link, reader, CSX_STEP_USAGES_IN, self->product) {
    csx_step_open_pair (reader, link->value, pair);
    if (csx_step_report (reader, CSX_NOTE_LOST) && !add_usage (self, link->value, pair[1])) {
      csx_array_push (&unplaced, link->value);
      csx_array_push (&unplaced, pair[1]);
    }
  }
  add_shapes (self);
  add_aspects (self);
  for (guint32 i = 0; i < unplaced.len; i += 2)
    add_unplaced (self, unplaced.at[i], unplaced.at[i + 1]);
  if (!self->has_geometry && !csx_step_first_link (reader, CSX_STEP_USAGES_IN, self->product))
    csx_step_add_external (reader, self->group, self->product);
}

static CsxNode *
get_product (CsxStepReader *self, CsxStepId id)
{
  CsxStepBuilt *built = csx_step_get_built (self, id);
  guint outer;

  if (csx_step_begin_building (self, id, built, &outer)) {
    g_auto (Part) part = part_begin (self, id, id);

    CSX_NODE (part.group)->name = read_product_name (self, id);
    fill_product (&part);
    csx_step_finish_building (self, built, outer, part.group);
  }
  return built->node;
}

CsxNode *
csx_step_get_definition (CsxStepReader *self, CsxStepId representation)
{
  const CsxStepId owner = find_owner (self, representation);
  CsxStepBuilt *built = csx_step_get_built (self, representation);
  guint outer;

  if (owner && !csx_step_get_built (self, owner)->busy)
    return get_product (self, owner);
  if (csx_step_begin_building (self, representation, built, &outer)) {
    g_auto (Part) part = part_begin (self, representation, 0);

    take_shape (&part, representation);
    CsxStepRecord record = csx_step_open (self->parser, representation, "REPRESENTATION");
    CSX_NODE (part.group)->name = read_last_name (self, &record, 1);
    csx_step_report (self, CSX_NOTE_SKIPPED);
    take_joined_shapes (&part);
    add_shapes (&part);
    csx_step_finish_building (self, built, outer, part.group);
  }
  return built->node;
}

/* For a file whose products have no geometry: the shapes that no other holds or places. */
static void
find_loose_shapes (CsxStepReader *self, GPtrArray *roots)
{
  g_autoptr (GHashTable) placed = g_hash_table_new (NULL, NULL);
  CsxStepId pair[2];

  csx_array_foreach (id, &self->landmarks) {
    const CsxStepType type = csx_step_type (self->parser, *id);

    if (type == CSX_STEP_MAP) {
      CsxStepRecord record = csx_step_open (self->parser, *id, NULL);

      csx_step_skip (&record, 1);
      g_hash_table_add (placed, CSX_STEP_KEY (csx_step_ref (&record)));
    } else if (type == CSX_STEP_PLACING_RELATIONSHIP) {
      csx_step_open_pair (self, *id, pair);
      g_hash_table_add (placed, CSX_STEP_KEY (pair[0]));
    }
    csx_step_report (self, CSX_NOTE_SKIPPED);
  }

  /* The second round takes those that only a cycle, or a drawing, places. */
  for (guint round = 0; round < 2 && self->leaves.len == 0; round++)
    csx_array_foreach (id, &self->landmarks)
      if (csx_step_type (self->parser, *id) == CSX_STEP_SHAPE &&
          !g_hash_table_contains (self->shapes, CSX_STEP_KEY (*id)) &&
          (round > 0 || !g_hash_table_contains (placed, CSX_STEP_KEY (*id))))
        g_ptr_array_add (roots, csx_step_get_definition (self, *id));
}

/* Several roots are placed as instances, so that each is a part of its own. */
void
csx_step_add_roots (CsxStepReader *self, CsxGroup *root)
{
  g_autoptr (GPtrArray) roots = g_ptr_array_new ();
  CsxTransform identity;

  csx_array_foreach (id, &self->landmarks)
    if (csx_step_is_product (csx_step_type (self->parser, *id)) &&
        !csx_step_first_link (self, CSX_STEP_USAGES_OF, *id))
      g_ptr_array_add (roots, get_product (self, *id));
  /* Any that no root has led to are in a cycle. */
  csx_array_foreach (id, &self->landmarks)
    if (csx_step_is_product (csx_step_type (self->parser, *id)))
      get_product (self, *id);
  if (self->leaves.len == 0 && !self->has_external)
    find_loose_shapes (self, roots);
  if (self->load->fatal)
    return;

  guint n_kept = 0;
  for (guint i = 0; i < roots->len; i++)
    if (CSX_GROUP (roots->pdata[i])->children->len > 0)
      roots->pdata[n_kept++] = roots->pdata[i];
  g_ptr_array_set_size (roots, (int) n_kept);
  csx_transform_init_identity (&identity);
  for (guint i = 0; i < roots->len; i++)
    if (roots->len == 1)
      csx_group_add (root, roots->pdata[i]);
    else
      csx_step_add_instance (self, root, 0, roots->pdata[i], &identity);
  if (roots->len == 1) {
    root->unit = CSX_GROUP (roots->pdata[0])->unit;
    root->resolution = CSX_GROUP (roots->pdata[0])->resolution;
  }
}
