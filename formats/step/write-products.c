/* Each part becomes a product, and each instance a usage of one. A part that inherits its look is
 * written once for each look that it is placed with. */

#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/point-private.h"
#include "step/writer.h"

#define LEAST_UNCERTAINTY 1e-6 /* millimetres */

typedef struct {
  guint32 definition, shape, origin;
} Product;

typedef struct {
  Product product;
  const CsxTransform *transform; /* NULL to leave it where it is */
  const char *name;
  guint32 placement;
} Usage;

typedef CSX_ARRAY (Usage) Usages;

/* What a product shows, by the kind of representation that holds it. */
typedef struct {
  CsxStepBodies bodies;
  CsxIndexArray curves, meshes;
  Usages usages;
} Content;

typedef struct {
  CsxStepWriter *writer;
  const CsxTopology *topology;
  GHashTable *products; /* by part and look */
  gboolean *inherits;   /* by part: something in it may take the colour of an instance */
  guint32 product_context, definition_context;
  guint32 length_unit, angle_unit, solid_angle_unit;
} Catalogue;

static void
content_clear (Content *self)
{
  csx_array_clear (&self->bodies.solids);
  csx_array_clear (&self->bodies.sheets);
  csx_array_clear (&self->bodies.surfaces);
  csx_array_clear (&self->curves);
  csx_array_clear (&self->meshes);
  csx_array_clear (&self->usages);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Content, content_clear)

static guint32
write_length_unit (CsxStepWriter *self, CsxUnit unit)
{
  static const struct {
    double millimetres;
    const char *name;
  } metric[] = { { 1, ".MILLI." },
                 { 1e-3, ".MICRO." },
                 { 10, ".CENTI." },
                 { 1e3, "$" },
                 { 1e6, ".KILO." } },
    imperial[] = { { 25.4, "INCH" },
                   { 304.8, "FOOT" },
                   { 1609344, "MILE" },
                   { 0.0254, "MIL" },
                   { 25.4e-6, "MICROINCH" } };
  static const char si_unit[] = "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(~,.METRE.))";
  const double size = csx_unit_get_millimetres (unit);
  const char *name = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (metric); i++)
    if (size == metric[i].millimetres)
      return csx_step_write (self, si_unit, metric[i].name);
  for (gsize i = 0; i < G_N_ELEMENTS (imperial); i++)
    name = size == imperial[i].millimetres ? imperial[i].name : name;

  const guint32 measure = csx_step_write (self, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(%),#)",
                                          size, csx_step_write (self, si_unit, metric[0].name));
  return csx_step_write (self, "(CONVERSION_BASED_UNIT(\",#)LENGTH_UNIT()NAMED_UNIT(#))", name,
                         measure,
                         csx_step_write (self, "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)"));
}

static guint32
write_context (const Catalogue *self, double gap)
{
  const double least = LEAST_UNCERTAINTY / csx_unit_get_millimetres (self->writer->export->unit);
  const guint32 uncertainty = csx_step_write (
      self->writer,
      "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%),#,'distance_accuracy_value','')",
      MAX (gap, least), self->length_unit);

  return csx_step_write (
      self->writer,
      "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#))"
      "GLOBAL_UNIT_ASSIGNED_CONTEXT((#,#,#))REPRESENTATION_CONTEXT('','3D'))",
      uncertainty, self->length_unit, self->angle_unit, self->solid_angle_unit);
}

static void
write_usage (CsxStepWriter *self, const Product *parent, const Usage *usage)
{
  const guint32 occurrence =
      csx_step_write (self, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('+',\",'',#,#,$)", self->last + 1,
                      usage->name, parent->definition, usage->product.definition);
  const guint32 shape = csx_step_write (self, "PRODUCT_DEFINITION_SHAPE('','',#)", occurrence);
  const guint32 move = csx_step_write (self, "ITEM_DEFINED_TRANSFORMATION('','',#,#)",
                                       usage->product.origin, usage->placement);
  const guint32 relationship =
      csx_step_write (self,
                      "(REPRESENTATION_RELATIONSHIP('','',#,#)REPRESENTATION_RELATIONSHIP_WITH_"
                      "TRANSFORMATION(#)SHAPE_REPRESENTATION_RELATIONSHIP())",
                      usage->product.shape, parent->shape, move);

  csx_step_write (self, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#,#)", relationship, shape);
}

/* The only kind of content is the shape itself. Several are tied to one that holds the placements.
 */
static guint32
write_shapes (const Catalogue *self, Content *content, guint32 origin, const char *name)
{
  static const char *const kinds[] = { "ADVANCED_BREP", "MANIFOLD_SURFACE",
                                       "GEOMETRICALLY_BOUNDED_SURFACE",
                                       "GEOMETRICALLY_BOUNDED_WIREFRAME", "TESSELLATED" };
  CsxIndexArray *const lists[] = { &content->bodies.solids, &content->bodies.sheets,
                                   &content->bodies.surfaces, &content->curves, &content->meshes };
  const guint32 context = write_context (self, content->bodies.gap);
  csx_auto_array CsxIndexArray shapes = { 0 }, placements = { 0 };

  csx_step_write_presentation (self->writer, context);
  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    if (lists[i]->len) {
      csx_array_push (lists[i], origin);
      csx_array_push (&shapes, csx_step_write (self->writer, "~_SHAPE_REPRESENTATION(\",@,#)",
                                               kinds[i], name, lists[i], context));
    }
  if (shapes.len == 1 && content->usages.len == 0)
    return shapes.at[0];

  csx_array_push (&placements, origin);
  csx_array_foreach (usage, &content->usages)
    csx_array_push (&placements, usage->placement);

  const guint32 whole =
      csx_step_write (self->writer, "SHAPE_REPRESENTATION(\",@,#)", name, &placements, context);
  csx_array_foreach (shape, &shapes)
    csx_step_write (self->writer, "SHAPE_REPRESENTATION_RELATIONSHIP('','',#,#)", whole, *shape);
  return whole;
}

static Product
write_product (const Catalogue *self, Content *content, const char *name)
{
  CsxStepWriter *writer = self->writer;
  CsxTransform identity;
  Product product;

  csx_transform_init_identity (&identity);
  product.origin = csx_step_write_frame (writer, &identity);
  csx_array_foreach (usage, &content->usages)
    usage->placement =
        csx_step_write_frame (writer, usage->transform ? usage->transform : &identity);
  product.shape = write_shapes (self, content, product.origin, name);

  const guint32 number =
      csx_step_write (writer, "PRODUCT(\",\",'',(#))", name, name, self->product_context);
  csx_step_write (writer, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#))", number);
  product.definition =
      csx_step_write (writer, "PRODUCT_DEFINITION('design','',#,#)",
                      csx_step_write (writer, "PRODUCT_DEFINITION_FORMATION('','',#)", number),
                      self->definition_context);
  csx_step_write (writer, "SHAPE_DEFINITION_REPRESENTATION(#,#)",
                  csx_step_write (writer, "PRODUCT_DEFINITION_SHAPE('','',#)", product.definition),
                  product.shape);
  csx_array_foreach (usage, &content->usages)
    write_usage (writer, &product, usage);
  return product;
}

static Product get_product (const Catalogue *self, guint32 part, CsxStepLook around,
                            const char *fallback);

static void
add_usages (const Catalogue *self, CsxNode *node, CsxStepLook look, Usages *usages)
{
  look.material = node->material ? node->material : look.material;
  look.hidden |= node->hidden;
  for (guint i = 0; CSX_IS_GROUP (node) && i < CSX_GROUP (node)->children->len; i++)
    add_usages (self, CSX_GROUP (node)->children->pdata[i], look, usages);
  if (!CSX_IS_INSTANCE (node))
    return;

  const CsxInstance *instance = CSX_INSTANCE (node);
  const guint32 part = GPOINTER_TO_UINT (
      g_hash_table_lookup (self->topology->inventory.part_numbers, instance->definition));
  const Product product = get_product (self, part, look, node->name ? node->name : "part");
  csx_array_push (usages, (Usage){ product, &instance->transform, node->name, 0 });
}

static void
add_meshes (const Catalogue *self, const CsxPart *part, CsxStepLook around, Content *content)
{
  for (guint32 i = 0; i < part->n_items; i++) {
    const CsxItem *item = &self->topology->inventory.items.at[part->first_item + i];

    if (CSX_IS_MESH (item->node))
      csx_step_write_mesh (self->writer, item, around, &content->meshes);
  }
}

static void
add_curves (const Catalogue *self, const CsxPart *part, CsxStepLook around, Content *content)
{
  csx_auto_array CsxIndexArray members = { 0 };

  for (guint32 i = 0; i < part->n_items; i++) {
    const CsxItem *item = &self->topology->inventory.items.at[part->first_item + i];

    if (CSX_IS_WIRE (item->node))
      csx_array_push (&members,
                      csx_step_write_wire (self->writer, csx_wire_get_curve (CSX_WIRE (item->node)),
                                           item->node->name));
    else if (CSX_IS_POINT (item->node))
      csx_array_push (&members,
                      csx_step_write (self->writer, "CARTESIAN_POINT(\",^)", item->node->name,
                                      CSX_POINT (item->node)->position));
    else
      continue;
    csx_step_write_look (self->writer, csx_array_last (&members), csx_step_look_of (item, around),
                         TRUE);
  }
  if (members.len)
    csx_array_push (&content->curves,
                    csx_step_write (self->writer, "GEOMETRIC_CURVE_SET('',@)", &members));
}

/* A group of one group goes by the name of that. */
static const char *
find_name (CsxNode *node, const char *fallback)
{
  while (!node->name && CSX_IS_GROUP (node) && CSX_GROUP (node)->children->len == 1 &&
         CSX_IS_GROUP (CSX_GROUP (node)->children->pdata[0]))
    node = CSX_GROUP (node)->children->pdata[0];
  return node->name ? node->name : fallback;
}

/* Readers take meshes beside exact faces for a preview of those, so there they get a product of
 * their own. */
static Product
write_part (const Catalogue *self, guint32 index, CsxStepLook around, const char *fallback)
{
  const CsxPart *part = &self->topology->inventory.parts.at[index];
  const char *name = find_name (part->node, fallback);
  g_auto (Content) content = { 0 }, apart = { 0 };

  add_usages (self, part->node, around, &content.usages);
  add_meshes (self, part, around, part->faces.len ? &apart : &content);
  if (apart.meshes.len) {
    const Usage usage = { .product = write_product (self, &apart, name) };
    csx_array_push (&content.usages, usage);
  }
  add_curves (self, part, around, &content);
  if (part->faces.len)
    csx_step_write_bodies (self->writer, self->topology, index, around, &content.bodies);
  return write_product (self, &content, name);
}

static Product
get_product (const Catalogue *self, guint32 part, CsxStepLook around, const char *fallback)
{
  around.material = self->inherits[part] ? around.material : NULL;

  g_autofree char *key =
      g_strdup_printf ("%u %p %d", part, (gpointer) around.material, around.hidden);
  const Product *known = g_hash_table_lookup (self->products, key);
  if (known)
    return *known;

  const Product product = write_part (self, part, around, fallback);
  g_hash_table_insert (self->products, g_steal_pointer (&key),
                       g_memdup2 (&product, sizeof product));
  return product;
}

static gboolean *
find_heirs (const CsxInventory *inventory)
{
  gboolean *inherits = g_new0 (gboolean, inventory->parts.len);

  csx_array_foreach (item, &inventory->items)
    inherits[item->part] |= !item->material;
  csx_array_foreach (part, &inventory->inner_first)
    csx_array_foreach (placement, &inventory->parts.at[*part].placements)
      inherits[*part] |= inherits[placement->part];
  return inherits;
}

void
csx_step_write_products (CsxStepWriter *writer, const CsxTopology *topology, guint32 application,
                         const char *name)
{
  g_autoptr (GHashTable) products = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autofree gboolean *inherits = find_heirs (&topology->inventory);
  Catalogue self = {
    .writer = writer, .topology = topology, .products = products, .inherits = inherits
  };

  self.product_context = csx_step_write (writer, "PRODUCT_CONTEXT('',#,'mechanical')", application);
  self.definition_context = csx_step_write (
      writer, "PRODUCT_DEFINITION_CONTEXT('part definition',#,'design')", application);
  self.length_unit = write_length_unit (writer, writer->export->unit);
  self.angle_unit = csx_step_write (writer, "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
  self.solid_angle_unit =
      csx_step_write (writer, "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
  get_product (&self, 0, (CsxStepLook){ 0 }, name);
}
