/* The curvature and the torsion of curves, as colour. */

#include "overlays/overlay.h"

static gboolean
get_curvature (const CsxCurveLocal *local, double *value)
{
  *value = local->curvature;
  return local->has_curvature;
}

static gboolean
get_torsion (const CsxCurveLocal *local, double *value)
{
  *value = local->torsion;
  return local->has_normal;
}

static const ViewField curve_curvature = {
  .name = "curvature",
  .label = "Curvature",
  .length_power = -1,
  .least = VIEW_LEAST_CURVATURE,
  .on_curve = get_curvature,
};

const ViewOverlay view_curve_curvature = {
  .name = "curve-curvature",
  .label = "Curvature",
  .tooltip = "Colours each curve by its curvature",
  .kinds = VIEW_CURVE,
  .fields = &curve_curvature,
  .n_fields = 1,
};

static const ViewField curve_torsion = {
  .name = "torsion",
  .label = "Torsion",
  .length_power = -1,
  .ramp = VIEW_RAMP_SIGNED,
  .least = VIEW_LEAST_CURVATURE,
  .on_curve = get_torsion,
};

const ViewOverlay view_curve_torsion = {
  .name = "curve-torsion",
  .label = "Torsion",
  .tooltip = "Colours each curve by its torsion, which is positive on a right-handed helix",
  .kinds = VIEW_CURVE,
  .fields = &curve_torsion,
  .n_fields = 1,
};
