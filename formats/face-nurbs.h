#pragma once

#include "model/face-private.h"
#include "model/job.h"

#include <csx/brep.h>
#include <csx/nurbs-surface.h>

/* What the writers of exact formats share: NURBS for tidy faces and for curves, with notes on
 * whatever had to be approximated. */

typedef struct {
  const CsxJob *job;
  guint n_approximated, n_beyond_tolerance;
} CsxFitter;

/* These return NULL for geometry whose points are not finite. */
CsxNurbsCurve *csx_fitter_make_curve (CsxFitter *self, CsxParamCurve *curve,
                                      gboolean keep_parameter);

/* Has the parameters of @surface, and covers @bounds. */
CsxNurbsSurface *csx_fitter_make_surface (CsxFitter *self, CsxParamSurface *surface,
                                          const CsxRect *bounds);

void csx_fitter_report (const CsxFitter *self);

/* For @count fits that miss their tolerance, which may be 0. */
void csx_warn_of_misfits (CsxReport *report, guint count);

gboolean csx_curve_is_circle (CsxParamCurve *curve);

/* Whether a face lies flat on itself. It then closes, but encloses nothing. */
gboolean csx_brep_is_folded_flat (CsxBrep *brep, guint face);

/* The part of its surface's parameters that a tidy face needs, with some room to spare. Along a
 * parameter with a period it may reach beyond the domain. */
CsxRect csx_face_get_uv_bounds (const CsxFace *face);

/* The map of the (u, v) plane that exchanges the two. */
#define CSX_SWAP_UV ((CsxTransform){ .x.y = 1, .y.x = 1, .z.z = 1 })

/* A NURBS surface as it is written: by direction, and perhaps with u and v exchanged. */
typedef struct {
  gsize count[2], n_knots[2];
  guint degree[2];
  const double *knots[2];
  double range[4];
  const CsxVec3 *points;
  const double *weights; /* may be NULL */
  gboolean transposed;
} CsxNetView;

CsxNetView csx_net_view (CsxNurbsSurface *nurbs, gboolean transposed);

/* Where the point that is written as number @index stands in `points` and `weights`. */
static inline gsize
csx_net_view_index (const CsxNetView *self, gsize index)
{
  return self->transposed ? index % self->count[0] * self->count[1] + index / self->count[0]
                          : index;
}
