#include "render/renderer.h"

#include "render/programs.h"
#include "render/upload.h"

#include <graphene.h>
#include <string.h>

#define SAMPLES 4
#define RAMP_LENGTH 256
#define GHOST_SINK 2e-3f
#define XRAY_OPACITY 0.28f
#define DEPTH_MARGIN 1.02
#define NEAREST 0.02 /* of the distance to the target; nearer would waste the depth buffer */

struct _ViewRenderer {
  GLuint face_program, line_program, point_program;
  ViewUpload layers[VIEW_N_LAYERS];
  GLuint ramps, state_texture, state_buffer;
  GByteArray *states; /* as uploaded */
  GLuint framebuffer, targets[2];
  int width, height;

  /* Of the frame being drawn. */
  const ViewFrame *frame;
  float projection[16];
  ViewFrameCost cost;
};

static void
upload_ramps (ViewRenderer *self)
{
  float texels[2][RAMP_LENGTH][3];

  for (guint row = 0; row < 2; row++)
    for (guint i = 0; i < RAMP_LENGTH; i++) {
      const CsxVec3 rgb = view_scale_get_colour (row, i / (RAMP_LENGTH - 1.0));
      memcpy (texels[row][i], (float[]){ (float) rgb.x, (float) rgb.y, (float) rgb.z },
              sizeof texels[row][i]);
    }
  glGenTextures (1, &self->ramps);
  glBindTexture (GL_TEXTURE_2D, self->ramps);
  glTexImage2D (GL_TEXTURE_2D, 0, GL_RGBA8, RAMP_LENGTH, 2, 0, GL_RGB, GL_FLOAT, texels);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

ViewRenderer *
view_renderer_new (GError **error)
{
  if (!epoxy_is_desktop_gl () || epoxy_gl_version () < 33) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, "the driver offers only %s",
                 glGetString (GL_VERSION));
    return NULL;
  }

  ViewRenderer *self = g_new0 (ViewRenderer, 1);
  self->states = g_byte_array_new ();
  for (ViewLayer layer = 0; layer < VIEW_N_LAYERS; layer++)
    view_upload_init (&self->layers[layer]);
  upload_ramps (self);
  glGenTextures (1, &self->state_texture);
  glGenBuffers (1, &self->state_buffer);
  glGenFramebuffers (1, &self->framebuffer);
  glGenRenderbuffers (2, self->targets);

  self->face_program = view_link_program ("face.vert", NULL, "face.frag", error);
  if (self->face_program)
    self->line_program = view_link_program ("stroke.vert", "line.geom", "line.frag", error);
  if (self->line_program)
    self->point_program = view_link_program ("stroke.vert", NULL, "point.frag", error);
  if (!self->point_program)
    g_clear_pointer (&self, view_renderer_free);
  return self;
}

void
view_renderer_free (ViewRenderer *self)
{
  for (ViewLayer layer = 0; layer < VIEW_N_LAYERS; layer++)
    view_upload_clear (&self->layers[layer]);
  glDeleteProgram (self->face_program);
  glDeleteProgram (self->line_program);
  glDeleteProgram (self->point_program);
  glDeleteTextures (1, &self->ramps);
  glDeleteTextures (1, &self->state_texture);
  glDeleteBuffers (1, &self->state_buffer);
  glDeleteFramebuffers (1, &self->framebuffer);
  glDeleteRenderbuffers (2, self->targets);
  g_byte_array_unref (self->states);
  g_free (self);
}

/* Hiding and selecting cost a byte per item, and leave the geometry alone. */
static void
bind_textures (ViewRenderer *self, const guint8 *states, guint count)
{
  glActiveTexture (GL_TEXTURE1);
  glBindTexture (GL_TEXTURE_BUFFER, self->state_texture);
  if (count > 0 &&
      (self->states->len != count || memcmp (self->states->data, states, count) != 0)) {
    g_byte_array_append (g_byte_array_set_size (self->states, 0), states, count);
    glBindBuffer (GL_TEXTURE_BUFFER, self->state_buffer);
    glBufferData (GL_TEXTURE_BUFFER, count, states, GL_DYNAMIC_DRAW);
    glTexBuffer (GL_TEXTURE_BUFFER, GL_R8UI, self->state_buffer);
  }
  glActiveTexture (GL_TEXTURE0);
  glBindTexture (GL_TEXTURE_2D, self->ramps);
}

static void
bind_framebuffer (ViewRenderer *self, int width, int height)
{
  static const GLenum formats[] = { GL_RGBA8, GL_DEPTH_COMPONENT24 },
                      places[] = { GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT };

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

/* The depth range closes round all that is drawn. */
static void
choose_projection (ViewRenderer *self)
{
  const ViewCamera *camera = self->frame->camera;
  const ViewScene *scene = self->frame->picture->scene;
  const double distance = view_camera_get_distance (camera) / scene->size;
  CsxBox bounds = scene->bounds;
  graphene_matrix_t matrix;

  for (ViewLayer layer = 0; layer < VIEW_N_LAYERS; layer++)
    if (self->layers[layer].drawing)
      csx_box_add_box (&bounds, &self->layers[layer].drawing->bounds);
  const double middle =
      view_camera_project (camera, csx_vec3_lerp (bounds.min, bounds.max, 0.5)).z / scene->size;
  const double radius = DEPTH_MARGIN * MAX (csx_box_diagonal (&bounds) / scene->size, 1) / 2;
  const double near =
      camera->perspective ? MAX (middle - radius, NEAREST * distance) : middle - radius;
  const float far = (float) MAX (middle + radius, near + radius);
  const float top =
      (float) (camera->span / scene->size * (camera->perspective ? near / distance : 1));
  const float right = (float) (top * camera->width / camera->height);

  if (camera->perspective)
    graphene_matrix_init_frustum (&matrix, -right, right, -top, top, (float) near, far);
  else
    graphene_matrix_init_ortho (&matrix, -right, right, -top, top, (float) near, far);
  graphene_matrix_to_float (&matrix, self->projection);
}

static void
set_eye (GLuint program, const ViewCamera *camera, const ViewDrawing *drawing)
{
  const CsxTransform eye = view_camera_get_frame (camera);
  const CsxVec3 axes[] = { eye.x, eye.y, eye.z };
  const CsxVec3 offset = csx_vec3_sub (drawing->origin, eye.origin);
  float rows[4][4] = { [3][3] = 1 };

  for (guint i = 0; i < 3; i++) {
    rows[i][0] = (float) axes[i].x;
    rows[i][1] = (float) axes[i].y;
    rows[i][2] = (float) axes[i].z;
    rows[i][3] = (float) (csx_vec3_dot (axes[i], offset) / drawing->size);
  }
  glUniformMatrix4fv (glGetUniformLocation (program, "to_eye"), 1, GL_TRUE, rows[0]);
}

static void
use_program (ViewRenderer *self, GLuint program, ViewBatchKind kind, float opacity)
{
  const ViewFrame *frame = self->frame;
  const ViewSettings *settings = &frame->picture->settings;
  const ViewScale *scale =
      &frame->picture->scales[view_batch_has_triangles (kind) ? VIEW_ON_FACES : VIEW_ON_CURVES];
  const gboolean is_signed = scale->field && scale->field->is_signed;
  const double least = is_signed ? -scale->limit : 0;
  const gboolean striped = kind == VIEW_BATCH_FACES && view_settings_shows (settings, &view_zebra);

  glUseProgram (program);
  glUniformMatrix4fv (glGetUniformLocation (program, "projection"), 1, GL_FALSE, self->projection);
  glUniform1i (glGetUniformLocation (program, "perspective"), frame->camera->perspective);
  glUniform2f (glGetUniformLocation (program, "viewport"), (float) frame->camera->width,
               (float) frame->camera->height);
  glUniform1f (glGetUniformLocation (program, "pixel_ratio"), (float) frame->pixel_ratio);
  glUniform1i (glGetUniformLocation (program, "dark"), frame->dark);
  glUniform1f (glGetUniformLocation (program, "opacity"), opacity);
  glUniform1f (glGetUniformLocation (program, "sink"), kind == VIEW_BATCH_GHOSTS ? GHOST_SINK : 0);
  glUniform1i (glGetUniformLocation (program, "ramps"), 0);
  glUniform1i (glGetUniformLocation (program, "states"), 1);
  glUniform1ui (glGetUniformLocation (program, "zebra_scope"),
                striped ? view_settings_get_scope (settings) : 0);
  glUniform1ui (glGetUniformLocation (program, "pale_scope"),
                view_settings_draws_on_faces (settings) ? view_settings_get_scope (settings) : 0);
  glUniform3f (glGetUniformLocation (program, "range"), (float) least,
               scale->field ? (float) (1 / (scale->limit - least)) : 0, is_signed ? 0.75f : 0.25f);
}

static void
draw_batch (ViewRenderer *self, ViewBatchKind kind, float opacity)
{
  const GLuint program = view_batch_has_triangles (kind) ? self->face_program
                         : kind == VIEW_BATCH_POINTS     ? self->point_program
                                                         : self->line_program;

  use_program (self, program, kind, opacity);
  for (ViewLayer index = 0; index < VIEW_N_LAYERS; index++) {
    const ViewUpload *layer = &self->layers[index];
    const ViewBuffer *buffer = &layer->buffers[kind];
    if (!layer->drawing || buffer->count == 0)
      continue;
    set_eye (program, self->frame->camera, layer->drawing);
    glUniform1i (glGetUniformLocation (program, "uses_states"), index == VIEW_LAYER_MODEL);
    glBindVertexArray (buffer->array);
    if (view_batch_has_triangles (kind))
      glDrawElements (GL_TRIANGLES, buffer->count, GL_UNSIGNED_INT, NULL);
    else
      glDrawArrays (kind == VIEW_BATCH_POINTS ? GL_POINTS : GL_LINES, 0, buffer->count);
    self->cost.draw_calls++;
  }
}

static void
draw_batches (ViewRenderer *self)
{
  glEnable (GL_DEPTH_TEST);
  glDepthFunc (GL_LEQUAL);
  glEnable (GL_PROGRAM_POINT_SIZE);
  glBlendFuncSeparate (GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);

  /* Faces step back by their slope over half a line's width, so that edges never flicker. */
  glEnable (GL_POLYGON_OFFSET_FILL);
  glPolygonOffset (1.5f * (float) self->frame->pixel_ratio, 4);
  glColorMask (GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE);
  draw_batch (self, VIEW_BATCH_FACES, 1);
  glColorMask (GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  glDisable (GL_POLYGON_OFFSET_FILL);
  draw_batch (self, VIEW_BATCH_LINES, 1);

  glEnable (GL_BLEND);
  glDepthMask (GL_FALSE);
  glEnable (GL_POLYGON_OFFSET_FILL);
  draw_batch (self, VIEW_BATCH_GHOSTS, 1);
  glDisable (GL_POLYGON_OFFSET_FILL);
  for (ViewBatchKind kind = VIEW_BATCH_XRAY; kind <= VIEW_BATCH_POINTS; kind++) {
    glDepthFunc (GL_GREATER);
    draw_batch (self, kind, XRAY_OPACITY);
    glDepthFunc (GL_LEQUAL);
    draw_batch (self, kind, 1);
  }
  glDepthMask (GL_TRUE);
  glDisable (GL_BLEND);
}

ViewFrameCost
view_renderer_draw (ViewRenderer *self, const ViewFrame *frame)
{
  const int width = (int) frame->camera->width * frame->pixel_ratio,
            height = (int) frame->camera->height * frame->pixel_ratio;
  const CsxVec3 background = view_colour_to_vector (view_get_background (frame->dark));
  GLint target;

  self->frame = frame;
  self->cost = (ViewFrameCost){ 0 };
  glGetIntegerv (GL_DRAW_FRAMEBUFFER_BINDING, &target);
  bind_framebuffer (self, width, height);
  glClearColor ((float) background.x, (float) background.y, (float) background.z, 1);
  glClear (GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  for (ViewLayer layer = 0; layer < VIEW_N_LAYERS; layer++)
    self->cost.geometry_bytes += view_upload_set (&self->layers[layer], frame->layers[layer]);
  if (frame->picture) {
    bind_textures (self, frame->states, frame->picture->scene->n_items);
    choose_projection (self);
    draw_batches (self);
  }

  glBindFramebuffer (GL_DRAW_FRAMEBUFFER, target);
  glBlitFramebuffer (0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer (GL_FRAMEBUFFER, target);
  self->frame = NULL;
  return self->cost;
}
