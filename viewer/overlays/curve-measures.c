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

const ViewOverlay view_curve_curvature = {
  .name = "curve-curvature",
  .label = "Curvature",
  .tooltip = "Colours each curve by its curvature",
  .kinds = VIEW_CURVE,
  .fields =
      &(const ViewField){ "curvature", "Curvature", -1, FALSE, 1e-2, .on_curve = get_curvature },
  .n_fields = 1,
};

const ViewOverlay view_curve_torsion = {
  .name = "curve-torsion",
  .label = "Torsion",
  .tooltip = "Colours each curve by its torsion, which is positive on a right-handed helix",
  .kinds = VIEW_CURVE,
  .fields = &(const ViewField){ "torsion", "Torsion", -1, TRUE, 1e-2, .on_curve = get_torsion },
  .n_fields = 1,
};
