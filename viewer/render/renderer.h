/* Draws with OpenGL 3.3 or OpenGL ES 3.0. Every call needs the renderer's context to be current. */

#pragma once

#include "render/frame.h"

#include <cairo.h>

/* In tenths. */
#define VIEW_GL_VERSION 33
#define VIEW_GLES_VERSION 30
#define VIEW_NEEDS_OPENGL "neither OpenGL 3.3 nor OpenGL ES 3.0 is available"

typedef struct {
  guint draw_calls;
  gsize geometry_bytes; /* uploaded */
} ViewFrameCost;

typedef struct _ViewRenderer ViewRenderer;

ViewRenderer *view_renderer_new (GError **error);
void view_renderer_free (ViewRenderer *self);

/* Draws into the framebuffer that is bound, which has the camera's size and 8-bit RGBA. */
ViewFrameCost view_renderer_draw (ViewRenderer *self, const ViewFrame *frame);
/* The frame with its legend. @cost may be NULL. */
cairo_surface_t *view_renderer_capture (ViewRenderer *self, const ViewFrame *frame,
                                        ViewFrameCost *cost, GError **error);
/* Saves that as a PNG file. */
gboolean view_renderer_save (ViewRenderer *self, const ViewFrame *frame, const char *path,
                             GError **error);
