#pragma once

/* The length that the edges of shaped triangles should have at any place. Sources ask for small
 * ones near themselves, and the size grows gently with the distance from them. It is one field in
 * space for a whole shell, so the triangles on both sides of an edge or a thin wall agree. */

#include "math/box-tree.h"

typedef struct {
  CsxVec3 point;
  double size; /* holds within that distance of the point */
} CsxSizeSource;

typedef CSX_ARRAY (CsxSizeSource) CsxSizeSources;

/* Set the greatest size, add sources, and build it. Threads may then share it. */
typedef struct {
  double greatest;
  CsxBoxTree tree;
  CsxDoubleArray sizes; /* by item of the tree */
  CsxDoubleArray least; /* by node */
} CsxSizeField;

void csx_size_field_add (CsxSizeField *self, const CsxSizeSources *sources);
void csx_size_field_build (CsxSizeField *self);

/* @hint is the source that decided at some point nearby, or 0, and becomes that which does here. */
double csx_size_field_get (const CsxSizeField *self, CsxVec3 point, guint32 *hint);
void csx_size_field_clear (CsxSizeField *self);
