/* The nearest point of a model. Each face whose facets come within twice the slack of the nearest
 * may hold it, and is searched downhill from its own nearest facet. */

#include "analysis/locator.h"
#include "curves/curve-private.h"
#include "topology/nearest.h"

/* More faces than this are equally near only at the centre of something, where any will do. */
#define MAX_CANDIDATES 32

static CsxFind
find_on_facet (const CsxLocator *self, guint32 facet, CsxVec3 point)
{
  CsxVec3 at[3];

  csx_locator_get_corners (self, facet, at);

  const CsxVec3 nearest = csx_triangle_point (
      at[0], at[1], at[2], csx_triangle_find_nearest (at[0], at[1], at[2], point));
  return (CsxFind){ nearest, csx_vec3_distance (nearest, point), facet, .patch = CSX_NO_INDEX };
}

/* Whether a point lies over a triangle, and farther than @margin from its sides. */
static gboolean
is_well_inside (const CsxVec3 at[3], CsxVec3 point, double margin)
{
  const CsxVec3 weights = csx_triangle_weights (at[0], at[1], at[2], point);
  const double twice_area = csx_vec3_length (csx_triangle_area_vector (at[0], at[1], at[2]));

  return weights.x * twice_area > margin * csx_vec3_distance (at[1], at[2]) &&
         weights.y * twice_area > margin * csx_vec3_distance (at[2], at[0]) &&
         weights.z * twice_area > margin * csx_vec3_distance (at[0], at[1]);
}

static gboolean
cell_holds (const CsxRect *cell, CsxVec2 uv)
{
  return uv.x >= cell->u.min && uv.x <= cell->u.max && uv.y >= cell->v.min && uv.y <= cell->v.max;
}

/* The patch of a face that holds a foot, perhaps a period away, or else CSX_NO_INDEX. */
static guint32
find_patch (const CsxFacetRun *run, CsxVec2 *uv, gboolean is_sure)
{
  const CsxBrep *brep = run->brep;
  const CsxFaceRecord *face = &brep->faces.at[run->face];

  if (is_sure && face->n_patches == 1)
    return face->first_patch;
  csx_face_foreach_patch (patch, brep, face) {
    const CsxVec2 near =
        csx_chart_unwrap (&face->sheet.chart, *uv, csx_rect_centre (&patch->bounds));

    if (cell_holds (&patch->cell, near) && csx_brep_patch_contains (brep, patch, near)) {
      *uv = near;
      return (guint32) (patch - brep->patches.at);
    }
  }
  return CSX_NO_INDEX;
}

/* One step of Newton's method, since descending ends at the resolution of the file. */
static CsxVec2
polish (const CsxChart *chart, CsxVec3 point, CsxVec2 uv)
{
  CsxVec3 jet[6];

  csx_param_surface_derivatives (chart->surface, uv.x, uv.y, 2, jet);

  const CsxVec3 miss = csx_vec3_sub (point, jet[0]);
  const double mixed = csx_vec3_dot (jet[1], jet[2]) - csx_vec3_dot (miss, jet[4]);
  const CsxVec2 by_u = { csx_vec3_dot (jet[1], jet[1]) - csx_vec3_dot (miss, jet[3]), mixed },
                by_v = { mixed, csx_vec3_dot (jet[2], jet[2]) - csx_vec3_dot (miss, jet[5]) };
  const CsxVec2 next = csx_vec2_add (
      uv, csx_vec2_solve (by_u, by_v,
                          csx_vec2 (csx_vec3_dot (miss, jet[1]), csx_vec3_dot (miss, jet[2]))));
  return csx_vec2_is_usable (next) &&
                 csx_vec3_distance (csx_chart_point (chart, next), point) < csx_vec3_length (miss)
             ? next
             : uv;
}

/* Keeps the point of the facet if the face has none within @limit. */
static CsxFind
settle_on_face (const CsxLocator *self, CsxFind find, CsxVec3 point, double limit)
{
  const CsxFacetRun *run = csx_locator_get_run (self, find.facet);
  const CsxLocatedMesh *placed = &self->placed.at[run->placed];
  const CsxChart *chart = csx_facet_run_get_chart (run);
  const CsxVec3 local = csx_transform_point (&placed->inverse, point);
  CsxVec3 at[3];
  CsxVec2 uv[3];

  csx_locator_get_corners (self, find.facet, at);
  csx_locator_get_parameters (self, find.facet, uv);

  CsxFoot foot = csx_chart_descend (
      chart, local, csx_vec2_weigh (uv, csx_triangle_find_nearest (at[0], at[1], at[2], point)));
  foot.uv = polish (chart, local, foot.uv);

  const CsxVec3 inner = csx_transform_point (&placed->transform, csx_chart_point (chart, foot.uv));
  const double distance = csx_vec3_distance (inner, point);
  const guint32 patch = distance <= limit
                            ? find_patch (run, &foot.uv, is_well_inside (at, inner, self->slack))
                            : CSX_NO_INDEX;
  if (patch != CSX_NO_INDEX)
    return (CsxFind){ inner, distance, find.facet, patch, foot.uv };

  CsxNearest outer = { limit / placed->scale, .patch = CSX_NO_INDEX };
  csx_brep_approach_boundary (run->brep, run->face, local, &outer);
  return outer.patch == CSX_NO_INDEX
             ? find
             : (CsxFind){ csx_transform_point (&placed->transform, outer.at.point),
                          outer.distance * placed->scale, find.facet, outer.patch, outer.at.uv };
}

/* The curve's parameter goes into the u. */
static CsxFind
settle_on_curve (const CsxLocator *self, CsxFind find, CsxVec3 point)
{
  const CsxFacetRun *run = csx_locator_get_run (self, find.facet);
  const CsxLocatedMesh *placed = &self->placed.at[run->placed];
  const CsxVec3 local = csx_transform_point (&placed->inverse, point);

  find.uv.x = csx_param_curve_find_closest (run->curve, &local);
  find.point = csx_transform_point (&placed->transform, csx_curve_point (run->curve, find.uv.x));
  find.distance = csx_vec3_distance (find.point, point);
  return find;
}

static CsxFind
settle (const CsxLocator *self, CsxFind find, CsxVec3 point)
{
  const CsxFacetRun *run = csx_locator_get_run (self, find.facet);

  if (run->brep)
    return settle_on_face (self, find, point, find.distance + 2 * self->slack);
  return run->curve ? settle_on_curve (self, find, point) : find;
}

CsxFind
csx_locator_settle (const CsxLocator *self, guint32 facet, CsxVec3 point)
{
  return settle (self, find_on_facet (self, facet, point), point);
}

typedef struct {
  CsxBoxWalk walk;
  const CsxLocator *locator;
  CsxVec3 point;
  double reach;
  CsxFind candidates[MAX_CANDIDATES]; /* the nearest facet of each run, the nearest of all first */
  guint n_candidates;
} Search;

static double
rank_box (const CsxBoxWalk *walk, const CsxBox *box)
{
  return csx_box_distance_squared (box, ((const Search *) walk)->point);
}

static void
visit_facet (CsxBoxWalk *walk, guint32 facet)
{
  Search *self = (Search *) walk;
  const CsxFacet *facets = self->locator->facets.at;
  const CsxFind find = find_on_facet (self->locator, facet, self->point);
  guint slot = 0;

  if (self->n_candidates > 0 && !(find.distance < self->reach))
    return;
  while (slot < self->n_candidates && slot + 1 < MAX_CANDIDATES &&
         facets[self->candidates[slot].facet].run != facets[facet].run)
    slot++;
  if (slot < self->n_candidates && self->candidates[slot].distance <= find.distance)
    return;
  self->n_candidates = MAX (self->n_candidates, slot + 1);
  for (; slot > 0 && self->candidates[slot - 1].distance > find.distance; slot--)
    self->candidates[slot] = self->candidates[slot - 1];
  self->candidates[slot] = find;
  self->reach = self->candidates[0].distance + 2 * self->locator->slack;
  walk->limit = self->reach * self->reach;
}

CsxFind
csx_locator_search (const CsxLocator *self, CsxVec3 point, guint32 hint)
{
  Search search; /* its candidates are too many to clear each time */

  search.walk = (CsxBoxWalk){ rank_box, visit_facet, INFINITY };
  search.locator = self;
  search.point = point;
  search.n_candidates = 0;
  visit_facet (&search.walk, hint);
  csx_box_tree_walk (&self->tree, &search.walk);

  CsxFind best = settle (self, search.candidates[0], point);
  for (guint i = 1;
       i < search.n_candidates && search.candidates[i].distance - self->slack < best.distance;
       i++) {
    const CsxFind find = settle (self, search.candidates[i], point);

    best = find.distance < best.distance ? find : best;
  }
  return best;
}

CsxVec3
csx_locator_get_direction (const CsxLocator *self, const CsxFind *find)
{
  const CsxFacetRun *run = csx_locator_get_run (self, find->facet);
  const CsxTransform *transform = &self->placed.at[run->placed].transform;
  CsxVec3 at[3];

  if (find->patch != CSX_NO_INDEX)
    return csx_transform_normal (
        transform, csx_brep_get_normal (run->brep, &run->brep->patches.at[find->patch], find->uv));
  if (run->curve)
    return csx_vec3_normalize (
        csx_transform_vector (transform, csx_param_curve_get_heading (run->curve, find->uv.x)));
  csx_locator_get_corners (self, find->facet, at);
  return csx_vec3_normalize (csx_facet_get_dimension (&self->facets.at[find->facet]) == 2
                                 ? csx_triangle_area_vector (at[0], at[1], at[2])
                                 : csx_vec3_sub (at[1], at[0]));
}

/**
 * csx_locator_find_nearest:
 * @self: a locator
 * @point: a finite point
 * @nearest: (out caller-allocates): the point of the model that is nearest to it
 *
 * Finds the nearest point on any face, curve or mesh.
 */
void
csx_locator_find_nearest (CsxLocator *self, const CsxVec3 *point, CsxLocation *nearest)
{
  g_return_if_fail (CSX_IS_LOCATOR (self) && point && csx_vec3_is_finite (*point) && nearest);

  const CsxFind find = csx_locator_search (self, *point, 0);
  *nearest = (CsxLocation){ find.point, csx_locator_get_direction (self, &find),
                            .distance = find.distance };
}
