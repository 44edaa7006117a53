/* The shaders. They suit OpenGL 3.3 and OpenGL ES 3.0 alike. */

#pragma once

#include <epoxy/gl.h>
#include <gio/gio.h>

typedef enum {
  VIEW_PROGRAM_FACE,
  VIEW_PROGRAM_CAP,
  VIEW_PROGRAM_LINE,
  VIEW_PROGRAM_POINT,
  VIEW_N_PROGRAMS
} ViewProgram;

/* With @clips it leaves out what the section cuts off. Returns 0 on error. */
GLuint view_link_program (ViewProgram which, gboolean clips, GError **error);
