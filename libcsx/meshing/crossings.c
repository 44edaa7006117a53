/* Finds the pairs of triangles that meet. Runs are divided into clusters, and the clusters whose
 * boxes overlap are halved against each other until few triangles are left. Two things end that
 * early: a triangle that only stands on a flat run cannot cut it, and a piece of a smooth surface
 * that faces one way cannot cut itself (Volino and Magnenat-Thalmann, "Efficient self-collision
 * detection on smoothly discretized surface animations", 1994). */

#include "math/box-tree.h"
#include "math/crossing.h"
#include "math/measure.h"
#include "math/triangulation.h"
#include "meshing/faults.h"

#include <csx/mesh.h>

#define CLUSTER_SIZE 512
#define FEW_PAIRS 256
#define FEW_ITEMS 12

/* What a cluster may find for each of its triangles, before it gives up on a tangle. */
#define CROSSINGS_PER_TRIANGLE 8

/* A mesh of fewer triangles is not worth waking another thread for. */
#define WORTH_SHARING 2000

/* The cosine above which a triangle faces a given way. */
#define FACING 0.1f

/* Four lanes, of which the last is unused. */
typedef float Floats __attribute__ ((vector_size (16), aligned (4)));
typedef gint32 Flags __attribute__ ((vector_size (16)));

/* In single precision, from the first position, and rounded outward. */
typedef struct {
  Floats min, max;
} Bounds;

typedef struct {
  Bounds bounds;
  float normal[3];
  guint32 triangle;
} Item;

typedef struct {
  Item *at;
  guint32 len;
} Items;

typedef struct {
  Items items;
  Bounds bounds;
  const CsxTriangleRun *run;
  CsxTrianglePairs found;
} Cluster;

typedef struct {
  CSX_ARRAY (Item) copies[2];
  CsxIndexArray neighbours;
  guint32 *owners; /* by position: 1 + the number of the latest flat cluster that has it */
} Scratch;

typedef struct {
  const CsxTriangles *triangles;
  const guint32 *mates;
  Item *items;
  CSX_ARRAY (Cluster) clusters;
  CsxBoxTree tree;
  Scratch *scratch; /* by worker */
} Search;

/* The tests of one cluster. */
typedef struct {
  const CsxTriangles *triangles;
  Cluster *cluster;
  gboolean is_smooth; /* all triangles at hand are of one smooth run */
} Test;

static inline gboolean
overlap (const Bounds *a, const Bounds *b)
{
  const Flags apart = (a->min > b->max) | (b->min > a->max);
  return !(apart[0] | apart[1] | apart[2]);
}

static Bounds
bound (Items items)
{
  Bounds all = items.at[0].bounds;

  for (guint32 i = 1; i < items.len; i++)
    for (guint k = 0; k < 4; k++) {
      all.min[k] = MIN (all.min[k], items.at[i].bounds.min[k]);
      all.max[k] = MAX (all.max[k], items.at[i].bounds.max[k]);
    }
  return all;
}

/* Moves those that overlap @bounds to the front, and returns them. */
static Items
select_near (Items items, const Bounds *bounds)
{
  guint32 count = 0;

  for (guint32 i = 0; i < items.len; i++)
    if (overlap (&items.at[i].bounds, bounds)) {
      CSX_SWAP (items.at[count], items.at[i]);
      count++;
    }
  return (Items){ items.at, count };
}

/* At the mean of their centres, along the axis where those spread most. */
static void
halve (Items items, Items halves[2])
{
  const Floats origin = items.at[0].bounds.min + items.at[0].bounds.max;
  Floats sum = { 0 }, squares = { 0 };
  guint32 count = 0;

  for (guint32 i = 0; i < items.len; i++) {
    const Floats centre = items.at[i].bounds.min + items.at[i].bounds.max - origin;

    sum += centre;
    squares += centre * centre;
  }

  const Floats mean = sum / (float) items.len, spread = squares - mean * sum;
  const guint axis = spread[0] >= spread[1] && spread[0] >= spread[2] ? 0
                     : spread[1] >= spread[2]                         ? 1
                                                                      : 2;
  for (guint32 i = 0; i < items.len; i++)
    if (items.at[i].bounds.min[axis] + items.at[i].bounds.max[axis] - origin[axis] < mean[axis]) {
      CSX_SWAP (items.at[count], items.at[i]);
      count++;
    }
  count = CLAMP (count, items.len / 16 + 1, items.len - items.len / 16 - 1);
  halves[0] = (Items){ items.at, count };
  halves[1] = (Items){ items.at + count, items.len - count };
}

static inline float
facing (const float a[3], const float b[3])
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static gboolean
has_found_enough (const Test *self)
{
  return self->cluster->found.len >
         CROSSINGS_PER_TRIANGLE * (self->cluster->items.len + CLUSTER_SIZE);
}

static inline void
test_pair (const Test *self, const Item *a, const Item *b)
{
  const CsxTriangles *triangles = self->triangles;

  if (overlap (&a->bounds, &b->bounds) &&
      !(self->is_smooth && facing (a->normal, b->normal) > FACING) &&
      csx_triangles_meet (triangles->positions, &triangles->corners.at[3 * (gsize) a->triangle],
                          &triangles->corners.at[3 * (gsize) b->triangle], triangles->margin))
    csx_array_push (&self->cluster->found, (CsxTrianglePair){ a->triangle, b->triangle });
}

static gboolean
face_one_way (Items a, Items b)
{
  const Items both[2] = { a, b };
  float way[3] = { 0 };

  for (guint k = 0; k < 2; k++)
    for (const Item *item = both[k].at; item < both[k].at + both[k].len; item++)
      for (guint i = 0; i < 3; i++)
        way[i] += item->normal[i];

  const float least = FACING * sqrtf (facing (way, way));
  for (guint k = 0; k < 2; k++)
    for (const Item *item = both[k].at; item < both[k].at + both[k].len; item++)
      if (!(facing (item->normal, way) > least))
        return FALSE;
  return TRUE;
}

static void
test_between (const Test *self, Items a, Items b)
{
  if (a.len == 0 || b.len == 0 || has_found_enough (self))
    return;

  const Bounds of_a = bound (a);
  b = select_near (b, &of_a);
  if (b.len == 0)
    return;

  const Bounds of_b = bound (b);
  a = select_near (a, &of_b);
  if (self->is_smooth && face_one_way (a, b))
    return;
  if ((guint64) a.len * b.len <= FEW_PAIRS) {
    for (guint32 i = 0; i < a.len; i++)
      for (guint32 k = 0; k < b.len; k++)
        test_pair (self, &a.at[i], &b.at[k]);
    return;
  }

  Items halves[2];
  halve (a.len > b.len ? a : b, halves);
  for (guint i = 0; i < 2; i++)
    test_between (self, halves[i], a.len > b.len ? b : a);
}

static void
test_within (const Test *self, Items items)
{
  Items halves[2];

  if (self->is_smooth && face_one_way (items, (Items){ items.at, 0 }))
    return;
  if (items.len <= FEW_ITEMS) {
    for (guint32 i = 0; i < items.len; i++)
      for (guint32 k = 0; k < i; k++)
        test_pair (self, &items.at[i], &items.at[k]);
    return;
  }
  halve (items, halves);
  test_within (self, halves[0]);
  test_within (self, halves[1]);
  test_between (self, halves[0], halves[1]);
}

/* The layer that holds a flat cluster. */
typedef struct {
  const Cluster *cluster;
  CsxVec3 origin, normal;
  CsxInterval heights;
  const guint32 *owners;
  guint32 mark;
} Slab;

static Slab
measure_slab (const Search *self, const Cluster *cluster, Scratch *scratch)
{
  const CsxTriangles *triangles = self->triangles;
  const guint32 *corners = &triangles->corners.at[3 * (gsize) cluster->run->first],
                count = 3 * cluster->run->count;
  const CsxVec3 *positions = triangles->positions;

  if (!scratch->owners)
    scratch->owners = g_new0 (guint32, triangles->n_positions);

  Slab slab = { cluster, positions[corners[0]], .owners = scratch->owners,
                .mark = (guint32) (cluster - self->clusters.at) + 1 };
  for (guint32 i = 0; i < count; i += 3)
    slab.normal = csx_vec3_add (slab.normal, csx_triangle_area_vector (positions[corners[i]],
                                                                       positions[corners[i + 1]],
                                                                       positions[corners[i + 2]]));
  slab.normal = csx_vec3_normalize (slab.normal);
  for (guint32 i = 0; i < count; i++) {
    csx_interval_add (
        &slab.heights,
        csx_vec3_dot (csx_vec3_sub (positions[corners[i]], slab.origin), slab.normal));
    scratch->owners[corners[i]] = slab.mark;
  }

  /* A side that rises from the slab leaves it only after a while, so it must rise well above. */
  const double steepness = 16;
  const double room = steepness * (csx_interval_length (slab.heights) + triangles->margin) +
                      FLT_EPSILON * (cluster->bounds.max[0] - cluster->bounds.min[0]);
  slab.heights = csx_interval (slab.heights.min - room, slab.heights.max + room);
  return slab;
}

/* Whether a triangle lies to one side of a slab, but for a corner or a side that it shares. */
static inline gboolean
stands_clear (const Search *self, const Slab *slab, guint32 triangle)
{
  const CsxTriangleRun *run = slab->cluster->run;
  guint above = 0, below = 0, lone = 0;

  for (guint32 corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
    const guint32 position = self->triangles->corners.at[corner];
    if (slab->owners[position] == slab->mark)
      continue;

    const double height = csx_vec3_dot (
        csx_vec3_sub (self->triangles->positions[position], slab->origin), slab->normal);
    above += height > slab->heights.max ? 1 : height >= slab->heights.min ? 3 : 0;
    below += height < slab->heights.min ? 1 : height <= slab->heights.max ? 3 : 0;
    lone = corner;
  }
  if ((above > 0) == (below > 0))
    return FALSE;
  return above + below > 1 || self->mates[csx_half_edge_next (lone)] / 3 - run->first < run->count;
}

/* Other threads read the clusters, so those of their items that may matter are copied. */
static void
test_clusters (const Search *self, Cluster *own, const Cluster *other, const Slab *slab,
               Scratch *scratch)
{
  const Test test = { self->triangles, own,
                      own->run == other->run && own->run->kind == CSX_RUN_SMOOTH };
  __typeof__ (*scratch->copies) *theirs = &scratch->copies[0], *ours = &scratch->copies[1];

  theirs->len = ours->len = 0;
  for (const Item *item = other->items.at; item < other->items.at + other->items.len; item++)
    if (overlap (&item->bounds, &own->bounds) &&
        !(slab && stands_clear (self, slab, item->triangle)))
      csx_array_push (theirs, *item);
  if (theirs->len == 0)
    return;

  const Bounds near = bound ((Items){ theirs->at, theirs->len });
  for (const Item *item = own->items.at; item < own->items.at + own->items.len; item++)
    if (overlap (&item->bounds, &near))
      csx_array_push (ours, *item);
  test_between (&test, (Items){ ours->at, ours->len }, (Items){ theirs->at, theirs->len });
}

/* Of two clusters, the flat one tests the pair; or else the larger. */
static gboolean
leads (const Cluster *self, const Cluster *other)
{
  if ((self->run->kind == CSX_RUN_FLAT) != (other->run->kind == CSX_RUN_FLAT))
    return self->run->kind == CSX_RUN_FLAT;
  return self->items.len != other->items.len ? self->items.len > other->items.len : self < other;
}

static CsxBox
box_of (const Bounds *bounds)
{
  return (CsxBox){ { bounds->min[0], bounds->min[1], bounds->min[2] },
                   { bounds->max[0], bounds->max[1], bounds->max[2] } };
}

static void
test_cluster (gsize index, guint worker, gpointer data)
{
  const Search *self = data;
  Scratch *scratch = &self->scratch[worker];
  Cluster *own = &self->clusters.at[index];
  const CsxBox box = box_of (&own->bounds);
  const gboolean is_flat = own->run->kind == CSX_RUN_FLAT;
  const Slab slab = is_flat ? measure_slab (self, own, scratch) : (Slab){ 0 };

  if (!is_flat && !own->run->is_cleared) {
    csx_array_resize (&scratch->copies[0], own->items.len);
    memcpy (scratch->copies[0].at, own->items.at, own->items.len * sizeof (Item));
    test_within (&(Test){ self->triangles, own, own->run->kind == CSX_RUN_SMOOTH },
                 (Items){ scratch->copies[0].at, own->items.len });
  }
  csx_box_tree_search (&self->tree, &box, &scratch->neighbours);
  csx_array_foreach (number, &scratch->neighbours) {
    const Cluster *other = &self->clusters.at[*number];

    if (leads (own, other) && !(own->run->is_cleared && other->run->is_cleared))
      test_clusters (self, own, other, is_flat ? &slab : NULL, scratch);
  }
}

static void
make_items (gsize index, guint worker, gpointer data)
{
  const Search *self = data;
  const CsxTriangles *triangles = self->triangles;
  const CsxTriangleRun *run = &triangles->runs.at[index];

  for (guint32 i = run->first; i < run->first + run->count; i++) {
    CsxVec3 at[3];

    for (guint k = 0; k < 3; k++)
      at[k] = csx_vec3_sub (triangles->positions[triangles->corners.at[3 * (gsize) i + k]],
                            triangles->positions[0]);

    CsxBox box = { at[0], at[0] };
    csx_box_add (&box, at[1]);
    csx_box_add (&box, at[2]);
    box = csx_box_grown (box, triangles->margin +
                                  DBL_EPSILON * (fabs (at[0].x) + fabs (at[0].y) + fabs (at[0].z)));

    /* Rounding keeps the order of numbers, so boxes that overlap still do. */
    const CsxVec3 normal = run->kind == CSX_RUN_SMOOTH
                               ? csx_vec3_normalize (csx_triangle_area_vector (at[0], at[1], at[2]))
                               : csx_vec3 (0, 0, 0);
    self->items[i] = (Item){ { { (float) box.min.x, (float) box.min.y, (float) box.min.z },
                               { (float) box.max.x, (float) box.max.y, (float) box.max.z } },
                             { (float) normal.x, (float) normal.y, (float) normal.z },
                             i };
  }
}

static void
add_clusters (Search *self, const CsxTriangleRun *run, Items items)
{
  Items halves[2];

  if (items.len > CLUSTER_SIZE && run->kind != CSX_RUN_FLAT) {
    halve (items, halves);
    add_clusters (self, run, halves[0]);
    add_clusters (self, run, halves[1]);
  } else if (items.len > 0) {
    const Cluster cluster = { items, bound (items), .run = run };
    const CsxBox box = box_of (&cluster.bounds);

    csx_box_tree_add (&self->tree, &box, self->clusters.len);
    csx_array_push (&self->clusters, cluster);
  }
}

static void
run_loop (Search *self, const CsxJob *job, gsize count, CsxLoopFunc func)
{
  if (self->triangles->corners.len / 3 >= WORTH_SHARING)
    csx_job_run (job, NULL, count, func, self);
  else
    for (gsize i = 0; i < count; i++)
      func (i, 0, self);
}

void
csx_triangles_find_crossings (const CsxTriangles *self, const guint32 *mates, const CsxJob *job,
                              CsxTrianglePairs *crossings)
{
  const guint n_workers = csx_crew_get_size (job->crew);
  g_autofree Item *items = g_new0 (Item, self->corners.len / 3 + 1);
  g_autofree Scratch *scratch = g_new0 (Scratch, n_workers);
  Search search = { self, mates, items, .scratch = scratch };

  run_loop (&search, job, self->runs.len, make_items);
  csx_array_foreach (run, &self->runs)
    add_clusters (&search, run, (Items){ &items[run->first], run->count });
  csx_box_tree_build (&search.tree);
  run_loop (&search, job, search.clusters.len, test_cluster);

  csx_array_foreach (cluster, &search.clusters) {
    csx_array_foreach (pair, &cluster->found)
      csx_array_push (crossings, *pair);
    csx_array_clear (&cluster->found);
  }
  for (guint i = 0; i < n_workers; i++) {
    csx_array_clear (&scratch[i].copies[0]);
    csx_array_clear (&scratch[i].copies[1]);
    csx_array_clear (&scratch[i].neighbours);
    g_free (scratch[i].owners);
  }
  csx_array_clear (&search.clusters);
  csx_box_tree_clear (&search.tree);
}
