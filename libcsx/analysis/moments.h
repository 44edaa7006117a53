#pragma once

/* The integrals from which area, volume, centres and inertia follow. Those over a volume are taken
 * over its faces, by the divergence theorem: each face adds the cone from the origin to it. So they
 * mean something only once the faces close, and until then only add up about one origin. */

#include "topology/brep-private.h"

#include <csx/transform.h>

typedef struct {
  CsxVec3 origin; /* from which p is counted below; near the faces, so that no digits cancel */
  double area, volume;
  CsxVec3 area_moment, moment; /* of p, over the area and over the volume */
  CsxVec3 second[3];           /* of p.x p, p.y p and p.z p over the volume */
  double area_error, volume_error;
} CsxMoments;

/* All zeros is an empty sum, which takes the origin of what is first added. */
void csx_moments_add (CsxMoments *self, const CsxMoments *other);
void csx_moments_add_triangle (CsxMoments *self, CsxVec3 a, CsxVec3 b, CsxVec3 c);

/* Multiplies what is taken over the volume: by -1 to turn the faces over, by 0 to forget it. */
void csx_moments_scale_volume (CsxMoments *self, double factor);

/* The transform is rigid or mirrors, or very nearly so. */
CsxMoments csx_moments_move (const CsxMoments *self, const CsxTransform *transform);

/* The same, about another origin. */
CsxMoments csx_moments_about (const CsxMoments *self, CsxVec3 origin);

/* face-moments.c. Those of a face's image under any transform, seen from its front, about a point
 * in that image's space. The errors include what its gaps leave uncertain. */
CsxMoments csx_brep_integrate_face (const CsxBrep *self, guint32 face,
                                    const CsxTransform *transform, CsxVec3 origin);
