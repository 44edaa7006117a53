#pragma once

#include "tessellation/brep.h"

/* The items that are not faces: wires, points and meshes. Both functions stop short once the budget
 * for points on curves is spent. */

/* Sets the box of each. */
void csx_brep_measure_free_items (CsxBrep *self);

/* Gives each a mesh as its replacement, or reports its loss. */
void csx_brep_mesh_free_items (CsxBrep *self);
