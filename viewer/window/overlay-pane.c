/* Switches for the overlays, with the controls of those that have any. */

#include "base/text.h"
#include "window/panes.h"

#define SECONDS_PER_RUN 8.0

typedef struct {
  GtkWidget *root, *selection_only, *variants, *motion, *play;
  GtkWidget *checks[VIEW_MAX_OVERLAYS], *ranges[VIEW_N_CHANNELS], *limits[VIEW_N_CHANNELS];
  GtkAdjustment *share;
  const ViewOverlay *painter; /* whose fields the variants list */
  gboolean updating;
  guint tick;
  gint64 last_frame;
} Pane;

static ViewSettings
get_settings (const Pane *self)
{
  return view_widget_get_document (self->root)->settings;
}

static void
commit (Pane *self, const ViewSettings *settings)
{
  if (!self->updating)
    view_document_set_settings (view_widget_get_document (self->root), settings);
}

static void
on_toggled (Pane *self, GtkCheckButton *check)
{
  ViewSettings settings = get_settings (self);
  const ViewOverlay *overlay = view_overlay_find (gtk_widget_get_name (GTK_WIDGET (check)));

  if (overlay)
    view_settings_show (&settings, overlay, gtk_check_button_get_active (check));
  else
    settings.selection_only = gtk_check_button_get_active (check);
  commit (self, &settings);
}

static void
on_variant (Pane *self)
{
  ViewSettings settings = get_settings (self);
  const guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->variants));

  if (!self->painter || index >= self->painter->n_fields)
    return;
  settings.fields[VIEW_ON_FACES] = &self->painter->fields[index];
  settings.limits[VIEW_ON_FACES] = 0;
  commit (self, &settings);
}

static void
on_limit (Pane *self, GtkWidget *entry)
{
  ViewSettings settings = get_settings (self);
  const char *text = gtk_editable_get_text (GTK_EDITABLE (entry));
  double limit = 0;

  if (*text && !view_parse_positive (text, &limit)) {
    gtk_widget_add_css_class (entry, "error");
    return;
  }
  gtk_widget_remove_css_class (entry, "error");
  settings.limits[entry == self->limits[VIEW_ON_CURVES] ? VIEW_ON_CURVES : VIEW_ON_FACES] = limit;
  commit (self, &settings);
}

static void
on_share (Pane *self)
{
  ViewSettings settings = get_settings (self);
  settings.share = gtk_adjustment_get_value (self->share);
  commit (self, &settings);
}

static gboolean
advance (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  Pane *self = data;
  const gint64 now = gdk_frame_clock_get_frame_time (clock);
  const double seconds = self->last_frame ? (double) (now - self->last_frame) / G_USEC_PER_SEC : 0;

  self->last_frame = now;
  gtk_adjustment_set_value (
      self->share, fmod (gtk_adjustment_get_value (self->share) + seconds / SECONDS_PER_RUN, 1));
  return G_SOURCE_CONTINUE;
}

static void
on_play (Pane *self, GtkToggleButton *button)
{
  const gboolean playing = gtk_toggle_button_get_active (button);

  gtk_button_set_icon_name (GTK_BUTTON (button), playing ? "media-playback-pause-symbolic"
                                                         : "media-playback-start-symbolic");
  self->last_frame = 0;
  if (playing)
    self->tick = gtk_widget_add_tick_callback (self->root, advance, self, NULL);
  else
    gtk_widget_remove_tick_callback (self->root, self->tick);
}

static void
update_variants (Pane *self, const ViewSettings *settings)
{
  const ViewOverlay *painter = view_settings_get_painter (settings, VIEW_ON_FACES);

  if (painter != self->painter) {
    g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
    for (guint i = 0; painter && i < painter->n_fields; i++)
      gtk_string_list_append (labels, painter->fields[i].label);
    self->painter = painter;
    gtk_drop_down_set_model (GTK_DROP_DOWN (self->variants), G_LIST_MODEL (labels));
  }
  gtk_widget_set_visible (self->variants, painter && painter->n_fields > 1);
  if (painter && painter->n_fields > 1)
    gtk_drop_down_set_selected (GTK_DROP_DOWN (self->variants),
                                settings->fields[VIEW_ON_FACES] - painter->fields);
}

static void
on_changed (GtkWidget *root, ViewChange changes)
{
  Pane *self = g_object_get_data (G_OBJECT (root), "pane");
  const ViewSettings settings = get_settings (self);

  if (!(changes & VIEW_CHANGED_SETTINGS))
    return;
  self->updating = TRUE;
  for (guint i = 0; view_overlays[i]; i++)
    g_object_set (self->checks[i], "active", view_settings_shows (&settings, view_overlays[i]),
                  NULL);
  g_object_set (self->selection_only, "active", settings.selection_only, NULL);
  update_variants (self, &settings);
  for (ViewChannel channel = 0; channel < VIEW_N_CHANNELS; channel++) {
    g_autofree char *text = view_format_number (settings.limits[channel], 6);
    gtk_widget_set_visible (self->ranges[channel], settings.fields[channel] != NULL);
    if (!gtk_widget_get_focus_child (self->ranges[channel]))
      gtk_editable_set_text (GTK_EDITABLE (self->limits[channel]),
                             settings.limits[channel] > 0 ? text : "");
  }
  gtk_adjustment_set_value (self->share, settings.share);
  gtk_widget_set_visible (self->motion, view_settings_shows (&settings, &view_frenet));
  if (!view_settings_shows (&settings, &view_frenet))
    g_object_set (self->play, "active", FALSE, NULL);
  self->updating = FALSE;
}

static GtkWidget *
new_check (Pane *self, const char *name, const char *label, const char *tooltip)
{
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "name", name, "label", label,
                                   "tooltip-text", tooltip, NULL);
  g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_toggled), self);
  return check;
}

static GtkWidget *
new_range (Pane *self, ViewChannel channel, const char *label)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "name", label, "placeholder-text", "Automatic",
                                   "hexpand", TRUE, "max-width-chars", 9, "tooltip-text",
                                   "Where the colour range ends. Press Enter to apply it", NULL);

  g_signal_connect_swapped (entry, "activate", G_CALLBACK (on_limit), self);
  gtk_box_append (GTK_BOX (row), view_label_new (label, NULL));
  gtk_box_append (GTK_BOX (row), entry);
  self->ranges[channel] = row;
  self->limits[channel] = entry;
  return row;
}

static GtkWidget *
new_motion (Pane *self)
{
  self->share = gtk_adjustment_new (0, 0, 1, 0.01, 0.1, 0);
  self->motion = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  self->play = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", "play", "icon-name",
                             "media-playback-start-symbolic", "tooltip-text",
                             "Run the frame along the curve", NULL);
  GtkWidget *slider = g_object_new (GTK_TYPE_SCALE, "adjustment", self->share, "hexpand", TRUE,
                                    "tooltip-text", "The place of the frame along the curve", NULL);

  g_signal_connect_swapped (self->play, "toggled", G_CALLBACK (on_play), self);
  g_signal_connect_swapped (self->share, "value-changed", G_CALLBACK (on_share), self);
  gtk_box_append (GTK_BOX (self->motion), self->play);
  gtk_box_append (GTK_BOX (self->motion), slider);
  return self->motion;
}

/* They stay in sight below the list, however far that is scrolled. */
static GtkWidget *
new_controls (Pane *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);

  self->variants = g_object_new (GTK_TYPE_DROP_DOWN, "tooltip-text", "What the colour shows", NULL);
  g_signal_connect_swapped (self->variants, "notify::selected", G_CALLBACK (on_variant), self);
  self->selection_only = new_check (self, "selection-only", "On the selection only",
                                    "Keep the overlays to the selected faces and curves");

  gtk_widget_add_css_class (box, "padded");
  gtk_box_append (GTK_BOX (box), self->variants);
  gtk_box_append (GTK_BOX (box), new_range (self, VIEW_ON_FACES, "Colour range"));
  gtk_box_append (GTK_BOX (box), new_range (self, VIEW_ON_CURVES, "Curve range"));
  gtk_box_append (GTK_BOX (box), new_motion (self));
  gtk_box_append (GTK_BOX (box), self->selection_only);
  return box;
}

GtkWidget *
view_overlay_pane_new (ViewDocument *document)
{
  Pane *self = g_new0 (Pane, 1);
  GtkWidget *list = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_widget_add_css_class (list, "padded");
  for (guint i = 0; view_overlays[i]; i++) {
    const ViewOverlay *overlay = view_overlays[i];
    if (overlay->begins_section)
      gtk_box_append (GTK_BOX (list), view_label_new (overlay->begins_section, "section"));
    self->checks[i] = new_check (self, overlay->name, overlay->label, overlay->tooltip);
    gtk_box_append (GTK_BOX (list), self->checks[i]);
  }
  self->root = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append (GTK_BOX (self->root), view_scrolled_new (list));
  gtk_box_append (GTK_BOX (self->root), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (GTK_BOX (self->root), new_controls (self));
  g_object_set_data_full (G_OBJECT (self->root), "pane", self, g_free);
  view_widget_follow (self->root, document, on_changed);
  return self->root;
}
