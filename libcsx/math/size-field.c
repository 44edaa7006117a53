#include "math/size-field.h"

/* By this share the size grows from one row of triangles to the next. */
#define GRADATION 0.3

/* Sources that could lower a size by less than this share of it are not looked at. */
#define NEGLIGIBLE 0.05

void
csx_size_field_add (CsxSizeField *self, const CsxSizeSources *sources)
{
  csx_array_foreach (source, sources) {
    csx_box_tree_add (&self->tree, &(CsxBox){ source->point, source->point }, self->sizes.len);
    csx_array_push (&self->sizes, source->size);
  }
}

static double
find_least (CsxSizeField *self, guint32 node, guint32 first, guint32 count)
{
  double least = INFINITY;

  if (count > CSX_BOX_TREE_LEAF)
    least = fmin (find_least (self, 2 * node + 1, first, count / 2),
                  find_least (self, 2 * node + 2, first + count / 2, count - count / 2));
  else
    for (guint32 i = first; i < first + count; i++)
      least = MIN (self->sizes.at[i], least);
  return self->least.at[node] = least;
}

void
csx_size_field_build (CsxSizeField *self)
{
  csx_auto_array CsxDoubleArray sorted = { 0 };

  csx_box_tree_build (&self->tree);
  csx_array_foreach (item, &self->tree.items)
    csx_array_push (&sorted, self->sizes.at[item->id]);
  CSX_SWAP (sorted, self->sizes);
  csx_array_resize (&self->least, self->tree.nodes.len);
  find_least (self, 0, 0, self->sizes.len);
}

static inline double
size_at_distance (double size, double distance)
{
  return size + GRADATION * MAX (distance - size, 0);
}

/* No source of the node asks for less at the point. */
static inline double
bound_node (const CsxSizeField *self, guint32 node, CsxVec3 point)
{
  return size_at_distance (self->least.at[node],
                           csx_box_distance (&self->tree.nodes.at[node], point));
}

typedef struct {
  CsxVec3 point;
  double size;
  guint32 source;
} Query;

static inline void
ask_source (const CsxSizeField *self, guint32 source, Query *query)
{
  const double size =
      size_at_distance (self->sizes.at[source],
                        csx_vec3_distance (self->tree.items.at[source].box.min, query->point));

  query->source = size < query->size ? source : query->source;
  query->size = MIN (size, query->size);
}

static void
ask_node (const CsxSizeField *self, guint32 node, guint32 first, guint32 count, Query *query)
{
  if (count <= CSX_BOX_TREE_LEAF) {
    for (guint32 i = first; i < first + count; i++)
      ask_source (self, i, query);
    return;
  }

  const double bounds[2] = { bound_node (self, 2 * node + 1, query->point),
                             bound_node (self, 2 * node + 2, query->point) };
  for (guint turn = 0, half = bounds[1] < bounds[0]; turn < 2; turn++, half = !half)
    if (bounds[half] < (1 - NEGLIGIBLE) * query->size)
      ask_node (self, 2 * node + 1 + half, half ? first + count / 2 : first,
                half ? count - count / 2 : count / 2, query);
}

double
csx_size_field_get (const CsxSizeField *self, CsxVec3 point, guint32 *hint)
{
  Query query = { point, self->greatest, *hint };

  if (self->sizes.len > 0)
    ask_source (self, *hint, &query);
  ask_node (self, 0, 0, self->sizes.len, &query);
  *hint = query.source;
  return query.size;
}

void
csx_size_field_clear (CsxSizeField *self)
{
  csx_box_tree_clear (&self->tree);
  csx_array_clear (&self->sizes);
  csx_array_clear (&self->least);
}
