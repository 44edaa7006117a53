/* A user's session in the real window. */

#include "driver.h"
#include "fixtures.h"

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

  driver_point_at (window, ON_TORUS);
  driver_xdotool ("click 1");
  WAIT_UNTIL (window->document->pick.item == 0);
  g_assert_cmpfloat_with_epsilon (read_number (window, "Gaussian"), 0.6 / 3.6, 0.01);
  g_assert_cmpfloat_with_epsilon (read_number (window, "Radius of k min"), 1, 1e-5);
  g_assert_cmpfloat_with_epsilon (read_number (window, "Radius of k max"), 3.6 / 0.6, 0.3);
  driver_close (window);
}

static double
enter_range (ViewWindow *window, const char *text)
{
  GtkWidget *entry = driver_find (window, "Colour range");

  gtk_editable_set_text (GTK_EDITABLE (entry), text);
  g_signal_emit_by_name (entry, "activate");
  driver_settle (window);
  return window->document->picture->scales[VIEW_ON_FACES].limit;
}

static void
test_locale (void)
{
  g_autoptr (CsxParamCurve) circle = csx_circle_new (NULL, 2.5, NULL, NULL);
  g_autofree char *path = fixture_save ("circle.csx", csx_wire_new (circle));
  ViewWindow *window = driver_open (path);

  view_document_select (window->document, 0, 1);
  g_assert_cmpstr (driver_read_fact (window, "Radius"), ==, "2.5 mm");
  g_object_set (driver_find (window, "mean"), "active", TRUE, NULL);
  g_assert_cmpfloat (enter_range (window, "0.25"), ==, 0.25);
  g_assert_cmpfloat (enter_range (window, "0,75"), ==, 0.75);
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

  driver_click_widget (window, driver_find (window, "gaussian"));
  WAIT_UNTIL (document->picture->scales[VIEW_ON_FACES].field == view_gaussian.fields);
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++) {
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

  g_object_set (driver_find (window, "frenet"), "active", TRUE, NULL);
  driver_settle (window);
  driver_click_widget (window, driver_find (window, "play"));
  WAIT_UNTIL (settings->share > 0);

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
  WAIT_UNTIL (g_atomic_int_get (&gate.n_calls) > 0 && gtk_widget_get_width (window->busy) > 0);
  driver_click_widget (window, driver_find (window->busy, "GtkButton"));
  WAIT_UNTIL (!is_ticked (window, "gaussian"));
  g_atomic_int_set (&gate.open, TRUE);
  driver_settle (window);
  g_assert_cmpuint (document->picture->scene->n_items, ==, 1);
  g_assert_false (gtk_widget_get_visible (window->busy) || gtk_widget_get_visible (window->banner));

  /* It stopped within the face: the whole work takes far more. */
  const int until_cancelled = g_atomic_int_get (&gate.n_calls);
  const double longest_edge = view_settings_get_longest_edge (&coloured, document->picture->scene);
  gate.ui_thread = NULL;
  view_scene_unref (view_scene_new (document->model, longest_edge, NULL, NULL, NULL));
  g_assert_cmpint (10 * until_cancelled, <, g_atomic_int_get (&gate.n_calls) - until_cancelled);
  driver_close (window);
}

static gboolean
is_solid_at (ViewWindow *window, double x, double y)
{
  const ViewCamera *camera = view_viewport_get_camera (window->viewport);
  const CsxVec3 pixel = view_camera_project (camera, csx_vec3 (x, y, 0));
  return view_pick (window->document->picture->scene, window->document->states->data, camera,
                    pixel.x, pixel.y)
             .item == 0;
}

static void
test_edit (void)
{
  g_autofree char *path = fixture_save ("edited.csx", fixture_plate (ORIGIN));
  ViewWindow *window = driver_open (path);
  const ViewDocument *document = window->document;

  driver_click_widget (window, driver_find (window, "control-net"));
  WAIT_UNTIL (view_settings_shows (&document->picture->settings, &view_control_net));
  driver_point_at (window, ORIGIN);
  driver_xdotool ("mousedown 1");
  driver_point_at (window, csx_vec3 (0, 3, 0));
  WAIT_UNTIL (document->preview);
  driver_xdotool ("mouseup 1");
  WAIT_UNTIL (document->n_applied == 1 && !document->job);

  /* The middle point weighs 3/16 at the centre of the hole, which so moves up by 0.56. */
  g_assert_true (is_solid_at (window, 2, -0.7) && !is_solid_at (window, 2, 1.3));
  g_assert_true (g_str_has_prefix (gtk_window_get_title (GTK_WINDOW (window)), "•"));
  driver_activate (window, "win.undo");
  g_assert_true (!is_solid_at (window, 2, -0.7) && is_solid_at (window, 2, 1.3));
  g_assert_false (view_document_is_modified (document));
  driver_activate (window, "win.redo");

  gtk_window_close (GTK_WINDOW (window));
  gtk_dialog_response (driver_wait_for_dialog (GTK_TYPE_MESSAGE_DIALOG), GTK_RESPONSE_CANCEL);
  g_object_add_weak_pointer (G_OBJECT (window), (gpointer *) &window);
  gtk_window_close (GTK_WINDOW (window));
  gtk_dialog_response (driver_wait_for_dialog (GTK_TYPE_MESSAGE_DIALOG), GTK_RESPONSE_ACCEPT);
  WAIT_UNTIL (!window);

  window = driver_open (path);
  g_assert_true (is_solid_at (window, 2, -0.7));
  driver_close (window);
}

static void
test_blend (void)
{
  g_autoptr (CsxFace) plate = fixture_plate (ORIGIN);
  CsxGroup *pair = csx_group_new ();
  CsxTransform shift;

  csx_transform_init_translation (&shift, &(CsxVec3){ 12, 0, 0 });
  g_autoptr (CsxInstance) copy = csx_instance_new (CSX_NODE (plate), &shift);
  csx_group_add (pair, CSX_NODE (plate));
  csx_group_add (pair, CSX_NODE (copy));
  g_autofree char *path = fixture_save ("pair.csx", pair);
  ViewWindow *window = driver_open (path);
  const ViewDocument *document = window->document;

  gtk_stack_set_visible_child_name (window->tabs, "model");
  gtk_widget_activate_action (GTK_WIDGET (window), "win.blend", "i", 1);
  driver_point_at (window, csx_vec3 (3.6, 2, 0));
  driver_xdotool ("click 1");
  WAIT_UNTIL (document->blend_start);
  driver_point_at (window, csx_vec3 (8.4, 2, 0));
  driver_xdotool ("click 1");
  WAIT_UNTIL (document->picture->scene->n_items == 3);
  g_assert_cmpfloat_with_epsilon (document->picture->scene->items[2].area, 4 * 8, 0.01);
  driver_activate (window, "win.undo");
  g_assert_cmpuint (document->picture->scene->n_items, ==, 2);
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
  GtkSelectionModel *notes =
      gtk_list_view_get_model (GTK_LIST_VIEW (driver_find (window, "report")));
  gtk_selection_model_select_item (notes, g_list_model_get_n_items (G_LIST_MODEL (notes)) - 1,
                                   TRUE);
  g_assert_cmpuint (document->pick.item, ==, 0);
  g_assert_nonnull (strstr (driver_read_fact (window, "Source"), "plate"));

  gtk_stack_set_visible_child_name (window->tabs, "model");
  driver_settle (window);
  driver_click_widget (window, driver_find (driver_find (window, "tree"), "GtkCheckButton"));
  WAIT_UNTIL (!(document->states->data[0] & VIEW_VISIBLE));

  g_free (fixture_save ("watched.csx", fixture_torus (ORIGIN)));
  WAIT_UNTIL (document->picture->scene->items[0].area > 100);
  g_assert_cmpfloat_with_epsilon (document->picture->scene->items[0].area, 12 * G_PI * G_PI, 0.5);
  driver_activate (window, "win.show-help-overlay");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/window/radius-at-point", test_radius_at_point);
  g_test_add_func ("/window/locale", test_locale);
  g_test_add_func ("/window/navigate", test_navigate);
  g_test_add_func ("/window/overlays", test_overlays);
  g_test_add_func ("/window/play", test_play);
  g_test_add_func ("/window/cancel", test_cancel);

  g_test_add_func ("/window/edit", test_edit);
  g_test_add_func ("/window/blend", test_blend);
  g_test_add_func ("/window/files", test_files);
  return driver_run_tests ();
}
