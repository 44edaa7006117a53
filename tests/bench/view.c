/* The time to the first picture and per frame, on about a million triangles: once as one STL
 * mesh, and once as hundreds of exact faces. */

#include "render/offscreen.h"

#include <glib/gstdio.h>

#define WIDTH 1280
#define HEIGHT 800
#define FRAMES 9
#define TORI_IN_A_ROW 18

static CsxModel *
make_tori (int count)
{
  CsxModel *model = csx_model_new (CSX_UNIT_MILLIMETRE);

  for (int row = 0; row < count; row++)
    for (int column = 0; column < count; column++) {
      CsxTransform frame;
      csx_transform_init_translation (&frame, &(CsxVec3){ 9 * column, 9 * row, 0 });
      g_autoptr (CsxParamSurface) torus = csx_torus_new (&frame, 3, 1, NULL, NULL);
      g_autoptr (CsxFace) face = csx_face_new (torus, NULL);
      csx_group_add (csx_model_get_root (model), CSX_NODE (face));
    }
  return model;
}

static double
seconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
}

static void
time_file (const char *title, const char *path)
{
  const gint64 start = g_get_monotonic_time ();
  g_autoptr (GError) error = NULL;
  g_autoptr (CsxModel) model = csx_model_load (path, NULL, NULL, NULL, NULL, &error);
  g_autoptr (ViewScene) scene = model ? view_scene_new (model, 0, NULL, NULL, &error) : NULL;
  g_autoptr (ViewOffscreen) offscreen = scene ? view_offscreen_new (WIDTH, HEIGHT, &error) : NULL;
  g_assert_no_error (error);

  g_autoptr (GByteArray) states = view_scene_new_states (scene);
  g_autoptr (ViewPicture) picture =
      view_picture_new (scene, states->data, &(ViewSettings){ 0 }, NULL, NULL, NULL, NULL);
  ViewCamera camera;
  view_camera_init (&camera, WIDTH, HEIGHT);
  view_camera_fit (&camera, scene, states->data, VIEW_VISIBLE, 0);
  const ViewFrame frame = { picture, { picture->drawing }, states->data, &camera, 1, FALSE };
  const double prepared = seconds_since (start);
  ViewFrameCost cost = view_offscreen_draw (offscreen, &frame);
  const double first = seconds_since (start);

  const gint64 orbit_start = g_get_monotonic_time ();
  gsize uploaded = 0;
  for (int i = 0; i < FRAMES; i++) {
    view_camera_orbit (&camera, camera.target, 5, 0);
    cost = view_offscreen_draw (offscreen, &frame);
    uploaded += cost.geometry_bytes;
  }
  g_print ("%-12s %6u %10zu %9.2f %9.2f %9.0f %6u %9zu\n", title, scene->n_items,
           scene->n_triangles, prepared, first, 1000 * seconds_since (orbit_start) / FRAMES,
           cost.draw_calls, uploaded);
}

static void
time_model (const char *title, const char *name, int count, double tolerance)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL),
                  *path = g_build_filename (folder, name, NULL);
  g_autoptr (CsxModel) model = make_tori (count);
  g_autoptr (CsxOptions) options = csx_options_new ();
  g_autoptr (CsxAccuracy) accuracy = csx_accuracy_new (tolerance);
  g_autoptr (GError) error = NULL;

  csx_options_set_accuracy (options, accuracy);
  csx_model_save (model, path, NULL, options, NULL, NULL, &error);
  g_assert_no_error (error);
  time_file (title, path);
  g_unlink (path);
  g_rmdir (folder);
}

int
main (void)
{
  g_print ("%-12s %6s %10s %9s %9s %9s %6s %9s\n", "model", "items", "triangles", "ready/s",
           "first/s", "frame/ms", "calls", "orbit/B");
  time_model ("one face", "one.csx", 1, 0);
  time_model ("STL mesh", "torus.stl", 1, 4e-5);
  time_model ("exact faces", "tori.csx", TORI_IN_A_ROW, 0);
  return 0;
}
