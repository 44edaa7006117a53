/* Text and colour in Cairo, for the legend and the plots. */

#pragma once

#include "base/colour.h"

#include <cairo.h>

/* @align is the share of the text's width that lies left of @x; @y is its middle. */
void view_paint_text (cairo_t *cr, const char *text, double x, double y, double align,
                      gboolean bold);
void view_set_source (cairo_t *cr, ViewColour colour);
double view_measure_text (cairo_t *cr, const char *text, gboolean bold);
/* Makes a rectangle with round corners the path. */
void view_trace_rounded (cairo_t *cr, double x, double y, double width, double height,
                         double radius);
