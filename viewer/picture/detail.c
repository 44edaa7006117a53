#include "picture/detail.h"

/* At the target. What lies nearer to the eye looks larger, but not by a quarter. */
#define TOLERANCE_PIXELS 0.4
/* It is meshed finer than is needed, so that each step of the wheel need not start anew. */
#define HEADROOM 0.6
/* The angle alone keeps a chord within half a pixel of its arc, on anything smaller than this. */
#define SMALL_PIXELS 19
#define MARGIN 0.15 /* of the picture, on each side */
#define MOST_TRIANGLES 2000000
#define RETREAT 4 /* the factor on a tolerance that takes more */

double
view_camera_get_tolerance (const ViewCamera *camera)
{
  return TOLERANCE_PIXELS * view_camera_get_pixel_size (camera, view_camera_get_distance (camera));
}

/* Whether some of a box may be in view, and it is at least @pixels across. */
static gboolean
shows_box (const ViewCamera *camera, const CsxBox *box, CsxVec3 shift, double pixels)
{
  CsxRect rect = csx_rect_empty ();
  guint n_behind = 0;

  for (guint i = 0; i < 8 && !csx_box_is_empty (box); i++) {
    const CsxVec3 seen =
        view_camera_project (camera, csx_vec3_add (view_box_get_corner (box, i), shift));

    n_behind += camera->perspective && seen.z <= 0;
    csx_rect_add (&rect, csx_vec2 (seen.x, seen.y));
  }
  if (n_behind > 0)
    return n_behind < 8;
  return rect.u.max > -MARGIN * camera->width && rect.u.min < (1 + MARGIN) * camera->width &&
         rect.v.max > -MARGIN * camera->height && rect.v.min < (1 + MARGIN) * camera->height &&
         MAX (csx_interval_length (rect.u), csx_interval_length (rect.v)) >= pixels;
}

/* All faces of a part that are in view go together, so that they still close. */
guint8 *
view_list_coarse_items (const ViewSubject *subject, const ViewCamera *camera)
{
  const ViewScene *scene = subject->scene;
  guint8 *items = NULL;

  if (view_camera_get_tolerance (camera) >= scene->tolerance || scene->meshing.edge_length > 0)
    return NULL;
  for (const ViewPart *part = scene->parts; part < scene->parts + scene->n_parts; part++) {
    const CsxVec3 shift = view_part_get_shift (part, &subject->settings->layout);

    if (!shows_box (camera, &part->bounds, shift, SMALL_PIXELS))
      continue;
    for (const guint *index = part->items; index < part->items + part->n_items; index++)
      if (scene->items[*index].kind & (VIEW_FACE | VIEW_CURVE) &&
          subject->states[*index] & VIEW_VISIBLE &&
          shows_box (camera, &scene->items[*index].bounds, shift, 0)) {
        items = items ? items : g_new0 (guint8, scene->n_items);
        items[*index] = TRUE;
      }
  }
  return items;
}

/* The wanted leaves of each body make a group, which its parts place. */
static CsxModel *
gather (const ViewScene *scene, const guint8 *items)
{
  CsxModel *model = csx_model_new (scene->unit);
  g_autoptr (GHashTable) groups = g_hash_table_new_full (NULL, NULL, NULL, g_object_unref);
  g_autoptr (GHashTable) leaves = g_hash_table_new (NULL, NULL);
  g_autofree guint8 *is_placed = g_new0 (guint8, scene->n_parts);

  for (guint i = 0; i < scene->n_items; i++) {
    const ViewItem *item = &scene->items[i];
    ViewBody *body = scene->parts[item->part].body;

    if (!items[i])
      continue;
    if (!g_hash_table_contains (groups, body))
      g_hash_table_insert (groups, body, csx_group_new ());
    CsxGroup *group = g_hash_table_lookup (groups, body);
    if (g_hash_table_add (leaves, item->node))
      csx_group_add (group, item->node);
    if (!is_placed[item->part]) {
      g_autoptr (CsxInstance) instance = csx_instance_new (CSX_NODE (group), &item->transform);
      csx_group_add (csx_model_get_root (model), CSX_NODE (instance));
      is_placed[item->part] = TRUE;
    }
  }
  return model;
}

static gboolean
add_shapes (ViewShapes *shapes, const ViewSubject *subject, const guint8 *items, double tolerance,
            GError **error)
{
  g_autoptr (CsxModel) model = gather (subject->scene, items);
  g_autoptr (CsxOptions) options = csx_options_new ();
  ViewMeshing meshing = subject->scene->meshing;

  csx_options_set_include_hidden (options, TRUE);
  csx_options_set_max_triangles (options, MOST_TRIANGLES);
  for (meshing.tolerance = tolerance;; meshing.tolerance *= RETREAT) {
    g_autoptr (GError) failure = NULL;

    view_meshing_apply (&meshing, options);
    if (view_shapes_add_meshes (shapes, model, options, NULL, subject->cancellable, &failure))
      return TRUE;
    if (!g_error_matches (failure, CSX_ERROR, CSX_ERROR_LIMIT) ||
        RETREAT * meshing.tolerance > subject->scene->tolerance) {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  }
}

ViewDetail *
view_detail_new (const ViewPicture *picture, const ViewSubject *subject, const guint8 *items,
                 double tolerance, GError **error)
{
  const ViewScene *scene = picture->scene;
  g_autoptr (ViewDetail) self = g_atomic_rc_box_new0 (ViewDetail);
  g_auto (ViewShapes) shapes = { 0 };

  self->drawing = view_drawing_new (scene, HEADROOM * tolerance);
  self->items = g_new0 (guint8, scene->n_items);
  view_shapes_init (&shapes);
  if (!add_shapes (&shapes, subject, items, self->drawing->tolerance, error))
    return NULL;
  for (guint i = 0; i < scene->n_items; i++) {
    if (g_cancellable_set_error_if_cancelled (subject->cancellable, error))
      return NULL;
    ViewShape *shape = items[i] ? view_shapes_get (&shapes, scene->items[i].node) : NULL;

    /* What cannot be meshed apart from its neighbours keeps its first drawing. */
    self->items[i] = shape && (shape->n_patches > 0 || scene->items[i].shape->n_patches == 0);
    if (self->items[i])
      view_picture_draw_item (picture, subject, self->drawing, i, shape);
  }
  return g_steal_pointer (&self);
}

ViewDetail *
view_detail_ref (ViewDetail *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
detail_clear (gpointer data)
{
  ViewDetail *self = data;
  view_drawing_unref (self->drawing);
  g_free (self->items);
}

void
view_detail_unref (ViewDetail *self)
{
  g_atomic_rc_box_release_full (self, detail_clear);
}

/* One that is far too fine would make each frame slow. */
gboolean
view_detail_serves (const ViewDetail *self, const ViewScene *scene, const guint8 *items,
                    double tolerance)
{
  for (guint i = 0; i < scene->n_items; i++)
    if (items[i] && !self->items[i])
      return FALSE;
  return self->drawing->tolerance <= tolerance && RETREAT * self->drawing->tolerance >= tolerance;
}
