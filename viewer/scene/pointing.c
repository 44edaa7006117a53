/* Finds what lies under the pointer. */

#include "scene/pick.h"

/* In pixels: how near the pointer must come. */
#define LINE_REACH 5.0
#define POINT_REACH 7.0
/* An edge or a triangle that is shorter would leave nothing of its face to point at. */
#define LEAST_EDGE (2 * LINE_REACH)
#define LEAST_SIDE (4 * POINT_REACH)
/* How far behind the face under the pointer a line may lie, as one does on a steep slope. */
#define DEPTH_REACH 40

#define MOST_TRIALS 8 /* of candidates that may be hidden */

typedef struct {
  ViewPick pick;
  double miss; /* in pixels; less for a point, so that it wins over its lines */
} Candidate;

typedef struct {
  const ViewSight *sight;
  GArray *candidates;

  /* Of what is at hand. */
  const ViewRay *ray;
  const CsxTransform *transform;
  const ViewPatch *patch;
  Candidate best;
} Search;

static double
get_depth (const ViewRay *ray, CsxVec3 point)
{
  return csx_vec3_dot (csx_vec3_sub (point, ray->origin), ray->direction) /
         csx_vec3_dot (ray->direction, ray->direction);
}

/* From the nearest point of the ray's line. */
static CsxVec3
get_offset (const ViewRay *ray, CsxVec3 point)
{
  return csx_vec3_add_scaled (csx_vec3_sub (point, ray->origin), ray->direction,
                              -get_depth (ray, point));
}

static double
count_pixels (const Search *self, double length, CsxVec3 point)
{
  return length / view_camera_get_pixel_size (self->sight->camera, get_depth (self->ray, point));
}

static void
approach_point (Search *self, CsxVec3 point)
{
  const double depth = get_depth (self->ray, point), slack = self->sight->scene->tolerance;
  const double miss = count_pixels (self, csx_vec3_length (get_offset (self->ray, point)), point);

  if (miss >= 0 && miss < self->best.miss && depth > self->ray->range.min - slack &&
      depth < self->ray->range.max + slack) {
    self->best.miss = miss;
    self->best.pick.point = point;
  }
}

static void
approach_segment (Search *self, CsxVec3 from, CsxVec3 to)
{
  from = csx_transform_point (self->transform, from);
  to = csx_transform_point (self->transform, to);

  const CsxVec3 start = get_offset (self->ray, from),
                along = csx_vec3_sub (get_offset (self->ray, to), start);
  const double share = -csx_vec3_dot (start, along) / csx_vec3_dot (along, along);
  approach_point (self, csx_vec3_lerp (from, to, fmin (fmax (share, 0), 1)));
}

/* Close up, a curve lies many pixels from its straight steps. */
static void
approach_exactly (Search *self)
{
  const ViewSight *sight = self->sight;
  const double stray = count_pixels (self, sight->scene->tolerance, self->best.pick.point);

  if (stray < 1 || self->best.miss > LINE_REACH + stray)
    return;
  g_autoptr (CsxParamCurve) curve =
      view_pick_get_curve (&self->best.pick, sight->scene, sight->cut);
  CsxVec3 point = self->best.pick.point;
  for (guint step = 0; curve && step < 2; step++) {
    point = csx_vec3_sub (point, get_offset (self->ray, point));
    csx_param_curve_evaluate (curve, csx_param_curve_find_closest (curve, &point), &point);
  }
  self->best.miss = INFINITY;
  approach_point (self, point);
}

static void
begin (Search *self, ViewPickKind kind, guint item, guint index)
{
  self->best = (Candidate){ { kind, item, .index = index }, INFINITY };
}

static void
offer_line (Search *self)
{
  if (isfinite (self->best.miss))
    approach_exactly (self);
  if (self->best.miss <= LINE_REACH)
    g_array_append_val (self->candidates, self->best);
}

static void
offer_vertex (Search *self, guint item, guint index, CsxVec3 point)
{
  begin (self, VIEW_PICK_VERTEX, item, index);
  approach_point (self, csx_transform_point (self->transform, point));
  self->best.miss -= POINT_REACH;
  if (self->best.miss <= 0)
    g_array_append_val (self->candidates, self->best);
}

static void
offer_polyline (Search *self, const ViewPolyline *line)
{
  for (gsize i = 1; i < line->n_points; i++)
    approach_segment (self, line->points[i - 1], line->points[i]);
  offer_line (self);
}

/* The one vertex of a closed edge is no corner. */
static void
search_edges (Search *self, guint item, const ViewRay *own_ray)
{
  const ViewShape *shape = self->sight->scene->items[item].shape;

  for (guint n = 0; n < shape->n_uses; n++) {
    const guint32 index = view_shape_get_edge (shape, n);
    const CsxBrepEdge *edge = csx_brep_get_edge (shape->skeleton->brep, index);
    const ViewPolyline *line = &shape->skeleton->edges[index].line;

    if (!view_ray_meets (own_ray, &line->bounds) ||
        count_pixels (self, csx_vec3_length (self->transform->x) * csx_box_diagonal (&line->bounds),
                      csx_transform_point (self->transform, line->bounds.min)) < LEAST_EDGE)
      continue;
    begin (self, VIEW_PICK_EDGE, item, index);
    offer_polyline (self, line);
    for (guint end = 0; end < 2 && edge->start != edge->end; end++) {
      const guint32 vertex = end ? edge->end : edge->start;
      offer_vertex (self, item, vertex, csx_brep_get_vertex (shape->skeleton->brep, vertex)->point);
    }
  }
}

static void
search_facet (guint index, gpointer data)
{
  Search *self = data;
  const ViewPatch *patch = self->patch;
  const gsize first = (gsize) patch->n_corners * index;
  const Candidate line = self->best;

  if (patch->n_corners == 2) {
    approach_segment (self, view_patch_get_corner (patch, first),
                      view_patch_get_corner (patch, first + 1));
    return;
  }
  for (gsize i = 0; i < 3; i++) {
    const CsxVec3 corner = view_patch_get_corner (patch, first + i);
    const CsxVec3 side = csx_vec3_sub (view_patch_get_corner (patch, first + (i + 1) % 3), corner);

    if (count_pixels (self, csx_vec3_length (csx_transform_vector (self->transform, side)),
                      csx_transform_point (self->transform, corner)) > LEAST_SIDE)
      offer_vertex (self, line.pick.item, patch->vertices[patch->indices[first + i]].position,
                    corner);
  }
  self->best = line;
}

static void
search_item (guint index, ViewRay *ray, gpointer data)
{
  Search *self = data;
  const ViewItem *item = &self->sight->scene->items[index];
  CsxTransform inverse;

  if (!csx_transform_invert (&item->transform, &inverse))
    return;
  const ViewRay own_ray = view_ray_transform (ray, &inverse);
  self->ray = ray;
  self->transform = &item->transform;
  if (item->kind == VIEW_FACE) {
    search_edges (self, index, &own_ray);
    return;
  }
  begin (self, VIEW_PICK_ITEM, index, 0);
  for (guint i = 0; i < item->shape->n_patches; i++) {
    self->patch = &item->shape->patches[i];
    view_box_index_search (&self->patch->index, &own_ray, search_facet, self);
  }
  offer_line (self);
}

static void
search_cut (Search *self, const ViewRay *ray)
{
  const ViewSight *sight = self->sight;

  self->transform = &sight->scene->branches[VIEW_ROOT].transform;
  for (guint i = 0; i < sight->cut->curves->len; i++) {
    const ViewCutCurve *curve = view_cut_get (sight->cut, i);
    ViewRay moved = *ray;

    moved.origin =
        csx_vec3_sub (ray->origin, view_sight_place (sight, curve->item, csx_vec3 (0, 0, 0)));
    if (!view_ray_meets (&moved, &curve->line.bounds))
      continue;
    self->ray = &moved;
    begin (self, VIEW_PICK_CUT, curve->item, i);
    offer_polyline (self, &curve->line);
  }
  self->ray = NULL;
}

static int
compare_candidates (gconstpointer first, gconstpointer second)
{
  const Candidate *a = first, *b = second;
  return (a->miss > b->miss) - (a->miss < b->miss);
}

static ViewPick
pick_hit (const ViewSight *sight, const ViewRay *ray, ViewHit hit)
{
  if (hit.item == VIEW_NO_ITEM)
    hit = view_sight_cast (sight, ray, TRUE);
  if (hit.item == VIEW_NO_ITEM)
    return VIEW_NO_PICK;

  const ViewItem *item = &sight->scene->items[hit.item];
  const double weights[] = { 1 - hit.weights.x - hit.weights.y, hit.weights.x, hit.weights.y };
  ViewPick pick = { hit.is_cap ? VIEW_PICK_PART : VIEW_PICK_ITEM, .item = hit.item };

  pick.point = csx_vec3_sub (csx_vec3_add_scaled (ray->origin, ray->direction, hit.t),
                             view_sight_place (sight, hit.item, csx_vec3 (0, 0, 0)));
  for (gsize i = 0; i < 3 && item->kind == VIEW_FACE; i++) {
    const CsxCorner corner = hit.patch->vertices[hit.patch->indices[hit.first + i]];
    pick.uv = csx_vec2_add (pick.uv, csx_vec2_scale (view_item_get_uv (item, corner), weights[i]));
  }
  return pick;
}

ViewPick
view_pick_face_at (const ViewSight *sight, CsxVec2 pixel)
{
  const ViewRay ray = view_sight_get_ray (sight, pixel, 0);
  return pick_hit (sight, &ray, view_sight_cast (sight, &ray, FALSE));
}

ViewPick
view_pick_at (const ViewSight *sight, CsxVec2 pixel)
{
  const ViewRay ray = view_sight_get_ray (sight, pixel, POINT_REACH);
  const ViewHit hit = view_sight_cast (sight, &ray, FALSE);
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  Search search = { sight, .candidates = candidates };
  ViewRay near = ray;

  near.width += sight->scene->tolerance;
  if (isfinite (hit.t))
    near.range.max = hit.t + DEPTH_REACH * view_camera_get_pixel_size (sight->camera, hit.t);
  if (sight->layout->is_cut)
    near.range.min -= DEPTH_REACH * view_camera_get_pixel_size (sight->camera, near.range.min);
  if (sight->cut)
    search_cut (&search, &near);
  view_sight_visit (sight, &near, search_item, &search);

  g_array_sort (candidates, compare_candidates);
  for (guint i = 0, n_trials = 0; i < candidates->len && n_trials < MOST_TRIALS; i++) {
    const ViewPick *pick = &g_array_index (candidates, Candidate, i).pick;

    /* Each face at an edge or a vertex offers it. */
    if (i > 0 &&
        view_pick_equal (pick, &g_array_index (candidates, Candidate, i - 1).pick, sight->scene))
      continue;
    if (view_sight_reaches (sight, view_sight_place (sight, pick->item, pick->point)))
      return *pick;
    n_trials++;
  }
  return pick_hit (sight, &ray, hit);
}
