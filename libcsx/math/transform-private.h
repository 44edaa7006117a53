#pragma once

#include <csx/transform.h>

/* The box around the image of a box, which may be empty. @result may be @box. */
void csx_transform_box (const CsxTransform *self, const CsxBox *box, CsxBox *result);

/* No less than the most by which the map lengthens anything. */
double csx_transform_bound_stretch (const CsxTransform *self);
