#include "math/nested-rule.h"

#define N_RULES 4
#define N_NODES 15

/* A spline's bump covers several of its pieces, so the last rule sees one among this many. */
#define MAX_SMOOTH_JOINTS 11

#define MAX_HALVINGS 20

/* In the order in which the rules add them, and rising within each step. */
static const double nodes[N_NODES] = {
  -0.774596669241483377, 0,
  0.774596669241483377,  -0.960491268708020283,
  -0.434243749346802558, 0.434243749346802558,
  0.960491268708020283,  -0.993831963212755023,
  -0.888459232872256999, -0.621102946737226403,
  -0.223386686428966882, 0.223386686428966882,
  0.621102946737226403,  0.888459232872256999,
  0.993831963212755023,
};

static const struct {
  guint n_nodes;
  double weights[N_NODES];
} rules[N_RULES] = {
  { 3, { 0, 2, 0 } },
  { 3, { 5.0 / 9, 8.0 / 9, 5.0 / 9 } },
  { 7,
    { 0.268488089868333441, 0.450916538658474142, 0.268488089868333441, 0.104656226026467265,
      0.401397414775962223, 0.401397414775962223, 0.104656226026467265 } },
  { 15,
    { 0.134415255243784220, 0.225510499798206687, 0.134415255243784220, 0.0516032829970797397,
      0.200628529376989021, 0.200628529376989021, 0.0516032829970797397, 0.0170017196299402603,
      0.0929271953151245377, 0.171511909136391381, 0.219156858401587496, 0.219156858401587496,
      0.171511909136391381, 0.0929271953151245377, 0.0170017196299402603 } },
};

typedef struct {
  CsxTerms sum;
  double error;
} Estimate;

/* On a smooth integrand, the rule of 3 points has three times the digits of the first, and each
 * later one twice those of the one before. Half of that gain is counted on, and none over joints.
 */
static double
foresee_error (const CsxTerms *coarse, const CsxTerms *fine, guint rule, gboolean is_smooth)
{
  double change = 0, size = 0;

  for (guint i = 0; i < CSX_N_TERMS; i++) {
    change = MAX (change, fabs (fine->at[i] - coarse->at[i]));
    size = MAX (size, fabs (fine->at[i]));
  }
  if (!is_smooth || !(change < size))
    return change;
  return change * (rule == 1 ? change / size : sqrt (change / size));
}

static Estimate
estimate (const CsxIntegral *self, CsxInterval range, guint n_joints)
{
  const double middle = (range.min + range.max) / 2, half = csx_interval_length (range) / 2;
  CsxTerms values[N_NODES];
  Estimate best = { .error = INFINITY };

  for (guint rule = 0, known = 0; rule < N_RULES; known = rules[rule++].n_nodes) {
    const guint count = rules[rule].n_nodes;
    double places[CSX_MAX_NODES];
    CsxTerms sum = { 0 };

    for (guint i = known; i < count; i++)
      places[i - known] = middle + half * nodes[i];
    if (count > known)
      self->func (places, count - known, &values[known], self->data);
    for (guint i = 0; i < count; i++)
      csx_terms_add_scaled (&sum, &values[i], half * rules[rule].weights[i]);

    if (rule == 1 && n_joints == 0 && self->is_cubic_if_linear &&
        fabs (sum.at[0] - best.sum.at[0]) <= self->tolerance)
      return (Estimate){ sum, 0 };
    best =
        (Estimate){ sum, rule ? foresee_error (&best.sum, &sum, rule, n_joints == 0) : INFINITY };
    if (count > n_joints && !(best.error > self->tolerance))
      break;
  }
  return best;
}

/* Adds the range unless it should be split. */
static gboolean
try_whole (CsxIntegral *self, CsxInterval range, guint n_joints, gboolean may_split, CsxTerms *sum)
{
  const Estimate found = estimate (self, range, n_joints);

  if (found.error > self->tolerance && may_split && --*self->splits_left > 0)
    return FALSE;
  csx_terms_add_scaled (sum, &found.sum, 1);
  self->error += found.error;
  return TRUE;
}

static void
add_smooth (CsxIntegral *self, CsxInterval range, guint halvings, CsxTerms *sum)
{
  const double middle = (range.min + range.max) / 2;

  if (!(range.min < range.max) || try_whole (self, range, 0, halvings < MAX_HALVINGS, sum))
    return;
  add_smooth (self, csx_interval (range.min, middle), halvings + 1, sum);
  add_smooth (self, csx_interval (middle, range.max), halvings + 1, sum);
}

/* Many splines only copy a smooth shape, and their joints hardly show. */
static void
add_over_smooth_joints (CsxIntegral *self, CsxInterval range, const CsxJoint *joints, guint count,
                        CsxTerms *sum)
{
  const gboolean is_worth_a_try = count > 0 && (!self->joints_matter || *self->splits_left <= 0);

  if (is_worth_a_try && try_whole (self, range, count, TRUE, sum))
    return;
  self->joints_matter |= is_worth_a_try;
  for (guint i = 0; i <= count; i++)
    add_smooth (
        self,
        csx_interval (i > 0 ? joints[i - 1].t : range.min, i < count ? joints[i].t : range.max), 0,
        sum);
}

void
csx_integral_add (CsxIntegral *self, CsxInterval range, const CsxJoint *joints, guint n_joints,
                  CsxTerms *sum)
{
  guint first = 0;

  for (guint i = 0; i < n_joints; i++)
    if (joints[i].continuity == 0 || i - first == MAX_SMOOTH_JOINTS) {
      add_over_smooth_joints (self, csx_interval (range.min, joints[i].t), joints + first,
                              i - first, sum);
      range.min = joints[i].t;
      first = i + 1;
    }
  add_over_smooth_joints (self, range, n_joints ? joints + first : NULL, n_joints - first, sum);
}
