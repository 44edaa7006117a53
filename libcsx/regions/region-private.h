#pragma once

#include "curves/curve-private.h"
#include <csx/regions.h>

G_DECLARE_FINAL_TYPE (CsxRectRegion, csx_rect_region, CSX, RECT_REGION, CsxParamRegion)

/* Counts how often a ray from a point toward +u crosses borders. */
typedef struct {
  CsxVec2 point;
  gboolean odd;
  gboolean touches; /* the point lies on one of them */
} CsxCrossings;

/* Exact for the curve itself, not for a polygon near it. Gaps are bridged by straight lines. */
void csx_crossings_add (CsxCrossings *self, CsxParamCurve *curve);

/* Borders, sorted so that a ray meets only the segments near its height. */
typedef struct CsxBorderIndex CsxBorderIndex;

CsxBorderIndex *csx_border_index_new (GPtrArray *borders);
void csx_border_index_free (CsxBorderIndex *self);

/* Whether a point lies on one of the borders, or inside an odd number of them. */
gboolean csx_border_index_contains (const CsxBorderIndex *self, CsxVec2 point);

/* Appends the closed polyline through these corners. */
void csx_borders_add_polygon (GPtrArray *borders, const CsxVec2 *corners, gsize count);
