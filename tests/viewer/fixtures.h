/* Small models whose geometry is known, saved in the test's own folder. Each returns the path. */

#pragma once

#include <csx/csx.h>

char *fixture_path (const char *name);
/* Takes @node. */
char *fixture_save (const char *name, gpointer node);

/* Radii 3 and 1, about z. */
CsxFace *fixture_torus (CsxVec3 centre);
/* A flat biquadratic over [-4, 4]² at z = 0, with a hole of radius 1 at (2, 0) that is given only
 * as a curve in space. */
CsxFace *fixture_plate (void);
