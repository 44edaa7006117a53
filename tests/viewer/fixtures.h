/* Small models whose geometry is known, and files in the test's own folder. */

#pragma once

#include <csx/csx.h>

#define ORIGIN csx_vec3 (0, 0, 0)

char *fixture_path (const char *name);
/* Takes @node, and returns the path. */
char *fixture_save (const char *name, gpointer node);

/* Radii 3 and 1, about z. */
CsxFace *fixture_torus (CsxVec3 centre);
/* A flat biquadratic over [-4, 4]² round @centre, with a hole of radius 1 at (2, 0) that is given
 * only as a curve in space. */
CsxFace *fixture_plate (CsxVec3 centre);
/* The plate, the torus above it in red, and a turn of a helix of radius 5 and pitch 1. */
CsxGroup *fixture_medley (CsxVec3 centre);

/* Loose faces from z = 0 up, round corners that run anticlockwise and, if there is a hole, are
 * those of a block. */
CsxGroup *fixture_prism (const CsxVec2 *corners, guint count, double height, double hole_diameter);
/* [-20, 20] × [-10, 10] × [0, 10], with a hole along z at x = -8. */
CsxGroup *fixture_block (double hole_diameter);
/* The "block", with a "Fitted pin" of 8 × 8 × 24 in its hole and a "Spare pin" at x = -30. */
CsxGroup *fixture_assembly (void);
/* Adds an instance. @name may be NULL. */
void fixture_place (CsxGroup *group, gpointer node, CsxVec3 shift, const char *name);

/* @length may be NULL. */
char *fixture_read (const char *name, gsize *length);
void fixture_assert_same_files (const char *name, const char *other_name);
