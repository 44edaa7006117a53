/* The four curvatures of a surface, as colour. */

#include "overlays/overlay.h"

const ViewOverlay view_gaussian = {
  .name = "gaussian",
  .label = "Gaussian curvature",
  .tooltip =
      "Positive on domes and bowls, negative on saddles, zero where a sheet could be unrolled",
  .kinds = VIEW_FACE,
  .fields =
      &(const ViewField){ "K", "Gaussian curvature", -2, TRUE, 1e-2, CSX_QUANTITY_GAUSSIAN, NULL },
  .n_fields = 1,
};

const ViewOverlay view_mean = {
  .name = "mean",
  .label = "Mean curvature",
  .tooltip = "Negative where the front bulges, positive where it is hollow",
  .kinds = VIEW_FACE,
  .fields = &(const ViewField){ "H", "Mean curvature", -1, TRUE, 1e-2, CSX_QUANTITY_MEAN, NULL },
  .n_fields = 1,
};

const ViewOverlay view_k_min = {
  .name = "k-min",
  .label = "Minimum curvature",
  .tooltip = "The least normal curvature: the tightest bulge",
  .kinds = VIEW_FACE,
  .fields =
      &(const ViewField){ "k-min", "Minimum curvature", -1, TRUE, 1e-2, CSX_QUANTITY_K_MIN, NULL },
  .n_fields = 1,
};

const ViewOverlay view_k_max = {
  .name = "k-max",
  .label = "Maximum curvature",
  .tooltip = "The greatest normal curvature: the tightest hollow",
  .kinds = VIEW_FACE,
  .fields =
      &(const ViewField){ "k-max", "Maximum curvature", -1, TRUE, 1e-2, CSX_QUANTITY_K_MAX, NULL },
  .n_fields = 1,
};
