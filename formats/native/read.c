/* Builds a model from the elements of a .csx file, from the inside out. */

#include "io/caps.h"
#include "io/fail.h"
#include "model/face-private.h"
#include "model/material-private.h"
#include "native/native.h"

#include <csx/csx.h>
#include <string.h>

#define STYLE "id name material hidden level"
#define SNIFF_SIZE 4096

typedef struct {
  gpointer object;
  guint height;
} Named;

typedef struct {
  const CsxJob *job;
  GHashTable *ids;   /* of Named */
  GHashTable *edges; /* the file's numbers may be any, and ours are dense */
  gboolean root_checked;
  CsxModel *model;
} Reader;

static void
named_free (gpointer data)
{
  g_object_unref (((Named *) data)->object);
  g_free (data);
}

static gboolean
check_objects (const CsxElement *element, GType type, guint least, guint most, const char *what,
               GError **error)
{
  gboolean fits =
      element->objects.len >= least && element->objects.len <= most && element->numbers.len == 0;

  csx_array_foreach (object, &element->objects)
    fits &= G_TYPE_CHECK_INSTANCE_TYPE (*object, type);
  return fits || csx_element_fail (element, error, "it must hold %s", what);
}

static gboolean
read_material_reference (const Reader *self, const CsxElement *element, CsxMaterial **material,
                         GError **error)
{
  const char *id = csx_element_get (element, "material");
  const Named *named = id ? g_hash_table_lookup (self->ids, id) : NULL;

  if (id && !(named && CSX_IS_MATERIAL (named->object)))
    return csx_element_fail (element, error, "no material above has the id \"%s\"", id);
  *material = named ? g_object_ref (named->object) : NULL;
  return TRUE;
}

static gboolean
read_style (const Reader *self, const CsxElement *element, CsxNode *node, GError **error)
{
  double level = 0;

  csx_node_set_name (node, csx_element_get (element, "name"));
  node->hidden = csx_element_get_flag (element, "hidden");
  if (!csx_element_get_numbers (element, "level", &level, 1, error))
    return FALSE;
  node->level = (int) CLAMP (level, 0, G_MAXINT);
  return read_material_reference (self, element, &node->material, error);
}

static gpointer
read_material (Reader *self, CsxElement *element, GError **error)
{
  double colour[3] = { 0.8, 0.8, 0.8 }, opacity = 1;

  if (!csx_element_get_numbers (element, "colour", colour, 3, error) ||
      !csx_element_get_numbers (element, "opacity", &opacity, 1, error))
    return NULL;

  CsxMaterial *material =
      csx_material_new (csx_element_get (element, "name"), colour[0], colour[1], colour[2]);
  material->opacity = CLAMP (opacity, 0, 1);
  csx_array_foreach (child, &element->children)
    if (csx_element_get (*child, "statement"))
      csx_material_add_statement (material, csx_element_get (*child, "statement"));
  return material;
}

static gpointer
read_group (Reader *self, CsxElement *element, GError **error)
{
  if (!check_objects (element, CSX_TYPE_NODE, 0, G_MAXUINT,
                      "only groups, instances, faces, wires, points and meshes", error))
    return NULL;

  CsxGroup *group = csx_group_new ();
  csx_group_set_solid (group, csx_element_get_flag (element, "solid"));
  csx_array_foreach (child, &element->objects)
    csx_group_add (group, *child);
  return group;
}

static gpointer
read_instance (Reader *self, CsxElement *element, GError **error)
{
  CsxTransform transform;

  csx_transform_init_identity (&transform);
  if (!check_objects (element, CSX_TYPE_NODE, 1, 1, "one node", error) ||
      !csx_element_get_numbers (element, "transform", (double *) &transform, 12, error))
    return NULL;
  return csx_instance_new (element->objects.at[0], &transform);
}

static gpointer
read_wire (Reader *self, CsxElement *element, GError **error)
{
  return check_objects (element, CSX_TYPE_PARAM_CURVE, 1, 1, "one curve", error)
             ? csx_wire_new (element->objects.at[0])
             : NULL;
}

static gpointer
read_point (Reader *self, CsxElement *element, GError **error)
{
  CsxVec3 position = { 0, 0, 0 };

  return check_objects (element, G_TYPE_OBJECT, 0, 0, "nothing", error) &&
                 csx_element_get_numbers (element, "at", (double *) &position, 3, error)
             ? csx_point_new (&position)
             : NULL;
}

static gboolean
read_trim (Reader *self, const CsxElement *element, CsxFace *face, GError **error)
{
  CsxTrim trim = { .space_reversed = csx_element_get_flag (element, "reversed") };
  const char *edge = csx_element_get (element, "edge");

  if (!csx_element_check (element, "edge reversed", "uv space", error))
    return FALSE;
  if (element->children.len == 0 || element->objects.len > 0)
    return csx_element_fail (element, error, "it must hold <uv>, <space> or both");
  csx_array_foreach (child, &element->children) {
    if (!csx_element_check (*child, "", "", error) ||
        !check_objects (*child, CSX_TYPE_PARAM_CURVE, 1, 1, "one curve", error))
      return FALSE;
    *(g_str_equal ((*child)->name, "uv") ? &trim.uv_curve : &trim.space_curve) =
        (*child)->objects.at[0];
  }
  if (edge && !(trim.edge = GPOINTER_TO_UINT (g_hash_table_lookup (self->edges, edge)))) {
    trim.edge = g_hash_table_size (self->edges) + 1;
    g_hash_table_insert (self->edges, g_strdup (edge), GUINT_TO_POINTER (trim.edge));
  }
  csx_face_append_trim (face, &trim);
  return TRUE;
}

static gboolean
read_loop (Reader *self, const CsxElement *element, CsxFace *face, GError **error)
{
  CsxLoopRole role = 0;

  while (csx_native_roles[role] &&
         g_strcmp0 (csx_element_get (element, "role"), csx_native_roles[role]))
    role++;
  if (!csx_native_roles[role])
    return csx_element_fail (element, error, "its role must be outer, hole or left");
  if (!csx_element_check (element, "role", "trim", error) ||
      !check_objects (element, G_TYPE_OBJECT, 0, 0, "only <trim>", error))
    return FALSE;
  csx_face_add_loop (face, role);
  csx_array_foreach (trim, &element->children)
    if (!read_trim (self, *trim, face, error))
      return FALSE;
  return TRUE;
}

static gpointer
read_face (Reader *self, CsxElement *element, GError **error)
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
read_mesh (Reader *self, CsxElement *element, GError **error)
{
  g_autoptr (CsxMesh) mesh = csx_native_read_mesh (element, error);
  if (!mesh)
    return NULL;

  CsxMeshPart *part = mesh->parts;
  csx_array_foreach (child, &element->children) {
    if (!g_strv_contains (csx_native_primitives, (*child)->name))
      continue;
    part->name = g_strdup (csx_element_get (*child, "name"));
    if (!read_material_reference (self, *child, &part++->material, error))
      return NULL;
  }
  return g_steal_pointer (&mesh);
}

static gpointer
read_use (Reader *self, CsxElement *element, GError **error)
{
  const char *id = csx_element_get (element, "ref");
  const Named *named = id ? g_hash_table_lookup (self->ids, id) : NULL;

  if (!named) {
    csx_element_fail (element, error, "nothing above has the id \"%s\"", id ? id : "");
    return NULL;
  }
  element->height = named->height;
  return g_object_ref (named->object);
}

static gpointer
read_geometry (const CsxKind *kind, const CsxElement *element, GError **error)
{
  csx_auto_array CSX_ARRAY (CsxFieldValue) values = { 0 };
  g_autoptr (GError) failure = NULL;
  guint n_found = 0;

  for (const CsxField *field = kind->fields; field->name; field++) {
    const CsxElement *child = csx_element_find (element, field->name);
    const gboolean refers = csx_field_is_reference (field);
    if (child &&
        (!csx_element_check (child, "", "", error) ||
         (refers && !check_objects (child, CSX_TYPE_GEOMETRY, 0, G_MAXUINT, "geometry", error))))
      return NULL;
    n_found += child != NULL;
    csx_array_push (&values,
                    !child ? (CsxFieldValue){ 0 }
                           : (CsxFieldValue){ child->numbers.at, (CsxGeometry **) child->objects.at,
                                              refers ? child->objects.len : child->numbers.len });
  }
  if (n_found < element->children.len || element->objects.len > 0 || element->numbers.len > 0) {
    g_autoptr (GString) names = g_string_new (NULL);
    for (const CsxField *field = kind->fields; field->name; field++)
      g_string_append_printf (names, " <%s>", field->name);
    csx_element_fail (element, error, "it may hold only one each of%s", names->str);
    return NULL;
  }

  CsxGeometry *geometry = csx_kind_build (kind, values.at, &failure);
  if (!geometry)
    csx_element_fail (element, error, "%s", failure->message);
  return geometry;
}

static const struct {
  const char *name, *attributes, *children;
  gpointer (*read) (Reader *self, CsxElement *element, GError **error);
} readers[] = {
  { "use", "ref", "", read_use },
  { "face", STYLE " reversed", "loop", read_face },
  { "wire", STYLE, "", read_wire },
  { "point", STYLE " at", "", read_point },
  { "mesh", STYLE " closed", "positions colours normals texcoords polygons lines points",
    read_mesh },
  { "group", STYLE " solid", "", read_group },
  { "instance", STYLE " transform", "", read_instance },
  { "material", "id name colour opacity", "mtl", read_material },
  { "csx", STYLE " solid version unit resolution", "", read_group },
};

/* Sets no object if the element is only a part of its parent. */
static gboolean
read_object (Reader *self, CsxElement *element, gpointer *object, GError **error)
{
  const CsxElement *parent = element->parent;
  const gboolean holds_numbers = element->numbers.len > 0 && element->children.len == 0;
  if (holds_numbers)
    return TRUE;

  /* A field may bear the name of a kind, and be the parent of one. */
  gboolean is_field = FALSE;
  for (const CsxElement *above = parent; above && csx_kind_find (above->name);
       above = above->parent)
    is_field = !is_field;
  if (is_field)
    return TRUE;

  for (gsize i = 0; i < G_N_ELEMENTS (readers); i++)
    if (g_str_equal (element->name, readers[i].name))
      return csx_element_check (element, readers[i].attributes, readers[i].children, error) &&
             (*object = readers[i].read (self, element, error)) &&
             (!CSX_IS_NODE (*object) || readers[i].read == read_use ||
              read_style (self, element, *object, error));

  const CsxKind *kind = csx_kind_find (element->name);
  return !kind || (csx_element_check (element, "id", NULL, error) &&
                   (*object = read_geometry (kind, element, error)));
}

/* Comes before all else, since a newer file may hold anything. */
static gboolean
check_root (Reader *self, const CsxElement *root, GError **error)
{
  double version = 0, resolution = 0;

  while (root->parent)
    root = root->parent;
  self->root_checked = TRUE;
  if (!g_str_equal (root->name, "csx"))
    return csx_fail (error, CSX_ERROR_FORMAT, "this is XML with <%s> as its root, not <csx>",
                     root->name);
  if (!csx_element_get_numbers (root, "version", &version, 1, error) ||
      !csx_element_get_numbers (root, "resolution", &resolution, 1, error))
    return FALSE;
  if (version > CSX_NATIVE_VERSION)
    return csx_fail (error, CSX_ERROR_FORMAT,
                     "the file has format version %g, and this csx reads up to %d; use a newer csx",
                     version, CSX_NATIVE_VERSION);
  if (version < 1)
    return csx_element_fail (root, error, "it needs version=\"%d\"", CSX_NATIVE_VERSION);

  const char *unit = csx_element_get (root, "unit");
  self->model->unit = unit ? csx_unit_from_symbol (unit) : CSX_UNIT_NONE;
  self->model->resolution = MAX (resolution, 0);
  return !unit || self->model->unit || csx_element_fail (root, error, "\"%s\" is no unit", unit);
}

static gboolean
on_element (CsxElement *element, gboolean *reduced, gpointer data, GError **error)
{
  Reader *self = data;
  g_autoptr (GObject) object = NULL;
  const char *id = csx_element_get (element, "id");

  if ((!self->root_checked && !check_root (self, element, error)) ||
      !read_object (self, element, (gpointer *) &object, error))
    return FALSE;
  if (!object)
    return element->parent || csx_element_fail (element, error, "it must hold elements");
  if (element->height > 2 * CSX_MAX_DEPTH)
    return csx_fail (error, CSX_ERROR_LIMIT, "line %d: nodes nest deeper than the limit",
                     element->line);
  if (id && !g_hash_table_insert (
                self->ids, g_strdup (id),
                g_memdup2 (&(Named){ g_object_ref (object), element->height }, sizeof (Named))))
    return csx_element_fail (element, error, "the id \"%s\" is taken", id);

  *reduced = TRUE;
  if (!element->parent) {
    g_set_object (&self->model->root, CSX_GROUP (object));
  } else if (!CSX_IS_MATERIAL (object)) {
    element->parent->height = MAX (element->parent->height, element->height + 1);
    csx_array_push (&element->parent->objects, g_steal_pointer (&object));
  }
  return !g_cancellable_set_error_if_cancelled (self->job->cancellable, error);
}

static CsxModel *
read_native (const CsxInput *input, const CsxJob *job, GError **error)
{
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, named_free);
  g_autoptr (GHashTable) edges = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  Reader self = { .job = job, .ids = ids, .edges = edges, .model = model };

  return csx_xml_parse (input, on_element, &self, error) ? g_steal_pointer (&model) : NULL;
}

static gboolean
recognise (const CsxInput *input)
{
  const gsize size = MIN (input->size, SNIFF_SIZE);
  gsize first = 0;

  while (first < size && g_ascii_isspace (input->data[first]))
    first++;
  return first < size && input->data[first] == '<' && memmem (input->data, size, "<csx", 4);
}

const CsxFormat csx_native_format = {
  .name = "csx",
  .title = "csx",
  .extensions = { ".csx" },
  .recognise = recognise,
  .read = read_native,
  .write = csx_native_write,
};
