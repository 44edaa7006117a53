#include "render/textures.h"

#include <string.h>

#define RAMP_LENGTH 256
#define ROW_LENGTH 2048 /* the least that OpenGL ES promises */

static void
bind (const ViewTextures *self, ViewTexture texture)
{
  glActiveTexture (GL_TEXTURE0 + texture);
  glBindTexture (GL_TEXTURE_2D, self->names[texture]);
}

static void
upload_ramps (const ViewTextures *self)
{
  guint32 texels[VIEW_N_RAMPS][RAMP_LENGTH];

  for (ViewRamp ramp = 0; ramp < VIEW_N_RAMPS; ramp++)
    for (guint i = 0; i < RAMP_LENGTH; i++)
      texels[ramp][i] = GUINT32_TO_BE (
          view_colour_from_vector (view_ramp_get_colour (ramp, i / (RAMP_LENGTH - 1.0)), 1));
  bind (self, VIEW_TEXTURE_RAMPS);
  glTexImage2D (GL_TEXTURE_2D, 0, GL_RGBA8, RAMP_LENGTH, VIEW_N_RAMPS, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                texels);
}

void
view_textures_init (ViewTextures *self)
{
  self->states = g_byte_array_new ();
  glGenTextures (VIEW_N_TEXTURES, self->names);
  for (ViewTexture texture = 0; texture < VIEW_N_TEXTURES; texture++) {
    bind (self, texture);
    glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  }
  upload_ramps (self);
}

void
view_textures_clear (ViewTextures *self)
{
  glDeleteTextures (VIEW_N_TEXTURES, self->names);
  g_byte_array_unref (self->states);
}

static guint
count_rows (const ViewScene *scene)
{
  return scene->n_items / ROW_LENGTH + 1;
}

/* A float holds the 24 bits of a colour exactly. */
static void
upload_parts (const ViewTextures *self, const ViewScene *scene)
{
  g_autofree float *texels = g_new0 (float, 4 * ROW_LENGTH * (gsize) count_rows (scene));

  for (gsize i = 0; i < scene->n_items; i++) {
    const ViewPart *part = view_scene_get_part (scene, i);
    const CsxVec3 flight = csx_vec3_scale (part->flight, 1 / scene->size);
    const float texel[] = { (float) flight.x, (float) flight.y, (float) flight.z,
                            (float) (part->colour >> 8) };

    memcpy (&texels[4 * i], texel, sizeof texel);
  }
  bind (self, VIEW_TEXTURE_PARTS);
  glTexImage2D (GL_TEXTURE_2D, 0, GL_RGBA32F, ROW_LENGTH, (GLsizei) count_rows (scene), 0, GL_RGBA,
                GL_FLOAT, texels);
}

static void
update_states (ViewTextures *self, const ViewFrame *frame)
{
  const ViewScene *scene = frame->picture->scene;
  const guint size = ROW_LENGTH * count_rows (scene);
  g_autofree guint8 *states = g_malloc0 (size);

  self->any = 0;
  for (guint i = 0; i < scene->n_items; i++) {
    states[i] = frame->states[i] | (frame->replaced && frame->replaced[i] ? VIEW_REPLACED : 0);
    self->any |= states[i];
  }
  if (self->states->len == size && memcmp (self->states->data, states, size) == 0)
    return;
  g_byte_array_append (g_byte_array_set_size (self->states, 0), states, size);
  bind (self, VIEW_TEXTURE_STATES);
  glTexImage2D (GL_TEXTURE_2D, 0, GL_R8UI, ROW_LENGTH, (GLsizei) count_rows (scene), 0,
                GL_RED_INTEGER, GL_UNSIGNED_BYTE, states);
}

void
view_textures_bind (ViewTextures *self, const ViewFrame *frame, gboolean is_new)
{
  if (is_new)
    upload_parts (self, frame->picture->scene);
  update_states (self, frame);
  for (ViewTexture texture = VIEW_N_TEXTURES; texture-- > 0;)
    bind (self, texture);
}
