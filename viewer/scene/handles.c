#include "scene/handles.h"

#include "scene/controls.h"

#define NEAR_PIXELS 7
#define PIXELS_PER_DEPTH 4 /* what a handle loses for lying one size deeper */
#define SELECTION_PIXELS 2 /* and what it gains for being selected */

CsxVec3
view_handle_get_point (const ViewHandle *self, const ViewScene *scene)
{
  gsize count;
  return csx_transform_point (&scene->items[self->item].transform,
                              view_control_get_points (self->control, &count)[self->index]);
}

ViewHandle
view_handle_at (const ViewSight *sight, ViewItemState wanted, CsxVec2 pixel)
{
  const ViewScene *scene = sight->scene;
  ViewHandle best = { 0 };
  double best_rank = INFINITY;

  for (guint item = 0; item < scene->n_items; item++) {
    if (!view_state_has (sight->states[item], wanted))
      continue;
    g_autoptr (GPtrArray) controls = view_list_controls (scene->items[item].node);
    for (guint k = 0; k < controls->len; k++) {
      ViewHandle handle = { item, controls->pdata[k], 0 };
      gsize count;

      for (view_control_get_points (handle.control, &count); handle.index < count; handle.index++) {
        const CsxVec3 place =
            view_sight_place (sight, item, view_handle_get_point (&handle, scene));
        const CsxVec3 seen = view_camera_project (sight->camera, place);
        const double miss = hypot (seen.x - pixel.x, seen.y - pixel.y);
        /* Of points that overlap, take the selected item's, and then the nearest. */
        const double rank = miss + PIXELS_PER_DEPTH * seen.z / scene->size -
                            (sight->states[item] & VIEW_SELECTED ? SELECTION_PIXELS : 0);

        if (miss <= NEAR_PIXELS && rank < best_rank && view_sight_reaches (sight, place)) {
          best_rank = rank;
          best = handle;
        }
      }
    }
  }
  return best;
}

static GPtrArray *
list_borders (const ViewItem *face, gboolean whole_loops)
{
  GPtrArray *borders = g_ptr_array_new_with_free_func (g_object_unref);
  const ViewShape *shape = face->shape;

  for (guint n = 0; whole_loops || n < shape->n_uses; n++) {
    g_autofree char *name = g_strdup_printf ("loop%u", n + 1);
    CsxParamCurve *border =
        whole_loops ? csx_face_find_border (CSX_FACE (face->node), name, NULL)
                    : csx_brep_compute_use_curve (shape->skeleton->brep, shape->uses[n]);
    if (!border)
      break;
    g_ptr_array_add (borders, border);
  }
  return borders;
}

CsxParamCurve *
view_find_border (const ViewItem *face, CsxVec3 point, gboolean whole_loop)
{
  g_autoptr (GPtrArray) borders = list_borders (face, whole_loop);
  g_autoptr (CsxParamSurface) surface = view_item_get_surface (face);
  CsxParamCurve *best = NULL;
  double least = INFINITY;

  for (guint i = 0; i < borders->len; i++) {
    g_autoptr (CsxParamCurve) curve = csx_surface_curve_new (surface, borders->pdata[i]);
    CsxVec3 foot;

    csx_param_curve_evaluate (curve, csx_param_curve_find_closest (curve, &point), &foot);
    if (csx_vec3_distance (foot, point) < least) {
      least = csx_vec3_distance (foot, point);
      best = borders->pdata[i];
    }
  }
  return best ? g_object_ref (best) : NULL;
}
