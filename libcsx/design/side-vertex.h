#pragma once

#include <csx/vec.h>

/* A function of (x, y) at one place, with its derivatives up to the second. */
typedef struct {
  double f, x, y, xx, xy, yy;
} CsxHeight;

typedef struct {
  guint order; /* with 2, the corners' second derivatives are 0 and stand for nothing */
  CsxVec2 places[3];
  CsxHeight corners[3];
} CsxSideVertexPatch;

/* @place lies in the triangle, or on its border. */
CsxHeight csx_side_vertex_evaluate (const CsxSideVertexPatch *self, CsxVec2 place);

/* The Taylor polynomial of @self, at an offset. */
CsxHeight csx_height_continue (const CsxHeight *self, CsxVec2 offset);

/* The second derivative along @a and @b. */
static inline double
csx_height_bend (const CsxHeight *self, CsxVec2 a, CsxVec2 b)
{
  return self->xx * a.x * b.x + self->xy * (a.x * b.y + a.y * b.x) + self->yy * a.y * b.y;
}
