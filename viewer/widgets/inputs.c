#include "widgets/inputs.h"

#include "base/text.h"

#define ENTRY_DIGITS 9
#define ENTRY_WIDTH 6    /* characters */
#define SLIDER_STEPS 100 /* by the arrow keys */

typedef struct {
  ViewNumber number;
  char shown[G_ASCII_DTOSTR_BUF_SIZE]; /* the text for the document's value */
} Input;

static Input *
add_input (GtkWidget *widget, const ViewNumber *number)
{
  Input *self = view_widget_add_state (widget, sizeof (Input), g_free);

  self->number = *number;
  g_object_set (widget, "name", number->name, "tooltip-text", number->tooltip, "hexpand", TRUE,
                NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  number->name, -1);
  return self;
}

static void
show_value (GtkWidget *entry)
{
  const Input *self = view_widget_get_state (entry);

  gtk_editable_set_text (GTK_EDITABLE (entry), self->shown);
  gtk_widget_remove_css_class (entry, "error");
}

/* What is being typed stays, unless the value itself changes. */
static void
update_entry (GtkWidget *entry, ViewChange changes)
{
  Input *self = view_widget_get_state (entry);
  const double value = self->number.get (&self->number, view_widget_get_document (entry));
  g_autofree char *text = isnan (value) ? g_strdup ("") : view_format_number (value, ENTRY_DIGITS);

  if (g_str_equal (text, self->shown))
    return;
  g_strlcpy (self->shown, text, sizeof self->shown);
  show_value (entry);
}

static gboolean
apply_text (GtkWidget *entry)
{
  const Input *self = view_widget_get_state (entry);
  const char *text = gtk_editable_get_text (GTK_EDITABLE (entry));
  double value = NAN;

  return g_str_equal (text, self->shown) ||
         ((!*text || view_parse_number (text, &value)) &&
          self->number.set (&self->number, view_widget_get_document (entry), value));
}

static void
on_activate (GtkWidget *entry)
{
  if (apply_text (entry))
    show_value (entry);
  else
    gtk_widget_add_css_class (entry, "error");
}

static void
on_leave (GtkWidget *entry)
{
  apply_text (entry);
  show_value (entry);
}

GtkWidget *
view_entry_new (ViewDocument *document, const ViewNumber *number)
{
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "placeholder-text", number->placeholder, "enable-undo", FALSE,
                    "width-chars", ENTRY_WIDTH, "max-width-chars", ENTRY_WIDTH, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  add_input (entry, number);
  g_signal_connect (entry, "activate", G_CALLBACK (on_activate), NULL);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_leave), entry);
  gtk_widget_add_controller (entry, focus);
  view_widget_follow (entry, document, update_entry);
  return entry;
}

static void
on_slid (GtkWidget *slider)
{
  const Input *self = view_widget_get_state (slider);

  self->number.set (&self->number, view_widget_get_document (slider),
                    gtk_range_get_value (GTK_RANGE (slider)));
}

static void
update_slider (GtkWidget *slider, ViewChange changes)
{
  const Input *self = view_widget_get_state (slider);
  const double value = self->number.get (&self->number, view_widget_get_document (slider));

  g_signal_handlers_block_by_func (slider, on_slid, NULL);
  if (!isnan (value))
    gtk_range_set_value (GTK_RANGE (slider), value);
  g_signal_handlers_unblock_by_func (slider, on_slid, NULL);
}

void
view_slider_set_range (GtkWidget *slider, CsxInterval range)
{
  const double step = csx_interval_length (range) / SLIDER_STEPS;

  g_signal_handlers_block_by_func (slider, on_slid, NULL);
  gtk_range_set_range (GTK_RANGE (slider), range.min, range.max);
  gtk_range_set_increments (GTK_RANGE (slider), step, 10 * step);
  g_signal_handlers_unblock_by_func (slider, on_slid, NULL);
  update_slider (slider, VIEW_CHANGED_SETTINGS);
}

GtkWidget *
view_slider_new (ViewDocument *document, const ViewNumber *number, CsxInterval range)
{
  GtkWidget *slider = gtk_scale_new (GTK_ORIENTATION_HORIZONTAL, NULL);

  add_input (slider, number);
  g_signal_connect (slider, "value-changed", G_CALLBACK (on_slid), NULL);
  view_widget_follow (slider, document, update_slider);
  view_slider_set_range (slider, range);
  return slider;
}

double
view_number_get_setting (const ViewNumber *self, const ViewDocument *document)
{
  return G_STRUCT_MEMBER (double, &document->settings, self->which);
}

gboolean
view_number_set_setting (const ViewNumber *self, ViewDocument *document, double value)
{
  ViewSettings settings = document->settings;

  G_STRUCT_MEMBER (double, &settings, self->which) = value;
  view_document_set_settings (document, &settings);
  return TRUE;
}
