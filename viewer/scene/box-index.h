/* Finds what lies along a line of sight, among many things of which only the boxes are known. */

#pragma once

#include <csx/csx.h>

#define VIEW_INDEX_LEVELS 11 /* enough for 2³² things */

/* The points origin + t direction for t in the range, and all within width + t spread of them. */
typedef struct {
  CsxVec3 origin, direction;
  CsxInterval range;
  double width, spread;
} ViewRay;

/* The things stand in an order that keeps neighbours together. The lowest level has a box for each
 * eight of them, and each other level one for each eight boxes below. */
typedef struct {
  guint count, n_levels;
  guint32 *order;
  CsxBox *boxes;
  guint starts[VIEW_INDEX_LEVELS + 1]; /* of each level in the boxes */
} ViewBoxIndex;

typedef CsxBox (*ViewBoxFunc) (guint index, gconstpointer data);
typedef void (*ViewVisitFunc) (guint index, gpointer data);

gboolean view_ray_meets (const ViewRay *self, const CsxBox *box);
/* The same ray in other coordinates, with the same t. */
ViewRay view_ray_transform (const ViewRay *self, const CsxTransform *transform);

void view_box_index_init (ViewBoxIndex *self, guint count, ViewBoxFunc get_box, gconstpointer data);
void view_box_index_clear (ViewBoxIndex *self);
/* Visits all that the ray meets, and some more. @visit may shorten the ray. */
void view_box_index_search (const ViewBoxIndex *self, const ViewRay *ray, ViewVisitFunc visit,
                            gpointer data);
