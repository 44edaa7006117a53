#include "curves/cubic-curve.h"
#include "surfaces/vertex-surface-private.h"
#include <csx/vertex-surfaces.h>

G_DECLARE_FINAL_TYPE (CsxHermiteSurface, csx_hermite_surface, CSX, HERMITE_SURFACE,
                      CsxVertexSurface)

struct _CsxHermiteSurface {
  CsxVertexSurface parent_instance;
  guint columns;
  gsize rows;
  CsxVec3List du, dv, twists;
};

CSX_DEFINE_KIND_TYPE (CsxHermiteSurface, csx_hermite_surface, CSX_TYPE_VERTEX_SURFACE)

static gsize
count_along (const CsxHermiteSurface *self, CsxAxis axis)
{
  return axis == CSX_AXIS_U ? self->columns : self->rows;
}

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  const CsxHermiteSurface *self = CSX_HERMITE_SURFACE (surface);
  *domain = (CsxRect){ { 0, self->columns - 1 }, { 0, (double) (self->rows - 1) } };
}

/* Gives the cell that holds @t, and there derivative k of Hermite's four functions in factors[k].
 */
static gsize
find_factors (double t, gsize count, double factors[4][4])
{
  static const double basis[4][4] = CSX_HERMITE_BASIS;
  const gsize cell = t > 0 ? (gsize) MIN (t, (double) (count - 2)) : 0;
  const double s = t - (double) cell;
  for (guint g = 0; g < 4; g++) {
    factors[0][g] = basis[0][g] + s * (basis[1][g] + s * (basis[2][g] + s * basis[3][g]));
    factors[1][g] = basis[1][g] + s * (2 * basis[2][g] + 3 * s * basis[3][g]);
    factors[2][g] = 2 * basis[2][g] + 6 * s * basis[3][g];
    factors[3][g] = 6 * basis[3][g];
  }
  return cell;
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  const CsxHermiteSurface *self = CSX_HERMITE_SURFACE (surface);
  const CsxVec3 *data[2][2] = { { csx_net_points (surface)->items, self->dv.items },
                                { self->du.items, self->twists.items } };
  double along_u[4][4], along_v[4][4];
  const gsize corner = find_factors (v, self->rows, along_v) * self->columns +
                       find_factors (u, self->columns, along_u);

  for (guint i = 0; i <= order; i++)
    for (guint j = 0; i + j <= order; j++) {
      CsxVec3 sum = { 0, 0, 0 };
      for (guint a = 0; a < 4 && i < 4 && j < 4; a++)
        for (gsize b = 0; b < 4; b++)
          if (data[a / 2][b / 2])
            sum = csx_vec3_add_scaled (sum,
                                       data[a / 2][b / 2][corner + b % 2 * self->columns + a % 2],
                                       along_u[i][a] * along_v[j][b]);
      result[csx_jet_index (i, j)] = sum;
    }
}

static void
get_joints (CsxParamSurface *surface, CsxAxis axis, GArray *joints)
{
  for (gsize i = 1; i + 1 < count_along (CSX_HERMITE_SURFACE (surface), axis); i++)
    csx_joints_add (joints, (double) i, 1);
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return 3;
}

static void
get_net (CsxVertexSurface *surface, GArray *indices)
{
  csx_net_add_grid (indices, CSX_HERMITE_SURFACE (surface)->columns,
                    CSX_HERMITE_SURFACE (surface)->rows);
}

static void
csx_hermite_surface_class_init (CsxHermiteSurfaceClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  surface_class->get_domain = get_domain;
  surface_class->derivatives = derivatives;
  surface_class->get_joints = get_joints;
  surface_class->get_degree = get_degree;
  CSX_VERTEX_SURFACE_CLASS (klass)->get_net = get_net;
}

static gboolean
prepare (gpointer surface, GError **error)
{
  CsxHermiteSurface *self = surface;
  const gsize count = csx_net_points (self)->count;
  if (self->du.count != count || self->dv.count != count ||
      (self->twists.count > 0 && self->twists.count != count))
    return csx_invalid (error, "each of the %zu points needs its derivatives", count);
  return csx_prepare_grid (self, self->columns, &self->rows, error);
}

#define VECTORS_FIELD(name, flags, summary)                                                        \
  CSX_FIELD (#name, VECTOR, CSX_FIELD_LIST | (flags), CsxHermiteSurface, name, summary)

const CsxKind csx_hermite_surface_kind = {
  .name = "hermite-surface",
  .summary = "Bicubic patches through a grid of points with given derivatives, each one unit wide",
  .get_type = csx_hermite_surface_get_type,
  .fields = CSX_FIELDS (CSX_COLUMNS_FIELD (CsxHermiteSurface),
                        CSX_NET_POINTS_FIELD ("The points to pass through, u running fastest"),
                        VECTORS_FIELD (du, 0, "Su at each"), VECTORS_FIELD (dv, 0, "Sv at each"),
                        VECTORS_FIELD (twists, CSX_FIELD_OPTIONAL, "Suv at each; by default zero")),
  .affine = TRUE,
  .prepare = prepare,
};

/**
 * csx_hermite_surface_new:
 * @points: (array): the points, u running fastest
 * @n_u: the number along u
 * @n_v: the number along v
 * @du: (array): Su at each
 * @dv: (array): Sv at each
 * @twists: (array) (nullable): Suv at each, or %NULL for zero
 * @error: where to report invalid data
 *
 * Makes bicubic patches through a grid of points with given derivatives. Point (i, j) lies at u =
 * i, v = j.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_hermite_surface_new (const CsxVec3 *points, gsize n_u, gsize n_v, const CsxVec3 *du,
                         const CsxVec3 *dv, const CsxVec3 *twists, GError **error)
{
  CsxHermiteSurface *self = csx_vertex_surface_begin (&csx_hermite_surface_kind, points, n_u * n_v);
  self->columns = n_u;
  csx_list_set (&self->du, du, n_u * n_v);
  csx_list_set (&self->dv, dv, n_u * n_v);
  csx_list_set (&self->twists, twists, n_u * n_v);
  return csx_kind_finish (self, error);
}
