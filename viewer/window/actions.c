/* What the menus, the buttons and the keys do, and when they can. */
#include "panes/panes.h"
#include "window/choosers.h"
#include "window/export-dialog.h"
#include "window/window.h"

#define NO_AXIS (-1)

/* What an action is given. The variant tells apart those that share a function. */
typedef struct {
  ViewWindow *window;
  ViewDocument *document;
  GVariant *parameter;
  int variant;
} Call;

static void
open_chosen (gpointer window, const char *path)
{
  if (path)
    view_window_leave (window, path);
}

static void
on_open (const Call *call)
{
  if (call->parameter)
    view_window_leave (call->window, g_variant_get_bytestring (call->parameter));
  else
    view_choose_input (GTK_WINDOW (call->window), "Open a Model", open_chosen, call->window);
}

static void
on_reload (const Call *call)
{
  view_window_leave (call->window, call->document->path);
}

static void
on_save (const Call *call)
{
  view_window_save (call->window, call->variant);
}

static void
on_export (const Call *call)
{
  view_show_export_dialog (GTK_WINDOW (call->window), call->document);
}

static void
save_image (gpointer data, const char *path)
{
  ViewWindow *self = data;
  g_autofree char *name = path ? g_filename_display_basename (path) : NULL;
  g_autoptr (GError) error = NULL;

  if (path && view_viewport_save_image (self->viewport, path, &error))
    view_document_say (self->document, FALSE, "Wrote %s", name);
  else if (path)
    view_document_say (self->document, TRUE, "%s", error->message);
}

static void
on_save_image (const Call *call)
{
  view_choose_output (GTK_WINDOW (call->window), "Save Image", call->document->path, ".png",
                      save_image, call->window);
}

static void
compare_with (gpointer window, const char *path)
{
  if (path)
    view_document_compare (VIEW_WINDOW (window)->document, path);
}

static void
on_compare (const Call *call)
{
  view_choose_input (GTK_WINDOW (call->window), "Compare With", compare_with, call->window);
}

static void
on_stop (const Call *call)
{
  view_document_cancel (call->document);
}

/* Stops one thing at a time, the latest first. */
static void
on_cancel (const Call *call)
{
  ViewDocument *document = call->document;

  if (view_viewport_cancel_drag (call->window->viewport) || view_document_cancel (document))
    return;
  if (document->blending.continuity)
    view_document_set_blend (document, 0, 1);
  else if (document->picks->len > 0)
    view_document_set_picks (document, NULL, 0);
  else
    view_window_hide_message (call->window);
}

static void
on_copy (const Call *call)
{
  g_autofree char *text = view_reading_print (call->document->reading);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (call->window)), text);
  view_document_say (call->document, FALSE, "Copied the measures");
}

static void
on_select_part (const Call *call)
{
  view_document_pick_part (call->document, view_document_get_pick (call->document), FALSE);
}

static void
on_next (const Call *call)
{
  view_document_focus_next (call->document,
                            view_overlay_find (g_variant_get_string (call->parameter, NULL)));
}

static void
on_pull_from_face (const Call *call)
{
  ViewSettings settings = call->document->settings;

  settings.pull = view_document_get_picked_normal (call->document);
  if (csx_vec3_length (settings.pull) > 0)
    view_document_set_settings (call->document, &settings);
}

static void
on_visibility (const Call *call)
{
  view_document_change_visibility (call->document, call->variant);
  if (call->variant == VIEW_ISOLATE || call->variant == VIEW_SHOW_ALL)
    view_viewport_fit (call->window->viewport, VIEW_VISIBLE);
}

static void
on_search (const Call *call)
{
  adw_flap_set_reveal_flap (call->window->sidebar, TRUE);
  gtk_stack_set_visible_child_name (call->window->tabs, "model");
  view_tree_pane_begin_search (gtk_stack_get_visible_child (call->window->tabs));
}

/* The side that is cut off depends on the camera, which may not have come to rest. */
static void
tell_camera (const Call *call)
{
  view_document_look (call->document, view_viewport_get_camera (call->window->viewport));
}

static void
on_section (const Call *call)
{
  ViewSettings settings = call->document->settings;

  tell_camera (call);
  settings.layout.is_cut = !settings.layout.is_cut;
  if (call->parameter)
    view_document_cut_across (call->document, g_variant_get_int32 (call->parameter));
  else if (csx_vec3_length (settings.layout.normal) == 0)
    view_document_cut_across (call->document, VIEW_FACING_AXIS);
  else
    view_document_set_settings (call->document, &settings);
}

static void
on_section_at_face (const Call *call)
{
  tell_camera (call);
  view_document_cut_at_face (call->document);
}

static void
on_flip_section (const Call *call)
{
  ViewSettings settings = call->document->settings;

  settings.layout.normal = csx_vec3_scale (settings.layout.normal, -1);
  settings.layout.level *= -1;
  view_document_set_settings (call->document, &settings);
}

static void
on_fit (const Call *call)
{
  view_viewport_fit (call->window->viewport, VIEW_VISIBLE);
}

/* An edge or a vertex selects no item that could be framed. */
static void
on_fit_selection (const Call *call)
{
  const ViewPick *pick = view_document_get_pick (call->document);

  if (pick && pick->kind > VIEW_PICK_ITEM && pick->kind < VIEW_PICK_PART)
    view_document_focus (call->document, pick);
  else
    view_viewport_fit (call->window->viewport, VIEW_VISIBLE | VIEW_SELECTED);
}

static void
on_view (const Call *call)
{
  ViewCamera camera = *view_viewport_get_camera (call->window->viewport);

  view_camera_set_view (&camera, g_variant_get_string (call->parameter, NULL));
  view_viewport_set_camera (call->window->viewport, &camera);
  view_viewport_fit (call->window->viewport, VIEW_VISIBLE);
}

static void
on_edit (const Call *call)
{
  view_document_set_editing (call->document, !call->document->is_editing);
}

/* Choosing the axis again frees the drag. */
static void
on_move_along (const Call *call)
{
  const char letter = g_variant_get_string (call->parameter, NULL)[0];
  const CsxVec3 axis = { letter == 'x', letter == 'y', letter == 'z' };

  view_document_bind_moves (
      call->document,
      csx_vec3_scale (axis, csx_vec3_distance (axis, call->document->move_axis) > 0));
}

static void
on_blend (const Call *call)
{
  view_document_set_editing (call->document, TRUE);
  view_document_set_blend (call->document, CLAMP (g_variant_get_int32 (call->parameter), 0, 2),
                           call->document->blending.fullness);
}

static void
on_keep_blend (const Call *call)
{
  view_document_keep_blend (call->document);
}

static void
on_history (const Call *call)
{
  view_document_step_history (call->document, call->variant);
}

static void
on_keys (const Call *call)
{
  view_window_show_keys (call->window);
}

static void
on_about (const Call *call)
{
  adw_show_about_window (GTK_WINDOW (call->window), "application-name", "csx Viewer", "version",
                         CSX_VERSION, "comments", "Measure, cut open and check CAD models",
                         "application-icon", VIEW_ID, "license-type", GTK_LICENSE_MIT_X11, NULL);
}

static gboolean
has_file (const ViewDocument *document)
{
  return document->picture != NULL;
}

static gboolean
has_picks (const ViewDocument *document)
{
  return document->picks->len > 0;
}

static gboolean
has_place (const ViewDocument *document)
{
  const ViewPick *pick = view_document_get_pick (document);

  return pick && pick->kind < VIEW_PICK_PART && view_document_is_drawn (document);
}

static gboolean
has_face (const ViewDocument *document)
{
  const ViewPick *pick = view_document_get_pick (document);

  return pick && pick->kind == VIEW_PICK_ITEM &&
         document->picture->scene->items[pick->item].area > 0;
}

static gboolean
has_reading (const ViewDocument *document)
{
  return document->reading != NULL;
}

static gboolean
is_editing (const ViewDocument *document)
{
  return document->is_editing;
}

static gboolean
has_blend (const ViewDocument *document)
{
  return document->blending.preview != NULL;
}

static gboolean
can_undo (const ViewDocument *document)
{
  return document->n_wanted > 0;
}

static gboolean
can_redo (const ViewDocument *document)
{
  return document->n_wanted < document->edits->len;
}

static GVariant *
get_section (const ViewDocument *document)
{
  return g_variant_new_boolean (document->settings.layout.is_cut);
}

static int
find_axis (CsxVec3 direction)
{
  for (int axis = 0; axis < 3; axis++)
    if (fabs (csx_vec3_dot (direction, view_layout_get_axis (axis))) == 1)
      return axis;
  return NO_AXIS;
}

static GVariant *
get_section_axis (const ViewDocument *document)
{
  return g_variant_new_int32 (find_axis (document->settings.layout.normal));
}

static GVariant *
get_move_axis (const ViewDocument *document)
{
  static const char *const names[] = { "x", "y", "z" };
  const int axis = find_axis (document->move_axis);

  return g_variant_new_string (axis == NO_AXIS ? "" : names[axis]);
}

static GVariant *
get_editing (const ViewDocument *document)
{
  return g_variant_new_boolean (document->is_editing);
}

static GVariant *
get_blend (const ViewDocument *document)
{
  return g_variant_new_int32 ((int) document->blending.continuity);
}

typedef struct {
  const char *name;
  void (*run) (const Call *call);
  gboolean (*is_possible) (const ViewDocument *document); /* or NULL for always */
  int variant;
  const char *parameter_type;
  GVariant *(*get_state) (const ViewDocument *document);
} Action;

static const Action actions[] = {
  { "open", .run = on_open },
  { "open-path", on_open, .parameter_type = "ay" },
  { "reload", on_reload, .is_possible = has_file },
  { "save", on_save, has_file, .variant = FALSE },
  { "save-as", on_save, has_file, .variant = TRUE },
  { "export", on_export, .is_possible = has_file },
  { "save-image", on_save_image, .is_possible = view_document_is_drawn },
  { "compare", on_compare, .is_possible = view_document_is_drawn },
  { "stop", .run = on_stop },
  { "cancel", .run = on_cancel },

  { "copy", on_copy, .is_possible = has_reading },
  { "select-part", on_select_part, .is_possible = has_place },
  { "next", on_next, view_document_is_drawn, .parameter_type = "s" },
  { "pull-from-face", on_pull_from_face, .is_possible = has_face },

  { "hide", on_visibility, has_picks, .variant = VIEW_HIDE },
  { "isolate", on_visibility, has_picks, .variant = VIEW_ISOLATE },
  { "transparent", on_visibility, has_picks, .variant = VIEW_TOGGLE_TRANSPARENCY },
  { "show-all", on_visibility, has_file, .variant = VIEW_SHOW_ALL },
  { "search", on_search, .is_possible = has_file },
  { "section", on_section, view_document_is_drawn, .get_state = get_section },
  { "section-axis", on_section, view_document_is_drawn, 0, "i", get_section_axis },
  { "section-at-face", on_section_at_face, .is_possible = has_face },
  { "flip-section", on_flip_section, .is_possible = view_document_is_drawn },

  { "fit", on_fit, .is_possible = has_file },
  { "fit-selection", on_fit_selection, .is_possible = has_picks },
  { "view", on_view, has_file, .parameter_type = "s" },

  { "edit", on_edit, view_document_is_drawn, .get_state = get_editing },
  { "move-along", on_move_along, is_editing, 0, "s", get_move_axis },
  { "blend", on_blend, view_document_is_drawn, 0, "i", get_blend },
  { "keep-blend", on_keep_blend, .is_possible = has_blend },
  { "undo", on_history, can_undo, .variant = -1 },
  { "redo", on_history, can_redo, .variant = 1 },

  { "keys", .run = on_keys },
  { "about", .run = on_about },
};

static void
on_activate (GAction *action, GVariant *parameter, ViewWindow *self)
{
  const Action *entry = actions;

  while (!g_str_equal (entry->name, g_action_get_name (action)))
    entry++;
  entry->run (&(Call){ self, self->document, parameter, entry->variant });
}

static void
add_pane_action (ViewWindow *self, const char *name, AdwFlap *flap)
{
  g_autoptr (GPropertyAction) action = g_property_action_new (name, flap, "reveal-flap");

  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
}

void
view_window_add_actions (ViewWindow *self)
{
  for (const Action *entry = actions; entry < actions + G_N_ELEMENTS (actions); entry++) {
    const GVariantType *type =
        entry->parameter_type ? G_VARIANT_TYPE (entry->parameter_type) : NULL;
    g_autoptr (GSimpleAction) action =
        entry->get_state
            ? g_simple_action_new_stateful (entry->name, type, entry->get_state (self->document))
            : g_simple_action_new (entry->name, type);

    g_signal_connect (action, "activate", G_CALLBACK (on_activate), self);
    g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
  }
  add_pane_action (self, "sidebar", self->sidebar);
  add_pane_action (self, "inspector", self->inspector);
  view_window_update_actions (self);
}

void
view_window_update_actions (ViewWindow *self)
{
  for (const Action *entry = actions; entry < actions + G_N_ELEMENTS (actions); entry++) {
    GSimpleAction *action =
        G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), entry->name));

    g_simple_action_set_enabled (action,
                                 !entry->is_possible || entry->is_possible (self->document));
    if (entry->get_state)
      g_simple_action_set_state (action, entry->get_state (self->document));
  }
}
