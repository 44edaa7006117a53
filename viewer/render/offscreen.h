/* Rendering without a display, through EGL. */

#pragma once

#include "render/renderer.h"

typedef struct _ViewOffscreen ViewOffscreen;

/* Its context stays current until it is freed. */
ViewOffscreen *view_offscreen_new (GError **error);
void view_offscreen_free (ViewOffscreen *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ViewOffscreen, view_offscreen_free)

ViewRenderer *view_offscreen_get_renderer (ViewOffscreen *self);
