#include "render/programs.h"

static GBytes *
load_source (const char *name)
{
  g_autofree char *path = g_strconcat (VIEW_RESOURCES "/render/", name, NULL);
  return g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

static const struct {
  const char *vertex, *fragment;
  gboolean draws_strokes;
} recipes[VIEW_N_PROGRAMS] = {
  [VIEW_PROGRAM_FACE] = { "face.vert", "face.frag", FALSE },
  [VIEW_PROGRAM_CAP] = { "face.vert", "cap.frag", FALSE },
  [VIEW_PROGRAM_LINE] = { "line.vert", "line.frag", TRUE },
  [VIEW_PROGRAM_POINT] = { "point.vert", "point.frag", TRUE },
};

static gboolean
attach (GLuint program, GLenum stage, ViewProgram which, gboolean clips, GError **error)
{
  const gboolean is_vertex = stage == GL_VERTEX_SHADER;
  const char *name = is_vertex ? recipes[which].vertex : recipes[which].fragment;
  g_autoptr (GBytes) common = load_source ("common.glsl"), stroke = load_source ("stroke.glsl"),
                     own = load_source (name);
  const char *const sources[] = {
    epoxy_is_desktop_gl () ? "#version 330 core\n" : "#version 300 es\n",
    clips ? "#define CLIPS\n" : "",
    g_bytes_get_data (common, NULL),
    is_vertex && recipes[which].draws_strokes ? g_bytes_get_data (stroke, NULL) : "",
    g_bytes_get_data (own, NULL),
  };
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
view_link_program (ViewProgram which, gboolean clips, GError **error)
{
  const GLuint program = glCreateProgram ();
  GLint linked = FALSE;
  char log[1024];

  if (attach (program, GL_VERTEX_SHADER, which, clips, error) &&
      attach (program, GL_FRAGMENT_SHADER, which, clips, error)) {
    glLinkProgram (program);
    glGetProgramiv (program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog (program, sizeof log, NULL, log);
    if (!linked)
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                   "the OpenGL driver cannot link %s: %s", recipes[which].fragment, log);
  }
  if (!linked)
    glDeleteProgram (program);
  return linked ? program : 0;
}
