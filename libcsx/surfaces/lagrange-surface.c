#include "curves/vertex-curve-private.h"
#include "math/basis.h"
#include "math/stencil.h"
#include "surfaces/vertex-surface-private.h"
#include <csx/vertex-surfaces.h>

G_DECLARE_FINAL_TYPE (CsxLagrangeSurface, csx_lagrange_surface, CSX, LAGRANGE_SURFACE,
                      CsxVertexSurface)

struct _CsxLagrangeSurface {
  CsxVertexSurface parent_instance;
  guint columns;
  CsxNumberList knots[2];
};

CSX_DEFINE_KIND_TYPE (CsxLagrangeSurface, csx_lagrange_surface, CSX_TYPE_VERTEX_SURFACE)

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  const CsxNumberList *u = CSX_LAGRANGE_SURFACE (surface)->knots, *v = u + 1;
  *domain =
      (CsxRect){ { u->items[0], u->items[u->count - 1] }, { v->items[0], v->items[v->count - 1] } };
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return CSX_LAGRANGE_SURFACE (surface)->knots[axis].count - 1;
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  const CsxNumberList *knots = CSX_LAGRANGE_SURFACE (surface)->knots;
  const gsize n_u = knots[0].count, n_v = knots[1].count;
  double *along_u = g_newa (double, (order + 1) * n_u),
         *along_v = g_newa (double, (order + 1) * n_v);
  csx_lagrange_basis (knots[0].items, n_u, u, order, along_u);
  csx_lagrange_basis (knots[1].items, n_v, v, order, along_v);

  memset (result, 0, csx_jet_size (csx_surface_jet (order)) * sizeof *result);
  for (guint j = 0; j <= order; j++)
    for (gsize c = 0; c < n_u; c++) {
      const CsxVec3 column = csx_vec4_xyz (csx_basis_blend (
          along_v + j * n_v, n_v - 1, csx_net_points (surface)->items, NULL, c, n_u));
      for (guint i = 0; i + j <= order; i++)
        result[csx_jet_index (i, j)] =
            csx_vec3_add_scaled (result[csx_jet_index (i, j)], column, along_u[i * n_u + c]);
    }
}

static void
get_net (CsxVertexSurface *surface, GArray *indices)
{
  const CsxNumberList *knots = CSX_LAGRANGE_SURFACE (surface)->knots;
  csx_net_add_grid (indices, knots[0].count, knots[1].count);
}

static void
csx_lagrange_surface_class_init (CsxLagrangeSurfaceClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  surface_class->get_domain = get_domain;
  surface_class->derivatives = derivatives;
  surface_class->get_degree = get_degree;
  CSX_VERTEX_SURFACE_CLASS (klass)->get_net = get_net;
}

static gboolean
prepare (gpointer surface, GError **error)
{
  CsxLagrangeSurface *self = surface;
  gsize rows;
  if (!csx_prepare_grid (self, self->columns, &rows, error))
    return FALSE;
  if (MAX (rows, self->columns) > CSX_MAX_ORDER)
    return csx_invalid (error, "a Lagrange surface takes at most %d points each way",
                        CSX_MAX_ORDER);
  return csx_prepare_point_knots (&self->knots[0], self->columns, error) &&
         csx_prepare_point_knots (&self->knots[1], rows, error);
}

#define KNOTS_FIELD(name, axis, summary)                                                           \
  CSX_FIELD (name, NUMBER, CSX_FIELD_LIST | CSX_FIELD_OPTIONAL, CsxLagrangeSurface, knots[axis],   \
             summary "; by default 0, 1, 2...")

const CsxKind csx_lagrange_surface_kind = {
  .name = "lagrange-surface",
  .summary = "The one tensor-product polynomial through a grid of points",
  .get_type = csx_lagrange_surface_get_type,
  .fields = CSX_FIELDS (KNOTS_FIELD ("knots-u", 0, "The u of each column"),
                        KNOTS_FIELD ("knots-v", 1, "The v of each row"),
                        CSX_COLUMNS_FIELD (CsxLagrangeSurface),
                        CSX_NET_POINTS_FIELD ("The points to pass through, u running fastest")),
  .affine = TRUE,
  .prepare = prepare,
};

/**
 * csx_lagrange_surface_new:
 * @points: (array): the points, u running fastest
 * @n_u: the number along u
 * @n_v: the number along v
 * @knots_u: (array) (nullable): the u of each column, rising; %NULL for 0, 1, 2...
 * @knots_v: (array) (nullable): likewise for the rows
 * @error: where to report invalid data
 *
 * Makes the one tensor-product polynomial through a grid of up to 32 × 32 points.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_lagrange_surface_new (const CsxVec3 *points, gsize n_u, gsize n_v, const double *knots_u,
                          const double *knots_v, GError **error)
{
  CsxLagrangeSurface *self =
      csx_vertex_surface_begin (&csx_lagrange_surface_kind, points, n_u * n_v);
  self->columns = n_u;
  csx_list_set (&self->knots[0], knots_u, n_u);
  csx_list_set (&self->knots[1], knots_v, n_v);
  return csx_kind_finish (self, error);
}
