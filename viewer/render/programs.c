#include "render/programs.h"

static GBytes *
load_source (const char *name)
{
  g_autofree char *path = g_strconcat (VIEW_RESOURCES "/render/", name, NULL);
  return g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

static gboolean
attach (GLuint program, GLenum stage, const char *name, GError **error)
{
  g_autoptr (GBytes) common = load_source ("common.glsl"), own = load_source (name);
  const char *const sources[] = { g_bytes_get_data (common, NULL), g_bytes_get_data (own, NULL) };
  const GLuint shader = glCreateShader (stage);
  GLint compiled;
  char log[1024];

  glShaderSource (shader, G_N_ELEMENTS (sources), sources, NULL);
  glCompileShader (shader);
  glGetShaderiv (shader, GL_COMPILE_STATUS, &compiled);
  glGetShaderInfoLog (shader, sizeof log, NULL, log);
  glAttachShader (program, shader);
  glDeleteShader (shader);
  if (!compiled)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, "the OpenGL driver refuses %s: %s",
                 name, log);
  return compiled;
}

GLuint
view_link_program (const char *vertex, const char *geometry, const char *fragment, GError **error)
{
  const GLuint program = glCreateProgram ();
  GLint linked = FALSE;
  char log[1024];

  if (attach (program, GL_VERTEX_SHADER, vertex, error) &&
      (!geometry || attach (program, GL_GEOMETRY_SHADER, geometry, error)) &&
      attach (program, GL_FRAGMENT_SHADER, fragment, error)) {
    glLinkProgram (program);
    glGetProgramiv (program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog (program, sizeof log, NULL, log);
    if (!linked)
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                   "the OpenGL driver cannot link %s: %s", fragment, log);
  }
  if (!linked)
    glDeleteProgram (program);
  return linked ? program : 0;
}
