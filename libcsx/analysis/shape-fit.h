#pragma once

/* Finds the simplest shape that passes within a tolerance of some points. Each fit is linear, and
 * exact for exact data. */

#include "base/array.h"

#include <csx/shape.h>

typedef struct {
  CsxVec3 point;
  CsxVec3 normal; /* of a surface: a unit vector toward its front; else zero */
} CsxShapeSample;

typedef CSX_ARRAY (CsxShapeSample) CsxShapeSamples;

/* The samples follow each other along a curve. */
CsxShape csx_shape_fit_curve (const CsxShapeSamples *samples, double tolerance);
CsxShape csx_shape_fit_surface (const CsxShapeSamples *samples, double tolerance);

/* Sets what follows from the samples: the deviation, and which way the shape runs or looks. */
void csx_shape_align (CsxShape *self, const CsxShapeSamples *samples);

/* To first order for an ellipse, and else exact. */
double csx_shape_distance (const CsxShape *self, CsxVec3 point);

/* Its image under a map that keeps angles. */
CsxShape csx_shape_move (CsxShape self, const CsxTransform *transform, double scale);

/* A point's coordinates in a frame of unit length. */
static inline CsxVec3
csx_frame_locate (const CsxTransform *frame, CsxVec3 point)
{
  const CsxVec3 offset = csx_vec3_sub (point, frame->origin);

  return csx_vec3 (csx_vec3_dot (offset, frame->x), csx_vec3_dot (offset, frame->y),
                   csx_vec3_dot (offset, frame->z));
}
