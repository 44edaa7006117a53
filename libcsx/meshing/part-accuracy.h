#pragma once

/* Turns the accuracy that is asked of a model into that of its parts and shells. */

#include "topology/topology.h"

/* A new array of what each part needs, in its own coordinates, for its largest copy. */
CsxAccuracy *csx_topology_resolve_accuracy (CsxTopology *self, const CsxAccuracy *accuracy);

/* That of its part, or finer if it is small. */
CsxAccuracy csx_shell_resolve_accuracy (const CsxShellRecord *self, const CsxAccuracy *of_part);
