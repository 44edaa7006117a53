/* The panes and bars round the 3D view. Each follows a document, and keeps it alive. Their buttons
 * may call the window's actions. */
#pragma once

#include "widgets/widgets.h"

GtkWidget *view_tree_pane_new (ViewDocument *document);
void view_tree_pane_begin_search (GtkWidget *pane);

GtkWidget *view_overlay_pane_new (ViewDocument *document);
/* What can be set of an overlay, or NULL if nothing can. */
GtkWidget *view_overlay_controls_new (ViewDocument *document, const ViewOverlay *overlay);

GtkWidget *view_report_pane_new (ViewDocument *document);

GtkWidget *view_inspector_new (ViewDocument *document);
/* The picked face's region in (u, v), or the picked curve's curvature. */
GtkWidget *view_plot_new (ViewDocument *document);

GtkWidget *view_tool_bar_new (ViewDocument *document);
/* These show while there is a section, and in editing mode. */
GtkWidget *view_section_bar_new (ViewDocument *document);
GtkWidget *view_edit_bar_new (ViewDocument *document);
