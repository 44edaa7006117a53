#pragma once

/* The lengths that decide what counts as the same place in one part. Every distance in repair and
 * in sewing is one of these, or follows from one here. None depends on a mesh's tolerance. */

#include <csx/box.h>

typedef struct {
  double tiny;      /* rounding: a curve no longer than this is a point */
  double agreement; /* two descriptions of one curve are the same; a surface closes or has a pole */
  double sewing;    /* the widest gap that is closed unasked */
} CsxDistances;

/* For a part within this box, from a file with this resolution or 0. */
CsxDistances csx_distances_for (const CsxBox *box, double resolution);

/* For one face of the part, in which the part's distances might swallow whole edges. */
CsxDistances csx_distances_narrow (CsxDistances self, const CsxBox *face);

/* A curve this far from its surface, or from its other half, is no description of it, whatever the
 * file declares: a hundredth of the part. */
static inline double
csx_distances_astray (const CsxDistances *self)
{
  const double sewing_distances = 40;
  return sewing_distances * self->sewing;
}

/* How closely a curve is fitted where no tolerance is asked for: a millionth of the part. */
static inline double
csx_distances_fitting (const CsxDistances *self)
{
  const double fits_in_agreement = 50;
  return self->agreement / fits_in_agreement;
}

/* How exactly to search for a point whose distance is then held against @limit. */
static inline double
csx_precision_for (double limit)
{
  const double steps_within_limit = 16;
  return limit / steps_within_limit;
}
