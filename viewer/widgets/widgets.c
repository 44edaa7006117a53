#include "widgets/widgets.h"

#define QUESTION_WIDTH 280

void
view_widget_follow (GtkWidget *widget, ViewDocument *document,
                    void (*on_changed) (GtkWidget *widget, ViewChange changes))
{
  g_object_set_data_full (G_OBJECT (widget), "document", g_object_ref (document), g_object_unref);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), widget, G_CONNECT_SWAPPED);
  on_changed (widget, ~(ViewChange) 0);
}

ViewDocument *
view_widget_get_document (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), "document");
}

gpointer
view_widget_add_state (GtkWidget *widget, gsize size, GDestroyNotify free_state)
{
  gpointer state = g_malloc0 (size);

  g_object_set_data_full (G_OBJECT (widget), "state", state, free_state);
  return state;
}

gpointer
view_widget_get_state (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), "state");
}

gboolean
view_style_is_dark (void)
{
  return adw_style_manager_get_dark (adw_style_manager_get_default ());
}

GtkWidget *
view_label_new (const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

  if (css_class)
    gtk_widget_add_css_class (label, css_class);
  return label;
}

/* It asks for little room, so that a long text does not widen its pane. */
GtkWidget *
view_wrapping_label_new (const char *text, const char *css_class)
{
  GtkWidget *label = view_label_new (text, css_class);

  g_object_set (label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 8,
                "hexpand", TRUE, NULL);
  return label;
}

GtkWidget *
view_scrolled_new (GtkWidget *child)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", child, "vexpand", TRUE,
                       "hscrollbar-policy", GTK_POLICY_NEVER, NULL);
}

GtkWidget *
view_box_new (GtkOrientation orientation, int spacing, const char *css_class, ...)
{
  GtkWidget *box = gtk_box_new (orientation, spacing);
  va_list children;

  if (css_class)
    gtk_widget_add_css_class (box, css_class);
  va_start (children, css_class);
  for (GtkWidget *child; (child = va_arg (children, GtkWidget *));)
    gtk_box_append (GTK_BOX (box), child);
  va_end (children);
  return box;
}

GtkWidget *
view_button_new (GType type, const char *label, const char *action, const char *tooltip)
{
  GtkWidget *button =
      g_object_new (type, g_str_has_suffix (label, "-symbolic") ? "icon-name" : "label", label,
                    "name", action, "tooltip-text", tooltip, "focus-on-click", FALSE, NULL);

  gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (button), action);
  return button;
}

/* libadwaita 1.7 warns unless the content is at least as wide as the heading, and its own body
 * cannot be given a width. */
AdwMessageDialog *
view_question_new (GtkWindow *parent, const char *heading, const char *body)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (parent, heading, NULL));
  GtkWidget *label = view_wrapping_label_new (body, NULL);

  g_object_set (label, "width-request", QUESTION_WIDTH, "xalign", 0.5, "justify",
                GTK_JUSTIFY_CENTER, NULL);
  adw_message_dialog_set_extra_child (dialog, label);
  return dialog;
}

GtkPopover *
view_context_menu_new (GtkBox *box)
{
  static const char *const sections[][4][2] = {
    { { "_Hide", "win.hide" },
      { "_Isolate", "win.isolate" },
      { "_Transparent", "win.transparent" },
      { "Show _All", "win.show-all" } },
    { { "Select the _Part", "win.select-part" },
      { "_Fit the Selection", "win.fit-selection" },
      { "_Section at the Face", "win.section-at-face" },
      { "_Copy the Measures", "win.copy" } },
  };
  g_autoptr (GMenu) model = g_menu_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (sections); i++) {
    g_autoptr (GMenu) section = g_menu_new ();

    for (gsize k = 0; k < G_N_ELEMENTS (sections[i]); k++)
      g_menu_append (section, sections[i][k][0], sections[i][k][1]);
    g_menu_append_section (model, NULL, G_MENU_MODEL (section));
  }

  GtkWidget *menu = gtk_popover_menu_new_from_model (G_MENU_MODEL (model));
  g_object_set (menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, "name", "context-menu", NULL);
  gtk_widget_set_parent (menu, GTK_WIDGET (box));
  return GTK_POPOVER (menu);
}

void
view_context_menu_show (GtkPopover *menu, double x, double y)
{
  gtk_popover_set_pointing_to (menu, &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  gtk_popover_popup (menu);
}
