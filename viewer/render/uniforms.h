/* Tells the program in use what a frame is like. */

#pragma once

#include "render/frame.h"

#include <epoxy/gl.h>

/* The camera's, with a depth range that closes round all that is drawn. */
void view_frame_find_projection (const ViewFrame *frame, float projection[16]);

void view_set_frame_uniforms (GLuint program, const ViewFrame *frame, const float projection[16],
                              ViewBatchKind kind);
/* Only items whose state has @wanted of the bits in @mask are drawn, and only if the layer shows
 * them. */
void view_set_layer_uniforms (GLuint program, const ViewFrame *frame, ViewLayer layer,
                              ViewItemState mask, ViewItemState wanted);
