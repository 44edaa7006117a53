/* Planes, cylinders, cones, spheres and tori. The first three get their bounds from a face. */

#include "curves/curve-private.h"
#include "curves/line.h"
#include "iges/reader.h"
#include "math/plane.h"

#include <csx/csx.h>

#define DEGREE (G_PI / 180)
#define SAMPLES_PER_CURVE 8
#define MARGIN 0.25 /* of the size of a face */

/* A cone reaches its apex unless that is so many times the size of the face away. */
#define FARTHEST_APEX 200

static void
add_samples (CsxIgesExtent *self, CsxParamCurve *curve, gboolean in_space)
{
  if (CSX_IS_COMPOSITE_CURVE (curve)) {
    gsize count;
    CsxParamCurve *const *members =
        csx_composite_curve_get_members (CSX_COMPOSITE_CURVE (curve), &count);
    for (gsize i = 0; i < count; i++)
      add_samples (self, members[i], in_space);
    return;
  }

  /* A curve with control points lies within their hull. */
  gsize count = CSX_IS_LINE (curve) ? 2 : SAMPLES_PER_CURVE + 1;
  const CsxVec3 *hull = CSX_IS_VERTEX_CURVE (curve)
                            ? csx_vertex_curve_get_points (CSX_VERTEX_CURVE (curve), &count)
                            : NULL;
  const CsxInterval domain = csx_curve_domain (curve);
  for (gsize i = 0; i < count; i++) {
    const CsxVec3 point =
        hull ? hull[i]
             : csx_curve_point (curve,
                                csx_interval_lerp (domain, (double) i / (double) (count - 1)));
    if (in_space)
      csx_array_push (&self->points, point);
    else
      csx_rect_add (&self->uv, csx_vec3_xy (point));
  }
}

void
csx_iges_extent_add (CsxIgesExtent *self, const CsxTrim *trim)
{
  add_samples (self, trim->space_curve ? trim->space_curve : trim->uv_curve,
               trim->space_curve != NULL);
}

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

static CsxBox
measure (const CsxIgesExtent *extent, const CsxTransform *frame)
{
  CsxBox box = csx_box_empty ();

  csx_array_foreach (point, &extent->points) {
    const CsxVec3 p = csx_vec3_sub (*point, frame->origin);
    csx_box_add (&box, csx_vec3 (csx_vec3_dot (p, frame->x), csx_vec3_dot (p, frame->y),
                                 csx_vec3_dot (p, frame->z)));
  }
  return box;
}

static CsxInterval
widen (CsxInterval range, CsxInterval other, double size)
{
  return csx_interval (MIN (range.min, other.min) - MARGIN * size,
                       MAX (range.max, other.max) + MARGIN * size);
}

static CsxParamSurface *
make_plane (const CsxTransform *frame, const CsxIgesExtent *extent, GError **error)
{
  const CsxBox box = measure (extent, frame);
  const double span = MAX (csx_interval_length (extent->uv.u), csx_interval_length (extent->uv.v));
  const double size = MAX (csx_box_diagonal (&box), span);
  const CsxRect domain = { widen (csx_interval (box.min.x, box.max.x), extent->uv.u, size),
                           widen (csx_interval (box.min.y, box.max.y), extent->uv.v, size) };

  return csx_plane_new (frame, &domain, error);
}

static CsxParamSurface *
make_cylinder_or_cone (const CsxIgesEntity *entity, const CsxTransform *frame,
                       const CsxIgesExtent *extent, GError **error)
{
  const CsxBox box = measure (extent, frame);
  const double radius = csx_iges_real (entity, 3);
  const double size = csx_box_is_empty (&box) ? MAX (csx_interval_length (extent->uv.v), radius)
                                              : csx_box_diagonal (&box);
  CsxRect domain = { { 0, 2 * G_PI },
                     widen (csx_interval (box.min.z, box.max.z), extent->uv.v, size) };

  if (entity->number == IGES_CYLINDER)
    return csx_cylinder_new (frame, radius, &domain, error);

  const double half_angle = csx_iges_real (entity, 4) * DEGREE;
  const double apex = -radius / tan (half_angle), middle = csx_interval_lerp (domain.v, 0.5);
  const gboolean reaches_apex = fabs (apex - middle) < FARTHEST_APEX * size;
  if (reaches_apex && apex <= middle)
    domain.v.min = apex;
  else if (reaches_apex)
    domain.v.max = apex;
  return csx_cone_new (frame, radius, half_angle, &domain, error);
}

CsxParamSurface *
csx_iges_make_unbounded (const CsxIgesReader *self, const CsxIgesEntity *entity,
                         const CsxIgesExtent *extent, GError **error)
{
  CsxTransform frame;

  if (extent->points.len == 0 && extent->uv.u.min > extent->uv.u.max)
    return csx_iges_invalid (error, "nothing bounds its %s", entity->type->name);
  if (entity->number == IGES_PLANE)
    return get_plane_frame (entity, &frame, error) ? make_plane (&frame, extent, error) : NULL;
  if (!get_frame (self, entity, 2,
                  entity->number == IGES_PLANE_SURFACE ? 3
                  : entity->number == IGES_CYLINDER    ? 4
                                                       : 5,
                  &frame, error))
    return NULL;
  return entity->number == IGES_PLANE_SURFACE
             ? make_plane (&frame, extent, error)
             : make_cylinder_or_cone (entity, &frame, extent, error);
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
