#pragma once

/* Integrates several functions at once, by Patterson's rules of 1, 3, 7 and 15 points ("The optimum
 * addition of points to quadrature formulae", 1968). Each takes over the points of the one before,
 * so their difference shows the error at no cost. A range that the last cannot follow is split, at
 * the integrand's joints if it has any. */

#include <csx/param-curve.h>

#define CSX_N_TERMS 14
#define CSX_MAX_NODES 8 /* that are asked for at once */

/* They should be of like size, since the greatest error among them counts. */
typedef struct {
  double at[CSX_N_TERMS];
} CsxTerms;

/* The nodes rise. */
typedef void (*CsxTermsFunc) (const double *nodes, guint count, CsxTerms *values, gpointer data);

typedef struct {
  CsxTermsFunc func;
  gpointer data;
  double tolerance;            /* for each range */
  gboolean is_cubic_if_linear; /* where the first term is linear, the rule of 3 points is exact */
  gboolean joints_matter; /* set once a range over smooth joints has failed: none is tried again */
  gint64 *splits_left;    /* shared by nested integrals; without any, ranges pass as they are */
  double error;           /* grows by what each range is estimated to miss */
} CsxIntegral;

/* Adds the integral over @range to @sum. The joints rise, and lie inside the range. */
void csx_integral_add (CsxIntegral *self, CsxInterval range, const CsxJoint *joints, guint n_joints,
                       CsxTerms *sum);

static inline void
csx_terms_add_scaled (CsxTerms *restrict self, const CsxTerms *restrict other, double factor)
{
  for (guint i = 0; i < CSX_N_TERMS; i++)
    self->at[i] += factor * other->at[i];
}
