#include "render/offscreen.h"

#include <epoxy/egl.h>

struct _ViewOffscreen {
  EGLDisplay display;
  EGLContext context;
  ViewRenderer *renderer;
};

static EGLContext
create_context (EGLDisplay display)
{
  static const EGLint desktop[] = { EGL_CONTEXT_MAJOR_VERSION,
                                    3,
                                    EGL_CONTEXT_MINOR_VERSION,
                                    3,
                                    EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                    EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                    EGL_NONE },
                      embedded[] = { EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE };
  EGLContext context = EGL_NO_CONTEXT;

  if (eglBindAPI (EGL_OPENGL_API))
    context = eglCreateContext (display, NULL, EGL_NO_CONTEXT, desktop);
  if (context == EGL_NO_CONTEXT && eglBindAPI (EGL_OPENGL_ES_API))
    context = eglCreateContext (display, NULL, EGL_NO_CONTEXT, embedded);
  return context;
}

static gboolean
open_context (ViewOffscreen *self, EGLDisplay display)
{
  if (display == EGL_NO_DISPLAY || !eglInitialize (display, NULL, NULL))
    return FALSE;
  const EGLContext context = create_context (display);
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
view_offscreen_new (GError **error)
{
  g_autoptr (ViewOffscreen) self = g_new0 (ViewOffscreen, 1);

  if (!find_context (self)) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                         VIEW_NEEDS_OPENGL ": no EGL driver offers one. Mesa's works without a "
                                           "graphics card (on Debian: libegl1, libgl1-mesa-dri)");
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

ViewRenderer *
view_offscreen_get_renderer (ViewOffscreen *self)
{
  return self->renderer;
}
