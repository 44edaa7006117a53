/* What is kept from one run to the next, in csx/viewer.ini among the user's settings. Each
 * preference is an action with a state. */
#include "window/window.h"

#include <glib/gstdio.h>

#define GROUP "Viewer"
#define LEAST_SIDE 200 /* pixels */
#define MOST_SIDE 16384

static char *
get_path (void)
{
  return g_build_filename (g_get_user_config_dir (), "csx", "viewer.ini", NULL);
}

static GKeyFile *
load (void)
{
  g_autofree char *path = get_path ();
  GKeyFile *file = g_key_file_new ();

  g_key_file_load_from_file (file, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
  return file;
}

/* If that fails, the choice just holds for this run. */
static void
store (GKeyFile *file)
{
  g_autofree char *path = get_path (), *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  g_key_file_save_to_file (file, path, NULL);
}

static void
store_state (GAction *action)
{
  g_autoptr (GKeyFile) file = load ();
  g_autoptr (GVariant) state = g_action_get_state (action);

  if (g_variant_is_of_type (state, G_VARIANT_TYPE_BOOLEAN))
    g_key_file_set_boolean (file, GROUP, g_action_get_name (action), g_variant_get_boolean (state));
  else
    g_key_file_set_string (file, GROUP, g_action_get_name (action),
                           g_variant_get_string (state, NULL));
  store (file);
}

static void
restore_state (GAction *action, GKeyFile *file)
{
  g_autofree char *text = g_key_file_get_string (file, GROUP, g_action_get_name (action), NULL);

  if (text)
    g_action_change_state (action, g_action_get_parameter_type (action)
                                       ? g_variant_new_string (text)
                                       : g_variant_new_boolean (g_str_equal (text, "true")));
}

static void
on_unit (GSimpleAction *action, GVariant *name, gpointer data)
{
  ViewDocument *document = VIEW_WINDOW (data)->document;
  ViewSettings settings = document->settings;

  for (const ViewUnitChoice *choice = view_unit_choices; choice->name; choice++)
    if (g_str_equal (choice->name, g_variant_get_string (name, NULL))) {
      settings.unit = choice->unit;
      g_simple_action_set_state (action, name);
      view_document_set_settings (document, &settings);
    }
}

static void
on_up (GSimpleAction *action, GVariant *name, gpointer data)
{
  ViewViewport *viewport = VIEW_WINDOW (data)->viewport;
  ViewCamera camera = *view_viewport_get_camera (viewport);

  if (!view_camera_set_up (&camera, g_variant_get_string (name, NULL)))
    return;
  g_simple_action_set_state (action, name);
  view_viewport_turn (viewport, &camera);
}

static void
on_perspective (GSimpleAction *action, GVariant *state, gpointer data)
{
  ViewViewport *viewport = VIEW_WINDOW (data)->viewport;
  ViewCamera camera = *view_viewport_get_camera (viewport);

  camera.perspective = g_variant_get_boolean (state);
  g_simple_action_set_state (action, state);
  view_viewport_turn (viewport, &camera);
}

static void
on_mouse (GSimpleAction *action, GVariant *name, gpointer data)
{
  const ViewMouse *mouse = view_mouse_find (g_variant_get_string (name, NULL));

  if (!mouse)
    return;
  g_simple_action_set_state (action, name);
  view_viewport_set_mouse (VIEW_WINDOW (data)->viewport, mouse);
}

static void
on_dark (GSimpleAction *action, GVariant *state, gpointer data)
{
  g_simple_action_set_state (action, state);
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      g_variant_get_boolean (state) ? ADW_COLOR_SCHEME_FORCE_DARK
                                                                    : ADW_COLOR_SCHEME_DEFAULT);
}

static int
choose_side (int asked, GKeyFile *file, const char *key, int usual)
{
  const int stored = g_key_file_get_integer (file, GROUP, key, NULL);

  if (asked > 0)
    return asked;
  return stored >= LEAST_SIDE && stored <= MOST_SIDE ? stored : usual;
}

/* What the command line asks for holds for this run only. */
static void
follow_request (ViewWindow *self, GKeyFile *file)
{
  const ViewRequest *request = &self->request;
  GActionGroup *actions = G_ACTION_GROUP (self);

  if (request->up)
    g_action_group_change_action_state (
        actions, "up", g_variant_new_take_string (g_ascii_strdown (request->up, -1)));
  if (request->orthographic)
    g_action_group_change_action_state (actions, "perspective", g_variant_new_boolean (FALSE));
  if (request->dark)
    g_action_group_change_action_state (actions, "dark", g_variant_new_boolean (TRUE));
  gtk_window_set_default_size (GTK_WINDOW (self),
                               choose_side (request->width, file, "width", VIEW_USUAL_WIDTH),
                               choose_side (request->height, file, "height", VIEW_USUAL_HEIGHT));
}

void
view_window_add_preferences (ViewWindow *self)
{
  static const GActionEntry entries[] = {
    { "unit", .parameter_type = "s", .state = "'own'", .change_state = on_unit },
    { "up", .parameter_type = "s", .state = "'z'", .change_state = on_up },
    { "mouse", .parameter_type = "s", .state = "'csx'", .change_state = on_mouse },
    { "perspective", .state = "true", .change_state = on_perspective },
    { "dark", .state = "false", .change_state = on_dark },
  };
  g_autoptr (GKeyFile) file = load ();
  GActionMap *map = G_ACTION_MAP (self);

  g_action_map_add_action_entries (map, entries, G_N_ELEMENTS (entries), self);
  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    restore_state (g_action_map_lookup_action (map, entries[i].name), file);
  follow_request (self, file);
  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    g_signal_connect (g_action_map_lookup_action (map, entries[i].name), "notify::state",
                      G_CALLBACK (store_state), NULL);

  for (const ViewMouse *mouse = view_mice; mouse->name; mouse++) {
    g_autofree char *action = g_strconcat ("win.mouse::", mouse->name, NULL);
    g_menu_append (self->mice, mouse->label, action);
  }
}

void
view_window_store_size (ViewWindow *self)
{
  g_autoptr (GKeyFile) file = load ();
  int width, height;

  if (self->request.width > 0)
    return;
  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_key_file_set_integer (file, GROUP, "width", width);
  g_key_file_set_integer (file, GROUP, "height", height);
  store (file);
}
