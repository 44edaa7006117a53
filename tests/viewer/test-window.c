/* A user's session in the real window. */

#include "driver.h"
#include "fixtures.h"

#include <epoxy/gl.h>
#include <string.h>

/* Where the tube of the torus has turned by acos 0.6. */
#define ON_TORUS csx_vec3 (0, 3.6, 0.8)

static ViewWindow *
open_torus (void)
{
  g_autofree char *path = fixture_save ("torus.csx", fixture_torus (ORIGIN));
  return driver_open (path);
}

static double
read_number (ViewWindow *window, const char *label)
{
  return g_ascii_strtod (driver_read_fact (window, label), NULL);
}

static void
test_radius_at_point (void)
{
  ViewWindow *window = open_torus ();

  driver_click_at (window, ON_TORUS, NULL);
  g_assert_null (driver_read_fact (window, "Gaussian"));
  driver_click_widget (window, driver_find (window, "fold"));
  g_assert_cmpfloat_with_epsilon (read_number (window, "Gaussian"), 0.6 / 3.6, 0.01);
  g_assert_cmpfloat_with_epsilon (read_number (window, "Radius of k min"), 1, 1e-5);
  g_assert_cmpfloat_with_epsilon (read_number (window, "Radius of k max"), 3.6 / 0.6, 0.3);
  driver_close (window);
}

static double
get_range (ViewWindow *window)
{
  const ViewDocument *document = window->document;

  return view_picture_get_scale (document->picture, &document->settings, VIEW_ON_FACES).limit;
}

/* The entry takes a point or a comma, and never differs from the legend. */
static void
test_colour_range (void)
{
  ViewWindow *window = open_torus ();

  driver_click_widget (window, driver_find (window, "draft"));
  driver_enter (window, "Colour range", "0.25");
  g_assert_cmpfloat (get_range (window), ==, 0.25);

  GtkWidget *entry = driver_find (window, "Colour range");
  driver_click_widget (window, entry);
  driver_press (window, "ctrl+a 2 comma 5 Return ctrl+z");
  g_assert_cmpfloat (get_range (window), ==, 2.5);
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (entry)), ==, "2.5");
  driver_press (window, "ctrl+a x Return");
  driver_click_at (window, ON_TORUS, NULL);
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (entry)), ==, "2.5");
  driver_close (window);
}

static void
test_preferences (void)
{
  ViewWindow *window = open_torus ();

  driver_activate (window, "win.up::y");
  driver_activate (window, "win.mouse::rhino");
  driver_close (window);

  window = open_torus ();
  const ViewCamera *camera = view_viewport_get_camera (window->viewport);
  g_assert_cmpfloat_with_epsilon (view_camera_get_frame (camera).z.y, 1, 1e-12);
  driver_point_at (window, csx_vec3 (3, 0, 0));
  driver_xdotool ("mousedown 3 mousemove_relative -- 0 -60 mouseup 3");
  driver_settle (window);
  g_assert_cmpfloat (camera->elevation, <, 1.3);
  driver_activate (window, "win.up::z");
  driver_activate (window, "win.mouse::csx");
  driver_close (window);
}

/* With every bar shown. */
static void
test_narrow (void)
{
  g_autofree char *path = fixture_save ("assembly.csx", fixture_assembly ());
  ViewWindow *window = driver_open_request (
      (ViewRequest){ .path = path, .settings = VIEW_DEFAULT_SETTINGS, .width = 500 });

  driver_press (window, "s e");
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (window)), <=, 500);
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (window->viewport)), ==,
                   gtk_widget_get_width (GTK_WIDGET (window)));
  driver_press (window, "F9");
  g_assert_true (gtk_widget_get_mapped (driver_find (window, "tree")));
  driver_close (window);
}

/* It also tells that the view draws with the kind of context that GTK has. */
static void
test_image (void)
{
  ViewWindow *window = open_torus ();
  const ViewCamera *camera = view_viewport_get_camera (window->viewport);
  const CsxVec3 tube = view_camera_project (camera, ON_TORUS),
                hole = view_camera_project (camera, ORIGIN);
  GtkGLArea *area = GTK_GL_AREA (driver_find (window->viewport, "GtkGLArea"));
  g_autofree char *path = fixture_path ("image.png");

  g_assert_true (!g_getenv ("CSX_TEST_GLES") ||
                 gdk_gl_context_get_use_es (gtk_gl_area_get_context (area)));
  gtk_gl_area_make_current (area);
  g_assert_cmphex (glGetError (), ==, GL_NO_ERROR);
  g_assert_true (view_viewport_save_image (window->viewport, path, NULL));

  cairo_surface_t *image = cairo_image_surface_create_from_png (path);
  const guint32 *pixels = (guint32 *) cairo_image_surface_get_data (image);
  const int width = cairo_image_surface_get_width (image);
  g_assert_cmpint (width, ==, gtk_widget_get_width (GTK_WIDGET (area)));
  g_assert_cmphex (pixels[(int) hole.y * width + (int) hole.x] << 8 | 0xff, ==,
                   view_get_background (FALSE));
  g_assert_cmphex (pixels[(int) tube.y * width + (int) tube.x] << 8 | 0xff, !=,
                   view_get_background (FALSE));
  cairo_surface_destroy (image);
  driver_close (window);
}

static void
test_navigate (void)
{
  ViewWindow *window = open_torus ();
  const ViewCamera *camera = view_viewport_get_camera (window->viewport);
  const CsxVec3 before = view_camera_project (camera, ON_TORUS);
  const double span = camera->span;

  driver_point_at (window, ON_TORUS);
  driver_xdotool ("click 4");
  WAIT_UNTIL (camera->span < span);
  driver_xdotool ("mousedown 1 mousemove_relative -- 40 -60");
  WAIT_UNTIL (camera->elevation < 1.3);
  driver_xdotool ("mouseup 1");
  const CsxVec3 after = view_camera_project (camera, ON_TORUS);
  g_assert_cmpfloat (hypot (after.x - before.x, after.y - before.y), <, 2);
  driver_close (window);
}

static gboolean
is_ticked (ViewWindow *window, const char *overlay)
{
  return gtk_check_button_get_active (GTK_CHECK_BUTTON (driver_find (window, overlay)));
}

static void
test_overlays (void)
{
  ViewWindow *window = open_torus ();
  const ViewDocument *document = window->document;

  g_assert_false (gtk_widget_get_sensitive (driver_find (window, "frenet")));
  driver_click_widget (window, driver_find (window, "draft"));
  g_assert_true (document->picture->settings.fields[VIEW_ON_FACES] == view_draft.fields);
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++) {
    if (*overlay == &view_deviation)
      view_document_compare (window->document, document->path);
    else
      g_object_set (driver_find (window, (*overlay)->name), "active", TRUE, NULL);
    WAIT_UNTIL (!document->job);
    g_assert_true (view_settings_shows (&document->picture->settings, *overlay));
  }
  g_assert_false (is_ticked (window, "gaussian"));
  driver_close (window);
}

static void
test_play (void)
{
  g_autofree char *path = fixture_save ("medley.csx", fixture_medley (ORIGIN));
  ViewWindow *window = driver_open (path);
  const ViewSettings *settings = &window->document->settings;

  gtk_stack_set_visible_child_name (window->tabs, "overlays");
  g_object_set (driver_find (window, "frenet"), "active", TRUE, NULL);
  driver_settle (window);
  g_object_set (driver_find (window, "play"), "active", TRUE, NULL);
  WAIT_UNTIL (settings->share > 0.5);

  g_object_set (driver_find (window, "frenet"), "active", FALSE, NULL);
  const double share = settings->share;
  driver_settle (window);
  g_assert_cmpfloat (settings->share, ==, share);
  driver_close (window);
}

/* Holds up whoever evaluates a surface, until it is opened. */
typedef struct {
  GThread *ui_thread;
  int n_calls, open; /* atomic */
} Gate;

static void
evaluate_behind_gate (double u, double v, CsxVec3 *point, gpointer data)
{
  Gate *gate = data;

  g_assert_true (g_thread_self () != gate->ui_thread);
  g_atomic_int_inc (&gate->n_calls);
  while (!g_atomic_int_get (&gate->open))
    g_usleep (1000);
  *point = csx_vec3 (8 * u, 8 * v, sin (9 * u) * sin (9 * v));
}

static void
test_cancel (void)
{
  static Gate gate;
  ViewWindow *window = open_torus ();
  const ViewDocument *document = window->document;
  g_autoptr (CsxParamSurface) surface = csx_callback_surface_new (
      &(CsxRect){ { 0, 1 }, { 0, 1 } }, evaluate_behind_gate, &gate, NULL);
  g_autoptr (CsxFace) face = csx_face_new (surface, NULL);

  /* A colour map has the model meshed again, now with this face. */
  gate.ui_thread = g_thread_self ();
  csx_group_add (csx_model_get_root (document->model), CSX_NODE (face));
  g_object_set (driver_find (window, "gaussian"), "active", TRUE, NULL);
  const ViewSettings coloured = document->settings;
  WAIT_UNTIL (g_atomic_int_get (&gate.n_calls) > 0 && gtk_widget_get_width (window->stop) > 0);
  driver_point_in (window, window->stop, 10, 10);
  driver_xdotool ("click 1");
  WAIT_UNTIL (!is_ticked (window, "gaussian"));
  g_atomic_int_set (&gate.open, TRUE);
  driver_settle (window);
  g_assert_cmpuint (document->picture->scene->n_items, ==, 1);
  g_assert_false (gtk_widget_get_visible (window->stop) || gtk_widget_get_visible (window->banner));

  /* It stopped within the face: the whole work takes far more. */
  const int until_cancelled = g_atomic_int_get (&gate.n_calls);
  const ViewMeshing meshing = view_settings_get_meshing (&coloured, document->picture->scene);
  gate.ui_thread = NULL;
  view_scene_unref (view_scene_new (document->model, &meshing, NULL, NULL, NULL));
  g_assert_cmpint (10 * until_cancelled, <, g_atomic_int_get (&gate.n_calls) - until_cancelled);
  driver_close (window);
}

static void
test_files (void)
{
  g_autofree char *path = fixture_save ("watched.csx", fixture_plate (ORIGIN)),
                  *missing = fixture_path ("<no>.igs");
  ViewWindow *window = driver_open (missing);
  ViewDocument *document = window->document;

  g_assert_nonnull (strstr (gtk_label_get_text (window->message), "<no>.igs"));
  view_window_leave (window, path);
  driver_activate (window, "win.cancel");
  g_assert_null (document->picture);

  view_window_leave (window, path);
  gtk_stack_set_visible_child_name (window->tabs, "report");
  driver_settle (window);
  g_assert_cmpstr (driver_read_fact (window, "verdict"), ==, "5 open edges");

  GtkSelectionModel *notes =
      gtk_list_view_get_model (GTK_LIST_VIEW (driver_find (window, "report")));
  gtk_selection_model_select_item (notes, 0, TRUE);
  driver_settle (window);
  g_assert_cmpstr (driver_read_fact (window, "Continuity"), ==, "open");
  g_assert_cmpfloat (csx_vec3_distance (view_viewport_get_camera (window->viewport)->target,
                                        view_document_get_pick (document)->point),
                     ==, 0);

  gtk_stack_set_visible_child_name (window->tabs, "model");
  driver_settle (window);
  driver_click_widget (window, driver_find (driver_find (window, "tree"), "GtkCheckButton"));
  WAIT_UNTIL (!(document->states->data[0] & VIEW_VISIBLE));

  g_free (fixture_save ("watched.csx", fixture_torus (ORIGIN)));
  WAIT_UNTIL (document->picture->scene->items[0].area > 100);
  g_assert_cmpfloat_with_epsilon (document->picture->scene->items[0].area, 12 * G_PI * G_PI, 0.5);
  driver_activate (window, "win.keys");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/window/radius-at-point", test_radius_at_point);
  g_test_add_func ("/window/colour-range", test_colour_range);
  g_test_add_func ("/window/preferences", test_preferences);
  g_test_add_func ("/window/narrow", test_narrow);
  g_test_add_func ("/window/image", test_image);
  g_test_add_func ("/window/navigate", test_navigate);
  g_test_add_func ("/window/overlays", test_overlays);
  g_test_add_func ("/window/play", test_play);
  g_test_add_func ("/window/cancel", test_cancel);

  g_test_add_func ("/window/files", test_files);
  return driver_run_tests ();
}
