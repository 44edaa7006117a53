/* What a moulder asks of a point on a part: how thick the wall is there, and how it leans. */

#include "analysis/locator.h"

#define MAX_STEPS 24

/* A ray through a side of a triangle must hit it or its neighbour, in spite of rounding. */
#define OVERLAP 1e-9

/* Finds where a ray first leaves a body. */
typedef struct {
  CsxBoxWalk walk; /* its limit is the distance to the hit */
  const CsxLocator *locator;
  CsxVec3 origin, direction;
  double least; /* facets stray, so a thin wall's far side may lie a little behind the origin */
  guint32 body, hit;
} Ray;

static void
clip (CsxInterval *range, double min, double max, double origin, double direction)
{
  if (direction == 0) {
    range->max = origin < min || origin > max ? -INFINITY : range->max;
    return;
  }

  const double a = (min - origin) / direction, b = (max - origin) / direction;
  *range = csx_interval (MAX (range->min, MIN (a, b)), MIN (range->max, MAX (a, b)));
}

static double
rank_box (const CsxBoxWalk *walk, const CsxBox *tight)
{
  const Ray *ray = (const Ray *) walk;
  const CsxBox box = csx_box_grown (*tight, OVERLAP * walk->limit);
  CsxInterval range = { ray->least, INFINITY };

  clip (&range, box.min.x, box.max.x, ray->origin.x, ray->direction.x);
  clip (&range, box.min.y, box.max.y, ray->origin.y, ray->direction.y);
  clip (&range, box.min.z, box.max.z, ray->origin.z, ray->direction.z);
  return range.min <= range.max ? range.min : INFINITY;
}

/* The meshes of a file are not known to be bodies, so any may be the far side of another. */
static guint32
body_of (const CsxLocator *locator, guint32 facet)
{
  const CsxLocatedMesh *placed = &locator->placed.at[csx_locator_get_run (locator, facet)->placed];

  return placed->mesh->closed ? placed->body : CSX_NO_INDEX;
}

static void
visit_facet (CsxBoxWalk *walk, guint32 facet)
{
  Ray *ray = (Ray *) walk;
  CsxVec3 at[3];

  csx_locator_get_corners (ray->locator, facet, at);

  const CsxVec3 normal = csx_triangle_area_vector (at[0], at[1], at[2]);
  const double slope = csx_vec3_dot (normal, ray->direction),
               reach = csx_vec3_dot (normal, csx_vec3_sub (at[0], ray->origin)) / slope;
  if (!(slope > 0 && reach > ray->least && reach < walk->limit) ||
      body_of (ray->locator, facet) != ray->body)
    return;

  const CsxVec3 weights = csx_triangle_weights (
      at[0], at[1], at[2], csx_vec3_add_scaled (ray->origin, ray->direction, reach));
  if (MIN (weights.x, MIN (weights.y, weights.z)) > -OVERLAP) {
    walk->limit = reach;
    ray->hit = facet;
  }
}

/* Newton's method: on to the tangent plane at the nearest point of the face that was hit. A ray
 * that grazes it keeps the hit on the facet. */
static double
refine_hit (const Ray *ray)
{
  const CsxLocator *locator = ray->locator;
  const double precision = OVERLAP * csx_box_diagonal (&locator->box);
  double reach = ray->walk.limit;

  for (guint step = 0; step < MAX_STEPS; step++) {
    const CsxVec3 point = csx_vec3_add_scaled (ray->origin, ray->direction, reach);
    const CsxFind find = csx_locator_settle (locator, ray->hit, point);
    const CsxVec3 normal = csx_locator_get_direction (locator, &find);
    const double move = csx_vec3_dot (normal, csx_vec3_sub (find.point, point)) /
                        csx_vec3_dot (normal, ray->direction);

    if (!isfinite (move))
      break;
    reach += move;
    if (fabs (move) <= precision)
      return reach;
  }
  return ray->walk.limit;
}

/* Of the facets that reach about as near as @nearest, takes that which looks most along @normal. */
static CsxFind
prefer_facing (const CsxLocator *self, CsxFind nearest, CsxVec3 normal)
{
  const double reach = self->slack + csx_locator_get_rounding (self);
  const CsxBox box = csx_box_around (nearest.point, reach);
  csx_auto_array CsxIndexArray facets = { 0 };
  guint32 best = nearest.facet;
  double most = -INFINITY;

  csx_box_tree_search (&self->tree, &box, &facets);
  csx_array_foreach (facet, &facets) {
    CsxVec3 at[3];

    csx_locator_get_corners (self, *facet, at);

    const double facing =
        csx_vec3_dot (normal, csx_vec3_normalize (csx_triangle_area_vector (at[0], at[1], at[2])));
    if (facing > most &&
        csx_vec3_distance (nearest.point,
                           csx_triangle_point (at[0], at[1], at[2],
                                               csx_triangle_find_nearest (
                                                   at[0], at[1], at[2], nearest.point))) <= reach) {
      most = facing;
      best = *facet;
    }
  }
  return csx_locator_settle (self, best, nearest.point);
}

/* Exact faces are no less sure for lying far from the origin, as a mesh in single precision is. */
static double
get_thinnest_wall (const CsxLocator *self)
{
  return fmin (csx_locator_get_rounding (self),
               self->slack > 0 ? FLT_EPSILON * csx_box_diagonal (&self->box) : INFINITY);
}

/**
 * csx_locator_compute_thickness:
 * @self: a locator
 * @point: a finite point on or near a face or a mesh
 * @normal: (nullable): roughly the outward normal there, which tells faces apart at an edge and
 *   where parts touch
 * @wall: (out caller-allocates): from the nearest point of the model, straight in, to where the
 *   material ends
 *
 * Measures a wall along its normal.
 *
 * Returns: %FALSE if there is no far side
 */
gboolean
csx_locator_compute_thickness (CsxLocator *self, const CsxVec3 *point, const CsxVec3 *normal,
                               CsxSpan *wall)
{
  g_return_val_if_fail (CSX_IS_LOCATOR (self) && point && csx_vec3_is_finite (*point) && wall,
                        FALSE);

  CsxFind start = csx_locator_search (self, *point, 0);
  if (normal)
    start = prefer_facing (self, start, *normal);

  Ray ray = { { rank_box, visit_facet, 2 * csx_box_diagonal (&self->box) },
              self,
              start.point,
              csx_vec3_scale (csx_locator_get_direction (self, &start), -1),
              -self->slack,
              body_of (self, start.facet),
              CSX_NO_INDEX };
  while (csx_facet_get_dimension (&self->facets.at[start.facet]) == 2) {
    CsxBoxWalk *walk = &ray.walk, before = *walk;

    csx_box_tree_walk (&self->tree, walk);
    if (walk->limit == before.limit)
      break;

    const double reach = refine_hit (&ray);
    if (reach > get_thinnest_wall (self)) {
      *wall =
          (CsxSpan){ ray.origin, csx_vec3_add_scaled (ray.origin, ray.direction, reach), reach };
      return TRUE;
    }
    ray.least = walk->limit;
    *walk = before;
  }
  return FALSE;
}

/**
 * csx_locator_compute_draft:
 * @self: a locator
 * @point: a finite point on or near a face or a mesh
 * @pull: the direction in which a mould is drawn off
 *
 * Returns: the draft at the nearest point of the model, in degrees: 0 on a wall along @pull, 90 on
 * a face that looks that way, and negative for an undercut; NaN on a curve or a point
 */
double
csx_locator_compute_draft (CsxLocator *self, const CsxVec3 *point, const CsxVec3 *pull)
{
  g_return_val_if_fail (CSX_IS_LOCATOR (self) && point && csx_vec3_is_finite (*point) && pull, NAN);

  const CsxFind find = csx_locator_search (self, *point, 0);
  return csx_facet_get_dimension (&self->facets.at[find.facet]) == 2
             ? 90 - csx_degrees_between (csx_locator_get_direction (self, &find), *pull)
             : NAN;
}
