/* What can be set of each overlay. */
#include "panes/panes.h"
#include "widgets/inputs.h"

#define SECONDS_PER_RUN 8.0             /* of the Frenet frame along its curve */
#define GAIN_RANGE csx_interval (-3, 3) /* doublings */
#define SETTING(field) offsetof (ViewSettings, field)

/* The box of an overlay's controls. */
typedef struct {
  GtkWidget *root;
  const ViewOverlay *overlay;
  GtkWidget *fields, *pull; /* or NULL */
  guint tick;
  gint64 last_frame;
} Controls;

static const CsxVec3 pulls[] = { { 1, 0, 0 },  { -1, 0, 0 }, { 0, 1, 0 },
                                 { 0, -1, 0 }, { 0, 0, 1 },  { 0, 0, -1 } };
static const char *const pull_labels[] = { "+x", "−x", "+y", "−y", "+z", "−z", NULL };

static ViewDocument *
get_document (const Controls *self)
{
  return view_widget_get_document (self->root);
}

/* @second may be NULL. */
static void
add_row (const Controls *self, const char *label, GtkWidget *first, GtkWidget *second)
{
  gtk_box_append (GTK_BOX (self->root),
                  view_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL,
                                view_label_new (label, "dim-label"), first, second, NULL));
}

/* Of a setting that is in the model's unit, or 0 for none. */
static double
get_scaled (const ViewNumber *number, const ViewDocument *document, int power)
{
  const ViewUnits units = view_document_get_units (document);
  const double value = view_number_get_setting (number, document);

  return value > 0 ? value * view_units_get_factor (&units, power) : NAN;
}

static gboolean
set_scaled (const ViewNumber *number, ViewDocument *document, double value, int power)
{
  const ViewUnits units = view_document_get_units (document);

  return !(value <= 0) &&
         view_number_set_setting (
             number, document, isnan (value) ? 0 : value / view_units_get_factor (&units, power));
}

static int
get_range_power (const ViewNumber *number, const ViewDocument *document)
{
  const gboolean is_on_faces = number->which == SETTING (limits[VIEW_ON_FACES]);
  const ViewField *field = document->settings.fields[is_on_faces ? VIEW_ON_FACES : VIEW_ON_CURVES];

  return field ? field->length_power : 0;
}

static double
get_range (const ViewNumber *number, const ViewDocument *document)
{
  return get_scaled (number, document, get_range_power (number, document));
}

static gboolean
set_range (const ViewNumber *number, ViewDocument *document, double value)
{
  return set_scaled (number, document, value, get_range_power (number, document));
}

static double
get_length (const ViewNumber *number, const ViewDocument *document)
{
  return get_scaled (number, document, 1);
}

static gboolean
set_length (const ViewNumber *number, ViewDocument *document, double value)
{
  return set_scaled (number, document, value, 1);
}

static double
get_gain (const ViewNumber *number, const ViewDocument *document)
{
  return log2 (view_number_get_setting (number, document));
}

static gboolean
set_gain (const ViewNumber *number, ViewDocument *document, double value)
{
  return view_number_set_setting (number, document, exp2 (value));
}

static void
add_entry (const Controls *self, ViewNumber number)
{
  add_row (self, number.name, view_entry_new (get_document (self), &number), NULL);
}

static void
add_slider (const Controls *self, ViewNumber number, CsxInterval range, GtkWidget *button)
{
  add_row (self, number.name, view_slider_new (get_document (self), &number, range), button);
}

static void
on_field (const Controls *self)
{
  ViewSettings settings = get_document (self)->settings;
  const ViewField *field =
      &self->overlay->fields[gtk_drop_down_get_selected (GTK_DROP_DOWN (self->fields))];

  if (settings.fields[VIEW_ON_FACES] == field)
    return;
  settings.fields[VIEW_ON_FACES] = field;
  settings.limits[VIEW_ON_FACES] = 0;
  view_document_set_settings (get_document (self), &settings);
}

static void
add_colour_map (Controls *self)
{
  const gboolean is_on_faces = view_overlay_get_channel (self->overlay) == VIEW_ON_FACES;

  if (self->overlay->n_fields > 1) {
    GtkStringList *labels = gtk_string_list_new (NULL);

    for (guint i = 0; i < self->overlay->n_fields; i++)
      gtk_string_list_append (labels, self->overlay->fields[i].label);
    self->fields = gtk_drop_down_new (G_LIST_MODEL (labels), NULL);
    gtk_widget_set_tooltip_text (self->fields, "What the colour shows");
    g_signal_connect_swapped (self->fields, "notify::selected", G_CALLBACK (on_field), self);
    gtk_box_append (GTK_BOX (self->root), self->fields);
  }
  add_entry (self, (ViewNumber){ "Colour range", "Automatic", "Where the colour range ends",
                                 get_range, set_range,
                                 is_on_faces ? SETTING (limits[VIEW_ON_FACES])
                                             : SETTING (limits[VIEW_ON_CURVES]) });
}

static void
on_pull (const Controls *self)
{
  const guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->pull));
  ViewSettings settings = get_document (self)->settings;

  if (index >= G_N_ELEMENTS (pulls) || csx_vec3_distance (settings.pull, pulls[index]) == 0)
    return;
  settings.pull = pulls[index];
  view_document_set_settings (get_document (self), &settings);
}

static void
add_pull (Controls *self)
{
  self->pull = gtk_drop_down_new_from_strings (pull_labels);
  g_object_set (self->pull, "name", "Pull", "hexpand", TRUE, "tooltip-text",
                "Where the mould is drawn off", NULL);
  g_signal_connect_swapped (self->pull, "notify::selected", G_CALLBACK (on_pull), self);
  add_row (self, "Pull", self->pull,
           view_button_new (GTK_TYPE_BUTTON, "Face", "win.pull-from-face",
                            "Pull along the normal of the picked face"));
}

/* Another direction has a last entry for as long as it is in use. */
static void
update_pull (const Controls *self, CsxVec3 pull)
{
  GtkStringList *labels = GTK_STRING_LIST (gtk_drop_down_get_model (GTK_DROP_DOWN (self->pull)));
  const gboolean has_other = gtk_string_list_get_string (labels, G_N_ELEMENTS (pulls)) != NULL;
  guint index = 0;

  while (index < G_N_ELEMENTS (pulls) && csx_vec3_distance (pull, pulls[index]) > 0)
    index++;
  if (index == G_N_ELEMENTS (pulls) && !has_other)
    gtk_string_list_append (labels, "Other");
  gtk_drop_down_set_selected (GTK_DROP_DOWN (self->pull), index);
  if (index < G_N_ELEMENTS (pulls) && has_other)
    gtk_string_list_remove (labels, G_N_ELEMENTS (pulls));
}

static gboolean
advance (GtkWidget *button, GdkFrameClock *clock, gpointer data)
{
  Controls *self = data;
  ViewSettings settings = get_document (self)->settings;
  const gint64 now = gdk_frame_clock_get_frame_time (clock);
  const double seconds = self->last_frame ? (double) (now - self->last_frame) / G_USEC_PER_SEC : 0;

  self->last_frame = now;
  settings.share = fmod (settings.share + seconds / SECONDS_PER_RUN, 1);
  if (view_settings_shows (&settings, self->overlay))
    view_document_set_settings (get_document (self), &settings);
  else
    g_object_set (button, "active", FALSE, NULL);
  return G_SOURCE_CONTINUE;
}

static void
on_play (Controls *self, GtkToggleButton *button)
{
  const gboolean is_playing = gtk_toggle_button_get_active (button);

  gtk_button_set_icon_name (GTK_BUTTON (button), is_playing ? "media-playback-pause-symbolic"
                                                            : "media-playback-start-symbolic");
  self->last_frame = 0;
  if (is_playing)
    self->tick = gtk_widget_add_tick_callback (GTK_WIDGET (button), advance, self, NULL);
  else
    gtk_widget_remove_tick_callback (GTK_WIDGET (button), self->tick);
}

static void
add_motion (Controls *self)
{
  GtkWidget *play = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", "play", "icon-name",
                                  "media-playback-start-symbolic", "tooltip-text",
                                  "Run the frame along the curve", NULL);

  g_signal_connect_swapped (play, "toggled", G_CALLBACK (on_play), self);
  add_slider (self,
              (ViewNumber){ "Along", NULL, "The place of the frame along the curve",
                            view_number_get_setting, view_number_set_setting, SETTING (share) },
              csx_interval (0, 1), play);
}

static void
add_button (const Controls *self, const char *label, const char *action, const char *tooltip)
{
  gtk_box_append (GTK_BOX (self->root), view_button_new (GTK_TYPE_BUTTON, label, action, tooltip));
}

static void
add_own_controls (Controls *self)
{
  const ViewOverlay *overlay = self->overlay;

  if (overlay == &view_continuity)
    add_button (self, "Next Worst", "win.next::continuity",
                "Turn to the next edge, the worst first");
  else if (overlay == &view_open_edges)
    add_button (self, "Next", "win.next::open-edges", "Turn to the next open edge");
  else if (overlay == &view_deviation) {
    add_button (self, "Show the Worst", "win.next::deviation",
                "Turn to where the files differ most");
    add_button (self, "Other File…", "win.compare", "Choose the file to compare with");
  } else if (overlay == &view_draft)
    add_pull (self);
  else if (overlay == &view_zebra) {
    add_slider (self,
                (ViewNumber){ "Direction", NULL, "Turn the stripes", view_number_get_setting,
                              view_number_set_setting, SETTING (stripe_angle) },
                csx_interval (0, 180), NULL);
    add_slider (self,
                (ViewNumber){ "Width", NULL, "The width of the stripes", get_gain, set_gain,
                              SETTING (stripe_gain) },
                GAIN_RANGE, NULL);
  } else if (overlay == &view_comb)
    add_slider (self,
                (ViewNumber){ "Scale", NULL, "The length of all teeth", get_gain, set_gain,
                              SETTING (comb_gain) },
                GAIN_RANGE, NULL);
  else if (overlay == &view_wireframe)
    add_entry (self, (ViewNumber){ "Edge length", "Any",
                                   "Show the triangles that an export with this edge length has",
                                   get_length, set_length, SETTING (edge_length) });
  else if (overlay == &view_frenet)
    add_motion (self);
}

static void
on_changed (GtkWidget *root, ViewChange changes)
{
  const Controls *self = view_widget_get_state (root);
  const ViewSettings *settings = &get_document (self)->settings;

  if (!self->overlay || !view_settings_shows (settings, self->overlay))
    return;
  if (self->fields)
    gtk_drop_down_set_selected (GTK_DROP_DOWN (self->fields),
                                settings->fields[VIEW_ON_FACES] - self->overlay->fields);
  if (self->pull)
    update_pull (self, settings->pull);
}

GtkWidget *
view_overlay_controls_new (ViewDocument *document, const ViewOverlay *overlay)
{
  GtkWidget *root = view_box_new (GTK_ORIENTATION_VERTICAL, 4, "controls", NULL);
  Controls *self = view_widget_add_state (root, sizeof (Controls), g_free);

  self->root = root;
  view_widget_follow (root, document, on_changed);
  self->overlay = overlay;
  if (overlay->n_fields > 0)
    add_colour_map (self);
  add_own_controls (self);
  on_changed (root, VIEW_CHANGED_SETTINGS);
  if (gtk_widget_get_first_child (root))
    return root;
  g_object_unref (g_object_ref_sink (root));
  return NULL;
}
