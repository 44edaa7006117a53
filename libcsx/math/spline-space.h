#pragma once

#include "math/basis.h"

/* The degree of approximations: few control points at tight tolerances, and read by every system.
 */
#define CSX_FIT_DEGREE 5

/* The clamped splines of a degree over some breaks, ready to interpolate at their Greville
 * abscissae. That reproduces any function in the space, and comes near the best fit to any other.
 */
typedef struct {
  guint degree;
  CsxInterval domain;
  GArray *breaks; /* CsxJoint */

  gsize count;
  double *knots;
  double *sites; /* count places to sample */
  double *band;  /* the factors of the banded matrix of basis values */
  gsize n_probes;
  double *probes; /* where to measure the error: equally many on each span, in order */
} CsxSplineSpace;

/* Takes over @breaks. */
void csx_spline_space_init (CsxSplineSpace *self, guint degree, CsxInterval domain, GArray *breaks);
void csx_spline_space_clear (CsxSplineSpace *self);

/* In place, from the values at the sites to the control points. */
void csx_spline_space_solve (const CsxSplineSpace *self, CsxVec3 *values, gsize stride);

/* Raises a low degree to CSX_FIT_DEGREE, or else halves the spans on which one of the @errors at
 * the probes exceeds @tolerance. FALSE if neither can be done. */
gboolean csx_spline_space_refine (CsxSplineSpace *self, const double *errors, double tolerance);

/* The error that rounding alone explains in a fit to these samples. */
double csx_fit_rounding (const CsxVec3 *samples, gsize count);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxSplineSpace, csx_spline_space_clear)
