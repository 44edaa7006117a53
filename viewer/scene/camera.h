/* Where the model is seen from. It works in doubles and the model's coordinates, with z up. */

#pragma once

#include <csx/csx.h>

#define VIEW_DISTANCE_IN_SPANS 4.5 /* a field of view of 25° */

typedef struct {
  CsxVec3 target;
  double azimuth, elevation; /* radians; at 0 and 0 the eye looks along y */
  double span;               /* half the picture's height, at the target */
  gboolean perspective;
  double width, height; /* in pixels, counted from the top left */
} ViewCamera;

void view_camera_init (ViewCamera *self, double width, double height);
/* Takes a name such as "iso" or "top", and says whether it is known. */
gboolean view_camera_set_view (ViewCamera *self, const char *name);

/* The frame at the eye: x to the right, y up, z backward. */
CsxTransform view_camera_get_frame (const ViewCamera *self);
double view_camera_get_distance (const ViewCamera *self);
/* The components of @v in such a frame. */
CsxVec3 view_along_axes (const CsxTransform *frame, CsxVec3 v);
/* Gives the pixel in x and y, and in z the distance in front of the eye. */
CsxVec3 view_camera_project (const ViewCamera *self, CsxVec3 point);
CsxVec3 view_camera_unproject (const ViewCamera *self, CsxVec3 pixel);

/* Each of these keeps @anchor under the pointer. */
void view_camera_orbit (ViewCamera *self, CsxVec3 anchor, double dx, double dy);
void view_camera_pan (ViewCamera *self, CsxVec3 anchor, double dx, double dy);
void view_camera_zoom (ViewCamera *self, CsxVec3 anchor, double factor);
