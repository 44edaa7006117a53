#include "math/transform-private.h"

/* Files round their matrices, so a rotation is known only to about this share. */
#define SIMILARITY_SLACK 1e-9

/**
 * csx_transform_init_identity:
 * @self: (out caller-allocates): the map
 *
 * Makes the map that moves nothing.
 */
void
csx_transform_init_identity (CsxTransform *self)
{
  csx_transform_init_scale (self, 1, 1, 1);
}

/**
 * csx_transform_init_translation:
 * @self: (out caller-allocates): the map
 * @offset: what it adds to each point
 *
 * Makes a translation.
 */
void
csx_transform_init_translation (CsxTransform *self, const CsxVec3 *offset)
{
  *self = (CsxTransform){ { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 }, *offset };
}

/**
 * csx_transform_init_scale:
 * @self: (out caller-allocates): the map
 * @x: the factor along x
 * @y: the factor along y
 * @z: the factor along z
 *
 * Makes a scaling about the origin.
 */
void
csx_transform_init_scale (CsxTransform *self, double x, double y, double z)
{
  *self = (CsxTransform){ { x, 0, 0 }, { 0, y, 0 }, { 0, 0, z }, { 0, 0, 0 } };
}

static CsxVec3
rotate (CsxVec3 v, CsxVec3 axis, double radians)
{
  const CsxVec3 along = csx_vec3_scale (axis, csx_vec3_dot (axis, v));
  const CsxVec3 partly = csx_vec3_add_scaled (along, csx_vec3_sub (v, along), cos (radians));
  return csx_vec3_add_scaled (partly, csx_vec3_cross (axis, v), sin (radians));
}

/**
 * csx_transform_init_rotation:
 * @self: (out caller-allocates): the map
 * @point: a point on the axis
 * @axis: its direction, of any length but 0
 * @radians: the angle
 *
 * Makes a right-handed rotation.
 */
void
csx_transform_init_rotation (CsxTransform *self, const CsxVec3 *point, const CsxVec3 *axis,
                             double radians)
{
  const CsxVec3 unit = csx_vec3_normalize (*axis);
  *self = (CsxTransform){ rotate (csx_vec3 (1, 0, 0), unit, radians),
                          rotate (csx_vec3 (0, 1, 0), unit, radians),
                          rotate (csx_vec3 (0, 0, 1), unit, radians),
                          csx_vec3_sub (*point, rotate (*point, unit, radians)) };
}

/**
 * csx_transform_init_frame:
 * @self: (out caller-allocates): the frame
 * @origin: its origin
 * @z: the direction of its z axis, of any length but 0
 * @x: (nullable): a direction that its x axis leans toward. If it is %NULL or along @z, one is
 *   chosen
 *
 * Makes a right-handed orthonormal frame.
 */
void
csx_transform_init_frame (CsxTransform *self, const CsxVec3 *origin, const CsxVec3 *z,
                          const CsxVec3 *x)
{
  const CsxVec3 up = csx_vec3_normalize (*z);
  CsxVec3 side = x ? csx_vec3_cross (up, csx_vec3_normalize (*x)) : csx_vec3 (0, 0, 0);
  if (csx_vec3_length (side) < SIMILARITY_SLACK)
    side = csx_vec3_cross (up, fabs (up.x) < 0.9 ? csx_vec3 (1, 0, 0) : csx_vec3 (0, 1, 0));
  const CsxVec3 ahead = csx_vec3_normalize (csx_vec3_cross (side, up));
  *self = (CsxTransform){ ahead, csx_vec3_cross (up, ahead), up, *origin };
}

/**
 * csx_transform_compose:
 * @outer: the map applied second
 * @inner: the map applied first
 * @result: (out caller-allocates): may be either of them
 *
 * Joins two maps.
 */
void
csx_transform_compose (const CsxTransform *outer, const CsxTransform *inner, CsxTransform *result)
{
  *result = (CsxTransform){ csx_transform_vector (outer, inner->x),
                            csx_transform_vector (outer, inner->y),
                            csx_transform_vector (outer, inner->z),
                            csx_transform_point (outer, inner->origin) };
}

/**
 * csx_transform_invert:
 * @self: a map
 * @result: (out caller-allocates): the inverse; may be @self
 *
 * Returns: %FALSE if the map has no inverse
 */
gboolean
csx_transform_invert (const CsxTransform *self, CsxTransform *result)
{
  const double factor = 1 / csx_transform_determinant (self);
  if (!isfinite (factor) || factor == 0)
    return FALSE;

  const CsxVec3 a = csx_vec3_scale (csx_vec3_cross (self->y, self->z), factor);
  const CsxVec3 b = csx_vec3_scale (csx_vec3_cross (self->z, self->x), factor);
  const CsxVec3 c = csx_vec3_scale (csx_vec3_cross (self->x, self->y), factor);
  CsxTransform inverse = { { a.x, b.x, c.x }, { a.y, b.y, c.y }, { a.z, b.z, c.z }, { 0, 0, 0 } };
  inverse.origin = csx_vec3_sub (inverse.origin, csx_transform_vector (&inverse, self->origin));
  *result = inverse;
  return TRUE;
}

static gboolean
is_at (CsxVec3 v, double x, double y, double z)
{
  return v.x == x && v.y == y && v.z == z;
}

/**
 * csx_transform_is_identity:
 * @self: a map
 *
 * Returns: whether it is exactly the identity
 */
gboolean
csx_transform_is_identity (const CsxTransform *self)
{
  return is_at (self->x, 1, 0, 0) && is_at (self->y, 0, 1, 0) && is_at (self->z, 0, 0, 1) &&
         is_at (self->origin, 0, 0, 0);
}

/**
 * csx_transform_is_similarity:
 * @self: a map
 * @scale: (out) (optional): the factor on lengths; for any other map, its root mean square
 *
 * Returns: whether it keeps angles, to nine digits. It may mirror
 */
gboolean
csx_transform_is_similarity (const CsxTransform *self, double *scale)
{
  const double xx = csx_vec3_dot (self->x, self->x), yy = csx_vec3_dot (self->y, self->y);
  const double zz = csx_vec3_dot (self->z, self->z), mean = (xx + yy + zz) / 3;
  const double stretch = fabs (xx - mean) + fabs (yy - mean) + fabs (zz - mean);
  const double shear = fabs (csx_vec3_dot (self->x, self->y)) +
                       fabs (csx_vec3_dot (self->y, self->z)) +
                       fabs (csx_vec3_dot (self->z, self->x));
  if (scale)
    *scale = sqrt (mean);
  return stretch + shear < SIMILARITY_SLACK * mean;
}

void
csx_transform_box (const CsxTransform *self, const CsxBox *box, CsxBox *result)
{
  CsxBox image = csx_box_empty ();
  for (guint corner = 0; corner < 8 && !csx_box_is_empty (box); corner++) {
    const CsxVec3 p = { corner & 1 ? box->max.x : box->min.x, corner & 2 ? box->max.y : box->min.y,
                        corner & 4 ? box->max.z : box->min.z };
    csx_box_add (&image, csx_transform_point (self, p));
  }
  *result = image;
}

double
csx_transform_bound_stretch (const CsxTransform *self)
{
  double scale;

  if (csx_transform_is_similarity (self, &scale))
    return scale;
  return sqrt (csx_vec3_dot (self->x, self->x) + csx_vec3_dot (self->y, self->y) +
               csx_vec3_dot (self->z, self->z));
}
