/* Makes a tree of nodes from what the build of a 3MF archive reaches. */

#include "3mf/reader.h"
#include "io/caps.h"
#include "io/fail.h"

#include <csx/instance.h>

#define LOSSES_NAMED 100

static gboolean add_reference (Csx3mfReader *self, Csx3mfDocument *document,
                               const Csx3mfReference *reference, const Csx3mfVolume *volume,
                               Csx3mfObject *parent, CsxGroup *group, GError **error);

static void
lose (Csx3mfReader *self, const Csx3mfDocument *document, const Csx3mfReference *reference,
      const char *fault)
{
  if (++self->n_losses <= LOSSES_NAMED)
    csx_report_add (self->job->report, CSX_NOTE_LOST, NULL, NULL, 0,
                    "%s: line %d: the object that is placed here, since %s", document->path,
                    reference->line, fault);
}

static void
apply_volume (Csx3mfReader *self, const Csx3mfVolume *volume, CsxNode *node)
{
  if (volume->name)
    csx_node_set_name (node, volume->name);
  csx_node_set_hidden (node, volume->role != CSX_3MF_SOLID);
  self->n_modifiers += volume->role == CSX_3MF_MODIFIER;
  self->n_negatives += volume->role == CSX_3MF_NEGATIVE;
}

/* Whether the volumes are runs of triangles that follow one another, from the first to the last. */
static gboolean
divides_mesh (const Csx3mfSettings *settings, const Csx3mfObject *object)
{
  guint32 next = 0;

  csx_array_foreach (volume, &settings->volumes) {
    if (volume->first != next || volume->last < next || volume->last >= object->triangles.len)
      return FALSE;
    next = volume->last + 1;
  }
  return next == object->triangles.len;
}

static void
add_meshes (Csx3mfReader *self, Csx3mfObject *object, const Csx3mfSettings *settings,
            CsxGroup *group)
{
  if (settings && divides_mesh (settings, object)) {
    csx_array_foreach (volume, &settings->volumes) {
      g_autoptr (CsxMesh) mesh =
          csx_3mf_make_mesh (self, object, volume->first, volume->last - volume->first + 1);
      apply_volume (self, volume, CSX_NODE (mesh));
      csx_group_add (group, CSX_NODE (mesh));
    }
    return;
  }

  g_autoptr (CsxMesh) mesh = csx_3mf_make_mesh (self, object, 0, object->triangles.len);
  csx_group_add (group, CSX_NODE (mesh));
  if (settings && settings->volumes.len > 1)
    csx_report_add (self->job->report, CSX_NOTE_WARNING, CSX_NODE (mesh), NULL, 0,
                    "modifier volumes may pass for solids: those of object %u do not fit its mesh",
                    object->id);
}

/* Slicers list an object's volumes in the order of its components, which may share an object. */
static const Csx3mfVolume *
find_volume (const Csx3mfSettings *settings, const Csx3mfObject *object, guint32 component)
{
  const guint32 id = object->components.at[component].object;

  if (!settings)
    return NULL;
  if (component < settings->volumes.len && settings->volumes.at[component].object == id)
    return &settings->volumes.at[component];
  csx_array_foreach (volume, &settings->volumes)
    if (volume->object == id)
      return volume;
  return NULL;
}

/* An object that is one mesh needs no group, unless the two have different names. */
static CsxNode *
simplify (CsxGroup *group, const char *name)
{
  CsxNode *only = csx_group_get_n_children (group) == 1 ? csx_group_get_child (group, 0) : NULL;
  const gboolean is_plain = only && CSX_IS_MESH (only) && !only->hidden &&
                            (!only->name || !name || g_str_equal (name, only->name));
  CsxNode *node = is_plain ? only : CSX_NODE (group);

  if (name)
    csx_node_set_name (node, name);
  return g_object_ref (node);
}

static gboolean
build_object (Csx3mfReader *self, Csx3mfDocument *document, Csx3mfObject *object, GError **error)
{
  const Csx3mfSettings *settings =
      document == self->root ? g_hash_table_lookup (self->settings, GUINT_TO_POINTER (object->id))
                             : NULL;
  g_autoptr (CsxGroup) group = csx_group_new ();

  object->is_being_built = TRUE;
  self->depth++;
  if (object->triangles.len > 0)
    add_meshes (self, object, settings, group);
  csx_array_clear (&object->triangles);
  csx_array_clear (&object->vertices);
  for (guint32 i = 0; i < object->components.len; i++)
    if (!add_reference (self, document, &object->components.at[i],
                        find_volume (settings, object, i), object, group, error))
      return FALSE;
  self->depth--;
  object->is_being_built = FALSE;

  object->node = simplify (group, settings && settings->name ? settings->name : object->name);
  csx_node_set_hidden (object->node, object->is_aid);
  object->node->entity = object->id;
  return TRUE;
}

/* Sets @document to NULL if the archive has no such member. */
static gboolean
open_document (Csx3mfReader *self, const char *path, Csx3mfDocument **document, GError **error)
{
  guint index;

  *document = NULL;
  if (!csx_3mf_find_member (self, path, &index))
    return TRUE;
  *document = g_hash_table_lookup (self->documents, GUINT_TO_POINTER (index));
  return *document || (*document = csx_3mf_read_document (self, index, error));
}

/* Why a reference cannot be followed, or NULL. */
static char *
find_fault (const Csx3mfReference *reference, const Csx3mfDocument *home,
            const Csx3mfObject *object)
{
  if (!home)
    return g_strdup_printf ("the archive has no \"%.200s\"", reference->path);
  if (!object)
    return g_strdup_printf ("%s has no object with that id", home->path);
  if (object->fault)
    return g_strdup_printf ("it is faulty: %s: %s", home->path, object->fault);
  if (object->is_being_built)
    return g_strdup ("it contains itself");
  if (!(fabs (csx_transform_determinant (&reference->transform)) > 0))
    return g_strdup ("its transform is flat, or is not 12 finite numbers");
  return NULL;
}

static void
place (Csx3mfReader *self, const Csx3mfObject *object, const CsxTransform *transform,
       const char *label, const Csx3mfVolume *volume, CsxGroup *group)
{
  g_autoptr (CsxNode) node = CSX_NODE (csx_instance_new (object->node, transform));

  csx_node_set_name (node, label);
  if (volume)
    apply_volume (self, volume, node);
  if (volume && !object->node->name)
    csx_node_set_name (object->node, volume->name);
  self->n_aids += object->is_aid && !node->hidden;
  csx_group_add (group, node);
}

/* @parent is NULL for an item of the build. */
static gboolean
add_reference (Csx3mfReader *self, Csx3mfDocument *document, const Csx3mfReference *reference,
               const Csx3mfVolume *volume, Csx3mfObject *parent, CsxGroup *group, GError **error)
{
  Csx3mfDocument *home = document;

  if (reference->path && *reference->path && !open_document (self, reference->path, &home, error))
    return FALSE;

  Csx3mfObject *object =
      home ? g_hash_table_lookup (home->objects, GUINT_TO_POINTER (reference->object)) : NULL;
  g_autofree char *fault = find_fault (reference, home, object);
  if (fault || !object) {
    lose (self, document, reference, fault);
    return TRUE;
  }
  if (self->depth + object->height >= CSX_MAX_DEPTH / 2)
    return csx_fail (error, CSX_ERROR_LIMIT, "components nest deeper than the limit of %d",
                     CSX_MAX_DEPTH / 2);
  if (!object->node && !build_object (self, home, object, error))
    return FALSE;
  if (parent)
    parent->height = MAX (parent->height, object->height + 1);

  const double scale =
      csx_unit_get_millimetres (home->unit) / csx_unit_get_millimetres (document->unit);
  CsxTransform into_unit, transform;
  csx_transform_init_scale (&into_unit, scale, scale, scale);
  csx_transform_compose (&reference->transform, &into_unit, &transform);
  place (self, object, &transform, reference->label, volume, group);
  return TRUE;
}

CsxModel *
csx_3mf_build (Csx3mfReader *self, GError **error)
{
  g_autoptr (CsxModel) model = csx_model_new (self->root->unit);

  csx_array_foreach (item, &self->root->items)
    if (!add_reference (self, self->root, item, NULL, NULL, model->root, error))
      return NULL;
  if (self->n_losses > LOSSES_NAMED)
    csx_report_add (self->job->report, CSX_NOTE_LOST, NULL, NULL, 0, "%u more objects",
                    self->n_losses - LOSSES_NAMED);
  return g_steal_pointer (&model);
}
