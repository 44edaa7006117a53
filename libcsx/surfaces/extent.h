#pragma once

/* Files give planes, cylinders and cones without bounds, and every domain here is finite. Readers
 * gather what a face's boundary covers, and get a surface that holds all of it. */

#include "base/array.h"

#include <csx/param-surface.h>

typedef struct {
  CSX_ARRAY (CsxVec3) points; /* in space */
  CsxRect uv;                 /* of what is known only in the surface's parameters */
} CsxExtent;

static inline CsxExtent
csx_extent_empty (void)
{
  return (CsxExtent){ .uv = csx_rect_empty () };
}

static inline gboolean
csx_extent_is_empty (const CsxExtent *self)
{
  return self->points.len == 0 && self->uv.u.min > self->uv.u.max;
}

/* Adds a stretch of the boundary, by its curve in space if it has one. */
void csx_extent_add_trim (CsxExtent *self, CsxParamCurve *uv_curve, CsxParamCurve *space_curve);
void csx_extent_clear (CsxExtent *self);

/* Each frame is rigid, and the extent is not empty. */
CsxParamSurface *csx_extent_make_plane (const CsxExtent *self, const CsxTransform *frame,
                                        GError **error);
CsxParamSurface *csx_extent_make_cylinder (const CsxExtent *self, const CsxTransform *frame,
                                           double radius, GError **error);

/* Its domain ends at the apex, unless that is far from the face. */
CsxParamSurface *csx_extent_make_cone (const CsxExtent *self, const CsxTransform *frame,
                                       double radius, double half_angle, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CsxExtent, csx_extent_clear)
