#include "topology/loose-solids.h"

#include "model/group-private.h"

#include <csx/brep.h>

/* Returns the pieces of @node by the number of their solid; 0 stands for none. */
static GHashTable *
divide (CsxNode *node, GHashTable *solids)
{
  GHashTable *pieces = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);

  if (!CSX_IS_GROUP (node))
    g_hash_table_insert (pieces, g_hash_table_lookup (solids, node), g_object_ref (node));
  for (guint i = 0; CSX_IS_GROUP (node) && i < CSX_GROUP (node)->children->len; i++) {
    g_autoptr (GHashTable) below = divide (CSX_GROUP (node)->children->pdata[i], solids);
    GHashTableIter iter;
    gpointer solid, piece;

    for (g_hash_table_iter_init (&iter, below); g_hash_table_iter_next (&iter, &solid, &piece);) {
      if (!g_hash_table_contains (pieces, solid))
        g_hash_table_insert (pieces, solid, csx_group_new_like (CSX_GROUP (node)));
      csx_group_add (g_hash_table_lookup (pieces, solid), piece);
    }
  }
  return pieces;
}

GPtrArray *
csx_model_sort_by_solid (CsxModel *model, CsxOptions *options)
{
  g_autoptr (GPtrArray) breps = csx_model_get_breps (model, options, NULL, NULL, NULL);
  g_autoptr (GHashTable) solids = g_hash_table_new (NULL, NULL); /* counted from 1, by face */
  CsxBrep *brep = breps && breps->len > 0 ? breps->pdata[0] : NULL;
  const guint n_solids = brep ? csx_brep_count (brep, CSX_ELEMENT_SOLID) : 0;

  for (guint i = 0; n_solids > 0 && i < csx_brep_count (brep, CSX_ELEMENT_FACE); i++) {
    const CsxBrepFace *face = csx_brep_get_face (brep, i);
    const guint32 solid =
        face->shell == CSX_NO_INDEX ? CSX_NO_INDEX : csx_brep_get_shell (brep, face->shell)->solid;

    if (solid != CSX_NO_INDEX)
      g_hash_table_insert (solids, face->face, GUINT_TO_POINTER (solid + 1));
  }

  g_autoptr (GHashTable) pieces = divide (CSX_NODE (csx_model_get_root (model)), solids);
  GPtrArray *trees = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = 1; i <= n_solids + 1; i++) {
    CsxNode *piece = g_hash_table_lookup (pieces, GUINT_TO_POINTER (i <= n_solids ? i : 0));
    if (piece)
      g_ptr_array_add (trees, g_object_ref (piece));
  }
  return trees;
}
