#include "scene/sight.h"

#define BEHIND_EYE 8      /* sizes: without perspective, what lies there is seen too */
#define OVERLAP 1e-9      /* of a triangle, so that no ray slips between neighbours */
#define SEEN_PIXELS 3     /* a place may lie this far behind a triangle, and still be seen */
#define SEEN_TOLERANCES 3 /* and as much farther as triangles stray from their faces */

static void
leave_out_cut (ViewRay *ray, const ViewLayout *layout)
{
  const double height = view_layout_get_height (layout, ray->origin),
               slope = csx_vec3_dot (layout->normal, ray->direction);

  if (slope < 0)
    ray->range.min = MAX (ray->range.min, -height / slope);
  else if (slope > 0)
    ray->range.max = MIN (ray->range.max, -height / slope);
  else if (height > 0)
    ray->range.max = -INFINITY;
}

ViewRay
view_sight_get_ray (const ViewSight *self, CsxVec2 pixel, double pixels)
{
  const ViewCamera *camera = self->camera;
  const double step = camera->span, near = view_camera_get_pixel_size (camera, 0);
  const CsxVec3 origin = view_camera_unproject (camera, csx_vec3 (pixel.x, pixel.y, 0));
  const CsxVec3 ahead = view_camera_unproject (camera, csx_vec3 (pixel.x, pixel.y, step));
  ViewRay ray = {
    .origin = origin,
    .direction = csx_vec3_scale (csx_vec3_sub (ahead, origin), 1 / step),
    .range = { camera->perspective ? 0 : -BEHIND_EYE * self->scene->size, INFINITY },
    .width = pixels * near,
    .spread = pixels * (view_camera_get_pixel_size (camera, step) - near) / step,
  };

  if (self->layout->is_cut)
    leave_out_cut (&ray, self->layout);
  return ray;
}

typedef struct {
  const ViewSight *sight;
  const ViewPart *part;
  ViewRay ray;
  ViewItemFunc func;
  gpointer data;
} Visit;

static void
visit_member (guint index, gpointer data)
{
  Visit *self = data;
  const guint item = self->part->items[index];

  if (self->sight->states[item] & VIEW_VISIBLE &&
      view_ray_meets (&self->ray, &self->sight->scene->items[item].bounds))
    self->func (item, &self->ray, self->data);
}

static void
visit_part (const ViewSight *self, const ViewPart *part, const ViewRay *ray, ViewItemFunc func,
            gpointer data)
{
  Visit visit = { self, part, *ray, func, data };

  visit.ray.origin = csx_vec3_sub (ray->origin, view_part_get_shift (part, self->layout));
  if (view_ray_meets (&visit.ray, &part->bounds))
    view_box_index_search (&part->index, &visit.ray, visit_member, &visit);
}

void
view_sight_visit (const ViewSight *self, const ViewRay *ray, ViewItemFunc func, gpointer data)
{
  for (guint i = 0; i < self->scene->n_parts; i++)
    visit_part (self, &self->scene->parts[i], ray, func, data);
}

typedef struct {
  const ViewSight *sight;
  gboolean transparent;
  ViewRay ray;   /* in the coordinates of the item at hand */
  ViewHit trial; /* has that item and its patch */
  ViewHit hit;
  gboolean is_from_behind;
} Cast;

/* Möller and Trumbore's test. */
static void
meet_triangle (guint index, gpointer data)
{
  Cast *self = data;
  const ViewPatch *patch = self->trial.patch;
  const gsize first = 3 * (gsize) index;
  const CsxVec3 a = view_patch_get_corner (patch, first),
                ab = csx_vec3_sub (view_patch_get_corner (patch, first + 1), a),
                ac = csx_vec3_sub (view_patch_get_corner (patch, first + 2), a),
                ao = csx_vec3_sub (self->ray.origin, a);
  const CsxVec3 p = csx_vec3_cross (self->ray.direction, ac), q = csx_vec3_cross (ao, ab);
  const double facing = csx_vec3_dot (ab, p), t = csx_vec3_dot (ac, q) / facing;
  const CsxVec2 weights = { csx_vec3_dot (ao, p) / facing,
                            csx_vec3_dot (self->ray.direction, q) / facing };

  if (weights.x >= -OVERLAP && weights.y >= -OVERLAP && weights.x + weights.y <= 1 + OVERLAP &&
      t >= self->ray.range.min && t < self->ray.range.max) {
    self->hit = (ViewHit){ self->trial.item, patch, first, weights, t, FALSE };
    self->is_from_behind = facing < 0;
    self->ray.range.max = t;
  }
}

static void
meet_item (guint index, ViewRay *ray, gpointer data)
{
  Cast *self = data;
  const ViewItem *item = &self->sight->scene->items[index];
  CsxTransform inverse;

  if (view_state_has (self->sight->states[index], VIEW_TRANSPARENT) != self->transparent ||
      !csx_transform_invert (&item->transform, &inverse))
    return;
  self->ray = view_ray_transform (ray, &inverse);
  self->trial.item = index;
  for (guint i = 0; i < item->shape->n_patches; i++) {
    self->trial.patch = &item->shape->patches[i];
    if (self->trial.patch->n_corners == 3)
      view_box_index_search (&self->trial.patch->index, &self->ray, meet_triangle, self);
  }
  ray->range.max = self->ray.range.max;
}

/* A ray that first meets a closed part from behind has begun within it. */
ViewHit
view_sight_cast (const ViewSight *self, const ViewRay *ray, gboolean transparent)
{
  ViewHit nearest = { .item = VIEW_NO_ITEM, .t = ray->range.max };
  ViewRay rest = { ray->origin, ray->direction, ray->range, 0, 0 };

  for (guint i = 0; i < self->scene->n_parts; i++) {
    Cast cast = { self, transparent, .hit.item = VIEW_NO_ITEM };

    rest.range.max = self->layout->is_cut ? INFINITY : nearest.t;
    visit_part (self, &self->scene->parts[i], &rest, meet_item, &cast);
    if (cast.hit.item == VIEW_NO_ITEM)
      continue;
    cast.hit.is_cap = self->layout->is_cut && cast.is_from_behind &&
                      self->states[cast.hit.item] & VIEW_CAPPED &&
                      csx_vec3_dot (self->layout->normal, ray->direction) < 0;
    cast.hit.t = cast.hit.is_cap ? ray->range.min : cast.hit.t;
    nearest = cast.hit.t < nearest.t ? cast.hit : nearest;
  }
  return nearest;
}

CsxVec3
view_sight_place (const ViewSight *self, guint item, CsxVec3 point)
{
  return item == VIEW_NO_ITEM
             ? point
             : csx_vec3_add (point, view_part_get_shift (view_scene_get_part (self->scene, item),
                                                         self->layout));
}

gboolean
view_sight_reaches (const ViewSight *self, CsxVec3 place)
{
  const CsxVec3 seen = view_camera_project (self->camera, place);
  const double slack = SEEN_PIXELS * view_camera_get_pixel_size (self->camera, seen.z) +
                       SEEN_TOLERANCES * self->scene->tolerance;
  ViewRay ray = view_sight_get_ray (self, csx_vec2 (seen.x, seen.y), 0);

  if ((self->camera->perspective && seen.z <= 0) ||
      (self->layout->is_cut &&
       view_layout_get_height (self->layout, place) > self->scene->tolerance))
    return FALSE;
  ray.range.max = MIN (ray.range.max, seen.z - slack);
  return view_sight_cast (self, &ray, FALSE).item == VIEW_NO_ITEM;
}
