#pragma once

#include "surfaces/chart.h"

/* Finds the points of a surface that are nearest to given ones. Results stay within the domain,
 * except along a parameter that closes, and on kinds that invert in closed form. */

typedef struct {
  CsxVec2 uv;
  double distance;
} CsxFoot;

/* Start as { chart }. It keeps a grid of points to start from, so each thread needs its own. */
typedef struct {
  const CsxChart *chart;
  CsxDoubleArray lines[2];
  CsxVec3 *grid;
} CsxProjector;

/* Searches the whole surface. */
CsxFoot csx_projector_search (CsxProjector *self, CsxVec3 point);
void csx_projector_clear (CsxProjector *self);

/* The nearest point, on a kind that has a closed form for it. */
gboolean csx_chart_invert (const CsxChart *chart, CsxVec3 point, CsxFoot *foot);

/* The nearest point downhill from @start, within half a period of it. */
CsxFoot csx_chart_descend (const CsxChart *chart, CsxVec3 point, CsxVec2 start);

/* @uv, moved by whole periods to lie nearest to @near. */
CsxVec2 csx_chart_unwrap (const CsxChart *chart, CsxVec2 uv, CsxVec2 near);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxProjector, csx_projector_clear)
