/* The figures that show a surface's fundamental forms at one place. */

#include <csx/analysis.h>
#include <csx/curves.h>

/* A curvature this much smaller than the other counts as zero. */
#define FLAT 1e-9

static gboolean
is_flat (const CsxSurfaceLocal *local, double curvature)
{
  return fabs (curvature) <= FLAT * MAX (fabs (local->k_min), fabs (local->k_max));
}

/**
 * csx_surface_local_get_section_circle:
 * @self: the measures at one place
 * @direction: a tangent there
 *
 * Returns: (transfer full) (nullable): the circle of curvature of the normal section in that
 *   direction, which touches the surface at its t = 0; %NULL if the section is straight or
 *   undefined
 */
CsxParamCurve *
csx_surface_local_get_section_circle (const CsxSurfaceLocal *self, const CsxVec3 *direction)
{
  g_return_val_if_fail (self != NULL && direction != NULL, NULL);

  const double curvature = csx_surface_local_get_normal_curvature (self, direction);
  const CsxCurveLocal section = {
    .point = self->point,
    .tangent = csx_vec3_normalize (
        csx_vec3_add_scaled (*direction, self->normal, -csx_vec3_dot (*direction, self->normal))),
    .normal = csx_vec3_scale (self->normal, copysign (1, curvature)),
    .curvature = fabs (curvature),
    .has_normal = !is_flat (self, curvature),
  };
  return csx_curve_local_get_osculating_circle (&section);
}

/* Adds both branches that cross the frame's x axis, at ±a. @sign is 1 for an ellipse with the
 * radius b along y, and -1 for a hyperbola. */
static void
add_branches (GPtrArray *curves, CsxTransform frame, double a, double b, double sign, double reach)
{
  for (guint side = 0; side < 2 && a < reach; side++) {
    CsxParamCurve *branch;
    if (isinf (b)) {
      const double half = sqrt (reach * reach - a * a);
      const CsxVec3 ends[] = { csx_transform_point (&frame, csx_vec3 (a, -half, 0)),
                               csx_transform_point (&frame, csx_vec3 (a, half, 0)) };
      branch = csx_line_new (&ends[0], &ends[1]);
    } else {
      const double ratio = sqrt ((reach * reach - a * a) / (b * b - sign * a * a)),
                   angle = sign > 0 ? asin (ratio) : atan (ratio);
      branch = (sign > 0 ? csx_ellipse_new
                         : csx_hyperbola_new) (&frame, a, b, &(CsxInterval){ -angle, angle }, NULL);
    }
    if (branch)
      g_ptr_array_add (curves, branch);
    frame.x = csx_vec3_scale (frame.x, -1);
  }
}

/**
 * csx_surface_local_get_indicatrix:
 * @self: the measures at one place
 * @scale: more than 0
 * @reach: the distance from the point at which its curves are cut off
 *
 * Makes Dupin's indicatrix: in the tangent plane, the points at @scale / √|k| in each direction
 * whose normal curvature is k.
 *
 * Returns: (transfer container) (element-type CsxParamCurve): an ellipse, the four branches of two
 *   hyperbolas, or two lines; or what is within reach of those
 */
GPtrArray *
csx_surface_local_get_indicatrix (const CsxSurfaceLocal *self, double scale, double reach)
{
  g_return_val_if_fail (self != NULL && scale > 0 && reach > 0, NULL);

  const gboolean max_is_sharper = fabs (self->k_max) >= fabs (self->k_min);
  const double sharp = max_is_sharper ? self->k_max : self->k_min,
               gentle = max_is_sharper ? self->k_min : self->k_max;
  const CsxVec3 x = max_is_sharper ? self->direction_max : self->direction_min,
                y = csx_vec3_cross (self->normal, x);
  const CsxTransform frame = { x, y, self->normal, self->point },
                     turned = { y, x, self->normal, self->point };
  const double a = scale / sqrt (fabs (sharp)),
               b = is_flat (self, gentle) ? INFINITY : scale / sqrt (fabs (gentle));

  GPtrArray *curves = g_ptr_array_new_with_free_func (g_object_unref);
  if (sharp * gentle > 0 && b <= reach) {
    g_ptr_array_add (curves, csx_ellipse_new (&frame, a, b, NULL, NULL));
  } else {
    add_branches (curves, frame, a, b, copysign (1, sharp * gentle), reach);
    add_branches (curves, turned, b, a, -1, reach);
  }
  return curves;
}

/**
 * csx_surface_local_get_metric_ellipse:
 * @self: the measures at one place
 * @radius: the radius of a circle in (u, v)
 *
 * Shows the first fundamental form.
 *
 * Returns: (transfer full) (nullable): the ellipse that the circle becomes in the tangent plane;
 *   %NULL if it is not finite
 */
CsxParamCurve *
csx_surface_local_get_metric_ellipse (const CsxSurfaceLocal *self, double radius)
{
  g_return_val_if_fail (self != NULL && radius > 0, NULL);

  return csx_circle_new (&(CsxTransform){ self->du, self->dv, self->normal, self->point }, radius,
                         NULL, NULL);
}
