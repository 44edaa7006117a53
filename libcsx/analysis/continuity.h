#pragma once

#include "topology/brep-private.h"

#include <csx/edges.h>

/* The figures of an edge in its part's own coordinates, without the numbers of its faces. */
CsxMeasuredEdge csx_brep_measure_edge (CsxBrep *self, guint32 index);
