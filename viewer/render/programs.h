#pragma once

#include <epoxy/gl.h>
#include <gio/gio.h>

/* Links shaders from the resources; @geometry may be NULL. Returns 0 on error. */
GLuint view_link_program (const char *vertex, const char *geometry, const char *fragment,
                          GError **error);
