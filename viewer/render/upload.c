#include "render/upload.h"

static const struct {
  GLint size;
  GLenum type;
  gsize offset;
} attributes[] = { { 3, GL_FLOAT, offsetof (ViewVertex, position) },
                   { 3, GL_FLOAT, offsetof (ViewVertex, normal) },
                   { 2, GL_FLOAT, offsetof (ViewVertex, value) },
                   { 4, GL_UNSIGNED_BYTE, offsetof (ViewVertex, colour) },
                   { 1, GL_UNSIGNED_INT, offsetof (ViewVertex, item) } };

/* Those that differ between the two ends of a line. */
#define N_END_ATTRIBUTES 3

/* A line is an instance, which has the attributes of two vertices. */
static void
buffer_init (ViewBuffer *self, ViewBatchKind kind)
{
  const gboolean has_lines = kind == VIEW_BATCH_LINES || kind == VIEW_BATCH_XRAY;
  const GLsizei stride = (has_lines ? 2 : 1) * sizeof (ViewVertex);
  const GLuint count = G_N_ELEMENTS (attributes);

  glGenVertexArrays (1, &self->array);
  glGenBuffers (1, &self->vertices);
  glGenBuffers (1, &self->indices);
  glBindVertexArray (self->array);
  glBindBuffer (GL_ARRAY_BUFFER, self->vertices);
  glBindBuffer (GL_ELEMENT_ARRAY_BUFFER, self->indices);
  for (GLuint place = 0; place < count + (has_lines ? N_END_ATTRIBUTES : 0); place++) {
    const GLuint i = place % count;
    const void *offset =
        GSIZE_TO_POINTER (attributes[i].offset + place / count * sizeof (ViewVertex));

    glEnableVertexAttribArray (place);
    glVertexAttribDivisor (place, has_lines);
    if (attributes[i].type == GL_UNSIGNED_INT)
      glVertexAttribIPointer (place, 1, GL_UNSIGNED_INT, stride, offset);
    else
      glVertexAttribPointer (place, attributes[i].size, attributes[i].type, GL_TRUE, stride,
                             offset);
  }
}

void
view_upload_init (ViewUpload *self)
{
  self->drawing = NULL;
  for (ViewBatchKind kind = 0; kind < VIEW_N_BATCHES; kind++)
    buffer_init (&self->buffers[kind], kind);
}

void
view_upload_clear (ViewUpload *self)
{
  g_clear_pointer (&self->drawing, view_drawing_unref);
  for (ViewBuffer *buffer = self->buffers; buffer < self->buffers + VIEW_N_BATCHES; buffer++) {
    glDeleteVertexArrays (1, &buffer->array);
    glDeleteBuffers (1, &buffer->vertices);
    glDeleteBuffers (1, &buffer->indices);
  }
}

static gsize
send_array (GLenum target, GLuint buffer, GArray *array)
{
  const gsize size = (gsize) array->len * g_array_get_element_size (array);

  glBindBuffer (target, buffer);
  glBufferData (target, (GLsizeiptr) size, array->data, GL_STATIC_DRAW);
  return size;
}

gsize
view_upload_set (ViewUpload *self, ViewDrawing *drawing)
{
  gsize sent = 0;

  if (self->drawing == drawing)
    return 0;
  g_clear_pointer (&self->drawing, view_drawing_unref);
  if (!drawing)
    return 0;

  self->drawing = view_drawing_ref (drawing);
  for (ViewBatchKind kind = 0; kind < VIEW_N_BATCHES; kind++) {
    const ViewBatch *batch = &drawing->batches[kind];
    ViewBuffer *buffer = &self->buffers[kind];
    glBindVertexArray (buffer->array);
    sent += send_array (GL_ARRAY_BUFFER, buffer->vertices, batch->vertices);
    sent += send_array (GL_ELEMENT_ARRAY_BUFFER, buffer->indices, batch->indices);
    buffer->count =
        (GLsizei) (view_batch_has_triangles (kind) ? batch->indices : batch->vertices)->len;
  }
  return sent;
}

void
view_upload_draw (const ViewUpload *self, ViewBatchKind kind)
{
  const ViewBuffer *buffer = &self->buffers[kind];

  glBindVertexArray (buffer->array);
  if (view_batch_has_triangles (kind))
    glDrawElements (GL_TRIANGLES, buffer->count, GL_UNSIGNED_INT, NULL);
  else if (kind == VIEW_BATCH_POINTS)
    glDrawArrays (GL_POINTS, 0, buffer->count);
  else
    glDrawArraysInstanced (GL_TRIANGLE_STRIP, 0, 4, buffer->count / 2);
}
