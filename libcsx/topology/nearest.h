#pragma once

/* Finds the points of exact faces that are nearest to a given one. Each search takes the best so
 * far, and improves on it if it can. */

#include "topology/brep-private.h"

typedef struct {
  double distance;
  CsxSample at; /* its t is that of the side, if it is on one */
  guint32 patch;
  guint32 side; /* CSX_NO_INDEX within the patch */
} CsxNearest;

#define CSX_NOTHING_NEAR ((CsxNearest){ INFINITY, .patch = CSX_NO_INDEX, .side = CSX_NO_INDEX })

void csx_brep_approach_side (const CsxBrep *self, guint32 side, CsxVec3 point, CsxNearest *best);
void csx_brep_approach_boundary (const CsxBrep *self, guint32 face, CsxVec3 point,
                                 CsxNearest *best);

/* Whether a patch holds these very parameters; whole periods are not allowed for. */
gboolean csx_brep_patch_contains (const CsxBrep *self, const CsxPatch *patch, CsxVec2 uv);

/* The unit normal on a patch's own side of its creases, toward the front of its face. */
CsxVec3 csx_brep_get_normal (const CsxBrep *self, const CsxPatch *patch, CsxVec2 uv);

/* 1 if a point lies in front of a shell, -1 if behind it, and 0 if it lies on the shell or nearest
 * to an open or a razor edge. */
int csx_brep_locate (const CsxBrep *self, guint32 shell, CsxVec3 point);
