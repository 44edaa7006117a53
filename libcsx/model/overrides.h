#pragma once

/* Follows the overrides of instances down a tree, so that every reader of colours agrees on them.
 * An outer instance's overrides beat those of the instances within it. Among those of one instance,
 * the one whose target lies deeper wins. */

#include "model/instance-private.h"

/* An override whose path has been followed so far. */
typedef struct {
  const CsxOverride *override;
  guint32 n_passed;
  guint32 depth; /* of its instance */
} CsxPendingOverride;

typedef CSX_ARRAY (CsxPendingOverride) CsxPendingOverrides;

/* What holds at one place in the tree. All zeros holds at the top. */
typedef struct {
  const CsxPendingOverrides *pending; /* may be NULL */
  CsxMaterial *material;              /* beats all materials from here down; or NULL */
  guint32 material_depth;             /* of the instance that forces it */
  guint32 depth;                      /* the number of instances above */
} CsxRecolouring;

/* What holds at a node that is reached from @above. */
CsxRecolouring csx_recolouring_at (CsxRecolouring above, const CsxNode *node);

/* What holds within an instance, given what holds at it. The result points at @storage. */
CsxRecolouring csx_recolouring_within (CsxRecolouring at, const CsxInstance *instance,
                                       CsxPendingOverrides *storage);

/* Whether everything below keeps its colours, but for the overrides of instances below. */
static inline gboolean
csx_recolouring_is_idle (const CsxRecolouring *self)
{
  return !self->material && (!self->pending || self->pending->len == 0);
}
