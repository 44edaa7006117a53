/* The nodes and the materials of a .csx file. */

#include "model/face-private.h"
#include "model/group-private.h"
#include "model/material-private.h"
#include "native/reader.h"

#include <csx/csx.h>

#define STYLE "id name material hidden level"
#define GROUP STYLE " solid void source-unit part-resolution"

static gboolean
read_style (const CsxNativeReader *self, const CsxElement *element, CsxNode *node, GError **error)
{
  double level = 0;

  csx_node_set_name (node, csx_element_get (element, "name"));
  node->hidden = csx_element_get_flag (element, "hidden");
  if (!csx_element_get_numbers (element, "level", &level, 1, error))
    return FALSE;
  if (level < 0 || level > G_MAXINT || level != floor (level))
    return csx_element_fail (element, error, "its level must be a whole number, and not negative");
  node->level = (int) level;
  return csx_native_get_material (self, element, &node->material, error);
}

static gpointer
read_material (CsxNativeReader *self, CsxElement *element, GError **error)
{
  double colour[3] = { CSX_DEFAULT_GREY, CSX_DEFAULT_GREY, CSX_DEFAULT_GREY }, opacity = 1;

  if (!csx_element_get_numbers (element, "colour", colour, 3, error) ||
      !csx_element_get_numbers (element, "opacity", &opacity, 1, error))
    return NULL;

  g_autoptr (CsxMaterial) material =
      csx_material_new (csx_element_get (element, "name"), colour[0], colour[1], colour[2]);
  material->opacity = CLAMP (opacity, 0, 1);
  csx_array_foreach (child, &element->children) {
    const char *statement = csx_element_get (*child, "statement");
    if (!csx_element_check (*child, &(CsxElementRule){ .attributes = "statement" }, error))
      return NULL;
    if (statement)
      csx_material_add_statement (material, statement);
  }
  return g_steal_pointer (&material);
}

static gpointer
read_group (CsxNativeReader *self, CsxElement *element, GError **error)
{
  csx_array_foreach (child, &element->objects)
    if (!CSX_IS_NODE (*child)) {
      csx_element_fail (element, error,
                        "a curve must stand in a <wire>, and a surface in a <face>");
      return NULL;
    }

  g_autoptr (CsxGroup) group = csx_group_new ();
  if (!csx_element_get_unit (element, "source-unit", &group->unit, error) ||
      !csx_element_get_numbers (element, "part-resolution", &group->resolution, 1, error))
    return NULL;
  group->resolution = MAX (group->resolution, 0);
  group->solid = csx_element_get_flag (element, "solid");
  group->is_void = csx_element_get_flag (element, "void");
  csx_array_foreach (child, &element->objects)
    csx_group_add (group, *child);
  return g_steal_pointer (&group);
}

static gboolean
read_override (const CsxNativeReader *self, const CsxElement *element, CsxInstance *instance,
               GError **error)
{
  g_autoptr (CsxMaterial) material = NULL;

  if (!csx_element_check (element, &(CsxElementRule){ "material", .objects = TRUE }, error) ||
      !csx_native_get_material (self, element, &material, error))
    return FALSE;
  if (!material)
    return csx_element_fail (element, error, "it needs a material");
  csx_array_foreach (node, &element->objects)
    if (!CSX_IS_NODE (*node))
      return csx_element_fail (element, error, "it may hold only nodes");
  csx_instance_override_material (instance, (CsxNode **) element->objects.at, element->objects.len,
                                  material);
  return TRUE;
}

static gpointer
read_instance (CsxNativeReader *self, CsxElement *element, GError **error)
{
  CsxNode *definition = csx_element_get_object (element, CSX_TYPE_NODE, "node", error);
  CsxTransform transform;

  csx_transform_init_identity (&transform);
  if (!definition || !csx_element_get_numbers (element, "transform", (double *) &transform,
                                               CSX_NATIVE_WIDTH (CsxTransform), error))
    return NULL;

  g_autoptr (CsxInstance) instance = csx_instance_new (definition, &transform);
  csx_array_foreach (override, &element->children)
    if (!read_override (self, *override, instance, error))
      return NULL;
  return g_steal_pointer (&instance);
}

static gpointer
read_wire (CsxNativeReader *self, CsxElement *element, GError **error)
{
  CsxParamCurve *curve = csx_element_get_object (element, CSX_TYPE_PARAM_CURVE, "curve", error);
  return curve ? csx_wire_new (curve) : NULL;
}

static gpointer
read_point (CsxNativeReader *self, CsxElement *element, GError **error)
{
  CsxVec3 position = { 0, 0, 0 };

  if (!csx_element_get_numbers (element, "at", (double *) &position, CSX_NATIVE_WIDTH (CsxVec3),
                                error))
    return NULL;
  return csx_point_new (&position);
}

static gboolean
read_trim (CsxNativeReader *self, const CsxElement *element, CsxFace *face, GError **error)
{
  CsxTrim trim = { .space_reversed = csx_element_get_flag (element, "reversed"),
                   .prefers_uv = csx_element_get_flag (element, "prefer-uv") };
  const char *edge = csx_element_get (element, "edge");

  if (element->children.len == 0)
    return csx_element_fail (element, error, "it must hold <uv>, <space> or both");
  if (!csx_element_check (
          element, &(CsxElementRule){ "edge reversed prefer-uv", .once = "uv space" }, error))
    return FALSE;
  csx_array_foreach (child, &element->children) {
    CsxParamCurve **curve = g_str_equal ((*child)->name, "uv") ? &trim.uv_curve : &trim.space_curve;
    if (!csx_element_check (*child, &(CsxElementRule){ .objects = TRUE }, error) ||
        !(*curve = csx_element_get_object (*child, CSX_TYPE_PARAM_CURVE, "curve", error)))
      return FALSE;
  }
  if (edge && !(trim.edge = GPOINTER_TO_UINT (g_hash_table_lookup (self->edges, edge)))) {
    trim.edge = g_hash_table_size (self->edges) + 1;
    g_hash_table_insert (self->edges, g_strdup (edge), GUINT_TO_POINTER (trim.edge));
  }
  csx_face_append_trim (face, &trim);
  return TRUE;
}

static gboolean
read_loop (CsxNativeReader *self, const CsxElement *element, CsxFace *face, GError **error)
{
  CsxLoopRole role = 0;

  while (csx_native_roles[role] &&
         g_strcmp0 (csx_element_get (element, "role"), csx_native_roles[role]))
    role++;
  if (!csx_native_roles[role])
    return csx_element_fail (element, error, "its role must be outer, hole or left");
  if (!csx_element_check (element, &(CsxElementRule){ "role", .repeated = "trim" }, error))
    return FALSE;
  csx_face_add_loop (face, role);
  csx_array_foreach (trim, &element->children)
    if (!read_trim (self, *trim, face, error))
      return FALSE;
  return TRUE;
}

static gpointer
read_face (CsxNativeReader *self, CsxElement *element, GError **error)
{
  const guint count = element->objects.len;
  gpointer region = count == 2 ? element->objects.at[1] : NULL;

  if (count < 1 || count > 2 || !CSX_IS_PARAM_SURFACE (element->objects.at[0]) ||
      (region && !CSX_IS_PARAM_REGION (region))) {
    csx_element_fail (element, error, "it must hold a surface, and then perhaps a region");
    return NULL;
  }

  g_autoptr (CsxFace) face = csx_face_new (element->objects.at[0], region);
  face->reversed = csx_element_get_flag (element, "reversed");
  csx_array_foreach (loop, &element->children)
    if (!read_loop (self, *loop, face, error))
      return NULL;
  return g_steal_pointer (&face);
}

static gpointer
read_root (CsxNativeReader *self, CsxElement *element, GError **error)
{
  if (!element->parent)
    return read_group (self, element, error);
  csx_element_fail (element, error, "it does not belong in <%s>", element->parent->name);
  return NULL;
}

static const struct {
  const char *name;
  CsxNativeReadFunc read;
  CsxElementRule rule;
} readers[] = {
  { "face", read_face, { STYLE " reversed", .repeated = "loop", .objects = TRUE } },
  { "wire", read_wire, { STYLE, .objects = TRUE } },
  { "point", read_point, { .attributes = STYLE " at" } },
  { "mesh",
    csx_native_read_mesh,
    { STYLE " closed", .once = "positions colours normals texcoords",
      .repeated = "polygons lines points" } },
  { "group", read_group, { GROUP, .objects = TRUE } },
  { "instance", read_instance, { STYLE " transform", .repeated = "override", .objects = TRUE } },
  { "material", read_material, { "id name colour opacity", .repeated = "mtl" } },
  { "csx", read_root, { GROUP " version unit resolution", .objects = TRUE } },
};

gboolean
csx_native_read_node (CsxNativeReader *self, CsxElement *element, gpointer *object, GError **error)
{
  for (gsize i = 0; i < G_N_ELEMENTS (readers); i++)
    if (g_str_equal (element->name, readers[i].name))
      return csx_element_check (element, &readers[i].rule, error) &&
             (*object = readers[i].read (self, element, error)) &&
             (!CSX_IS_NODE (*object) || read_style (self, element, *object, error));
  return TRUE;
}
