#pragma once

#include <math.h>

/* Franke's test function, on the unit square. */
static inline double
franke (double x, double y)
{
  x *= 9;
  y *= 9;
  return 0.75 * exp (-(pow (x - 2, 2) + pow (y - 2, 2)) / 4) +
         0.75 * exp (-pow (x + 1, 2) / 49 - (y + 1) / 10) +
         0.5 * exp (-(pow (x - 7, 2) + pow (y - 3, 2)) / 4) -
         0.2 * exp (-pow (x - 4, 2) - pow (y - 7, 2));
}
