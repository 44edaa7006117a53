#pragma once

#include "tessellation/inventory.h"

/* The items that are not faces: wires, points and meshes. */

/* Sets the box of each. */
void csx_inventory_measure_free_items (CsxInventory *self);

/* The item as a mesh, or NULL if it has points that are not finite. */
CsxNode *csx_item_to_mesh (const CsxItem *item, const CsxAccuracy *accuracy);
