/* What the shaders look up: the colour ramps, and a texel for each item. So hiding, selecting and
 * exploding leave the geometry alone. */

#pragma once

#include "render/frame.h"

#include <epoxy/gl.h>

/* These are also their units. */
typedef enum {
  VIEW_TEXTURE_RAMPS,
  VIEW_TEXTURE_STATES,
  VIEW_TEXTURE_PARTS,
  VIEW_N_TEXTURES
} ViewTexture;

typedef struct {
  GLuint names[VIEW_N_TEXTURES];
  GByteArray *states; /* as uploaded */
  ViewItemState any;  /* what some item has */
} ViewTextures;

void view_textures_init (ViewTextures *self);
void view_textures_clear (ViewTextures *self);
/* @is_new says that the frame has another picture than the last. */
void view_textures_bind (ViewTextures *self, const ViewFrame *frame, gboolean is_new);
