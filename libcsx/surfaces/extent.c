#include "surfaces/extent.h"

#include "curves/curve-private.h"
#include "curves/line.h"
#include "math/plane.h"

#include <csx/csx.h>

#define SAMPLES_PER_CURVE 8

/* Of the size of a face: room for what its boundary does between samples. */
#define MARGIN 0.25

/* A cone reaches its apex unless that is so many times the size of the face away. */
#define FARTHEST_APEX 200

static void
add_samples (CsxExtent *self, CsxParamCurve *curve, gboolean in_space)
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
csx_extent_add_trim (CsxExtent *self, CsxParamCurve *uv_curve, CsxParamCurve *space_curve)
{
  add_samples (self, space_curve ? space_curve : uv_curve, space_curve != NULL);
}

void
csx_extent_clear (CsxExtent *self)
{
  csx_array_clear (&self->points);
}

static CsxBox
box_in_frame (const CsxExtent *self, const CsxTransform *frame)
{
  CsxBox box = csx_box_empty ();

  csx_array_foreach (point, &self->points) {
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

CsxParamSurface *
csx_extent_make_plane (const CsxExtent *self, const CsxTransform *frame, GError **error)
{
  const CsxBox box = box_in_frame (self, frame);
  const double span = MAX (csx_interval_length (self->uv.u), csx_interval_length (self->uv.v));
  const double size = MAX (csx_box_diagonal (&box), span);
  const CsxRect domain = { widen (csx_interval (box.min.x, box.max.x), self->uv.u, size),
                           widen (csx_interval (box.min.y, box.max.y), self->uv.v, size) };

  return csx_plane_new (frame, &domain, error);
}

/* All the way round the axis, and along it as far as the face goes. */
static CsxRect
round_domain (const CsxExtent *self, const CsxTransform *frame, double radius, double *size)
{
  const CsxBox box = box_in_frame (self, frame);

  *size = csx_box_is_empty (&box) ? MAX (csx_interval_length (self->uv.v), radius)
                                  : csx_box_diagonal (&box);
  return (CsxRect){ { 0, 2 * G_PI },
                    widen (csx_interval (box.min.z, box.max.z), self->uv.v, *size) };
}

CsxParamSurface *
csx_extent_make_cylinder (const CsxExtent *self, const CsxTransform *frame, double radius,
                          GError **error)
{
  double size;
  const CsxRect domain = round_domain (self, frame, radius, &size);

  return csx_cylinder_new (frame, radius, &domain, error);
}

CsxParamSurface *
csx_extent_make_cone (const CsxExtent *self, const CsxTransform *frame, double radius,
                      double half_angle, GError **error)
{
  double size;
  CsxRect domain = round_domain (self, frame, radius, &size);
  const CsxBox box = box_in_frame (self, frame);
  const double apex = -radius / tan (half_angle);
  /* Points are the surer guide to the face's side of the apex: some measure v along the slope. */
  const double middle = csx_interval_lerp (
      csx_box_is_empty (&box) ? domain.v : csx_interval (box.min.z, box.max.z), 0.5);
  const gboolean reaches_apex = fabs (apex - middle) < FARTHEST_APEX * size;

  if (reaches_apex && apex <= middle)
    domain.v.min = apex;
  else if (reaches_apex)
    domain.v.max = apex;
  return csx_cone_new (frame, radius, half_angle, &domain, error);
}
