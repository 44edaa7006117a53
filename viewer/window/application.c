#include "window/application.h"

#include "window/window.h"

/* GTK 4.8 does not read GNOME's choice of style by itself. */
static void
follow_style (GSettings *desktop)
{
  g_autofree char *scheme = g_settings_get_string (desktop, "color-scheme");
  g_object_set (gtk_settings_get_default (), "gtk-application-prefer-dark-theme",
                g_str_equal (scheme, "prefer-dark"), NULL);
}

static GSettings *
watch_style (void)
{
  GSettingsSchemaSource *source = g_settings_schema_source_get_default ();
  g_autoptr (GSettingsSchema) schema =
      source ? g_settings_schema_source_lookup (source, "org.gnome.desktop.interface", TRUE) : NULL;

  if (!schema || !g_settings_schema_has_key (schema, "color-scheme"))
    return NULL;
  GSettings *desktop = g_settings_new_full (schema, NULL, NULL);
  g_signal_connect (desktop, "changed::color-scheme", G_CALLBACK (follow_style), NULL);
  follow_style (desktop);
  return desktop;
}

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

  g_autoptr (GtkApplication) application = gtk_application_new (VIEW_ID, G_APPLICATION_NON_UNIQUE);
  G_GNUC_UNUSED g_autoptr (GSettings) desktop = request->dark ? NULL : watch_style ();
  if (request->dark)
    g_object_set (gtk_settings_get_default (), "gtk-application-prefer-dark-theme", TRUE, NULL);
  gtk_window_set_default_icon_name (VIEW_ID);
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), (gpointer) request);
  g_application_run (G_APPLICATION (application), 0, NULL);
  return TRUE;
}
