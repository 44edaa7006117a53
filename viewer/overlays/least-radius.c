#include "overlays/overlay.h"

static gboolean
measure_curvatures (const ViewCanvas *canvas, const ViewPlace *place, CsxSurfaceLocal *local)
{
  view_item_measure (canvas->item, canvas->surface, place->uv, local);
  return local->has_curvature;
}

static double
to_radius (const ViewCanvas *canvas, double curvature)
{
  const ViewUnits units = view_subject_get_units (canvas->subject);
  return curvature < 0 || view_units_is_noise (&units, curvature, -1) ? INFINITY : 1 / curvature;
}

static gboolean
measure_any (const ViewCanvas *canvas, const ViewPlace *place, double *value)
{
  CsxSurfaceLocal local;
  const gboolean is_defined = measure_curvatures (canvas, place, &local);

  *value = to_radius (canvas, MAX (-local.k_min, local.k_max));
  return is_defined;
}

static gboolean
measure_hollow (const ViewCanvas *canvas, const ViewPlace *place, double *value)
{
  CsxSurfaceLocal local;
  const gboolean is_defined = measure_curvatures (canvas, place, &local);

  *value = to_radius (canvas, local.k_max);
  return is_defined;
}

static const ViewField fields[] = {
  { .name = "any",
    .label = "Least radius",
    .length_power = 1,
    .ramp = VIEW_RAMP_ALARM,
    .least = 1e-6,
    .on_face = measure_any },
  { .name = "hollow",
    .label = "Least hollow radius",
    .length_power = 1,
    .ramp = VIEW_RAMP_ALARM,
    .least = 1e-6,
    .on_face = measure_hollow },
};

const ViewOverlay view_least_radius = {
  .name = "radius",
  .label = "Least radius",
  .tooltip = "The tightest bend at each point; that of hollows alone limits a cutter. Tight is red",
  .kinds = VIEW_FACE,
  .fields = fields,
  .n_fields = G_N_ELEMENTS (fields),
};
