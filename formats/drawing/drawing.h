#pragma once

/* What the drawings of a section share. */

#include "analysis/section.h"
#include "analysis/shape-fit.h"
#include "io/buffer.h"

/* The places in the plane, with z = 0. */
static inline CsxVec3
csx_drawing_locate (const CsxSection *section, CsxVec3 point)
{
  const CsxVec3 local = csx_frame_locate (&section->frame, point);
  return csx_vec3 (local.x, local.y, 0);
}

static inline gboolean
csx_drawing_is_anticlockwise (const CsxSection *section, const CsxStroke *arc)
{
  return csx_vec3_dot (arc->shape.frame.z, section->frame.z) > 0;
}

/* The box around the drawing; around the origin for an empty one. */
static inline CsxBox
csx_drawing_get_bounds (const CsxSection *section)
{
  CsxBox box = section->chains.len ? csx_box_empty () : (CsxBox){ 0 }, part;
  CsxTransform to_plane;

  csx_transform_invert (&section->frame, &to_plane);
  csx_array_foreach (chain, &section->chains)
    csx_array_foreach (stroke, &chain->strokes) {
      g_autoptr (CsxParamCurve) flat = csx_param_curve_transform (stroke->curve, &to_plane);

      csx_param_curve_get_bounds (flat, &part);
      csx_box_add_box (&box, &part);
    }
  return box;
}

/* Places after the point that keep ten digits of its size. */
static inline guint
csx_drawing_count_decimals (const CsxBox *bounds)
{
  const double size = csx_box_diagonal (bounds);
  return size > 0 ? (guint) CLAMP (10 - ceil (log10 (size)), 0, 20) : 3;
}
