/* The fields, checks and constructors of the round surfaces. */

#include "surfaces/nurbs-convert.h"
#include "surfaces/round-surface.h"

/* Beyond this, cosh v leaves no digits for the waist. */
#define MAX_HYPERBOLIC_ANGLE 40

static gboolean
check_sizes (const CsxRoundSurface *self, GError **error)
{
  const CsxInterval v = self->domain.v;
  if (self->shape == CSX_ROUND_CONE)
    return (self->radius >= 0 && self->half_angle != 0 && fabs (self->half_angle) < G_PI_2) ||
           csx_invalid (
               error, "a cone needs a radius of at least 0, and a half angle under π/2 but not 0");
  if (self->radius <= 0 || (self->shape == CSX_ROUND_TORUS && self->tube_radius <= 0) ||
      MIN (self->radii.x, MIN (self->radii.y, self->radii.z)) <= 0)
    return csx_invalid (error, "a radius is not positive");
  if (self->shape >= CSX_ROUND_ONE_SHEET && MAX (-v.min, v.max) > MAX_HYPERBOLIC_ANGLE)
    return csx_invalid (error, "v reaches beyond ±%d", MAX_HYPERBOLIC_ANGLE);
  return TRUE;
}

static gboolean
prepare (gpointer surface, GError **error)
{
  CsxRoundSurface *self = surface;
  const CsxRoundShape shape = self->shape = csx_geometry_get_kind (self)->variant;
  if (shape >= CSX_ROUND_ELLIPSOID)
    self->radius = 1;
  else
    self->radii = csx_vec3 (1, 1, 1);
  if (self->domain.u.min == self->domain.u.max)
    self->domain = (CsxRect){ { 0, 2 * G_PI },
                              shape == CSX_ROUND_TORUS ? csx_interval (0, 2 * G_PI)
                                                       : csx_interval (-G_PI_2, G_PI_2) };

  const gboolean centred = shape == CSX_ROUND_SPHERE || shape >= CSX_ROUND_ELLIPSOID;
  self->offset = centred ? 0 : self->radius;
  self->factor = centred                   ? self->radius
                 : shape == CSX_ROUND_CONE ? tan (self->half_angle)
                                           : self->tube_radius;
  csx_transform_init_scale (&self->placement, self->radii.x, self->radii.y, self->radii.z);
  csx_transform_compose (&self->frame, &self->placement, &self->placement);
  csx_inverse_frame_init (&self->inverse, &self->placement);
  return check_sizes (self, error);
}

/* The curve (r, z) over the range of v. */
static CsxParamCurve *
profile_to_nurbs (const CsxRoundSurface *self)
{
  const CsxInterval v = self->domain.v;
  const double a = self->offset, b = self->factor;
  if (self->shape <= CSX_ROUND_CONE) {
    const CsxVec3 ends[] = { { a + b * v.min, v.min, 0 }, { a + b * v.max, v.max, 0 } };
    return csx_nurbs_reparametrize (csx_bezier_curve_new (ends, 2, NULL, NULL), v, FALSE);
  }
  const CsxVec3 r = { b, 0, 0 }, z = { 0, b, 0 };
  const gboolean swap = self->shape == CSX_ROUND_TWO_SHEETS;
  const CsxTransform placement = { .x = swap ? z : r, .y = swap ? r : z, .origin = { a, 0, 0 } };
  return csx_nurbs_arc (self->shape >= CSX_ROUND_ONE_SHEET ? CSX_CONIC_HYPERBOLA
                                                           : CSX_CONIC_ELLIPSE,
                        TRUE, &placement, v);
}

static CsxVec3
spin_point (CsxVec3 turn, CsxVec3 profile, gconstpointer placement)
{
  return csx_transform_point (placement,
                              csx_vec3 (profile.x * turn.x, profile.x * turn.y, profile.y));
}

static CsxParamSurface *
to_nurbs (CsxParamSurface *surface, CsxConversion *job)
{
  const CsxRoundSurface *self = CSX_ROUND_SURFACE (surface);
  if (job->keep_parameter)
    return NULL;
  CsxTransform identity;
  csx_transform_init_identity (&identity);
  csx_conversion_admit (job, CSX_FIDELITY_SAME_SHAPE);
  return csx_nurbs_combine (csx_nurbs_arc (CSX_CONIC_ELLIPSE, FALSE, &identity, self->domain.u),
                            profile_to_nurbs (self), spin_point, &self->placement);
}

#define SIZE_FIELD(name, member, summary)                                                          \
  CSX_FIELD (name, NUMBER, 0, CsxRoundSurface, member, summary)
#define RADII_FIELD                                                                                \
  CSX_FIELD ("radii", VECTOR, CSX_FIELD_FIXED, CsxRoundSurface, radii, "a, b and c, all positive")
#define DOMAIN_FIELD CSX_DOMAIN_FIELD (CsxRoundSurface)
#define WHOLE_FIELD                                                                                \
  CSX_FIELD ("domain", RECT, CSX_FIELD_OPTIONAL, CsxRoundSurface, domain,                          \
             "The ranges of u and v in radians; by default all of it")
#define ROUND(shape, ...)                                                                          \
  .get_type = csx_round_surface_get_type, .variant = (shape), .affine = TRUE,                      \
  .surface_to_nurbs = to_nurbs, .prepare = prepare,                                                \
  .fields = CSX_FIELDS (__VA_ARGS__, CSX_FRAME_FIELD (CsxRoundSurface))

const CsxKind csx_cylinder_kind = {
  .name = "cylinder",
  .summary = "(radius cos u, radius sin u, v)",
  ROUND (CSX_ROUND_CYLINDER, SIZE_FIELD ("radius", radius, "Positive"), DOMAIN_FIELD),
};

const CsxKind csx_cone_kind = {
  .name = "cone",
  .summary = "(r cos u, r sin u, v) with r = radius + v tan half-angle",
  ROUND (CSX_ROUND_CONE, SIZE_FIELD ("radius", radius, "At v = 0; not negative"),
         SIZE_FIELD ("half-angle", half_angle, "In radians"), DOMAIN_FIELD),
};

const CsxKind csx_sphere_kind = {
  .name = "sphere",
  .summary = "radius (cos v cos u, cos v sin u, sin v)",
  ROUND (CSX_ROUND_SPHERE, SIZE_FIELD ("radius", radius, "Positive"), WHOLE_FIELD),
};

const CsxKind csx_torus_kind = {
  .name = "torus",
  .summary = "(r cos u, r sin u, tube-radius sin v) with r = radius + tube-radius cos v",
  ROUND (CSX_ROUND_TORUS, SIZE_FIELD ("radius", radius, "From the axis to the middle of the tube"),
         SIZE_FIELD ("tube-radius", tube_radius, "Positive"), WHOLE_FIELD),
};

const CsxKind csx_ellipsoid_kind = {
  .name = "ellipsoid",
  .summary = "(a cos v cos u, b cos v sin u, c sin v)",
  ROUND (CSX_ROUND_ELLIPSOID, RADII_FIELD, WHOLE_FIELD),
};

const CsxKind csx_one_sheet_hyperboloid_kind = {
  .name = "one-sheet-hyperboloid",
  .summary = "(a cosh v cos u, b cosh v sin u, c sinh v)",
  ROUND (CSX_ROUND_ONE_SHEET, RADII_FIELD, DOMAIN_FIELD),
};

const CsxKind csx_two_sheet_hyperboloid_kind = {
  .name = "two-sheet-hyperboloid",
  .summary = "The upper sheet (a sinh v cos u, b sinh v sin u, c cosh v)",
  ROUND (CSX_ROUND_TWO_SHEETS, RADII_FIELD, DOMAIN_FIELD),
};

typedef struct {
  double radius, half_angle, tube_radius;
  CsxVec3 radii;
} Sizes;

static CsxParamSurface *
round_new (const CsxKind *kind, const CsxTransform *frame, Sizes sizes, const CsxRect *domain,
           GError **error)
{
  CsxRoundSurface *self = csx_kind_begin (kind);
  self->radius = sizes.radius;
  self->half_angle = sizes.half_angle;
  self->tube_radius = sizes.tube_radius;
  self->radii = sizes.radii;
  if (frame)
    self->frame = *frame;
  if (domain)
    self->domain = *domain;
  return csx_kind_finish (self, error);
}

/**
 * csx_cylinder_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @radius: more than 0
 * @domain: the ranges of u and v
 * @error: where to report invalid data
 *
 * Makes the cylinder (@radius cos u, @radius sin u, v).
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_cylinder_new (const CsxTransform *frame, double radius, const CsxRect *domain, GError **error)
{
  return round_new (&csx_cylinder_kind, frame, (Sizes){ .radius = radius }, domain, error);
}

/**
 * csx_cone_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @radius: at v = 0; not negative
 * @half_angle: in radians, between -π/2 and π/2 but not 0
 * @domain: the ranges of u and v
 * @error: where to report invalid data
 *
 * Makes the cone (r cos u, r sin u, v), where r = @radius + v tan @half_angle.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_cone_new (const CsxTransform *frame, double radius, double half_angle, const CsxRect *domain,
              GError **error)
{
  return round_new (&csx_cone_kind, frame, (Sizes){ .radius = radius, .half_angle = half_angle },
                    domain, error);
}

/**
 * csx_sphere_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @radius: more than 0
 * @domain: (nullable): the ranges of u and v, or %NULL for all of it
 * @error: where to report invalid data
 *
 * Makes the sphere @radius (cos v cos u, cos v sin u, sin v).
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_sphere_new (const CsxTransform *frame, double radius, const CsxRect *domain, GError **error)
{
  return round_new (&csx_sphere_kind, frame, (Sizes){ .radius = radius }, domain, error);
}

/**
 * csx_torus_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @radius: more than 0
 * @tube_radius: more than 0; may exceed @radius
 * @domain: (nullable): the ranges of u and v, or %NULL for all of it
 * @error: where to report invalid data
 *
 * Makes the torus (r cos u, r sin u, @tube_radius sin v), where r = @radius + @tube_radius cos v.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_torus_new (const CsxTransform *frame, double radius, double tube_radius, const CsxRect *domain,
               GError **error)
{
  return round_new (&csx_torus_kind, frame, (Sizes){ .radius = radius, .tube_radius = tube_radius },
                    domain, error);
}

/**
 * csx_ellipsoid_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @radii: a, b and c
 * @domain: (nullable): the ranges of u and v, or %NULL for all of it
 * @error: where to report invalid data
 *
 * Makes the ellipsoid (a cos v cos u, b cos v sin u, c sin v).
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_ellipsoid_new (const CsxTransform *frame, const CsxVec3 *radii, const CsxRect *domain,
                   GError **error)
{
  g_return_val_if_fail (radii != NULL, NULL);

  return round_new (&csx_ellipsoid_kind, frame, (Sizes){ .radii = *radii }, domain, error);
}

/**
 * csx_hyperboloid_new:
 * @frame: (nullable): any affine map that places it, or %NULL for the identity
 * @radii: a, b and c
 * @sheets: 1 or 2
 * @domain: the ranges of u and v
 * @error: where to report invalid data
 *
 * Makes the hyperboloid of one sheet (a cosh v cos u, b cosh v sin u, c sinh v), or the upper of
 * two sheets (a sinh v cos u, b sinh v sin u, c cosh v). Mirror that for the lower.
 *
 * Returns: (transfer full): the surface, or %NULL with @error set
 */
CsxParamSurface *
csx_hyperboloid_new (const CsxTransform *frame, const CsxVec3 *radii, guint sheets,
                     const CsxRect *domain, GError **error)
{
  g_return_val_if_fail (radii != NULL && (sheets == 1 || sheets == 2), NULL);

  return round_new (sheets == 1 ? &csx_one_sheet_hyperboloid_kind : &csx_two_sheet_hyperboloid_kind,
                    frame, (Sizes){ .radii = *radii }, domain, error);
}
