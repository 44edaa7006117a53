/* The panes beside the 3D view. Each follows a document, and keeps it alive. */

#pragma once

#include "window/widgets.h"

GtkWidget *view_overlay_pane_new (ViewDocument *document);
GtkWidget *view_tree_pane_new (ViewDocument *document);
GtkWidget *view_report_pane_new (ViewDocument *document);
GtkWidget *view_inspector_new (ViewDocument *document);
/* The picked face's region in (u, v), or the picked curve's curvature. */
GtkWidget *view_plot_new (ViewDocument *document);
