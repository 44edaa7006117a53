#include "scene/pick.h"

#include "scene/controls.h"

#define NEAR_PIXELS 7
#define DEPTH_SLACK 5e-3   /* of the size: a curve that lies on a face wins */
#define ASTRAY 1e-3        /* of a face's size: the mesh's (u, v) is then not good enough */
#define BEHIND_EYE 4       /* sizes: without perspective, what lies there is seen too */
#define PIXELS_PER_DEPTH 4 /* what a handle loses for lying one size deeper */
#define SELECTION_PIXELS 2 /* and what it gains for being selected */

/* Whether a pixel lies in the rectangle around a box's picture. */
static gboolean
may_cover (const ViewCamera *camera, const CsxBox *box, CsxVec2 pixel)
{
  CsxRect rect = csx_rect_empty ();
  for (guint i = 0; i < 8; i++) {
    const CsxVec3 corner = view_camera_project (camera, csx_vec3 ((i & 1 ? box->max : box->min).x,
                                                                  (i & 2 ? box->max : box->min).y,
                                                                  (i & 4 ? box->max : box->min).z));
    if (camera->perspective && corner.z <= 0)
      return TRUE;
    csx_rect_add (&rect, csx_vec2 (corner.x, corner.y));
  }
  return fabs (pixel.x - csx_interval_clamp (rect.u, pixel.x)) <= NEAR_PIXELS &&
         fabs (pixel.y - csx_interval_clamp (rect.v, pixel.y)) <= NEAR_PIXELS;
}

typedef struct {
  const ViewCamera *camera;
  CsxVec2 pixel;
  CsxVec3 origin, direction; /* of the ray, which gains 1 in depth per step */
  double start;              /* the depth of its origin */
  double reach;              /* of the nearest face */
  double miss;               /* of the nearest line, in pixels */
  double slack;
  ViewPick pick;
} Search;

static void
search_polygons (Search *self, const ViewItem *item, guint index)
{
  CsxTransform inverse;
  if (!csx_transform_invert (&item->transform, &inverse))
    return;

  const CsxVec3 origin = csx_transform_point (&inverse, self->origin),
                direction = csx_transform_vector (&inverse, self->direction);
  for (guint i = 0; i < item->shape->n_patches; i++)
    if (csx_mesh_cast_ray (item->shape->mesh, item->shape->first_part + i, &origin, &direction,
                           &self->reach, &self->pick.uv)) {
      self->pick.item = index;
      self->pick.point = csx_vec3_add_scaled (self->origin, self->direction, self->reach);
    }
}

static void
search_segment (Search *self, guint index, CsxVec3 from, CsxVec3 to)
{
  const CsxVec3 a = view_camera_project (self->camera, from),
                b = view_camera_project (self->camera, to);
  const CsxVec2 along = { b.x - a.x, b.y - a.y },
                off = { self->pixel.x - a.x, self->pixel.y - a.y };
  const double length = csx_vec2_dot (along, along);
  const double share = length > 0 ? CLAMP (csx_vec2_dot (off, along) / length, 0, 1) : 0;
  const double miss = csx_vec2_length (csx_vec2_sub (off, csx_vec2_scale (along, share)));

  if (miss < self->miss && MIN (a.z, b.z) > self->start &&
      csx_vec3_lerp (a, b, share).z < self->start + self->reach + self->slack) {
    self->miss = miss;
    self->pick = (ViewPick){ .item = index, .point = csx_vec3_lerp (from, to, share) };
  }
}

static void
search_lines (Search *self, const ViewItem *item, guint index)
{
  for (guint i = 0; i < item->shape->n_patches; i++) {
    const CsxMeshPart *part = item->shape->patches[i].part;
    for (guint k = 0; k < part->n_elements && part->primitive != CSX_PRIMITIVE_POLYGONS; k++) {
      gsize count;
      const CsxCorner *corners =
          csx_mesh_get_element (item->shape->mesh, part->first_element + k, &count);
      /* A point is a segment from itself to itself. */
      const gsize step = part->primitive == CSX_PRIMITIVE_LINES;
      for (gsize n = step; n < count; n++)
        search_segment (self, index, view_item_get_position (item, corners[n - step].position),
                        view_item_get_position (item, corners[n].position));
    }
  }
}

/* Moves a pick from the mesh to the exact shape. */
static void
refine (const ViewItem *item, ViewPick *pick)
{
  if (item->kind == VIEW_FACE) {
    g_autoptr (CsxParamSurface) surface = view_item_get_surface (item);
    CsxVec3 point;
    csx_param_surface_evaluate (surface, pick->uv.x, pick->uv.y, &point);
    /* A flat face has so few triangles that (u, v) is far from linear over them. */
    if (csx_vec3_distance (point, pick->point) > ASTRAY * csx_box_diagonal (&item->bounds))
      csx_param_surface_find_closest (surface, view_item_get_region (item), &pick->point,
                                      &pick->uv);
    csx_param_surface_evaluate (surface, pick->uv.x, pick->uv.y, &pick->point);
  } else if (item->kind == VIEW_CURVE) {
    g_autoptr (CsxParamCurve) curve = view_item_get_curve (item);
    pick->uv.x = csx_param_curve_find_closest (curve, &pick->point);
    csx_param_curve_evaluate (curve, pick->uv.x, &pick->point);
  }
}

ViewPick
view_pick (const ViewScene *scene, const guint8 *states, const ViewCamera *camera, double x,
           double y)
{
  const double start = camera->perspective ? 0 : -BEHIND_EYE * scene->size, step = camera->span;
  const CsxVec3 origin = view_camera_unproject (camera, csx_vec3 (x, y, start));
  const CsxVec3 ahead = view_camera_unproject (camera, csx_vec3 (x, y, start + step));
  Search search = { .camera = camera,
                    .pixel = { x, y },
                    .origin = origin,
                    .direction = csx_vec3_scale (csx_vec3_sub (ahead, origin), 1 / step),
                    .start = start,
                    .reach = INFINITY,
                    .miss = NEAR_PIXELS,
                    .slack = DEPTH_SLACK * scene->size,
                    .pick.item = VIEW_NO_ITEM };
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < scene->n_items; i++)
    if (states[i] & VIEW_VISIBLE && !csx_box_is_empty (&scene->items[i].bounds) &&
        may_cover (camera, &scene->items[i].bounds, search.pixel)) {
      search_polygons (&search, &scene->items[i], i);
      g_array_append_val (near, i);
    }
  /* Lines come second, once it is known which of them the faces hide. */
  for (guint i = 0; i < near->len; i++) {
    const guint index = g_array_index (near, guint, i);
    search_lines (&search, &scene->items[index], index);
  }
  if (search.pick.item != VIEW_NO_ITEM)
    refine (&scene->items[search.pick.item], &search.pick);
  return search.pick;
}

gboolean
view_pick_handle (const ViewScene *scene, const guint8 *states, ViewItemState wanted,
                  const ViewCamera *camera, double x, double y, ViewHandle *handle)
{
  double best = INFINITY;

  for (guint index = 0; index < scene->n_items; index++) {
    const ViewItem *item = &scene->items[index];
    if (!view_state_has (states[index], wanted))
      continue;
    g_autoptr (GPtrArray) controls = view_list_controls (item->node);
    for (guint k = 0; k < controls->len; k++) {
      gsize count;
      const CsxVec3 *points = view_control_get_points (controls->pdata[k], &count);
      for (gsize i = 0; i < count; i++) {
        const CsxVec3 point = csx_transform_point (&item->transform, points[i]);
        const CsxVec3 seen = view_camera_project (camera, point);
        const double miss = hypot (seen.x - x, seen.y - y);
        /* Of points that overlap, take the selected item's, and then the nearest. */
        const double rank = miss + PIXELS_PER_DEPTH * seen.z / scene->size -
                            (states[index] & VIEW_SELECTED ? SELECTION_PIXELS : 0);
        if (miss <= NEAR_PIXELS && rank < best && (seen.z > 0 || !camera->perspective)) {
          best = rank;
          *handle = (ViewHandle){ index, controls->pdata[k], i, point };
        }
      }
    }
  }
  return best < INFINITY;
}

static CsxVec2
find_inner_place (const ViewItem *face)
{
  g_autoptr (CsxParamSurface) surface = view_item_get_surface (face);
  CsxParamRegion *region = view_item_get_region (face);
  gsize count = 0;
  g_autofree CsxVec2 *places =
      region ? csx_param_surface_spread_points (surface, region, G_MAXDOUBLE, &count) : NULL;
  CsxRect domain;

  if (count > 0)
    return places[0];
  csx_param_surface_get_domain (surface, &domain);
  return csx_vec2 (csx_interval_lerp (domain.u, 0.5), csx_interval_lerp (domain.v, 0.5));
}

ViewPick
view_pick_middle (const ViewScene *scene, guint index)
{
  const ViewItem *item = &scene->items[index];
  ViewPick pick = { .item = index };

  if (item->kind == VIEW_FACE)
    pick.uv = find_inner_place (item);
  else if (item->kind == VIEW_CURVE) {
    g_autoptr (CsxParamCurve) curve = view_item_get_curve (item);
    pick.uv.x = csx_param_curve_parameter_at_length (curve, csx_param_curve_get_length (curve) / 2);
  } else if (!csx_box_is_empty (&item->bounds))
    pick.point = csx_vec3_lerp (item->bounds.min, item->bounds.max, 0.5);
  view_item_evaluate (item, pick.uv, &pick.point);
  return pick;
}

void
view_pick_follow (ViewPick *self, const ViewScene *scene)
{
  if (self->item < scene->n_items)
    view_item_evaluate (&scene->items[self->item], self->uv, &self->point);
}

CsxParamCurve *
view_pick_border (const ViewItem *item, CsxVec3 point, gboolean whole_loop)
{
  CsxParamRegion *region = view_item_get_region (item);
  g_autoptr (GPtrArray) loops = region ? csx_param_region_get_borders (region) : NULL;
  g_autoptr (CsxParamSurface) surface = view_item_get_surface (item);
  CsxParamCurve *best = NULL;
  double least = INFINITY;

  for (guint loop = 0; loops && loop < loops->len; loop++)
    for (guint piece = 1;; piece++) {
      g_autofree char *name = g_strdup_printf ("loop%u.%u", loop + 1, piece);
      g_autoptr (CsxParamCurve) border = csx_face_find_border (CSX_FACE (item->node), name, NULL);
      if (!border)
        break;
      g_autoptr (CsxParamCurve) curve = csx_surface_curve_new (surface, border);
      CsxVec3 foot;
      csx_param_curve_evaluate (curve, csx_param_curve_find_closest (curve, &point), &foot);
      if (csx_vec3_distance (foot, point) < least) {
        least = csx_vec3_distance (foot, point);
        g_set_object (&best, (whole_loop ? CSX_PARAM_CURVE (loops->pdata[loop]) : border));
      }
    }
  return best;
}
