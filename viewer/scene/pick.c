#include "scene/pick.h"

/* Of a face's size: the mesh's (u, v) is then not good enough. */
#define ASTRAY 1e-3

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
view_pick_whole_branch (const ViewScene *scene, guint branch)
{
  const ViewBranch *at = &scene->branches[branch];

  if (at->n_items == 0)
    return VIEW_NO_PICK;
  return CSX_IS_GROUP (at->node) ? (ViewPick){ VIEW_PICK_BRANCH, at->first_item, .index = branch }
                                 : (ViewPick){ VIEW_PICK_ITEM, .item = at->first_item };
}

ViewPick
view_pick_branch (const ViewScene *scene, guint branch)
{
  ViewPick pick = view_pick_whole_branch (scene, branch);

  if (pick.kind != VIEW_PICK_ITEM)
    return pick;

  const ViewItem *item = &scene->items[pick.item];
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

ViewPick
view_pick_edge (const ViewScene *scene, guint item, guint32 edge)
{
  const ViewItem *face = &scene->items[item];
  const CsxVec3 middle = view_polyline_get_middle (&face->shape->skeleton->edges[edge].line);

  return (ViewPick){ VIEW_PICK_EDGE, item, edge,
                     .point = csx_transform_point (&face->transform, middle) };
}

void
view_pick_settle (ViewPick *self, const ViewScene *scene, const ViewCut *cut)
{
  g_autoptr (CsxParamCurve) curve = view_pick_get_curve (self, scene, cut);

  if (curve) {
    self->uv.x = csx_param_curve_find_closest (curve, &self->point);
    csx_param_curve_evaluate (curve, self->uv.x, &self->point);
  } else if (self->kind == VIEW_PICK_ITEM && scene->items[self->item].kind == VIEW_FACE) {
    const ViewItem *item = &scene->items[self->item];
    g_autoptr (CsxParamSurface) surface = view_item_get_surface (item);
    CsxVec3 point;

    csx_param_surface_evaluate (surface, self->uv.x, self->uv.y, &point);
    /* A flat face has so few triangles that (u, v) is far from linear over them. */
    if (csx_vec3_distance (point, self->point) > ASTRAY * csx_box_diagonal (&item->bounds))
      csx_param_surface_find_closest (surface, view_item_get_region (item), &self->point,
                                      &self->uv);
    csx_param_surface_evaluate (surface, self->uv.x, self->uv.y, &self->point);
  }
}

void
view_pick_follow (ViewPick *self, const ViewScene *scene)
{
  if (self->kind == VIEW_PICK_ITEM)
    view_item_evaluate (&scene->items[self->item], self->uv, &self->point);
}

gboolean
view_pick_equal (const ViewPick *self, const ViewPick *other, const ViewScene *scene)
{
  if (self->kind != other->kind || self->kind == VIEW_PICK_NONE)
    return self->kind == other->kind;
  if (self->kind == VIEW_PICK_ITEM)
    return self->item == other->item;
  return scene->items[self->item].part == scene->items[other->item].part &&
         (self->kind == VIEW_PICK_PART || self->index == other->index);
}

void
view_pick_mark (const ViewPick *self, const ViewScene *scene, guint8 *states, ViewItemState state)
{
  if (self->kind == VIEW_PICK_ITEM)
    states[self->item] |= state;
  else if (self->kind == VIEW_PICK_BRANCH)
    for (guint i = 0; i < scene->branches[self->index].n_items; i++)
      states[self->item + i] |= state;
  else if (self->kind == VIEW_PICK_PART) {
    const ViewPart *part = view_scene_get_part (scene, self->item);
    for (guint i = 0; i < part->n_items; i++)
      states[part->items[i]] |= state;
  }
}

guint
view_pick_get_branch (const ViewPick *self, const ViewScene *scene)
{
  if (self->kind == VIEW_PICK_BRANCH)
    return self->index;
  return self->kind == VIEW_PICK_PART || self->kind == VIEW_PICK_CUT
             ? view_scene_get_part (scene, self->item)->branch
             : scene->items[self->item].branch;
}

CsxParamCurve *
view_pick_get_curve (const ViewPick *self, const ViewScene *scene, const ViewCut *cut)
{
  if (self->kind == VIEW_PICK_CUT)
    return g_object_ref (view_cut_get (cut, self->index)->line.curve);
  if (self->kind == VIEW_PICK_EDGE)
    return view_item_get_edge (&scene->items[self->item], self->index);
  return self->kind == VIEW_PICK_ITEM && scene->items[self->item].kind == VIEW_CURVE
             ? view_item_get_curve (&scene->items[self->item])
             : NULL;
}

/* How far a point is from a triangle, roughly, and zero on it. */
static double
measure_miss (const ViewItem *item, const ViewPatch *patch, gsize first, CsxVec3 point)
{
  CsxVec3 arms[3];
  double fan = 0;

  for (gsize i = 0; i < 3; i++)
    arms[i] = csx_vec3_sub (
        csx_transform_point (&item->transform, view_patch_get_corner (patch, first + i)), point);
  for (gsize i = 0; i < 3; i++)
    fan += csx_vec3_length (csx_vec3_cross (arms[i], arms[(i + 1) % 3])) / 2;

  const double area = csx_vec3_length (view_item_get_area_vector (item, patch, first));
  return area > 0 ? (fan - area) / sqrt (area) : INFINITY;
}

CsxVec3
view_pick_get_normal (const ViewPick *self, const ViewScene *scene)
{
  const ViewItem *item = &scene->items[self->item];
  CsxVec3 normal = { 0, 0, 0 };
  double least = INFINITY;

  for (guint i = 0; i < item->shape->n_patches; i++) {
    const ViewPatch *patch = &item->shape->patches[i];
    for (gsize k = 0; k < patch->n_indices && patch->n_corners == 3; k += 3) {
      const double miss = measure_miss (item, patch, k, self->point);
      if (miss < least) {
        least = miss;
        normal = csx_vec3_normalize (view_item_get_area_vector (item, patch, k));
      }
    }
  }
  return normal;
}
