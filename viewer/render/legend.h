/* What is painted over the 3D view, in the window and in screenshots alike. */

#pragma once

#include "picture/picture.h"
#include "scene/camera.h"

#include <cairo.h>

/* The room that the legend of such settings takes on the right, in pixels. */
double view_legend_get_inset (const ViewSettings *settings);
/* The colour scales, the keys to lines, and the axis triad. */
void view_legend_paint (cairo_t *cr, const ViewPicture *picture, const ViewCamera *camera,
                        gboolean dark);
