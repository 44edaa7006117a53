#pragma once

/* Sorts the occurrences of a model's parts by their size. A sized part is a part under a transform
 * that is left when all turning and moving is taken out: mostly none, else a scale or a shear. It
 * is measured once, and each of its occurrences is a rigid image of it. */

#include "topology/inventory.h"

typedef struct {
  guint32 sized;
  CsxTransform motion; /* rigid, or a mirroring */
} CsxMember;

typedef struct {
  guint32 part;
  const char *name; /* may be NULL */
  CsxTransform sizing;
  CSX_ARRAY (CsxMember) members;
  double count;
  guint32 earlier; /* of the same part, or CSX_NO_INDEX */

  /* Outside any instance, each solid and each mesh is a part of its own, with a run of the root's
   * items. The root's sized part keeps the others. */
  CsxNode *node;
} CsxSizedPart;

typedef struct {
  const CsxInventory *inventory;
  CSX_ARRAY (CsxSizedPart) all; /* the root is first */
  CsxIndexArray inner_first;    /* each after all its members */
  guint32 *owners;              /* by the root's items: the sized part that each is in */
  guint32 *latest;              /* by part */
} CsxSizedParts;

void csx_sized_parts_init (CsxSizedParts *self, const CsxInventory *inventory);
void csx_sized_parts_clear (CsxSizedParts *self);

/* Whether it stands for all the items of its part, in the root also for those of its bodies. */
static inline gboolean
csx_sized_parts_is_leader (const CsxSizedParts *self, guint32 sized)
{
  return sized == 0 || self->all.at[sized].part != 0;
}

/* The sized part that an item of @leader counts for. */
static inline guint32
csx_sized_parts_get_owner (const CsxSizedParts *self, guint32 leader, guint32 item)
{
  return leader == 0 ? self->owners[item] : leader;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxSizedParts, csx_sized_parts_clear)
