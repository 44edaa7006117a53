#include "overlays/overlay.h"

#define TEETH_PER_SPACING 8
#define FEWEST_TEETH 24
#define MOST_TEETH 400
#define LONGEST_TOOTH 0.6 /* of the curve's size */

static void
draw (const ViewCanvas *canvas)
{
  static const ViewPen tooth = { VIEW_PURPLE, .width = 1 }, rim = { VIEW_PURPLE, .width = 1.6f };
  const double length = csx_param_curve_get_length (canvas->curve);
  const guint n_teeth =
      (guint) CLAMP (TEETH_PER_SPACING * length / canvas->spacing, FEWEST_TEETH, MOST_TEETH);
  const double longest = LONGEST_TOOTH * csx_box_diagonal (&canvas->item->bounds);
  gsize count;
  g_autofree CsxVec3 *points = csx_param_curve_get_comb (canvas->curve, n_teeth, 0, &count);

  for (gsize i = 0; i < count; i += 2) {
    const double reach = csx_vec3_distance (points[i], points[i + 1]);
    if (reach > longest) /* near a cusp */
      points[i + 1] = csx_vec3_lerp (points[i], points[i + 1], longest / reach);
    view_drawing_add_line (canvas->drawing, &tooth, points[i], points[i + 1]);
    if (i > 0)
      view_drawing_add_line (canvas->drawing, &rim, points[i - 1], points[i + 1]);
  }
}

const ViewOverlay view_comb = {
  .name = "comb",
  .label = "Curvature comb",
  .tooltip = "Teeth as long as the curvature is great, scaled for each curve",
  .begins_section = "Curves",
  .kinds = VIEW_CURVE,
  .draw = draw,
  .keys = { { "Curvature comb", VIEW_PURPLE } },
};
