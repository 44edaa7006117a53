/* A model laid out for display: an item for each occurrence of a leaf, with its triangles.
 * A scene does not change once it is made, so any thread may read it. */

#pragma once

#include "scene/item.h"

typedef struct {
  CsxUnit unit;
  CsxReport *report; /* of the tessellation */
  ViewItem *items;
  guint n_items;
  CsxBox bounds; /* of the items that are not hidden */
  double size;   /* its diagonal, but never 0 */
  gsize n_triangles;
  double longest_edge;

  GHashTable *shapes;   /* by node */
  GHashTable *outlines; /* by mesh, which it keeps alive */
} ViewScene;

/* The user's choices for an item. They are kept in an array beside the scene. */
typedef enum {
  VIEW_VISIBLE = 1,
  VIEW_SELECTED = 2
} ViewItemState;

/* @longest_edge is 0 for a mesh that only needs to follow the shape. */
ViewScene *view_scene_new (CsxModel *model, double longest_edge, CsxOptions *options,
                           GCancellable *cancellable, GError **error);
ViewScene *view_scene_ref (ViewScene *self);
void view_scene_unref (ViewScene *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewScene, view_scene_unref)

/* Whether a state has all of @wanted. */
static inline gboolean
view_state_has (guint8 state, ViewItemState wanted)
{
  return (state & wanted) == wanted;
}

/* A ViewItemState for each item, as the file has it. */
GByteArray *view_scene_new_states (const ViewScene *self);
/* Around the items whose state has all of @wanted. */
CsxBox view_scene_get_bounds (const ViewScene *self, const guint8 *states, ViewItemState wanted);
guint view_scene_find (const ViewScene *self, ViewItemKind kind, guint number);
