/* What is painted over the 3D view, in the window and in screenshots alike. */

#pragma once

#include "scene/picture.h"

#include <cairo.h>

/* The room that the legend of such settings takes on the right, in pixels. */
double view_legend_get_inset (const ViewSettings *settings);
/* The colour scales, the keys to lines, and the axis triad. */
void view_legend_paint (cairo_t *cr, const ViewPicture *picture, const ViewCamera *camera,
                        gboolean dark);

/* @align is the share of the text's width that lies left of @x; @y is its middle. Returns the
 * width. */
double view_paint_text (cairo_t *cr, const char *text, double x, double y, double align,
                        gboolean bold);
void view_set_source (cairo_t *cr, ViewColour colour);
