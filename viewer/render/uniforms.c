#include "render/uniforms.h"

#include "render/textures.h"

#include <graphene.h>

#define DEPTH_MARGIN 1.02
#define NEAREST 0.02 /* of the distance to the target; nearer would waste the depth buffer */
#define GHOST_SINK 2e-3f
#define STRIPES_PER_RADIAN 4.2
/* Of the size. A face in the section plane is cut off whole, and its part gets a cap. */
#define CUT_DEPTH 4e-6

void
view_frame_find_projection (const ViewFrame *frame, float projection[16])
{
  const ViewCamera *camera = frame->camera;
  const ViewScene *scene = frame->picture->scene;
  const double distance = view_camera_get_distance (camera) / scene->size;
  const CsxBox room = view_scene_get_room (scene, &frame->settings->layout);
  const double growth = csx_box_diagonal (&room) - csx_box_diagonal (&scene->bounds);
  CsxBox bounds = room;
  graphene_matrix_t matrix;

  for (ViewLayer layer = 0; layer < VIEW_N_LAYERS; layer++)
    if (frame->layers[layer])
      csx_box_add_box (&bounds, &frame->layers[layer]->bounds);
  const double middle =
      view_camera_project (camera, csx_vec3_lerp (bounds.min, bounds.max, 0.5)).z / scene->size;
  const double radius =
      DEPTH_MARGIN * MAX ((csx_box_diagonal (&bounds) + growth) / scene->size, 1) / 2;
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
  graphene_matrix_to_float (&matrix, projection);
}

static void
set_overlays (GLuint program, const ViewFrame *frame, ViewBatchKind kind)
{
  const ViewSettings *drawn = &frame->picture->settings;
  const ViewScale scale =
      view_picture_get_scale (frame->picture, frame->settings,
                              view_batch_has_triangles (kind) ? VIEW_ON_FACES : VIEW_ON_CURVES);
  const gboolean striped = kind == VIEW_BATCH_FACES && view_settings_shows (drawn, &view_zebra);
  const double angle = frame->settings->stripe_angle * G_PI / 180;

  glUniform1ui (glGetUniformLocation (program, "zebra_scope"),
                striped ? view_settings_get_scope (drawn) : 0);
  glUniform3f (glGetUniformLocation (program, "stripes"), (float) -sin (angle), (float) cos (angle),
               (float) (STRIPES_PER_RADIAN / frame->settings->stripe_gain));
  glUniform1ui (glGetUniformLocation (program, "pale_scope"),
                view_settings_draws_on_faces (drawn) ? view_settings_get_scope (drawn) : 0);
  if (scale.field)
    glUniform3f (glGetUniformLocation (program, "range"), (float) view_scale_get_start (&scale),
                 (float) (1 / (scale.limit - view_scale_get_start (&scale))),
                 ((float) scale.field->ramp + 0.5f) / VIEW_N_RAMPS);
}

void
view_set_frame_uniforms (GLuint program, const ViewFrame *frame, const float projection[16],
                         ViewBatchKind kind)
{
  glUniformMatrix4fv (glGetUniformLocation (program, "projection"), 1, GL_FALSE, projection);
  glUniform1i (glGetUniformLocation (program, "perspective"), frame->camera->perspective);
  glUniform2f (glGetUniformLocation (program, "viewport"), (float) frame->camera->width,
               (float) frame->camera->height);
  glUniform1f (glGetUniformLocation (program, "pixel_ratio"), (float) frame->pixel_ratio);
  glUniform1i (glGetUniformLocation (program, "dark"), frame->dark);
  glUniform1ui (glGetUniformLocation (program, "hovered"), frame->hovered);
  glUniform1f (glGetUniformLocation (program, "explosion"),
               (float) frame->settings->layout.explosion);
  glUniform1f (glGetUniformLocation (program, "sink"), kind == VIEW_BATCH_GHOSTS ? GHOST_SINK : 0);
  glUniform1i (glGetUniformLocation (program, "ramps"), VIEW_TEXTURE_RAMPS);
  glUniform1i (glGetUniformLocation (program, "states"), VIEW_TEXTURE_STATES);
  glUniform1i (glGetUniformLocation (program, "parts"), VIEW_TEXTURE_PARTS);
  set_overlays (program, frame, kind);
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

void
view_set_layer_uniforms (GLuint program, const ViewFrame *frame, ViewLayer layer,
                         ViewItemState mask, ViewItemState wanted)
{
  const ViewDrawing *drawing = frame->layers[layer];
  const ViewLayout *layout = &frame->settings->layout;
  const ViewItemState shown = layer <= VIEW_LAYER_CUT ? VIEW_VISIBLE : 0;

  set_eye (program, frame->camera, drawing);
  glUniform2ui (glGetUniformLocation (program, "wanted"),
                mask | shown | (layer == VIEW_LAYER_MODEL ? VIEW_REPLACED : 0), wanted | shown);
  glUniform4f (
      glGetUniformLocation (program, "plane"), (float) layout->normal.x, (float) layout->normal.y,
      (float) layout->normal.z,
      (float) (view_layout_get_height (layout, drawing->origin) / drawing->size + CUT_DEPTH));
}
