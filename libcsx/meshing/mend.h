#pragma once

/* Mends the faults that no finer mesh would be free of: folds where gaps were closed, slivers, and
 * faces that touch. It flips edges, merges the ends of short ones, and moves vertices a little.
 * Each change is kept only if it leaves fewer faults, and none opens the mesh or drops a face. */

#include "meshing/faults.h"
#include "model/mesh-private.h"

/* The mesh is of triangles, and @faults are its own. No point moves by more than @leeway. Returns
 * how far any did, or a negative number if nothing changed. Each test of two triangles counts
 * against @tests_left. Marks positions in @is_suspect, so that each triangle that had a fault or
 * has changed has one. */
double csx_mesh_mend (CsxMesh *mesh, const CsxFaults *faults, double margin, double leeway,
                      gint64 *tests_left, guint8 *is_suspect);
