#pragma once

#include <csx/vec.h>

/* A new array that gives for each point the first that is equal to it. */
guint32 *csx_find_twins (const CsxVec3 *points, guint32 count);
