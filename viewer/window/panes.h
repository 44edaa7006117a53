/* The panes beside the 3D view. Each follows a document, and keeps it alive. */

#pragma once

#include "window/document.h"

#include <gtk/gtk.h>

GtkWidget *view_overlay_pane_new (ViewDocument *document);
GtkWidget *view_tree_pane_new (ViewDocument *document);
GtkWidget *view_report_pane_new (ViewDocument *document);
GtkWidget *view_inspector_new (ViewDocument *document);
/* The picked face's region in (u, v), or the picked curve's curvature. */
GtkWidget *view_plot_new (ViewDocument *document);

/* Calls @on_changed with @widget and the ViewChange, now and for as long as the widget lives. */
void view_widget_follow (GtkWidget *widget, ViewDocument *document,
                         void (*on_changed) (GtkWidget *widget, ViewChange changes));
ViewDocument *view_widget_get_document (GtkWidget *widget);
gboolean view_widget_is_dark (GtkWidget *widget);

GtkWidget *view_label_new (const char *text, const char *css_class);
GtkWidget *view_scroll (GtkWidget *child);
