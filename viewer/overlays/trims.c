/* The repaired loops of each face. Arrows run with the face on their left in (u, v). */

#include "overlays/overlay.h"

#define MOST_ARROWS 4
#define SPACINGS_PER_ARROW 6
#define SHORTEST_LOOP 0.3 /* of that: a shorter loop has no room for one */
#define ARROW_PHASE 0.4   /* not a half, which would often fall on a corner */
#define ARROW_LENGTH 0.8  /* of a glyph */
#define ARROW_INSET 0.22  /* likewise */

/* It lies a little inside its face, since the neighbour runs the same edge the other way. */
static void
draw_arrow (const ViewCanvas *canvas, ViewColour colour, CsxParamCurve *border, CsxParamCurve *loop,
            double t)
{
  const double size = view_canvas_get_glyph_size (canvas);
  CsxCurveLocal along;
  CsxSurfaceLocal local;
  CsxVec3 uv;

  csx_param_curve_evaluate (border, t, &uv);
  csx_param_curve_measure (loop, t, &along);
  csx_param_surface_measure (canvas->surface, uv.x, uv.y, &local);
  const CsxVec3 middle = csx_vec3_add_scaled (
      along.point, csx_vec3_cross (local.normal, along.tangent), ARROW_INSET * size);
  view_drawing_add_arrow (canvas->drawing, &(ViewPen){ colour, .width = 1.3f, .floats = TRUE },
                          csx_vec3_add_scaled (middle, along.tangent, -ARROW_LENGTH * size / 2),
                          csx_vec3_add_scaled (middle, along.tangent, ARROW_LENGTH * size / 2));
}

/* Where a hole meets a neighbour's outer loop, the hole is drawn on top. */
static void
draw_loop (const ViewCanvas *canvas, CsxParamCurve *border)
{
  const gboolean hole = view_border_is_hole (border);
  const ViewPen pen = { hole ? VIEW_VERMILION : VIEW_BLUE, .width = hole ? 2.8f : 2.2f,
                        .floats = hole };
  g_autoptr (CsxParamCurve) loop = csx_surface_curve_new (canvas->surface, border);
  const double length = csx_param_curve_get_length (loop);
  const double room = length / (SPACINGS_PER_ARROW * canvas->spacing);
  const guint n_arrows = (guint) MIN (ceil (room - SHORTEST_LOOP), MOST_ARROWS);

  view_drawing_add_curve (canvas->drawing, &pen, loop);
  for (guint i = 0; i < n_arrows; i++)
    draw_arrow (canvas, pen.colour, border, loop,
                csx_param_curve_parameter_at_length (loop, length * (i + ARROW_PHASE) / n_arrows));
}

static void
draw (const ViewCanvas *canvas)
{
  CsxParamRegion *region = view_item_get_region (canvas->item);
  g_autoptr (GPtrArray) borders = region ? csx_param_region_get_borders (region) : NULL;

  for (guint i = 0; borders && i < borders->len; i++)
    draw_loop (canvas, borders->pdata[i]);
}

const ViewOverlay view_trims = {
  .name = "trims",
  .label = "Trim loops",
  .tooltip = "The outer and inner loops of each face, with their direction",
  .begins_section = "Structure",
  .kinds = VIEW_FACE,
  .draw = draw,
  .keys = { { "Outer loop", VIEW_BLUE }, { "Inner loop", VIEW_VERMILION } },
};
