/* A frame as an image. */

#include "render/legend.h"
#include "render/renderer.h"

#include <epoxy/gl.h>

static cairo_surface_t *
read_pixels (int width, int height)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  guchar *pixels = cairo_image_surface_get_data (image);
  const gsize stride = cairo_image_surface_get_stride (image);

  for (int y = 0; pixels && y < height; y++) {
    guint32 *row = (guint32 *) (pixels + y * stride);

    glReadPixels (0, height - 1 - y, width, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    for (int x = 0; x < width; x++)
      row[x] = 0xff000000u | GUINT32_FROM_BE (row[x]) >> 8;
  }
  cairo_surface_mark_dirty (image);
  return image;
}

cairo_surface_t *
view_renderer_capture (ViewRenderer *self, const ViewFrame *frame, ViewFrameCost *cost,
                       GError **error)
{
  const int width = (int) frame->camera->width * frame->pixel_ratio,
            height = (int) frame->camera->height * frame->pixel_ratio;
  cairo_surface_t *image = NULL;
  GLuint framebuffer, target;

  glGenFramebuffers (1, &framebuffer);
  glGenRenderbuffers (1, &target);
  glBindRenderbuffer (GL_RENDERBUFFER, target);
  glRenderbufferStorage (GL_RENDERBUFFER, GL_RGBA8, width, height);
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffer);
  glFramebufferRenderbuffer (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, target);
  if (glCheckFramebufferStatus (GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) {
    const ViewFrameCost spent = view_renderer_draw (self, frame);

    if (cost)
      *cost = spent;
    image = read_pixels (width, height);
    cairo_t *cr = cairo_create (image);
    cairo_scale (cr, frame->pixel_ratio, frame->pixel_ratio);
    view_legend_paint (cr, frame, 0);
    cairo_destroy (cr);
  } else
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                 "the OpenGL driver cannot draw %d x %d pixels", width, height);
  glDeleteFramebuffers (1, &framebuffer);
  glDeleteRenderbuffers (1, &target);
  return image;
}

static cairo_status_t
append_bytes (void *bytes, const unsigned char *data, unsigned length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean
view_renderer_save (ViewRenderer *self, const ViewFrame *frame, const char *path, GError **error)
{
  cairo_surface_t *image = view_renderer_capture (self, frame, NULL, error);
  g_autoptr (GByteArray) png = g_byte_array_new ();
  g_autoptr (GFile) file = g_file_new_for_path (path);

  if (!image)
    return FALSE;
  const cairo_status_t status = cairo_surface_write_to_png_stream (image, append_bytes, png);
  cairo_surface_destroy (image);
  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, "%s: %s", path,
                 cairo_status_to_string (status));
    return FALSE;
  }
  return g_file_replace_contents (file, (const char *) png->data, png->len, NULL, FALSE,
                                  G_FILE_CREATE_NONE, NULL, NULL, error);
}
