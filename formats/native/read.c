/* Builds a model from the elements of a .csx file, from the inside out. */

#include "io/caps.h"
#include "io/fail.h"
#include "model/kinds.h"
#include "native/reader.h"

#include <csx/csx.h>

#define MAX_HEIGHT (2 * CSX_MAX_DEPTH)

/* What an id stands for. */
typedef struct {
  gpointer object;
  guint height;
} Named;

static void
named_free (gpointer data)
{
  g_object_unref (((Named *) data)->object);
  g_free (data);
}

gboolean
csx_native_get_material (const CsxNativeReader *self, const CsxElement *element,
                         CsxMaterial **material, GError **error)
{
  const char *id = csx_element_get (element, "material");
  const Named *named = id ? g_hash_table_lookup (self->ids, id) : NULL;

  if (id && !(named && CSX_IS_MATERIAL (named->object)))
    return csx_element_fail (element, error, "no material above has the id \"%s\"", id);
  *material = named ? g_object_ref (named->object) : NULL;
  return TRUE;
}

static gpointer
read_use (CsxNativeReader *self, CsxElement *element, GError **error)
{
  const char *id = csx_element_get (element, "ref");
  const Named *named = id ? g_hash_table_lookup (self->ids, id) : NULL;

  if (!csx_element_check (element, &(CsxElementRule){ .attributes = "ref" }, error))
    return NULL;
  if (!named) {
    csx_element_fail (element, error, "nothing above has the id \"%s\"", id ? id : "");
    return NULL;
  }
  element->height = named->height;
  return g_object_ref (named->object);
}

static gboolean
has_field (const CsxKind *kind, const char *name)
{
  for (const CsxField *field = kind->fields; field->name; field++)
    if (g_str_equal (field->name, name))
      return TRUE;
  return FALSE;
}

static gboolean
check_fields (const CsxKind *kind, const CsxElement *element, GError **error)
{
  gboolean fits = element->objects.len == 0 && element->numbers.len == 0;

  csx_array_foreach (child, &element->children)
    fits = fits && has_field (kind, (*child)->name) &&
           csx_element_find (element, (*child)->name) == *child;
  if (fits)
    return csx_element_check_attributes (element, "id", error);

  g_autoptr (GString) names = g_string_new (NULL);
  for (const CsxField *field = kind->fields; field->name; field++)
    g_string_append_printf (names, " <%s>", field->name);
  return csx_element_fail (element, error, "it may hold only one each of%s", names->str);
}

/* A field that is left out has no values. */
static gboolean
read_field (const CsxField *field, const CsxElement *element, CsxFieldValue *value, GError **error)
{
  const CsxElement *child = csx_element_find (element, field->name);
  const gboolean refers = csx_field_is_reference (field);

  *value = (CsxFieldValue){ 0 };
  if (!child)
    return TRUE;
  *value = (CsxFieldValue){ child->numbers.at, (CsxGeometry **) child->objects.at,
                            refers ? child->objects.len : child->numbers.len };
  return csx_element_check (child, &(CsxElementRule){ .numbers = !refers, .objects = refers },
                            error);
}

static gpointer
read_geometry (const CsxKind *kind, const CsxElement *element, GError **error)
{
  csx_auto_array CSX_ARRAY (CsxFieldValue) values = { 0 };
  g_autoptr (GError) failure = NULL;

  if (!check_fields (kind, element, error))
    return NULL;
  for (const CsxField *field = kind->fields; field->name; field++) {
    CsxFieldValue value;
    if (!read_field (field, element, &value, error))
      return NULL;
    csx_array_push (&values, value);
  }

  CsxGeometry *geometry = csx_kind_build (kind, values.at, &failure);
  if (!geometry)
    csx_element_fail (element, error, "%s", failure->message);
  return geometry;
}

/* Sets no object if the element is only a part of its parent. */
static gboolean
read_object (CsxNativeReader *self, CsxElement *element, gpointer *object, GError **error)
{
  const gboolean is_field = element->parent && csx_kind_find (element->parent->name);
  if (is_field)
    return TRUE;

  const CsxKind *kind = csx_kind_find (element->name);
  if (kind)
    *object = read_geometry (kind, element, error);
  else if (g_str_equal (element->name, "use"))
    *object = read_use (self, element, error);
  else
    return csx_native_read_node (self, element, object, error);
  return *object != NULL;
}

/* Comes before all else, since a newer file may hold anything. */
static gboolean
check_root (CsxNativeReader *self, const CsxElement *root, GError **error)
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
    return csx_element_fail (root, error, "it needs version=\"1\" or a later one");

  self->model->resolution = MAX (resolution, 0);
  return csx_element_get_unit (root, "unit", &self->model->unit, error);
}

static gboolean
remember_id (CsxNativeReader *self, const CsxElement *element, gpointer object, GError **error)
{
  const char *id = csx_element_get (element, "id");
  if (!id)
    return TRUE;

  const Named named = { g_object_ref (object), element->height };
  return g_hash_table_insert (self->ids, g_strdup (id), g_memdup2 (&named, sizeof named)) ||
         csx_element_fail (element, error, "the id \"%s\" is taken", id);
}

static gboolean
on_element (CsxElement *element, gboolean *reduced, gpointer data, GError **error)
{
  CsxNativeReader *self = data;
  g_autoptr (GObject) object = NULL;

  if ((!self->root_checked && !check_root (self, element, error)) ||
      !read_object (self, element, (gpointer *) &object, error))
    return FALSE;
  if (!object)
    return TRUE;
  if (element->height > MAX_HEIGHT)
    return csx_fail (error, CSX_ERROR_LIMIT, "line %d: nodes nest deeper than the limit of %d",
                     element->line, MAX_HEIGHT);
  if (!remember_id (self, element, object, error))
    return FALSE;

  *reduced = TRUE;
  if (!element->parent) {
    g_set_object (&self->model->root, CSX_GROUP (object));
  } else if (!CSX_IS_MATERIAL (object)) {
    element->parent->height = MAX (element->parent->height, element->height + 1);
    csx_array_push (&element->parent->objects, g_steal_pointer (&object));
  }
  return !g_cancellable_set_error_if_cancelled (self->job->cancellable, error);
}

CsxModel *
csx_native_read (const CsxInput *input, const CsxJob *job, GError **error)
{
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, named_free);
  g_autoptr (GHashTable) edges = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_NONE);
  CsxNativeReader self = { .job = job, .ids = ids, .edges = edges, .model = model };

  return csx_xml_parse (input, on_element, &self, error) ? g_steal_pointer (&model) : NULL;
}
