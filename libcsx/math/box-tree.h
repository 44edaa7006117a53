#pragma once

#include "base/array.h"

#include <csx/box.h>

/* Finds the boxes that meet a given one, in logarithmic time. All zeros is an empty tree. */

typedef struct {
  CsxBox box;
  guint32 id;
} CsxBoxItem;

typedef struct {
  CSX_ARRAY (CsxBoxItem) items;
  CSX_ARRAY (CsxBox) nodes; /* node i covers 2i + 1 and 2i + 2, which halve its items */
} CsxBoxTree;

void csx_box_tree_add (CsxBoxTree *self, const CsxBox *box, guint32 id);

/* Call once, after adding and before searching. */
void csx_box_tree_build (CsxBoxTree *self);

/* Replaces the contents of @ids. */
void csx_box_tree_search (const CsxBoxTree *self, const CsxBox *box, CsxIndexArray *ids);
/* Likewise, but gives up and returns FALSE once it has found more than @limit. */
gboolean csx_box_tree_search_up_to (const CsxBoxTree *self, const CsxBox *box, guint32 limit,
                                    CsxIndexArray *ids);

void csx_box_tree_clear (CsxBoxTree *self);

static inline CsxBox
csx_box_grown (CsxBox box, double margin)
{
  const CsxVec3 step = csx_vec3 (margin, margin, margin);
  return (CsxBox){ csx_vec3_sub (box.min, step), csx_vec3_add (box.max, step) };
}

static inline CsxBox
csx_box_around (CsxVec3 point, double margin)
{
  return csx_box_grown ((CsxBox){ point, point }, margin);
}

/* 0 within the box. */
static inline double
csx_box_distance (const CsxBox *box, CsxVec3 point)
{
  return csx_vec3_distance (point, csx_vec3 (CLAMP (point.x, box->min.x, box->max.x),
                                             CLAMP (point.y, box->min.y, box->max.y),
                                             CLAMP (point.z, box->min.z, box->max.z)));
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxBoxTree, csx_box_tree_clear)
