#include "surfaces/surface-private.h"

#include <csx/regions.h>

/* A parallelogram of partial derivatives that is thinner than this counts as a line. */
#define THINNEST 1e-9

G_DEFINE_ABSTRACT_TYPE (CsxParamSurface, csx_param_surface, CSX_TYPE_GEOMETRY)

gboolean
csx_surface_jet_is_regular (const CsxVec3 *jet, const CsxRect *domain)
{
  const CsxVec3 du = csx_vec3_scale (jet[1], csx_interval_length (domain->u));
  const CsxVec3 dv = csx_vec3_scale (jet[2], csx_interval_length (domain->v));
  return csx_vec3_length (csx_vec3_cross (du, dv)) >
         THINNEST * (csx_vec3_dot (du, du) + csx_vec3_dot (dv, dv));
}

/* Serves kinds that supply derivatives. */
static void
default_evaluate (CsxParamSurface *self, double u, double v, CsxVec3 *point)
{
  const CsxParamSurfaceClass *klass = CSX_PARAM_SURFACE_GET_CLASS (self);
  *point = csx_vec3 (0, 0, 0);
  g_return_if_fail (klass->derivatives != csx_param_surface_differentiate);

  klass->derivatives (self, u, v, 0, point);
}

static void
default_evaluate_many (CsxParamSurface *self, const CsxVec2 *uv, gsize count, CsxVec3 *points,
                       CsxVec3 *du, CsxVec3 *dv)
{
  const CsxParamSurfaceClass *klass = CSX_PARAM_SURFACE_GET_CLASS (self);
  for (gsize i = 0; i < count; i++) {
    CsxVec3 jet[3];
    if (du)
      klass->derivatives (self, uv[i].x, uv[i].y, 1, jet);
    else
      klass->evaluate (self, uv[i].x, uv[i].y, jet);
    csx_batch_store (jet, i, points, du, dv);
  }
}

static void
default_evaluate_grid (CsxParamSurface *self, const double *u, gsize n_u, const double *v,
                       gsize n_v, CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  CsxVec2 uv[CSX_GRID_STRIP];
  for (gsize first = 0; first < n_u * n_v; first += CSX_GRID_STRIP) {
    const gsize count = MIN (n_u * n_v - first, CSX_GRID_STRIP);
    for (gsize i = 0; i < count; i++)
      uv[i] = csx_vec2 (u[(first + i) % n_u], v[(first + i) / n_u]);
    csx_param_surface_evaluate_many (self, uv, count, points + first, du ? du + first : NULL,
                                     du ? dv + first : NULL);
  }
}

static CsxParamRegion *
default_get_region (CsxParamSurface *self)
{
  const CsxRect domain = csx_surface_domain (self);
  return csx_rect_region_new (&domain, NULL);
}

static void
default_get_joints (CsxParamSurface *self, CsxAxis axis, GArray *joints)
{
}

static guint
default_get_degree (CsxParamSurface *self, CsxAxis axis)
{
  return 0;
}

static double
default_get_period (CsxParamSurface *self, CsxAxis axis)
{
  return 0;
}

static gboolean
default_invert (CsxParamSurface *self, const CsxVec3 *point, CsxVec2 *uv)
{
  return FALSE;
}

static gboolean
default_implicit (CsxParamSurface *self, const CsxVec3 *point, double *value, CsxVec3 *gradient)
{
  return FALSE;
}

static CsxParamSurface *
default_transform (CsxParamSurface *self, const CsxTransform *transform)
{
  CsxParamSurface *copy = csx_kind_transform (self, transform);
  return copy ? copy : csx_transformed_surface_new (self, transform);
}

CsxParamSurface *
csx_surface_finish_mapped (gpointer copy, CsxParamSurface *original, const CsxTransform *transform)
{
  return csx_kind_finish (copy, NULL) ? copy : csx_transformed_surface_new (original, transform);
}

static void
csx_param_surface_class_init (CsxParamSurfaceClass *klass)
{
  klass->evaluate = default_evaluate;
  klass->derivatives = csx_param_surface_differentiate;
  klass->evaluate_many = default_evaluate_many;
  klass->evaluate_grid = default_evaluate_grid;
  klass->get_region = default_get_region;
  klass->get_joints = default_get_joints;
  klass->get_degree = default_get_degree;
  klass->get_period = default_get_period;
  klass->invert = default_invert;
  klass->transform = default_transform;
  klass->implicit = default_implicit;
}

static void
csx_param_surface_init (CsxParamSurface *self)
{
}

/* The calls that inner loops make do not check the type of their surface. */

/**
 * csx_param_surface_get_domain:
 * @self: a surface
 * @domain: (out caller-allocates): finite and not empty
 *
 * Gives the rectangle around the parameters.
 */
void
csx_param_surface_get_domain (CsxParamSurface *self, CsxRect *domain)
{
  CSX_PARAM_SURFACE_GET_CLASS (self)->get_domain (self, domain);
}

/**
 * csx_param_surface_evaluate:
 * @self: a surface
 * @u: the first parameter
 * @v: the second parameter
 * @point: (out caller-allocates): the point at (@u, @v)
 *
 * Gives a point. The library's own kinds continue past their domain.
 */
void
csx_param_surface_evaluate (CsxParamSurface *self, double u, double v, CsxVec3 *point)
{
  CSX_PARAM_SURFACE_GET_CLASS (self)->evaluate (self, u, v, point);
}

/**
 * csx_param_surface_derivatives: (skip)
 * @self: a surface
 * @u: the first parameter
 * @v: the second parameter
 * @order: the highest derivative
 * @result: (array): room for (@order + 1) (@order + 2) / 2 vectors: S, Su, Sv, Suu, Suv, Svv...
 *
 * Gives a point and its partial derivatives. On a joint they are those of one side.
 */
void
csx_param_surface_derivatives (CsxParamSurface *self, double u, double v, guint order,
                               CsxVec3 *result)
{
  CSX_PARAM_SURFACE_GET_CLASS (self)->derivatives (self, u, v, order, result);
}

/**
 * csx_param_surface_evaluate_many: (skip)
 * @self: a surface
 * @uv: (array length=count): the parameters
 * @count: how many
 * @points: (array length=count): room for the points
 * @du: (array length=count) (nullable): room for Su
 * @dv: (array length=count) (nullable): room for Sv; %NULL just if @du is
 *
 * Gives many points.
 */
void
csx_param_surface_evaluate_many (CsxParamSurface *self, const CsxVec2 *uv, gsize count,
                                 CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  CSX_PARAM_SURFACE_GET_CLASS (self)->evaluate_many (self, uv, count, points, du, dv);
}

/**
 * csx_param_surface_evaluate_grid: (skip)
 * @self: a surface
 * @u: (array length=n_u): rising values of u
 * @n_u: the number along u
 * @v: (array length=n_v): rising values of v
 * @n_v: the number along v
 * @points: (array): room for @n_u × @n_v points
 * @du: (array) (nullable): as much room for Su
 * @dv: (array) (nullable): and for Sv; %NULL just if @du is
 *
 * Gives the points of a grid, with u running fastest. This is the fastest way to evaluate.
 */
void
csx_param_surface_evaluate_grid (CsxParamSurface *self, const double *u, gsize n_u, const double *v,
                                 gsize n_v, CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  CSX_PARAM_SURFACE_GET_CLASS (self)->evaluate_grid (self, u, n_u, v, n_v, points, du, dv);
}

/**
 * csx_param_surface_get_region:
 * @self: a surface
 *
 * Returns: (transfer full): the part of the domain that counts
 */
CsxParamRegion *
csx_param_surface_get_region (CsxParamSurface *self)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self), NULL);

  return CSX_PARAM_SURFACE_GET_CLASS (self)->get_region (self);
}

/**
 * csx_param_surface_get_joints: (skip)
 * @self: a surface
 * @axis: a parameter direction
 * @joints: (element-type CsxJoint): an array
 *
 * Appends the values of a parameter at which strips of the surface meet, in rising order.
 */
void
csx_param_surface_get_joints (CsxParamSurface *self, CsxAxis axis, GArray *joints)
{
  CSX_PARAM_SURFACE_GET_CLASS (self)->get_joints (self, axis, joints);
}

/**
 * csx_param_surface_get_degree:
 * @self: a surface
 * @axis: a parameter direction
 *
 * Returns: the degree of its polynomial or rational pieces along @axis, or 0 if it has none
 */
guint
csx_param_surface_get_degree (CsxParamSurface *self, CsxAxis axis)
{
  return CSX_PARAM_SURFACE_GET_CLASS (self)->get_degree (self, axis);
}

/**
 * csx_param_surface_get_period:
 * @self: a surface
 * @axis: a parameter direction
 *
 * Returns: the period with which evaluation repeats along @axis, or 0 if it does not
 */
double
csx_param_surface_get_period (CsxParamSurface *self, CsxAxis axis)
{
  return CSX_PARAM_SURFACE_GET_CLASS (self)->get_period (self, axis);
}

/**
 * csx_param_surface_invert:
 * @self: a surface
 * @point: a point
 * @uv: (out caller-allocates): its parameters
 *
 * Finds in closed form the nearest point of the surface, continued past its domain. An angle is
 * given within half a turn of the domain's middle.
 *
 * Returns: %FALSE if the kind has no closed form
 */
gboolean
csx_param_surface_invert (CsxParamSurface *self, const CsxVec3 *point, CsxVec2 *uv)
{
  return CSX_PARAM_SURFACE_GET_CLASS (self)->invert (self, point, uv);
}

/**
 * csx_param_surface_implicit:
 * @self: a surface
 * @point: any point in space
 * @value: (out): f there
 * @gradient: (out caller-allocates): its gradient, which on the surface is a normal
 *
 * Evaluates the implicit form f = 0 of a plane, a quadric or a torus.
 *
 * Returns: %FALSE if the kind has no implicit form
 */
gboolean
csx_param_surface_implicit (CsxParamSurface *self, const CsxVec3 *point, double *value,
                            CsxVec3 *gradient)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && point && value && gradient, FALSE);

  return CSX_PARAM_SURFACE_GET_CLASS (self)->implicit (self, point, value, gradient);
}

/**
 * csx_param_surface_transform:
 * @self: a surface
 * @transform: an affine map
 *
 * Maps the surface exactly, and keeps its parameters.
 *
 * Returns: (transfer full): a copy of the same kind if that can hold the image, and otherwise a
 *   wrapper
 */
CsxParamSurface *
csx_param_surface_transform (CsxParamSurface *self, const CsxTransform *transform)
{
  g_return_val_if_fail (CSX_IS_PARAM_SURFACE (self) && transform != NULL, NULL);

  return CSX_PARAM_SURFACE_GET_CLASS (self)->transform (self, transform);
}
