/* Bounds scattered points by a polygon. */

#include "design/sites.h"

#include "base/invalid.h"
#include "math/box-tree.h"
#include "math/triangle-grid.h"
#include "surfaces/surface-private.h"

/* In spacings of the data: how near a point must be to lie on the polygon, and the longest stretch
 * of that without a point. */
#define SNAP 1e-3
#define LONGEST_GAP 3

/* A polygon far larger than the data gets no more than about this many points per data point. */
#define MAX_ADDED_SHARE 4

typedef struct {
  CsxSites *sites;
  CsxParamSurface *guide;
  CsxBoxTree tree; /* of the data */
  double snap, longest_gap;
  CsxIndexArray loop, found;
} Walk;

typedef struct {
  double share;
  guint32 place;
} Stop;

static double
measure_spacing (const CsxSites *sites)
{
  const CsxVec2 *places = sites->places.at;
  double area = 0;
  for (const guint32 *corner = sites->corners.at; corner < sites->corners.at + sites->corners.len;
       corner += 3)
    area += csx_triangle_area2 (places[corner[0]], places[corner[1]], places[corner[2]]);
  return sqrt (3 * area / sites->corners.len);
}

/* The data point at @place, or else a new one. */
static guint32
find_or_add (Walk *self, CsxVec2 place)
{
  const CsxBox near = csx_box_around (csx_vec2_lift (place), self->snap);
  csx_box_tree_search (&self->tree, &near, &self->found);
  if (self->found.len > 0)
    return self->found.at[0];
  csx_array_push (&self->sites->places, place);
  csx_array_push (&self->sites->heights, csx_surface_point (self->guide, place).z);
  return self->sites->places.len - 1;
}

static void
step_to (Walk *self, guint32 place)
{
  const CsxVec2 from = self->sites->places.at[csx_array_last (&self->loop)],
                to = self->sites->places.at[place];
  const guint count = (guint) ceil (hypot (to.x - from.x, to.y - from.y) / self->longest_gap);
  for (guint i = 1; i < count; i++)
    csx_array_push (&self->loop, find_or_add (self, csx_vec2_lerp (from, to, (double) i / count)));
  csx_array_push (&self->loop, place);
}

/* Goes on to the next corner, through the data points on the way. */
static void
follow_side (Walk *self, guint32 corner)
{
  const CsxVec2 from = self->sites->places.at[csx_array_last (&self->loop)],
                to = self->sites->places.at[corner], side = csx_vec2_sub (to, from);
  csx_auto_array CSX_ARRAY (Stop) stops = { 0 };
  CsxBox box = csx_box_around (csx_vec2_lift (from), 0);
  csx_box_add (&box, csx_vec2_lift (to));
  box = csx_box_grown (box, self->snap);
  csx_box_tree_search (&self->tree, &box, &self->found);
  csx_array_foreach (place, &self->found) {
    const CsxVec2 offset = csx_vec2_sub (self->sites->places.at[*place], from);
    const double share = csx_vec2_dot (offset, side) / csx_vec2_dot (side, side);
    if (share > 0 && share < 1 &&
        fabs (csx_vec2_cross (side, offset)) <= self->snap * csx_vec2_length (side))
      csx_array_push (&stops, (Stop){ share, *place });
  }
  csx_array_sort (&stops, csx_compare_doubles);
  csx_array_foreach (stop, &stops)
    step_to (self, stop->place);
  step_to (self, corner);
}

static void
walk_round (Walk *self, const CsxPointSet *polygon)
{
  const CsxVec3 *corners = polygon->points.at;
  const guint32 count = polygon->points.len;
  const double spacing = measure_spacing (self->sites);
  double perimeter = 0;
  for (guint32 i = 0; i < count; i++)
    perimeter += csx_vec3_distance (corners[i], corners[(i + 1) % count]);
  self->snap = SNAP * MIN (spacing, perimeter / count);
  self->longest_gap =
      MAX (LONGEST_GAP * spacing, perimeter / (MAX_ADDED_SHARE * self->sites->places.len));

  for (guint32 i = 0; i < self->sites->places.len; i++) {
    const CsxVec3 place = { self->sites->places.at[i].x, self->sites->places.at[i].y, 0 };
    csx_box_tree_add (&self->tree, &(CsxBox){ place, place }, i);
  }
  csx_box_tree_build (&self->tree);
  csx_array_push (&self->loop, find_or_add (self, csx_vec3_xy (corners[0])));
  for (guint32 i = 1; i < count; i++)
    follow_side (self, find_or_add (self, csx_vec3_xy (corners[i])));
  follow_side (self, self->loop.at[0]);
}

gboolean
csx_sites_clip (CsxSites *self, const CsxPointSet *polygon, CsxParamSurface *guide,
                guint32 *n_outside, GError **error)
{
  const guint32 n_data = self->places.len;
  g_autofree CsxVec2 *data = g_memdup2 (self->places.at, n_data * sizeof *data);
  Walk walk = { .sites = self, .guide = guide };
  walk_round (&walk, polygon);
  const gboolean filled = csx_sites_fill_loop (self, &walk.loop);
  csx_box_tree_clear (&walk.tree);
  csx_array_clear (&walk.loop);
  csx_array_clear (&walk.found);
  if (!filled)
    return csx_invalid (error,
                        "the boundary crosses itself or has no area; list its corners in order");

  /* The places that stay keep their order. */
  guint32 n_inside = 0;
  for (guint32 i = 0; i < n_data && n_inside < self->places.len; i++)
    n_inside +=
        data[i].x == self->places.at[n_inside].x && data[i].y == self->places.at[n_inside].y;
  *n_outside = n_data - n_inside;
  return n_inside > 0 || csx_invalid (error, "none of the points lies within the boundary");
}
