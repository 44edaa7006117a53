#include "model/overrides.h"

static void
force (CsxRecolouring *self, CsxMaterial *material, guint32 depth)
{
  if (!self->material || depth <= self->material_depth) {
    self->material = material;
    self->material_depth = depth;
  }
}

CsxRecolouring
csx_recolouring_at (CsxRecolouring above, const CsxNode *node)
{
  if (above.pending)
    csx_array_foreach (pending, above.pending) {
      const CsxOverride *override = pending->override;

      if (pending->n_passed + 1 == override->n_nodes && override->path[pending->n_passed] == node)
        force (&above, override->material, pending->depth);
    }
  return above;
}

CsxRecolouring
csx_recolouring_within (CsxRecolouring at, const CsxInstance *instance,
                        CsxPendingOverrides *storage)
{
  if (at.pending)
    csx_array_foreach (pending, at.pending)
      if (pending->n_passed + 1 < pending->override->n_nodes &&
          pending->override->path[pending->n_passed] == &instance->parent_instance)
        csx_array_push (storage, (CsxPendingOverride){ pending->override, pending->n_passed + 1,
                                                       pending->depth });
  csx_array_foreach (override, &instance->overrides) {
    if (override->n_nodes == 0)
      force (&at, override->material, at.depth);
    else
      csx_array_push (storage, (CsxPendingOverride){ override, 0, at.depth });
  }
  at.pending = storage;
  at.depth++;
  return at;
}
