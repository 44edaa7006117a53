/* The spline space of a blend: clamped, or periodic along a closed edge. */

#include "design/blend-net.h"

/* The cosine between normals that tells a fold from the ridge at a corner. */
#define FOLD (-0.5)

/* Gauss and Legendre's rule on [-1, 1]. */
static const struct {
  double node, weight;
} rule[CSX_BLEND_ORDER] = {
  { -0.9324695142031520, 0.1713244923791703 }, { -0.6612093864662645, 0.3607615730481386 },
  { -0.2386191860831969, 0.4679139345726910 }, { 0.2386191860831969, 0.4679139345726910 },
  { 0.6612093864662645, 0.3607615730481386 },  { 0.9324695142031520, 0.1713244923791703 },
};

static void
make_knots (CsxBlendAxis *self, const GArray *breaks, gboolean closed)
{
  csx_auto_array CsxDoubleArray period = { 0 };
  for (guint i = 0; i < breaks->len; i++) {
    const CsxJoint joint = g_array_index (breaks, CsxJoint, i);
    const guint continuity = i > 0 || closed ? joint.continuity : CSX_SMOOTH;
    for (guint k = MIN (continuity, CSX_BLEND_DEGREE - 1); k < CSX_BLEND_DEGREE; k++)
      csx_array_push (&period, joint.t);
  }

  const int count = (int) period.len;
  self->count = closed ? period.len : period.len + CSX_BLEND_DEGREE;
  self->knots.len = 0;
  for (int i = -CSX_BLEND_DEGREE; i <= count + CSX_BLEND_DEGREE; i++) {
    const int turn = i < 0 ? -1 : i >= count;
    csx_array_push (&self->knots,
                    closed || turn == 0 ? period.at[i - turn * count] + turn : turn > 0);
  }
}

void
csx_blend_axis_reset (CsxBlendAxis *self, const GArray *breaks, gboolean closed)
{
  make_knots (self, breaks, closed);
  csx_basis_init (&self->basis, CSX_BLEND_DEGREE, self->knots.len - CSX_BLEND_ORDER, self->knots.at,
                  self->knots.len, csx_interval (0, 1), NULL);
  self->nodes.len = 0;
  for (guint i = 0; i < breaks->len; i++) {
    const CsxInterval span = { g_array_index (breaks, CsxJoint, i).t,
                               i + 1 < breaks->len ? g_array_index (breaks, CsxJoint, i + 1).t
                                                   : 1 };
    for (guint k = 0; k < CSX_BLEND_ORDER; k++) {
      CsxAxisSample node =
          csx_blend_axis_sample (self, csx_interval_lerp (span, (1 + rule[k].node) / 2));
      node.weight = rule[k].weight * csx_interval_length (span) / 2;
      csx_array_push (&self->nodes, node);
    }
  }
}

CsxAxisSample
csx_blend_axis_sample (const CsxBlendAxis *self, double t)
{
  const gsize span = csx_basis_find_span (&self->basis, t);
  CsxAxisSample sample = { .t = t, .first = span - CSX_BLEND_DEGREE };
  csx_basis_derivatives (&self->basis, span, t, 2, sample.values);
  return sample;
}

void
csx_blend_net_evaluate (const CsxBlendNet *self, const CsxAxisSample *u, const CsxAxisSample *v,
                        CsxVec3 jet[6])
{
  static const guint8 orders[6][2] = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 2, 0 }, { 1, 1 }, { 0, 2 } };
  memset (jet, 0, 6 * sizeof *jet);
  for (guint j = 0; j < CSX_BLEND_ORDER; j++) {
    CsxVec3 row[3] = { 0 };
    for (guint i = 0; i < CSX_BLEND_ORDER; i++) {
      const CsxVec3 point = *csx_blend_net_point (self, u->first + i, v->first + j);
      for (guint k = 0; k < 3; k++)
        row[k] = csx_vec3_add_scaled (row[k], point, u->values[k * CSX_BLEND_ORDER + i]);
    }
    for (guint k = 0; k < 6; k++)
      jet[k] = csx_vec3_add_scaled (jet[k], row[orders[k][0]],
                                    v->values[orders[k][1] * CSX_BLEND_ORDER + j]);
  }
}

gboolean
csx_blend_net_has_fold (const CsxBlendNet *self)
{
  g_autofree CsxVec3 *normals = g_new0 (CsxVec3, self->u.nodes.len + 1);
  csx_array_foreach (v, &self->v.nodes)
    for (guint32 i = 0; i < self->u.nodes.len; i++) {
      CsxVec3 jet[6];
      csx_blend_net_evaluate (self, &self->u.nodes.at[i], v, jet);
      const CsxVec3 normal = csx_vec3_normalize (csx_vec3_cross (jet[1], jet[2]));
      if (MIN (csx_vec3_dot (normal, normals[i]), csx_vec3_dot (normal, normals[i + 1])) < FOLD)
        return TRUE;
      normals[i + 1] = normal;
    }
  return FALSE;
}

CsxParamSurface *
csx_blend_net_to_surface (const CsxBlendNet *self, GError **error)
{
  const gsize n_u = self->u.basis.count, n_v = self->v.count;
  g_autofree CsxVec3 *points = g_new (CsxVec3, n_u * n_v);
  for (gsize j = 0; j < n_v; j++)
    for (gsize i = 0; i < n_u; i++)
      points[j * n_u + i] = csx_vec3_add (self->origin, *csx_blend_net_point (self, i, j));
  return csx_nurbs_surface_new (CSX_BLEND_DEGREE, CSX_BLEND_DEGREE, points, n_u, n_v, NULL,
                                self->u.knots.at, self->v.knots.at,
                                &(CsxRect){ { 0, 1 }, { 0, 1 } }, error);
}

void
csx_blend_net_clear (CsxBlendNet *self)
{
  csx_array_clear (&self->u.knots);
  csx_array_clear (&self->u.nodes);
  csx_array_clear (&self->v.knots);
  csx_array_clear (&self->v.nodes);
  csx_array_clear (&self->points);
}
