#pragma once

#include <csx/box.h>

typedef double (*CsxHeightFunc) (double t, gconstpointer data);

typedef struct {
  double t, height;
} CsxSpot;

/* The highest spot of a function that is nearly a parabola between @start and @end, to within
 * @precision of its height. It moves to the top of the parabola through the best three so far. */
CsxSpot csx_find_peak (CsxHeightFunc func, gconstpointer data, CsxSpot start, CsxSpot end,
                       double precision);
