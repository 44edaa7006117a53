#pragma once

#include "measure/reading.h"

/* Draws the distance between two picks, its steps along the axes, the angle and the distance of the
 * centres. The numbers are those of the assembled model, also in an explosion. */
void view_draw_dimensions (ViewDrawing *drawing, const ViewSubject *subject,
                           const ViewPick picks[2], const ViewReading *reading);
