#pragma once

#include "math/triangle-grid.h"
#include "regions/region-private.h"

struct _CsxTriangulatedRegion {
  CsxParamRegion parent_instance;

  CSX_LIST (CsxVec2) vertices;
  CSX_LIST (guint32) indices; /* three per triangle, anticlockwise */
  CsxTriangleGrid grid;
};
