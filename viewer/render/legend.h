/* What is painted over the 3D view, in the window and in screenshots alike. */

#pragma once

#include "render/frame.h"

#include <cairo.h>

/* The room that the legend of such settings takes on the right, in pixels. */
double view_legend_get_inset (const ViewSettings *settings);
/* The labels, the keys to lines, the axis triad, and from @top down the colour scales. */
void view_legend_paint (cairo_t *cr, const ViewFrame *frame, double top);
