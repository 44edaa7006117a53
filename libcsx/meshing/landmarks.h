#pragma once

#include "meshing/mesher.h"

/* The places at which a surface may have features too small for probes to find. */
typedef struct {
  const CsxVec2 *uv;
  gsize count;
  CsxVec3 *points;
} CsxLandmarks;

void csx_landmarks_init (CsxLandmarks *self, CsxParamSurface *surface);
void csx_landmarks_clear (CsxLandmarks *self);

/* In each triangle, inserts the landmark that it misses most, if by more than the tolerance.
 * Returns whether there was any. */
gboolean csx_landmarks_insert_missed (const CsxLandmarks *self, CsxFill *fill,
                                      CsxTriangulation *triangulation);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxLandmarks, csx_landmarks_clear)
