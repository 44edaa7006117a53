/* All combs have one scale, so that they can be compared. Those of picked edges and of a section
 * are drawn with these, through view_draw_comb(). */

#include "overlays/settings.h"

#define TOOTH_PITCH 16 /* tolerances of the drawing, so that a zoom brings more teeth */
#define FEWEST_TEETH 24
#define MOST_TEETH 400
#define RIM_STEPS 4 /* from one tooth to the next */

#define USUAL_TOOTH 0.15  /* of the size of what is covered */
#define LONGEST_TOOTH 0.6 /* of the model's size; near a cusp they would be endless */
#define USUAL_SHARE 0.9   /* of the bent length has no more than the usual curvature */
#define SAMPLES 16
#define MOST_SAMPLED 2000 /* curves */
#define EDGE_GAIN 0.4     /* edges lie closer together than curves */

typedef struct {
  double curvature, length;
} Sample;

static void
add_samples (GArray *samples, CsxParamCurve *curve, double least)
{
  const double length = csx_param_curve_get_length (curve);

  for (guint i = 0; i < SAMPLES; i++) {
    CsxCurveLocal local;

    csx_param_curve_measure (
        curve, csx_param_curve_parameter_at_length (curve, length * (i + 0.5) / SAMPLES), &local);
    if (local.curvature > least)
      g_array_append_vals (samples, &(Sample){ local.curvature, length }, 1);
  }
}

static int
compare_samples (gconstpointer first, gconstpointer second)
{
  const Sample *a = first, *b = second;
  return (a->curvature > b->curvature) - (a->curvature < b->curvature);
}

/* Of the curves or else of the edges that are covered; 0 if all are straight. */
static double
find_usual_curvature (const ViewSubject *subject, ViewItemKind kind)
{
  const ViewScene *scene = subject->scene;
  const double least = VIEW_LEAST_CURVATURE / scene->size;
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (Sample));
  double total = 0, sum = 0;

  for (guint i = 0; i < scene->n_items && samples->len < SAMPLES * MOST_SAMPLED; i++) {
    const ViewItem *item = &scene->items[i];

    if (item->kind != kind || !view_subject_covers (subject, i))
      continue;
    for (guint n = 0; n < (kind == VIEW_CURVE ? 1 : item->shape->n_uses); n++) {
      g_autoptr (CsxParamCurve) curve =
          kind == VIEW_CURVE ? view_item_get_curve (item)
                             : view_item_get_edge (item, view_shape_get_edge (item->shape, n));
      add_samples (samples, curve, least);
    }
  }
  g_array_sort (samples, compare_samples);
  for (guint i = 0; i < samples->len; i++)
    total += g_array_index (samples, Sample, i).length;
  for (guint i = 0; i < samples->len; i++) {
    sum += g_array_index (samples, Sample, i).length;
    if (sum >= USUAL_SHARE * total)
      return g_array_index (samples, Sample, i).curvature;
  }
  return 0;
}

static void
survey (const ViewSubject *subject, ViewDrawing *drawing, ViewFinding *finding)
{
  const ViewUnits units = view_subject_get_units (subject);
  const CsxBox bounds = view_scene_get_bounds (subject->scene, subject->states,
                                               view_settings_get_scope (subject->settings));
  const double size = csx_box_is_empty (&bounds) ? units.size : csx_box_diagonal (&bounds);
  const double of_curves = find_usual_curvature (subject, VIEW_CURVE);
  const double usual =
      of_curves > 0 ? of_curves : find_usual_curvature (subject, VIEW_FACE) / EDGE_GAIN;

  finding->scale =
      subject->settings->comb_gain * USUAL_TOOTH * size / (usual > 0 ? usual : 4 / size);
  g_autofree char *scale = view_units_format (&units, finding->scale, 2, 3);
  finding->summary = g_strdup_printf (
      "tooth = %s / radius%s", scale,
      of_curves > 0 || subject->settings->selection_only ? "" : ", on picked edges and sections");
}

void
view_draw_comb (ViewDrawing *drawing, CsxParamCurve *curve, double scale)
{
  static const ViewPen tooth = { VIEW_PURPLE, .width = 1 }, rim = { VIEW_PURPLE, .width = 1.6f };
  const double length = csx_param_curve_get_length (curve), longest = LONGEST_TOOTH * drawing->size;
  const guint n_teeth =
      (guint) CLAMP (length / (TOOTH_PITCH * drawing->tolerance), FEWEST_TEETH, MOST_TEETH);
  gsize count;
  g_autofree CsxVec3 *points =
      csx_param_curve_get_comb (curve, RIM_STEPS * n_teeth + 1, scale, &count);

  for (gsize i = 0; i < count; i += 2) {
    const double reach = csx_vec3_distance (points[i], points[i + 1]);

    if (reach > longest)
      points[i + 1] = csx_vec3_lerp (points[i], points[i + 1], longest / reach);
    if (i / 2 % RIM_STEPS == 0)
      view_drawing_add_line (drawing, &tooth, points[i], points[i + 1]);
    if (i > 0)
      view_drawing_add_line (drawing, &rim, points[i - 1], points[i + 1]);
  }
}

/* The edges of all faces would hide the model, so they are combed only for a selection. */
static void
draw (const ViewCanvas *canvas)
{
  const ViewShape *shape = canvas->item->shape;

  if (canvas->curve)
    view_draw_comb (canvas->drawing, canvas->curve, canvas->finding->scale);
  for (guint n = 0; n < shape->n_uses && canvas->subject->settings->selection_only; n++) {
    g_autoptr (CsxParamCurve) edge =
        view_item_get_edge (canvas->item, view_shape_get_edge (shape, n));
    view_draw_comb (canvas->drawing, edge, canvas->finding->scale);
  }
}

const ViewOverlay view_comb = {
  .name = "comb",
  .label = "Curvature comb",
  .tooltip = "Teeth as long as the curvature is great, on curves, picked edges and sections",
  .begins_section = "Curves",
  .kinds = VIEW_CURVE | VIEW_FACE,
  .survey = survey,
  .draw = draw,
  .keys = { { "Curvature comb", VIEW_PURPLE } },
};
