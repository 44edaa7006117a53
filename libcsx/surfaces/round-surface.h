#pragma once

#include "surfaces/surface-private.h"
#include <csx/surfaces.h>

/* placement (r(v) cos u, r(v) sin u, z(v)), where the shape decides the profile (r, z). */
struct _CsxRoundSurface {
  CsxParamSurface parent_instance;

  CsxTransform frame;
  CsxRect domain;
  double radius;
  double second; /* a cone's half angle, or a torus's tube radius */
  CsxVec3 radii; /* of an ellipsoid or a hyperboloid */

  CsxRoundShape shape;
  CsxTransform placement; /* the frame, stretched by the radii */
  CsxInverseFrame inverse;
  double offset, factor; /* r = offset + factor × the unit profile's */
};
