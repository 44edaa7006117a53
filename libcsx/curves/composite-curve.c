#include "curves/nurbs-convert.h"

struct _CsxCompositeCurve {
  CsxParamCurve parent_instance;

  CSX_LIST (CsxParamCurve *) members;

  /* Where each member starts, and the last ends. They stay if an edit changes a member's domain. */
  double *breaks;
};

CSX_DEFINE_KIND_TYPE (CsxCompositeCurve, csx_composite_curve, CSX_TYPE_PARAM_CURVE)

static CsxInterval
member_range (const CsxCompositeCurve *self, gsize index)
{
  return csx_interval (self->breaks[index], self->breaks[index + 1]);
}

static void
get_domain (CsxParamCurve *curve, CsxInterval *domain)
{
  const CsxCompositeCurve *self = CSX_COMPOSITE_CURVE (curve);
  *domain = csx_interval (0, self->breaks[self->members.count]);
}

static void
derivatives (CsxParamCurve *curve, double t, guint order, CsxVec3 *result)
{
  const CsxCompositeCurve *self = CSX_COMPOSITE_CURVE (curve);
  const gsize index = csx_find_break (self->breaks, 0, self->members.count - 1, t);
  const double width = csx_interval_length (member_range (self, index));
  csx_curve_jet_at_share (self->members.items[index], (t - self->breaks[index]) / width, order,
                          result);
  csx_jet_stretch (order, result, 1 / width);
}

static void
get_joints (CsxParamCurve *curve, GArray *joints)
{
  const CsxCompositeCurve *self = CSX_COMPOSITE_CURVE (curve);
  for (gsize i = 0; i < self->members.count; i++) {
    if (i > 0)
      csx_joints_add (joints, self->breaks[i], 0);
    csx_joints_add_curve (joints, self->members.items[i], member_range (self, i));
  }
}

static guint
get_degree (CsxParamCurve *curve)
{
  const CsxCompositeCurve *self = CSX_COMPOSITE_CURVE (curve);
  guint highest = 0;
  for (gsize i = 0; i < self->members.count; i++) {
    const guint degree = csx_param_curve_get_degree (self->members.items[i]);
    if (degree == 0)
      return 0;
    highest = MAX (highest, degree);
  }
  return highest;
}

static void
finalize (GObject *object)
{
  g_free (CSX_COMPOSITE_CURVE (object)->breaks);
  G_OBJECT_CLASS (csx_composite_curve_parent_class)->finalize (object);
}

static void
csx_composite_curve_class_init (CsxCompositeCurveClass *klass)
{
  CsxParamCurveClass *curve_class = CSX_PARAM_CURVE_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = finalize;
  curve_class->get_domain = get_domain;
  curve_class->derivatives = derivatives;
  curve_class->get_joints = get_joints;
  curve_class->get_degree = get_degree;
}

static gboolean
prepare (gpointer curve, GError **error)
{
  CsxCompositeCurve *self = curve;
  self->breaks = g_new0 (double, self->members.count + 1);
  for (gsize i = 0; i < self->members.count; i++) {
    const double start = self->breaks[i];
    const double end = start + csx_interval_length (csx_curve_domain (self->members.items[i]));
    self->breaks[i + 1] = end > start ? end : nextafter (start, INFINITY);
  }
  return isfinite (self->breaks[self->members.count]) ||
         csx_invalid (error, "the members' domains are too long");
}

static CsxParamCurve *
to_nurbs (CsxParamCurve *curve, CsxInterval range, CsxConversion *job)
{
  const CsxCompositeCurve *self = CSX_COMPOSITE_CURVE (curve);
  g_autoptr (GPtrArray) parts = csx_nurbs_parts_new ();
  for (gsize i = 0; i < self->members.count; i++) {
    const CsxInterval slot = member_range (self, i),
                      own = csx_curve_domain (self->members.items[i]);
    const CsxInterval part = { i > 0 ? MAX (slot.min, range.min) : range.min,
                               i + 1 < self->members.count ? MIN (slot.max, range.max)
                                                           : range.max };
    if (part.min >= part.max)
      continue;
    const CsxInterval stretch = {
      csx_interval_lerp (own, (part.min - slot.min) / csx_interval_length (slot)),
      csx_interval_lerp (own, (part.max - slot.min) / csx_interval_length (slot))
    };
    g_ptr_array_add (
        parts, csx_nurbs_reparametrize (csx_curve_convert (self->members.items[i], stretch, job),
                                        part, FALSE));
  }
  return csx_nurbs_join (parts, job);
}

const CsxKind csx_composite_curve_kind = {
  .name = "composite-curve",
  .summary = "Curves one after another: t starts at 0, and each adds the length of its domain",
  .get_type = csx_composite_curve_get_type,
  .fields = CSX_FIELDS (CSX_FIELD ("members", CURVE, CSX_FIELD_LIST, CsxCompositeCurve, members,
                                   "Head to tail; gaps are allowed")),
  .affine = TRUE,
  .prepare = prepare,
  .curve_to_nurbs = to_nurbs,
};

/**
 * csx_composite_curve_new:
 * @members: (array length=n_members): curves, head to tail; gaps are allowed
 * @n_members: at least 1
 * @error: where to report invalid data
 *
 * Joins curves. The parameter starts at 0, and each member adds the length of its domain.
 *
 * Returns: (transfer full): the curve, or %NULL with @error set
 */
CsxParamCurve *
csx_composite_curve_new (CsxParamCurve *const *members, gsize n_members, GError **error)
{
  CsxCompositeCurve *self = csx_kind_begin (&csx_composite_curve_kind);
  csx_list_set (&self->members, members, n_members);
  for (gsize i = 0; i < self->members.count; i++)
    g_object_ref (members[i]);
  return csx_kind_finish (self, error);
}

/**
 * csx_composite_curve_get_members:
 * @self: a curve
 * @n_members: (out): the length of the array
 *
 * Returns: (array length=n_members) (transfer none): the members
 */
CsxParamCurve *const *
csx_composite_curve_get_members (CsxCompositeCurve *self, gsize *n_members)
{
  g_return_val_if_fail (CSX_IS_COMPOSITE_CURVE (self) && n_members != NULL, NULL);

  *n_members = self->members.count;
  return self->members.items;
}

/* Two vectors agree if they differ by no more than a share of their size, or of @scale. */
static gboolean
agree (CsxVec3 a, CsxVec3 b, double scale, double share)
{
  return csx_vec3_distance (a, b) <= share * MAX (scale, csx_vec3_length (a));
}

/**
 * csx_composite_curve_get_continuity:
 * @self: a curve
 * @joint: the joint after this member. That after the last is with the first
 * @precision: the share by which two values may differ and still agree, such as 1e-9
 * @parametric: (out): how many derivatives agree
 * @geometric: (out): 1 if the tangents agree, and 2 if the curvature vectors do too
 *
 * Measures how smoothly two members meet. Both results are -1 at a gap, 0 at a corner, and at most
 * 2.
 */
void
csx_composite_curve_get_continuity (CsxCompositeCurve *self, gsize joint, double precision,
                                    int *parametric, int *geometric)
{
  g_return_if_fail (CSX_IS_COMPOSITE_CURVE (self) && joint < self->members.count);
  g_return_if_fail (parametric != NULL && geometric != NULL);

  CsxParamCurve *first = self->members.items[joint],
                *second = self->members.items[(joint + 1) % self->members.count];
  const CsxInterval before = csx_curve_domain (first), after = csx_curve_domain (second);
  const double size = csx_param_curve_get_length (first) + csx_param_curve_get_length (second);
  const double time = csx_interval_length (before) + csx_interval_length (after);
  CsxVec3 a[3], b[3];
  csx_param_curve_derivatives (first, before.max, 2, a);
  csx_param_curve_derivatives (second, after.min, 2, b);
  *parametric = *geometric = csx_vec3_distance (a[0], b[0]) <= precision * size ? 0 : -1;
  if (*parametric < 0)
    return;
  if (agree (a[1], b[1], size / time, precision))
    *parametric = 1 + agree (a[2], b[2], size / time / time, precision);

  CsxCurveLocal p, q;
  csx_param_curve_measure (first, before.max, &p);
  csx_param_curve_measure (second, after.min, &q);
  if (p.has_tangent && agree (p.tangent, q.tangent, 1, precision))
    *geometric = 1 + (p.has_curvature && q.has_curvature &&
                      agree (csx_vec3_scale (p.normal, p.curvature),
                             csx_vec3_scale (q.normal, q.curvature), 1 / size, precision));
}
