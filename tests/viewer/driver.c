#include "driver.h"

#include <dlfcn.h>
#include <locale.h>

/* The leak check knows Mesa's driver by its name, which it would lose when it is unloaded. */
int
dlclose (void *handle)
{
  return 0;
}

void
driver_pump (void)
{
  if (!g_main_context_iteration (NULL, FALSE))
    g_usleep (1000);
}

void
driver_settle (ViewWindow *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));

  for (int round = 0; round < 2; round++) {
    WAIT_UNTIL (!window->document->job && view_viewport_is_at_rest (window->viewport));
    const gint64 frame = gdk_frame_clock_get_frame_counter (clock);
    gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_PAINT);
    WAIT_UNTIL (gdk_frame_clock_get_frame_counter (clock) > frame);
  }
}

ViewWindow *
driver_open (const char *path)
{
  return driver_open_request ((ViewRequest){
      .path = path, .settings = VIEW_DEFAULT_SETTINGS, .view = "top", .orthographic = TRUE });
}

ViewWindow *
driver_open_request (ViewRequest request)
{
  request.width = request.width ? request.width : 1100;
  request.height = 640;

  ViewWindow *window = view_window_new (GTK_APPLICATION (g_application_get_default ()), &request);

  gtk_window_present (GTK_WINDOW (window));
  WAIT_UNTIL (gtk_widget_get_mapped (GTK_WIDGET (window)));
  driver_point_in (window, GTK_WIDGET (window), 1, 1);
  driver_settle (window);
  return window;
}

void
driver_close (ViewWindow *window)
{
  driver_settle (window);
  gtk_window_destroy (GTK_WINDOW (window));
}

GtkWidget *
driver_find (gpointer root, const char *name)
{
  GtkWidget *found = g_str_equal (gtk_widget_get_name (root), name) ? root : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child (root); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = driver_find (child, name);
  return found;
}

gpointer
driver_wait_for_dialog (GType type)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (;; driver_pump ())
    for (guint i = 0; i < g_list_model_get_n_items (windows); i++) {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);
      if (G_OBJECT_TYPE (window) == type && gtk_widget_get_mapped (window))
        return window;
    }
}

void
driver_xdotool (const char *arguments)
{
  g_autofree char *command = g_strconcat ("xdotool ", arguments, NULL);
  int status;

  g_assert_true (g_spawn_command_line_sync (command, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  gdk_display_sync (gdk_display_get_default ());
  for (int i = 0; i < 50 && g_main_context_iteration (NULL, FALSE); i++)
    continue;
}

/* Without a window manager, the window stands at the screen's corner. */
void
driver_point_in (ViewWindow *window, GtkWidget *widget, double x, double y)
{
  double dx, dy;

  gtk_widget_translate_coordinates (widget, GTK_WIDGET (window), x, y, &x, &y);
  gtk_native_get_surface_transform (GTK_NATIVE (window), &dx, &dy);
  g_autofree char *arguments =
      g_strdup_printf ("mousemove %ld %ld", lround (x + dx), lround (y + dy));
  driver_xdotool (arguments);
}

void
driver_point_at (ViewWindow *window, CsxVec3 point)
{
  const CsxVec3 pixel = view_camera_project (view_viewport_get_camera (window->viewport), point);
  driver_point_in (window, GTK_WIDGET (window->viewport), pixel.x, pixel.y);
}

void
driver_click_widget (ViewWindow *window, GtkWidget *widget)
{
  driver_point_in (window, widget, 10, gtk_widget_get_height (widget) / 2.0);
  driver_xdotool ("click 1");
  driver_settle (window);
}

void
driver_click_at (ViewWindow *window, CsxVec3 point, const char *key)
{
  g_autofree char *arguments =
      key ? g_strdup_printf ("keydown %s click 1 keyup %s", key, key) : g_strdup ("click 1");

  driver_point_at (window, point);
  driver_xdotool (arguments);
  driver_settle (window);
}

void
driver_drag (ViewWindow *window, CsxVec3 from, CsxVec3 to)
{
  driver_point_at (window, from);
  driver_xdotool ("mousedown 1");
  driver_point_at (window, to);
  driver_settle (window);
}

void
driver_release (ViewWindow *window)
{
  driver_xdotool ("mouseup 1");
  driver_settle (window);
}

void
driver_press (ViewWindow *window, const char *keys)
{
  g_autofree char *arguments = g_strconcat ("key ", keys, NULL);

  driver_xdotool (arguments);
  driver_settle (window);
}

void
driver_enter (ViewWindow *window, const char *entry, const char *text)
{
  gtk_editable_set_text (GTK_EDITABLE (driver_find (window, entry)), text);
  g_signal_emit_by_name (driver_find (window, entry), "activate");
  driver_settle (window);
}

void
driver_activate (ViewWindow *window, const char *action)
{
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;

  g_assert_true (g_action_parse_detailed_name (action, &name, &target, NULL));
  g_assert_true (gtk_widget_activate_action_variant (GTK_WIDGET (window), name, target));
  driver_settle (window);
}

void
driver_answer (const char *response)
{
  GtkWindow *question = driver_wait_for_dialog (ADW_TYPE_MESSAGE_DIALOG);

  g_object_ref (question);
  adw_message_dialog_response (ADW_MESSAGE_DIALOG (question), response);
  gtk_window_destroy (question);
  g_object_unref (question);
}

const char *
driver_read_fact (ViewWindow *window, const char *label)
{
  GtkWidget *value = driver_find (window, label);

  return value ? gtk_label_get_text (GTK_LABEL (value)) : NULL;
}

int
driver_run_tests (void)
{
  gtk_init ();
  /* GTK 4.8 leaks two dates for each recent file. */
  g_object_set (gtk_settings_get_default (), "gtk-recent-files-enabled", FALSE,
                "gtk-enable-animations", FALSE, NULL);
  g_assert_cmpstr (localeconv ()->decimal_point, ==, ",");

  g_autoptr (AdwApplication) application = adw_application_new (VIEW_ID, G_APPLICATION_NON_UNIQUE);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  return g_test_run ();
}
