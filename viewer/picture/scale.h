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

/* How large a field's values are. */
typedef struct {
  double usual; /* without the outliers */
  double greatest;
} ViewSpread;

/* Sorts @samples. @size is the model's. */
ViewSpread view_spread_find (const ViewField *field, GArray *samples, double size);

/* Unless @limit is given, finds one that is round in the unit that is shown. */
ViewScale view_scale_new (const ViewField *field, double limit, ViewSpread spread,
                          const ViewUnits *units);
/* The least value of the range. */
double view_scale_get_start (const ViewScale *self);
/* The colour at a share of the range. */
CsxVec3 view_ramp_get_colour (ViewRamp ramp, double share);
