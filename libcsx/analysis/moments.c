#include "analysis/moments.h"

/* Adds the matrix a bᵀ. */
static void
add_product (CsxVec3 matrix[3], CsxVec3 a, CsxVec3 b)
{
  matrix[0] = csx_vec3_add_scaled (matrix[0], b, a.x);
  matrix[1] = csx_vec3_add_scaled (matrix[1], b, a.y);
  matrix[2] = csx_vec3_add_scaled (matrix[2], b, a.z);
}

CsxMoments
csx_moments_about (const CsxMoments *self, CsxVec3 origin)
{
  const CsxVec3 shift = csx_vec3_sub (self->origin, origin);
  CsxMoments moved = *self;

  moved.origin = origin;
  moved.area_moment = csx_vec3_add_scaled (self->area_moment, shift, self->area);
  moved.moment = csx_vec3_add_scaled (self->moment, shift, self->volume);
  add_product (moved.second, self->moment, shift);
  add_product (moved.second, shift, moved.moment);
  return moved;
}

void
csx_moments_add (CsxMoments *self, const CsxMoments *other)
{
  if (self->area == 0 && self->volume == 0)
    self->origin = other->origin;

  const CsxMoments moved = csx_moments_about (other, self->origin);
  self->area += moved.area;
  self->volume += moved.volume;
  self->area_moment = csx_vec3_add (self->area_moment, moved.area_moment);
  self->moment = csx_vec3_add (self->moment, moved.moment);
  for (guint i = 0; i < 3; i++)
    self->second[i] = csx_vec3_add (self->second[i], moved.second[i]);
  self->area_error += moved.area_error;
  self->volume_error += moved.volume_error;
}

void
csx_moments_add_triangle (CsxMoments *self, CsxVec3 a, CsxVec3 b, CsxVec3 c)
{
  const CsxVec3 normal = csx_vec3_cross (csx_vec3_sub (b, a), csx_vec3_sub (c, a));
  CsxVec3 points[4] = { csx_vec3_sub (a, self->origin), csx_vec3_sub (b, self->origin),
                        csx_vec3_sub (c, self->origin) };
  const double area = csx_vec3_length (normal) / 2, volume = csx_vec3_dot (points[0], normal) / 6;

  points[3] = csx_vec3_add (csx_vec3_add (points[0], points[1]), points[2]);
  self->area += area;
  self->volume += volume;
  self->area_moment = csx_vec3_add_scaled (self->area_moment, points[3], area / 3);
  self->moment = csx_vec3_add_scaled (self->moment, points[3], volume / 4);
  for (guint i = 0; i < 4; i++)
    add_product (self->second, csx_vec3_scale (points[i], volume / 20), points[i]);
}

void
csx_moments_scale_volume (CsxMoments *self, double factor)
{
  self->volume *= factor;
  self->volume_error *= fabs (factor);
  self->moment = csx_vec3_scale (self->moment, factor);
  for (guint i = 0; i < 3; i++)
    self->second[i] = csx_vec3_scale (self->second[i], factor);
}

CsxMoments
csx_moments_move (const CsxMoments *self, const CsxTransform *transform)
{
  const CsxVec3 axes[3] = { transform->x, transform->y, transform->z };
  const double growth = fabs (csx_transform_determinant (transform)),
               spread = cbrt (growth * growth);
  CsxMoments moved = {
    .origin = csx_transform_point (transform, self->origin),
    .area = spread * self->area,
    .volume = self->volume,
    .area_moment = csx_vec3_scale (csx_transform_vector (transform, self->area_moment), spread),
    .moment = csx_transform_vector (transform, self->moment),
    .area_error = self->area_error,
    .volume_error = self->volume_error,
  };

  for (guint i = 0; i < 3; i++)
    add_product (moved.second, axes[i], csx_transform_vector (transform, self->second[i]));
  csx_moments_scale_volume (&moved, growth);
  return moved;
}
