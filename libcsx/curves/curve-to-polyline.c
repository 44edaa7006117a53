#include "curves/joints.h"
#include "curves/sampler.h"

/* Appends the stretch from @first to @last, in the place of the sample that ends the one before. */
static gboolean
sample_stretch (const CsxPath *path, const CsxSample *first, const CsxSample *last,
                const CsxAccuracy *accuracy, CsxSampleArray *samples)
{
  csx_auto_array CsxSampleArray probes = { 0 };

  for (const CsxSample *seed = first; seed <= last; seed++)
    csx_array_push (&probes, *seed);
  csx_sampler_refine_probes (path, accuracy->tolerance / 16, &probes);
  if (samples->len)
    samples->len--;
  return csx_sampler_sample (path, probes.at, probes.len, accuracy, samples);
}

gboolean
csx_sampler_sample_curve (CsxParamCurve *curve, const CsxAccuracy *accuracy,
                          CsxSampleArray *samples)
{
  g_autoptr (GArray) joints = csx_joints_new ();
  csx_auto_array CsxDoubleArray parameters = { 0 };
  csx_auto_array CsxSampleArray seeds = { 0 };
  const CsxPath path = csx_path_for_curve (curve);
  const guint degree = csx_param_curve_get_degree (curve);
  CsxBox box = csx_box_empty ();
  CsxInterval domain;

  csx_param_curve_get_domain (curve, &domain);
  csx_param_curve_get_joints (curve, joints);
  csx_sampler_seed (joints, degree, domain, &parameters);
  csx_array_foreach (t, &parameters) {
    csx_array_push (&seeds, path.evaluate (curve, *t));
    csx_box_add (&box, csx_array_last (&seeds).point);
  }

  const CsxAccuracy whole = csx_accuracy_resolve (accuracy, csx_box_diagonal (&box));
  const CsxSample *first = seeds.at, *last = &csx_array_last (&seeds);
  guint joint = 0;
  gboolean is_accurate = TRUE;

  samples->len = 0;
  for (const CsxSample *seed = first + 1; seed <= last; seed++) {
    while (joint < joints->len && g_array_index (joints, CsxJoint, joint).t < seed->t)
      joint++;

    const CsxJoint *at = joint < joints->len ? &g_array_index (joints, CsxJoint, joint) : NULL;
    const gboolean may_bend = at && at->t == seed->t && at->continuity == 0;
    if (seed == last || degree == 1 || (may_bend && csx_sampler_is_corner (&path, seed))) {
      CsxAccuracy share = whole;

      share.segments = (guint) MAX (
          1, ceil (whole.segments * (seed->t - first->t) / csx_interval_length (domain)));
      is_accurate &= sample_stretch (&path, first, seed, &share, samples);
      first = seed;
    }
  }
  return is_accurate;
}

/**
 * csx_param_curve_to_polyline:
 * @self: a curve
 * @accuracy: (nullable): how closely to follow it, or %NULL for the default
 * @n_points: (out): the number of points, at least 2
 *
 * Samples the curve from end to end, more densely where it bends. Its corners are among the points.
 * An accuracy that would take over four million is not kept.
 *
 * Returns: (array length=n_points) (transfer container): the points
 */
CsxVec3 *
csx_param_curve_to_polyline (CsxParamCurve *self, const CsxAccuracy *accuracy, gsize *n_points)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (self) && n_points != NULL, NULL);

  csx_auto_array CsxSampleArray samples = { 0 };
  csx_sampler_sample_curve (self, accuracy, &samples);

  CsxVec3 *points = g_new (CsxVec3, samples.len);
  for (guint32 i = 0; i < samples.len; i++)
    points[i] = samples.at[i].point;
  *n_points = samples.len;
  return points;
}
