#include "render/renderer.h"

#include "render/programs.h"
#include "render/textures.h"
#include "render/uniforms.h"
#include "render/upload.h"

#define SAMPLES 4
#define XRAY_OPACITY 0.28f
#define TRANSPARENT_OPACITY 0.2f

struct _ViewRenderer {
  GLuint programs[VIEW_N_PROGRAMS][2]; /* the second clips */
  ViewUpload layers[VIEW_N_LAYERS];
  ViewTextures textures;
  GLuint framebuffer, targets[2];
  int width, height;

  /* Of the frame being drawn. */
  const ViewFrame *frame;
  float projection[16];
  ViewFrameCost cost;
};

/* One go through a batch of each layer. */
typedef struct {
  ViewBatchKind kind;
  float opacity;
  ViewItemState mask, wanted; /* as for view_set_layer_uniforms() */
  gboolean is_for_caps;
} Pass;

ViewRenderer *
view_renderer_new (GError **error)
{
  if (epoxy_gl_version () < (epoxy_is_desktop_gl () ? VIEW_GL_VERSION : VIEW_GLES_VERSION)) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, "the driver offers only %s",
                 glGetString (GL_VERSION));
    return NULL;
  }

  ViewRenderer *self = g_new0 (ViewRenderer, 1);
  for (ViewLayer layer = 0; layer < VIEW_N_LAYERS; layer++)
    view_upload_init (&self->layers[layer]);
  view_textures_init (&self->textures);
  glGenFramebuffers (1, &self->framebuffer);
  glGenRenderbuffers (2, self->targets);

  for (guint i = 0; self && i < 2 * VIEW_N_PROGRAMS; i++) {
    self->programs[i / 2][i % 2] = view_link_program (i / 2, i % 2, error);
    if (!self->programs[i / 2][i % 2])
      g_clear_pointer (&self, view_renderer_free);
  }
  return self;
}

void
view_renderer_free (ViewRenderer *self)
{
  for (ViewLayer layer = 0; layer < VIEW_N_LAYERS; layer++)
    view_upload_clear (&self->layers[layer]);
  for (guint i = 0; i < 2 * VIEW_N_PROGRAMS; i++)
    glDeleteProgram (self->programs[i / 2][i % 2]);
  view_textures_clear (&self->textures);
  glDeleteFramebuffers (1, &self->framebuffer);
  glDeleteRenderbuffers (2, self->targets);
  g_free (self);
}

static void
bind_framebuffer (ViewRenderer *self, int width, int height)
{
  static const GLenum formats[] = { GL_RGBA8, GL_DEPTH24_STENCIL8 },
                      places[] = { GL_COLOR_ATTACHMENT0, GL_DEPTH_STENCIL_ATTACHMENT };

  glBindFramebuffer (GL_FRAMEBUFFER, self->framebuffer);
  for (guint i = 0; i < 2 && (width != self->width || height != self->height); i++) {
    glBindRenderbuffer (GL_RENDERBUFFER, self->targets[i]);
    glRenderbufferStorageMultisample (GL_RENDERBUFFER, SAMPLES, formats[i], width, height);
    glFramebufferRenderbuffer (GL_FRAMEBUFFER, places[i], GL_RENDERBUFFER, self->targets[i]);
  }
  self->width = width;
  self->height = height;
  glViewport (0, 0, width, height);
}

static ViewProgram
choose_program (const Pass *pass)
{
  if (view_batch_has_triangles (pass->kind))
    return pass->is_for_caps ? VIEW_PROGRAM_CAP : VIEW_PROGRAM_FACE;
  return pass->kind == VIEW_BATCH_POINTS ? VIEW_PROGRAM_POINT : VIEW_PROGRAM_LINE;
}

/* What the section cuts lies behind its caps, so their stencil hides it. */
static void
draw_pass (ViewRenderer *self, Pass pass)
{
  for (ViewLayer layer = 0; layer < VIEW_N_LAYERS; layer++) {
    const gboolean is_cut = self->frame->settings->layout.is_cut && layer < VIEW_LAYER_CUT;
    const GLuint program = self->programs[choose_program (&pass)][is_cut];

    if (!self->layers[layer].drawing || self->layers[layer].buffers[pass.kind].count == 0 ||
        (pass.is_for_caps && !is_cut))
      continue;
    if (!pass.is_for_caps)
      glStencilFunc (is_cut ? GL_EQUAL : GL_ALWAYS, 0, 0xff);
    glUseProgram (program);
    view_set_frame_uniforms (program, self->frame, self->projection, pass.kind);
    view_set_layer_uniforms (program, self->frame, layer, pass.mask, pass.wanted);
    glUniform1f (glGetUniformLocation (program, "opacity"), pass.opacity);
    view_upload_draw (&self->layers[layer], pass.kind);
    self->cost.draw_calls++;
  }
}

static void
draw_closed_parts (ViewRenderer *self)
{
  for (ViewBatchKind kind = VIEW_BATCH_FACES; kind <= VIEW_BATCH_GHOSTS; kind++)
    draw_pass (self, (Pass){ kind, 1, VIEW_CAPPED, VIEW_CAPPED, TRUE });
}

static gboolean
sees_caps (const ViewFrame *frame)
{
  const ViewLayout *layout = &frame->settings->layout;
  const CsxTransform eye = view_camera_get_frame (frame->camera);

  return layout->is_cut && (frame->camera->perspective ? view_layout_get_height (layout, eye.origin)
                                                       : csx_vec3_dot (layout->normal, eye.z)) > 0;
}

/* A line of sight meets the plane within a part where it then leaves parts more often than it
 * enters them, and that part is the first that it leaves. The stencil buffer counts. */
static void
draw_caps (ViewRenderer *self)
{
  glColorMask (GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  glDisable (GL_DEPTH_TEST);
  glStencilFunc (GL_ALWAYS, 0, 0xff);
  glStencilOpSeparate (GL_BACK, GL_KEEP, GL_KEEP, GL_INCR_WRAP);
  glStencilOpSeparate (GL_FRONT, GL_KEEP, GL_KEEP, GL_DECR_WRAP);
  draw_closed_parts (self);

  glColorMask (GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE);
  glEnable (GL_DEPTH_TEST);
  glStencilFunc (GL_NOTEQUAL, 0, 0xff);
  glStencilOp (GL_KEEP, GL_KEEP, GL_KEEP);
  glEnable (GL_CULL_FACE);
  glCullFace (GL_FRONT);
  draw_closed_parts (self);
  glDisable (GL_CULL_FACE);
}

static void
draw_opaque (ViewRenderer *self)
{
  /* Faces step back by their slope over half a line's width, so that edges never flicker. */
  glEnable (GL_POLYGON_OFFSET_FILL);
  glPolygonOffset (1.5f * (float) self->frame->pixel_ratio, 4);
  if (sees_caps (self->frame) && self->textures.any & VIEW_CAPPED)
    draw_caps (self);
  glColorMask (GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE);
  draw_pass (self, (Pass){ VIEW_BATCH_FACES, 1, .mask = VIEW_TRANSPARENT });
  glDisable (GL_POLYGON_OFFSET_FILL);
  draw_pass (self, (Pass){ VIEW_BATCH_LINES, 1, .mask = VIEW_TRANSPARENT });
  glColorMask (GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

static void
draw_translucent (ViewRenderer *self)
{
  glEnable (GL_BLEND);
  glBlendFuncSeparate (GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  glDepthMask (GL_FALSE);
  glEnable (GL_POLYGON_OFFSET_FILL);
  draw_pass (self, (Pass){ VIEW_BATCH_GHOSTS, 1, .mask = VIEW_TRANSPARENT });
  for (ViewBatchKind kind = 0; kind <= VIEW_BATCH_LINES && self->textures.any & VIEW_TRANSPARENT;
       kind++)
    draw_pass (self,
               (Pass){ kind, TRANSPARENT_OPACITY, VIEW_TRANSPARENT, VIEW_TRANSPARENT, FALSE });
  glDisable (GL_POLYGON_OFFSET_FILL);
  for (ViewBatchKind kind = VIEW_BATCH_XRAY; kind <= VIEW_BATCH_POINTS; kind++) {
    glDepthFunc (GL_GREATER);
    draw_pass (self, (Pass){ kind, .opacity = XRAY_OPACITY });
    glDepthFunc (GL_LEQUAL);
    draw_pass (self, (Pass){ kind, .opacity = 1 });
  }
  glDepthMask (GL_TRUE);
  glDisable (GL_BLEND);
}

static void
draw_picture (ViewRenderer *self)
{
  view_frame_find_projection (self->frame, self->projection);
  glEnable (GL_DEPTH_TEST);
  glDepthFunc (GL_LEQUAL);
  if (self->frame->settings->layout.is_cut)
    glEnable (GL_STENCIL_TEST);
  if (epoxy_is_desktop_gl ())
    glEnable (GL_PROGRAM_POINT_SIZE);
  draw_opaque (self);
  draw_translucent (self);
  glDisable (GL_STENCIL_TEST);
}

ViewFrameCost
view_renderer_draw (ViewRenderer *self, const ViewFrame *frame)
{
  const int width = (int) frame->camera->width * frame->pixel_ratio,
            height = (int) frame->camera->height * frame->pixel_ratio;
  const CsxVec3 background = view_colour_to_vector (view_get_background (frame->dark));
  const gboolean is_new = self->layers[VIEW_LAYER_MODEL].drawing != frame->layers[VIEW_LAYER_MODEL];
  GLint target;

  self->frame = frame;
  self->cost = (ViewFrameCost){ 0 };
  glGetIntegerv (GL_DRAW_FRAMEBUFFER_BINDING, &target);
  bind_framebuffer (self, width, height);
  glClearColor ((float) background.x, (float) background.y, (float) background.z, 1);
  glClear (GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  for (ViewLayer layer = 0; layer < VIEW_N_LAYERS; layer++)
    self->cost.geometry_bytes += view_upload_set (&self->layers[layer], frame->layers[layer]);
  if (frame->picture) {
    view_textures_bind (&self->textures, frame, is_new);
    draw_picture (self);
  }

  glBindFramebuffer (GL_DRAW_FRAMEBUFFER, target);
  glBlitFramebuffer (0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer (GL_FRAMEBUFFER, target);
  self->frame = NULL;
  return self->cost;
}
