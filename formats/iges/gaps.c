#include "iges/gaps.h"

#include "curves/curve-private.h"

#include <csx/param-surface.h>

/* Prime, so as not to fall on the knots of a fit, where it is best. */
#define STEPS 13
#define ITERATIONS 4

/* From @point to the nearest place on a curve, which is looked for from @t on. */
static double
measure_distance (CsxParamCurve *curve, double t, CsxVec3 point)
{
  double least = INFINITY;

  for (guint i = 0; i < ITERATIONS && isfinite (t); i++) {
    CsxVec3 jet[2];

    t = csx_interval_clamp (csx_curve_domain (curve), t);
    csx_param_curve_derivatives (curve, t, 1, jet);
    least = fmin (least, csx_vec3_distance (point, jet[0]));
    t += csx_vec3_dot (csx_vec3_sub (point, jet[0]), jet[1]) / csx_vec3_dot (jet[1], jet[1]);
  }
  return least;
}

/* The two curves of a trim are nearly in step. */
static double
measure_trim (CsxParamSurface *surface, const CsxTrim *trim)
{
  const CsxInterval flat = csx_curve_domain (trim->uv_curve);
  const CsxInterval spatial = csx_curve_domain (trim->space_curve);
  double widest = 0;

  for (guint i = 0; i <= STEPS; i++) {
    const double share = (double) i / STEPS;
    const CsxVec3 uv = csx_curve_point (trim->uv_curve, csx_interval_lerp (flat, share));
    const double t = csx_interval_lerp (spatial, trim->space_reversed ? 1 - share : share);
    CsxVec3 point;

    csx_param_surface_evaluate (surface, uv.x, uv.y, &point);
    widest = fmax (widest, measure_distance (trim->space_curve, t, point));
  }
  return isfinite (widest) ? widest : 0;
}

static CsxVec3
get_end (const CsxTrim *trim, gboolean last)
{
  const CsxInterval domain = csx_curve_domain (trim->space_curve);
  return csx_curve_point (trim->space_curve,
                          last != trim->space_reversed ? domain.max : domain.min);
}

double
csx_iges_measure_gap (const CsxFace *face, CsxParamSurface *surface)
{
  double widest = 0;

  for (const CsxLoop *loop = face->loops; loop < face->loops + face->n_loops; loop++)
    for (guint i = 0; i < loop->n_trims; i++) {
      const CsxTrim *trim = &face->trims[loop->first_trim + i];
      const CsxTrim *next = &face->trims[loop->first_trim + (i + 1) % loop->n_trims];

      if (trim->space_curve)
        widest = fmax (widest, measure_trim (surface, trim));
      if (trim->space_curve && next->space_curve)
        widest = fmax (widest, csx_vec3_distance (get_end (trim, TRUE), get_end (next, FALSE)));
    }
  return widest;
}
