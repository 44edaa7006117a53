#pragma once

#include "model/face-private.h"

/* The widest distance found within a tidy face: between @surface, which stands for its own, and
 * its curves in space, and between the ends of those. A file's resolution must cover it. */
double csx_iges_measure_gap (const CsxFace *face, CsxParamSurface *surface);
