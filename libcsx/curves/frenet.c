/* The differential geometry of a curve at one place. */

#include "curves/curve-private.h"

#include <float.h>

/* The highest derivative that may give the tangent where the lower ones vanish. */
#define TOP_ORDER 4

/* Which derivatives count as zero: over the smooth piece around them, they would move the point by
 * less than this share of what the others do, or by no more than rounding. */
#define NEGLIGIBLE 1e-11
#define NEGLIGIBLE_IF_NUMERIC 1e-8

typedef struct {
  CsxVec3 d[2 * TOP_ORDER + 1]; /* Taylor coefficients, with the smooth piece as the unit of t */
  double noise;
  guint lead;  /* the first that does not vanish, or 0 */
  double side; /* -1 if the curve only arrives here, else 1 */
} Expansion;

static void
expand_to (CsxParamCurve *curve, double t, double reach, guint order, Expansion *e)
{
  csx_param_curve_derivatives (curve, t, order, e->d);
  double factor = 1;
  for (guint k = 1; k <= order; k++) {
    factor *= reach / k;
    e->d[k] = csx_vec3_scale (e->d[k], factor);
  }
  const double share = csx_geometry_is_storable (curve) ? NEGLIGIBLE : NEGLIGIBLE_IF_NUMERIC;
  e->noise = 256 * DBL_EPSILON * csx_vec3_length (e->d[0]) +
             share * (csx_vec3_length (e->d[1]) + csx_vec3_length (e->d[2]));
  e->lead = 0;
  for (guint k = MIN (order, TOP_ORDER); k > 0; k--)
    if (csx_vec3_length (e->d[k]) > e->noise)
      e->lead = k;
}

static Expansion
expand (CsxParamCurve *curve, double t)
{
  g_autoptr (GArray) joints = csx_joints_new ();
  csx_param_curve_get_joints (curve, joints);
  const CsxInterval domain = csx_curve_domain (curve);
  const double reach = csx_interval_length (csx_joints_find_smooth (joints, domain, t));

  Expansion e = { .side = t >= domain.max ? -1 : 1 };
  expand_to (curve, t, reach, 3, &e);
  if (e.lead != 1)
    expand_to (curve, t, reach, 2 * (e.lead ? e.lead : TOP_ORDER), &e);
  return e;
}

static CsxVec3
heading (const Expansion *e)
{
  if (e->lead == 0)
    return csx_vec3 (0, 0, 0);
  return csx_vec3_scale (csx_vec3_normalize (e->d[e->lead]), e->lead % 2 ? 1 : e->side);
}

CsxVec3
csx_param_curve_get_heading (CsxParamCurve *self, double t)
{
  const Expansion e = expand (self, t);
  return heading (&e);
}

/* The curve advances with the power `lead` of t. If it leaves its tangent with less than twice that
 * power, its curvature grows without bound. */
static gboolean
has_curvature (const Expansion *e, CsxVec3 tangent)
{
  for (guint k = e->lead + 1; k < 2 * e->lead; k++)
    if (csx_vec3_length (csx_vec3_cross (tangent, e->d[k])) > e->noise)
      return FALSE;
  return TRUE;
}

/**
 * csx_param_curve_measure:
 * @self: a curve
 * @t: a parameter
 * @local: (out caller-allocates): the measures
 *
 * Gives the Frenet frame, the curvature and the torsion, and says which are defined. At a joint
 * they are those of one side.
 */
void
csx_param_curve_measure (CsxParamCurve *self, double t, CsxCurveLocal *local)
{
  g_return_if_fail (CSX_IS_PARAM_CURVE (self) && local != NULL);

  const Expansion e = expand (self, t);
  *local = (CsxCurveLocal){ .point = e.d[0], .tangent = heading (&e), .has_tangent = e.lead > 0 };
  local->has_curvature = e.lead > 0 && has_curvature (&e, local->tangent);
  if (!local->has_curvature)
    return;

  const CsxVec3 across = csx_vec3_cross (local->tangent, e.d[2 * (gsize) e.lead]);
  const double speed = csx_vec3_length (e.d[e.lead]), bend = csx_vec3_length (across);
  local->curvature = bend > e.noise ? 2 * bend / (speed * speed) : 0;
  local->has_normal = bend > e.noise && e.lead == 1;
  if (!local->has_normal)
    return;
  local->binormal = csx_vec3_scale (across, 1 / bend);
  local->normal = csx_vec3_cross (local->binormal, local->tangent);
  local->torsion = 3 * csx_vec3_dot (local->binormal, e.d[3]) / (bend * speed);
}
