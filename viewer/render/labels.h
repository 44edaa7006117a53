#pragma once

#include "render/frame.h"

#include <cairo.h>

/* The labels of the markers, and those of the overlays that are in sight and find room. */
void view_paint_labels (cairo_t *cr, const ViewFrame *frame);
