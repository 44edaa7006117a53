#include "surfaces/nurbs-convert.h"
#include <csx/surfaces.h>

struct _CsxRevolution {
  CsxParamSurface parent_instance;

  CsxParamCurve *profile;
  CsxVec3 origin, axis;
  CsxInterval angles;
  CsxVec3 unit_axis;
};

CSX_DEFINE_KIND_TYPE (CsxRevolution, csx_revolution, CSX_TYPE_PARAM_SURFACE)

/* A vector that turns: along + cos v × outward + sin v × ahead. */
typedef struct {
  CsxVec3 along, outward, ahead;
} Arm;

/* An arm for the profile's point at @u, and one for each derivative. */
static inline void
find_arms (const CsxRevolution *self, double u, guint order, CsxVec3 *scratch, Arm *arms)
{
  csx_param_curve_derivatives (self->profile, u, order, scratch);
  scratch[0] = csx_vec3_sub (scratch[0], self->origin);
  for (guint k = 0; k <= order; k++) {
    const CsxVec3 along =
        csx_vec3_scale (self->unit_axis, csx_vec3_dot (self->unit_axis, scratch[k]));
    const CsxVec3 outward = csx_vec3_sub (scratch[k], along);
    arms[k] = (Arm){ k ? along : csx_vec3_add (along, self->origin), outward,
                     csx_vec3_cross (self->unit_axis, outward) };
  }
}

/* @turn is (cos v, sin v). */
static inline void
swing (const Arm *arms, CsxVec2 turn, guint order, CsxVec3 *result)
{
  for (guint i = 0; i <= order; i++)
    for (guint j = 0; i + j <= order; j++) {
      const CsxVec2 e = csx_jet_turn (turn, j);
      const CsxVec3 flat =
          csx_vec3_add_scaled (csx_vec3_scale (arms[i].outward, e.x), arms[i].ahead, e.y);
      result[csx_jet_index (i, j)] = j == 0 ? csx_vec3_add (flat, arms[i].along) : flat;
    }
}

static void
derivatives (CsxParamSurface *surface, double u, double v, guint order, CsxVec3 *result)
{
  Arm *arms = g_newa (Arm, order + 1);
  find_arms (CSX_REVOLUTION (surface), u, order, result, arms);
  swing (arms, csx_unit_circle (v), order, result);
}

static void
evaluate_grid (CsxParamSurface *surface, const double *u, gsize n_u, const double *v, gsize n_v,
               CsxVec3 *points, CsxVec3 *du, CsxVec3 *dv)
{
  Arm arms[CSX_GRID_STRIP][2];
  CsxVec3 jet[3];
  for (gsize first = 0; first < n_u; first += CSX_GRID_STRIP) {
    const gsize count = MIN (n_u - first, CSX_GRID_STRIP);
    for (gsize i = 0; i < count; i++)
      find_arms (CSX_REVOLUTION (surface), u[first + i], 1, jet, arms[i]);
    for (gsize j = 0; j < n_v; j++) {
      const CsxVec2 turn = csx_unit_circle (v[j]);
      for (gsize i = 0; i < count; i++) {
        swing (arms[i], turn, 1, jet);
        csx_batch_store (jet, j * n_u + first + i, points, du, dv);
      }
    }
  }
}

static void
get_domain (CsxParamSurface *surface, CsxRect *domain)
{
  const CsxRevolution *self = CSX_REVOLUTION (surface);
  *domain = (CsxRect){ csx_curve_domain (self->profile), self->angles };
}

static void
get_joints (CsxParamSurface *surface, CsxAxis axis, GArray *joints)
{
  if (axis == CSX_AXIS_U)
    csx_param_curve_get_joints (CSX_REVOLUTION (surface)->profile, joints);
}

static guint
get_degree (CsxParamSurface *surface, CsxAxis axis)
{
  return axis == CSX_AXIS_U ? csx_param_curve_get_degree (CSX_REVOLUTION (surface)->profile) : 0;
}

static double
get_period (CsxParamSurface *surface, CsxAxis axis)
{
  return axis == CSX_AXIS_U ? csx_param_curve_get_period (CSX_REVOLUTION (surface)->profile)
                            : 2 * G_PI;
}

static CsxParamSurface *
transform (CsxParamSurface *surface, const CsxTransform *map)
{
  if (!csx_transform_is_similarity (map, NULL))
    return csx_transformed_surface_new (surface, map);
  CsxRevolution *copy = csx_kind_begin_copy (surface, map);
  if (csx_transform_determinant (map) < 0)
    copy->axis = csx_vec3_scale (copy->axis, -1);
  return csx_surface_finish_mapped (copy, surface, map);
}

static void
csx_revolution_class_init (CsxRevolutionClass *klass)
{
  CsxParamSurfaceClass *surface_class = CSX_PARAM_SURFACE_CLASS (klass);
  surface_class->get_domain = get_domain;
  surface_class->derivatives = derivatives;
  surface_class->evaluate_grid = evaluate_grid;
  surface_class->get_joints = get_joints;
  surface_class->get_degree = get_degree;
  surface_class->get_period = get_period;
  surface_class->transform = transform;
}

static gboolean
prepare (gpointer surface, GError **error)
{
  CsxRevolution *self = surface;
  if (self->angles.min == self->angles.max)
    self->angles.max = 2 * G_PI;
  self->unit_axis = csx_vec3_normalize (self->axis);
  return isnormal (csx_vec3_length (self->axis)) ||
         csx_invalid (error, "the axis has no direction");
}

static CsxVec3
turn_point (CsxVec3 point, CsxVec3 turn, gconstpointer data)
{
  const CsxRevolution *self = data;
  const double height = csx_vec3_dot (self->unit_axis, csx_vec3_sub (point, self->origin));
  const CsxVec3 centre = csx_vec3_add_scaled (self->origin, self->unit_axis, height),
                outward = csx_vec3_sub (point, centre);
  swing (&(Arm){ centre, outward, csx_vec3_cross (self->unit_axis, outward) }, csx_vec3_xy (turn),
         0, &point);
  return point;
}

static CsxParamSurface *
to_nurbs (CsxParamSurface *surface, CsxConversion *job)
{
  const CsxRevolution *self = CSX_REVOLUTION (surface);
  if (job->keep_parameter)
    return NULL;
  CsxTransform identity;
  csx_transform_init_identity (&identity);
  csx_conversion_admit (job, CSX_FIDELITY_SAME_SHAPE);
  return csx_nurbs_combine (
      csx_curve_convert (self->profile, csx_curve_domain (self->profile), job),
      csx_nurbs_arc (CSX_CONIC_ELLIPSE, FALSE, &identity, self->angles), turn_point, self);
}

const CsxKind csx_revolution_kind = {
  .name = "revolution",
  .summary = "The profile at u, turned by v about an axis",
  .get_type = csx_revolution_get_type,
  .fields = CSX_FIELDS (
      CSX_FIELD ("origin", POINT, CSX_FIELD_OPTIONAL, CsxRevolution, origin, "A point on the axis"),
      CSX_FIELD ("axis", VECTOR, 0, CsxRevolution, axis, "Its direction"),
      CSX_FIELD ("angles", INTERVAL, CSX_FIELD_OPTIONAL, CsxRevolution, angles,
                 "The range of v in radians; by default a full turn"),
      CSX_FIELD ("profile", CURVE, 0, CsxRevolution, profile, "The curve at v = 0")),
  .prepare = prepare,
  .surface_to_nurbs = to_nurbs,
};

/**
 * csx_revolution_new:
 * @profile: the curve at v = 0
 * @origin: a point on the axis
 * @axis: its direction
 * @angles: (nullable): the range of v, or %NULL for a full turn
 * @error: where to report invalid data
 *
 * Makes the surface that a curve sweeps as it turns. u is the curve's own parameter, and v the
 * angle, right-handed about the axis.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_revolution_new (CsxParamCurve *profile, const CsxVec3 *origin, const CsxVec3 *axis,
                    const CsxInterval *angles, GError **error)
{
  g_return_val_if_fail (CSX_IS_PARAM_CURVE (profile) && origin != NULL && axis != NULL, NULL);

  CsxRevolution *self = csx_kind_begin (&csx_revolution_kind);
  self->profile = g_object_ref (profile);
  self->origin = *origin;
  self->axis = *axis;
  if (angles)
    self->angles = *angles;
  return csx_kind_finish (self, error);
}

/**
 * csx_revolution_get_profile:
 * @self: a surface
 * @origin: (out caller-allocates) (optional): a point on the axis
 * @axis: (out caller-allocates) (optional): its direction, as it was given
 *
 * Returns: (transfer none): the curve at v = 0
 */
CsxParamCurve *
csx_revolution_get_profile (CsxRevolution *self, CsxVec3 *origin, CsxVec3 *axis)
{
  g_return_val_if_fail (CSX_IS_REVOLUTION (self), NULL);

  if (origin)
    *origin = self->origin;
  if (axis)
    *axis = self->axis;
  return self->profile;
}
