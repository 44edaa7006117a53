/* Pictures made without a display. Seen from the top without perspective, a unit is UNIT pixels, so
 * no test relies on the camera's own projection. */
#pragma once

#include "render/offscreen.h"

#define SIDE 600
#define UNIT 30

typedef struct {
  ViewSettings settings;
  CsxLocator *other;
  ViewPicture *picture;
  ViewDrawing *markers;
  GByteArray *states;
  ViewCamera camera;
  ViewFrame frame;
  cairo_surface_t *image;
} Shot;

#define SHOT_INIT                                                                                  \
  {                                                                                                \
    .settings = VIEW_DEFAULT_SETTINGS                                                              \
  }

void shot_clear (Shot *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Shot, shot_clear)

/* These take @node. */
void shoot (Shot *self, gpointer node, const char *overlays, const char *view, CsxVec3 target);
void shoot_top (Shot *self, gpointer node, const char *overlays);
/* Again, after a change. */
ViewFrameCost capture (Shot *self);

CsxVec3 pixel_at (const Shot *self, double x, double y);
double redness (const Shot *self, double x, double y);
gboolean is_background (const Shot *self, double x, double y);
/* The pixels that an eye would tell apart. */
guint count_differences (const Shot *a, const Shot *b);

/* With CSX_TEST_GLES set, it insists that the driver has been made to offer only OpenGL ES. */
int shot_run_tests (void);
