/* Something that the user has pointed at or chosen. */

#pragma once

#include "scene/sight.h"

typedef enum {
  VIEW_PICK_NONE,
  VIEW_PICK_ITEM,
  VIEW_PICK_EDGE,   /* the index is that in the skeleton of the item */
  VIEW_PICK_VERTEX, /* of a face or of a mesh */
  VIEW_PICK_CUT,    /* the index is that of a curve of the section */
  VIEW_PICK_PART,   /* that of the item */
  VIEW_PICK_BRANCH, /* the index is that of a group */
} ViewPickKind;

typedef struct {
  ViewPickKind kind;
  guint item; /* that it lies on, or begins with */
  guint index;
  CsxVec3 point; /* in the assembled model */
  CsxVec2 uv;    /* on a face; the t of a curve or an edge is in x */
} ViewPick;

#define VIEW_NO_PICK ((ViewPick){ .item = VIEW_NO_ITEM })

/* What lies under the pointer: a vertex, an edge or a curve that is near, or else a face or a cap.
 * It is quick, and its point may lie on the triangles. */
ViewPick view_pick_at (const ViewSight *sight, CsxVec2 pixel);
/* Only a face or a cap. */
ViewPick view_pick_face_at (const ViewSight *sight, CsxVec2 pixel);

/* These are for what is chosen without pointing. */
ViewPick view_pick_branch (const ViewScene *scene, guint branch);
/* Without a place on it. */
ViewPick view_pick_whole_branch (const ViewScene *scene, guint branch);
ViewPick view_pick_edge (const ViewScene *scene, guint item, guint32 edge);

/* Moves a pick to the nearest place on the exact shape. */
void view_pick_settle (ViewPick *self, const ViewScene *scene, const ViewCut *cut);
/* Moves a pick to where its parameters lie now, after an edit. */
void view_pick_follow (ViewPick *self, const ViewScene *scene);

/* Whether both stand for the same thing, wherever on it. */
gboolean view_pick_equal (const ViewPick *self, const ViewPick *other, const ViewScene *scene);
/* Gives @state to the items that it stands for; an edge or a vertex stands for none. */
void view_pick_mark (const ViewPick *self, const ViewScene *scene, guint8 *states,
                     ViewItemState state);
/* The row of the tree that shows it. */
guint view_pick_get_branch (const ViewPick *self, const ViewScene *scene);
/* A new reference to its curve in the model's coordinates, or NULL if it is none. */
CsxParamCurve *view_pick_get_curve (const ViewPick *self, const ViewScene *scene,
                                    const ViewCut *cut);
/* That of its item's triangle there, or zero. */
CsxVec3 view_pick_get_normal (const ViewPick *self, const ViewScene *scene);
