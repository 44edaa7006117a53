/* The greatest, the mean and the least distance between two models. */

#include "analysis/sounder.h"

/* The lattice of a comparison shows a change of about a hundredth of the model's size anywhere. A
 * smaller one shows by its own vertices. The least distance is smoother, and needs fewer cells. */
#define COMPARING_CELLS 8000
#define CLEARANCE_CELLS 1000

/* Sounds both ways, and climbs to the extreme of each. */
static gboolean
sound_both_ways (CsxSounder ways[2], guint n_cells, CsxSpan extremes[2], GError **error)
{
  for (guint i = 0; i < 2; i++)
    csx_sounder_sample (&ways[i], n_cells);
  for (guint i = 0; i < 2; i++)
    csx_sounder_take_leads (&ways[i], &ways[1 - i]);
  for (guint i = 0; i < 2; i++) {
    extremes[i] = csx_sounder_climb (&ways[i]);
    csx_sounder_clear (&ways[i]);
  }
  return !g_cancellable_set_error_if_cancelled (ways->job->cancellable, error);
}

/* The highest that the model has. */
static guint
get_dimension (const CsxSounder *sounder)
{
  return sounder->weights[2] > 0 ? 2 : sounder->weights[1] > 0;
}

/**
 * csx_locator_compare:
 * @self: the locator of one model
 * @other: that of another, in the same unit
 * @options: (nullable): the threads and the progress function
 * @comparison: (out caller-allocates): how far they differ
 * @cancellable: (nullable): stops the work
 * @error: set if it was cancelled
 *
 * Finds the greatest and the mean distance from each model to the other. Every vertex counts, and
 * the faces are sampled between them; the greatest distances are then sought on the exact shapes.
 *
 * Returns: whether it was done
 */
gboolean
csx_locator_compare (CsxLocator *self, CsxLocator *other, CsxOptions *options,
                     CsxComparison *comparison, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_LOCATOR (self) && CSX_IS_LOCATOR (other) && comparison, FALSE);

  g_auto (CsxJob) job = csx_job_begin (options, NULL, cancellable);
  CsxSounder ways[2] = { { &job, self, other, .sign = 1 }, { &job, other, self, .sign = 1 } };
  CsxSpan farthest[2];
  if (!sound_both_ways (ways, COMPARING_CELLS, farthest, error))
    return FALSE;

  const guint a = get_dimension (&ways[0]), b = get_dimension (&ways[1]);
  *comparison = (CsxComparison){ farthest[0], farthest[1],
                                 .mean_a_to_b = ways[0].sums[a] / ways[0].weights[a],
                                 .mean_b_to_a = ways[1].sums[b] / ways[1].weights[b] };
  comparison->mean =
      a == b ? (ways[0].sums[a] + ways[1].sums[b]) / (ways[0].weights[a] + ways[1].weights[b])
             : (comparison->mean_a_to_b + comparison->mean_b_to_a) / 2;
  return TRUE;
}

/**
 * csx_locator_compute_clearance:
 * @self: the locator of one model
 * @other: that of another, in the same unit
 * @options: (nullable): the threads and the progress function
 * @clearance: (out caller-allocates): from the first to the second, where they are nearest
 * @cancellable: (nullable): stops the work
 * @error: set if it was cancelled
 *
 * Finds the least distance between the faces, curves and meshes of two models. It is 0 where they
 * touch or cross, but not for one that lies wholly inside the other.
 *
 * Returns: whether it was done
 */
gboolean
csx_locator_compute_clearance (CsxLocator *self, CsxLocator *other, CsxOptions *options,
                               CsxSpan *clearance, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (CSX_IS_LOCATOR (self) && CSX_IS_LOCATOR (other) && clearance, FALSE);

  g_auto (CsxJob) job = csx_job_begin (options, NULL, cancellable);
  CsxSounder ways[2] = { { &job, self, other, .sign = -1 }, { &job, other, self, .sign = -1 } };
  CsxSpan nearest[2];
  if (!sound_both_ways (ways, CLEARANCE_CELLS, nearest, error))
    return FALSE;

  const double rounding =
      1e-9 * fmax (csx_box_diagonal (&self->box), csx_box_diagonal (&other->box));
  *clearance = nearest[0].length <= nearest[1].length
                   ? nearest[0]
                   : (CsxSpan){ nearest[1].to, nearest[1].from, nearest[1].length };
  if (clearance->length < rounding)
    *clearance = (CsxSpan){ clearance->from, clearance->from, 0 };
  return TRUE;
}
