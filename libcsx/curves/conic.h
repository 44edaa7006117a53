#pragma once

#include <csx/curves.h>

/* The unit curve that a conic is an affine image of. */
typedef enum {
  CSX_CONIC_ELLIPSE,   /* (cos t, sin t), circles included */
  CSX_CONIC_PARABOLA,  /* (t, t²) */
  CSX_CONIC_HYPERBOLA, /* (sec t, tan t) */
} CsxConicShape;

G_DECLARE_FINAL_TYPE (CsxConic, csx_conic, CSX, CONIC, CsxParamCurve)

/* @placement maps the unit curve to this one, with the radii in its x and y. */
CsxConicShape csx_conic_get_shape (const CsxConic *self, CsxTransform *placement);
