/* The Frenet frame, the osculating circle and the torsion cylinder at one place on a curve. */

#include "overlays/settings.h"

#define ARROW_SHARE 0.2    /* of the curve's size */
#define CIRCLE_REACH 1.5   /* likewise */
#define LEAST_TORSION 1e-6 /* times that size */
#define CYLINDER_OPACITY 0.33

static void
add_axis (const ViewCanvas *canvas, ViewColour colour, CsxVec3 point, CsxVec3 axis, double length)
{
  view_drawing_add_arrow (canvas->drawing, &(ViewPen){ colour, .width = 2.5f, .xray = TRUE }, point,
                          csx_vec3_add_scaled (point, axis, length));
}

static void
draw (const ViewCanvas *canvas)
{
  const double size = csx_box_diagonal (&canvas->item->bounds), arrow = ARROW_SHARE * size;
  const double length =
      canvas->subject->settings->share * csx_param_curve_get_length (canvas->curve);
  CsxCurveLocal local;

  csx_param_curve_measure (canvas->curve,
                           csx_param_curve_parameter_at_length (canvas->curve, length), &local);
  if (!local.has_tangent || !(size > 0))
    return;
  add_axis (canvas, VIEW_VERMILION, local.point, local.tangent, arrow);
  if (!local.has_normal)
    return;
  add_axis (canvas, VIEW_GREEN, local.point, local.normal, arrow);
  add_axis (canvas, VIEW_BLUE, local.point, local.binormal, arrow);

  g_autoptr (CsxParamCurve) circle = csx_curve_local_get_osculating_circle (&local);
  view_drawing_add_circle (canvas->drawing, &(ViewPen){ VIEW_ORANGE, .width = 1.8f, .xray = TRUE },
                           circle, CIRCLE_REACH * size);
  g_autoptr (CsxParamSurface) cylinder =
      fabs (local.torsion) * size > LEAST_TORSION
          ? csx_curve_local_get_torsion_cylinder (&local, 3 * arrow, arrow)
          : NULL;
  if (cylinder)
    view_drawing_add_ghost (canvas->drawing, &(ViewPen){ VIEW_PURPLE, .width = 1.2f },
                            view_colour_with_opacity (VIEW_PURPLE, CYLINDER_OPACITY), cylinder);
}

const ViewOverlay view_frenet = {
  .name = "frenet",
  .label = "Frenet frame",
  .tooltip = "The frame, the osculating circle and the torsion cylinder, moved by the slider",
  .kinds = VIEW_CURVE,
  .draw = draw,
  .moves = TRUE,
  .keys = { { "Tangent", VIEW_VERMILION },
            { "Normal", VIEW_GREEN },
            { "Binormal", VIEW_BLUE },
            { "Osculating circle", VIEW_ORANGE },
            { "Torsion cylinder", VIEW_PURPLE } },
};
