#pragma once

#include <csx/box.h>

G_BEGIN_DECLS

/**
 * CsxTransform:
 * @x: where the unit vector along x goes
 * @y: where the unit vector along y goes
 * @z: where the unit vector along z goes
 * @origin: where the origin goes
 *
 * An affine map, which is also a coordinate frame. It may scale, shear and mirror.
 */
typedef struct {
  CsxVec3 x, y, z, origin;
} CsxTransform;

CSX_API void csx_transform_init_identity (CsxTransform *self);
CSX_API void csx_transform_init_translation (CsxTransform *self, const CsxVec3 *offset);
CSX_API void csx_transform_init_scale (CsxTransform *self, double x, double y, double z);
CSX_API void csx_transform_init_rotation (CsxTransform *self, const CsxVec3 *point,
                                          const CsxVec3 *axis, double radians);
CSX_API void csx_transform_init_frame (CsxTransform *self, const CsxVec3 *origin, const CsxVec3 *z,
                                       const CsxVec3 *x);
CSX_API void csx_transform_compose (const CsxTransform *outer, const CsxTransform *inner,
                                    CsxTransform *result);
CSX_API gboolean csx_transform_invert (const CsxTransform *self, CsxTransform *result);
CSX_API gboolean csx_transform_is_identity (const CsxTransform *self);
CSX_API gboolean csx_transform_is_similarity (const CsxTransform *self, double *scale);

#ifndef __GI_SCANNER__

static inline CsxVec3
csx_transform_vector (const CsxTransform *self, CsxVec3 v)
{
  return csx_vec3_add_scaled (csx_vec3_add_scaled (csx_vec3_scale (self->x, v.x), self->y, v.y),
                              self->z, v.z);
}
static inline CsxVec3
csx_transform_point (const CsxTransform *self, CsxVec3 p)
{
  return csx_vec3_add (csx_transform_vector (self, p), self->origin);
}

/* Negative if the map mirrors. */
static inline double
csx_transform_determinant (const CsxTransform *self)
{
  return csx_vec3_dot (csx_vec3_cross (self->x, self->y), self->z);
}

/* The unit normal of a mapped surface, on the same side of it as @normal was. */
static inline CsxVec3
csx_transform_normal (const CsxTransform *self, CsxVec3 normal)
{
  const CsxTransform cofactors = { csx_vec3_cross (self->y, self->z),
                                   csx_vec3_cross (self->z, self->x),
                                   csx_vec3_cross (self->x, self->y),
                                   { 0, 0, 0 } };
  const CsxVec3 mapped = csx_vec3_normalize (csx_transform_vector (&cofactors, normal));
  return csx_transform_determinant (self) < 0 ? csx_vec3_scale (mapped, -1) : mapped;
}

#endif

G_END_DECLS
