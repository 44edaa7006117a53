#pragma once

#include "base/array.h"
#include "model/node-private.h"

#include <csx/box.h>
#include <csx/model.h>

/* A model's tree as flat lists, and the way back from those to a tree. */

/* A face, wire, point or mesh, at one place in the tree. */
typedef struct {
  CsxNode *node;
  CsxMaterial *material;  /* its own, or inherited within its part */
  const CsxNode *group;   /* the nearest one above it in its part, or NULL */
  const char *group_name; /* of the nearest named one */
  CsxNode *solid_group;   /* the one around it in its part, or NULL */
  guint32 part;
  guint32 solid; /* a number in its part for the solid group around it, or 0 */
  guint32 body;  /* likewise, but each void has one of its own */
  gboolean hidden;
  CsxNode *replacement; /* for the user to fill in; owned */
  gboolean is_spliced;  /* that is a group, whose children stand in the item's place */
} CsxItem;

/* Takes a node, which stands after any that already replace the item. */
void csx_item_add_replacement (CsxItem *self, CsxNode *node);

typedef struct {
  guint32 part;
  const CsxTransform *transform;
  const char *name; /* of the instance; may be NULL */
} CsxPlacement;

/* What is worked on as one: the root, or the definition of some instances. */
typedef struct {
  CsxNode *node;
  guint32 first_item, n_items;
  CsxIndexArray faces; /* those of its items */
  guint32 n_bodies;
  CSX_ARRAY (CsxPlacement) placements; /* of other parts within it */
  double copies;                       /* in the whole model */
  double scale; /* the most by which a placement stretches it, in the whole model */
  CsxNode *replacement;
} CsxPart;

typedef struct {
  CsxModel *model;
  gboolean include_hidden;
  CSX_ARRAY (CsxItem) items;
  CSX_ARRAY (CsxPart) parts; /* the root is first */
  CsxIndexArray inner_first; /* the parts, each after all that are placed in it */
  GHashTable *part_numbers;
} CsxInventory;

/* Hidden nodes are taken if asked for, or if there is nothing else. */
void csx_inventory_init (CsxInventory *self, CsxModel *model, gboolean include_hidden);
void csx_inventory_clear (CsxInventory *self);

static inline gboolean
csx_inventory_takes (const CsxInventory *self, const CsxNode *node)
{
  return self->include_hidden || !node->hidden;
}

/* Calls @func for each occurrence of a part that is marked in @wanted, in the order of the tree. */
typedef void (*CsxOccurrenceFunc) (guint32 part, const CsxTransform *transform, gpointer data);
void csx_inventory_expand (const CsxInventory *self, const guint8 *wanted, CsxOccurrenceFunc func,
                           gpointer data);

/* rebuild.c. The same tree over the items' replacements, without the branches that are left empty.
 * It has no overrides: what an instance colours differently is a copy there. */
CsxModel *csx_inventory_rebuild (CsxInventory *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxInventory, csx_inventory_clear)
