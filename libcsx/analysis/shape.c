/* Says what a curve or a face is. A kind that the file names is taken at its word, and any other is
 * sampled and fitted. */

#include "analysis/shape-fit.h"
#include "curves/conic.h"
#include "curves/curve-private.h"
#include "surfaces/round-surface.h"
#include "topology/nearest.h"

#include <csx/meta-curves.h>

/* Of a curve's or a face's size: what numbers of six digits leave of its shape. */
#define RELATIVE_TOLERANCE 1e-5

/* Samples along a parameter: several times what any fit can match by chance. */
#define LEAST_SAMPLES 13
#define SAMPLES_PER_ROW 3
#define MOST_SAMPLES 61

/* A glance takes so many samples each way, and allows so many tolerances, since its fit is rough.
 */
#define GLANCE_SAMPLES 6
#define GLANCE_SLACK 10

/**
 * csx_shape_kind_get_name:
 * @kind: a kind of shape
 *
 * Returns: its name in lower case, such as "cylinder" or "free-form"
 */
const char *
csx_shape_kind_get_name (CsxShapeKind kind)
{
  static const char *const names[] = { "free-form", "point",    "line", "circle", "ellipse",
                                       "plane",     "cylinder", "cone", "sphere", "torus" };

  g_return_val_if_fail (kind < G_N_ELEMENTS (names), NULL);
  return names[kind];
}

static CsxBox
sample_curve (CsxParamCurve *curve, CsxShapeSamples *samples)
{
  const CsxSketch *sketch = csx_param_curve_get_sketch (curve);
  const guint steps = LEAST_SAMPLES / (guint) MAX (sketch->count - 1, 1) + 1;
  CsxBox box = csx_box_empty ();

  csx_array_push (samples, (CsxShapeSample){ .point = sketch->samples[0].point });
  for (gsize i = 1; i < sketch->count; i++)
    for (guint k = 1; k <= steps; k++) {
      const CsxInterval range = { sketch->samples[i - 1].t, sketch->samples[i].t };
      csx_array_push (
          samples, (CsxShapeSample){ .point = csx_curve_point (
                                         curve, csx_interval_lerp (range, (double) k / steps)) });
    }
  csx_array_foreach (sample, samples)
    csx_box_add (&box, sample->point);
  return box;
}

/* A short arc of a named circle or ellipse is sampled all round, lest it pass for something
 * simpler. */
static gboolean
recognise_conic (CsxParamCurve *curve, const CsxShapeSamples *samples, CsxShape *shape)
{
  const double rounding = 1e-9;
  csx_auto_array CsxShapeSamples whole = { 0 };
  CsxTransform placement;
  double from, to;

  if (CSX_IS_CURVE_PIECE (curve))
    curve = csx_curve_piece_get_source (CSX_CURVE_PIECE (curve), &from, &to);
  if (!CSX_IS_CONIC (curve) ||
      csx_conic_get_shape (CSX_CONIC (curve), &placement) != CSX_CONIC_ELLIPSE)
    return FALSE;

  csx_array_push (&whole, samples->at[0]);
  for (guint i = 0; i < LEAST_SAMPLES; i++) {
    const double angle = 2 * G_PI * i / LEAST_SAMPLES;
    csx_array_push (&whole,
                    (CsxShapeSample){ .point = csx_transform_point (
                                          &placement, csx_vec3 (cos (angle), sin (angle), 0)) });
  }
  *shape = csx_shape_fit_curve (&whole, rounding * csx_vec3_length (placement.x));
  csx_shape_align (shape, samples);
  return shape->kind != CSX_SHAPE_FREE_FORM;
}

/* The tolerance follows the curve's size, within @tolerances. */
static CsxShape
recognise_curve (CsxParamCurve *curve, CsxInterval tolerances)
{
  csx_auto_array CsxShapeSamples samples = { 0 };
  const CsxBox box = sample_curve (curve, &samples);
  CsxShape shape;

  return recognise_conic (curve, &samples, &shape)
             ? shape
             : csx_shape_fit_curve (
                   &samples,
                   csx_interval_clamp (tolerances, RELATIVE_TOLERANCE * csx_box_diagonal (&box)));
}

/**
 * csx_param_curve_recognise:
 * @self: a curve
 * @tolerance: how far it may stray from the shape, or 0 for a hundred-thousandth of its size
 * @shape: (out caller-allocates): a point, a line, a circle, an ellipse, or else free-form
 *
 * Finds the simplest shape that the curve lies on.
 */
void
csx_param_curve_recognise (CsxParamCurve *self, double tolerance, CsxShape *shape)
{
  g_return_if_fail (CSX_IS_PARAM_CURVE (self) && tolerance >= 0 && shape != NULL);

  *shape = recognise_curve (self, csx_interval (tolerance, tolerance > 0 ? tolerance : INFINITY));
}

static CsxInterval
tolerances_in (const CsxBrep *brep)
{
  return csx_interval (csx_distances_fitting (&brep->distances), brep->distances.agreement);
}

/**
 * csx_brep_recognise_edge:
 * @self: a boundary representation
 * @index: that of an edge
 * @shape: (out caller-allocates): a line, a circle, an ellipse, or else free-form
 *
 * Finds the simplest shape that an edge lies on, within a hundred-thousandth of its size or a
 * millionth of the part's.
 */
void
csx_brep_recognise_edge (CsxBrep *self, guint index, CsxShape *shape)
{
  g_return_if_fail (CSX_IS_BREP (self) && index < self->edges.len && shape != NULL);

  g_autoptr (CsxParamCurve) curve = csx_brep_compute_edge_curve (self, index);
  *shape = curve ? recognise_curve (curve, tolerances_in (self))
                 : (CsxShape){ .kind = CSX_SHAPE_FREE_FORM };
}

static guint
count_samples (const CsxChart *chart, const CsxRect *bounds, CsxAxis axis)
{
  const CsxInterval range = csx_rect_get (bounds, axis);
  const guint rows = csx_chart_count_rows (chart, csx_vec2_along (axis, range.min, 0),
                                           csx_vec2_along (axis, range.max, 0));

  return LEAST_SAMPLES + SAMPLES_PER_ROW * rows;
}

/* The grid covers the patch's bounds, since few surfaces change their kind where they are trimmed
 * away. */
static void
sample_grid (const CsxBrep *brep, const CsxPatch *patch, guint most, CsxShapeSamples *samples)
{
  const CsxChart *chart = &brep->faces.at[patch->face].sheet.chart;
  const guint n_u = MIN (count_samples (chart, &patch->bounds, CSX_AXIS_U), most),
              n_v = MIN (count_samples (chart, &patch->bounds, CSX_AXIS_V), most);

  for (guint j = 0; j < n_v; j++)
    for (guint i = 0; i < n_u; i++) {
      const CsxVec2 uv = csx_rect_lerp (&patch->bounds, (i + 0.5) / n_u, (j + 0.5) / n_v);
      csx_array_push (samples, (CsxShapeSample){ csx_chart_point (chart, uv),
                                                 csx_brep_get_normal (brep, patch, uv) });
    }
}

static void
sample_patch (const CsxBrep *brep, const CsxPatch *patch, CsxShapeSamples *samples)
{
  const CsxChart *chart = &brep->faces.at[patch->face].sheet.chart;

  sample_grid (brep, patch, MOST_SAMPLES, samples);
  csx_patch_foreach_side (side, brep, patch)
    csx_array_foreach (probe, &side->trace.probes)
      csx_array_push (samples, (CsxShapeSample){ .point = csx_chart_point (chart, probe->uv) });
}

/* Most free-form faces show it at a glance, which spares them the full fits. */
static gboolean
is_plainly_free_form (const CsxBrep *brep, const CsxFaceRecord *face, double tolerance)
{
  csx_auto_array CsxShapeSamples samples = { 0 };

  if (face->sheet.chart.is_round || face->n_patches == 0)
    return FALSE;
  sample_grid (brep, &brep->patches.at[face->first_patch], GLANCE_SAMPLES, &samples);
  return csx_shape_fit_surface (&samples, GLANCE_SLACK * tolerance).kind == CSX_SHAPE_FREE_FORM;
}

static gboolean
recognise_round (CsxParamSurface *surface, CsxShape *shape)
{
  static const CsxShapeKind kinds[] = { [CSX_ROUND_CYLINDER] = CSX_SHAPE_CYLINDER,
                                        [CSX_ROUND_CONE] = CSX_SHAPE_CONE,
                                        [CSX_ROUND_SPHERE] = CSX_SHAPE_SPHERE,
                                        [CSX_ROUND_TORUS] = CSX_SHAPE_TORUS };
  const CsxRoundSurface *round =
      CSX_IS_ROUND_SURFACE (surface) ? CSX_ROUND_SURFACE (surface) : NULL;
  double scale;

  if (!round || round->shape >= G_N_ELEMENTS (kinds) ||
      !csx_transform_is_similarity (&round->frame, &scale))
    return FALSE;
  *shape = (CsxShape){ kinds[round->shape], .radius = round->radius,
                       .minor_radius = round->tube_radius, .half_angle = fabs (round->half_angle) };
  csx_transform_init_scale (&shape->frame, 1, 1, round->half_angle < 0 ? -1 : 1);
  *shape = csx_shape_move (*shape, &round->frame, scale);
  return TRUE;
}

/**
 * csx_brep_recognise_face:
 * @self: a boundary representation
 * @index: that of a face
 * @shape: (out caller-allocates): a plane, a cylinder, a cone, a sphere, a torus, or else free-form
 *
 * Finds the simplest shape that a face lies on, within a hundred-thousandth of its size or a
 * millionth of the part's.
 */
void
csx_brep_recognise_face (CsxBrep *self, guint index, CsxShape *shape)
{
  g_return_if_fail (CSX_IS_BREP (self) && index < self->faces.len && shape != NULL);

  const CsxFaceRecord *face = &self->faces.at[index];
  const double tolerance = csx_interval_clamp (
      tolerances_in (self), RELATIVE_TOLERANCE * csx_box_diagonal (&face->sheet.box));
  csx_auto_array CsxShapeSamples samples = { 0 };

  *shape = (CsxShape){ .kind = CSX_SHAPE_FREE_FORM };
  if (is_plainly_free_form (self, face, tolerance))
    return;
  csx_face_foreach_patch (patch, self, face)
    sample_patch (self, patch, &samples);

  /* Past its apex or its axis, a cone or a torus is another one. */
  if (recognise_round (csx_face_get_surface (face->public.face), shape)) {
    csx_shape_align (shape, &samples);
    if (shape->deviation <= tolerance)
      return;
  }
  *shape = csx_shape_fit_surface (&samples, tolerance);
}
