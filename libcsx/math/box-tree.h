#pragma once

#include "base/array.h"

#include <csx/box.h>

/* Finds the boxes that meet a given one, in logarithmic time. All zeros is an empty tree. */

/* A node with no more items than this is not halved. */
#define CSX_BOX_TREE_LEAF 8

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

/* Visits the items whose boxes rank no higher than a limit, which visits may lower. Of two
 * branches, that which ranks lower comes first. A box never ranks lower than one around it. */
typedef struct CsxBoxWalk CsxBoxWalk;
struct CsxBoxWalk {
  double (*rank) (const CsxBoxWalk *self, const CsxBox *box);
  void (*visit) (CsxBoxWalk *self, guint32 id);
  double limit;
};

void csx_box_tree_walk (const CsxBoxTree *self, CsxBoxWalk *walk);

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
csx_box_distance_squared (const CsxBox *box, CsxVec3 point)
{
  const CsxVec3 below = csx_vec3_sub (box->min, point), above = csx_vec3_sub (point, box->max);
  const CsxVec3 beyond = { MAX (below.x, above.x), MAX (below.y, above.y), MAX (below.z, above.z) };
  const CsxVec3 twice = { beyond.x + fabs (beyond.x), beyond.y + fabs (beyond.y),
                          beyond.z + fabs (beyond.z) };

  return csx_vec3_dot (twice, twice) / 4;
}

static inline double
csx_box_distance (const CsxBox *box, CsxVec3 point)
{
  return sqrt (csx_box_distance_squared (box, point));
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxBoxTree, csx_box_tree_clear)
