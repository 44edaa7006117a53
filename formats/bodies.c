#include "bodies.h"

#include "io/fail.h"
#include "model/group-private.h"
#include "model/instance-private.h"
#include "model/mesh-extract.h"
#include "model/report-private.h"
#include "skin.h"

typedef struct {
  CsxBodyFlags flags;
  GHashTable *groups; /* the new group for each node; owns them */
  guint64 n_skipped;
} Gatherer;

static CsxGroup *gather_part (Gatherer *self, CsxNode *node);
static CsxGroup *get_group (Gatherer *self, CsxNode *node);

static void
add_curves (Gatherer *self, CsxGroup *group, const CsxMesh *mesh)
{
  g_autofree gboolean *keep = g_new (gboolean, mesh->n_parts);
  guint32 count = 0;

  for (guint32 i = 0; i < mesh->n_parts; i++) {
    keep[i] = mesh->parts[i].primitive != CSX_PRIMITIVE_POLYGONS && mesh->parts[i].n_elements > 0;
    count += keep[i] ? mesh->parts[i].n_elements : 0;
  }
  if (!(self->flags & CSX_BODIES_KEEP_CURVES))
    self->n_skipped += count;
  else if (count > 0)
    g_ptr_array_add (group->children, csx_mesh_extract (mesh, keep));
}

static gboolean
is_skin (CsxNode *node)
{
  return CSX_IS_MESH (node) && CSX_MESH (node)->parts[0].primitive == CSX_PRIMITIVE_POLYGONS;
}

static gboolean
is_patch (CsxNode *node)
{
  return is_skin (node) && !CSX_MESH (node)->closed && !csx_mesh_is_tessellated (CSX_MESH (node));
}

static void
join_patches (CsxGroup *group)
{
  g_autoptr (GPtrArray) patches = g_ptr_array_new ();

  for (guint i = 0; i < group->children->len; i++)
    if (is_patch (group->children->pdata[i]))
      g_ptr_array_add (patches, group->children->pdata[i]);

  g_autoptr (CsxMesh) body =
      patches->len > 1 ? csx_skin_new ((CsxMesh **) patches->pdata, patches->len) : NULL;
  if (!body || !body->closed)
    return;
  for (guint i = group->children->len; i-- > 0;)
    if (is_patch (group->children->pdata[i]))
      csx_group_remove (group, i);
  csx_node_set_name (CSX_NODE (body), NULL);
  csx_group_add (group, CSX_NODE (body));
}

/* A body of one face, such as a ball, has only that face's name. */
static void
name_after_parts (CsxMesh *skin)
{
  for (guint32 i = 1; i < skin->n_parts; i++)
    if (g_strcmp0 (skin->parts[i].name, skin->parts[0].name) != 0)
      return;
  csx_node_set_name (CSX_NODE (skin), skin->parts[0].name);
}

/* Adds the mesh that @nodes begin with, and the voids that follow it. Returns their number. */
static guint
add_body (Gatherer *self, CsxGroup *group, CsxNode *const *nodes, guint n_nodes)
{
  guint count = 1;

  while (count < n_nodes && CSX_IS_MESH (nodes[count]) && CSX_MESH (nodes[count])->is_void)
    count++;

  CsxMesh *skin = csx_skin_new ((CsxMesh *const *) nodes, count);
  if (skin && !CSX_NODE (skin)->name)
    name_after_parts (skin);
  if (skin)
    g_ptr_array_add (group->children, skin);
  add_curves (self, group, CSX_MESH (nodes[0]));
  return count;
}

static void
add_branch (Gatherer *self, CsxGroup *group, CsxNode *node)
{
  const CsxInstance *instance = CSX_IS_INSTANCE (node) ? CSX_INSTANCE (node) : NULL;
  CsxGroup *below = instance ? gather_part (self, instance->definition) : get_group (self, node);

  if (below->children->len == 0)
    return;

  g_autoptr (CsxNode) copy =
      instance ? CSX_NODE (csx_instance_new (CSX_NODE (below), &instance->transform))
               : g_object_ref (CSX_NODE (below));
  if (instance)
    csx_node_copy_style (copy, node);
  csx_group_add (group, copy);
}

/* A node that is no group is put into one. */
static CsxGroup *
get_group (Gatherer *self, CsxNode *node)
{
  CsxGroup *group = g_hash_table_lookup (self->groups, node);

  if (group)
    return group;

  const GPtrArray *children = CSX_IS_GROUP (node) ? CSX_GROUP (node)->children : NULL;
  CsxNode *const *nodes = children ? (CsxNode **) children->pdata : &node;
  const guint count = children ? children->len : 1;
  group = children ? csx_group_new_like (CSX_GROUP (node)) : csx_group_new ();
  g_hash_table_insert (self->groups, node, group);
  for (guint i = 0; i < count;)
    if (CSX_IS_MESH (nodes[i]))
      i += add_body (self, group, nodes + i, count - i);
    else
      add_branch (self, group, nodes[i++]);
  if (self->flags & CSX_BODIES_JOIN_PATCHES)
    join_patches (group);
  return group;
}

/* Counts the bodies outside instances, up to two. */
static void
find_bodies (CsxNode *node, guint *count, CsxNode **last)
{
  if (is_skin (node)) {
    ++*count;
    *last = node;
  } else if (CSX_IS_GROUP (node)) {
    for (guint i = 0; i < CSX_GROUP (node)->children->len && *count < 2; i++)
      find_bodies (CSX_GROUP (node)->children->pdata[i], count, last);
  }
}

/* CAD systems call a part's solid "Body1" or the like, which says less than the part's name. */
static CsxGroup *
gather_part (Gatherer *self, CsxNode *node)
{
  const gboolean is_new = !g_hash_table_contains (self->groups, node);
  CsxGroup *group = get_group (self, node);
  CsxNode *body = NULL;
  guint count = 0;

  if (is_new && node->name)
    find_bodies (CSX_NODE (group), &count, &body);
  if (count == 1)
    csx_node_set_name (body, node->name);
  return group;
}

CsxModel *
csx_gather_bodies (const CsxExport *export, CsxBodyFlags flags, const char *title, GError **error)
{
  g_autoptr (GHashTable) groups = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  Gatherer self = { .flags = flags, .groups = groups };
  CsxGroup *root = gather_part (&self, CSX_NODE (export->model->root));

  if (root->children->len == 0) {
    csx_fail (error, CSX_ERROR_EMPTY, "%s holds only triangles, and the model gives none", title);
    return NULL;
  }
  if (self.n_skipped > 0)
    csx_report_add (export->job->report, CSX_NOTE_SKIPPED, NULL, NULL, (double) self.n_skipped,
                    "curves and points, which %s cannot hold: %" G_GUINT64_FORMAT, title,
                    self.n_skipped);

  CsxModel *model = csx_model_new_like (export->model);
  g_set_object (&model->root, root);
  return model;
}
