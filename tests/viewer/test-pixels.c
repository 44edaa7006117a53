/* Rendered pixels against known geometry. Seen from the top without perspective, a unit is UNIT
 * pixels, so no test relies on the camera's own projection. */

#include "fixtures.h"
#include "render/offscreen.h"

#include <string.h>

#define SIDE 600
#define UNIT 30

static ViewOffscreen *offscreen;

typedef struct {
  ViewPicture *picture;
  GByteArray *states;
  ViewCamera camera;
  ViewFrame frame;
  cairo_surface_t *image;
} Shot;

static void
shot_clear (Shot *self)
{
  view_picture_unref (self->picture);
  g_byte_array_unref (self->states);
  cairo_surface_destroy (self->image);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Shot, shot_clear)

/* Takes @node. */
static void
shoot (Shot *self, gpointer node, const char *overlays, const char *view, CsxVec3 target)
{
  g_autoptr (CsxModel) model = csx_model_new (CSX_UNIT_MILLIMETRE);
  ViewSettings settings = { 0 };

  csx_group_add (csx_model_get_root (model), node);
  g_object_unref (node);
  g_assert_true (view_settings_parse (&settings, overlays, NULL));
  g_autoptr (ViewScene) scene = view_scene_new (model, 0.3, NULL, NULL, NULL);
  self->states = view_scene_new_states (scene);
  self->picture = view_picture_new (scene, self->states->data, &settings, NULL, NULL, NULL, NULL);
  self->camera =
      (ViewCamera){ .target = target, .span = SIDE / 2.0 / UNIT, .width = SIDE, .height = SIDE };
  view_camera_set_view (&self->camera, view);
  self->frame =
      (ViewFrame){ self->picture, { self->picture->drawing }, self->states->data, &self->camera, 1,
                   FALSE };
  self->image = view_offscreen_capture (offscreen, &self->frame);
}

static void
shoot_top (Shot *self, gpointer node, const char *overlays)
{
  shoot (self, node, overlays, "top", csx_vec3 (0, 0, 0));
}

static CsxVec3
pixel_at (const Shot *self, double x, double y)
{
  const guint32 *pixels = (guint32 *) cairo_image_surface_get_data (self->image);
  return view_colour_to_vector (
      pixels[(int) (SIDE / 2.0 - UNIT * y) * SIDE + (int) (SIDE / 2.0 + UNIT * x)] << 8);
}

static double
redness (const Shot *self, double x, double y)
{
  return pixel_at (self, x, y).x - pixel_at (self, x, y).z;
}

static gboolean
is_background (const Shot *self, double x, double y)
{
  return csx_vec3_distance (pixel_at (self, x, y),
                            view_colour_to_vector (view_get_background (FALSE))) < 0.01;
}

static gboolean
same_image (const Shot *a, const Shot *b)
{
  return memcmp (cairo_image_surface_get_data (a->image), cairo_image_surface_get_data (b->image),
                 (gsize) 4 * SIDE * SIDE) == 0;
}

static void
test_torus (void)
{
  g_auto (Shot) gaussian = { 0 }, mean = { 0 };

  shoot_top (&gaussian, fixture_torus (csx_vec3 (0, 0, 0)), "gaussian");
  g_assert_cmpfloat (redness (&gaussian, 0, 3.8), >, 0.15);
  g_assert_cmpfloat (redness (&gaussian, 0, 2.2), <, -0.15);
  g_assert_cmpfloat (fabs (redness (&gaussian, 0, 3)), <, 0.05);
  g_assert_true (is_background (&gaussian, 0, 1.9) && is_background (&gaussian, 0, 4.1));
  /* K is least on the inner equator, at -1 / (1 × 2). */
  g_assert_cmpfloat_with_epsilon (gaussian.picture->scales[VIEW_ON_FACES].limit, 0.5, 1e-9);

  shoot_top (&mean, fixture_torus (csx_vec3 (0, 0, 0)), "mean");
  g_assert_cmpfloat (redness (&mean, 0, 3), <, -0.15);
}

static void
test_mirrored (void)
{
  g_autoptr (CsxFace) torus = fixture_torus (csx_vec3 (0, 0, 0));
  g_auto (Shot) plain = { 0 }, mean = { 0 };
  CsxTransform mirror;

  csx_transform_init_scale (&mirror, -1, 1, 1);
  csx_face_set_reversed (torus, TRUE);
  shoot_top (&plain, csx_instance_new (CSX_NODE (torus), &mirror), "");
  shoot_top (&mean, csx_instance_new (CSX_NODE (torus), &mirror), "mean");
  g_assert_cmpfloat (redness (&plain, 0, 3), <, 0);
  g_assert_cmpfloat (redness (&mean, 0, 3), <, -0.15);
}

static void
test_hole (void)
{
  g_auto (Shot) top = { 0 }, bottom = { 0 }, trims = { 0 }, ghost = { 0 };

  shoot_top (&top, fixture_plate (), "");
  g_assert_true (is_background (&top, 2, 0) && is_background (&top, 2.9, 0));
  g_assert_false (is_background (&top, 3.1, 0) || is_background (&top, -2, 0));
  shoot (&bottom, fixture_plate (), "", "bottom", csx_vec3 (0, 0, 0));
  g_assert_cmpfloat (redness (&bottom, -2, 0) - redness (&top, -2, 0), >, 0.15);
  shoot_top (&trims, fixture_plate (), "trims");
  g_assert_cmpfloat (redness (&trims, 3, 0), >, 0.5);
  g_assert_cmpfloat (redness (&trims, 4, 0), <, -0.5);
  shoot_top (&ghost, fixture_plate (), "untrimmed");
  g_assert_cmpfloat (redness (&ghost, 2, 0), <, -0.05);
  g_assert_cmpfloat (redness (&ghost, -2, 0), ==, redness (&trims, -2, 0));
}

/* A plane seen from behind is one colour, wherever rounding falls. */
static void
test_even_shade (void)
{
  g_auto (Shot) shot = { 0 };

  shoot_top (&shot, fixture_plate (), "");
  shot.camera.perspective = TRUE;
  shot.camera.elevation = -1;
  cairo_surface_destroy (shot.image);
  shot.image = view_offscreen_capture (offscreen, &shot.frame);
  for (int i = 0; i < 60; i++)
    g_assert_cmpfloat_with_epsilon (redness (&shot, -2, i / 20.0 - 1.5), redness (&shot, -2, 0),
                                    0.02);
}

static void
test_far_from_origin (void)
{
  const CsxVec3 far = { 4e8, -7e8, 1e8 };
  g_auto (Shot) here = { 0 }, there = { 0 };

  shoot_top (&here, fixture_torus (csx_vec3 (0, 0, 0)), "");
  shoot (&there, fixture_torus (far), "", "top", far);
  for (int i = -45; i <= 45; i++)
    g_assert_cmpfloat (
        csx_vec3_distance (pixel_at (&here, 0.5, i / 10.0), pixel_at (&there, 0.5, i / 10.0)), <,
        0.2);
}

static CsxGroup *
make_medley (void)
{
  CsxGroup *group = csx_group_new ();
  g_autoptr (CsxFace) torus = fixture_torus (csx_vec3 (0, 0, 3)), plate = fixture_plate ();
  g_autoptr (CsxParamCurve) helix = csx_helix_new (NULL, 5, 1, NULL, NULL);
  g_autoptr (CsxWire) wire = csx_wire_new (helix);

  csx_group_add (group, CSX_NODE (torus));
  csx_group_add (group, CSX_NODE (plate));
  csx_group_add (group, CSX_NODE (wire));
  return group;
}

/* The legend alone would make the images differ, so it is the vertices that are compared. */
static void
test_every_overlay (void)
{
  g_auto (Shot) plain = { 0 };

  shoot_top (&plain, make_medley (), "");
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++) {
    g_auto (Shot) shot = { 0 };
    shoot_top (&shot, make_medley (), (*overlay)->name);
    g_autoptr (ViewDrawing) markers =
        view_picture_draw_markers (shot.picture, shot.states->data, &VIEW_NO_PICK, 0.5);
    gssize added = 0;
    for (ViewBatchKind kind = 0; kind < VIEW_N_BATCHES; kind++)
      added += (gssize) shot.picture->drawing->batches[kind].vertices->len +
               markers->batches[kind].vertices->len -
               plain.picture->drawing->batches[kind].vertices->len;
    g_assert_false (same_image (&plain, &shot));
    if ((*overlay)->draw && *overlay != &view_network)
      g_assert_cmpint (added, >, 0);
    if (*overlay == &view_curve_curvature) /* 5 / (5² + (1 / 2π)²) */
      g_assert_cmpfloat_with_epsilon (shot.picture->scales[VIEW_ON_CURVES].limit, 0.2, 1e-9);
  }
}

static void
test_cost (void)
{
  g_autoptr (CsxFace) plate = fixture_plate ();
  CsxGroup *group = csx_group_new ();
  g_auto (Shot) one = { 0 }, many = { 0 };

  for (int i = 0; i < 50; i++) {
    CsxTransform lift;
    csx_transform_init_translation (&lift, &(CsxVec3){ 0, 0, -i });
    g_autoptr (CsxInstance) copy = csx_instance_new (CSX_NODE (plate), &lift);
    csx_group_add (group, CSX_NODE (copy));
  }
  shoot_top (&one, fixture_plate (), "trims");
  shoot_top (&many, group, "trims");
  view_camera_orbit (&many.camera, many.camera.target, 30, -20);
  many.states->data[3] = 0;
  const ViewFrameCost orbit = view_offscreen_draw (offscreen, &many.frame),
                      first = view_offscreen_draw (offscreen, &one.frame);
  g_assert_cmpuint (orbit.geometry_bytes, ==, 0);
  g_assert_cmpuint (first.geometry_bytes, >, 0);
  g_assert_cmpuint (orbit.draw_calls, ==, first.draw_calls);
}

static int
run_viewer (const char *variable, const char *input, const char *option, char **errors)
{
  g_autofree char *output = fixture_path ("out.png");
  const char *argv[] = {
    g_getenv ("CSX_VIEW"), input, "--screenshot", output, "--size", "200x120", option, NULL
  };
  g_auto (GStrv) environment = g_environ_unsetenv (g_get_environ (), "DISPLAY");
  int status;

  if (variable)
    environment = g_environ_setenv (environment, variable, "/nonexistent", TRUE);
  g_assert_true (
      g_spawn_sync (NULL, (char **) argv, environment, 0, NULL, NULL, NULL, errors, &status, NULL));
  g_assert_true (WIFEXITED (status));
  g_assert_cmpint (g_file_test (output, G_FILE_TEST_EXISTS), ==, status == 0);
  return WEXITSTATUS (status);
}

static void
test_command (void)
{
  g_autofree char *plate = fixture_save ("plate.csx", fixture_plate ()),
                  *junk = fixture_path ("junk.igs"), *output = fixture_path ("out.png"),
                  *unread = NULL, *no_gl = NULL;

  g_assert_true (g_file_set_contents (junk, "not a model", -1, NULL));
  g_assert_cmpint (run_viewer (NULL, junk, NULL, &unread), ==, 1);
  g_assert_nonnull (strstr (unread, "junk.igs"));
  g_assert_cmpint (run_viewer ("__EGL_VENDOR_LIBRARY_FILENAMES", plate, NULL, &no_gl), ==, 1);
  g_assert_nonnull (strstr (no_gl, "OpenGL 3.3 is not available"));
  g_assert_cmpint (run_viewer (NULL, plate, "--face=2", NULL), ==, 1);
  g_assert_cmpint (run_viewer (NULL, plate, "--overlay=none", NULL), ==, 2);
  g_assert_cmpint (run_viewer (NULL, plate, "--overlay=trims,first-form:E", NULL), ==, 0);

  cairo_surface_t *image = cairo_image_surface_create_from_png (output);
  g_assert_cmpint (cairo_image_surface_get_width (image), ==, 200);
  g_assert_cmpint (cairo_image_surface_get_height (image), ==, 120);
  cairo_surface_destroy (image);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  g_test_init (&argc, &argv, NULL);
  offscreen = view_offscreen_new (SIDE, SIDE, &error);
  g_assert_no_error (error);
  g_test_add_func ("/pixels/torus", test_torus);
  g_test_add_func ("/pixels/mirrored", test_mirrored);
  g_test_add_func ("/pixels/hole", test_hole);
  g_test_add_func ("/pixels/even-shade", test_even_shade);
  g_test_add_func ("/pixels/far-from-origin", test_far_from_origin);
  g_test_add_func ("/pixels/every-overlay", test_every_overlay);
  g_test_add_func ("/pixels/cost", test_cost);
  g_test_add_func ("/pixels/command", test_command);
  const int status = g_test_run ();
  view_offscreen_free (offscreen);
  return status;
}
