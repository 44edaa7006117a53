/* A user's session in the real window, under a German locale. Any GTK warning is fatal. */

#include "driver.h"
#include "fixtures.h"

#include <locale.h>
#include <string.h>

static double
read_fact (ViewWindow *window, const char *label)
{
  return g_ascii_strtod (gtk_label_get_text (GTK_LABEL (driver_find (window, label))), NULL);
}

static void
activate (ViewWindow *window, const char *action)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (window), action, NULL));
  driver_settle (window);
}

static void
test_look_around (void)
{
  g_autofree char *path = fixture_save ("torus.csx", fixture_torus (csx_vec3 (0, 0, 0)));
  ViewWindow *window = driver_open (path);
  const ViewDocument *document = window->document;
  const ViewCamera *camera = view_viewport_get_camera (window->viewport);
  const CsxVec3 place = { 0, 3.6, 0.8 };

  driver_point_at (window, place);
  driver_xdotool ("click 1");
  WAIT_UNTIL (document->pick.item == 0);
  g_assert_cmpfloat_with_epsilon (read_fact (window, "Gaussian"), 0.6 / 3.6, 0.01);
  g_assert_cmpfloat_with_epsilon (read_fact (window, "Radius of k min"), 1, 1e-5);

  const CsxVec3 before = view_camera_project (camera, place);
  const double span = camera->span;
  driver_xdotool ("click 4");
  WAIT_UNTIL (camera->span < span);
  driver_xdotool ("mousedown 1 mousemove_relative -- 40 -60");
  WAIT_UNTIL (camera->elevation < 1.3);
  driver_xdotool ("mouseup 1");
  const CsxVec3 after = view_camera_project (camera, place);
  g_assert_cmpfloat (hypot (after.x - before.x, after.y - before.y), <, 2);

  driver_click_widget (window, driver_find (window, "gaussian"));
  WAIT_UNTIL (document->picture->scales[VIEW_ON_FACES].field == view_gaussian.fields);
  for (const ViewOverlay *const *overlay = view_overlays; *overlay; overlay++) {
    g_object_set (driver_find (window, (*overlay)->name), "active", TRUE, NULL);
    WAIT_UNTIL (!document->job);
    g_assert_true (view_settings_shows (&document->picture->settings, *overlay));
  }
  g_assert_false (
      gtk_check_button_get_active (GTK_CHECK_BUTTON (driver_find (window, "gaussian"))));
  driver_close (window);
}

static void
answer_chooser (const char *name)
{
  GtkFileChooser *chooser = driver_wait_for_dialog (GTK_TYPE_FILE_CHOOSER_DIALOG);
  g_autofree char *path = fixture_path (name);

  gtk_file_chooser_set_current_name (chooser, path);
  for (;; driver_pump ()) {
    g_autoptr (GFile) file = gtk_file_chooser_get_file (chooser);
    if (file && g_str_equal (g_file_peek_path (file), path))
      break;
  }
  gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT);
  WAIT_UNTIL (g_file_test (path, G_FILE_TEST_EXISTS));
}

static double
measure_area (const char *name)
{
  g_autofree char *path = fixture_path (name);
  g_autoptr (CsxModel) model = csx_model_load (path, NULL, NULL, NULL, NULL, NULL);
  double area, volume;
  CsxBox bounds;

  g_assert_true (csx_model_measure (model, NULL, &bounds, &area, &volume, NULL, NULL));
  return area;
}

static void
test_export (void)
{
  g_autofree char *path = fixture_save ("exported.csx", fixture_plate ());
  ViewWindow *window = driver_open (path);

  activate (window, "win.export");
  GtkDialog *dialog = driver_wait_for_dialog (GTK_TYPE_DIALOG);
  g_object_set (driver_find (dialog, "unit"), "selected", 2, NULL);
  g_object_set (driver_find (dialog, "tolerance"), "text", "0,00001", NULL);
  gtk_dialog_response (dialog, GTK_RESPONSE_ACCEPT);
  answer_chooser ("plate.obj");
  driver_settle (window);
  g_assert_cmpfloat_with_epsilon (measure_area ("plate.obj"), (64 - G_PI) / 100, 1e-5);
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
  g_autofree char *path = fixture_save ("edited.csx", fixture_plate ());
  ViewWindow *window = driver_open (path);
  const ViewDocument *document = window->document;

  driver_click_widget (window, driver_find (window, "control-net"));
  WAIT_UNTIL (view_settings_shows (&document->picture->settings, &view_control_net));
  driver_point_at (window, csx_vec3 (0, 0, 0));
  driver_xdotool ("mousedown 1");
  driver_point_at (window, csx_vec3 (0, 3, 0));
  WAIT_UNTIL (document->preview);
  driver_xdotool ("mouseup 1");
  WAIT_UNTIL (document->n_applied == 1 && !document->job);

  /* The middle point weighs 3/16 at the centre of the hole, which so moves up by 0.56. */
  g_assert_true (is_solid_at (window, 2, -0.7) && !is_solid_at (window, 2, 1.3));
  g_assert_true (g_str_has_prefix (gtk_window_get_title (GTK_WINDOW (window)), "•"));
  activate (window, "win.undo");
  g_assert_true (!is_solid_at (window, 2, -0.7) && is_solid_at (window, 2, 1.3));
  g_assert_false (view_document_is_modified (document));
  activate (window, "win.redo");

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
  g_autoptr (CsxFace) plate = fixture_plate ();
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
  activate (window, "win.undo");
  g_assert_cmpuint (document->picture->scene->n_items, ==, 2);
  driver_close (window);
}

static void
test_files (void)
{
  g_autofree char *path = fixture_save ("watched.csx", fixture_plate ()),
                  *missing = fixture_path ("<no>.igs");
  ViewWindow *window = driver_open (missing);
  ViewDocument *document = window->document;

  g_assert_nonnull (strstr (gtk_label_get_text (window->message), "<no>.igs"));
  view_window_leave (window, path);
  activate (window, "win.cancel");
  g_assert_null (document->picture);

  view_window_leave (window, path);
  gtk_stack_set_visible_child_name (window->tabs, "report");
  driver_settle (window);
  GtkSelectionModel *notes =
      gtk_list_view_get_model (GTK_LIST_VIEW (driver_find (window, "report")));
  gtk_selection_model_select_item (notes, g_list_model_get_n_items (G_LIST_MODEL (notes)) - 1,
                                   TRUE);
  g_assert_cmpuint (document->pick.item, ==, 0);
  g_assert_nonnull (
      strstr (gtk_label_get_text (GTK_LABEL (driver_find (window, "Source"))), "<b>plate & co"));

  gtk_stack_set_visible_child_name (window->tabs, "model");
  driver_settle (window);
  driver_click_widget (window, driver_find (driver_find (window, "tree"), "GtkCheckButton"));
  WAIT_UNTIL (!(document->states->data[0] & VIEW_VISIBLE));

  g_free (fixture_save ("watched.csx", fixture_torus (csx_vec3 (0, 0, 0))));
  WAIT_UNTIL (document->picture->scene->items[0].area > 100);
  g_assert_cmpfloat_with_epsilon (document->picture->scene->items[0].area, 12 * G_PI * G_PI, 0.5);
  activate (window, "win.show-help-overlay");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gtk_init ();
  /* GTK 4.8 leaks two dates for each recent file. */
  g_object_set (gtk_settings_get_default (), "gtk-recent-files-enabled", FALSE, NULL);
  g_assert_cmpstr (localeconv ()->decimal_point, ==, ",");

  g_autoptr (GtkApplication) application = gtk_application_new (VIEW_ID, G_APPLICATION_NON_UNIQUE);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  g_test_add_func ("/window/look-around", test_look_around);
  g_test_add_func ("/window/edit", test_edit);
  g_test_add_func ("/window/blend", test_blend);
  g_test_add_func ("/window/files", test_files);
  g_test_add_func ("/chooser/export", test_export);
  return g_test_run ();
}
