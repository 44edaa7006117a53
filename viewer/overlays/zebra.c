/* The stripes depend on the eye, so render/face.frag makes them. */

#include "overlays/overlay.h"

const ViewOverlay view_zebra = {
  .name = "zebra",
  .label = "Zebra stripes",
  .tooltip = "Reflected stripes: they break at a kink, and bend sharply where curvature jumps",
  .kinds = VIEW_FACE | VIEW_MESH,
  .paints_faces = TRUE,
};
