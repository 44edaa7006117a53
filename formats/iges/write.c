/* Writes the tree of a model as IGES groups, subfigures and instances. */

#include "iges/writer.h"
#include "io/caps.h"
#include "io/fail.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/mapped-copy.h"
#include "model/point-private.h"
#include "model/wire-private.h"
#include "tidy.h"

#include <csx/csx.h>

CsxIgesStyle
csx_iges_style_of (const CsxNode *node, const CsxIgesStyle *above, CsxIgesStatus status)
{
  return (CsxIgesStyle){ .status = status,
                         .hidden = node->hidden || above->hidden,
                         .level = node->level ? node->level : above->level,
                         .material = node->material ? node->material : above->material,
                         .name = node->name };
}

int
csx_iges_write_point (CsxIgesWriter *self, CsxVec3 position, const CsxIgesStyle *style)
{
  const CsxIgesEntry entry = csx_iges_begin (self, IGES_POINT, 0, style);

  csx_iges_put_reals (self, &position, 3);
  csx_iges_put_integer (self, 0);
  return csx_iges_end (self, &entry);
}

void
csx_iges_write_group (CsxIgesWriter *self, GArray *members, const CsxIgesStyle *style,
                      GArray *siblings)
{
  const int count = (int) members->len;

  if (count > 0)
    csx_iges_list_add (siblings, csx_iges_write_list (self, IGES_ASSOCIATION, 7, style,
                                                      g_array_prepend_val (members, count)));
}

static void write_node (CsxIgesWriter *self, CsxNode *node, const CsxIgesStyle *above,
                        CsxIgesStatus status, GArray *siblings);

static void
write_children (CsxIgesWriter *self, const CsxGroup *group, const CsxIgesStyle *above,
                CsxIgesStatus status, GArray *members)
{
  for (guint i = 0; i < group->children->len; i++)
    write_node (self, group->children->pdata[i], above, status, members);
}

/* A solid of the source stays as a group around its tidy shells, and has no faces itself. */
static gboolean
is_solid (const CsxIgesWriter *self, CsxNode *node)
{
  if (!self->export->job->options->brep || !CSX_IS_GROUP (node) || !CSX_GROUP (node)->solid)
    return FALSE;
  for (guint i = 0; i < CSX_GROUP (node)->children->len; i++)
    if (CSX_IS_FACE (CSX_GROUP (node)->children->pdata[i]))
      return TRUE;
  return FALSE;
}

/* The number of subfigures within each other below a node. */
static int
get_depth (CsxNode *node)
{
  int depth = CSX_IS_INSTANCE (node) ? get_depth (CSX_INSTANCE (node)->definition) + 1 : 0;

  for (guint i = 0; CSX_IS_GROUP (node) && i < CSX_GROUP (node)->children->len; i++) {
    const int below = get_depth (CSX_GROUP (node)->children->pdata[i]);
    depth = MAX (depth, below);
  }
  return depth;
}

static int
get_subfigure (CsxIgesWriter *self, CsxNode *definition)
{
  if (g_hash_table_contains (self->pointers, definition))
    return GPOINTER_TO_INT (g_hash_table_lookup (self->pointers, definition));

  const CsxIgesStyle style = csx_iges_style_of (definition, CSX_IGES_STATUS (ROOT), CSX_IGES_CHILD);
  g_autoptr (GArray) members = csx_iges_list_new ();
  if (CSX_IS_GROUP (definition) && !is_solid (self, definition))
    write_children (self, CSX_GROUP (definition), &style, CSX_IGES_CHILD, members);
  else
    write_node (self, definition, &style, CSX_IGES_CHILD, members);

  const CsxIgesEntry entry = csx_iges_begin (self, IGES_SUBFIGURE, 0, CSX_IGES_STATUS (DEFINITION));
  csx_iges_put_integer (self, get_depth (definition));
  csx_iges_put_string (self, definition->name);
  csx_iges_put_integer (self, members->len);
  for (guint i = 0; i < members->len; i++)
    csx_iges_put_integer (self, g_array_index (members, int, i));

  const int pointer = csx_iges_end (self, &entry);
  g_hash_table_insert (self->pointers, definition, GINT_TO_POINTER (pointer));
  return pointer;
}

/* A matrix must be rigid, and some readers fail on a scale, so any other map goes into a copy. */
static void
write_instance (CsxIgesWriter *self, const CsxInstance *instance, const CsxIgesStyle *style,
                GArray *siblings)
{
  if (!csx_is_rigid (&instance->transform)) {
    g_autoptr (GArray) members = csx_iges_list_new ();
    CsxNode *copy = csx_node_bake (instance->definition, &instance->transform);
    g_ptr_array_add (self->copies, copy);
    write_node (self, copy, style, csx_iges_member_status (style), members);
    csx_iges_write_group (self, members, style, siblings);
    return;
  }

  const int subfigure = get_subfigure (self, instance->definition),
            matrix = csx_iges_write_matrix (self, &instance->transform);
  CsxIgesEntry entry = csx_iges_begin (self, IGES_INSTANCE, 0, style);
  entry.matrix = matrix;
  csx_iges_put_integer (self, subfigure);
  csx_iges_put_reals (self, (double[]){ 0, 0, 0, 1 }, 4);
  csx_iges_list_add (siblings, csx_iges_end (self, &entry));
}

static void
write_node (CsxIgesWriter *self, CsxNode *node, const CsxIgesStyle *above, CsxIgesStatus status,
            GArray *siblings)
{
  const CsxIgesStyle style = csx_iges_style_of (node, above, status);

  if (CSX_IS_FACE (node)) {
    csx_iges_list_add (siblings, csx_iges_write_face (self, CSX_FACE (node), &style));
  } else if (CSX_IS_WIRE (node)) {
    csx_iges_list_add (siblings, csx_iges_write_curve (self, CSX_WIRE (node)->curve, &style));
  } else if (CSX_IS_POINT (node)) {
    csx_iges_list_add (siblings, csx_iges_write_point (self, CSX_POINT (node)->position, &style));
  } else if (CSX_IS_MESH (node)) {
    csx_iges_write_mesh (self, CSX_MESH (node), &style, siblings);
  } else if (CSX_IS_INSTANCE (node)) {
    write_instance (self, CSX_INSTANCE (node), &style, siblings);
  } else if (is_solid (self, node)) {
    csx_iges_list_add (siblings, csx_iges_write_solid (self, CSX_GROUP (node), &style));
  } else {
    g_autoptr (GArray) members = csx_iges_list_new ();
    write_children (self, CSX_GROUP (node), &style, csx_iges_member_status (&style), members);
    csx_iges_write_group (self, members, &style, siblings);
  }
}

gboolean
csx_iges_write (const CsxExport *export, GError **error)
{
  if (export->census.deformed > CSX_MAX_COPIES)
    return csx_fail (error, CSX_ERROR_LIMIT,
                     "instances that scale would become %.0f copies, over the limit of %d",
                     export->census.deformed, CSX_MAX_COPIES);

  g_autoptr (CsxModel) tidy = csx_model_tidy (export->model, export->job, error);
  if (!tidy)
    return FALSE;

  g_autoptr (GString) directory = g_string_new (NULL), parameters = g_string_new (NULL),
                      record = g_string_new (NULL);
  g_autoptr (GHashTable) pointers = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) copies = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GArray) roots = csx_iges_list_new ();
  CsxIgesWriter self = { .export = export,
                         .fitter = { .job = export->job },
                         .directory = directory,
                         .parameters = parameters,
                         .record = record,
                         .width = CSX_IGES_PARAMETER_WIDTH,
                         .pointers = pointers,
                         .copies = copies };
  const CsxIgesStyle style =
      csx_iges_style_of (CSX_NODE (tidy->root), CSX_IGES_STATUS (ROOT), CSX_IGES_ROOT);

  write_children (&self, tidy->root, &style, CSX_IGES_ROOT, roots);
  if (roots->len == 0)
    return csx_fail (error, CSX_ERROR_EMPTY, "there is no geometry to write");
  csx_fitter_report (&self.fitter);
  return csx_iges_write_sections (&self, error);
}
