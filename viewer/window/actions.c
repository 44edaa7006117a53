/* What the menus, the buttons and the keys do. */

#include "window/choosers.h"
#include "window/export-dialog.h"
#include "window/window.h"

static void
open_chosen (gpointer data, const char *path)
{
  if (path)
    view_window_leave (data, path);
}

static void
on_open (GSimpleAction *action, GVariant *path, gpointer data)
{
  if (path)
    view_window_leave (data, g_variant_get_bytestring (path));
  else
    view_choose_input (data, open_chosen, data);
}

static void
on_reload (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  view_window_leave (data, VIEW_WINDOW (data)->document->path);
}

static gboolean
is_named (GSimpleAction *action, const char *name)
{
  return g_str_equal (g_action_get_name (G_ACTION (action)), name);
}

static void
on_save (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  view_window_save (data, is_named (action, "save-as"));
}

static void
on_export (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  view_show_export_dialog (data, VIEW_WINDOW (data)->document);
}

static void
on_history (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  view_document_step_history (VIEW_WINDOW (data)->document, is_named (action, "undo") ? -1 : 1);
}

/* Stops the work, or else the picking of edges, or else the selection. */
static void
on_cancel (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ViewDocument *document = VIEW_WINDOW (data)->document;

  if (document->job)
    view_document_cancel (document);
  else if (document->blend_continuity)
    view_document_begin_blend (document, 0);
  else
    view_document_select (document, 0, 0);
}

static void
on_blend (GSimpleAction *action, GVariant *continuity, gpointer data)
{
  view_document_begin_blend (VIEW_WINDOW (data)->document,
                             CLAMP (g_variant_get_int32 (continuity), 1, 2));
}

static void
on_fit (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  view_viewport_fit (VIEW_WINDOW (data)->viewport,
                     is_named (action, "fit") ? VIEW_VISIBLE : VIEW_VISIBLE | VIEW_SELECTED);
}

static void
on_view (GSimpleAction *action, GVariant *name, gpointer data)
{
  view_viewport_set_view (VIEW_WINDOW (data)->viewport, g_variant_get_string (name, NULL));
}

static void
on_perspective (GSimpleAction *action, GVariant *state, gpointer data)
{
  g_simple_action_set_state (action, state);
  view_viewport_set_perspective (VIEW_WINDOW (data)->viewport, g_variant_get_boolean (state));
}

static void
on_about (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gtk_show_about_dialog (data, "program-name", "csx Viewer", "version", CSX_VERSION, "comments",
                         "Inspect trims, control nets and curvature", "logo-icon-name", VIEW_ID,
                         "license-type", GTK_LICENSE_MIT_X11, NULL);
}

static void
add_property_action (ViewWindow *self, const char *name, gpointer object, const char *property)
{
  g_autoptr (GPropertyAction) action = g_property_action_new (name, object, property);
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
}

void
view_window_add_actions (ViewWindow *self)
{
  static const GActionEntry entries[] = {
    { "open", .activate = on_open },
    { "open-path", on_open, .parameter_type = "ay" },
    { "reload", .activate = on_reload },
    { "save", .activate = on_save },
    { "save-as", .activate = on_save },
    { "export", .activate = on_export },
    { "undo", .activate = on_history },
    { "redo", .activate = on_history },
    { "cancel", .activate = on_cancel },
    { "blend", on_blend, .parameter_type = "i" },
    { "fit", .activate = on_fit },
    { "fit-selection", .activate = on_fit },
    { "view", on_view, .parameter_type = "s" },
    { "perspective", .state = "true", .change_state = on_perspective },
    { "about", .activate = on_about },
  };
  static const char *const keys[][2] = {
    { "win.open", "<Control>o" },
    { "win.reload", "<Control>r" },
    { "win.save", "<Control>s" },
    { "win.save-as", "<Control><Shift>s" },
    { "win.export", "<Control>e" },
    { "win.undo", "<Control>z" },
    { "win.redo", "<Control><Shift>z" },
    { "win.cancel", "Escape" },
    { "win.blend(1)", "<Control>b" },
    { "win.fit", "<Control>f" },
    { "win.fit-selection", "<Control><Shift>f" },
    { "win.perspective", "<Control>5" },
    { "win.view::iso", "<Control>0" },
    { "win.view::front", "<Control>1" },
    { "win.view::right", "<Control>3" },
    { "win.view::top", "<Control>7" },
    { "win.sidebar", "F9" },
    { "win.inspector", "<Shift>F9" },
    { "window.close", "<Control>q" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_action_group_change_action_state (G_ACTION_GROUP (self), "perspective",
                                      g_variant_new_boolean (!self->request.orthographic));
  add_property_action (self, "sidebar", self->sidebar, "visible");
  add_property_action (self, "inspector", self->inspector, "visible");
  add_property_action (self, "dark", gtk_settings_get_default (),
                       "gtk-application-prefer-dark-theme");
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_application_set_accels_for_action (gtk_window_get_application (GTK_WINDOW (self)),
                                           keys[i][0], (const char *[]){ keys[i][1], NULL });
  view_window_update_actions (self);
}

static void
enable (ViewWindow *self, const char *name, gboolean enabled)
{
  g_object_set (g_action_map_lookup_action (G_ACTION_MAP (self), name), "enabled", enabled, NULL);
}

void
view_window_update_actions (ViewWindow *self)
{
  static const char *const need_a_file[] = { "reload",        "save",  "save-as",
                                             "export",        "blend", "fit",
                                             "fit-selection", "view",  "perspective" };
  const ViewDocument *document = self->document;

  for (gsize i = 0; i < G_N_ELEMENTS (need_a_file); i++)
    enable (self, need_a_file[i], document->picture != NULL);
  enable (self, "undo", document->n_wanted > 0);
  enable (self, "redo", document->n_wanted < document->edits->len);
}
