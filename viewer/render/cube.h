/* The view cube in the top right corner. Its faces, edges and corners are 26 ways to look. */

#pragma once

#include "scene/camera.h"

#include <cairo.h>

#define VIEW_CUBE_ROOM 104 /* pixels, each way */

/* The direction to look from for the cell at a pixel, or zero if the cube is not there. */
CsxVec3 view_cube_find_direction (const ViewCamera *camera, CsxVec2 pixel);
/* Lights up the cells of the direction @lit. */
void view_cube_paint (cairo_t *cr, const ViewCamera *camera, CsxVec3 lit, gboolean dark);
