#include "window/widgets.h"

#define LIGHT_TEXT 0.7

void
view_widget_follow (GtkWidget *widget, ViewDocument *document,
                    void (*on_changed) (GtkWidget *widget, ViewChange changes))
{
  g_object_set_data_full (G_OBJECT (widget), "document", g_object_ref (document), g_object_unref);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), widget, G_CONNECT_SWAPPED);
  on_changed (widget, VIEW_CHANGED_ITEMS | VIEW_CHANGED_STATES | VIEW_CHANGED_SETTINGS);
}

ViewDocument *
view_widget_get_document (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), "document");
}

/* Light text means a dark theme, however that was chosen. */
gboolean
view_widget_is_dark (GtkWidget *widget)
{
  GdkRGBA text;
  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &text);
  return (text.red + text.green + text.blue) / 3 > LIGHT_TEXT;
}

GtkWidget *
view_label_new (const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);
  if (css_class)
    gtk_widget_add_css_class (label, css_class);
  return label;
}

GtkWidget *
view_scrolled_new (GtkWidget *child)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", child, "vexpand", TRUE,
                       "hscrollbar-policy", GTK_POLICY_NEVER, NULL);
}

GtkWidget *
view_list_view_new (const char *name, GtkListItemFactory *factory,
                    void (*on_selected) (GtkWidget *list))
{
  GtkSelectionModel *selection =
      g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  GtkWidget *list = gtk_list_view_new (selection, factory);

  gtk_widget_set_name (list, name);
  g_signal_connect_object (selection, "selection-changed", G_CALLBACK (on_selected), list,
                           G_CONNECT_SWAPPED);
  return list;
}

GtkSingleSelection *
view_list_view_get_selection (GtkWidget *list)
{
  return GTK_SINGLE_SELECTION (gtk_list_view_get_model (GTK_LIST_VIEW (list)));
}
