#pragma once

#include "meshing/mesher.h"

/* The state in which one patch is filled. */

typedef CSX_ARRAY (CsxVec2) CsxVec2Array;

/* The boundary is a list of points, in runs. Each run is one side. */
typedef struct {
  CsxFillVertex vertex;
  gboolean starts_run;
  CsxSegment segment; /* from the point before; its strand is CSX_NO_INDEX along a pole */
} CsxBoundaryPoint;

/* The plane in which a flat patch is filled. */
typedef struct {
  CsxVec3 origin, x, y;
} CsxFlatFrame;

/* A point one size away from a pole, for shaped triangles. */
typedef struct {
  guint32 foot; /* the boundary point on the pole that it stands over */
  CsxVec2 uv;
  gboolean is_inner; /* those at the ends are about on the boundary */
} CsxRingPoint;

typedef struct {
  CsxMesher *mesher;
  CsxFill *fill;
  CsxTriangulation *triangulation;
  CSX_ARRAY (CsxBoundaryPoint) boundary;
  CsxFlatFrame frame;
  double stretch; /* at every point, or 0 for that of the grid */
  CSX_ARRAY (CsxRingPoint) rings;
  CsxVec2Array plane;       /* the points being inserted, */
  CsxDoubleArray stretches; /* their stretches, */
  CsxIndexArray inserted;   /* and their vertices in the triangulation */
  CsxIndexArray patches;    /* triangles between segments and their detours, by boundary point */
  CsxIndexArray owners;     /* the first boundary point at each vertex of the triangulation */
  CsxIndexArray crossings;  /* boundary points that end a segment with a detour, or are on one */
} CsxFiller;

static inline gboolean
csx_fill_is_shaped (const CsxFill *self)
{
  return self->sizes && !self->spacing.is_thread;
}

/* fill-boundary.c */
void csx_filler_take_boundary (CsxFiller *self, const CsxPatch *patch);

/* Names in the fill's culprits the segments whose sag may have made the boundary cross itself. */
void csx_filler_blame_crossings (CsxFiller *self);

/* Likewise, where it winds wrongly without crossing. */
void csx_filler_blame_any (CsxFiller *self);

/* Appends the points of the grid that lie well inside the boundary, which @plane must hold. */
void csx_filler_find_grid_points (const CsxFiller *self, CsxVec2Array *points);

/* shaped-poles.c. Adds to the rings, and appends the points that a pole should have. They must be
 * the next of the boundary. */
void csx_filler_find_ring (CsxFiller *self, const CsxTrace *pole, CsxVec2Array *feet);

/* shaped-fill.c. Fills the boundary with shaped triangles. FALSE if the work was stopped. */
gboolean csx_filler_shape (CsxFiller *filler);
