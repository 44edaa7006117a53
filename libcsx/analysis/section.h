#pragma once

/* A section is found in three steps. The facets give its topology, as links between points of the
 * exact faces (contour.c). The links are put in order (trails.c), and each run of them on one face
 * becomes a line, an arc or a spline on that face (strokes.c). */

#include "analysis/locator.h"
#include "curves/curve-private.h"

#include <csx/section.h>
#include <csx/shape.h>

typedef struct {
  const CsxLocator *locator;
  CsxTransform frame; /* the plane is its xy plane */
  double rounding;    /* a point this near lies in the plane */
} CsxCut;

static inline double
csx_cut_get_height (const CsxCut *self, CsxVec3 point)
{
  return csx_vec3_dot (csx_vec3_sub (point, self->frame.origin), self->frame.z);
}

/* The way of a section across one facet, with the material on its left. */
typedef struct {
  guint32 ends[2]; /* numbers that links share where they meet */
  CsxVec3 points[2];
  CsxVec2 uv[2]; /* roughly */
  guint32 facet;
  gboolean is_on_border; /* it follows the boundary of its face */
} CsxLink;

typedef CSX_ARRAY (CsxLink) CsxLinkArray;

static inline void
csx_link_reverse (CsxLink *self)
{
  CSX_SWAP (self->ends[0], self->ends[1]);
  CSX_SWAP (self->points[0], self->points[1]);
  CSX_SWAP (self->uv[0], self->uv[1]);
}

/* contour.c */
void csx_cut_find_links (const CsxCut *self, CsxLinkArray *links);

/* contour.c. The nearest point on the boundary of a facet's face, and the side that it is on. */
CsxVec3 csx_cut_find_border (const CsxCut *self, guint32 facet, CsxVec3 point, guint32 *side);

/* Links that follow each other. */
typedef struct {
  CsxLinkArray links;
  CsxBox box;
  gboolean is_closed;
  gboolean is_of_solid; /* so that the side of its material is sure */
} CsxTrail;

typedef CSX_ARRAY (CsxTrail) CsxTrails;

/* trails.c. Those that end where another does, as at the seam of two meshes, are joined. */
void csx_trails_init (CsxTrails *self, const CsxCut *cut, CsxLinkArray *links);
void csx_trails_clear (CsxTrails *self);

/* Whether an odd number of closed trails that are of no solid lie around one. */
gboolean csx_trails_is_hole (const CsxTrails *self, const CsxTrail *trail, const CsxCut *cut);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxTrails, csx_trails_clear)

/* One curve of a section. */
typedef struct {
  CsxShape shape; /* a line, a circle, an ellipse, or free-form for a cubic spline of Béziers */
  CsxParamCurve *curve; /* for a circle or an ellipse, its parameter is the angle */
} CsxStroke;

/* Its start for @end 0, its end for 1. */
static inline CsxVec3
csx_stroke_get_end (const CsxStroke *self, guint end)
{
  return csx_curve_point (self->curve, csx_interval_lerp (csx_curve_domain (self->curve), end));
}

typedef struct {
  CSX_ARRAY (CsxStroke) strokes;
  gboolean is_closed;
} CsxChain;

/* strokes.c. Appends the strokes along links that follow each other. */
void csx_cut_draw_chain (const CsxCut *self, const CsxLink *links, guint32 count, CsxChain *chain);

struct _CsxSection {
  GObject parent_instance;

  CsxTransform frame;
  CsxUnit unit;
  CSX_ARRAY (CsxChain) chains;
  double length, area;
};
