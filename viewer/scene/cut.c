#include "scene/cut.h"

typedef struct {
  ViewCut *cut;
  const ViewScene *scene;
  guint item;
} Cutting;

static gboolean
add_curve (const CsxLeaf *leaf, gpointer data)
{
  const Cutting *self = data;
  CsxParamCurve *curve = csx_param_curve_transform (csx_wire_get_curve (CSX_WIRE (leaf->node)),
                                                    &self->scene->items[self->item].transform);
  const ViewCutCurve added = { view_polyline_new (curve, self->scene->tolerance), self->item };

  self->cut->length += csx_param_curve_get_length (curve);
  g_array_append_val (self->cut->curves, added);
  return TRUE;
}

/* A body is cut in its own coordinates, so that its occurrences share one locator. */
static void
cut_part (Cutting *self, CsxLocator *locator, CsxVec3 normal, double level)
{
  const CsxTransform *transform = &self->scene->items[self->item].transform;
  CsxTransform inverse;

  if (!locator || !csx_transform_invert (transform, &inverse))
    return;
  const CsxVec3 point = csx_transform_point (&inverse, csx_vec3_scale (normal, level));
  const CsxVec3 own_normal = csx_transform_normal (&inverse, normal);
  g_autoptr (CsxSection) section = csx_locator_compute_section (locator, &point, &own_normal, NULL);
  if (!section)
    return;

  const CsxVec3 across = csx_vec3_perpendicular (own_normal);
  const double stretch = csx_vec3_length (
      csx_vec3_cross (csx_transform_vector (transform, across),
                      csx_transform_vector (transform, csx_vec3_cross (own_normal, across))));
  g_autoptr (CsxModel) curves = csx_section_to_model (section);
  csx_model_walk (curves, add_curve, self);
  self->cut->n_loops += csx_section_get_n_loops (section);
  self->cut->area += stretch * csx_section_get_area (section);
}

static guint
find_visible_face (const ViewScene *scene, const ViewPart *part, const guint8 *states)
{
  for (guint i = 0; i < part->n_items; i++)
    if (states[part->items[i]] & VIEW_VISIBLE && scene->items[part->items[i]].area > 0)
      return part->items[i];
  return VIEW_NO_ITEM;
}

ViewCut *
view_cut_new (const ViewScene *scene, const guint8 *states, const ViewLayout *layout,
              GCancellable *cancellable)
{
  g_autoptr (ViewCut) self = g_atomic_rc_box_new0 (ViewCut);

  self->curves = g_array_new (FALSE, FALSE, sizeof (ViewCutCurve));
  g_array_set_clear_func (self->curves, (GDestroyNotify) view_polyline_clear);
  for (const ViewPart *part = scene->parts; part < scene->parts + scene->n_parts; part++) {
    const double level = -view_layout_get_height (layout, view_part_get_shift (part, layout));
    const CsxInterval range = view_box_get_range (&part->bounds, layout->normal);
    Cutting cutting = { self, scene, find_visible_face (scene, part, states) };

    if (cutting.item != VIEW_NO_ITEM && level >= range.min - scene->tolerance &&
        level <= range.max + scene->tolerance)
      cut_part (&cutting, view_body_get_locator (part->body, cancellable), layout->normal, level);
    if (g_cancellable_is_cancelled (cancellable))
      return NULL;
  }
  return g_steal_pointer (&self);
}

ViewCut *
view_cut_ref (ViewCut *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
cut_clear (gpointer data)
{
  g_array_unref (((ViewCut *) data)->curves);
}

void
view_cut_unref (ViewCut *self)
{
  g_atomic_rc_box_release_full (self, cut_clear);
}
