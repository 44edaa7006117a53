/* Where the model is seen from. It works in doubles and the model's coordinates. */

#pragma once

#include <csx/csx.h>

#define VIEW_DISTANCE_IN_SPANS 4.5 /* a field of view of 25° */

typedef enum {
  VIEW_UP_Z,
  VIEW_UP_Y,
  VIEW_UP_X
} ViewUpAxis;

typedef struct {
  CsxVec3 target;
  ViewUpAxis up;
  double azimuth, elevation; /* radians; at 0 and 0 the eye looks at the front */
  double span;               /* half the picture's height, at the target */
  gboolean perspective;
  double width, height; /* in pixels, counted from the top left */
} ViewCamera;

void view_camera_init (ViewCamera *self, double width, double height);
/* Takes a name such as "iso" or "top", and says whether it is known. */
gboolean view_camera_set_view (ViewCamera *self, const char *name);
/* Takes "x", "y" or "z", and says whether it is one of these. */
gboolean view_camera_set_up (ViewCamera *self, const char *name);
/* Turns it upright, with the eye in @direction from the target. */
void view_camera_look_from (ViewCamera *self, CsxVec3 direction);

/* The model's right, back and top. */
CsxTransform view_camera_get_ground (const ViewCamera *self);
/* The frame at the eye: x to the right, y up, z backward. */
CsxTransform view_camera_get_frame (const ViewCamera *self);
double view_camera_get_distance (const ViewCamera *self);
/* The length of a pixel at a distance in front of the eye. */
double view_camera_get_pixel_size (const ViewCamera *self, double depth);
/* The components of @v in such a frame. */
CsxVec3 view_along_axes (const CsxTransform *frame, CsxVec3 v);
/* Gives the pixel in x and y, and in z the distance in front of the eye. */
CsxVec3 view_camera_project (const ViewCamera *self, CsxVec3 point);
CsxVec3 view_camera_unproject (const ViewCamera *self, CsxVec3 pixel);

/* Each of these keeps @anchor under the pointer. */
void view_camera_orbit (ViewCamera *self, CsxVec3 anchor, double dx, double dy);
void view_camera_pan (ViewCamera *self, CsxVec3 anchor, double dx, double dy);
void view_camera_zoom (ViewCamera *self, CsxVec3 anchor, double factor);

/* How far along a line, whose @direction has unit length, it comes nearest to the line of sight
 * through a pixel. NaN if the two are as good as parallel. */
double view_camera_find_on_line (const ViewCamera *self, CsxVec2 pixel, CsxVec3 point,
                                 CsxVec3 direction);
/* How far a drag by @offset pixels takes @anchor along such a direction. If that points at the eye,
 * dragging down brings it nearer. */
double view_camera_slide (const ViewCamera *self, CsxVec3 anchor, CsxVec3 direction,
                          CsxVec2 offset);
