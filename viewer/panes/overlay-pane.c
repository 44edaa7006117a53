/* A switch for each overlay, with its controls below it while it is shown. */
#include "panes/panes.h"

typedef struct {
  GtkWidget *checks[VIEW_MAX_OVERLAYS];
  GtkWidget *bins[VIEW_MAX_OVERLAYS]; /* for the controls, which are made when first needed */
  GtkWidget *selection_only;
} Pane;

static void
update_row (const Pane *self, ViewDocument *document, guint index)
{
  const gboolean is_shown = view_settings_shows (&document->settings, view_overlays[index]);
  AdwBin *bin = ADW_BIN (self->bins[index]);

  g_object_set (self->checks[index], "active", is_shown, "sensitive",
                is_shown || (document->picture && document->picture->possible & 1u << index), NULL);
  if (is_shown && !adw_bin_get_child (bin))
    adw_bin_set_child (bin, view_overlay_controls_new (document, view_overlays[index]));
  gtk_widget_set_visible (self->bins[index], is_shown && adw_bin_get_child (bin));
}

static void
on_changed (GtkWidget *root, ViewChange changes)
{
  const Pane *self = view_widget_get_state (root);
  ViewDocument *document = view_widget_get_document (root);

  if (!(changes & (VIEW_CHANGED_SETTINGS | VIEW_CHANGED_PICTURE)))
    return;
  for (guint i = 0; view_overlays[i]; i++)
    update_row (self, document, i);
  g_object_set (self->selection_only, "active", document->settings.selection_only, NULL);
}

static void
on_toggled (GtkWidget *root, GtkCheckButton *check)
{
  ViewDocument *document = view_widget_get_document (root);
  const ViewOverlay *overlay = view_overlay_find (gtk_widget_get_name (GTK_WIDGET (check)));
  const gboolean is_active = gtk_check_button_get_active (check);

  if (is_active == view_settings_shows (&document->settings, overlay))
    return;
  if (is_active && overlay == &view_deviation && !document->other) {
    gtk_check_button_set_active (check, FALSE);
    gtk_widget_activate_action (root, "win.compare", NULL);
  } else
    view_document_show (document, overlay, is_active);
}

static void
on_scope_toggled (GtkWidget *root, GtkCheckButton *check)
{
  ViewDocument *document = view_widget_get_document (root);
  ViewSettings settings = document->settings;

  settings.selection_only = gtk_check_button_get_active (check);
  if (settings.selection_only != document->settings.selection_only)
    view_document_set_settings (document, &settings);
}

static GtkWidget *
new_check (const char *name, const char *label, const char *tooltip)
{
  return g_object_new (GTK_TYPE_CHECK_BUTTON, "name", name, "label", label, "tooltip-text", tooltip,
                       NULL);
}

GtkWidget *
view_overlay_pane_new (ViewDocument *document)
{
  GtkWidget *list = view_box_new (GTK_ORIENTATION_VERTICAL, 0, "overlays", NULL);
  GtkWidget *scope = new_check ("selection-only", "On the selection only",
                                "Keep the overlays to the selected faces and curves");
  GtkWidget *root =
      view_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL, view_scrolled_new (list),
                    gtk_separator_new (GTK_ORIENTATION_HORIZONTAL),
                    view_box_new (GTK_ORIENTATION_VERTICAL, 0, "padded", scope, NULL), NULL);
  Pane *self = view_widget_add_state (root, sizeof (Pane), g_free);

  self->selection_only = scope;
  g_signal_connect_swapped (scope, "toggled", G_CALLBACK (on_scope_toggled), root);
  for (guint i = 0; view_overlays[i]; i++) {
    const ViewOverlay *overlay = view_overlays[i];

    if (overlay->begins_section)
      gtk_box_append (GTK_BOX (list), view_label_new (overlay->begins_section, "section"));
    self->checks[i] = new_check (overlay->name, overlay->label, overlay->tooltip);
    self->bins[i] = adw_bin_new ();
    g_signal_connect_swapped (self->checks[i], "toggled", G_CALLBACK (on_toggled), root);
    gtk_box_append (GTK_BOX (list), self->checks[i]);
    gtk_box_append (GTK_BOX (list), self->bins[i]);
  }
  view_widget_follow (root, document, on_changed);
  return root;
}
