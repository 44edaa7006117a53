#pragma once

#include "picture/scale.h"

/* Draws an item itself. If @field is not NULL it gives the colour, and adds to @samples unless that
 * is NULL. */
void view_draw_body (const ViewCanvas *canvas, const ViewField *field, GArray *samples);
