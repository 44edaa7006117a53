/* Rendering without a display, through EGL. */

#pragma once

#include "render/renderer.h"

#include <cairo.h>

typedef struct _ViewOffscreen ViewOffscreen;

/* Its context stays current until it is freed. */
ViewOffscreen *view_offscreen_new (int width, int height, GError **error);
void view_offscreen_free (ViewOffscreen *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewOffscreen, view_offscreen_free)

/* Returns once the frame is finished. */
ViewFrameCost view_offscreen_draw (ViewOffscreen *self, const ViewFrame *frame);
/* The frame with its legend. */
cairo_surface_t *view_offscreen_capture (ViewOffscreen *self, const ViewFrame *frame);
