/* Writes a .csx file. An object that is used more than once gets an id where it first stands. */

#include "model/face-private.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/kinds.h"
#include "model/material-private.h"
#include "model/mesh-private.h"
#include "model/point-private.h"
#include "model/wire-private.h"
#include "native/writer.h"

#include <csx/csx.h>

#define NUMBERS_PER_LINE 6

static guint
number_in (GHashTable *table, gpointer key)
{
  if (!g_hash_table_contains (table, key))
    g_hash_table_insert (table, key, GUINT_TO_POINTER (g_hash_table_size (table) + 1));
  return GPOINTER_TO_UINT (g_hash_table_lookup (table, key));
}

void
csx_native_add_id (CsxNativeWriter *self, const char *attribute, gpointer object)
{
  if (object)
    g_string_append_printf (self->xml.text, " %s=\"o%u\"", attribute,
                            number_in (self->ids, object));
}

static void write_object (CsxNativeWriter *self, gpointer object);

static void
write_objects (CsxNativeWriter *self, const char *name, gpointer const *objects, gsize count)
{
  if (count == 0 || !objects[0])
    return;
  csx_xml_start (&self->xml, name);
  csx_xml_enter (&self->xml);
  for (gsize i = 0; i < count; i++)
    write_object (self, objects[i]);
  csx_xml_leave (&self->xml, name, TRUE);
}

static void
write_fields (CsxNativeWriter *self, gpointer geometry)
{
  for (const CsxField *field = csx_geometry_get_kind (geometry)->fields; field->name; field++) {
    const CsxFieldValue value = csx_field_get_value (field, geometry, self->scratch);
    if (csx_field_is_reference (field)) {
      write_objects (self, field->name, (gpointer const *) value.references, value.count);
    } else {
      const guint width = field->type == CSX_FIELD_FRAME ? 3 : csx_field_get_width (field);
      csx_xml_write_numbers (&self->xml, field->name, value.numbers, value.count,
                             width > 1 ? width : NUMBERS_PER_LINE);
    }
  }
}

static void
write_face (CsxNativeWriter *self, const CsxFace *face)
{
  write_object (self, face->surface);
  if (face->region)
    write_object (self, face->region);
  for (guint i = 0; i < face->n_loops; i++) {
    csx_xml_start (&self->xml, "loop");
    csx_xml_add_text (&self->xml, "role", csx_native_roles[face->loops[i].role]);
    csx_xml_enter (&self->xml);
    for (guint k = 0; k < face->loops[i].n_trims; k++) {
      const CsxTrim *trim = &face->trims[face->loops[i].first_trim + k];
      csx_xml_start (&self->xml, "trim");
      if (trim->edge)
        csx_xml_add_numbers (&self->xml, "edge",
                             &(double){ number_in (self->edges, GUINT_TO_POINTER (trim->edge)) },
                             1);
      csx_xml_add_flag (&self->xml, "reversed", trim->space_reversed);
      csx_xml_add_flag (&self->xml, "prefer-uv", trim->prefers_uv);
      csx_xml_enter (&self->xml);
      write_objects (self, "uv", (gpointer const *) &trim->uv_curve, 1);
      write_objects (self, "space", (gpointer const *) &trim->space_curve, 1);
      csx_xml_leave (&self->xml, "trim", TRUE);
    }
    csx_xml_leave (&self->xml, "loop", TRUE);
  }
}

static void
write_instance (CsxNativeWriter *self, const CsxInstance *instance)
{
  write_object (self, instance->definition);
  csx_array_foreach (override, &instance->overrides) {
    if (!csx_override_is_within (override, self->ids))
      continue;
    csx_xml_start (&self->xml, "override");
    csx_native_add_id (self, "material", override->material);
    csx_xml_enter (&self->xml);
    for (guint32 i = 0; i < override->n_nodes; i++)
      write_object (self, override->path[i]);
    csx_xml_leave (&self->xml, "override", override->n_nodes > 0);
  }
}

static void
add_group_attributes (CsxNativeWriter *self, const CsxGroup *group)
{
  csx_xml_add_flag (&self->xml, "solid", group->solid);
  csx_xml_add_flag (&self->xml, "void", group->is_void);
  csx_xml_add_text (&self->xml, "source-unit", csx_unit_get_symbol (group->unit));
  if (group->resolution > 0)
    csx_xml_add_numbers (&self->xml, "part-resolution", &group->resolution, 1);
}

static void
add_node_attributes (CsxNativeWriter *self, CsxNode *node)
{
  csx_xml_add_text (&self->xml, "name", node->name);
  csx_native_add_id (self, "material", node->material);
  csx_xml_add_flag (&self->xml, "hidden", node->hidden);
  if (node->level)
    csx_xml_add_numbers (&self->xml, "level", &(double){ node->level }, 1);
  if (CSX_IS_GROUP (node))
    add_group_attributes (self, CSX_GROUP (node));
  csx_xml_add_flag (&self->xml, "reversed", CSX_IS_FACE (node) && CSX_FACE (node)->reversed);
  csx_xml_add_flag (&self->xml, "closed", CSX_IS_MESH (node) && CSX_MESH (node)->closed);
  if (CSX_IS_INSTANCE (node))
    csx_xml_add_numbers (&self->xml, "transform", &CSX_INSTANCE (node)->transform,
                         CSX_NATIVE_WIDTH (CsxTransform));
  if (CSX_IS_POINT (node))
    csx_xml_add_numbers (&self->xml, "at", &CSX_POINT (node)->position, CSX_NATIVE_WIDTH (CsxVec3));
}

static const char *
name_node (CsxNode *node)
{
  return CSX_IS_FACE (node)       ? "face"
         : CSX_IS_WIRE (node)     ? "wire"
         : CSX_IS_POINT (node)    ? "point"
         : CSX_IS_MESH (node)     ? "mesh"
         : CSX_IS_INSTANCE (node) ? "instance"
                                  : "group";
}

static void
write_content (CsxNativeWriter *self, gpointer object)
{
  if (!CSX_IS_NODE (object))
    write_fields (self, object);
  else if (CSX_IS_FACE (object))
    write_face (self, object);
  else if (CSX_IS_MESH (object))
    csx_native_write_mesh (self, object);
  else if (CSX_IS_WIRE (object))
    write_object (self, CSX_WIRE (object)->curve);
  else if (CSX_IS_INSTANCE (object))
    write_instance (self, object);
  else if (CSX_IS_GROUP (object))
    for (guint i = 0; i < CSX_GROUP (object)->children->len; i++)
      write_object (self, CSX_GROUP (object)->children->pdata[i]);
}

static void
write_object (CsxNativeWriter *self, gpointer object)
{
  const gboolean is_node = CSX_IS_NODE (object);

  object = csx_survey_get_storable (&self->survey, object);
  if (g_hash_table_contains (self->ids, object)) {
    csx_xml_start (&self->xml, "use");
    csx_native_add_id (self, "ref", object);
    csx_xml_end_empty (&self->xml);
    return;
  }

  const char *name = is_node ? name_node (object) : csx_geometry_get_kind (object)->name;
  csx_xml_start (&self->xml, name);
  csx_native_add_id (self, "id", csx_survey_is_shared (&self->survey, object) ? object : NULL);
  if (is_node)
    add_node_attributes (self, object);
  csx_xml_enter (&self->xml);
  write_content (self, object);
  csx_xml_leave (&self->xml, name, !CSX_IS_POINT (object));
}

static void
write_material (CsxNativeWriter *self, CsxMaterial *material)
{
  csx_xml_start (&self->xml, "material");
  csx_native_add_id (self, "id", material);
  csx_xml_add_text (&self->xml, "name", material->name);
  csx_xml_add_numbers (&self->xml, "colour", &material->colour, CSX_NATIVE_WIDTH (CsxVec3));
  if (material->opacity < 1)
    csx_xml_add_numbers (&self->xml, "opacity", &material->opacity, 1);
  csx_xml_enter (&self->xml);
  for (guint i = 0; material->statements && i < material->statements->len; i++) {
    csx_xml_start (&self->xml, "mtl");
    csx_xml_add_text (&self->xml, "statement", material->statements->pdata[i]);
    csx_xml_end_empty (&self->xml);
  }
  csx_xml_leave (&self->xml, "material", material->statements != NULL);
}

static void
write_root (CsxNativeWriter *self, const CsxModel *model)
{
  csx_xml_start (&self->xml, "csx");
  csx_xml_add_numbers (&self->xml, "version", &(double){ self->survey.version }, 1);
  csx_xml_add_text (&self->xml, "unit", csx_unit_get_symbol (model->unit));
  if (model->resolution > 0)
    csx_xml_add_numbers (&self->xml, "resolution", &model->resolution, 1);
  add_node_attributes (self, CSX_NODE (model->root));
  csx_xml_enter (&self->xml);
  for (guint i = 0; i < self->survey.materials->len; i++)
    write_material (self, self->survey.materials->pdata[i]);
  write_content (self, model->root);
  csx_xml_leave (&self->xml, "csx", TRUE);
}

gboolean
csx_native_write (const CsxExport *export, GError **error)
{
  g_autoptr (GString) text = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
  g_autoptr (GHashTable) ids = g_hash_table_new (NULL, NULL), edges = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) scratch = g_array_new (FALSE, FALSE, sizeof (double));
  CsxNativeWriter self = { .xml = { .output = export->output, .text = text },
                           .ids = ids,
                           .edges = edges,
                           .scratch = scratch };
  const gboolean storable =
      csx_survey_take (&self.survey, export->model, export->job->report, error);

  if (storable) {
    write_root (&self, export->model);
    csx_output_flush (export->output, g_string_append_c (text, '\n'));
  }
  csx_survey_clear (&self.survey);
  return storable;
}
