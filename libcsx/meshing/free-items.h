#pragma once

/* The items that are not faces: wires, points and meshes. Both functions stop short once the budget
 * for points on curves is spent. */

#include "topology/topology.h"

/* Roughly the box around those of a part. */
CsxBox csx_topology_measure_free_items (CsxTopology *self, guint32 part);

/* Gives each a mesh as its replacement, or reports its loss. @accuracies are by part. */
void csx_topology_mesh_free_items (CsxTopology *self, const CsxAccuracy *accuracies);
