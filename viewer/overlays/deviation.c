/* The distance to a second file. */

#include "overlays/overlay.h"

static gboolean
measure (const ViewCanvas *canvas, const ViewPlace *place, double *value)
{
  CsxLocation nearest;

  if (!canvas->subject->other)
    return FALSE;
  csx_locator_find_nearest (canvas->subject->other, &place->point, &nearest);
  *value = nearest.distance;
  return TRUE;
}

/* The covered item that is nearest to a point; but for a face, its box decides. */
static ViewPick
pick_near (const ViewSubject *subject, CsxVec3 point)
{
  ViewPick pick = VIEW_NO_PICK;
  double least = INFINITY;

  for (guint i = 0; i < subject->scene->n_items; i++) {
    const ViewItem *item = &subject->scene->items[i];
    const CsxBox *box = &item->bounds;
    const CsxVec3 inside = { CLAMP (point.x, box->min.x, box->max.x),
                             CLAMP (point.y, box->min.y, box->max.y),
                             CLAMP (point.z, box->min.z, box->max.z) };
    CsxVec2 uv = { 0, 0 };
    double distance = csx_vec3_distance (point, inside);

    if (!view_subject_covers (subject, i) || !(distance < least))
      continue;
    if (item->kind == VIEW_FACE) {
      g_autoptr (CsxParamSurface) surface = view_item_get_surface (item);
      distance = csx_param_surface_find_closest (surface, view_item_get_region (item), &point, &uv);
    }
    if (distance < least) {
      least = distance;
      pick = (ViewPick){ VIEW_PICK_ITEM, i, .point = point, .uv = uv };
    }
  }
  return pick;
}

static void
add_spot (const ViewSubject *subject, ViewDrawing *drawing, ViewFinding *finding, CsxVec3 point,
          const char *text)
{
  const ViewPick pick = pick_near (subject, point);

  if (pick.kind == VIEW_PICK_NONE)
    return;
  g_array_append_val (finding->spots, pick);
  drawing->item = pick.item;
  view_drawing_add_label (drawing, point, g_strdup (text), VIEW_INK);
}

/* The colours cannot show what only the other file has, so both ways are told. */
static void
survey (const ViewSubject *subject, ViewDrawing *drawing, ViewFinding *finding)
{
  const ViewUnits units = view_subject_get_units (subject);
  g_autoptr (GError) error = NULL;
  g_autoptr (CsxLocator) own = subject->other ? csx_locator_new (subject->scene->model, NULL, NULL,
                                                                 subject->cancellable, &error)
                                              : NULL;
  CsxComparison comparison;

  if (!own ||
      !csx_locator_compare (own, subject->other, NULL, &comparison, subject->cancellable, &error)) {
    finding->summary = g_strdup (error ? error->message : "no file to compare with");
    return;
  }

  g_autofree char *there = view_units_format (&units, comparison.a_to_b.length, 1, 4),
                  *back = view_units_format (&units, comparison.b_to_a.length, 1, 4);
  finding->summary = g_strdup_printf ("up to %s; back, %s", there, back);
  finding->spots = g_array_new (FALSE, FALSE, sizeof (ViewPick));
  if (!view_units_is_noise (&units, comparison.a_to_b.length, 1))
    add_spot (subject, drawing, finding, comparison.a_to_b.from, there);
  if (!view_units_is_noise (&units, comparison.b_to_a.length, 1))
    add_spot (subject, drawing, finding, comparison.b_to_a.to, back);
}

static const ViewField field = {
  .name = "deviation",
  .label = "Deviation",
  .length_power = 1,
  .least = 1e-5,
  .on_face = measure,
};

const ViewOverlay view_deviation = {
  .name = "deviation",
  .label = "Deviation",
  .tooltip = "The distance from each point to a second file",
  .kinds = VIEW_FACE | VIEW_MESH,
  .survey = survey,
  .fields = &field,
  .n_fields = 1,
};
