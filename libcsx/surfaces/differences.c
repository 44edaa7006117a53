/* The partial derivatives of a surface that supplies only points. */

#include "surfaces/surface-private.h"

#include "math/stencil.h"

typedef struct {
  CsxParamSurface *surface;
  CsxVec2 uv;
  CsxAxis axis;
} Isoline;

static CsxVec3
point_on_isoline (double t, gconstpointer data)
{
  const Isoline *line = data;
  const CsxVec2 uv = csx_vec2_with (line->uv, line->axis, t);
  return csx_surface_point (line->surface, uv);
}

/* Fills in the derivatives along the line alone, and leaves @stencil at the step that suits it. */
static void
differentiate_along (Isoline line, CsxStencil *stencil, CsxVec3 *result)
{
  g_autoptr (GArray) joints = csx_joints_new ();
  csx_param_surface_get_joints (line.surface, line.axis, joints);
  const CsxRect domain = csx_surface_domain (line.surface);
  const double t = csx_vec2_get (line.uv, line.axis);
  CsxInterval piece = csx_joints_find_smooth (joints, csx_rect_get (&domain, line.axis), t);
  csx_interval_add (&piece, t);

  CsxVec3 *along = g_newa (CsxVec3, stencil->order + 1);
  csx_stencil_differentiate (stencil, point_on_isoline, &line, piece, t, along);
  for (guint k = 0; k <= stencil->order; k++)
    result[line.axis == CSX_AXIS_U ? csx_jet_index (k, 0) : csx_jet_index (0, k)] = along[k];
}

static void
differentiate_mixed (CsxParamSurface *surface, const CsxStencil *u, const CsxStencil *v,
                     CsxVec3 *result)
{
  CsxVec3 *samples = g_newa (CsxVec3, (gsize) u->count * v->count),
          *slopes = g_newa (CsxVec3, v->count);
  for (gsize j = 0; j < v->count; j++)
    for (gsize i = 0; i < u->count; i++)
      samples[j * u->count + i] = csx_surface_point (surface, csx_vec2 (u->nodes[i], v->nodes[j]));
  for (guint i = 1; i < u->order; i++) {
    for (gsize j = 0; j < v->count; j++)
      slopes[j] = csx_stencil_apply (u, i, samples + j * u->count);
    for (guint j = 1; i + j <= u->order; j++)
      result[csx_jet_index (i, j)] = csx_stencil_apply (v, j, slopes);
  }
}

/* Of two neighbouring nodes, the one that is not at @t. */
static double
node_beside (const CsxStencil *stencil, double t)
{
  return stencil->nodes[fabs (stencil->nodes[2] - t) > fabs (stencil->nodes[3] - t) ? 2 : 3];
}

void
csx_param_surface_differentiate (CsxParamSurface *self, double u, double v, guint order,
                                 CsxVec3 *result)
{
  if (order == 0) {
    csx_param_surface_evaluate (self, u, v, result);
    return;
  }
  CsxStencil along_u = CSX_STENCIL_ON_STACK (order), along_v = CSX_STENCIL_ON_STACK (order);
  differentiate_along ((Isoline){ self, { u, v }, CSX_AXIS_U }, &along_u, result);
  differentiate_along ((Isoline){ self, { u, v }, CSX_AXIS_V }, &along_v, result);
  if (order == 1)
    return;

  /* An isoline may be straight, or a pole, where its neighbours wave. So the steps for the mixed
   * derivatives are found on a neighbour. */
  CsxVec3 *unused = csx_jet_newa (CsxVec3, csx_surface_jet (order));
  differentiate_along ((Isoline){ self, { u, node_beside (&along_v, v) }, CSX_AXIS_U }, &along_u,
                       unused);
  differentiate_along ((Isoline){ self, { node_beside (&along_u, u), v }, CSX_AXIS_V }, &along_v,
                       unused);
  differentiate_mixed (self, &along_u, &along_v, result);
}
