#pragma once

#include "tessellation/brep.h"

/* Stage 2. The sewing distance starts at rounding level and widens in passes, each on the sides
 * that are still free. So the true neighbours of a thin wall find each other first. */

typedef struct {
  CsxBrep *brep;
  const CsxDistances *distances;
  CsxIndexArray free; /* sides */
  double distance;    /* of this pass */
} CsxSewer;

/* Whether the faces of two sides may be joined at all. */
gboolean csx_sewer_may_join (const CsxSewer *self, const CsxSide *a, const CsxSide *b);

/* Sews the sides that the file's topology says are one edge. */
void csx_sewer_match_numbered (CsxSewer *self);

/* Sews the free sides that run together from end to end. */
void csx_sewer_match (CsxSewer *self);
