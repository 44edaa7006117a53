#include "render/offscreen.h"

#include "render/legend.h"

#include <epoxy/egl.h>
#include <epoxy/gl.h>

struct _ViewOffscreen {
  EGLDisplay display;
  EGLContext context;
  ViewRenderer *renderer;
  int width, height;
};

static gboolean
open_context (ViewOffscreen *self, EGLDisplay display)
{
  static const EGLint attributes[] = { EGL_CONTEXT_MAJOR_VERSION,
                                       3,
                                       EGL_CONTEXT_MINOR_VERSION,
                                       3,
                                       EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                       EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                       EGL_NONE };

  if (display == EGL_NO_DISPLAY || !eglInitialize (display, NULL, NULL))
    return FALSE;
  const EGLContext context = eglBindAPI (EGL_OPENGL_API)
                                 ? eglCreateContext (display, NULL, EGL_NO_CONTEXT, attributes)
                                 : EGL_NO_CONTEXT;
  if (context == EGL_NO_CONTEXT ||
      !eglMakeCurrent (display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
    eglTerminate (display);
    return FALSE;
  }
  self->display = display;
  self->context = context;
  return TRUE;
}

/* Mesa has a platform without surfaces; other drivers list their devices. */
static gboolean
find_context (ViewOffscreen *self)
{
  EGLDeviceEXT devices[8];
  EGLint count = 0;

  if (!epoxy_has_egl ())
    return FALSE;
  if (epoxy_has_egl_extension (EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless") &&
      open_context (self, eglGetPlatformDisplayEXT (EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL)))
    return TRUE;
  if (epoxy_has_egl_extension (EGL_NO_DISPLAY, "EGL_EXT_platform_device"))
    eglQueryDevicesEXT (G_N_ELEMENTS (devices), devices, &count);
  for (EGLint i = 0; i < count; i++)
    if (open_context (self, eglGetPlatformDisplayEXT (EGL_PLATFORM_DEVICE_EXT, devices[i], NULL)))
      return TRUE;
  return FALSE;
}

ViewOffscreen *
view_offscreen_new (int width, int height, GError **error)
{
  g_autoptr (ViewOffscreen) self = g_new0 (ViewOffscreen, 1);
  GLuint framebuffer, target;

  if (!find_context (self)) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                         VIEW_NEEDS_OPENGL ": no EGL driver offers it. Mesa's works without a "
                                           "graphics card (on Debian: libegl1, libgl1-mesa-dri)");
    return NULL;
  }
  self->width = width;
  self->height = height;
  glGenFramebuffers (1, &framebuffer);
  glGenRenderbuffers (1, &target);
  glBindRenderbuffer (GL_RENDERBUFFER, target);
  glRenderbufferStorage (GL_RENDERBUFFER, GL_RGBA8, width, height);
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffer);
  glFramebufferRenderbuffer (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, target);
  if (glCheckFramebufferStatus (GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                 "the OpenGL driver cannot draw %d x %d pixels", width, height);
    return NULL;
  }
  self->renderer = view_renderer_new (error);
  return self->renderer ? g_steal_pointer (&self) : NULL;
}

void
view_offscreen_free (ViewOffscreen *self)
{
  g_clear_pointer (&self->renderer, view_renderer_free);
  if (self->context) {
    eglMakeCurrent (self->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext (self->display, self->context);
  }
  g_free (self);
}

ViewFrameCost
view_offscreen_draw (ViewOffscreen *self, const ViewFrame *frame)
{
  const ViewFrameCost cost = view_renderer_draw (self->renderer, frame);
  glFinish ();
  return cost;
}

cairo_surface_t *
view_offscreen_capture (ViewOffscreen *self, const ViewFrame *frame)
{
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, self->width, self->height);
  guchar *pixels = cairo_image_surface_get_data (image);
  const gsize stride = cairo_image_surface_get_stride (image);

  view_offscreen_draw (self, frame);
  for (int row = 0; pixels && row < self->height; row++)
    glReadPixels (0, self->height - 1 - row, self->width, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
                  pixels + row * stride);
  cairo_surface_mark_dirty (image);

  cairo_t *cr = cairo_create (image);
  view_legend_paint (cr, frame->picture, frame->camera, frame->dark);
  cairo_destroy (cr);
  return image;
}
