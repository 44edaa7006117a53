#pragma once

#include "base/array.h"
#include "math/accuracy-private.h"
#include "math/size-field.h"

#include <csx/param-curve.h>

/* Turns a path into a polyline in two steps. Probes find out its shape, whatever the tolerance;
 * samples are then spread by the curvature that the probes show, and checked against the path. */

typedef struct {
  double t;
  CsxVec3 point;
  CsxVec2 uv; /* for paths on surfaces */
} CsxSample;

typedef CSX_ARRAY (CsxSample) CsxSampleArray;

typedef struct {
  CsxSample (*evaluate) (gconstpointer data, double t);
  gconstpointer data;
} CsxPath;

/* Rising parameters over @range, ends included, that leave no piece of a curve with these
 * `CsxJoint`s and this degree unseen: about one for each of its control points. */
void csx_sampler_seed (const GArray *joints, guint degree, CsxInterval range,
                       CsxDoubleArray *seeds);

/* Adds probes until the polyline through them turns gently, or its sides are under @shortest. */
void csx_sampler_refine_probes (const CsxPath *path, double shortest, CsxSampleArray *probes);

/* Whether the path has a sharp corner at the inner probe @probe. */
gboolean csx_sampler_is_corner (const CsxPath *path, const CsxSample *probe);

/* Appends samples from the first probe to the last. The accuracy is a resolved one. Returns FALSE
 * if it takes more samples than it allows, and then appends too few. */
gboolean csx_sampler_sample (const CsxPath *path, const CsxSample *probes, guint32 n_probes,
                             const CsxAccuracy *accuracy, CsxSampleArray *samples);

/* Likewise, but spreads the samples by @sizes, and adds more only where the accuracy needs them. */
gboolean csx_sampler_sample_sized (const CsxPath *path, const CsxSample *probes, guint32 n_probes,
                                   const CsxAccuracy *accuracy, const CsxSizeField *sizes,
                                   CsxSampleArray *samples);

/* About how many segments the first would give, without the work. */
double csx_sampler_forecast (const CsxSample *probes, guint32 n_probes,
                             const CsxAccuracy *accuracy);

/* Replaces @samples by a polyline of the whole curve, with its corners. @accuracy may be NULL.
 * Fails likewise. */
gboolean csx_sampler_sample_curve (CsxParamCurve *curve, const CsxAccuracy *accuracy,
                                   CsxSampleArray *samples);

CsxPath csx_path_for_curve (CsxParamCurve *curve);
