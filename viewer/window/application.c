#include "window/application.h"

#include "window/window.h"

static void
on_activate (GtkApplication *application, gpointer request)
{
  gtk_window_present (GTK_WINDOW (view_window_new (application, request)));
}

gboolean
view_run (const ViewRequest *request, GError **error)
{
  if (!gtk_init_check ()) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                         "there is no display to open a window on; --screenshot needs none");
    return FALSE;
  }

  g_autoptr (AdwApplication) application = adw_application_new (VIEW_ID, G_APPLICATION_NON_UNIQUE);
  gtk_window_set_default_icon_name (VIEW_ID);
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), (gpointer) request);
  g_application_run (G_APPLICATION (application), 0, NULL);
  return TRUE;
}
