#pragma once

#include "design/point-set.h"

#include <csx/param-surface.h>

/* Distinct places with heights, and the triangles between them. All zeros is a valid state. */
typedef struct {
  CSX_ARRAY (CsxVec2) places;
  CsxDoubleArray heights;
  CsxIndexArray corners; /* three per triangle, anticlockwise */
} CsxSites;

/* sites.c */

/* Takes the points in an order that keeps neighbours together, and merges repeated ones. */
gboolean csx_sites_gather (CsxSites *self, const CsxPointSet *points, GError **error);

/* Fills the convex hull, less the slivers along it. Fails if the places lie on a line. */
gboolean csx_sites_fill_hull (CsxSites *self, GError **error);

/* Fills the polygon through the places in @loop, and drops the places outside it. FALSE if it
 * crosses itself or holds nothing. */
gboolean csx_sites_fill_loop (CsxSites *self, const CsxIndexArray *loop);

void csx_sites_clear (CsxSites *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxSites, csx_sites_clear)

/* sites-boundary.c */

/* Fills @polygon instead of the hull. Places are added along it, with the heights of @guide.
 * Counts the old places that lie outside. */
gboolean csx_sites_clip (CsxSites *self, const CsxPointSet *polygon, CsxParamSurface *guide,
                         guint32 *n_outside, GError **error);
