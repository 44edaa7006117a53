/* GTK draws with OpenGL or with OpenGL ES, and some drivers share nothing between the two. So the
 * view takes whichever GTK has, and asks for a version only within that. */
#include "viewport/viewport-private.h"

static GdkGLContext *
realize_context (GtkGLArea *area, int version, GError **error)
{
  g_autoptr (GdkGLContext) context = gdk_surface_create_gl_context (
      gtk_native_get_surface (gtk_widget_get_native (GTK_WIDGET (area))), error);

  if (!context)
    return NULL;
  gdk_gl_context_set_required_version (context, version / 10, version % 10);
  return gdk_gl_context_realize (context, error) ? g_steal_pointer (&context) : NULL;
}

GdkGLContext *
view_create_context (GtkGLArea *area)
{
  g_autoptr (GError) error = NULL;
  GdkGLContext *context = realize_context (area, 0, &error);

  if (context) {
    const int needed = gdk_gl_context_get_use_es (context) ? VIEW_GLES_VERSION : VIEW_GL_VERSION;
    int major, minor;

    /* GTK learns the version when the context is first used. */
    gdk_gl_context_make_current (context);
    gdk_gl_context_get_version (context, &major, &minor);
    if (10 * major + minor < needed) {
      gdk_gl_context_clear_current ();
      g_object_unref (context);
      context = realize_context (area, needed, &error);
    }
  }
  gtk_gl_area_set_error (area, error);
  return context;
}
