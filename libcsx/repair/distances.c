#include "repair/distances.h"

/* Shares of a part's diagonal. For comparison, the default tolerance is 5e-4 of the model's. */
#define TINY 2e-7      /* files often give only seven digits */
#define AGREEMENT 5e-5 /* a tenth of that tolerance, so that either description would do */
#define SEWING 2.5e-4  /* half of it, so that a closed gap still keeps it */

/* A file's stated resolution widens the sewing distance, but only so far. */
#define WIDEST_SEWING 1e-3

/* Some fifty roundings of a coordinate: the least distance that counts, far from the origin. */
#define ROUNDING 1e-14

/* The widest agreement, as a share of a face's own diagonal. */
#define AGREEMENT_IN_FACE 2e-3

CsxDistances
csx_distances_for (const CsxBox *box, double resolution)
{
  const double size = csx_box_diagonal (box);
  const double remoteness = size > 0 ? csx_vec3_length (box->min) + csx_vec3_length (box->max) : 0;
  const double tiny = MAX (TINY * size, ROUNDING * remoteness);

  return (CsxDistances){ tiny, MAX (AGREEMENT * size, tiny),
                         MAX (CLAMP (resolution, SEWING * size, WIDEST_SEWING * size), tiny) };
}

CsxDistances
csx_distances_narrow (CsxDistances self, const CsxBox *face)
{
  self.agreement = CLAMP (AGREEMENT_IN_FACE * csx_box_diagonal (face), self.tiny, self.agreement);
  return self;
}
