#pragma once

#include "curves/joints.h"
#include "geometry/cache.h"
#include "geometry/kind.h"
#include "math/jet.h"

typedef struct {
  CsxCache sketch, lengths;
} CsxParamCurvePrivate;

CsxParamCurvePrivate *csx_param_curve_get_private (CsxParamCurve *self);

static inline CsxInterval
csx_curve_domain (CsxParamCurve *curve)
{
  CsxInterval domain;
  CSX_PARAM_CURVE_GET_CLASS (curve)->get_domain (curve, &domain);
  return domain;
}

static inline CsxVec3
csx_curve_point (CsxParamCurve *curve, double t)
{
  CsxVec3 point;
  CSX_PARAM_CURVE_GET_CLASS (curve)->evaluate (curve, t, &point);
  return point;
}

/* The jet of a curve whose whole domain is covered by @share in [0, 1]. */
static inline void
csx_curve_jet_at_share (CsxParamCurve *curve, double share, guint order, CsxVec3 *result)
{
  const CsxInterval domain = csx_curve_domain (curve);
  csx_param_curve_derivatives (curve, csx_interval_lerp (domain, share), order, result);
  csx_jet_stretch (order, result, csx_interval_length (domain));
}

/* Maps a point and the @count - 1 derivatives after it. */
static inline void
csx_transform_jet (const CsxTransform *transform, CsxVec3 *jet, gsize count)
{
  jet[0] = csx_transform_point (transform, jet[0]);
  for (gsize k = 1; k < count; k++)
    jet[k] = csx_transform_vector (transform, jet[k]);
}

/* The default for the `derivatives` method. */
void csx_param_curve_differentiate (CsxParamCurve *self, double t, guint order, CsxVec3 *result);

/* The `transform` method that suits any curve. */
CsxParamCurve *csx_transformed_curve_new (CsxParamCurve *source, const CsxTransform *transform);

typedef struct {
  double t;
  CsxVec3 point;
} CsxSketchPoint;

/* Samples at all joints and between them, so close that the curve is nearly straight from each to
 * the next. Searches start from it. */
typedef struct {
  CsxBox box; /* holds the whole curve, with some room to spare */
  gsize count;
  CsxSketchPoint samples[];
} CsxSketch;

const CsxSketch *csx_param_curve_get_sketch (CsxParamCurve *self);

/* The unit tangent, or its limit from inside the domain where the curve stands still; else zero. */
CsxVec3 csx_param_curve_get_heading (CsxParamCurve *self, double t);

/* The jet in t of the arc length from the start. */
void csx_param_curve_length_jet (CsxParamCurve *self, double t, guint order, double *result);

/* The jet in the arc length of t, taken at @t. */
void csx_param_curve_parameter_jet (CsxParamCurve *self, double t, guint order, double *result);

/* Appends the joints by their arc length, divided by @unit. */
void csx_joints_add_by_length (GArray *joints, CsxParamCurve *source, double unit);
