/* What equal circles in (u, v) become on the surface. */

#include "overlays/overlay.h"

#define ROOM_USED 0.45

static void
draw (const ViewCanvas *canvas)
{
  static const ViewPen pen = { VIEW_INK, .width = 1.1f, .floats = TRUE, .halo = TRUE };
  g_autoptr (GArray) locals = view_canvas_spread (canvas);
  double fastest = 0;

  for (guint i = 0; i < locals->len; i++) {
    const double *form = g_array_index (locals, CsxSurfaceLocal, i).first_form;
    fastest = MAX (fastest, sqrt (MAX (form[0], form[2]) + fabs (form[1])));
  }
  for (guint i = 0; i < locals->len && fastest > 0 && isfinite (fastest); i++) {
    g_autoptr (CsxParamCurve) ellipse = csx_surface_local_get_metric_ellipse (
        &g_array_index (locals, CsxSurfaceLocal, i),
        ROOM_USED * view_canvas_get_glyph_size (canvas) / fastest);
    view_drawing_add_curve (canvas->drawing, &pen, ellipse);
  }
}

static const ViewField fields[] = {
  { .name = "stretch",
    .label = "Area stretch",
    .length_power = 2,
    .least = 1e-12,
    .quantity = CSX_QUANTITY_STRETCH },
  { .name = "E",
    .label = "E = Su · Su",
    .length_power = 2,
    .least = 1e-12,
    .quantity = CSX_QUANTITY_E },
  { .name = "F",
    .label = "F = Su · Sv",
    .length_power = 2,
    .ramp = VIEW_RAMP_SIGNED,
    .least = 1e-9,
    .quantity = CSX_QUANTITY_F },
  { .name = "G",
    .label = "G = Sv · Sv",
    .length_power = 2,
    .least = 1e-12,
    .quantity = CSX_QUANTITY_G },
};

const ViewOverlay view_first_form = {
  .name = "first-form",
  .label = "First fundamental form",
  .tooltip = "Metric ellipses: what equal circles in (u, v) become on a face",
  .kinds = VIEW_FACE,
  .draw = draw,
  .fields = fields,
  .n_fields = G_N_ELEMENTS (fields),
  .sparse = TRUE,
  .keys = { { "Metric ellipse", VIEW_INK } },
};
