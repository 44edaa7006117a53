/* Editing mode in the real window. */
#include "driver.h"
#include "fixtures.h"

static gboolean
is_solid_at (ViewWindow *window, double x, double y)
{
  const ViewCamera *camera = view_viewport_get_camera (window->viewport);
  const ViewSight sight = view_document_get_sight (window->document, camera);
  const CsxVec3 pixel = view_camera_project (camera, csx_vec3 (x, y, 0));

  return view_pick_face_at (&sight, csx_vec2 (pixel.x, pixel.y)).item == 0;
}

static ViewWindow *
edit_model (gpointer node)
{
  g_autofree char *path = fixture_save ("edited.csx", node);
  ViewWindow *window = driver_open (path);

  driver_click_widget (window, driver_find (window, "win.edit"));
  return window;
}

static CsxVec3
get_handle_point (ViewWindow *window)
{
  return view_handle_get_point (&window->document->handle, window->document->picture->scene);
}

static void
test_drag (void)
{
  ViewWindow *window = edit_model (fixture_plate (ORIGIN));
  const ViewDocument *document = window->document;
  g_autofree char *path = g_strdup (document->path);

  driver_drag (window, ORIGIN, csx_vec3 (0, 3, 0));
  driver_release (window);
  /* The middle point weighs 3/16 at the centre of the hole, which so moves up by 0.56. */
  g_assert_true (is_solid_at (window, 2, -0.7) && !is_solid_at (window, 2, 1.3));
  g_assert_true (g_str_has_prefix (gtk_window_get_title (GTK_WINDOW (window)), "•"));
  driver_press (window, "ctrl+z");
  g_assert_true (!is_solid_at (window, 2, -0.7) && is_solid_at (window, 2, 1.3));
  g_assert_false (view_document_is_modified (document));
  driver_activate (window, "win.redo");

  gtk_window_close (GTK_WINDOW (window));
  driver_answer ("cancel");
  g_object_add_weak_pointer (G_OBJECT (window), (gpointer *) &window);
  gtk_window_close (GTK_WINDOW (window));
  driver_answer ("save");
  WAIT_UNTIL (!window);

  window = driver_open (path);
  g_assert_true (is_solid_at (window, 2, -0.7));
  driver_close (window);
}

static void
test_bound_and_typed (void)
{
  ViewWindow *window = edit_model (fixture_plate (ORIGIN));

  driver_press (window, "y");
  driver_drag (window, ORIGIN, csx_vec3 (1, 2, 0));
  driver_release (window);
  g_assert_cmpfloat (get_handle_point (window).x, ==, 0);
  g_assert_cmpfloat_with_epsilon (get_handle_point (window).y, 2, 0.05);

  driver_enter (window, "Control point z", "1,25");
  g_assert_cmpfloat (get_handle_point (window).z, ==, 1.25);
  g_assert_cmpuint (window->document->n_applied, ==, 2);
  driver_close (window);
}

static void
test_escape (void)
{
  ViewWindow *window = edit_model (fixture_plate (ORIGIN));

  driver_drag (window, ORIGIN, csx_vec3 (0, 3, 0));
  g_assert_cmpfloat_with_epsilon (get_handle_point (window).y, 3, 0.05);
  driver_press (window, "Escape");
  driver_release (window);
  g_assert_cmpfloat (get_handle_point (window).y, ==, 0);
  g_assert_false (view_document_is_modified (window->document));
  driver_close (window);
}

static void
assert_drag_orbits (ViewWindow *window)
{
  const double elevation = view_viewport_get_camera (window->viewport)->elevation;

  driver_drag (window, ORIGIN, csx_vec3 (0, 3, 0));
  driver_release (window);
  g_assert_cmpfloat (view_viewport_get_camera (window->viewport)->elevation, <, elevation);
  g_assert_false (view_document_is_modified (window->document));
}

/* A point is moved only in editing mode, and only if it can be seen. */
static void
test_orbit_leaves_model (void)
{
  g_autoptr (CsxFace) plate = fixture_plate (ORIGIN), lid = fixture_torus (csx_vec3 (3, 0, 3));
  CsxGroup *covered = csx_group_new ();
  ViewWindow *window = edit_model (g_object_ref (plate));

  driver_press (window, "e");
  view_document_show (window->document, &view_control_net, TRUE);
  driver_settle (window);
  assert_drag_orbits (window);
  driver_close (window);

  csx_group_add (covered, CSX_NODE (plate));
  csx_group_add (covered, CSX_NODE (lid));
  window = edit_model (covered);
  assert_drag_orbits (window);
  driver_close (window);
}

static void
test_blend (void)
{
  g_autoptr (CsxFace) plate = fixture_plate (ORIGIN);
  CsxGroup *pair = csx_group_new ();

  csx_group_add (pair, CSX_NODE (plate));
  fixture_place (pair, plate, csx_vec3 (12, 0, 0), NULL);

  ViewWindow *window = edit_model (pair);
  const ViewDocument *document = window->document;
  driver_click_widget (window, driver_find (window, "win.blend(1)"));
  driver_click_at (window, csx_vec3 (3.6, 2, 0), NULL);
  driver_click_at (window, csx_vec3 (8.4, 2, 0), NULL);
  g_assert_nonnull (document->blending.preview);
  g_assert_false (view_document_is_modified (document));
  driver_click_widget (window, driver_find (window, "win.keep-blend"));
  g_assert_cmpuint (document->picture->scene->n_items, ==, 3);
  g_assert_cmpfloat_with_epsilon (document->picture->scene->items[2].area, 4 * 8, 0.01);
  driver_activate (window, "win.undo");
  g_assert_cmpuint (document->picture->scene->n_items, ==, 2);
  driver_close (window);
}

/* With Shift, the pipe gives one rim and not its whole border. */
static void
test_funnel (void)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "samples", "funnel.csx", NULL);
  ViewWindow *window =
      driver_open_request ((ViewRequest){ .path = path, .settings = VIEW_DEFAULT_SETTINGS });
  const ViewBlending *blending = &window->document->blending;

  driver_activate (window, "win.blend(1)");
  driver_click_at (window, csx_vec3 (36, -36, 0), "shift");
  driver_click_at (window, csx_vec3 (5, -18, 30), "shift");
  g_assert_nonnull (blending->preview);
  g_assert_false (csx_blend_has_fold (blending->result));
  /* The perimeter of an ellipse of 26 by 18. */
  g_assert_cmpfloat_with_epsilon (csx_param_curve_get_length (blending->marks[1]), 139.375, 0.01);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/editing/drag", test_drag);
  g_test_add_func ("/editing/bound-and-typed", test_bound_and_typed);
  g_test_add_func ("/editing/escape", test_escape);
  g_test_add_func ("/editing/orbit-leaves-model", test_orbit_leaves_model);
  g_test_add_func ("/editing/blend", test_blend);
  g_test_add_func ("/editing/funnel", test_funnel);
  return driver_run_tests ();
}
