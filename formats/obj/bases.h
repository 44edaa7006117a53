#pragma once

#include "base/array.h"

#include <csx/vec.h>

typedef enum {
  CSX_OBJ_BSPLINE,
  CSX_OBJ_BEZIER,
  CSX_OBJ_CARDINAL,
  CSX_OBJ_TAYLOR,
  CSX_OBJ_BMATRIX,
  CSX_OBJ_NO_BASIS
} CsxObjBasis;

/* One parameter direction of a free-form element. */
typedef struct {
  double degree, step;
  CsxDoubleArray matrix, parameters;
} CsxObjDirection;

/* Control points with their weights, u running fastest. */
typedef struct {
  CSX_ARRAY (CsxVec3) points;
  CsxDoubleArray weights; /* empty unless rational */
  guint degree[2];
  gsize count[2];
  double *knots[2];
} CsxObjNet;

/* Turns the points of an element with one or two directions into those of a NURBS. */
gboolean csx_obj_net_convert (CsxObjNet *self, CsxObjBasis basis, const CsxObjDirection *directions,
                              guint n_directions, GError **error);
void csx_obj_net_clear (CsxObjNet *self);
