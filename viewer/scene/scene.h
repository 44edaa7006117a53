/* A model laid out for display: an item for each occurrence of a leaf, with its triangles.
 * A scene does not change once it is made, so any thread may read it. Only what is marked as kept
 * for jobs comes later, and one job runs at a time. */

#pragma once

#include "base/units.h"
#include "scene/part.h"
#include "scene/shapes.h"

struct _ViewScene {
  CsxModel *model;
  CsxUnit unit;
  ViewMeshing meshing;
  CsxReport *report; /* of the tessellation */
  ViewShapes shapes;

  ViewItem *items;
  ViewBranch *branches;
  ViewPart *parts;
  GPtrArray *bodies;
  guint n_items, n_branches, n_parts;
  guint n_flying; /* the parts with faces */

  ViewItemKind kinds;     /* of all items */
  gboolean is_all_hidden; /* by the file, which would seem empty: so then all is shown */
  CsxBox bounds;          /* of the items that are shown at first */
  double size;            /* its diagonal, but never 0 */
  double tolerance;       /* that the triangles keep */
  gsize n_triangles;

  struct _ViewJoins *joins; /* kept for jobs */
};

/* The user's choices for an item. They are kept in an array beside the scene. The shaders know
 * these too. */
typedef enum {
  VIEW_VISIBLE = 1,
  VIEW_SELECTED = 2,
  VIEW_TRANSPARENT = 4,
  VIEW_CAPPED = 8,        /* all of its part is closed, visible and opaque */
  VIEW_REPLACED = 16,     /* for one frame: another drawing shows it */
  VIEW_CAP_SELECTED = 32, /* all of its part is selected */
} ViewItemState;

/* With a @meshing of NULL the scene is bare: it has its tree at once, but no triangles. */
ViewScene *view_scene_new (CsxModel *model, const ViewMeshing *meshing, CsxOptions *options,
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

static inline const ViewPart *
view_scene_get_part (const ViewScene *self, guint item)
{
  return &self->parts[self->items[item].part];
}

/* A ViewItemState for each item, as the file has it. */
GByteArray *view_scene_new_states (const ViewScene *self);
/* Brings the states of caps up to the other states. */
void view_scene_mark_caps (const ViewScene *self, guint8 *states);
/* Around the items whose state has all of @wanted. */
CsxBox view_scene_get_bounds (const ViewScene *self, const guint8 *states, ViewItemState wanted);
/* Around all parts that the file shows, where an explosion has them. */
CsxBox view_scene_get_room (const ViewScene *self, const ViewLayout *layout);
guint view_scene_find (const ViewScene *self, ViewItemKind kind, guint number);
ViewUnits view_scene_get_units (const ViewScene *self, CsxUnit shown);
/* As plain text. */
char *view_scene_get_branch_title (const ViewScene *self, guint branch);
char *view_scene_get_part_title (const ViewScene *self, const ViewPart *part);
