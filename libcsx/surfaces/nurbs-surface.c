#include "surfaces/nurbs-surface-private.h"

CSX_DEFINE_KIND_TYPE (CsxNurbsSurface, csx_nurbs_surface, CSX_TYPE_VERTEX_SURFACE)

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  const CsxNurbsSurface *self = CSX_NURBS_SURFACE (surface);
  *domain = (CsxRect){ self->basis[CSX_AXIS_U].domain, self->basis[CSX_AXIS_V].domain };
}

static void
get_joints (CsxParamSurface *surface, CsxAxis axis, GArray *joints)
{
  csx_basis_get_joints (&CSX_NURBS_SURFACE (surface)->basis[axis], joints);
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return CSX_NURBS_SURFACE (surface)->degree[axis];
}

static void
get_net (CsxVertexSurface *surface, GArray *indices)
{
  const CsxNurbsSurface *self = CSX_NURBS_SURFACE (surface);
  csx_net_add_grid (indices, self->columns, self->basis[CSX_AXIS_V].count);
}

/* A Bézier surface has knots too, though they are not among its fields. */
static void
finalize (GObject *object)
{
  csx_list_set (&CSX_NURBS_SURFACE (object)->knots[CSX_AXIS_U], NULL, 0);
  csx_list_set (&CSX_NURBS_SURFACE (object)->knots[CSX_AXIS_V], NULL, 0);
  G_OBJECT_CLASS (csx_nurbs_surface_parent_class)->finalize (object);
}

static void
csx_nurbs_surface_class_init (CsxNurbsSurfaceClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = finalize;
  csx_nurbs_surface_set_evaluators (surface_class);
  surface_class->get_domain = get_domain;
  surface_class->get_joints = get_joints;
  surface_class->get_degree = get_degree;
  CSX_VERTEX_SURFACE_CLASS (klass)->get_net = get_net;
}

static gboolean
prepare (gpointer surface, GError **error)
{
  CsxNurbsSurface *self = surface;
  gsize rows;
  self->points = csx_net_points (self)->items;
  if (!csx_prepare_grid (self, self->columns, &rows, error))
    return FALSE;
  for (CsxAxis axis = CSX_AXIS_U; axis <= CSX_AXIS_V; axis++)
    if (!csx_prepare_basis (&self->basis[axis], self->degree[axis],
                            axis == CSX_AXIS_U ? self->columns : rows, &self->knots[axis],
                            csx_rect_get (&self->range, axis), error)) {
      g_prefix_error (error, "along %c, ", "uv"[axis]);
      return FALSE;
    }
  return csx_prepare_weights (&self->weights, self->columns * rows, error);
}

static gboolean
prepare_bezier (gpointer surface, GError **error)
{
  CsxNurbsSurface *self = surface;
  self->degree[CSX_AXIS_U] = self->columns - 1;
  self->degree[CSX_AXIS_V] = csx_net_points (self)->count / MAX (self->columns, 1) - 1;
  return prepare (self, error);
}

static CsxParamSurface *
to_nurbs (CsxParamSurface *surface, CsxConversion *job)
{
  return csx_kind_finish (csx_kind_begin_copy (surface, NULL), NULL);
}

#define NUMBERS_FIELD(name, member, summary)                                                       \
  CSX_FIELD (name, NUMBER, CSX_FIELD_LIST | CSX_FIELD_OPTIONAL, CsxNurbsSurface, member, summary)
#define NET_FIELDS                                                                                 \
  CSX_COLUMNS_FIELD (CsxNurbsSurface),                                                             \
      CSX_NET_POINTS_FIELD (                                                                       \
          "The control points, u running fastest, not multiplied by their weights"),               \
      NUMBERS_FIELD ("weights", weights, "One per point, positive; by default 1")

const CsxKind csx_nurbs_surface_kind = {
  .name = "nurbs-surface",
  .summary = "A tensor-product B-spline, rational if it has weights",
  .get_type = csx_nurbs_surface_get_type,
  .fields =
      CSX_FIELDS (CSX_FIELD ("degree-u", INTEGER, 0, CsxNurbsSurface, degree[0], "From 1 to 31"),
                  CSX_FIELD ("degree-v", INTEGER, 0, CsxNurbsSurface, degree[1], "From 1 to 31"),
                  CSX_FIELD ("domain", RECT, CSX_FIELD_OPTIONAL, CsxNurbsSurface, range,
                             "The ranges of u and v; by default all that the knots allow"),
                  NUMBERS_FIELD ("knots-u", knots[0],
                                 "As many as columns + degree + 1; by default uniform and clamped"),
                  NUMBERS_FIELD ("knots-v", knots[1],
                                 "As many as rows + degree + 1; by default uniform and clamped"),
                  NET_FIELDS),
  .affine = TRUE,
  .prepare = prepare,
  .surface_to_nurbs = to_nurbs,
};

const CsxKind csx_bezier_surface_kind = {
  .name = "bezier-surface",
  .summary = "One Bézier patch over the unit square, rational if it has weights",
  .get_type = csx_nurbs_surface_get_type,
  .fields = CSX_FIELDS (NET_FIELDS),
  .affine = TRUE,
  .prepare = prepare_bezier,
  .surface_to_nurbs = to_nurbs,
};

static CsxNurbsSurface *
begin (const CsxKind *kind, const CsxVec3 *points, gsize n_u, gsize n_v, const double *weights)
{
  CsxNurbsSurface *self = csx_vertex_surface_begin (kind, points, n_u * n_v);
  self->columns = n_u;
  csx_list_set (&self->weights, weights, n_u * n_v);
  return self;
}

static gboolean
same_interval (CsxInterval a, CsxInterval b)
{
  return a.min == b.min && a.max == b.max;
}

/**
 * csx_nurbs_surface_new:
 * @degree_u: from 1 to %CSX_MAX_DEGREE
 * @degree_v: likewise
 * @points: (array): the control points, u running fastest, not multiplied by their weights
 * @n_u: the number along u
 * @n_v: the number along v
 * @weights: (array) (nullable): one per point, positive; %NULL for a plain B-spline
 * @knots_u: (array) (nullable): @n_u + @degree_u + 1, never falling; %NULL for 0, 1, 2... with
 *   clamped ends
 * @knots_v: (array) (nullable): likewise
 * @domain: (nullable): the ranges of u and v, which are cut to those of the knots; %NULL for all
 * @error: where to report invalid data
 *
 * Makes a B-spline or NURBS surface. Beyond its knots it continues its end spans.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_nurbs_surface_new (guint degree_u, guint degree_v, const CsxVec3 *points, gsize n_u, gsize n_v,
                       const double *weights, const double *knots_u, const double *knots_v,
                       const CsxRect *domain, GError **error)
{
  CsxNurbsSurface *self = begin (&csx_nurbs_surface_kind, points, n_u, n_v, weights);
  self->degree[CSX_AXIS_U] = degree_u;
  self->degree[CSX_AXIS_V] = degree_v;
  csx_list_set (&self->knots[CSX_AXIS_U], knots_u, n_u + degree_u + 1);
  csx_list_set (&self->knots[CSX_AXIS_V], knots_v, n_v + degree_v + 1);

  const gboolean whole =
      !domain || (knots_u && knots_v &&
                  same_interval (domain->u, csx_interval (knots_u[degree_u], knots_u[n_u])) &&
                  same_interval (domain->v, csx_interval (knots_v[degree_v], knots_v[n_v])));
  if (!whole)
    self->range = *domain;
  return csx_kind_finish (self, error);
}

/**
 * csx_bezier_surface_new:
 * @points: (array): the control points, u running fastest
 * @n_u: the number along u
 * @n_v: the number along v
 * @weights: (array) (nullable): one per point, positive
 * @error: where to report invalid data
 *
 * Makes a Bézier patch over the unit square, which is a `CsxNurbsSurface`.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_bezier_surface_new (const CsxVec3 *points, gsize n_u, gsize n_v, const double *weights,
                        GError **error)
{
  return csx_kind_finish (begin (&csx_bezier_surface_kind, points, n_u, n_v, weights), error);
}

/**
 * csx_nurbs_surface_get_count:
 * @self: a surface
 * @axis: a parameter direction
 *
 * Returns: the number of control points along @axis
 */
gsize
csx_nurbs_surface_get_count (CsxNurbsSurface *self, CsxAxis axis)
{
  g_return_val_if_fail (CSX_IS_NURBS_SURFACE (self) && axis <= CSX_AXIS_V, 0);

  return self->basis[axis].count;
}

/**
 * csx_nurbs_surface_get_knots:
 * @self: a surface
 * @axis: a parameter direction
 * @n_knots: (out): the length of the array
 *
 * Returns: (array length=n_knots) (transfer none): the knots along @axis
 */
const double *
csx_nurbs_surface_get_knots (CsxNurbsSurface *self, CsxAxis axis, gsize *n_knots)
{
  g_return_val_if_fail (CSX_IS_NURBS_SURFACE (self) && axis <= CSX_AXIS_V && n_knots != NULL, NULL);

  *n_knots = self->knots[axis].count;
  return self->knots[axis].items;
}

/**
 * csx_nurbs_surface_get_weights:
 * @self: a surface
 * @n_weights: (out) (optional): the length of the array
 *
 * Returns: (array length=n_weights) (transfer none) (nullable): a weight per point, or %NULL if all
 *   are 1
 */
const double *
csx_nurbs_surface_get_weights (CsxNurbsSurface *self, gsize *n_weights)
{
  g_return_val_if_fail (CSX_IS_NURBS_SURFACE (self), NULL);

  if (n_weights)
    *n_weights = self->weights.count;
  return self->weights.items;
}
