#pragma once

#include "surfaces/surface-private.h"
#include <csx/surfaces.h>

/* The surfaces whose u is the angle about the z axis of their frame. */
typedef enum {
  CSX_ROUND_CYLINDER,
  CSX_ROUND_CONE,
  CSX_ROUND_SPHERE,
  CSX_ROUND_TORUS,
  CSX_ROUND_ELLIPSOID,
  CSX_ROUND_ONE_SHEET,
  CSX_ROUND_TWO_SHEETS,
} CsxRoundShape;

G_DECLARE_FINAL_TYPE (CsxRoundSurface, csx_round_surface, CSX, ROUND_SURFACE, CsxParamSurface)

/* placement (r(v) cos u, r(v) sin u, z(v)), where the shape decides the profile (r, z). */
struct _CsxRoundSurface {
  CsxParamSurface parent_instance;

  CsxTransform frame;
  CsxRect domain;
  double radius;
  double half_angle;  /* of a cone */
  double tube_radius; /* of a torus */
  CsxVec3 radii;      /* of an ellipsoid or a hyperboloid */

  CsxRoundShape shape;
  CsxTransform placement; /* the frame, stretched by the radii */
  CsxInverseFrame inverse;
  double offset, factor; /* r = offset + factor × the unit profile's */
};

/* As csx_param_surface_invert(), and gives the distance without evaluating the surface. */
gboolean csx_round_surface_project (const CsxRoundSurface *self, CsxVec3 point, CsxVec2 *uv,
                                    double *distance);
