/* Fits a blend to its boundary conditions, halving spans until it keeps the tolerance. */

#include "base/invalid.h"
#include "curves/joints.h"
#include "design/blend-net.h"
#include "design/sparse.h"

#define FIRST_SPANS 8
#define SPANS_ACROSS 8
#define MAX_SPANS 2048
#define PROBES_PER_SPAN 8

/* No span is narrower, so joints that lie closer together count as one. */
#define NARROWEST 1e-6

/* The fit aims at this share of the tolerance, which leaves room for peaks between probes. */
#define MARGIN 0.5
#define MAX_DEGREES 0.02

/* With continuity 2: the error in curvature times the blend's width. */
#define MAX_BEND 1e-3

static GArray *
make_even_breaks (guint count)
{
  GArray *breaks = csx_joints_new ();
  for (guint i = 0; i < count; i++) {
    const CsxJoint joint = { (double) i / count, CSX_SMOOTH };
    g_array_append_val (breaks, joint);
  }
  return breaks;
}

/* Even spans, with breaks added where an edge's curvature may jump. Smoother joints are left to
 * refinement. */
static GArray *
make_first_breaks (const CsxRails *rails)
{
  g_autoptr (GArray) joints = csx_rails_get_joints (rails);
  g_autoptr (GArray) all = make_even_breaks (FIRST_SPANS);
  for (guint i = 0; i < joints->len; i++) {
    CsxJoint joint = g_array_index (joints, CsxJoint, i);
    joint.t = joint.t > 1 - NARROWEST ? 0 : joint.t;
    if (joint.continuity < 2)
      g_array_append_val (all, joint);
  }
  g_array_sort (all, csx_compare_doubles);

  GArray *breaks = make_even_breaks (1);
  for (guint i = 0; i < all->len; i++) {
    const CsxJoint joint = g_array_index (all, CsxJoint, i);
    CsxJoint *last = &g_array_index (breaks, CsxJoint, breaks->len - 1);
    if (joint.t - last->t > NARROWEST)
      g_array_append_val (breaks, joint);
    else
      last->continuity = MIN (last->continuity, joint.continuity);
  }
  return breaks;
}

/* The control points across the blend of the Hermite curve between two ends. */
static void
make_section (const CsxBlendNet *self, const CsxRailPoint ends[2], CsxVec3 *section)
{
  CsxVec3 bezier[CSX_BLEND_ORDER];
  const CsxVec3 chord = csx_vec3_sub (ends[1].jet[0], ends[0].jet[0]);
  for (guint k = 0; k < 2; k++) {
    const double sign = k ? -1 : 1;
    const CsxVec3 point = csx_vec3_sub (ends[k].jet[0], self->origin), slope = ends[k].jet[1];
    const CsxVec3 of_cubic = csx_vec3_add_scaled (
        csx_vec3_add_scaled (csx_vec3_scale (chord, 6 * sign), slope, -4 * sign),
        ends[1 - k].jet[1], -2 * sign);
    bezier[k ? 5 : 0] = point;
    bezier[k ? 4 : 1] = csx_vec3_add_scaled (point, slope, sign / 5);
    bezier[k ? 3 : 2] =
        csx_vec3_add_scaled (csx_vec3_add_scaled (point, slope, sign * 2 / 5),
                             self->n_fixed > 2 ? ends[k].jet[2] : of_cubic, 1.0 / 20);
  }

  /* Each is the curve's blossom at its knots. */
  for (guint32 j = 0; j < self->v.count; j++) {
    CsxVec3 points[CSX_BLEND_ORDER];
    memcpy (points, bezier, sizeof points);
    for (guint level = 1; level <= CSX_BLEND_DEGREE; level++)
      for (guint i = 0; i + level <= CSX_BLEND_DEGREE; i++)
        points[i] = csx_vec3_lerp (points[i], points[i + 1], self->v.knots.at[j + level]);
    section[j] = points[0];
  }
}

/* Least squares along u, for all rows at once. */
static gboolean
fit_rows (CsxBlendNet *self, const CsxRails *rails)
{
  const guint32 n_u = self->u.count, n_v = self->v.count;
  g_auto (CsxSparse) gram = { .size = n_u };
  g_autofree CsxVec3 *sums = g_new0 (CsxVec3, (gsize) n_u * n_v);
  csx_array_foreach (node, &self->u.nodes) {
    CsxRailPoint ends[2];
    CsxVec3 section[SPANS_ACROSS + CSX_BLEND_DEGREE];
    csx_rails_evaluate (rails, node->t, ends);
    make_section (self, ends, section);
    for (guint a = 0; a < CSX_BLEND_ORDER; a++) {
      const guint32 i = (node->first + a) % n_u;
      const double weight = node->weight * node->values[a];
      for (guint b = 0; b < CSX_BLEND_ORDER; b++)
        csx_sparse_add (&gram, i, (node->first + b) % n_u, weight * node->values[b]);
      for (guint32 j = 0; j < n_v; j++)
        sums[i * n_v + j] = csx_vec3_add_scaled (sums[i * n_v + j], section[j], weight);
    }
  }
  if (!csx_sparse_solve (&gram, (double *) sums, 3 * n_v))
    return FALSE;

  csx_array_resize (&self->points, (gsize) n_u * n_v);
  for (guint32 j = 0; j < n_v; j++)
    for (guint32 i = 0; i < n_u; i++)
      *csx_blend_net_point (self, i, j) = sums[i * n_v + j];
  return TRUE;
}

/* Widens @miss by what is found at @u, and says whether the fit is good there. */
static gboolean
probe (const CsxBlendNet *self, const CsxRails *rails, double u, double tolerance,
       CsxBlendMiss *miss)
{
  const CsxAxisSample along = csx_blend_axis_sample (&self->u, u);
  CsxRailPoint ends[2];
  gboolean good = TRUE;
  csx_rails_evaluate (rails, u, ends);
  for (guint k = 0; k < 2; k++) {
    const CsxAxisSample across = csx_blend_axis_sample (&self->v, k);
    CsxVec3 jet[6];
    csx_blend_net_evaluate (self, &along, &across, jet);
    const CsxVec3 normal = csx_vec3_cross (jet[1], jet[2]);
    const double gap = csx_vec3_distance (jet[0], csx_vec3_sub (ends[k].jet[0], self->origin));
    const double angle = atan2 (csx_vec3_length (csx_vec3_cross (normal, ends[k].normal)),
                                fabs (csx_vec3_dot (normal, ends[k].normal))) *
                         180 / G_PI;
    const double bend =
        fabs (csx_vec3_dot (csx_vec3_sub (jet[5], ends[k].jet[2]), ends[k].normal)) /
        csx_vec3_length (ends[k].jet[1]);
    *miss = (CsxBlendMiss){ MAX (miss->gap, gap), MAX (miss->angle, angle) };
    good &= gap <= MARGIN * tolerance && angle <= MAX_DEGREES &&
            (self->n_fixed < 3 || bend <= MAX_BEND);
  }
  return good;
}

static GArray *
refine (const CsxBlendNet *self, const CsxRails *rails, const GArray *breaks, double tolerance,
        CsxBlendMiss *miss)
{
  GArray *finer = csx_joints_new ();
  *miss = (CsxBlendMiss){ 0, 0 };
  for (guint i = 0; i < breaks->len; i++) {
    const CsxJoint *joint = &g_array_index (breaks, CsxJoint, i);
    const CsxInterval span = { joint->t, i + 1 < breaks->len ? joint[1].t : 1 };
    const CsxJoint middle = { csx_interval_lerp (span, 0.5), CSX_SMOOTH };
    gboolean good = TRUE;
    for (guint k = 0; k <= PROBES_PER_SPAN; k++)
      good &= probe (self, rails, csx_interval_lerp (span, (double) k / PROBES_PER_SPAN), tolerance,
                     miss);
    g_array_append_vals (finer, joint, 1);
    if (!good && csx_interval_length (span) > 2 * NARROWEST)
      g_array_append_val (finer, middle);
  }
  return finer;
}

gboolean
csx_blend_net_fit (CsxBlendNet *self, const CsxRails *rails, guint continuity, double tolerance,
                   CsxBlendMiss *miss, GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) across = make_even_breaks (SPANS_ACROSS);
  g_autoptr (GArray) breaks = make_first_breaks (rails);
  self->n_fixed = continuity + 1;
  self->origin = rails->box.min;
  csx_blend_axis_reset (&self->v, across, FALSE);
  for (gboolean done = FALSE; !done;) {
    if (g_cancellable_set_error_if_cancelled (cancellable, error))
      return FALSE;
    csx_blend_axis_reset (&self->u, breaks, rails->closed);
    if (!fit_rows (self, rails))
      return csx_invalid (error, "no spline fits the edges");

    GArray *finer = refine (self, rails, breaks, tolerance, miss);
    done = finer->len == breaks->len || finer->len > MAX_SPANS;
    g_array_unref (breaks);
    breaks = finer;
  }
  if (miss->gap <= tolerance)
    return TRUE;
  g_set_error (error, CSX_ERROR, CSX_ERROR_LIMIT,
               "the gap stays at %.3g, over the tolerance of %.3g", miss->gap, tolerance);
  return FALSE;
}
