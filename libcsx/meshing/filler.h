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

typedef struct {
  CsxMesher *mesher;
  CsxFill *fill;
  CsxTriangulation *triangulation;
  CSX_ARRAY (CsxBoundaryPoint) boundary;
  CsxVec2Array plane;       /* the points being inserted, */
  CsxDoubleArray stretches; /* their stretches, */
  CsxIndexArray inserted;   /* and their vertices in the triangulation */
  CsxIndexArray patches;    /* triangles between segments and their detours, by boundary point */
  CsxIndexArray owners;     /* the first boundary point at each vertex of the triangulation */
  CsxIndexArray crossings;  /* boundary points that end a segment with a detour, or are on one */
} CsxFiller;

/* Names in the fill's culprits the segments whose sag may have made the boundary cross itself. */
void csx_filler_blame_crossings (CsxFiller *self);

/* Likewise, where it winds wrongly without crossing. */
void csx_filler_blame_any (CsxFiller *self);

/* Appends the points of the grid that lie well inside the boundary, which @plane must hold. */
void csx_filler_find_grid_points (const CsxFiller *self, CsxVec2Array *points);
