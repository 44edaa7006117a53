#include "math/box-tree.h"

void
csx_box_tree_add (CsxBoxTree *self, const CsxBox *box, guint32 id)
{
  csx_array_push (&self->items, (CsxBoxItem){ *box, id });
}

static inline double
place_along (const CsxBoxItem *item, CsxVec3 axis)
{
  return csx_vec3_dot (csx_vec3_add (item->box.min, item->box.max), axis);
}

static CsxVec3
widest_axis (const CsxBoxItem *items, guint32 count)
{
  CsxBox centres = csx_box_empty ();

  for (guint32 i = 0; i < count; i++)
    csx_box_add (&centres, csx_vec3_add (items[i].box.min, items[i].box.max));

  const CsxVec3 size = csx_vec3_sub (centres.max, centres.min);
  if (size.x >= size.y && size.x >= size.z)
    return csx_vec3 (1, 0, 0);
  return size.y >= size.z ? csx_vec3 (0, 1, 0) : csx_vec3 (0, 0, 1);
}

/* Hoare's selection: moves the lower half of the items to the front. */
static void
halve (CsxBoxItem *items, guint32 count)
{
  const CsxVec3 axis = widest_axis (items, count);
  const gssize middle = count / 2;

  for (gssize low = 0, high = (gssize) count - 1; low < high;) {
    const double pivot = place_along (&items[middle], axis);
    gssize i = low, j = high;

    while (i <= j) {
      while (place_along (&items[i], axis) < pivot)
        i++;
      while (pivot < place_along (&items[j], axis))
        j--;
      if (i <= j) {
        CSX_SWAP (items[i], items[j]);
        i++;
        j--;
      }
    }
    if (j < middle)
      low = i;
    if (middle < i)
      high = j;
  }
}

static void
build_node (CsxBoxTree *self, guint32 node, CsxBoxItem *items, guint32 count)
{
  CsxBox box = csx_box_empty ();

  if (count <= CSX_BOX_TREE_LEAF) {
    for (guint32 i = 0; i < count; i++)
      csx_box_add_box (&box, &items[i].box);
  } else {
    halve (items, count);
    build_node (self, 2 * node + 1, items, count / 2);
    build_node (self, 2 * node + 2, items + count / 2, count - count / 2);
    csx_box_add_box (&box, &self->nodes.at[2 * node + 1]);
    csx_box_add_box (&box, &self->nodes.at[2 * node + 2]);
  }
  self->nodes.at[node] = box;
}

void
csx_box_tree_build (CsxBoxTree *self)
{
  gsize leaves = 1;

  while (leaves * CSX_BOX_TREE_LEAF < self->items.len)
    leaves *= 2;
  csx_array_resize (&self->nodes, 2 * leaves);
  build_node (self, 0, self->items.at, self->items.len);
}

static inline gboolean
meet (const CsxBox *a, const CsxBox *b)
{
  return a->min.x <= b->max.x && b->min.x <= a->max.x && a->min.y <= b->max.y &&
         b->min.y <= a->max.y && a->min.z <= b->max.z && b->min.z <= a->max.z;
}

typedef struct {
  const CsxBox *box;
  guint32 limit;
  CsxIndexArray *ids;
} Search;

static void
search_node (const CsxBoxTree *self, guint32 node, const CsxBoxItem *items, guint32 count,
             const Search *search)
{
  if (!meet (&self->nodes.at[node], search->box) || search->ids->len > search->limit)
    return;
  if (count > CSX_BOX_TREE_LEAF) {
    search_node (self, 2 * node + 1, items, count / 2, search);
    search_node (self, 2 * node + 2, items + count / 2, count - count / 2, search);
    return;
  }
  for (guint32 i = 0; i < count; i++)
    if (meet (&items[i].box, search->box))
      csx_array_push (search->ids, items[i].id);
}

gboolean
csx_box_tree_search_up_to (const CsxBoxTree *self, const CsxBox *box, guint32 limit,
                           CsxIndexArray *ids)
{
  ids->len = 0;
  search_node (self, 0, self->items.at, self->items.len, &(Search){ box, limit, ids });
  return ids->len <= limit;
}

void
csx_box_tree_search (const CsxBoxTree *self, const CsxBox *box, CsxIndexArray *ids)
{
  csx_box_tree_search_up_to (self, box, G_MAXUINT32, ids);
}

static void
walk_node (const CsxBoxTree *self, guint32 node, const CsxBoxItem *items, guint32 count,
           CsxBoxWalk *walk)
{
  if (count <= CSX_BOX_TREE_LEAF) {
    for (guint32 i = 0; i < count; i++)
      if (walk->rank (walk, &items[i].box) <= walk->limit)
        walk->visit (walk, items[i].id);
    return;
  }

  const double ranks[2] = { walk->rank (walk, &self->nodes.at[2 * node + 1]),
                            walk->rank (walk, &self->nodes.at[2 * node + 2]) };
  for (guint turn = 0, half = ranks[1] < ranks[0]; turn < 2; turn++, half = !half)
    if (ranks[half] <= walk->limit)
      walk_node (self, 2 * node + 1 + half, half ? items + count / 2 : items,
                 half ? count - count / 2 : count / 2, walk);
}

void
csx_box_tree_walk (const CsxBoxTree *self, CsxBoxWalk *walk)
{
  walk_node (self, 0, self->items.at, self->items.len, walk);
}

void
csx_box_tree_clear (CsxBoxTree *self)
{
  csx_array_clear (&self->items);
  csx_array_clear (&self->nodes);
}
