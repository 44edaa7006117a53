#pragma once

/* The distances from all over one model to another. Every vertex is sampled, and the facets between
 * them on a lattice (as in Cignoni, Rocchini and Scopigno, "Metro", 1998). From the most extreme
 * samples, a pattern search then climbs over the exact shape to the extreme itself. */

#include "analysis/locator.h"
#include "model/job.h"

typedef struct {
  CsxFind from, to;
} CsxSounding;

typedef CSX_ARRAY (CsxSounding) CsxSoundings;

typedef struct {
  const CsxJob *job;
  const CsxLocator *from, *to;
  double sign; /* 1 to seek the greatest distance, -1 for the least */

  double spacing;             /* of the lattice */
  CsxSoundings best;          /* the most extreme first */
  double sums[3], weights[3]; /* of the distance over points, curves and areas */
} CsxSounder;

/* Samples a sounder that has its first four fields, in about @n_cells cells besides its facets. */
void csx_sounder_sample (CsxSounder *self, guint n_cells);

/* Adds where the other way's best soundings end. So a hole that only one model has is found from
 * both, however small it is. */
void csx_sounder_take_leads (CsxSounder *self, const CsxSounder *other_way);

CsxSpan csx_sounder_climb (CsxSounder *self);
void csx_sounder_clear (CsxSounder *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxSounder, csx_sounder_clear)
