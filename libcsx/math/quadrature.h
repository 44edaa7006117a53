#pragma once

#include <csx/box.h>

typedef double (*CsxIntegrand) (double t, gconstpointer data);

/* Gauss and Legendre's rule of eight points: exact up to degree 15. */
double csx_integrate_once (CsxIntegrand func, gconstpointer data, double from, double to);

/* A range over which that rule is good enough ends at @t, where the integral has reached @sum. */
typedef struct {
  double t, sum;
} CsxPartialSum;

/* Halves the range until each part is good to @precision, as a share of the integral. Appends those
 * parts to @steps unless it is NULL, counting on from its last entry. */
double csx_integrate (CsxIntegrand func, gconstpointer data, double from, double to,
                      double precision, GArray *steps);
