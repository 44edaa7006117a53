#pragma once

#include "base/array.h"
#include "math/accuracy-private.h"

#include <csx/box.h>
#include <csx/model.h>

/* A model's tree as flat lists, and the way back from those to a tree. */

/* A face, wire, point or mesh, at one place in the tree. */
typedef struct {
  CsxNode *node;
  CsxMaterial *material;  /* its own, or inherited within its part */
  const CsxNode *group;   /* the nearest one above it in its part, or NULL */
  const char *group_name; /* of the nearest named one */
  guint32 part;
  guint32 solid; /* a number for the solid group around it, or 0 */
  gboolean hidden;
  CsxBox box;           /* for the user to fill in */
  CsxNode *replacement; /* likewise; owned */
} CsxItem;

typedef struct {
  guint32 part;
  const CsxTransform *transform;
} CsxPlacement;

/* What is worked on as one: the root, or the definition of some instances. */
typedef struct {
  CsxNode *node;
  guint32 first_item, n_items;
  CSX_ARRAY (CsxPlacement) placements; /* of other parts within it */
  double copies;                       /* in the whole model */
  CsxAccuracy accuracy;                /* in its own coordinates */
  CsxNode *replacement;
} CsxPart;

typedef struct {
  CsxModel *model;
  gboolean include_hidden;
  CSX_ARRAY (CsxItem) items;
  CSX_ARRAY (CsxPart) parts; /* the root is first */
  CsxIndexArray inner_first; /* the parts, each after all that are placed in it */
  GHashTable *part_numbers;
  guint32 n_solids;
} CsxInventory;

/* Hidden nodes are taken if asked for, or if there is nothing else. */
void csx_inventory_init (CsxInventory *self, CsxModel *model, gboolean include_hidden);
void csx_inventory_clear (CsxInventory *self);

/* Gives each part the accuracy that its largest copy needs. The default follows the items' boxes.
 */
void csx_inventory_resolve_accuracy (CsxInventory *self, const CsxAccuracy *accuracy);

/* The same tree over the items' replacements, without the branches that are left empty. */
CsxModel *csx_inventory_rebuild (CsxInventory *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxInventory, csx_inventory_clear)
