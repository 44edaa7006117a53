#pragma once

#include "model/node-private.h"

#include <csx/group.h>

struct _CsxGroup {
  CsxNode parent_instance;

  GPtrArray *children;
  gboolean solid;   /* the faces below it enclose a volume */
  gboolean is_void; /* the faces below it enclose a hollow in the solid above it */

  /* Of a group that is a part. Its lengths are in the model's unit, like all others. */
  CsxUnit unit;      /* in which its file states it; CSX_UNIT_NONE for the model's */
  double resolution; /* points nearer than this coincide; 0 for the model's */
};

/* An empty group that has the style of @other, and declares what that declares. */
CsxGroup *csx_group_new_like (const CsxGroup *other);

/* Whether an edge that a group of faces declares is used an odd number of times in it. */
gboolean csx_group_has_unpaired_edge (CsxGroup *self);
