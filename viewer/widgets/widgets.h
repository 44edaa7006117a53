/* What the panes and the 3D view have in common. */
#pragma once

#include "document/document.h"

#include <adwaita.h>

/* Calls @on_changed with @widget and the ViewChange, now and for as long as the widget lives. */
void view_widget_follow (GtkWidget *widget, ViewDocument *document,
                         void (*on_changed) (GtkWidget *widget, ViewChange changes));
ViewDocument *view_widget_get_document (GtkWidget *widget);

/* State of its own that a widget keeps: zeroed at first, and freed with it. */
gpointer view_widget_add_state (GtkWidget *widget, gsize size, GDestroyNotify free_state);
gpointer view_widget_get_state (GtkWidget *widget);

gboolean view_style_is_dark (void);

GtkWidget *view_label_new (const char *text, const char *css_class);
GtkWidget *view_wrapping_label_new (const char *text, const char *css_class);
GtkWidget *view_scrolled_new (GtkWidget *child);
/* Takes children up to a NULL. */
GtkWidget *view_box_new (GtkOrientation orientation, int spacing, const char *css_class,
                         ...) G_GNUC_NULL_TERMINATED;
/* @type is that of a button, and @action a detailed name, which also names the widget. A @label
 * that ends in "-symbolic" is an icon. */
GtkWidget *view_button_new (GType type, const char *label, const char *action, const char *tooltip);

/* It has no responses yet. */
AdwMessageDialog *view_question_new (GtkWindow *parent, const char *heading, const char *body);

/* The menu of what can be done with the selection. It belongs to @box, and points into it. */
GtkPopover *view_context_menu_new (GtkBox *box);
void view_context_menu_show (GtkPopover *menu, double x, double y);
