#include "surfaces/tangents.h"

CsxVec2
csx_tangents_solve (const CsxTangents *at, CsxVec3 move)
{
  const double e = csx_vec3_dot (at->du, at->du), f = csx_vec3_dot (at->du, at->dv),
               g = csx_vec3_dot (at->dv, at->dv);
  const double along_u = csx_vec3_dot (move, at->du), along_v = csx_vec3_dot (move, at->dv);
  const double determinant = e * g - f * f;

  if (determinant > 1e-14 * e * g)
    return csx_vec2 ((along_u * g - along_v * f) / determinant,
                     (along_v * e - along_u * f) / determinant);
  return e > g ? csx_vec2 (along_u / e, 0) : csx_vec2 (0, g > 0 ? along_v / g : 0);
}

/* Su × Sv is noise if it is tiny beside the longer tangent, each taken over the whole area. */
static gboolean
find_normal (const CsxTangents *tangents, const CsxRect *area, CsxVec3 *normal)
{
  const double width = csx_interval_length (area->u), height = csx_interval_length (area->v);
  const CsxVec3 cross = csx_vec3_cross (tangents->du, tangents->dv);
  const double length = csx_vec3_length (cross);
  const double longer = MAX (csx_vec3_dot (tangents->du, tangents->du) * width * width,
                             csx_vec3_dot (tangents->dv, tangents->dv) * height * height);

  if (!(length > 0 && isfinite (length)))
    return FALSE;
  *normal = csx_vec3_scale (cross, 1 / length);
  return length * width * height > 1e-7 * longer;
}

CsxVec3
csx_surface_limit_normal (CsxParamSurface *surface, CsxVec2 uv, const CsxTangents *tangents,
                          const CsxRect *area)
{
  static const double steps[] = { 1e-5, 1e-3, 3e-2 };
  const CsxVec2 centre = csx_rect_centre (area);
  CsxVec3 normal = { 0, 0, 0 };

  if (find_normal (tangents, area, &normal))
    return normal;
  for (guint i = 0; i < G_N_ELEMENTS (steps); i++) {
    const CsxTangents nearby = csx_surface_tangents (surface, csx_vec2_lerp (uv, centre, steps[i]));

    if (find_normal (&nearby, area, &normal))
      break;
  }
  return normal;
}
