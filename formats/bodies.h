#pragma once

#include "format.h"

#define CSX_UNNAMED_PART "part"

typedef enum {
  /* Open meshes from a file, side by side in a group, are one body if they close together. */
  CSX_BODIES_JOIN_PATCHES = 1 << 0,
  /* Lines and points stay, in meshes of their own. Otherwise they are reported as skipped. */
  CSX_BODIES_KEEP_CURVES = 1 << 1,
} CsxBodyFlags;

/* The tessellated model of @export as slicers and solvers want it. Each body is one skin (skin.h),
 * which holds its voids too. A part's only body has the part's name. Fails if nothing is left;
 * @title names the format. */
CsxModel *csx_gather_bodies (const CsxExport *export, CsxBodyFlags flags, const char *title,
                             GError **error);
