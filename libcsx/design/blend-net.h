#pragma once

#include "base/array.h"
#include "design/blend-rails.h"
#include "math/basis.h"

#include <csx/nurbs-surface.h>

#define CSX_BLEND_DEGREE 5
#define CSX_BLEND_ORDER (CSX_BLEND_DEGREE + 1)

/* The splines along one parameter of a blend, sampled at the nodes of a Gauss rule on each span. */
typedef struct {
  double t, weight;
  guint32 first;                      /* the first function that lives here */
  double values[3 * CSX_BLEND_ORDER]; /* those functions, and their first and second derivatives */
} CsxAxisSample;

typedef struct {
  CsxDoubleArray knots;
  CsxBasis basis;
  guint32 count; /* of distinct functions: on a closed axis, indices wrap round at this */
  CSX_ARRAY (CsxAxisSample) nodes; /* CSX_BLEND_ORDER on each span */
} CsxBlendAxis;

/* The control points of a blend. All zeros is a valid state. */
typedef struct {
  CsxBlendAxis u, v;
  guint32 n_fixed; /* rows at either end that the boundary conditions settle */
  CsxVec3 origin;
  CSX_ARRAY (CsxVec3) points; /* from the origin, with u running fastest */
} CsxBlendNet;

static inline CsxVec3 *
csx_blend_net_point (const CsxBlendNet *self, guint32 i, guint32 j)
{
  return &self->points.at[j * self->u.count + i % self->u.count];
}

/* blend-net.c */

/* @breaks has a CsxJoint at the start of each span of [0, 1]. */
void csx_blend_axis_reset (CsxBlendAxis *self, const GArray *breaks, gboolean closed);
CsxAxisSample csx_blend_axis_sample (const CsxBlendAxis *self, double t);

/* S, Su, Sv, Suu, Suv and Svv. */
void csx_blend_net_evaluate (const CsxBlendNet *self, const CsxAxisSample *u,
                             const CsxAxisSample *v, CsxVec3 jet[6]);

/* Whether the normal turns over between two neighbouring nodes. */
gboolean csx_blend_net_has_fold (const CsxBlendNet *self);

CsxParamSurface *csx_blend_net_to_surface (const CsxBlendNet *self, GError **error);
void csx_blend_net_clear (CsxBlendNet *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxBlendNet, csx_blend_net_clear)

/* blend-fit.c */

typedef struct {
  double gap, angle; /* the angle is in degrees */
} CsxBlendMiss;

/* Makes the net the Hermite blend of the rails, with as many knots as @tolerance needs. */
gboolean csx_blend_net_fit (CsxBlendNet *self, const CsxRails *rails, guint continuity,
                            double tolerance, CsxBlendMiss *miss, GCancellable *cancellable,
                            GError **error);

/* blend-fair.c. A @reference is another set of points for the net, whose surface gives the
 * parameter transformation; NULL stands for the unit square. */

/* The fairing functional. With the net's own points as @reference, the integral of k1² + k2². */
double csx_blend_net_measure (const CsxBlendNet *self, CsxVec3 *reference);

/* Moves the free points to the minimum of that. */
gboolean csx_blend_net_minimise (CsxBlendNet *self, CsxVec3 *reference);

/* Minimises, with each result as the next reference, for as long as that pays. */
gboolean csx_blend_net_fair (CsxBlendNet *self, GCancellable *cancellable, GError **error);
