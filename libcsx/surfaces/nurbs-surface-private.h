#pragma once

#include "curves/nurbs-curve-private.h"
#include "surfaces/vertex-surface-private.h"
#include <csx/nurbs-surface.h>

struct _CsxNurbsSurface {
  CsxVertexSurface parent_instance;

  guint degree[2], columns;
  CsxNumberList knots[2];
  CsxNumberList weights; /* empty if all are 1 */
  CsxRect range;         /* as it was asked for; empty for all of the knots */

  CsxBasis basis[2];
  const CsxVec3 *points;
};

/* Sets the methods that evaluate, as compiled for this processor. */
void csx_nurbs_surface_set_evaluators (CsxParamSurfaceClass *klass);
