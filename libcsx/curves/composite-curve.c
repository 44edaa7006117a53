#include "curves/curve-private.h"
#include "math/basis.h"
#include <csx/curves.h>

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

const CsxKind csx_composite_curve_kind = {
  .name = "composite-curve",
  .summary = "Curves one after another: t starts at 0, and each adds the length of its domain",
  .get_type = csx_composite_curve_get_type,
  .fields = CSX_FIELDS (CSX_FIELD ("members", CURVE, CSX_FIELD_LIST, CsxCompositeCurve, members,
                                   "Head to tail; gaps are allowed")),
  .affine = TRUE,
  .prepare = prepare,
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
