/* The figures that show a curve's curvature and torsion. */

#include "base/array.h"

#include <csx/analysis.h>
#include <csx/curves.h>
#include <csx/surfaces.h>
#include <stdlib.h>

/* An automatic comb makes this share of its teeth no longer than that share of the curve's size. */
#define USUAL_TEETH 0.9
#define TOOTH_SHARE 0.15

/* The frame of a circle that touches the curve at its angle 0, with its centre along the normal. */
static CsxTransform
touching_frame (const CsxCurveLocal *local, double signed_radius)
{
  const CsxVec3 outward = csx_vec3_scale (local->normal, -copysign (1, signed_radius));
  return (CsxTransform){ outward, local->tangent, csx_vec3_cross (outward, local->tangent),
                         csx_vec3_add_scaled (local->point, local->normal, signed_radius) };
}

/**
 * csx_curve_local_get_osculating_circle:
 * @self: the measures at one place
 *
 * Returns: (transfer full) (nullable): the circle of curvature, which touches the curve at its t =
 *   0; %NULL where the curve has no normal
 */
CsxParamCurve *
csx_curve_local_get_osculating_circle (const CsxCurveLocal *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  if (!self->has_normal)
    return NULL;
  const CsxTransform frame = touching_frame (self, 1 / self->curvature);
  return csx_circle_new (&frame, 1 / self->curvature, NULL, NULL);
}

/**
 * csx_curve_local_get_torsion_cylinder:
 * @self: the measures at one place
 * @arc: the length of the section round the cylinder; no more than one turn is made
 * @height: its length along the axis
 *
 * Shows the torsion τ as a cylinder of radius 1 / |τ| that touches the curve. Its axis is parallel
 * to the binormal, and on the side of the normal if τ is positive.
 *
 * Returns: (transfer full) (nullable): the section, with the curve's point at (0, 0); %NULL where τ
 *   is 0 or undefined
 */
CsxParamSurface *
csx_curve_local_get_torsion_cylinder (const CsxCurveLocal *self, double arc, double height)
{
  g_return_val_if_fail (self != NULL && arc > 0 && height > 0, NULL);

  if (!self->has_normal || self->torsion == 0)
    return NULL;
  const CsxTransform frame = touching_frame (self, 1 / self->torsion);
  const double angle = MIN (arc * fabs (self->torsion) / 2, G_PI);
  return csx_cylinder_new (&frame, 1 / fabs (self->torsion),
                           &(CsxRect){ { -angle, angle }, { -height / 2, height / 2 } }, NULL);
}

/* Sorts @curvatures. Spikes near cusps do not count, unless the rest of the curve is straight. */
static double
choose_scale (CsxParamCurve *curve, double *curvatures, guint count)
{
  CsxBox bounds;
  csx_param_curve_get_bounds (curve, &bounds);
  qsort (curvatures, count, sizeof *curvatures, csx_compare_doubles);
  const double usual = curvatures[(gsize) (USUAL_TEETH * (count - 1))],
               full = usual > 0 ? usual : curvatures[count - 1];
  return full > 0 ? TOOTH_SHARE * csx_box_diagonal (&bounds) / full : 0;
}

/**
 * csx_param_curve_get_comb:
 * @self: a curve
 * @n_teeth: at least 2
 * @scale: the length of a tooth per unit of curvature, or 0 to suit the curve
 * @n_points: (out): the length of the array
 *
 * Makes a curvature comb: teeth at even steps of arc length that point away from the centre of
 * curvature.
 *
 * Returns: (array length=n_points) (transfer container): the foot and the tip of each tooth
 */
CsxVec3 *
csx_param_curve_get_comb (CsxParamCurve *self, guint n_teeth, double scale, gsize *n_points)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self) && n_teeth >= 2 && scale >= 0 && n_points != NULL,
                        NULL);

  const double length = csx_param_curve_get_length (self);
  g_autofree double *curvatures = g_new (double, n_teeth);
  *n_points = 2 * (gsize) n_teeth;
  CsxVec3 *points = g_new (CsxVec3, *n_points);
  for (gsize i = 0; i < n_teeth; i++) {
    CsxCurveLocal local;
    csx_param_curve_measure (
        self, csx_param_curve_parameter_at_length (self, length * (double) i / (n_teeth - 1)),
        &local);
    curvatures[i] = local.curvature;
    points[2 * i] = local.point;
    points[2 * i + 1] = csx_vec3_scale (local.normal, -local.curvature);
  }
  if (scale == 0)
    scale = choose_scale (self, curvatures, n_teeth);
  for (gsize i = 0; i < n_teeth; i++)
    points[2 * i + 1] = csx_vec3_add_scaled (points[2 * i], points[2 * i + 1], scale);
  return points;
}
