#pragma once

#include <csx/param-curve.h>

static inline GArray *
csx_joints_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (CsxJoint));
}

static inline CsxJoint *
csx_joint_at (const GArray *joints, gsize index)
{
  return &g_array_index (joints, CsxJoint, index);
}

static inline void
csx_joints_add (GArray *joints, double t, guint continuity)
{
  const CsxJoint joint = { t, continuity };
  g_array_append_val (joints, joint);
}

/* Appends the joints of @source between @from and @to, as a parameter sees them that covers that
 * stretch evenly over @domain. */
void csx_joints_add_stretch (GArray *joints, CsxParamCurve *source, double from, double to,
                             CsxInterval domain);

/* Likewise for all of @source. */
void csx_joints_add_curve (GArray *joints, CsxParamCurve *source, CsxInterval domain);

/* Appends a smooth joint each quarter turn, if an angle covers more than one turn. */
void csx_joints_add_turns (GArray *joints, CsxInterval angles);

/* The next two change the joints from index @first on. */

/* For a shape that is made from this derivative of its source. */
void csx_joints_roughen (GArray *joints, guint first, guint order);

/* Sorts them, drops those not inside @domain, and makes one of those that only rounding parts. */
void csx_joints_tidy (GArray *joints, guint first, CsxInterval domain);

/* Piece @index of the len + 1 that the joints cut @domain into. */
static inline CsxInterval
csx_joints_get_piece (const GArray *joints, CsxInterval domain, gsize index)
{
  return csx_interval (index > 0 ? csx_joint_at (joints, index - 1)->t : domain.min,
                       index < joints->len ? csx_joint_at (joints, index)->t : domain.max);
}

/* How many of the joints lie before @t. */
guint csx_joints_count_before (const GArray *joints, double t);

/* The widest range around @t without a joint that is less than smooth. */
CsxInterval csx_joints_find_smooth (const GArray *joints, CsxInterval domain, double t);
