#include "shot.h"

#include "picture/markers.h"

#include <epoxy/gl.h>

static ViewOffscreen *offscreen;

void
shot_clear (Shot *self)
{
  g_clear_object (&self->other);
  view_picture_unref (self->picture);
  view_drawing_unref (self->markers);
  g_byte_array_unref (self->states);
  cairo_surface_destroy (self->image);
}

ViewFrameCost
capture (Shot *self)
{
  ViewFrameCost cost;

  cairo_surface_destroy (self->image);
  self->image =
      view_renderer_capture (view_offscreen_get_renderer (offscreen), &self->frame, &cost, NULL);
  g_assert_cmphex (glGetError (), ==, GL_NO_ERROR);
  return cost;
}

void
shoot (Shot *self, gpointer node, const char *overlays, const char *view, CsxVec3 target)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);

  csx_group_add (csx_model_get_root (model), node);
  g_object_unref (node);
  g_assert_true (view_settings_parse (&self->settings, overlays, NULL));

  g_autoptr (ViewScene) scene =
      view_scene_new (model, &(ViewMeshing){ .longest_edge = 0.3 }, NULL, NULL, NULL);
  self->states = view_scene_new_states (scene);

  const ViewSubject subject = { scene, self->states->data, &self->settings, self->other, NULL };
  self->picture = view_picture_new (&subject, NULL, NULL);
  self->camera =
      (ViewCamera){ .target = target, .span = SIDE / 2.0 / UNIT, .width = SIDE, .height = SIDE };
  view_camera_set_view (&self->camera, view);
  self->markers = view_drawing_new (scene, scene->tolerance);
  view_markers_add_moving_overlays (&(ViewMarkers){ self->picture, &subject, NULL, self->markers },
                                    FALSE);
  self->frame = (ViewFrame){
    .picture = self->picture,
    .layers[VIEW_LAYER_MODEL] = self->picture->drawing,
    .layers[VIEW_LAYER_MARKERS] = self->markers,
    .states = self->states->data,
    .settings = &self->settings,
    .camera = &self->camera,
    .pixel_ratio = 1,
  };
  capture (self);
}

void
shoot_top (Shot *self, gpointer node, const char *overlays)
{
  shoot (self, node, overlays, "top", csx_vec3 (0, 0, 0));
}

CsxVec3
pixel_at (const Shot *self, double x, double y)
{
  const guint32 *pixels = (guint32 *) cairo_image_surface_get_data (self->image);
  return view_colour_to_vector (
      pixels[(int) (SIDE / 2.0 - UNIT * y) * SIDE + (int) (SIDE / 2.0 + UNIT * x)] << 8);
}

double
redness (const Shot *self, double x, double y)
{
  return pixel_at (self, x, y).x - pixel_at (self, x, y).z;
}

gboolean
is_background (const Shot *self, double x, double y)
{
  return csx_vec3_distance (pixel_at (self, x, y),
                            view_colour_to_vector (view_get_background (FALSE))) < 0.01;
}

guint
count_differences (const Shot *a, const Shot *b)
{
  const guint32 *first = (guint32 *) cairo_image_surface_get_data (a->image);
  const guint32 *second = (guint32 *) cairo_image_surface_get_data (b->image);
  guint count = 0;

  for (int i = 0; i < SIDE * SIDE; i++)
    if (first[i] != second[i])
      count += csx_vec3_distance (view_colour_to_vector (first[i] << 8),
                                  view_colour_to_vector (second[i] << 8)) > 0.2;
  return count;
}

int
shot_run_tests (void)
{
  g_autoptr (GError) error = NULL;

  offscreen = view_offscreen_new (&error);
  g_assert_no_error (error);
  g_assert_cmpint (epoxy_is_desktop_gl (), ==, !g_getenv ("CSX_TEST_GLES"));

  const int status = g_test_run ();
  view_offscreen_free (offscreen);
  return status;
}
