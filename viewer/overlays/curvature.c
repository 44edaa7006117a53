/* The four curvatures of a surface, as colour. */

#include "overlays/overlay.h"

static const ViewField gaussian = {
  .name = "K",
  .label = "Gaussian curvature",
  .length_power = -2,
  .ramp = VIEW_RAMP_SIGNED,
  .least = VIEW_LEAST_CURVATURE,
  .quantity = CSX_QUANTITY_GAUSSIAN,
};

const ViewOverlay view_gaussian = {
  .name = "gaussian",
  .label = "Gaussian curvature",
  .tooltip =
      "Positive on domes and bowls, negative on saddles, zero where a sheet could be unrolled",
  .begins_section = "Curvature",
  .kinds = VIEW_FACE,
  .fields = &gaussian,
  .n_fields = 1,
};

static const ViewField mean = {
  .name = "H",
  .label = "Mean curvature",
  .length_power = -1,
  .ramp = VIEW_RAMP_SIGNED,
  .least = VIEW_LEAST_CURVATURE,
  .quantity = CSX_QUANTITY_MEAN,
};

const ViewOverlay view_mean = {
  .name = "mean",
  .label = "Mean curvature",
  .tooltip = "Negative where the front bulges, positive where it is hollow",
  .kinds = VIEW_FACE,
  .fields = &mean,
  .n_fields = 1,
};

static const ViewField k_min = {
  .name = "k-min",
  .label = "Minimum curvature",
  .length_power = -1,
  .ramp = VIEW_RAMP_SIGNED,
  .least = VIEW_LEAST_CURVATURE,
  .quantity = CSX_QUANTITY_K_MIN,
};

const ViewOverlay view_k_min = {
  .name = "k-min",
  .label = "Minimum curvature",
  .tooltip = "The least normal curvature: the tightest bulge",
  .kinds = VIEW_FACE,
  .fields = &k_min,
  .n_fields = 1,
};

static const ViewField k_max = {
  .name = "k-max",
  .label = "Maximum curvature",
  .length_power = -1,
  .ramp = VIEW_RAMP_SIGNED,
  .least = VIEW_LEAST_CURVATURE,
  .quantity = CSX_QUANTITY_K_MAX,
};

const ViewOverlay view_k_max = {
  .name = "k-max",
  .label = "Maximum curvature",
  .tooltip = "The greatest normal curvature: the tightest hollow",
  .kinds = VIEW_FACE,
  .fields = &k_max,
  .n_fields = 1,
};
