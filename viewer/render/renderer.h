/* Draws with OpenGL 3.3. Every call needs the renderer's context to be current. */

#pragma once

#include "picture/picture.h"
#include "scene/framing.h"

#define VIEW_NEEDS_OPENGL "OpenGL 3.3 is not available"

typedef enum {
  VIEW_LAYER_MODEL,
  VIEW_LAYER_PREVIEW, /* the items that are being edited, in place of their own */
  VIEW_LAYER_MARKERS,
  VIEW_N_LAYERS
} ViewLayer;

/* All that one frame shows. A drawing is uploaded when it first appears. */
typedef struct {
  const ViewPicture *picture;
  ViewDrawing *layers[VIEW_N_LAYERS]; /* each may be NULL */
  const guint8 *states;
  const ViewCamera *camera;
  int pixel_ratio;
  gboolean dark;
} ViewFrame;

typedef struct {
  guint draw_calls;
  gsize geometry_bytes; /* uploaded */
} ViewFrameCost;

typedef struct _ViewRenderer ViewRenderer;

ViewRenderer *view_renderer_new (GError **error);
void view_renderer_free (ViewRenderer *self);
/* Draws into the framebuffer that is bound, which has the camera's size and 8-bit RGBA. */
ViewFrameCost view_renderer_draw (ViewRenderer *self, const ViewFrame *frame);
