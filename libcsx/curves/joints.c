#include "curves/joints.h"
#include "base/array.h"

#include <float.h>
#include <stdlib.h>

#define MAX_QUARTER_TURNS 65536

void
csx_joints_add_stretch (GArray *joints, CsxParamCurve *source, double from, double to,
                        CsxInterval domain)
{
  const guint first = joints->len;
  csx_param_curve_get_joints (source, joints);
  if (from != domain.min || to != domain.max)
    for (guint i = first; i < joints->len; i++)
      csx_joint_at (joints, i)->t =
          csx_interval_lerp (domain, (csx_joint_at (joints, i)->t - from) / (to - from));
  csx_joints_tidy (joints, first, domain);
}

void
csx_joints_add_curve (GArray *joints, CsxParamCurve *source, CsxInterval domain)
{
  CsxInterval own;
  csx_param_curve_get_domain (source, &own);
  csx_joints_add_stretch (joints, source, own.min, own.max, domain);
}

void
csx_joints_add_turns (GArray *joints, CsxInterval angles)
{
  const double quarters = round (csx_interval_length (angles) / G_PI_2);
  const guint count = quarters > 4 ? (guint) MIN (quarters, MAX_QUARTER_TURNS) : 0;
  for (guint i = 1; i < count; i++)
    csx_joints_add (joints, csx_interval_lerp (angles, (double) i / count), CSX_SMOOTH);
}

void
csx_joints_roughen (GArray *joints, guint first, guint order)
{
  for (guint i = first; i < joints->len; i++) {
    CsxJoint *joint = csx_joint_at (joints, i);
    if (joint->continuity != CSX_SMOOTH)
      joint->continuity -= MIN (joint->continuity, order);
  }
}

void
csx_joints_tidy (GArray *joints, guint first, CsxInterval domain)
{
  if (joints->len == first)
    return;
  qsort (csx_joint_at (joints, first), joints->len - first, sizeof (CsxJoint), csx_compare_doubles);

  const double rounding = 64 * DBL_EPSILON * MAX (fabs (domain.min), fabs (domain.max));
  guint kept = first;
  for (guint i = first; i < joints->len; i++) {
    const CsxJoint joint = *csx_joint_at (joints, i);
    CsxJoint *previous = kept > first ? csx_joint_at (joints, kept - 1) : NULL;
    if (previous && joint.t - previous->t <= rounding)
      previous->continuity = MIN (previous->continuity, joint.continuity);
    else if (joint.t > domain.min + rounding && joint.t < domain.max - rounding)
      *csx_joint_at (joints, kept++) = joint;
  }
  g_array_set_size (joints, kept);
}

CsxInterval
csx_joints_find_smooth (const GArray *joints, CsxInterval domain, double t)
{
  for (guint i = 0; i < joints->len; i++) {
    const CsxJoint *joint = csx_joint_at (joints, i);
    if (joint->continuity == CSX_SMOOTH)
      continue;
    if (joint->t > t)
      return csx_interval (domain.min, joint->t);
    domain.min = joint->t;
  }
  return domain;
}

guint
csx_joints_count_before (const GArray *joints, double t)
{
  return (guint) csx_count_before (joints->data, joints->len, sizeof (CsxJoint), &t,
                                   csx_compare_doubles);
}
