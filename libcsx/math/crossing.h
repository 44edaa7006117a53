#pragma once

/* Exact tests on the triangles of a mesh, each given by three indices into its positions.
 *
 * With a @margin above 0 they are also made on the positions in single precision, and hold if they
 * hold in either. It must be no less than that rounding moves a position. */

#include <csx/vec.h>

/* Whether two meet anywhere but in the corners and the side that they share. */
gboolean csx_triangles_meet (const CsxVec3 *positions, const guint32 a[3], const guint32 b[3],
                             double margin);

/* A point at or near which they do. */
CsxVec3 csx_triangles_locate_meeting (const CsxVec3 *positions, const guint32 a[3],
                                      const guint32 b[3]);

/* Whether two pass through each other so far that no move by @depth would part them. */
gboolean csx_triangles_pierce (const CsxVec3 *positions, const guint32 a[3], const guint32 b[3],
                               double depth);

/* Whether its corners lie in one line. */
gboolean csx_triangle_is_flat (const CsxVec3 *positions, const guint32 corners[3], double margin);
