/* Dupin's indicatrices with the principal directions. Each is scaled to its room, so it shows the
 * ratio of the curvatures, and the colour their size. */

#include "overlays/overlay.h"

#define ROOM_USED 0.42
#define WAIST 0.45          /* of the reach, along the greatest curvature */
#define DIRECTION_SHARE 0.7 /* likewise, for the principal directions */
#define FLAT 1e-3           /* curvature times the model's size */

static void
add_direction (const ViewCanvas *canvas, ViewColour colour, CsxVec3 point, CsxVec3 direction,
               double reach)
{
  view_drawing_add_line (canvas->drawing, &(ViewPen){ colour, .width = 1.6f, .floats = TRUE },
                         csx_vec3_add_scaled (point, direction, -reach),
                         csx_vec3_add_scaled (point, direction, reach));
}

static void
draw (const ViewCanvas *canvas)
{
  static const ViewPen pen = { VIEW_INK, .width = 1.1f, .floats = TRUE, .halo = TRUE };
  const double reach = ROOM_USED * view_canvas_get_glyph_size (canvas);
  g_autoptr (GArray) locals = view_canvas_spread (canvas);

  for (guint i = 0; i < locals->len; i++) {
    const CsxSurfaceLocal *local = &g_array_index (locals, CsxSurfaceLocal, i);
    const double greatest = MAX (fabs (local->k_min), fabs (local->k_max));
    if (!local->has_curvature || !(greatest * canvas->drawing->size > FLAT))
      continue;
    g_autoptr (GPtrArray) branches =
        csx_surface_local_get_indicatrix (local, WAIST * reach * sqrt (greatest), reach);
    view_drawing_add_curves (canvas->drawing, &pen, branches);
    if (!local->is_umbilic) {
      add_direction (canvas, VIEW_GREEN, local->point, local->direction_min,
                     DIRECTION_SHARE * reach);
      add_direction (canvas, VIEW_ORANGE, local->point, local->direction_max,
                     DIRECTION_SHARE * reach);
    }
  }
}

static const ViewField fields[] = {
  { .name = "L",
    .label = "L = Suu · n",
    .length_power = 1,
    .ramp = VIEW_RAMP_SIGNED,
    .least = 1e-9,
    .quantity = CSX_QUANTITY_L },
  { .name = "M",
    .label = "M = Suv · n",
    .length_power = 1,
    .ramp = VIEW_RAMP_SIGNED,
    .least = 1e-9,
    .quantity = CSX_QUANTITY_M },
  { .name = "N",
    .label = "N = Svv · n",
    .length_power = 1,
    .ramp = VIEW_RAMP_SIGNED,
    .least = 1e-9,
    .quantity = CSX_QUANTITY_N },
};

const ViewOverlay view_second_form = {
  .name = "second-form",
  .label = "Second fundamental form",
  .tooltip = "Dupin indicatrices and principal directions",
  .kinds = VIEW_FACE,
  .draw = draw,
  .fields = fields,
  .n_fields = G_N_ELEMENTS (fields),
  .sparse = TRUE,
  .keys = { { "Dupin indicatrix", VIEW_INK },
            { "Along minimum curvature", VIEW_GREEN },
            { "Along maximum curvature", VIEW_ORANGE } },
};
