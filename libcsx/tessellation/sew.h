#pragma once

#include "tessellation/brep.h"

/* Stage 2. The sewing distance starts at rounding level and widens in passes, each on the sides
 * that are still free. So the true neighbours of a thin wall find each other first. */

/* Where more sides than this coincide, they stay open: to pair them would take quadratic time. */
#define CSX_MAX_CROWD 64

typedef struct {
  CsxBrep *brep;
  const CsxDistances *distances;
  guint32 first_side; /* of the part */
  CsxIndexArray free; /* sides */
  double distance;    /* of this pass */
} CsxSewer;

static inline CsxSide *
csx_sewer_side (const CsxSewer *self, guint32 index)
{
  return &self->brep->sides.at[index];
}

/* How far apart two sides may be in this pass; negative if they are not to be joined at all. */
double csx_sewer_reach (const CsxSewer *self, const CsxSide *a, const CsxSide *b);

/* Sews the sides that the file's topology says are one edge. */
void csx_sewer_match_numbered (CsxSewer *self);

/* Sews the free sides that run together from end to end. */
void csx_sewer_match (CsxSewer *self);
