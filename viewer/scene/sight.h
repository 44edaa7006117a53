/* A scene as the user sees it, and the triangles that lines of sight meet there. */

#pragma once

#include "scene/camera.h"
#include "scene/cut.h"

typedef struct {
  const ViewScene *scene;
  const guint8 *states;
  const ViewLayout *layout;
  const ViewCamera *camera;
  const ViewCut *cut; /* or NULL */
} ViewSight;

typedef struct {
  guint item; /* or VIEW_NO_ITEM */
  const ViewPatch *patch;
  gsize first;     /* of the triangle's indices */
  CsxVec2 weights; /* of its second and third corner */
  double t;        /* on the ray */
  gboolean is_cap; /* the ray enters the item's part at the section plane, and there is t */
} ViewHit;

/* Hears of an item. The ray is moved along with its part, back into the assembled model. */
typedef void (*ViewItemFunc) (guint item, ViewRay *ray, gpointer data);

/* The ray through a pixel, as wide as @pixels, without what the section cuts off. Its t is the
 * distance in front of the eye. */
ViewRay view_sight_get_ray (const ViewSight *self, CsxVec2 pixel, double pixels);
/* Visits the visible items whose boxes a ray meets. */
void view_sight_visit (const ViewSight *self, const ViewRay *ray, ViewItemFunc func, gpointer data);
/* The first triangle on a ray, among the items that are transparent or among the others. */
ViewHit view_sight_cast (const ViewSight *self, const ViewRay *ray, gboolean transparent);

/* Where a point of an item is shown. */
CsxVec3 view_sight_place (const ViewSight *self, guint item, CsxVec3 point);
/* Whether nothing opaque hides a place that is shown, and the section leaves it. */
gboolean view_sight_reaches (const ViewSight *self, CsxVec3 place);
