/* Finds the values of a field on an item, and gives them to its vertices. */

#pragma once

#include "picture/scale.h"

typedef struct {
  const ViewCanvas *canvas;
  const ViewField *field;
  GArray *samples; /* gets a ViewSample for each value, unless it is NULL */
} ViewColourMap;

/* Whether each triangle has one value, and so needs vertices of its own. */
gboolean view_colour_map_is_flat (const ViewColourMap *self);
void view_colour_map_paint (const ViewColourMap *self, ViewPatch *patch, ViewVertex *vertices);
void view_colour_map_draw_curve (const ViewColourMap *self);
