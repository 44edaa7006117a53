/* Some items of a picture, meshed and drawn again to stand in for their first drawing: more finely
 * where the user has come close, or anew while they are edited. */

#pragma once

#include "picture/picture.h"

typedef struct {
  ViewDrawing *drawing;
  guint8 *items; /* for each of the scene, whether it is in the drawing */
} ViewDetail;

/* The tolerance at which nothing that a camera shows strays by half a pixel. */
double view_camera_get_tolerance (const ViewCamera *camera);

/* For each item, whether the camera needs it finer than the scene has it. NULL if none does. */
guint8 *view_list_coarse_items (const ViewSubject *subject, const ViewCamera *camera);

/* For jobs only. Where @tolerance would take too many triangles, it makes do with a wider one. */
ViewDetail *view_detail_new (const ViewPicture *picture, const ViewSubject *subject,
                             const guint8 *items, double tolerance, GError **error);
ViewDetail *view_detail_ref (ViewDetail *self);
void view_detail_unref (ViewDetail *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewDetail, view_detail_unref)

/* Whether it has all of @items, about as fine as @tolerance. */
gboolean view_detail_serves (const ViewDetail *self, const ViewScene *scene, const guint8 *items,
                             double tolerance);
