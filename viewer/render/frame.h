/* All that one frame shows. */

#pragma once

#include "picture/picture.h"

typedef enum {
  VIEW_LAYER_MODEL,
  VIEW_LAYER_DETAIL, /* stands in for the items that are replaced */
  VIEW_LAYER_CUT,    /* from here on, the section cuts nothing off */
  VIEW_LAYER_BLEND,  /* and from here on, what is hidden is drawn too */
  VIEW_LAYER_MARKERS,
  VIEW_N_LAYERS
} ViewLayer;

typedef struct {
  const ViewPicture *picture;         /* or NULL, for the background alone */
  ViewDrawing *layers[VIEW_N_LAYERS]; /* each may be NULL, and is uploaded when it first appears */
  const guint8 *states;
  const guint8 *replaced;       /* for each item, or NULL */
  const ViewSettings *settings; /* of the moment, and perhaps newer than the picture's */
  const ViewCamera *camera;
  guint hovered; /* 1 + the item that lights up, or 0 */
  int pixel_ratio;
  gboolean dark;
} ViewFrame;
