/* From the values of a field to colours. */

#pragma once

#include "overlays/overlay.h"

typedef struct {
  const ViewField *field; /* NULL if nothing is coloured */
  double limit;           /* the range ends here, and starts at its negative or at zero */
  gboolean exceeded;      /* by some values, which take the colour of the end */
} ViewScale;

/* The size of a value, and the area or length that it stands for. */
typedef struct {
  float magnitude, weight;
} ViewSample;

/* Unless @limit is given, finds a round one that leaves out the outliers. Sorts @samples. */
ViewScale view_scale_fit (const ViewField *field, double limit, GArray *samples, double size);
/* The colour at a share of the range. */
CsxVec3 view_scale_get_colour (gboolean is_signed, double share);
