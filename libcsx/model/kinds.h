#pragma once

#include "geometry/kind.h"

/* Every kind that is stored as itself, up to a NULL. The get_type() of each tells whether it is a
 * curve, a region or a surface. */
extern const CsxKind *const csx_kinds[];

/* NULL for an unknown name. */
const CsxKind *csx_kind_find (const char *name);
