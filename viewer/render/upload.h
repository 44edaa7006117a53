/* A drawing's copy on the GPU. */

#pragma once

#include "scene/drawing.h"

#include <epoxy/gl.h>

typedef struct {
  GLuint array, vertices, indices;
  GLsizei count;
} ViewBuffer;

typedef struct {
  ViewDrawing *drawing; /* or NULL */
  ViewBuffer buffers[VIEW_N_BATCHES];
} ViewUpload;

void view_upload_init (ViewUpload *self);
void view_upload_clear (ViewUpload *self);
/* Returns the bytes sent, which are none if it holds @drawing already or that is NULL. */
gsize view_upload_set (ViewUpload *self, ViewDrawing *drawing);
void view_upload_draw (const ViewUpload *self, ViewBatchKind kind);
