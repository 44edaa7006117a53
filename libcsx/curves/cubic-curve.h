#pragma once

#include "curves/vertex-curve-private.h"

/* On each segment, with s in [0, 1]: (1, s, s², s³) × a basis matrix × four geometry vectors. */
typedef struct {
  double basis[4][4];
  CsxVec3 geometry[4];
} CsxCubicSegment;

G_DECLARE_FINAL_TYPE (CsxCubicCurve, csx_cubic_curve, CSX, CUBIC_CURVE, CsxVertexCurve)

struct _CsxCubicCurve {
  CsxVertexCurve parent_instance;

  CsxVec3List tangents;
  double tension, continuity, bias;

  gsize n_segments;
  double *breaks;
  CsxVec3 (*terms)[4];
  guint smoothness; /* at the breaks */
};

/* Multiplies out the segments. They lie between the knots, or without any between 0, 1, 2... */
void csx_cubic_curve_build (CsxCubicCurve *self, gsize n_segments, guint smoothness,
                            CsxCubicSegment (*get_segment) (CsxCubicCurve *self, gsize index));

/* Hermite's basis, for the geometry P0, P1, T0, T1. */
#define CSX_HERMITE_BASIS                                                                          \
  {                                                                                                \
    { 1, 0, 0, 0 }, { 0, 0, 1, 0 }, { -3, 3, -2, -1 },                                             \
    {                                                                                              \
      2, -2, 1, 1                                                                                  \
    }                                                                                              \
  }
