/* Writes a .csx file. An object that is used more than once gets an id where it first stands. */

#include "io/buffer.h"
#include "io/fail.h"
#include "io/text.h"
#include "model/face-private.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/material-private.h"
#include "model/point-private.h"
#include "model/report-private.h"
#include "model/wire-private.h"
#include "native/native.h"

#include <csx/csx.h>

#define NUMBERS_PER_LINE 6

typedef struct {
  const CsxExport *export;
  GString *text;
  guint depth;
  GHashTable *uses;      /* by object */
  GHashTable *ids;       /* of the shared objects and materials that have been written */
  GHashTable *edges;     /* numbered anew, in the order in which they come */
  GHashTable *stand_ins; /* for geometry that has no kind */
  GPtrArray *materials;
  GArray *scratch;
  gboolean failed;
} Writer;

static guint
number_in (GHashTable *table, gpointer key)
{
  if (!g_hash_table_contains (table, key))
    g_hash_table_insert (table, key, GUINT_TO_POINTER (g_hash_table_size (table) + 1));
  return GPOINTER_TO_UINT (g_hash_table_lookup (table, key));
}

static gpointer
approximate (gpointer geometry, double tolerance)
{
  if (CSX_IS_PARAM_CURVE (geometry))
    return csx_param_curve_to_nurbs (geometry, tolerance, TRUE, NULL);
  if (CSX_IS_PARAM_SURFACE (geometry))
    return csx_param_surface_to_nurbs (geometry, tolerance, TRUE, NULL);

  g_autoptr (GPtrArray) borders = csx_param_region_get_borders (geometry);
  return csx_bounded_region_new ((CsxParamCurve **) borders->pdata, borders->len, NULL);
}

/* The geometry itself, or what stands in for a kind that an application defines. */
static gpointer
get_storable (Writer *self, gpointer geometry)
{
  if (csx_geometry_get_kind (geometry))
    return geometry;

  gpointer stand_in = g_hash_table_lookup (self->stand_ins, geometry);
  if (!stand_in && (stand_in = approximate (geometry, 0))) {
    g_hash_table_insert (self->stand_ins, geometry, stand_in);
    csx_report_add (self->export->job->report, CSX_NOTE_APPROXIMATED, NULL, NULL, 0,
                    "geometry of the kind %s is stored as NURBS", G_OBJECT_TYPE_NAME (geometry));
  }
  self->failed |= !stand_in;
  return stand_in;
}

static void
count_material (Writer *self, CsxMaterial *material)
{
  if (material && number_in (self->ids, material) > self->materials->len)
    g_ptr_array_add (self->materials, material);
}

static void count_uses (Writer *self, gpointer object);

static void
count_below_node (Writer *self, gpointer node)
{
  count_material (self, CSX_NODE (node)->material);
  if (CSX_IS_FACE (node)) {
    const CsxFace *face = node;
    count_uses (self, face->surface);
    count_uses (self, face->region);
    for (guint i = 0; i < face->n_trims; i++) {
      count_uses (self, face->trims[i].uv_curve);
      count_uses (self, face->trims[i].space_curve);
    }
  } else if (CSX_IS_GROUP (node)) {
    for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
      count_uses (self, CSX_GROUP (node)->children->pdata[i]);
  } else if (CSX_IS_MESH (node)) {
    for (guint i = 0; i < CSX_MESH (node)->n_parts; i++)
      count_material (self, CSX_MESH (node)->parts[i].material);
  } else if (CSX_IS_INSTANCE (node)) {
    count_uses (self, CSX_INSTANCE (node)->definition);
  } else if (CSX_IS_WIRE (node)) {
    count_uses (self, CSX_WIRE (node)->curve);
  }
}

static void
count_uses (Writer *self, gpointer object)
{
  if (!object || (!CSX_IS_NODE (object) && !(object = get_storable (self, object))))
    return;

  const guint uses = GPOINTER_TO_UINT (g_hash_table_lookup (self->uses, object));
  g_hash_table_insert (self->uses, object, GUINT_TO_POINTER (uses + 1));
  if (uses == 0 && CSX_IS_NODE (object))
    count_below_node (self, object);
  else if (uses == 0)
    for (const CsxField *field = csx_geometry_get_kind (object)->fields; field->name; field++) {
      const CsxFieldValue value = csx_field_is_reference (field)
                                      ? csx_field_get_value (field, object, NULL)
                                      : (CsxFieldValue){ 0 };
      for (gsize i = 0; i < value.count; i++)
        count_uses (self, value.references[i]);
    }
}

static void
new_line (Writer *self)
{
  csx_output_drain (self->export->output, self->text);

  char *out = csx_buffer_reserve (self->text, 2 * self->depth + 1);
  *out++ = '\n';
  csx_buffer_commit (self->text, (char *) memset (out, ' ', 2 * self->depth) + 2 * self->depth);
}

/* Starts a tag, which attributes may follow, and then enter() or "/>". */
static void
start (Writer *self, const char *name)
{
  new_line (self);
  g_string_append (g_string_append_c (self->text, '<'), name);
}

static void
enter (Writer *self)
{
  g_string_append_c (self->text, '>');
  self->depth++;
}

static void
leave (Writer *self, const char *name, gboolean own_line)
{
  self->depth--;
  if (own_line)
    new_line (self);
  g_string_append_c (g_string_append (g_string_append (self->text, "</"), name), '>');
}

static void
add_numbers (Writer *self, const double *numbers, gsize count)
{
  char *out = csx_buffer_reserve (self->text, count * (CSX_NUMBER_SIZE + 1));

  for (gsize i = 0; i < count; i++) {
    *out = ' ';
    out = csx_format_shortest (out + (i > 0), numbers[i]);
  }
  csx_buffer_commit (self->text, out);
}

/* Nothing is written for NULL. */
static void
add_text (Writer *self, const char *attribute, const char *value)
{
  g_autofree char *plain = value ? csx_text_make_plain (value) : NULL;
  g_autofree char *escaped = plain ? g_markup_escape_text (plain, -1) : NULL;

  if (escaped)
    g_string_append_printf (self->text, " %s=\"%s\"", attribute, escaped);
}

static void
add_flag (Writer *self, const char *attribute, gboolean set)
{
  add_text (self, attribute, set ? "true" : NULL);
}

static void
add_values (Writer *self, const char *attribute, gconstpointer numbers, gsize count)
{
  g_string_append_printf (self->text, " %s=\"", attribute);
  add_numbers (self, numbers, count);
  g_string_append_c (self->text, '"');
}

static void
add_id (Writer *self, const char *attribute, gpointer object)
{
  if (object)
    g_string_append_printf (self->text, " %s=\"o%u\"", attribute, number_in (self->ids, object));
}

static void
write_numbers (Writer *self, const char *name, gconstpointer numbers, gsize count, gsize per_line)
{
  if (count == 0)
    return;
  start (self, name);
  enter (self);
  for (gsize i = 0; i < count; i += per_line) {
    if (count > per_line)
      new_line (self);
    add_numbers (self, (const double *) numbers + i, MIN (per_line, count - i));
  }
  leave (self, name, count > per_line);
}

static void write_object (Writer *self, gpointer object);

static void
write_objects (Writer *self, const char *name, gpointer const *objects, gsize count)
{
  if (count == 0 || !objects[0])
    return;
  start (self, name);
  enter (self);
  for (gsize i = 0; i < count; i++)
    write_object (self, objects[i]);
  leave (self, name, TRUE);
}

static void
write_fields (Writer *self, gpointer geometry)
{
  for (const CsxField *field = csx_geometry_get_kind (geometry)->fields; field->name; field++) {
    const CsxFieldValue value = csx_field_get_value (field, geometry, self->scratch);
    if (csx_field_is_reference (field)) {
      write_objects (self, field->name, (gpointer const *) value.references, value.count);
    } else {
      const guint width = field->type == CSX_FIELD_FRAME ? 3 : csx_field_get_width (field);
      write_numbers (self, field->name, value.numbers, value.count,
                     width > 1 ? width : NUMBERS_PER_LINE);
    }
  }
}

static void
write_face (Writer *self, const CsxFace *face)
{
  write_object (self, face->surface);
  if (face->region)
    write_object (self, face->region);
  for (guint i = 0; i < face->n_loops; i++) {
    start (self, "loop");
    add_text (self, "role", csx_native_roles[face->loops[i].role]);
    enter (self);
    for (guint k = 0; k < face->loops[i].n_trims; k++) {
      const CsxTrim *trim = &face->trims[face->loops[i].first_trim + k];
      start (self, "trim");
      if (trim->edge)
        add_values (self, "edge",
                    &(double){ number_in (self->edges, GUINT_TO_POINTER (trim->edge)) }, 1);
      add_flag (self, "reversed", trim->space_reversed);
      enter (self);
      write_objects (self, "uv", (gpointer const *) &trim->uv_curve, 1);
      write_objects (self, "space", (gpointer const *) &trim->space_curve, 1);
      leave (self, "trim", TRUE);
    }
    leave (self, "loop", TRUE);
  }
}

/* One member of the corners, an element to a line. */
static void
write_indices (Writer *self, const char *name, const CsxMesh *mesh, const CsxMeshPart *part,
               gsize member)
{
  const guint32 end = part->first_element + part->n_elements;
  gboolean any = FALSE;

  for (guint32 i = csx_mesh_element_start (mesh, part->first_element);
       !any && i < csx_mesh_element_start (mesh, end); i++)
    any = G_STRUCT_MEMBER (guint32, &mesh->corners[i], member) != CSX_NO_INDEX;
  if (!any)
    return;
  start (self, name);
  enter (self);
  for (guint32 element = part->first_element; element < end; element++) {
    const guint32 first = csx_mesh_element_start (mesh, element),
                  last = csx_mesh_element_start (mesh, element + 1);
    new_line (self);
    char *out = csx_buffer_reserve (self->text, (gsize) (last - first) * CSX_NUMBER_SIZE);
    for (guint32 i = first; i < last; i++) {
      const guint32 index = G_STRUCT_MEMBER (guint32, &mesh->corners[i], member);
      out = index == CSX_NO_INDEX ? mempcpy (out, "-1", 2) : csx_format_integer (out, index);
      *out++ = ' ';
    }
    csx_buffer_commit (self->text, out - 1);
  }
  leave (self, name, TRUE);
}

static void
write_part (Writer *self, const CsxMesh *mesh, const CsxMeshPart *part)
{
  g_autofree double *sizes = g_new (double, part->n_elements);
  gboolean all_least = TRUE;

  for (guint32 i = 0, element = part->first_element; i < part->n_elements; i++, element++) {
    sizes[i] = csx_mesh_element_start (mesh, element + 1) - csx_mesh_element_start (mesh, element);
    all_least &= sizes[i] == 3 - part->primitive;
  }
  start (self, csx_native_primitives[part->primitive]);
  add_text (self, "name", part->name);
  add_id (self, "material", part->material);
  enter (self);
  write_numbers (self, "sizes", sizes, all_least ? 0 : part->n_elements, 4 * NUMBERS_PER_LINE);
  write_indices (self, "positions", mesh, part, offsetof (CsxCorner, position));
  write_indices (self, "normals", mesh, part, offsetof (CsxCorner, normal));
  write_indices (self, "texcoords", mesh, part, offsetof (CsxCorner, texcoord));
  leave (self, csx_native_primitives[part->primitive], TRUE);
}

static void
write_mesh (Writer *self, const CsxMesh *mesh)
{
  write_numbers (self, "positions", mesh->positions, 3 * (gsize) mesh->n_positions, 3);
  write_numbers (self, "colours", mesh->colours, mesh->colours ? 3 * (gsize) mesh->n_positions : 0,
                 3);
  write_numbers (self, "normals", mesh->normals, 3 * (gsize) mesh->n_normals, 3);
  write_numbers (self, "texcoords", mesh->texcoords, 2 * (gsize) mesh->n_texcoords, 2);
  for (guint32 i = 0; i < mesh->n_parts; i++)
    write_part (self, mesh, &mesh->parts[i]);
}

static void
add_node_attributes (Writer *self, CsxNode *node)
{
  add_text (self, "name", node->name);
  add_id (self, "material", node->material);
  add_flag (self, "hidden", node->hidden);
  if (node->level)
    add_values (self, "level", &(double){ node->level }, 1);
  add_flag (self, "solid", CSX_IS_GROUP (node) && CSX_GROUP (node)->solid);
  add_flag (self, "reversed", CSX_IS_FACE (node) && CSX_FACE (node)->reversed);
  add_flag (self, "closed", CSX_IS_MESH (node) && CSX_MESH (node)->closed);
  if (CSX_IS_INSTANCE (node))
    add_values (self, "transform", &CSX_INSTANCE (node)->transform, 12);
  if (CSX_IS_POINT (node))
    add_values (self, "at", &CSX_POINT (node)->position, 3);
}

static void
write_content (Writer *self, gpointer object)
{
  if (!CSX_IS_NODE (object))
    write_fields (self, object);
  else if (CSX_IS_FACE (object))
    write_face (self, object);
  else if (CSX_IS_MESH (object))
    write_mesh (self, object);
  else if (CSX_IS_WIRE (object))
    write_object (self, CSX_WIRE (object)->curve);
  else if (CSX_IS_INSTANCE (object))
    write_object (self, CSX_INSTANCE (object)->definition);
  else if (CSX_IS_GROUP (object))
    for (guint i = 0; i < CSX_GROUP (object)->children->len; i++)
      write_object (self, CSX_GROUP (object)->children->pdata[i]);
}

static void
write_object (Writer *self, gpointer object)
{
  const gboolean is_node = CSX_IS_NODE (object);

  object = is_node ? object : get_storable (self, object);
  if (g_hash_table_contains (self->ids, object)) {
    start (self, "use");
    add_id (self, "ref", object);
    g_string_append (self->text, "/>");
    return;
  }

  g_autofree char *node_name =
      is_node ? g_ascii_strdown (G_OBJECT_TYPE_NAME (object) + strlen ("Csx"), -1) : NULL;
  const char *name = is_node ? node_name : csx_geometry_get_kind (object)->name;
  start (self, name);
  add_id (self, "id",
          GPOINTER_TO_UINT (g_hash_table_lookup (self->uses, object)) > 1 ? object : NULL);
  if (is_node)
    add_node_attributes (self, object);
  enter (self);
  write_content (self, object);
  leave (self, name, !CSX_IS_POINT (object));
}

static void
write_material (Writer *self, CsxMaterial *material)
{
  start (self, "material");
  add_id (self, "id", material);
  add_text (self, "name", material->name);
  add_values (self, "colour", &material->colour, 3);
  if (material->opacity < 1)
    add_values (self, "opacity", &material->opacity, 1);
  enter (self);
  for (guint i = 0; material->statements && i < material->statements->len; i++) {
    start (self, "mtl");
    add_text (self, "statement", material->statements->pdata[i]);
    g_string_append (self->text, "/>");
  }
  leave (self, "material", material->statements != NULL);
}

gboolean
csx_native_write (const CsxExport *export, GError **error)
{
  g_autoptr (GString) text = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
  g_autoptr (GHashTable) uses = g_hash_table_new (NULL, NULL), ids = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) edges = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) stand_ins = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  g_autoptr (GPtrArray) materials = g_ptr_array_new ();
  g_autoptr (GArray) scratch = g_array_new (FALSE, FALSE, sizeof (double));
  Writer self = { export, text, 0, uses, ids, edges, stand_ins, materials, scratch, FALSE };
  const CsxModel *model = export->model;

  count_uses (&self, model->root);
  if (self.failed)
    return csx_fail (error, CSX_ERROR_INVALID,
                     "a curve or a surface has points that are not finite");

  start (&self, "csx");
  add_text (&self, "version", G_STRINGIFY (CSX_NATIVE_VERSION));
  add_text (&self, "unit", csx_unit_get_symbol (model->unit));
  if (model->resolution > 0)
    add_values (&self, "resolution", &model->resolution, 1);
  add_node_attributes (&self, CSX_NODE (model->root));
  enter (&self);
  for (guint i = 0; i < materials->len; i++)
    write_material (&self, materials->pdata[i]);
  write_content (&self, model->root);
  leave (&self, "csx", TRUE);
  csx_output_flush (export->output, g_string_append_c (text, '\n'));
  return TRUE;
}
