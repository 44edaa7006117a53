/* What the panes have in common. */

#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

/* Calls @on_changed with @widget and the ViewChange, now and for as long as the widget lives. */
void view_widget_follow (GtkWidget *widget, ViewDocument *document,
                         void (*on_changed) (GtkWidget *widget, ViewChange changes));
ViewDocument *view_widget_get_document (GtkWidget *widget);
gboolean view_widget_is_dark (GtkWidget *widget);

GtkWidget *view_label_new (const char *text, const char *css_class);
GtkWidget *view_scrolled_new (GtkWidget *child);
/* A list that may have no row selected, and as yet has no model. Takes @factory. */
GtkWidget *view_list_view_new (const char *name, GtkListItemFactory *factory,
                               void (*on_selected) (GtkWidget *list));
GtkSingleSelection *view_list_view_get_selection (GtkWidget *list);
