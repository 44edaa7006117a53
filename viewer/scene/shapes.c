#include "scene/shapes.h"

#define SHADING_ANGLE 12 /* degrees: finer than for export, so that silhouettes look round */

void
view_meshing_apply (const ViewMeshing *self, CsxOptions *options)
{
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (self->tolerance);

  if (self->edge_length > 0)
    csx_accuracy_set_edge_length (accuracy, self->edge_length);
  else
    csx_accuracy_set_angle (accuracy, SHADING_ANGLE);
  if (self->longest_edge > 0)
    csx_accuracy_set_longest_edge (accuracy, self->longest_edge);
  csx_options_set_accuracy (options, accuracy);
  /* Keeping them would change the shaped triangles of flat faces. */
  csx_options_set_keep_parameters (options, self->edge_length == 0);
}

void
view_shapes_init (ViewShapes *self)
{
  self->by_node =
      g_hash_table_new_full (NULL, NULL, g_object_unref, (GDestroyNotify) view_shape_free);
  self->outlines = g_hash_table_new_full (NULL, NULL, g_object_unref, g_free);
  self->skeletons = g_ptr_array_new_with_free_func ((GDestroyNotify) view_skeleton_free);
}

void
view_shapes_clear (ViewShapes *self)
{
  g_clear_pointer (&self->by_node, g_hash_table_unref);
  g_clear_pointer (&self->outlines, g_hash_table_unref);
  g_clear_pointer (&self->skeletons, g_ptr_array_unref);
}

static ViewShape *
add_shape (ViewShapes *self, CsxNode *node, CsxMesh *mesh, guint first_part, guint n_parts)
{
  ViewShape *shape = view_shape_new (node, mesh, first_part, n_parts);
  g_hash_table_insert (self->by_node, g_object_ref (node), shape);
  return shape;
}

/* Makes a shape of each run of parts that come from one leaf. Outlines are in the same order. */
static gboolean
take_mesh (const CsxLeaf *leaf, gpointer data)
{
  ViewShapes *self = data;
  CsxMesh *mesh = CSX_MESH (leaf->node);
  const guint n_parts = csx_mesh_get_n_parts (mesh);
  gsize n_outlines, next = 0;

  if (g_hash_table_contains (self->outlines, mesh))
    return TRUE;
  CsxMeshEdge *outlines = csx_mesh_find_outlines (mesh, &n_outlines);
  g_hash_table_insert (self->outlines, g_object_ref (mesh), outlines);

  for (guint first = 0, end = 0; first < n_parts; first = end) {
    CsxNode *source = csx_mesh_get_part (mesh, first)->source, *node = source ? source : leaf->node;
    const gsize first_outline = next;
    gboolean is_open = FALSE;

    while (end < n_parts && csx_mesh_get_part (mesh, end)->source == source)
      end++;
    for (; next < n_outlines && outlines[next].part < end; next++)
      is_open |= outlines[next].kind == CSX_EDGE_OPEN;
    if (!g_hash_table_contains (self->by_node, node)) {
      ViewShape *shape = add_shape (self, node, mesh, first, end - first);
      shape->outlines = outlines ? outlines + first_outline : NULL;
      shape->n_outlines = next - first_outline;
      shape->is_open = is_open;
    }
  }
  return TRUE;
}

gboolean
view_shapes_add_meshes (ViewShapes *self, CsxModel *model, CsxOptions *options, CsxReport *report,
                        GCancellable *cancellable, GError **error)
{
  g_autoptr (CsxModel) meshes = csx_model_tessellate (model, options, report, cancellable, error);
  return meshes && csx_model_walk (meshes, take_mesh, self);
}

gboolean
view_shapes_add_edges (ViewShapes *self, CsxModel *model, CsxOptions *options, double tolerance,
                       GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) breps = csx_model_get_breps (model, options, NULL, cancellable, error);

  for (guint i = 0; breps && i < breps->len; i++) {
    if (g_cancellable_set_error_if_cancelled (cancellable, error))
      return FALSE;
    ViewSkeleton *skeleton = view_skeleton_new (breps->pdata[i], tolerance);

    g_ptr_array_add (self->skeletons, skeleton);
    for (guint face = 0; face < csx_brep_count (skeleton->brep, CSX_ELEMENT_FACE); face++) {
      ViewShape *shape =
          view_shapes_get (self, CSX_NODE (csx_brep_get_face (skeleton->brep, face)->face));
      if (!shape->skeleton)
        view_shape_attach (shape, skeleton, face);
    }
  }
  return breps != NULL;
}

ViewShape *
view_shapes_get (ViewShapes *self, CsxNode *leaf)
{
  ViewShape *shape = g_hash_table_lookup (self->by_node, leaf);
  return shape ? shape : add_shape (self, leaf, NULL, 0, 0);
}
