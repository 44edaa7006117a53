/* Planes, cylinders, cones, spheres and tori. The first three get their bounds from a face. */

#include "iges/reader.h"

#include <csx/csx.h>

#define DEGREE (G_PI / 180)

void
csx_iges_get_uv_map (const CsxIgesEntity *base, CsxIgesCarrier *carrier)
{
  const gboolean analytic = base->number >= IGES_PLANE_SURFACE && base->number <= IGES_TORUS;

  carrier->parameterless = base->number == IGES_PLANE || (analytic && base->form == 0);
  csx_transform_init_scale (&carrier->uv_map,
                            analytic && base->number != IGES_PLANE_SURFACE ? DEGREE : 1,
                            base->number == IGES_SPHERE ? DEGREE : 1, 1);
  /* The standard's u goes round the tube of a torus, and its v clockwise about the axis. */
  if (base->number == IGES_TORUS)
    carrier->uv_map =
        (CsxTransform){ { 0, DEGREE, 0 }, { -DEGREE, 0, 0 }, { 0, 0, 1 }, { 2 * G_PI, 0, 0 } };
}

/* From the point at parameter 1 and the directions at @at_axis and, in form 1, @at_reference. */
static gboolean
get_frame (const CsxIgesReader *self, const CsxIgesEntity *entity, gsize at_axis,
           gsize at_reference, CsxTransform *frame, GError **error)
{
  const gboolean has_reference = entity->form == 1 && csx_iges_int (entity, at_reference) != 0;
  CsxVec3 origin, axis = { 0, 0, 1 }, reference;

  if (!csx_iges_get_vector (self, entity, 1, IGES_POINT, &origin, error) ||
      (at_axis && !csx_iges_get_vector (self, entity, at_axis, IGES_DIRECTION, &axis, error)) ||
      (has_reference &&
       !csx_iges_get_vector (self, entity, at_reference, IGES_DIRECTION, &reference, error)))
    return FALSE;
  csx_transform_init_frame (frame, &origin, &axis, has_reference ? &reference : NULL);
  return TRUE;
}

static gboolean
get_plane_frame (const CsxIgesEntity *entity, CsxTransform *frame, GError **error)
{
  const CsxVec3 normal = csx_iges_vec3 (entity, 1);
  const double squared = csx_vec3_dot (normal, normal);
  const CsxVec3 origin = csx_vec3_scale (normal, csx_iges_real (entity, 4) / squared);

  if (!(squared > 0))
    return csx_fail (error, CSX_ERROR_INVALID, "plane %u has no normal", entity->pointer);
  csx_transform_init_frame (frame, &origin, &normal, NULL);
  return TRUE;
}

CsxParamSurface *
csx_iges_make_unbounded (const CsxIgesReader *self, const CsxIgesEntity *entity,
                         const CsxExtent *extent, GError **error)
{
  CsxTransform frame;

  if (csx_extent_is_empty (extent))
    return csx_iges_invalid (error, "nothing bounds its %s", entity->type->name);
  if (entity->number == IGES_PLANE)
    return get_plane_frame (entity, &frame, error) ? csx_extent_make_plane (extent, &frame, error)
                                                   : NULL;
  if (!get_frame (self, entity, 2,
                  entity->number == IGES_PLANE_SURFACE ? 3
                  : entity->number == IGES_CYLINDER    ? 4
                                                       : 5,
                  &frame, error))
    return NULL;
  if (entity->number == IGES_PLANE_SURFACE)
    return csx_extent_make_plane (extent, &frame, error);
  if (entity->number == IGES_CYLINDER)
    return csx_extent_make_cylinder (extent, &frame, csx_iges_real (entity, 3), error);
  return csx_extent_make_cone (extent, &frame, csx_iges_real (entity, 3),
                               csx_iges_real (entity, 4) * DEGREE, error);
}

CSX_IGES_BUILDER (sphere)
{
  const gboolean has_axis = entity->form == 1 && csx_iges_int (entity, 3) != 0;
  CsxTransform frame;

  if (!get_frame (self, entity, has_axis ? 3 : 0, 4, &frame, error))
    return NULL;
  return csx_sphere_new (&frame, csx_iges_real (entity, 2), NULL, error);
}

CSX_IGES_BUILDER (torus)
{
  CsxTransform frame;

  if (!get_frame (self, entity, 2, 5, &frame, error))
    return NULL;
  return csx_torus_new (&frame, csx_iges_real (entity, 3), csx_iges_real (entity, 4), NULL, error);
}
